/* Three kinds of solver take turns, and share the best solution and the best bound. All costs here
 * are those of the pure program, and so whole numbers. */
#include "hybrid/hybrid.h"

#include "base/memory.h"
#include "engines/engines.h"
#include "hybrid/clauses.h"
#include "hybrid/cliques.h"
#include "hybrid/coroutines.h"
#include "hybrid/implied.h"
#include "hybrid/interchange.h"
#include "hybrid/start.h"
#include "model/names.h"
#include "run/ledger.h"
#include "search/compact.h"

#include <float.h>

enum {
    MOST_SOLVERS = 4,
    FIRST_CONFLICTS = 2000,
    SAT_ORDER_DEPTH = 30,
    LP_ORDER_DEPTH = 1,    /* deeper orders have coefficients that an LP cannot bear */
    LARGEST_FACTORIAL = 17 /* that a double holds exactly */
};

/* While the model prices colorings just as its implied problem does, the graph is all that matters.
 */
static const double TIGHT_SHARE = 20, HEAD_START = 0.01;

struct hybrid {
    const struct search *search;
    const struct model *model, *reading;
    struct model *pure;
    struct scales scales;
    bool lacks_rows;     /* the pure program does */
    struct recipe plain; /* for the searches that it starts */

    double lower, best; /* the search is over when they meet, which may be at INFINITY */
    bool open_ended;    /* the objective has no greatest value */
    long nodes;
    bool glpk_gave_up;
    bool told_symmetry, told_pins, told_cliques;

    struct classes classes;
    struct implied implied;
    double implied_cutoff;
};

/* Embed it, and use OWNER_OF(). */
struct solver {
    struct coroutine coroutine;
    struct monitor monitor;
    struct hybrid *hybrid;
    double
        cutoff; /* if not NAN, its pulse also stops once this cost is known to be reached or not */
    long nodes; /* as its current search last counted them */
};

/* What they share */

static bool is_over(const struct hybrid *hybrid)
{
    return hybrid->lower >= hybrid->best;
}

static bool is_open(const struct hybrid *hybrid, double cutoff)
{
    return cutoff > -INFINITY && hybrid->lower <= cutoff &&
           (cutoff < hybrid->best || isinf(hybrid->best));
}

/* No solution that costs at most the cutoff costs less than the bound. */
static void raise_bound(struct hybrid *hybrid, double bound, double cutoff, const char *source)
{
    bound = fmin(fmin(bound, cutoff + 1), hybrid->best);
    if (bound <= hybrid->lower)
        return;
    hybrid->lower = bound;
    monitor_bound(hybrid->search->monitor, hybrid->model->constant + bound / hybrid->scales.cost,
                  source);
}

/* Whether the rows hold however their sums were rounded. */
static bool surely_accepts(const struct model *model, const double *values)
{
    for (int r = 0; r < model->row_count; r++) {
        double size = 0, activity = row_activity(model, r, values);
        for (int t = 0; t < model->rows[r].term_count; t++)
            size +=
                fabs(row_terms(model, r)[t].coefficient * values[row_terms(model, r)[t].column]);
        double doubt = size * model->rows[r].term_count * DBL_EPSILON - 1e-9;
        if (activity + doubt > model->rows[r].upper || activity - doubt < model->rows[r].lower)
            return false;
    }
    return true;
}

/* False if these values of the pure program are no solution. */
static bool offer(struct hybrid *hybrid, const double *values, const char *source)
{
    const struct model *model = hybrid->model;
    double *own = NEW(double, model->column_count), cost = model_objective(hybrid->pure, values);
    for (int j = 0; j < model->column_count; j++)
        own[j] = values[j] / hybrid->scales.columns[j];
    bool accepted = model_accepts(hybrid->pure, values) && model_accepts(model, own) &&
                    (!hybrid->lacks_rows || surely_accepts(model, own));
    if (accepted && cost < hybrid->best) {
        monitor_solution(hybrid->search->monitor, model, own, source);
        hybrid->best = cost;
    }
    free(own);
    return accepted;
}

static void offer_coloring(struct hybrid *hybrid, const struct coloring *coloring,
                           const char *source, struct pulse *pulse)
{
    const struct model *reading = hybrid->reading;
    double *values = NEW(double, hybrid->model->column_count);
    double enough = hybrid->implied.graph ? implied_cost(&hybrid->implied, coloring_count(coloring))
                                          : hybrid->lower;
    bool taken = reading->formulation->encode && model_warm_start(reading, coloring, values) &&
                 offer(hybrid, values, source);
    if (!taken &&
        start_from_coloring(&hybrid->classes, hybrid->pure, coloring, enough, values, pulse))
        offer(hybrid, values, source);
    free(values);
}

static void tell_symmetry(struct hybrid *hybrid, struct interchange found, bool after_presolve)
{
    const struct model *model = hybrid->model;
    if (found.colors < 2 || hybrid->told_symmetry)
        return;
    hybrid->told_symmetry = true;
    struct text note = {0};
    bool are_colors = hybrid->classes.count >= found.colors && !hybrid->classes.by_vertex;
    text_add_string(&note, after_presolve ? "After presolving, " : "");
    if (are_colors && found.colors < hybrid->classes.count) {
        text_add(&note, "%d of the %d colors", found.colors, hybrid->classes.count);
    } else if (are_colors) {
        text_add(&note, "%s %d colors", after_presolve ? "the" : "The", found.colors);
    } else {
        text_add(&note, "%s%d variables like ", after_presolve ? "" : "The ", found.colors);
        column_name(model, found.column, &note);
    }
    double copies = 1;
    for (int i = 2; i <= MIN_OF(found.colors, LARGEST_FACTORIAL); i++)
        copies *= i;
    monitor_note(hybrid->search->monitor, "%s are interchangeable: %s %s copies of each solution.",
                 note.data, found.colors > LARGEST_FACTORIAL ? "possibly over" : "up to",
                 as_grouped(copies).text);
    text_free(&note);
}

/* The presolved program with its symmetry broken, or NULL if nothing is within the cutoff. */
static struct model *reduce(struct solver *solver, enum presolve_goal goal, int depth)
{
    struct hybrid *hybrid = solver->hybrid;
    struct interchange found;
    struct model *reduced = interchange_break(hybrid->pure, solver->cutoff, goal, depth, &found,
                                              &solver->monitor.pulse);
    if (pulse_alive(&solver->monitor.pulse))
        tell_symmetry(hybrid, found, true);
    if (found.pinned && !hybrid->told_pins) {
        hybrid->told_pins = true;
        monitor_note(hybrid->search->monitor,
                     "The conflict graph has a clique of %d, whose colors are now fixed.",
                     found.pinned);
    }
    if (!reduced)
        raise_bound(hybrid, INFINITY, solver->cutoff, "propagation");
    return reduced;
}

static struct solver *solver_of(struct monitor *monitor)
{
    return OWNER_OF(monitor, struct solver, monitor);
}

static bool solver_alive(struct pulse *pulse)
{
    struct solver *solver = OWNER_OF(pulse, struct solver, monitor.pulse);
    const struct hybrid *hybrid = solver->hybrid;
    return coroutine_yield(&solver->coroutine) && !is_over(hybrid) &&
           monitor_alive(hybrid->search->monitor) &&
           (isnan(solver->cutoff) || is_open(hybrid, solver->cutoff));
}

static bool solver_goes_on(struct solver *solver)
{
    solver->cutoff = NAN;
    return monitor_alive(&solver->monitor);
}

static double solver_seconds(struct monitor *monitor)
{
    return monitor_seconds(solver_of(monitor)->hybrid->search->monitor);
}

static void count_nodes(struct solver *solver, long nodes)
{
    solver->hybrid->nodes += MAX_OF(nodes - solver->nodes, 0);
    solver->nodes = nodes;
    monitor_counts(solver->hybrid->search->monitor, solver->hybrid->nodes, 0);
}

/* What every inner search may send. */
static void hear_any(struct solver *solver, struct event *event)
{
    if (event->kind == EVENT_COUNTS)
        count_nodes(solver, event->count);
    else if (event->kind == EVENT_NODE)
        event->node = 1;
}

static struct search inner_search(struct solver *solver, struct instance instance)
{
    return (struct search){.instance = instance,
                           .recipe = &solver->hybrid->plain,
                           .settings = solver->hybrid->search->settings,
                           .monitor = &solver->monitor};
}

/* The engine `auto` on a graph: each coloring is a start, and each bound for the implied problem
 * one for the model. */

struct graph_solver {
    struct solver solver;
    const struct graph *graph;
    struct problem problem;
    bool bounds;
};

/* An engine that can settle nothing must not keep GLPK from taking the whole model. */
static bool engine_alive(struct pulse *pulse)
{
    const struct solver *solver = OWNER_OF(pulse, struct solver, monitor.pulse);
    return solver_alive(pulse) &&
           (!solver->hybrid->glpk_gave_up || solver->coroutine.share == TIGHT_SHARE);
}

static void hear_engine(struct monitor *monitor, struct event *event)
{
    struct graph_solver *self = OWNER_OF(solver_of(monitor), struct graph_solver, solver);
    struct hybrid *hybrid = self->solver.hybrid;
    const struct implied *implied = &hybrid->implied;
    hear_any(&self->solver, event);
    if (event->kind == EVENT_BOUND && self->bounds && isfinite(event->value))
        raise_bound(hybrid, implied_cost(implied, bound_rounded(event->value)),
                    hybrid->implied_cutoff, event->text);
    if (event->kind != EVENT_SOLUTION || !event->coloring || is_over(hybrid))
        return;
    double least =
        implied->graph ? implied_cost(implied, coloring_count(event->coloring)) : -INFINITY;
    if (least < hybrid->best)
        offer_coloring(hybrid, event->coloring, event->text, &monitor->pulse);
    self->solver.coroutine.share = least >= hybrid->best ? TIGHT_SHARE : 1;
}

static void run_engine(struct coroutine *coroutine)
{
    struct graph_solver *self = OWNER_OF(coroutine, struct graph_solver, solver.coroutine);
    struct hybrid *hybrid = self->solver.hybrid;
    if (!solver_goes_on(&self->solver))
        return;
    struct ledger ledger;
    ledger_start(&ledger, self->graph, self->problem, true, NULL, &self->solver.monitor);
    struct search search = inner_search(
        &self->solver, (struct instance){.graph = self->graph, .problem = self->problem});
    search.exact = search.tuned = true;
    search.monitor = &ledger.monitor;
    enum status status = auto_solve(&search, &(struct error){0});
    if (status == STATUS_OPTIMAL && !ledger.rejected && self->bounds && ledger.outcome.coloring)
        raise_bound(hybrid, implied_cost(&hybrid->implied, (int)ledger.outcome.objective),
                    hybrid->implied_cutoff, "the implied coloring problem");
    outcome_free(&ledger.outcome);
}

/* CaDiCaL decides whether any solution is within a cutoff. It works on two such questions: just
 * below the best solution, and halfway down to the bound. */

struct sat_question {
    double cutoff;
    struct clauses clauses;
    struct cadical *cadical; /* NULL if the question is not posed */
};

static void question_free(struct sat_question *question)
{
    clauses_free(&question->clauses);
    cadical_free(question->cadical);
    question->cadical = NULL;
}

/* False if it has no formula although it is open. */
static bool pose(struct solver *solver, struct sat_question *question, double cutoff)
{
    struct hybrid *hybrid = solver->hybrid;
    struct pulse *pulse = &solver->monitor.pulse;
    question_free(question);
    solver->cutoff = question->cutoff = cutoff;
    struct model *reduced = reduce(solver, KEEP_ANY_SOLUTION, SAT_ORDER_DEPTH);
    if (reduced && pulse_alive(pulse) && clauses_create(&question->clauses, reduced, pulse)) {
        question->cadical =
            cadical_create((struct cadical_options){.seed = hybrid->search->settings->seed});
        if (!cadical_add(question->cadical, &question->clauses.cnf, pulse))
            question_free(question);
        cnf_free(&question->clauses.cnf);
    }
    model_release(reduced);
    return question->cadical || !is_open(hybrid, cutoff);
}

/* False if its solution fails the model's own rows. */
static bool work_on(struct solver *solver, struct sat_question *question, int conflicts)
{
    struct hybrid *hybrid = solver->hybrid;
    solver->cutoff = question->cutoff;
    solver->nodes = cadical_conflicts(question->cadical);
    enum answer answer = cadical_solve(question->cadical, conflicts, &solver->monitor.pulse);
    count_nodes(solver, cadical_conflicts(question->cadical));
    if (answer == ANSWER_NO)
        raise_bound(hybrid, INFINITY, question->cutoff, "SAT");
    if (answer != ANSWER_YES)
        return true;
    double *values = NEW(double, hybrid->pure->column_count);
    clauses_read(&question->clauses, question->cadical, values);
    bool accepted = offer(hybrid, values, "SAT");
    if (accepted && start_polish(hybrid->pure, values, &hybrid->search->monitor->pulse))
        offer(hybrid, values, "SAT");
    free(values);
    return accepted && !is_open(hybrid, question->cutoff);
}

/* Before any solution, an objective without a bound needs one to fit in clauses. */
static double top_cutoff(const struct hybrid *hybrid)
{
    double guess = hybrid->lower + fabs(hybrid->lower) + 2 * hybrid->model->instance.colors;
    return isinf(hybrid->best) && hybrid->open_ended && guess < LARGEST_BOUND ? guess
                                                                              : hybrid->best - 1;
}

static void run_sat(struct coroutine *coroutine)
{
    struct solver *solver = OWNER_OF(coroutine, struct solver, coroutine);
    const struct hybrid *hybrid = solver->hybrid;
    struct sat_question questions[2] = {{0}};
    double refused_at = NAN; /* the best cost when a formula was last too large */
    for (int turn = 0; solver_goes_on(solver); turn++) {
        bool top = turn % 2;
        struct sat_question *question = &questions[top];
        double cutoff = top ? top_cutoff(hybrid) : floor((hybrid->lower + hybrid->best - 1) / 2);
        if (!question->cadical || !is_open(hybrid, question->cutoff)) {
            question_free(question);
            bool repeats = questions[!top].cadical && questions[!top].cutoff == cutoff;
            if (repeats || (!top && !isfinite(cutoff)))
                continue;
            /* With no bound, it might find better solutions for ever. */
            bool too_soon =
                hybrid->best == refused_at || (isinf(hybrid->lower) && isfinite(hybrid->best));
            if (too_soon && !questions[!top].cadical && !coroutine_wait(coroutine))
                break;
            if (!too_soon && !pose(solver, question, cutoff))
                refused_at = hybrid->best;
        }
        if (question->cadical && !work_on(solver, question, FIRST_CONFLICTS))
            break;
    }
    question_free(&questions[0]);
    question_free(&questions[1]);
}

/* GLPK searches below the best solution, and begins again when another solver has a better one. */

struct glpk_solver {
    struct solver solver;
    double cutoff;
    bool misled;
};

static void hear_glpk(struct monitor *monitor, struct event *event)
{
    struct glpk_solver *self = OWNER_OF(solver_of(monitor), struct glpk_solver, solver);
    struct hybrid *hybrid = self->solver.hybrid;
    hear_any(&self->solver, event);
    if (event->kind == EVENT_LOG) {
        monitor_log(hybrid->search->monitor, event->text);
    } else if (event->kind == EVENT_BOUND && isfinite(event->value)) {
        double tolerance = 1e-6 + 1e-9 * fabs(event->value);
        raise_bound(hybrid, ceil(event->value - tolerance), self->cutoff, event->text);
    } else if (event->kind == EVENT_SOLUTION) {
        double *values = point_values(event->point);
        self->misled |= !offer(hybrid, values, "GLPK");
        self->solver.cutoff =
            self->misled ? -INFINITY : fmin(self->solver.cutoff, rint(event->value) - 1);
        free(values);
    }
}

static enum status search_by_glpk(struct glpk_solver *self)
{
    struct solver *solver = &self->solver;
    struct hybrid *hybrid = solver->hybrid;
    solver->cutoff = self->cutoff = hybrid->best - 1;
    struct model *reduced = reduce(solver, KEEP_AN_OPTIMUM, LP_ORDER_DEPTH);
    int cliques = reduced && monitor_alive(&solver->monitor)
                      ? cliques_strengthen(reduced, &solver->monitor.pulse)
                      : 0;
    enum status status = STATUS_STOPPED;
    if (reduced && monitor_alive(&solver->monitor)) {
        if (cliques && !hybrid->told_cliques)
            monitor_note(hybrid->search->monitor, "The conflict graph gives GLPK %s.",
                         as_count(cliques, "clique row", "clique rows").text);
        hybrid->told_cliques |= cliques > 0;
        struct search search = inner_search(solver, reduced->instance);
        struct settings settings = *search.settings;
        if (settings.branching == BRANCH_AUTO)
            settings.branching = BRANCH_PSEUDOCOST;
        search.settings = &settings;
        solver->nodes = 0;
        status = compact_solve_glpk(&search, reduced, &(struct error){0});
    }
    model_release(reduced);
    return status;
}

static void run_glpk(struct coroutine *coroutine)
{
    struct glpk_solver *self = OWNER_OF(coroutine, struct glpk_solver, solver.coroutine);
    enum status status = STATUS_STOPPED;
    while (status == STATUS_STOPPED && !self->misled && solver_goes_on(&self->solver))
        status = search_by_glpk(self);
    if (!self->misled && (status == STATUS_OPTIMAL || status == STATUS_INFEASIBLE))
        raise_bound(self->solver.hybrid, INFINITY, self->cutoff, "GLPK");
    else
        self->solver.hybrid->glpk_gave_up = true;
}

/* The whole */

static void try_first_colorings(struct hybrid *hybrid)
{
    const struct search *search = hybrid->search;
    struct pulse *pulse = &search->monitor->pulse;
    const struct instance *instance = &hybrid->model->instance;
    if (search->start)
        offer_coloring(hybrid, search->start, "warm start", pulse);
    struct coloring *quick = problem_quick_coloring(instance->graph, instance->problem, pulse);
    if (quick)
        offer_coloring(hybrid, quick, instance->problem.type->quick_source, pulse);
    coloring_free(quick);
}

static void find_implied(struct hybrid *hybrid)
{
    struct monitor *monitor = hybrid->search->monitor;
    struct implied *implied = &hybrid->implied;
    hybrid->implied_cutoff = hybrid->best;
    *implied = implied_find(hybrid->reading, hybrid->pure, hybrid->best, &monitor->pulse);
    if (!implied->graph)
        return;
    if (isfinite(hybrid->best) && implied_cost(implied, implied->colors) <= hybrid->lower) {
        implied_free(implied);
        return;
    }
    int edges = hybrid->model->instance.graph->m;
    if (implied->graph->m == edges)
        monitor_note(
            monitor,
            "%s rows enforce every edge, so a bound on the graph's colors bounds the model.",
            isfinite(hybrid->best) ? "At an optimum the" : "The");
    else
        monitor_note(monitor,
                     "The rows are seen to enforce only %s of the %s edges. A bound on the colors "
                     "for those bounds the model.",
                     as_grouped(implied->graph->m).text, as_grouped(edges).text);
}

static struct solver solver_for(struct hybrid *hybrid, void (*run)(struct coroutine *coroutine),
                                void (*hear)(struct monitor *monitor, struct event *event))
{
    bool leads = run == run_engine;
    return (struct solver){
        .coroutine = {.run = run, .share = leads ? TIGHT_SHARE : 1, .used = leads ? 0 : HEAD_START},
        .monitor = {.pulse = {.alive = leads ? engine_alive : solver_alive},
                    .emit = hear,
                    .seconds = solver_seconds},
        .hybrid = hybrid,
        .cutoff = NAN};
}

static void take_turns(struct hybrid *hybrid, unsigned solvers)
{
    const struct instance *instance = &hybrid->model->instance;
    const struct implied *implied = &hybrid->implied;
    struct graph_solver bounding = {.solver = solver_for(hybrid, run_engine, hear_engine),
                                    .graph = implied->graph,
                                    .problem = implied->problem,
                                    .bounds = true};
    struct graph_solver starting = {
        .solver = bounding.solver, .graph = instance->graph, .problem = instance->problem};
    struct solver sat = solver_for(hybrid, run_sat, NULL);
    struct glpk_solver glpk = {.solver = solver_for(hybrid, run_glpk, hear_glpk)};
    bool same = implied->graph && implied->graph->m == instance->graph->m &&
                problem_equals(implied->problem, instance->problem);

    struct coroutine *list[MOST_SOLVERS];
    int count = 0;
    if (implied->graph)
        list[count++] = &bounding.solver.coroutine;
    if (hybrid->classes.count && !same && auto_solves(instance->problem.type))
        list[count++] = &starting.solver.coroutine;
    if (solvers & HYBRID_SAT)
        list[count++] = &sat.coroutine;
    if (solvers & HYBRID_GLPK)
        list[count++] = &glpk.solver.coroutine;
    coroutines_run(list, count);
}

/* What propagation and the symmetry tell, before any cutoff. */
static void survey(struct hybrid *hybrid)
{
    struct bounds root = bounds_create(hybrid->pure, INFINITY);
    raise_bound(hybrid, root.conflict ? INFINITY : bounds_least_cost(&root), INFINITY,
                "propagation");
    if (!root.conflict) {
        for (int j = 0; j < hybrid->pure->column_count; j++)
            hybrid->open_ended |= hybrid->pure->columns[j].cost != 0 &&
                                  isinf(root.domains[j].upper - root.domains[j].lower);
        hybrid->classes = classes_of(hybrid->reading, &root);
        struct model *residual = presolve_residual(&root);
        tell_symmetry(hybrid, interchange_find(residual, &hybrid->search->monitor->pulse), false);
        model_release(residual);
    }
    bounds_free(&root);
}

static void run(struct hybrid *hybrid, unsigned solvers)
{
    const struct search *search = hybrid->search;
    struct monitor *monitor = search->monitor;
    survey(hybrid);
    if (search->exact && search->instance.lower > 0)
        hybrid->lower =
            fmax(hybrid->lower,
                 floor((search->instance.lower - hybrid->model->constant) * hybrid->scales.cost));
    if (!(solvers & HYBRID_GRAPH))
        hybrid->classes.count = 0;
    if (hybrid->classes.count)
        try_first_colorings(hybrid);
    if (hybrid->classes.count && !is_over(hybrid))
        find_implied(hybrid);
    monitor_phase(monitor, "colorings, SAT and GLPK in turn");
    if (!is_over(hybrid) && monitor_alive(monitor))
        take_turns(hybrid, solvers);
}

enum status hybrid_solve_by(const struct search *search, const struct model *model,
                            const struct model *reading, unsigned solvers, struct error *error)
{
    monitor_phase(search->monitor, "presolving");
    struct text objection = {0};
    struct hybrid hybrid = {.search = search,
                            .model = model,
                            .reading = reading,
                            .plain = recipe_create(USER_MODEL_ID),
                            .lower = -INFINITY,
                            .best = INFINITY};
    hybrid.pure = pure_create(model, &hybrid.scales, &objection);
    hybrid.lacks_rows = objection.length > 0;
    if (hybrid.pure)
        run(&hybrid, solvers);

    enum status status = STATUS_STOPPED;
    if (is_over(&hybrid)) {
        status = isinf(hybrid.best) ? STATUS_INFEASIBLE : STATUS_OPTIMAL;
    } else if (monitor_alive(search->monitor) && solvers != HYBRID_ALL) {
        status = STATUS_LIMIT;
    } else if (monitor_alive(search->monitor)) {
        if (objection.length)
            monitor_note(search->monitor, "GLPK searches alone, as %s.", objection.data);
        status = compact_solve_glpk(search, model, error);
    }
    implied_free(&hybrid.implied);
    model_release(hybrid.pure);
    free(hybrid.scales.columns);
    recipe_free(&hybrid.plain);
    text_free(&objection);
    return status;
}

enum status hybrid_solve(const struct search *search, const struct model *model,
                         struct error *error)
{
    return hybrid_solve_by(search, model, model, HYBRID_ALL, error);
}
