#include "engines/auto/tabled.h"

#include "base/memory.h"
#include "engines/auto/chromatic.h"
#include "engines/auto/vertex.h"
#include "engines/cover/price.h"
#include "engines/dolls.h"
#include "engines/improve.h"
#include "engines/local/annealing.h"
#include "engines/local/weighting.h"
#include "engines/orders.h"
#include "engines/sat/cheapest.h"
#include "engines/tuning.h"
#include "graph/data.h"
#include "graph/order.h"
#include "graph/stable_set.h"

#include <string.h>

/* A worker as the searches on the tables see it. */
struct tabled_worker {
    struct cost_search search;
    struct worker *worker;
};

static int shared_upper(const struct cost_search *search)
{
    return worker_upper(OWNER_OF(search, const struct tabled_worker, search)->worker);
}

static struct tabled_worker tabled_worker(struct worker *worker)
{
    return (struct tabled_worker){.search = {.costs = worker->context,
                                             .monitor = worker->monitor,
                                             .seed = worker->seed,
                                             .upper = shared_upper},
                                  .worker = worker};
}

/* The best solution on the kernel, or all 0 if there is none. The caller frees it. */
static int *best_of_kernel(const struct worker *worker)
{
    const struct costs *costs = worker->context;
    struct coloring *best = worker_best(worker);
    int *color = NEW(int, costs->graph->n);
    costs_restrict(costs, best, color);
    coloring_free(best);
    return color;
}

/* Rounds grow longer, and every other starts from nothing. */
static void search_locally(struct worker *worker)
{
    struct tabled_worker own = tabled_worker(worker);
    const struct graph *graph = own.search.costs->graph;
    struct random random = {.state = worker->seed};
    double work = tuning.local_first_work + tuning.local_work_per_edge * graph->m;
    for (int round = 0; worker_goes_on(worker); round++) {
        int *start = round % 2 ? NEW(int, graph->n) : best_of_kernel(worker);
        if (own.search.costs->color_cost)
            annealing_search(&own.search, start, random_next(&random),
                             (long)fmin(4 * work, 0x1p60));
        weighting_search(&own.search, start, random_next(&random), (long)fmin(work, 0x1p60));
        work *= tuning.weighting_work_growth;
        free(start);
    }
}

static void search_by_sat(struct worker *worker)
{
    struct tabled_worker own = tabled_worker(worker);
    if (own.search.costs->distance)
        narrowest_by_sat(&own.search);
    else
        cheapest_by_cores(&own.search);
}

static void search_by_pricing(struct worker *worker)
{
    struct tabled_worker own = tabled_worker(worker);
    int *start = best_of_kernel(worker);
    cheapest_by_pricing(&own.search, worker->search, start);
    free(start);
}

static void search_by_dolls(struct worker *worker)
{
    struct tabled_worker own = tabled_worker(worker);
    cheapest_by_dolls(&own.search);
}

static void search_by_orders(struct worker *worker)
{
    struct tabled_worker own = tabled_worker(worker);
    narrowest_by_orders(&own.search);
}

/* With one color, the heaviest stable set is the answer. */
static void search_stable_set(struct worker *worker)
{
    struct tabled_worker own = tabled_worker(worker);
    const struct costs *costs = own.search.costs;
    int n = costs->graph->n, *color = NEW(int, n);
    int64_t *weights = NEW(int64_t, n), cost_of_none = costs->offset;
    for (int v = 0; v < n; v++) {
        weights[v] = costs->skip_cost[v];
        cost_of_none += weights[v];
    }
    struct stable_problem problem = {
        .n = n, .matrix = graph_matrix(costs->graph), .weights = weights};
    struct effort effort = {.pulse = worker->pulse};
    uint64_t *set = NEW(uint64_t, costs->graph->words);
    int64_t to_beat = MAX_OF(cost_of_none - cost_search_upper(&own.search), 0);
    int64_t heaviest = stable_set_exact(&problem, to_beat, &effort, set);
    FOR_EACH_BIT (v, set, costs->graph->words)
        color[v] = 1;
    cost_search_report(&own.search, color);
    monitor_counts(worker->monitor, effort.nodes, 0);
    if (!effort.cut_short)
        cost_search_bound(&own.search, cost_of_none - heaviest);
    free(set);
    free(weights);
    free(color);
}

/* Ordinary coloring. */

/* With the classes of a proper coloring in turn, the largest first, the greedy rule needs no more
 * colors than that coloring has. */
static void recolor_greedily(struct worker *worker, const struct coloring *ordinary)
{
    const struct graph *graph = worker->graph;
    int count = coloring_largest(ordinary), *size = NEW(int, count + 1);
    double *keys = NEW(double, graph->n);
    for (int v = 0; v < graph->n; v++)
        size[ordinary->color[v]]++;
    for (int v = 0; v < graph->n; v++)
        keys[v] = size[ordinary->color[v]] * (count + 1.0) + ordinary->color[v];
    int *order = order_by_key(graph, keys);
    struct coloring *own =
        problem_greedy(graph, worker->problem, order, worker->search->fixed, worker->pulse);
    if (own)
        monitor_coloring(worker->monitor, own, NULL);
    coloring_free(own);
    free(order);
    free(size);
}

/* What it costs at least that a proper coloring of all vertices takes this many colors. */
static void take_chromatic_bound(struct worker *worker, double bound, const char *source)
{
    const struct graph *graph = worker->graph;
    struct problem problem = worker->problem;
    int colors = bound_rounded(bound), lightest = INT_MAX, total = 0;
    for (int v = 0; v < graph->n; v++) {
        int weight = problem_reads(problem, WEIGHT_ATTRIBUTE) ? graph_weight(graph, v) : 1;
        lightest = MIN_OF(lightest, weight);
        total += weight;
    }
    if (problem_has(problem, TRAIT_PROPER))
        monitor_bound(worker->monitor, (double)colors * lightest, source);
    else if (colors > problem.colors && problem_has(problem, TRAIT_ALLOWS_CONFLICTS))
        monitor_bound(worker->monitor, colors - problem.colors, source);
    else if (colors > problem.colors)
        monitor_bound(worker->monitor, (double)(colors - problem.colors) * lightest - total,
                      source);
}

static void color_ordinarily(struct worker *worker)
{
    struct chromatic_use use = {
        .run = auto_vertex, .bound = take_chromatic_bound, .coloring = recolor_greedily};
    chromatic_use_run(worker, use, worker->problem.colors);
}

/* Whether only data that the graph lacks would set the problem apart from vertex coloring. */
static bool is_ordinary(const struct graph *graph, struct problem problem)
{
    const char *attribute = problem.type->attribute;
    return problem_has(problem, TRAIT_PROPER) && attribute && !graph_attribute(graph, attribute);
}

/* The exact search beside SAT. */
static struct strategy second_search(const struct costs *costs)
{
    int n = costs->graph->n;
    struct strategy strategy = {.name = "branch-and-price", .run = search_by_pricing};
    bool suits = price_suits(costs);
    if (costs->penalty) {
        strategy = (struct strategy){.name = "Russian doll search", .run = search_by_dolls};
        suits = n <= tuning.dolls_most_vertices;
    } else if (costs->distance) {
        strategy = (struct strategy){.name = "search among orders", .run = search_by_orders};
        suits = !costs->fixed;
    } else if (costs->skip_cost && costs->colors == 1 && !costs->fixed) {
        strategy = (struct strategy){.name = "largest stable set", .run = search_stable_set};
        suits = n <= tuning.sets_most_vertices;
    }
    strategy.context = costs;
    strategy.share = suits;
    return strategy;
}

/* `costs` is NULL if the tables are too large. */
static enum status run_strategies(const struct search *search, const struct costs *costs,
                                  struct error *error)
{
    bool ordinary = is_ordinary(search->instance.graph, search->instance.problem);
    bool spans = costs && costs->distance;
    const struct strategy strategies[] = {
        {.name = "ordinary coloring",
         .run = color_ordinarily,
         .share = ordinary ? tuning.ordinary_share_alone
                  : spans  ? 0
                           : tuning.ordinary_share,
         .patience = ordinary ? 0 : tuning.ordinary_patience},
        {.name = costs ? "local search" : NULL,
         .run = search_locally,
         .context = costs,
         .share = 1,
         .patience = tuning.weighting_patience,
         .repeatable = costs && (long)costs->graph->n * costs->colors <= tuning.copied_most_cells},
        {.name = spans ? "SAT" : "MaxSAT", .run = search_by_sat, .context = costs, .share = 1},
        costs ? second_search(costs) : (struct strategy){0},
        {0},
    };
    if (!costs)
        monitor_note(search->monitor, "The vertices and colors are too many for auto's tables, so "
                                      "it only tries ordinary colorings.");
    enum status status = portfolio_run(search, strategies, error);
    if (status == STATUS_LIMIT)
        error_format(error, "size limit");
    return status;
}

enum status auto_tabled(const struct search *search, struct error *error)
{
    const struct graph *graph = search->instance.graph;
    struct problem problem = search->instance.problem;
    struct monitor *monitor = search->monitor;
    struct quick_bound bound = problem.type->bound(graph, problem, NULL);
    struct search narrowed = *search;
    narrowed.instance.lower = problem.type->sense == SENSE_MAXIMIZE ? -bound.value : bound.value;
    monitor_bound(monitor, narrowed.instance.lower, bound.source);

    long work = tuning.weighting_first_work_per_edge * (long)MIN_OF(graph->n + graph->m, 2000);
    struct coloring *best = improve_locally(search, work, "local search");
    narrowed.start = best;
    int upper = best ? (int)problem_cost(graph, problem, best) : INT_MAX;
    enum status status = STATUS_OPTIMAL;
    if (narrowed.instance.lower < upper) {
        struct costs *costs = costs_create(search, narrowed.instance.lower, upper);
        status = !monitor_alive(monitor)         ? STATUS_STOPPED
                 : costs && costs->graph->n == 0 ? STATUS_OPTIMAL /* the greedy rule was enough */
                                                 : run_strategies(&narrowed, costs, error);
        costs_free(costs);
    }
    coloring_free(best);
    return status;
}
