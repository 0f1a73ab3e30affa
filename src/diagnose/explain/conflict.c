#include "diagnose/explain/conflict.h"

#include "diagnose/explain/critical.h"
#include "diagnose/explain/filter.h"
#include "diagnose/explain/rejection.h"
#include "diagnose/silence.h"
#include "methods/run.h"
#include "model/names.h"
#include "problems/check.h"
#include "run/objective.h"

#include <string.h>

enum { EFFORT_AFTER_THEORY = 200000, ROWS_OF_A_QUICK_LP = 5000, SECONDS_TO_COLOR = 2 };

struct inquiry {
    struct filter filter;
    struct critical_listener listener;
    struct monitor *monitor;
    struct conflict conflict;
    int edge_family, vertex_family; /* see find_known_families() */
    bool knows_families, has_subgraph;
    bool on_graph; /* the model is about the graph */
};

static void *copy_conflict(const void *finding)
{
    struct conflict *copy = memory_copy(finding, 1, sizeof *copy);
    model_retain(copy->model);
    copy->rows = memory_copy(copy->rows, copy->row_count, sizeof(int));
    copy->vertices = memory_copy(copy->vertices, copy->vertex_count, sizeof(int));
    return copy;
}

static void free_conflict(void *finding)
{
    struct conflict *conflict = finding;
    model_release(conflict->model);
    free(conflict->rows);
    free(conflict->vertices);
    free(conflict);
}

const struct finding_type conflict_type = {copy_conflict, free_conflict};

static void publish(struct inquiry *inquiry)
{
    struct conflict *conflict = &inquiry->conflict;
    const struct model *model = conflict->model;
    if (conflict->feasible == ANSWER_NO || conflict->missed) {
        bool *vertices = NEW(bool, model->instance.graph->n);
        if (inquiry->on_graph)
            filter_vertices(&inquiry->filter, vertices);
        conflict->row_count = conflict->vertex_count = 0;
        for (int r = 0; r < model->row_count; r++)
            if (inquiry->filter.active[r])
                conflict->rows[conflict->row_count++] = r;
        for (int v = 0; v < model->instance.graph->n; v++)
            if (vertices[v])
                conflict->vertices[conflict->vertex_count++] = v;
        free(vertices);
    }
    monitor_finding(inquiry->monitor, &conflict_type, conflict);
}

static void on_fewer_rows(struct filter *filter)
{
    publish(OWNER_OF(filter, struct inquiry, filter));
}

/* The place of a built-in family that has all its rows, or -1. */
static int whole_family(const struct model *model, const char *name)
{
    int place = model_find_family(model, name);
    for (const struct family *const *family = model->formulation->families; *family; family++)
        if (place >= 0 && string_equals((*family)->name, name))
            return model->families[place].count == (*family)->count(&model->instance) ? place : -1;
    return -1;
}

/* No solver soon proves from the rows that 20 neighbors do not fit in 19 colors. But in a built-in
 * model that names its colors, these families are known to say that neighbors differ: edge, with
 * assign in the assignment models and link in pop2. */
static void find_known_families(struct inquiry *inquiry)
{
    const struct model *model = inquiry->conflict.model;
    inquiry->edge_family = inquiry->vertex_family = whole_family(model, "edge");
    for (const struct family *const *family = model->formulation->families; *family; family++)
        if (string_equals((*family)->name, "assign") || string_equals((*family)->name, "link")) {
            inquiry->vertex_family = whole_family(model, (*family)->name);
            break;
        }
    inquiry->knows_families = inquiry->edge_family >= 0 && inquiry->vertex_family >= 0 &&
                              !problem_has(model->instance.problem, TRAIT_MEASURES_SPAN);
}

/* Leaves the subgraph's rows in the trial. Those of the known families need no trial. */
static void on_smaller_subgraph(struct critical_listener *listener, const struct graph *subgraph)
{
    struct inquiry *inquiry = OWNER_OF(listener, struct inquiry, listener);
    struct filter *filter = &inquiry->filter;
    bool known = inquiry->knows_families;
    for (int r = 0; r < filter->model->row_count; r++) {
        int family = filter->model->rows[r].family;
        filter->trial[r] = filter->trial[r] && filter_row_is_on(filter, r, subgraph);
        if (known)
            filter->active[r] = filter->trial[r] && (family == inquiry->edge_family ||
                                                     family == inquiry->vertex_family);
    }
    inquiry->has_subgraph = true;
    if (known) {
        inquiry->conflict.feasible = inquiry->conflict.colorable = ANSWER_NO;
        filter->effort = EFFORT_AFTER_THEORY;
        publish(inquiry);
    }
}

static bool accepts_quick_coloring(const struct model *model, struct pulse *pulse)
{
    struct coloring *quick =
        problem_quick_coloring(model->instance.graph, model->instance.problem, pulse);
    double *values = NEW(double, model->column_count);
    bool accepted = quick && model_warm_start(model, quick, values);
    free(values);
    coloring_free(quick);
    return accepted;
}

/* Asks about all rows, and publishes the answer. */
static bool is_infeasible(struct inquiry *inquiry)
{
    monitor_phase(inquiry->monitor, "looking for a solution");
    memset(inquiry->filter.trial, true, inquiry->filter.model->row_count);
    inquiry->conflict.feasible = filter_try(&inquiry->filter);
    publish(inquiry);
    return inquiry->conflict.feasible == ANSWER_NO;
}

/* Where too few colors are the cause, the graph tells which rows to start from. */
static enum answer has_solution(struct inquiry *inquiry)
{
    struct filter *filter = &inquiry->filter;
    const struct model *model = filter->model;
    if (accepts_quick_coloring(model, filter->pulse))
        return ANSWER_YES;
    bool by_graph =
        model_has_color_numbers(model) && problem_has(model->instance.problem, TRAIT_PROPER);
    if (by_graph)
        find_known_families(inquiry);
    if (!inquiry->knows_families && !is_infeasible(inquiry))
        return inquiry->conflict.feasible;
    if (by_graph) {
        monitor_phase(inquiry->monitor, "looking for a critical subgraph");
        critical_search(model->instance.graph, model->instance.colors, filter->pulse,
                        &inquiry->listener);
    }
    if (inquiry->has_subgraph && !inquiry->knows_families)
        filter_try(filter);
    if (inquiry->conflict.feasible == ANSWER_UNKNOWN)
        is_infeasible(inquiry);
    return inquiry->conflict.feasible;
}

/* By a solver that has nothing to do with the model. */
static enum answer subgraph_is_colorable(const struct conflict *conflict, struct pulse *pulse)
{
    const struct instance *instance = &conflict->model->instance;
    struct graph *subgraph =
        graph_induced(instance->graph, conflict->vertices, conflict->vertex_count);
    bool counts = problem_has(instance->problem, TRAIT_COUNTS_COLORS);
    struct task task =
        task_create(subgraph, counts ? "auto" : instance->problem.type->default_method);
    task.problem = instance->problem;
    task.settings.colors = counts ? 0 : instance->colors;
    task.settings.threads = 1;
    task.settings.time = SECONDS_TO_COLOR;
    struct silence silence = silence_under(pulse);
    struct outcome outcome;
    struct error error;
    task_solve(&task, NO_STEERING, &silence.monitor, &outcome, &error);
    outcome_free(&outcome);
    task_free(&task);
    graph_release(subgraph);
    if (!counts)
        return isfinite(outcome.objective)           ? ANSWER_YES
               : outcome.status == STATUS_INFEASIBLE ? ANSWER_NO
                                                     : ANSWER_UNKNOWN;
    return outcome.objective <= instance->colors             ? ANSWER_YES
           : bound_rounded(outcome.bound) > instance->colors ? ANSWER_NO
                                                             : ANSWER_UNKNOWN;
}

static void judge_relaxation(struct inquiry *inquiry)
{
    monitor_phase(inquiry->monitor, "solving the LP");
    inquiry->conflict.lp_feasible =
        relaxation_is_feasible(inquiry->conflict.model, inquiry->filter.pulse);
    publish(inquiry);
}

static void shrink(struct inquiry *inquiry)
{
    struct filter *filter = &inquiry->filter;
    struct conflict *conflict = &inquiry->conflict;
    bool quick_lp = filter->model->row_count <= ROWS_OF_A_QUICK_LP;
    if (quick_lp)
        judge_relaxation(inquiry);
    if (conflict->colorable == ANSWER_UNKNOWN) {
        monitor_phase(inquiry->monitor, "dropping families and vertices");
        filter_drop_families(filter);
        if (inquiry->on_graph)
            filter_drop_vertices(filter);
        publish(inquiry);
        if (inquiry->on_graph)
            conflict->colorable = subgraph_is_colorable(conflict, filter->pulse);
    }
    monitor_phase(inquiry->monitor, "dropping rows");
    publish(inquiry);
    conflict->minimal = filter_drop_rows(filter);
    publish(inquiry);
    if (!quick_lp)
        judge_relaxation(inquiry);
}

/* INFINITY unless it is a solution that H colors can hold. */
static double cost_within(const struct instance *instance, const struct coloring *coloring)
{
    if (!coloring_is_valid(instance->graph, instance->problem, coloring))
        return INFINITY;
    int colors = problem_has(instance->problem, TRAIT_COLORS_ALIKE) ? coloring_count(coloring)
                                                                    : coloring_largest(coloring);
    return colors <= instance->colors ? problem_cost(instance->graph, instance->problem, coloring)
                                      : INFINITY;
}

/* A feasible model may still be wrong: it may miss the value of a coloring that is at hand. */
static void find_missed_value(struct inquiry *inquiry, const struct task *task)
{
    struct filter *filter = &inquiry->filter;
    struct coloring *quick = problem_quick_coloring(task->graph, task->problem, filter->pulse);
    const struct instance *instance = &filter->model->instance;
    double known = fmin(cost_within(instance, quick), cost_within(instance, task->start));
    coloring_free(quick);
    if (isinf(known))
        return;
    inquiry->conflict.known = fabs(known);
    monitor_phase(inquiry->monitor, "looking for a solution of value %.0f", fabs(known));
    filter_cap_objective(filter, known);
    if (filter_try(filter) != ANSWER_NO)
        return;
    inquiry->conflict.missed = true;
    filter_drop_families(filter);
    publish(inquiry);
    inquiry->conflict.minimal = filter_drop_rows(filter);
    publish(inquiry);
}

enum status conflict_find(const struct task *task, struct monitor *monitor, struct error *error)
{
    struct model *model = task_build_model(task, monitor, error);
    if (!model)
        return monitor_alive(monitor) ? STATUS_FAILED : STATUS_STOPPED;
    struct inquiry inquiry = {
        filter_create(model, &monitor->pulse),
        {on_smaller_subgraph},
        monitor,
        {model, .rows = NEW(int, model->row_count), .vertices = NEW(int, task->graph->n)},
        .on_graph = task_is_about_graph(task),
    };
    inquiry.filter.shrunk = on_fewer_rows;
    enum answer feasible = inquiry.conflict.feasible = has_solution(&inquiry);
    publish(&inquiry);
    if (feasible == ANSWER_NO)
        shrink(&inquiry);
    else if (feasible == ANSWER_YES && recipe_has_user_rows(&task->recipe) && !task->fixed &&
             task_shares_objective(task))
        find_missed_value(&inquiry, task);
    filter_free(&inquiry.filter);
    free(inquiry.conflict.rows);
    free(inquiry.conflict.vertices);
    model_release(model);
    if (feasible == ANSWER_UNKNOWN || !monitor_alive(monitor))
        return STATUS_STOPPED;
    return feasible == ANSWER_YES ? STATUS_FEASIBLE : STATUS_INFEASIBLE;
}
