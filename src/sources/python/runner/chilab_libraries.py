"""The modeling libraries: how each is kept from solving, and how its model is read."""
from __future__ import annotations

import functools
import importlib
import importlib.abc
import importlib.machinery
import math
import re
import sys
import types
from typing import Any, Callable, Hashable, Iterable, NamedTuple, Protocol, Sequence

from chilab_names import Name, identifier, words_of

PRELOADED = ("pulp", "pyomo.environ", "pyscipopt", "highspy", "ortools.linear_solver.pywraplp",
             "networkx", "numpy", "pandas")
DRAWING = ("matplotlib", "mpl_toolkits", "pylab", "seaborn", "plotly", "IPython", "graphviz")
UNBOUNDED = 1e20


class Unreadable(Exception):
    """The model is no integer linear program."""


class Column(NamedTuple):
    name: str
    lower: float | None
    upper: float | None
    integer: bool


class Row(NamedTuple):
    name: str  # "" if its author gave it none
    lower: float | None
    upper: float | None
    terms: Iterable[tuple[Hashable, float]]


class Program:
    """Columns are known by the key that their library gives a variable."""

    def __init__(self, maximizes: bool, constant: float, costs: Iterable[tuple[Hashable, float]]):
        self.maximizes, self.constant, self.costs = maximizes, constant, dict(costs)
        self.columns: dict[Hashable, Column] = {}
        self.rows: list[Row] = []
        # From a library that knows its subscripts.
        self.column_names: list[Name] = []
        self.row_names: dict[int, Name] = {}
        # For a row that was added to something else than the model: that, and its place there.
        self.holders: dict[int, tuple[Any, int]] = {}


class Watcher(Protocol):
    def created(self, library: Library, model: Any) -> None: ...
    def extended(self, model: Any, row_count: int) -> None: ...
    def solving(self, library: Library, model: Any) -> None: ...


def after(owner: Any, method: str, then: Callable[..., object]) -> None:
    original: Any = getattr(owner, method, None)
    if original:
        def hooked(self: Any, *arguments: Any, **keywords: Any) -> Any:
            result = original(self, *arguments, **keywords)
            then(self)
            return result
        setattr(owner, method, hooked)


def bound(value: float | None) -> float | None:
    return None if value is None or abs(value) >= UNBOUNDED else float(value)


class Library:
    module = ""
    model_class = ""
    adders: Sequence[str] = ()
    solvers: Sequence[str] = ()
    writers: Sequence[str] = ()  # of files, which a model needs no more than its solver
    compiled = False  # its class cannot be changed, so a subclass takes its place

    def install(self, watcher: Watcher) -> None:
        self.package = sys.modules[self.module]
        self.owner = owner = getattr(self.package, self.model_class)
        if self.compiled:
            owner = type(self.model_class, (owner,), {})
            setattr(self.package, self.model_class, owner)
        after(owner, "__init__", lambda model: watcher.created(self, model))
        for method in self.adders:
            after(owner, method, lambda model: watcher.extended(model, self.row_count(model)))
        for method in self.solvers:
            setattr(owner, method, lambda model, *_, **__: watcher.solving(self, model))
        for method in self.writers:
            setattr(owner, method, lambda *_, **__: None)

    def row_count(self, model: Any) -> int:
        raise NotImplementedError

    def key(self, value: Any) -> Hashable:
        """Of a variable, or None."""
        return None

    def read(self, model: Any) -> Program | str:
        """The model, or the text of an LP file."""
        raise NotImplementedError


class Pulp(Library):
    module, model_class = "pulp", "LpProblem"
    adders = "addConstraint", "extend"
    solvers = "solve", "sequentialSolve"
    writers = "writeLP", "writeMPS"

    def row_count(self, model: Any) -> int:
        return int(model.numConstraints())

    def key(self, value: Any) -> Hashable:
        return id(value) if isinstance(value, self.package.LpVariable) else None

    def read(self, model: Any) -> Program:
        objective = self.package.LpAffineExpression(model.objective)
        program = Program(model.sense == self.package.LpMaximize, objective.constant,
                          ((id(variable), cost) for variable, cost in objective.items()))
        variables = {id(variable): variable for variable in objective}
        for name, row in model.constraints.items():
            terms = []
            for variable, value in row.items():
                variables[id(variable)] = variable
                terms.append((id(variable), value))
            program.rows.append(Row("" if re.fullmatch(r"_C\d+", name) else name,
                                    -row.constant if row.sense >= 0 else None,
                                    -row.constant if row.sense <= 0 else None, terms))
        for key, variable in variables.items():
            program.columns[key] = Column(variable.name, variable.lowBound, variable.upBound,
                                          variable.cat != self.package.LpContinuous)
        return program


class Pyomo(Library):
    module, model_class = "pyomo.environ", "Model"

    def install(self, watcher: Watcher) -> None:
        library = self

        class Solver(Anything):
            def solve(self, model: Any, *_: Any, **__: Any) -> None:
                watcher.solving(library, model)

        super().install(watcher)
        setattr(type(self.package.SolverFactory), "__call__", lambda *_, **__: Solver())
        after(self.package.ConstraintList, "add", lambda rows: watcher.extended(rows, len(rows)))

    def linear(self, expression: Any, program: Program, what: str) -> Any:
        form = importlib.import_module("pyomo.repn").generate_standard_repn(expression,
                                                                            quadratic=False)
        if not form.is_linear():
            raise Unreadable(f"{what} has a nonlinear term.")
        for variable in form.linear_vars:
            if id(variable) not in program.columns:
                program.columns[id(variable)] = Column("", variable.lb, variable.ub,
                                                       not variable.is_continuous())
                program.column_names.append(self.name_of(variable))
        return form.constant, list(zip(map(id, form.linear_vars), form.linear_coefs))

    def name_of(self, item: Any) -> Name:
        index = item.index()
        return identifier(item.parent_component().name), () if index is None else words_of(index)

    def read(self, model: Any) -> Program:
        if not model.is_constructed():
            raise Unreadable("an AbstractModel has no rows until create_instance() is called.")
        program = Program(False, 0, ())
        for objective in list(model.component_data_objects(self.package.Objective, active=True))[:1]:
            program.maximizes = not objective.is_minimizing()
            program.constant, costs = self.linear(objective.expr, program, "the objective")
            program.costs = dict(costs)
        for row in model.component_data_objects(self.package.Constraint, active=True):
            constant, terms = self.linear(row.body, program, row.name)
            if isinstance(row.parent_component(), self.package.ConstraintList):
                program.holders[len(program.rows)] = row.parent_component(), row.index() - 1
            else:
                program.row_names[len(program.rows)] = self.name_of(row)
            program.rows.append(Row("", None if row.lb is None else row.lb - constant,
                                    None if row.ub is None else row.ub - constant, terms))
        return program


class Scip(Library):
    module, model_class, compiled = "pyscipopt", "Model", True
    adders = "addCons", "addConss", "addMatrixCons"
    solvers = "optimize", "solveConcurrent", "optimizeNogil"
    writers = "writeProblem", "writeLP"

    def row_count(self, model: Any) -> int:
        return int(model.getNConss())

    def key(self, value: Any) -> Hashable:
        return int(value.ptr()) if isinstance(value, self.package.Variable) else None

    def read(self, model: Any) -> Program:
        variables = sorted(model.getVars(), key=lambda variable: int(variable.getIndex()))
        program = Program(model.getObjectiveSense() == "maximize", model.getObjoffset(),
                          ((variable.ptr(), variable.getObj()) for variable in variables))
        for variable in variables:
            program.columns[variable.ptr()] = Column(
                variable.name, variable.getLbOriginal(), variable.getUbOriginal(),
                variable.vtype() != "CONTINUOUS")
        for number, row in enumerate(model.getConss()):
            if not row.isLinear():
                raise Unreadable(f"the constraint {row.name} is nonlinear.")
            program.rows.append(Row("" if row.name == f"c{number + 1}" else row.name,
                                    model.getLhs(row), model.getRhs(row), self.terms(model, row)))
        return program

    def terms(self, model: Any, row: Any) -> list[tuple[Hashable, float]]:
        keys = [variable.ptr() for variable in model.getConsVars(row)]
        values = model.getConsVals(row) if hasattr(model, "getConsVals") else list(
            model.getValsLinear(row).values())
        if len(values) != len(keys):
            raise Unreadable(f"two variables of {row.name} have the same name.")
        return list(zip(keys, values))


class OrTools(Library):
    module, model_class = "ortools.linear_solver.pywraplp", "Solver"
    adders = "Add", "Constraint", "RowConstraint"
    solvers = ("Solve",)

    def install(self, watcher: Watcher) -> None:
        super().install(watcher)
        create = self.owner.CreateSolver  # the solver that the author asks for may not be there

        def create_any(*_: Any) -> Any:
            solver = create("SAT")
            watcher.created(self, solver)
            return solver

        self.owner.CreateSolver = staticmethod(create_any)

    def row_count(self, model: Any) -> int:
        return int(model.NumConstraints())

    def key(self, value: Any) -> Hashable:
        return int(value.index()) if isinstance(value, self.package.Variable) else None

    def read(self, model: Any) -> Program:
        proto = importlib.import_module("ortools.linear_solver.linear_solver_pb2").MPModelProto()
        model.ExportModelToProto(proto)
        program = Program(proto.maximize, proto.objective_offset,
                          enumerate(column.objective_coefficient for column in proto.variable))
        for key, column in enumerate(proto.variable):
            program.columns[key] = Column(re.sub(r"^auto_v_\d+", "", column.name), column.lower_bound,
                                          column.upper_bound, column.is_integer)
        program.rows = [Row(re.sub(r"^auto_c_\d+", "", row.name), row.lower_bound, row.upper_bound,
                            list(zip(row.var_index, row.coefficient))) for row in proto.constraint]
        return program


class CpSat(Library):
    module, model_class = "ortools.sat.python.cp_model", "CpModel"

    def install(self, watcher: Watcher) -> None:
        def refuse(*_: Any) -> None:
            raise Unreadable("CP-SAT takes a constraint program. chilab reads integer programs, as "
                             "those of OR-Tools' linear solver are.")

        self.owner = getattr(sys.modules[self.module], self.model_class)
        self.owner.__init__ = refuse


class Highs(Library):
    module, model_class, compiled = "highspy", "Highs", True
    adders = "addConstr", "addConstrs", "addRow", "addRows"
    solvers = "run", "solve", "optimize"
    writers = ("writeModel",)

    def install(self, watcher: Watcher) -> None:
        super().install(watcher)
        after(self.package.Highs, "__init__",
              lambda model: model.setOptionValue("output_flag", False))

    def row_count(self, model: Any) -> int:
        return int(model.getNumRow())

    def key(self, value: Any) -> Hashable:
        return int(value.index) if type(value).__name__ == "highs_var" else None

    def read(self, model: Any) -> Program:
        if model.getHessianNumNz():
            raise Unreadable("the objective has a nonlinear term.")
        lp = model.getLp()
        program = Program(lp.sense_ == self.package.ObjSense.kMaximize, lp.offset_,
                          enumerate(lp.col_cost_))
        kinds = lp.integrality_ or [None] * lp.num_col_
        for key, (name, lower, upper, kind) in enumerate(zip(
                lp.col_names_ or [""] * lp.num_col_, lp.col_lower_, lp.col_upper_, kinds)):
            program.columns[key] = Column(name, lower, upper,
                                          kind == self.package.HighsVarType.kInteger)
        names = list(lp.row_names_) + [""] * lp.num_row_
        for number, (name, lower, upper) in enumerate(zip(names, lp.row_lower_, lp.row_upper_)):
            _, keys, values = model.getRowEntries(number)
            program.rows.append(Row(name, lower, upper,
                                    [term for term in zip(map(int, keys), values) if term[1]]))
        return program


class Writer(Library):
    """A library that is read through its own `write`."""
    model_class, compiled = "Model", True
    solvers = ("optimize",)
    writers = ("write",)

    def __init__(self, module: str) -> None:
        self.module = module

    def read(self, model: Any) -> str:
        getattr(model, "update", lambda: None)()
        self.owner.write(model, "chilab-model.lp")
        with open("chilab-model.lp", encoding="utf-8", errors="replace") as file:
            return file.read()


LIBRARIES = Pulp(), Pyomo(), Scip(), OrTools(), CpSat(), Highs(), Writer("gurobipy"), Writer("mip")


class Anything(types.ModuleType):
    """Stands in for a drawing library, and takes whatever is done with it."""

    def __init__(self, name: str = "drawing") -> None:
        super().__init__(name)
        self.__path__ = []

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __call__(self, *_: Any, **__: Any) -> Any:
        return self

    def __iter__(self) -> Any:
        return iter((self, self))

    __getitem__ = __setitem__ = __enter__ = __call__

    def __exit__(self, *_: Any) -> None:
        pass


class NoDrawing(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    def find_spec(self, fullname: str, path: Any = None,
                  target: Any = None) -> importlib.machinery.ModuleSpec | None:
        draws = fullname.split(".")[0] in DRAWING
        return importlib.machinery.ModuleSpec(fullname, self) if draws else None

    def create_module(self, spec: importlib.machinery.ModuleSpec) -> types.ModuleType:
        return Anything(spec.name)

    def exec_module(self, module: types.ModuleType) -> None:
        pass


@functools.lru_cache(maxsize=None)
def preload(text: str) -> None:
    """Imports what the model will, so that each fork has it already."""
    for module in PRELOADED:
        if re.search(rf"(?m)^\s*(import|from)\s.*\b{module.split('.')[0]}\b", text):
            try:
                importlib.import_module(module)
            except Exception:  # the model's own import will say why
                pass


def install_hooks(watcher: Watcher, hooked: list[Library]) -> None:
    """On the libraries that have been imported since the last call."""
    for library in LIBRARIES:
        if library not in hooked and hasattr(sys.modules.get(library.module), library.model_class):
            hooked.append(library)
            library.install(watcher)
    networkx = sys.modules.get("networkx")
    if networkx and not isinstance(getattr(networkx, "draw"), Anything):
        for name in dir(networkx):
            if name.startswith("draw") and callable(getattr(networkx, name)) or name.endswith("_layout"):
                setattr(networkx, name, Anything())


def finite(value: float) -> float:
    if not math.isfinite(value):
        raise Unreadable(f"a coefficient is {value}.")
    return float(value)
