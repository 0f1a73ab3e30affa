"""One run of a model, in a process of its own. It ends at the first call of solve."""
from __future__ import annotations

import ast
import builtins
import functools
import inspect
import io
import json
import os
import random
import re
import resource
import signal
import sys
import tempfile
import traceback
import types
import warnings
from typing import Any, Callable, NamedTuple, NoReturn

from chilab_libraries import Anything, Library, NoDrawing, Program, Unreadable, bound, finite, install_hooks
from chilab_names import Origin, column_names, row_names, words_of
from chilab_script import SUPPLY, Script
from chilab_values import GRAPH_FILE, Instance, describe, fields_of, is_collection, is_word, told, with_fields

# These two inputs have no name in the model: any file that it opens, and what it is typed.
ANY_FILE, TYPED = "open()", "stdin"
LARGEST_FILE = 1 << 28


class Plan(NamedTuple):
    """The model's text, made ready for one way of giving it the graph."""
    script: Script
    entry: str
    entries: list[str]
    parameters: list[str]
    variables: dict[str, bool]
    codes: list[types.CodeType]  # of the statements at top level


def choose_entry(script: Script, function: str | None) -> str:
    if function is None and script.rivals():
        raise Unreadable("it has several models. Choose one with " + " or ".join(
            f"function={name}" for name in script.rivals()) + ".")
    if function not in (None, "none", *script.definitions):
        raise Unreadable(f"it has no function {function}. It defines: "
                         f"{', '.join(script.definitions) or 'none'}.")
    return "" if function == "none" else function or script.entries()[0]


@functools.lru_cache(maxsize=8)
def make_plan(text: str, path: str, function: str | None, replaced: frozenset[str]) -> Plan:
    script = Script(text, path)
    entry = choose_entry(script, function)
    plan = Plan(script, entry, script.entries(), [each.arg for each in script.parameters(entry)],
                script.variables(entry), [])
    script.rewrite(entry, set(replaced))
    future = 0
    for statement in script.tree.body:
        plan.codes.append(compile(ast.Module([statement], []), path, "exec", future, dont_inherit=True))
        future = plan.codes[-1].co_flags & __import__("__future__").annotations.compiler_flag
    return plan


def plan_for(request: dict[str, Any]) -> Plan:
    replaced = frozenset(name.split(".")[0] for name, role in request["inputs"].items()
                         if role not in request["kept"])
    return make_plan(request["text"], request["path"], request["bindings"].get("function"), replaced)


class Run:
    def __init__(self, request: dict[str, Any], pipe: int) -> None:
        self.request, self.pipe = request, pipe
        self.path: str = request["path"]
        self.inspecting = "labels" not in request
        self.instance = Instance(request)
        self.roles: dict[str, Any] = request["inputs"]  # each name's role, or its number
        self.entry = ""
        self.own: dict[str, Any] = {}
        self.entries: list[str] = []
        self.parameters: list[str] = []
        self.variables: dict[str, bool] = {}
        self.defaulted: set[str] = set()
        self.entered = False
        self.result: Any = None
        self.hooked: list[Library] = []
        self.models: list[tuple[Library, Any]] = []
        self.origins: dict[int, list[Origin]] = {}
        self.frames: dict[types.FrameType, None] = {}
        self.printed = tempfile.TemporaryFile(dir=".")

    # The ends

    def reply(self, **fields: Any) -> NoReturn:
        for timer in signal.ITIMER_PROF, signal.ITIMER_REAL:
            signal.setitimer(timer, 0)
        self.flush()
        self.printed.seek(0)
        printed = self.printed.read(self.request["most_printed"]).decode(errors="replace")
        message = json.dumps({"printed": printed.replace("\0", ""), **fields}, ensure_ascii=False)
        with os.fdopen(self.pipe, "wb") as pipe:
            pipe.write(message.encode(errors="replace") + b"\n")
        os._exit(0)

    def flush(self) -> None:
        try:
            sys.stdout.flush()
        except (OSError, ValueError):  # the model has closed it, or printed too much
            pass

    def fail(self, failure: str, message: str = "", line: int = 0, **more: Any) -> NoReturn:
        if self.inspecting and failure in ("crashed", "restricted") and hasattr(self, "script"):
            self.reply_inputs()
        self.reply(failure=failure, message=message, line=line, **more)

    def own_frames(self, frame: types.FrameType | None) -> list[types.FrameType]:
        """Those of the model's file, innermost first."""
        return [each for each, _ in traceback.walk_stack(frame) if each.f_code.co_filename == self.path]

    def on_alarm(self, _: int, frame: types.FrameType | None) -> None:
        self.fail("time", line=next((each.f_lineno for each in self.own_frames(frame)), 0))

    def blame(self, error: BaseException) -> NoReturn:
        steps = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)]
        line = next((line for file, line in reversed(steps) if file == self.path), 0)
        message = traceback.format_exception_only(type(error), error)[-1].strip()
        if isinstance(error, SyntaxError) and error.filename == self.path:
            self.fail("invalid", message, error.lineno or 0)
        if isinstance(error, ModuleNotFoundError):
            self.fail("missing", (error.name or "").split(".")[0], line, python=sys.executable)
        if isinstance(error, MemoryError):
            error.__traceback__ = None
            resource.setrlimit(resource.RLIMIT_DATA, (resource.getrlimit(resource.RLIMIT_DATA)[1],) * 2)
            self.fail("memory", line=line)
        if isinstance(error, (Unreadable, ImportError)):
            self.fail("invalid", str(error), line)
        if "cannot be multiplied" in message:
            self.fail("invalid", f"{message}. A product of variables is nonlinear.", line)
        statement = self.script.places.get(line, (None,))[0] if line else None
        declared = steps[-1][0] == self.path and isinstance(statement, (ast.Assert, ast.Raise))
        self.fail("restricted" if declared else "crashed", message, line)

    def reply_inputs(self) -> NoReturn:
        def entry(name: str, origin: str) -> dict[str, Any]:
            if self.own.get(name) is None or is_collection(self.own[name]) and not len(self.own[name]):
                return {"name": name, "origin": origin,
                        **told(sorted(self.script.shapes_by_use(name, self.entry)))}
            own = self.own[name]
            if isinstance(own, list) and all(isinstance(each, str) and len(each) == 2 for each in own) and (
                    self.script.shapes_by_use(name, self.entry) == {"pairs"}):
                own = list(map(tuple, own))  # "AB" is an edge
            return {"name": name, "origin": origin, "known": True, **describe(own)}

        origins = {name: "default" if name in self.defaulted else "data" if self.entered else "none"
                   for name in self.parameters}
        origins.update((name, "derived" if derived else "literal")
                       for name, derived in self.variables.items() if name in self.own or not self.models)
        inputs = []
        for name, origin in origins.items():
            fields = fields_of(self.own.get(name))
            inputs += [{"name": f"{name}.{key}", "origin": origin, "known": True, **describe(part)}
                       for key, part in fields.items()] or [entry(name, origin)]
        for name, shape, reads in zip((ANY_FILE, TYPED), ("file", "text"), self.script.reads(self.entry)):
            inputs += [{"name": name, "origin": "data", **told([shape])}] * reads
        self.reply(inputs=inputs, entry=self.entry, entries=self.entries)

    def reply_model(self, library: Library, model: Any) -> NoReturn:
        if self.inspecting:
            self.reply_inputs()
        try:
            program = library.read(model)
            self.reply(**{"lp": program} if isinstance(program, str) else
                       self.listing(library, model, program))
        except Exception as error:
            self.blame(error)

    def scope(self) -> dict[str, Any]:
        """The model's names, those of the functions that made rows first."""
        scope: dict[str, Any] = {}
        for frame in [*self.frames, *self.own_frames(sys._getframe())]:
            holders = [value for value in frame.f_locals.values()
                       if type(value).__module__ == "__main__" and hasattr(value, "__dict__")]
            for names in [frame.f_locals, *map(vars, holders), frame.f_globals]:
                scope.update((name, value) for name, value in names.items()
                             if name not in scope and name.isidentifier() and name[:2] != "__")
        return scope

    def listing(self, library: Library, model: Any, program: Program) -> dict[str, Any]:
        columns = program.column_names or column_names(
            {key: column.name for key, column in program.columns.items()}, self.scope(), library.key)
        origins = []
        for number in range(len(program.rows)):
            holder, at = program.holders.get(number, (model, number))
            origins += self.origins.get(id(holder), [])[at:at + 1] or [Origin(None, ())]
        file = re.sub(r"[\s\[\]'\";]", "_", os.path.basename(self.path))
        rows = row_names([row.name for row in program.rows], origins, file)
        place = {key: number for number, key in enumerate(program.columns)}
        return {
            "maximizes": bool(program.maximizes),
            "constant": finite(program.constant),
            "columns": [[*name, bound(column.lower), bound(column.upper), bool(column.integer),
                         finite(program.costs.get(key, 0))]
                        for name, (key, column) in zip(columns, program.columns.items())],
            "rows": [[*program.row_names.get(number, name), bound(row.lower), bound(row.upper),
                      [part for key, value in row.terms for part in (place[key], finite(value))]]
                     for number, (name, row) in enumerate(zip(rows, program.rows))],
        }

    # What the libraries tell

    def created(self, library: Library, model: Any) -> None:
        if self.own_frames(sys._getframe()):
            self.models.append((library, model))
            self.frames.update(dict.fromkeys(self.own_frames(sys._getframe())))

    def extended(self, model: Any, row_count: int) -> None:
        frame: Any = sys._getframe()
        values: tuple[Any, ...] = ()
        while frame and (frame.f_code.co_filename != self.path or frame.f_code.co_name in (
                "<listcomp>", "<genexpr>", "<lambda>")):
            frame = frame.f_back
        nowhere: tuple[ast.stmt | None, list[str]] = None, []
        statement, loop_names = self.script.places.get(frame.f_lineno if frame else 0, nowhere)
        if frame:
            self.frames[frame] = None
            values = tuple(map(frame.f_locals.get, loop_names))
        origins = self.origins.setdefault(id(model), [])
        words: list[str] = []
        for value in values:
            if type(value) is int:  # the usual case, and this runs for every row
                words.append(str(value))
            elif is_word(value):
                words += words_of(value)
        origins += [Origin(statement, tuple(words))] * (row_count - len(origins))

    def solving(self, library: Library, model: Any) -> None:
        if self.entered or not self.entry:
            self.reply_model(library, model)
        raise SystemExit  # of a model that is not the one asked for

    # The graph goes in

    def supply(self, name: str, own: Any, made_by: str = "") -> Any:
        """`own` is None if the author's expression failed, as it may once an earlier input is new."""
        if own is None and made_by == "DataFrame":
            own = __import__("pandas").DataFrame()
        self.own[name] = own
        fields = {key: self.supply(f"{name}.{key}", part) for key, part in fields_of(own).items()
                  if f"{name}.{key}" in self.roles}
        if fields:
            return with_fields(own, fields)
        role = self.roles.get(name)
        if not isinstance(role, str):
            return own if role is None else role
        if own is not None and role in self.request["kept"]:
            return own
        if own is None and role in ("neighbors", "groups", "lists") and self.script.enumerates(name):
            own = []
        if own is None and role == "colors" and "number" not in self.script.shapes_by_use(name, self.entry):
            own = []
        if role in ("tails", "heads"):
            return self.instance.ends(own, role == "heads")
        return getattr(self.instance, role)(own)

    def intercept(self, function: Callable[..., Any]) -> Callable[..., Any]:
        """The function, with the graph in its first call."""
        signature = inspect.signature(function)

        @functools.wraps(function)
        def intercepted(*arguments: Any, **keywords: Any) -> Any:
            if self.entered:
                return function(*arguments, **keywords)
            self.entered = True
            self.models.clear()
            call = signature.bind_partial(*arguments, **keywords)
            self.defaulted -= set(call.arguments)
            call.apply_defaults()
            for name in self.parameters:
                call.arguments[name] = self.supply(name, call.arguments.get(name))
            self.result = function(*call.args, **call.kwargs)
            return self.result

        self.defaulted = {name for name, parameter in signature.parameters.items()
                          if parameter.default is not parameter.empty}
        return intercepted

    def open_file(self, file: Any, mode: str = "r", *arguments: Any, **keywords: Any) -> Any:
        """The folder's entries are links to the user's files, which are only to be read."""
        if not isinstance(file, int):
            path = os.fspath(file)
            if set(mode) & set("wax+"):
                if os.path.islink(path) and os.path.dirname(os.path.abspath(path)) == self.folder:
                    os.unlink(path)
            elif ANY_FILE in self.roles and not str(path).startswith((sys.prefix, "/proc", "/sys", "/usr")):
                file = GRAPH_FILE
        return self.plain_open(file, mode, *arguments, **keywords)

    def import_module(self, *arguments: Any, **keywords: Any) -> Any:
        builtins.__import__ = self.plain_import
        try:
            module = self.plain_import(*arguments, **keywords)
            install_hooks(self, self.hooked)
            return module
        finally:
            builtins.__import__ = self.import_module

    # The run

    def confine(self) -> None:
        for descriptor in 1, 2:
            os.dup2(self.printed.fileno(), descriptor)
        sys.stderr = sys.stdout = open(1, "w", encoding="utf-8", errors="replace", closefd=False)
        try:
            with open("/proc/self/statm") as usage:
                taken = int(usage.read().split()[5]) * resource.getpagesize()
        except OSError:
            taken = 0
        for kind, most in ((resource.RLIMIT_DATA, taken + (self.request["megabytes"] << 20)),
                           (resource.RLIMIT_FSIZE, LARGEST_FILE)):
            hard = resource.getrlimit(kind)[1]
            resource.setrlimit(kind, (most if hard < 0 else min(most, hard), hard))
        signal.signal(signal.SIGPROF, self.on_alarm)
        signal.signal(signal.SIGALRM, self.on_alarm)
        signal.setitimer(signal.ITIMER_PROF, self.request["seconds"])
        signal.setitimer(signal.ITIMER_REAL, 2 * self.request["seconds"] + 1)  # for one that waits

    def furnish(self) -> dict[str, Any]:
        """Makes this process look like `python FILE`, and returns its globals."""
        random.seed(0)
        if "numpy" in sys.modules:
            __import__("numpy.random").random.seed(0)
        sys.argv = [self.path]
        sys.path[0] = os.path.dirname(self.path)
        sys.meta_path.insert(0, NoDrawing())
        if ANY_FILE in self.roles:
            sys.argv.append(self.instance.file(None))
        sys.stdin = io.StringIO(self.instance.text(None) if TYPED in self.roles else "")
        self.folder, self.plain_open, self.plain_import = os.getcwd(), open, __import__
        for module in builtins, io:
            setattr(module, "open", self.open_file)
        builtins.__import__ = self.import_module
        vars(builtins).update(display=Anything(), get_ipython=Anything())  # of a notebook
        warnings.simplefilter("ignore")
        install_hooks(self, self.hooked)
        main = sys.modules["__main__"] = types.ModuleType("__main__")
        vars(main).update({"__file__": self.path, SUPPLY: self.supply})
        return vars(main)

    def run_top_level(self, codes: list[types.CodeType], names: dict[str, Any]) -> None:
        """Until the function is entered, the script's own troubles are beside the point."""
        for statement, code in zip(self.script.tree.body, codes):
            try:
                exec(code, names)
            except (Exception, SystemExit) as error:
                if isinstance(error, SystemExit) and (self.entered or not self.entry):
                    return
                if self.entered or not self.entry or isinstance(error, (ImportError, MemoryError)):
                    raise
            if statement is self.script.definitions.get(self.entry):
                if isinstance(statement, ast.ClassDef):
                    names[self.entry].__init__ = self.intercept(names[self.entry].__init__)
                else:
                    names[self.entry] = self.intercept(names[self.entry])

    def call_entry(self, names: dict[str, Any]) -> None:
        """For a function that the script does not call. A class also gets its methods called."""
        if self.inspecting and self.parameters:
            self.reply_inputs()
        self.flush()
        self.printed.truncate(0)
        self.printed.seek(0)
        made = names[self.entry]()
        for method in getattr(self.script.definitions[self.entry], "body"):
            if inspect.isclass(names[self.entry]) and isinstance(method, ast.FunctionDef) and (
                    method.name[0] != "_" and len(method.args.args) - len(method.args.defaults) == 1
                    and (self.script.makes_model(method) and not self.models or
                         re.search("solve|optimi|run", method.name))):
                self.result = getattr(made, method.name)()

    def take_unsolved(self) -> NoReturn:
        parts = self.result.values() if isinstance(self.result, dict) else self.result
        returned = list(parts) if isinstance(self.result, (dict, tuple, list)) else [self.result]
        models = [(library, part) for library in self.hooked for part in returned
                  if isinstance(part, library.owner)] or self.models
        if len(models) == 1:
            self.reply_model(*models[0])
        if models:
            self.fail("invalid", f"it makes {len(models)} models and solves none. Solve or return the "
                                 "one that is meant.")
        self.fail("restricted", "it ended without making a model of PuLP, Pyomo, PySCIPOpt, OR-Tools, "
                                "highspy, gurobipy or python-mip.")

    def start(self) -> NoReturn:
        try:
            self.confine()
            self.script, self.entry, self.entries, self.parameters, self.variables, codes = plan_for(
                self.request)
            names = self.furnish()
            self.run_top_level(codes, names)
            if self.entry and not self.entered:
                self.call_entry(names)
            self.take_unsolved()
        except BaseException as error:
            self.blame(error)
        finally:
            os._exit(1)
