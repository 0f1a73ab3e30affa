#include "methods/preprocess/pipeline.h"

#include "base/memory.h"
#include "engines/descent.h"
#include "engines/kernel.h"
#include "engines/narrate.h"
#include "methods/preprocess/precolor.h"
#include "methods/preprocess/whole.h"
#include "problems/check.h"
#include "problems/partial.h"

#include <assert.h>

/* Deletions beyond these get no step of their own. */
enum { NARRATED_REMOVALS = 40 };

/* The effort of a warm start: a few milliseconds on a small graph, 0.1 s at most. */
enum { WARM_MOVES_PER_VERTEX = 400, WARM_WORK = 60000000 };

struct pipeline {
    const struct preprocess_request *request;
    struct kernel kernel;
    struct kernel_search parts;
    int lower;          /* proven before any search, or 0 */
    int limit;          /* color_limit() */
    const char *source; /* who found the kernel's best coloring */
};

/* Reports the best coloring if it fits in H, and returns its number of colors. A `provisional` one
 * is not known to the search. */
static int report_best(struct pipeline *pipeline, bool provisional)
{
    const struct coloring *best = kernel_best(&pipeline->kernel);
    int count = coloring_count(best);
    if (!pipeline->limit || count <= pipeline->limit)
        report_coloring(pipeline->request, best, pipeline->source, provisional);
    return count;
}

/* The whole graph: deletions and the lower bound. */

static int removal_count(const struct pipeline *pipeline)
{
    return pipeline->kernel.reduction.graph->n - pipeline->kernel.reduction.left;
}

static void tell_removals(const struct pipeline *pipeline, int first)
{
    const struct reduction *reduction = &pipeline->kernel.reduction;
    const struct graph *graph = reduction->graph;
    struct monitor *monitor = pipeline->request->monitor;
    for (int at = first; at < MIN_OF(removal_count(pipeline), NARRATED_REMOVALS); at++) {
        int pair[] = {reduction->removals[at].vertex, reduction->removals[at].model};
        bool dominated = pair[1] != REMOVED_FOR_DEGREE;
        struct text sentence = {0};
        text_add(&sentence, "Delete vertex %s: ", graph->labels[pair[0]]);
        if (dominated)
            text_add(&sentence,
                     "%s is adjacent to all the neighbors that it has left, so it can "
                     "copy that vertex afterwards.",
                     graph->labels[pair[1]]);
        else
            text_add(&sentence,
                     "it has fewer than %d neighbors left, so one of the first %d "
                     "colors will be free for it.",
                     pipeline->lower, pipeline->lower);
        struct focus focus = {.vertices = pair, .vertex_count = 1 + dominated};
        if (!narrate(monitor, graph, focus, &sentence))
            return;
    }
}

static void delete_vertices(struct pipeline *pipeline, int degree_below)
{
    const struct preprocess_request *request = pipeline->request;
    struct kernel_rules rules = {.dominated = step_runs(request, "dominated"),
                                 .degree_below = degree_below};
    int first = removal_count(pipeline);
    kernel_reduce(&pipeline->kernel, rules, &request->monitor->pulse);
    tell_removals(pipeline, first);
}

static void note_removals(const struct pipeline *pipeline, const char *step, int count)
{
    if (step_runs(pipeline->request, step))
        monitor_note(pipeline->request->monitor, "%s: removed %s of %s.", step,
                     count ? as_grouped(count).text : "none",
                     as_count(pipeline->kernel.reduction.graph->n, "vertex", "vertices").text);
}

/* The bound of a relaxation is its own LP value, so there ours is used but not reported. */
static void raise_lower(struct pipeline *pipeline, int lower, const char *source)
{
    pipeline->lower = lower;
    if (pipeline->request->purpose == PREPROCESS_TO_SOLVE)
        monitor_bound(pipeline->request->monitor, lower, source);
}

static void bound_by_clique(struct pipeline *pipeline)
{
    const struct preprocess_request *request = pipeline->request;
    int *left = NEW(int, pipeline->kernel.reduction.left),
        *clique = NEW(int, pipeline->kernel.reduction.left);
    struct graph *rest = reduction_rest(&pipeline->kernel.reduction, left);
    int size = large_clique(request, rest, clique);
    if (size < request->representatives)
        for (size = 0; size < request->representatives; size++)
            clique[size] = size;
    raise_lower(pipeline, problem_clique_bound(request->task->problem, size), "clique");

    /* With the clique kept, what is left to inspect has the optimum of the whole graph. */
    for (int at = 0; request->purpose == PREPROCESS_TO_INSPECT && at < size; at++)
        bitset_add(pipeline->kernel.reduction.kept, left[clique[at]]);

    struct text sentence = {0};
    text_add(&sentence, "The clique of ");
    text_add_vertices(&sentence, rest, clique, size);
    text_add(&sentence, " needs at least %s: a lower bound.",
             as_count(pipeline->lower, "color", "colors").text);
    narrate(request->monitor, rest, (struct focus){.vertices = clique, .vertex_count = size},
            &sentence);
    graph_release(rest);
    free(left);
    free(clique);
}

static void bound_by_problem(struct pipeline *pipeline)
{
    const struct graph *graph = pipeline->kernel.reduction.graph;
    struct problem problem = pipeline->request->task->problem;
    struct text sentence = {0};
    struct quick_bound bound = problem.type->bound(graph, problem, &sentence);
    if (bound.value > pipeline->lower) {
        raise_lower(pipeline, bound.value, bound.source);
        struct focus focus = {.vertices = &bound.vertex, .vertex_count = bound.vertex >= 0};
        narrate(pipeline->request->monitor, graph, focus, &sentence);
    }
    text_free(&sentence);
}

static bool needs_bound(const struct preprocess_request *request)
{
    return step_runs(request, "precolor") || step_runs(request, "best-clique") ||
           step_runs(request, "shortcut") || step_runs(request, "low-degree") ||
           (request->representatives && request->purpose == PREPROCESS_TO_SOLVE);
}

static void reduce(struct pipeline *pipeline)
{
    const struct preprocess_request *request = pipeline->request;
    struct reduction *reduction = &pipeline->kernel.reduction;
    for (int v = 0; v < request->representatives; v++)
        bitset_add(reduction->kept, v);
    delete_vertices(pipeline, 0);
    if (needs_bound(request)) {
        bound_by_clique(pipeline);
        if (request->task->problem.type->bound)
            bound_by_problem(pipeline);
    }
    if (step_runs(request, "low-degree") && monitor_alive(request->monitor))
        delete_vertices(pipeline, pipeline->lower);

    int low = 0;
    for (int at = 0; at < removal_count(pipeline); at++)
        low += reduction->removals[at].model == REMOVED_FOR_DEGREE;
    note_removals(pipeline, "dominated", removal_count(pipeline) - low);
    note_removals(pipeline, "low-degree", low);
}

/* What is left, whole or by components: warm starts, the shortcut, and the searches. */

static void warm_up(struct pipeline *pipeline, struct kernel_part *part, const struct graph *graph)
{
    const struct task *task = pipeline->request->task;
    int lower = problem_quick_bound(graph, task->problem);
    struct descent descent = {
        .graph = graph,
        .problem = task->problem,
        .lower = MAX_OF(lower, pipeline->lower),
        .steps = MIN_OF((long)WARM_MOVES_PER_VERTEX * graph->n, task->settings.tabu_steps),
        .work = 1 + (long)WARM_WORK * graph->n / pipeline->kernel.reduction.left,
        .seed = task->settings.seed,
        .monitor = pipeline->request->monitor,
    };
    struct coloring *own = kernel_restrict(part, pipeline->kernel.best);
    descend(&descent, &own);
    if (kernel_offer(&pipeline->kernel, part, own))
        pipeline->source = "tabu heuristic";
}

/* Gives each part the best coloring that the heuristics which are on can find. */
static void color_parts(struct pipeline *pipeline)
{
    struct kernel *kernel = &pipeline->kernel;
    const struct task *task = pipeline->request->task;
    bool warm = step_runs(pipeline->request, "warm-start");
    bool given = warm && coloring_is_valid(task->graph, task->problem, task->start);
    if (given && coloring_count(task->start) <= coloring_count(pipeline->kernel.best))
        pipeline->source = "your coloring";
    for (struct kernel_part *part = kernel->parts; part < kernel->parts + kernel->count; part++) {
        kernel_offer(kernel, part, kernel_restrict(part, pipeline->kernel.best));
        if (given)
            kernel_offer(kernel, part, kernel_restrict(part, task->start));
        bool whole = part->size == task->graph->n;
        if (part->colors <= MAX_OF(pipeline->lower, task->problem.k) || (whole && !warm) ||
            !monitor_alive(pipeline->request->monitor))
            continue;
        struct graph *graph = kernel_graph(kernel, part);
        struct pulse *pulse = &pipeline->request->monitor->pulse;
        struct coloring *quick = whole ? NULL : problem_quick_coloring(graph, task->problem, pulse);
        if (quick)
            kernel_offer(kernel, part, quick);
        if (warm)
            warm_up(pipeline, part, graph);
        graph_release(graph);
    }
}

static void report_warm_start(const struct pipeline *pipeline, int upper)
{
    struct monitor *monitor = pipeline->request->monitor;
    struct phrase colors = as_count(upper, "color", "colors");
    if (pipeline->limit && upper > pipeline->limit) {
        monitor_note(monitor, "warm-start: none, as the best coloring found has %s and H is %d.",
                     colors.text, pipeline->limit);
        return;
    }
    monitor_note(monitor, "warm-start: %s (%s).", colors.text, pipeline->source);
    monitor_step(monitor, &(struct focus){.partial = pipeline->kernel.best}, NULL,
                 "Start from a coloring with %s: the search only has to beat it.", colors.text);
}

/* Reorders the part so that the clique is 0, 1, ... */
static void put_first(struct kernel_part *part, int *clique, int size)
{
    int *old = memory_copy(part->vertices, part->size, sizeof *old), count = 0;
    for (; count < size; count++) {
        part->vertices[count] = old[clique[count]];
        old[clique[count]] = -1;
        clique[count] = count;
    }
    for (int v = 0; v < part->size; v++)
        if (old[v] >= 0)
            part->vertices[count++] = old[v];
    free(old);
}

static enum status search_part(struct kernel_search *parts, struct kernel_part *part)
{
    struct pipeline *pipeline = OWNER_OF(parts, struct pipeline, parts);
    const struct preprocess_request *request = pipeline->request;
    const struct kernel *kernel = &pipeline->kernel;
    if (kernel->count > 1 &&
        !monitor_step(request->monitor, NULL, NULL, "Solve component %d of %d on its own: %s.",
                      parts->searches, kernel->count,
                      as_count(part->size, "vertex", "vertices").text))
        return STATUS_STOPPED;

    const struct formulation *formulation = task_method(request->task).formulation;
    int colors = pipeline->limit ? pipeline->limit : MAX_OF(part->colors, parts->relay.lower);
    struct search search = plain_search(request, colors);
    struct instance *instance = &search.instance;
    int *clique = NEW(int, part->size),
        representatives = part->vertices[0] == 0 ? request->representatives : 0;

    instance->graph = kernel_graph(kernel, part);
    instance->lower = parts->relay.lower;
    instance->clique = clique;
    instance->clique_size = choose_clique(request, instance, representatives, clique);
    if (instance->clique_size && formulation && formulation->clique_first) {
        put_first(part, clique, instance->clique_size);
        graph_release(instance->graph);
        instance->graph = kernel_graph(kernel, part);
    }
    struct coloring *start = NULL;
    bool finds_it_anyway = task_method(request->task).abilities & ABILITY_PORTFOLIO;
    if ((step_runs(request, "warm-start") || finds_it_anyway) && part->colors <= colors)
        search.start = start = kernel_restrict(part, kernel->best);
    if (instance->graph != request->task->graph)
        search.monitor = &parts->relay.monitor;

    enum status status = request->run(&search, request->error);
    graph_release(instance->graph);
    coloring_free(start);
    free(clique);
    return status;
}

static enum status search_parts(struct pipeline *pipeline)
{
    struct kernel *kernel = &pipeline->kernel;
    struct kernel_search *parts = &pipeline->parts;
    struct monitor *monitor = pipeline->request->monitor;
    *parts = (struct kernel_search){.kernel = kernel,
                                    .solve = search_part,
                                    .proof = "a solved component",
                                    .limit = pipeline->limit};
    kernel_search_start(parts, pipeline->lower, monitor);
    if (kernel->count == 1)
        return kernel_search_part(parts, kernel->parts);

    enum status status = kernel_search_all(parts);
    if (status != STATUS_OPTIMAL)
        return status;
    assert(parts->searches <= kernel->count);
    if (parts->searches < kernel->count)
        monitor_note(monitor, "components: no search for %s, colored within the bound of %d.",
                     as_grouped(kernel->count - parts->searches).text, parts->relay.lower);
    report_best(pipeline, false);
    return STATUS_OPTIMAL;
}

static enum status finish_without_search(struct pipeline *pipeline, const char *note)
{
    int upper = report_best(pipeline, false);
    monitor_note(pipeline->request->monitor, "%s", note);
    monitor_step(pipeline->request->monitor, &(struct focus){.partial = pipeline->kernel.best},
                 NULL, "A coloring with %s is known and none has fewer, so it is optimal.",
                 as_count(upper, "color", "colors").text);
    return STATUS_OPTIMAL;
}

static enum status color_and_search(struct pipeline *pipeline)
{
    struct kernel *kernel = &pipeline->kernel;
    const struct preprocess_request *request = pipeline->request;
    bool solving = request->purpose == PREPROCESS_TO_SOLVE;
    bool warm = solving && step_runs(request, "warm-start");
    if (kernel->count == 0)
        return finish_without_search(pipeline, "No vertex is left, so there is no search.");
    color_parts(pipeline);
    int upper = warm || kernel->parts[0].size < pipeline->kernel.best->n
                    ? report_best(pipeline, !warm)
                    : kernel->parts[0].colors;
    if (warm)
        report_warm_start(pipeline, upper);
    if (!monitor_alive(request->monitor))
        return STATUS_STOPPED;
    if (solving && upper <= pipeline->lower && step_runs(request, "shortcut"))
        return finish_without_search(pipeline, "shortcut: the bounds meet, so there is no search.");
    return search_parts(pipeline);
}

static void split(struct pipeline *pipeline)
{
    const struct preprocess_request *request = pipeline->request;
    struct kernel *kernel = &pipeline->kernel;
    bool splits = request->purpose == PREPROCESS_TO_SOLVE && step_runs(request, "components");
    kernel_split(kernel, splits ? KERNEL_BY_COMPONENT : KERNEL_UNDIVIDED);
    if (splits && kernel->count)
        monitor_note(request->monitor, "components: %s, with %s.", as_grouped(kernel->count).text,
                     as_count(kernel->reduction.left, "vertex", "vertices").text);
}

static enum status reduce_and_run(struct pipeline *pipeline)
{
    const struct preprocess_request *request = pipeline->request;
    report_best(pipeline, true);
    reduce(pipeline);
    if (!monitor_alive(request->monitor))
        return STATUS_STOPPED;
    if (request->purpose == PREPROCESS_TO_SOLVE && pipeline->limit &&
        pipeline->lower > pipeline->limit) {
        monitor_note(request->monitor, "At least %d colors are needed, but H is %d; no search.",
                     pipeline->lower, pipeline->limit);
        return STATUS_INFEASIBLE;
    }
    split(pipeline);
    return color_and_search(pipeline);
}

enum status run_with_steps(const struct preprocess_request *request)
{
    const struct task *task = request->task;
    assert(!task->fixed);
    if (!is_sound(task) || !problem_has(task->problem, BY_COLOR_COUNT) ||
        request->purpose == PREPROCESS_TO_GUESS)
        return run_on_whole_graph(request);

    struct pipeline pipeline = {
        .request = request,
        .kernel = kernel_start(task->graph),
        .limit = color_limit(task),
        .source = task->problem.type->quick_source,
    };
    pipeline.kernel.best =
        problem_quick_coloring(task->graph, task->problem, &request->monitor->pulse);
    enum status status = pipeline.kernel.best ? reduce_and_run(&pipeline) : STATUS_STOPPED;
    kernel_free(&pipeline.kernel);
    return status;
}
