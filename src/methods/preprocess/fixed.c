/* Fixed colors. In vertex coloring the vertices of each fixed color merge into one, and these form
 * a clique: any method can then tell whether the coloring extends. The other problems need rows in
 * a compact model, or else a SAT solver. */
#include "methods/preprocess/fixed.h"

#include "base/memory.h"
#include "base/work.h"
#include "engines/extension.h"
#include "graph/builder.h"
#include "graph/order.h"
#include "methods/preprocess/pipeline.h"
#include "problems/check.h"
#include "run/relay.h"

#include <assert.h>
#include <string.h>

enum { WORK_PER_PULSE = 1 << 20 };

/* The search knows the fixed colors as 1..count, since models count a color that is skipped. */
struct fixed_colors {
    struct relay relay;
    struct coloring *fixed; /* so renamed */
    int count;
    int *names; /* by color: the user's number for it; later colors take the unused numbers */
    int *place; /* by vertex: where it is in the merged graph; NULL if nothing is merged */
};

static void rename_fixed(struct fixed_colors *fixing, const struct coloring *given, int most_colors)
{
    int largest = coloring_largest(given), entries = given->n * given->k;
    int *renamed = NEW(int, largest + most_colors + 1);
    fixing->names = NEW(int, largest + most_colors + 1);
    for (int at = 0; at < entries; at++)
        renamed[given->color[at]] = given->color[at] > 0;
    for (int color = 1; color <= largest; color++)
        if (renamed[color]) {
            renamed[color] = ++fixing->count;
            fixing->names[fixing->count] = color;
        }
    for (int color = 1, next = fixing->count; next < most_colors; color++)
        if (!renamed[color])
            fixing->names[++next] = color;

    fixing->fixed = coloring_copy(given);
    for (int at = 0; at < entries; at++)
        fixing->fixed->color[at] = renamed[given->color[at]];
    free(renamed);
}

/* A model whose classes have no numbers keeps only the partition: this gives them theirs. */
static void follow_fixed(const struct fixed_colors *fixing, struct coloring *coloring)
{
    int *representatives = NEW(int, fixing->count);
    bool agrees = true;
    for (int v = 0; v < coloring->n; v++) {
        int color = fixing->fixed->color[v];
        if (color)
            representatives[color - 1] = v;
        agrees = agrees && (!color || coloring->color[v] == color);
    }
    if (!agrees)
        coloring_normalize(coloring, representatives, fixing->count);
    free(representatives);
}

static struct coloring *lift(struct relay *relay, const struct coloring *own, bool complete)
{
    struct fixed_colors *fixing = OWNER_OF(relay, struct fixed_colors, relay);
    struct coloring *whole = coloring_copy(fixing->fixed);
    int entries = whole->n * whole->k;
    for (int at = 0; at < entries; at++) {
        int color = own->color[fixing->place ? fixing->place[at] : at];
        whole->color[at] = color || complete ? color : whole->color[at];
    }
    if (whole->k == 1)
        follow_fixed(fixing, whole);
    for (int at = 0; at < entries; at++)
        whole->color[at] = fixing->names[whole->color[at]];
    return whole;
}

/* Its vertex i - 1 stands for fixed color i, and the free vertices follow. */
static struct graph *merge(struct fixed_colors *fixing, const struct graph *graph)
{
    assert(fixing->fixed->k == 1 && fixing->count <= graph->n);
    int *origin = NEW(int, graph->n), n = fixing->count;
    int *place = fixing->place = NEW(int, graph->n);
    for (int v = 0; v < graph->n; v++)
        place[v] = fixing->fixed->color[v] ? fixing->fixed->color[v] - 1 : n++;
    char **names = NEW(char *, n);
    for (int v = graph->n - 1; v >= 0; v--) {
        origin[place[v]] = graph_origin(graph, v);
        names[place[v]] = graph->names[v];
    }

    struct graph_builder builder = {0};
    builder_copy_edges(&builder, graph, place);
    for (int v = 0; v < fixing->count; v++)
        for (int u = 0; u < v; u++)
            builder_add_edge(&builder, u, v);
    struct graph *merged = builder_finish(&builder, graph->title, n, names);
    merged->origin = origin;
    free(names);
    return merged;
}

/* The user's coloring on the merged graph, where it may be improper; or NULL. */
static struct coloring *merge_start(const struct fixed_colors *fixing, const struct task *task,
                                    int n)
{
    if (!task->start || task->start->k != 1)
        return NULL;
    struct coloring *start = coloring_create(n, 1);
    for (int v = 0; v < task->graph->n; v++)
        start->color[fixing->place[v]] = task->start->color[v];
    return start;
}

static enum status run_merged(struct preprocess_request request, struct fixed_colors *fixing)
{
    struct task task = *request.task;
    if (!graph_size_allowed(task.graph->n, 0.5 * fixing->count * fixing->count, request.error))
        return STATUS_FAILED;
    struct graph *merged = merge(fixing, task.graph);
    if (merged->n < task.graph->n)
        monitor_note(request.monitor, "Vertices with the same fixed color act as one, leaving %s.",
                     as_count(merged->n, "vertex", "vertices").text);
    task.start = merge_start(fixing, &task, merged->n);
    task.graph = merged;
    task.fixed = NULL;
    request.task = &task;
    request.representatives = fixing->count;
    enum status status = run_with_steps(&request);
    coloring_free(task.start);
    graph_release(merged);
    return status;
}

/* A greedy extension sets H, unless the user did. Without one, any number of classes may do. */
static enum status run_with_rows(const struct preprocess_request *request,
                                 const struct fixed_colors *fixing, bool renamed)
{
    const struct task *task = request->task;
    int *order = order_by_degree(task->graph), limit = color_limit(task);
    struct coloring *greedy =
        problem_greedy(task->graph, task->problem, order, fixing->fixed, &request->monitor->pulse);
    int colors = greedy ? coloring_count(greedy) : task->graph->n;
    if (!renamed && coloring_largest(task->fixed) > colors)
        colors = coloring_largest(task->fixed);
    struct search search = plain_search(request, limit ? limit : colors);
    if (renamed)
        search.fixed = fixing->fixed;
    if (renamed && greedy && colors <= search.instance.colors)
        report_coloring(request, greedy, "greedy heuristic", true);
    enum status status = greedy || monitor_alive(request->monitor)
                             ? request->run(&search, request->error)
                             : STATUS_STOPPED;
    coloring_free(greedy);
    free(order);
    return status;
}

/* The colors keep their numbers. With `fixing` the model's classes have none, and get them after.
 */
static enum status run_without_renaming(const struct preprocess_request *request,
                                        struct fixed_colors *fixing)
{
    const struct task *task = request->task;
    int colors = color_limit(task);
    if (!colors)
        colors = problem_enough_to_extend(task->graph, task->problem, task->fixed,
                                          &request->monitor->pulse);
    if (!colors)
        return STATUS_STOPPED;
    struct search search = plain_search(request, colors);
    if (fixing) {
        search.fixed = fixing->fixed;
        search.monitor = &fixing->relay.monitor;
    }
    return request->run(&search, request->error);
}

static bool has_nameless_classes(const struct preprocess_request *request)
{
    const struct formulation *formulation = task_method(request->task).formulation;
    return request->purpose != PREPROCESS_TO_GUESS && formulation &&
           formulation->classes->kind == CLASS_IS_VERTEX;
}

static enum status run_renamed(struct preprocess_request request, struct fixed_colors *fixing)
{
    const struct task *task = request.task;
    request.monitor = &fixing->relay.monitor;
    if (problem_has(task->problem, TRAIT_ANY_PROPER))
        return run_merged(request, fixing);

    struct method method = task_method(task);
    bool has_rows = method.formulation && !color_order_objection(task);
    if (!has_rows && request.purpose == PREPROCESS_TO_SOLVE) {
        monitor_note(request.monitor,
                     "As it stands, %s cannot fix colors, so a SAT solver looks "
                     "for the extension.",
                     method.id);
        request.run = extension_solve;
    }
    return run_with_rows(&request, fixing, true);
}

/* A model that is inspected, or that the user has changed, gets the colors as they were typed. */
static bool takes_rows_as_typed(const struct preprocess_request *request)
{
    const struct formulation *formulation = task_method(request->task).formulation;
    return request->purpose != PREPROCESS_TO_GUESS && takes_colors(request->task) &&
           !(formulation && formulation->clique_first) &&
           (request->purpose == PREPROCESS_TO_INSPECT || !is_sound(request->task));
}

/* The first place in the fixed colors that the problem refuses, given those before it. -1 if there
 * is none, or the pulse stopped. */
static int first_refused(const struct task *task, struct pulse *pulse)
{
    const struct coloring *fixed = task->fixed;
    struct coloring *so_far = coloring_create(fixed->n, fixed->k);
    int refused = -1;
    long work = 0;
    for (int at = 0; refused < 0 && at < fixed->n * fixed->k; at++) {
        int v = at / fixed->k, color = fixed->color[at];
        if (!color || coloring_has(so_far, v, color))
            continue;
        work += (long)graph_degree(task->graph, v) * fixed->k;
        if (!pulse_after(pulse, &work, WORK_PER_PULSE))
            break;
        if (task->problem.type->may_take(task->graph, task->problem, so_far, v, color))
            coloring_give(so_far, v, color);
        else
            refused = at;
    }
    coloring_free(so_far);
    return refused;
}

static void note_refusal(const struct preprocess_request *request, int refused)
{
    const struct task *task = request->task;
    char **labels = task->graph->labels;
    struct verdict verdict = coloring_check(task->graph, task->problem, task->fixed);
    if (verdict_forbidden_conflicts(&verdict))
        monitor_note(request->monitor, "The fixed colors are in conflict on the edge %s-%s.",
                     labels[verdict.conflicts[0].u], labels[verdict.conflicts[0].v]);
    else
        monitor_note(request->monitor, "Vertex %s may not have its fixed color %d.",
                     labels[refused / task->fixed->k], task->fixed->color[refused]);
    verdict_free(&verdict);
}

/* Says why, if no method could extend them. */
static bool is_infeasible(const struct preprocess_request *request)
{
    const struct task *task = request->task;
    int refused = first_refused(task, &request->monitor->pulse);
    int limit = color_limit(task), largest = coloring_largest(task->fixed);
    bool beyond = limit && largest > limit && request->purpose != PREPROCESS_TO_GUESS;
    if (refused >= 0)
        note_refusal(request, refused);
    else if (beyond)
        monitor_note(request->monitor, "Color %d is fixed, but H is %d.", largest, limit);
    return refused >= 0 || beyond;
}

enum status run_with_fixed_colors(const struct preprocess_request *request)
{
    const struct task *task = request->task;
    if (is_infeasible(request))
        return STATUS_INFEASIBLE;
    if (!monitor_alive(request->monitor))
        return STATUS_STOPPED;
    bool standard = problem_has(task->problem, BY_COLOR_COUNT | TRAIT_STANDARD_RULES);
    if (!standard && !has_nameless_classes(request))
        return run_without_renaming(request, NULL);
    struct fixed_colors fixing = {.relay = {.lift = lift, .keeps_value = !standard}};
    relay_start(&fixing.relay, request->monitor);
    rename_fixed(&fixing, task->fixed, task->graph->n * task->problem.k + task->settings.colors);

    enum status status = !standard                      ? run_without_renaming(request, &fixing)
                         : takes_rows_as_typed(request) ? run_with_rows(request, &fixing, false)
                                                        : run_renamed(*request, &fixing);
    coloring_free(fixing.fixed);
    free(fixing.names);
    free(fixing.place);
    return status;
}
