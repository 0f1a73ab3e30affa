/* `auto` for vertex coloring: quick bounds, reductions, and then always the component that has the
 * most colors, since only it can improve the whole. */
#include "engines/auto/vertex.h"

#include "base/forest.h"
#include "base/memory.h"
#include "engines/auto/formula.h"
#include "engines/cover/cover.h"
#include "engines/cover/orbits.h"
#include "engines/cover/weights.h"
#include "engines/engines.h"
#include "engines/kernel.h"
#include "engines/local/duet.h"
#include "engines/local/extraction.h"
#include "engines/local/partial.h"
#include "engines/local/tabu.h"
#include "engines/tuning.h"
#include "graph/clique.h"
#include "graph/edit.h"
#include "graph/mycielski.h"
#include "problems/table.h"
#include "search/column_generation.h"

#include <assert.h>

/* The graph as far as it matters for a number of colors, with the best coloring to start from. */
struct subproblem {
    int colors;
    struct kernel kernel;
    struct graph *graph; /* may be empty */
    struct coloring *start;
};

static struct subproblem subproblem_create(struct worker *worker, int colors)
{
    struct kernel kernel = kernel_for_colors(worker->graph, colors, worker->pulse);
    kernel.normalizes = true;
    kernel_split(&kernel, KERNEL_UNDIVIDED);
    return (struct subproblem){
        .colors = colors, .kernel = kernel, .graph = kernel_graph(&kernel, kernel.parts)};
}

static void subproblem_free(struct subproblem *target)
{
    kernel_free(&target->kernel);
    graph_release(target->graph);
    coloring_free(target->start);
}

/* Takes a coloring of its graph over, and returns false if that is NULL. */
static bool report(struct worker *worker, const struct subproblem *target, struct coloring *found)
{
    if (!found)
        return false;
    assert(coloring_count(found) <= target->colors);
    struct coloring *whole = kernel_lift(&target->kernel, target->kernel.parts, found);
    monitor_coloring(worker->monitor, whole, NULL);
    coloring_free(whole);
    coloring_free(found);
    return true;
}

/* Local search, for better colorings. */

/* False if the tables would be too large. */
static bool retarget(struct worker *worker, struct subproblem *target, int colors)
{
    worker_set_target(worker, colors);
    if (!target->graph || target->colors != colors) {
        subproblem_free(target);
        *target = subproblem_create(worker, colors);
    }
    struct coloring *best = worker_best(worker);
    coloring_free(target->start);
    target->start = kernel_restrict(target->kernel.parts, best);
    coloring_free(best);
    return tabu_fits(target->graph, colors);
}

static int one_fewer(const struct worker *worker)
{
    return MAX_OF(worker_upper(worker) - 1, worker_lower(worker));
}

/* The styles take turns, each for longer than the one before. One that succeeds goes on, and after
 * another worker's success it all starts over. */
static void search_by_weights(struct worker *worker,
                              int (*choose_colors)(const struct worker *worker),
                              enum partial_style first)
{
    struct random random = {.state = worker->seed};
    struct subproblem target = {0};
    double first_work = tuning.local_first_work + tuning.local_work_per_edge * worker->graph->m;
    for (int failures = 0;
         worker_goes_on(worker) && retarget(worker, &target, choose_colors(worker));) {
        struct partial_plan plan = {
            .colors = target.colors,
            .style = (first + failures + worker->copy) % PARTIAL_STYLES,
            .work = (long)fmin(first_work * pow(tuning.local_work_growth, failures), 0x1p60),
            .seed = random_next(&random),
        };
        struct coloring *found = partial_search(target.graph, target.start, plan, worker->pulse);
        if (!report(worker, &target, found))
            failures = pulse_alive(worker->pulse) ? failures + 1 : 0;
    }
    subproblem_free(&target);
}

static void local_search_below_best(struct worker *worker)
{
    search_by_weights(worker, one_fewer, PARTIAL_EAGER);
}

/* A hidden coloring is often easier to find than one with a few more colors. */
static void local_search_at_bound(struct worker *worker)
{
    search_by_weights(worker, worker_lower, PARTIAL_QUEUE);
}

static void evolve_below_best(struct worker *worker)
{
    struct random random = {.state = worker->seed};
    struct subproblem target = {0};
    while (worker_goes_on(worker) && retarget(worker, &target, one_fewer(worker))) {
        struct coloring *found = NULL;
        if (target.graph->n == 0) {
            found = coloring_create(0, 1);
        } else {
            uint64_t seed = random_next(&random);
            found = duet_search(target.graph, target.colors, target.start, seed, worker->pulse);
        }
        report(worker, &target, found);
    }
    subproblem_free(&target);
}

/* K colors are needed if K - 1 largest stable sets have fewer than n vertices. */
void solve_by_extraction(struct worker *worker)
{
    const struct graph *graph = worker->graph;
    struct extraction_plan plan = {.size = extraction_probe(graph, PROBE_STABLE_SET,
                                                            tuning.extraction_moves, worker->seed,
                                                            worker->pulse),
                                   .moves = tuning.extraction_moves,
                                   .colors = one_fewer(worker),
                                   .seed = worker->seed};
    struct coloring *found = extraction_color(graph, plan, worker->pulse);
    if (found)
        monitor_coloring(worker->monitor, found, NULL);
    coloring_free(found);

    int colors = worker_upper(worker);
    if (colors < 2 || plan.size * (colors - 1) >= graph->n || !worker_goes_on(worker))
        return;
    worker_set_share(worker, tuning.extraction_share_proving);
    worker_set_target(worker, colors - 1);
    struct graph *complement = graph_complement(graph);
    if (clique_none_above(complement, (graph->n - 1) / (colors - 1), worker->pulse))
        monitor_bound(worker->monitor, colors, "largest stable set");
    graph_release(complement);
}

static void color_by_orbits(struct worker *worker)
{
    for (int colors = 0; worker_goes_on(worker) && colors < worker_lower(worker);) {
        colors = worker_lower(worker);
        worker_set_target(worker, colors);
        struct coloring *found = orbits_color(worker->graph, colors, worker->seed, worker->pulse);
        if (found)
            monitor_coloring(worker->monitor, found, NULL);
        coloring_free(found);
    }
}

/* Lower bounds by subgraphs, by SAT and by plain search. */

static void bound_by_mycielski(struct worker *worker)
{
    struct mycielskian mycielskian =
        mycielskian_find(worker->graph, tuning.mycielski_tries, worker->seed, worker->pulse);
    monitor_bound(worker->monitor, mycielskian_bound(&mycielskian),
                  mycielskian.step_count ? "Mycielski subgraph" : "clique");
    mycielskian_free(&mycielskian);
}

/* The exact search tells its result only at its end, so it runs with growing effort. Tabu search
 * often finds at once the clique that it would reach last. */
static void bound_by_subgraphs(struct worker *worker)
{
    const struct graph *graph = worker->graph;
    struct random random = {.state = worker->seed};
    int *clique = NEW(int, graph->n);
    bool proved = false;
    double share = 1;
    for (long effort = tuning.clique_first_nodes; !proved && worker_goes_on(worker);
         effort *= tuning.clique_node_growth) {
        int size = clique_maximum(graph, effort, worker->pulse, clique, &proved);
        monitor_bound(worker->monitor, size, "clique");
        if (!proved && graph_fits_matrix(graph))
            monitor_bound(worker->monitor,
                          extraction_probe(graph, PROBE_CLIQUE, tuning.clique_moves,
                                           random_next(&random), worker->pulse),
                          "clique");
        if (effort == tuning.clique_first_nodes)
            bound_by_mycielski(worker);
        share *= tuning.clique_share_decay;
        worker_set_share(worker, share);
    }
    free(clique);
}

/* Restarts with another clique and the other encoding, for longer each time. False if the formula
 * is too large. */
static bool decide_by_sat(struct worker *worker, const struct subproblem *target, long *nodes)
{
    int colors = target->colors;
    struct coloring *coloring = target->graph->n ? NULL : coloring_create(0, 1);
    enum answer answer = coloring ? ANSWER_YES : ANSWER_UNKNOWN;
    for (int attempt = 0; answer == ANSWER_UNKNOWN && pulse_alive(worker->pulse); attempt++) {
        enum sat_encoding kind =
            (attempt / 2 + attempt + worker->copy) % 2 ? ENCODING_ORDER : ENCODING_ASSIGNMENT;
        struct formula *formula =
            formula_create(target->graph, colors, kind, attempt, worker->seed, worker->pulse);
        if (!formula)
            return false;
        worker_set_share(worker, formula->cnf.clauses > tuning.sat_large_clauses
                                     ? tuning.sat_share_large
                                     : tuning.sat_share_small);
        long budget = formula_budget(formula, attempt), left = budget;
        answer = formula_solve(formula, (struct cadical_options){.seed = worker->copy}, &left,
                               worker->pulse, &coloring);
        formula_free(formula);
        *nodes += budget - left;
        monitor_counts(worker->monitor, *nodes, 0);
    }
    report(worker, target, coloring);
    if (answer == ANSWER_NO)
        monitor_bound(worker->monitor, colors + 1, NULL);
    return true;
}

void solve_by_sat(struct worker *worker)
{
    long nodes = 0;
    for (bool fits = true; fits && worker_goes_on(worker);) {
        int colors = worker_lower(worker);
        worker_set_target(worker, colors);
        struct subproblem target = subproblem_create(worker, colors);
        fits = decide_by_sat(worker, &target, &nodes);
        subproblem_free(&target);
    }
}

/* Runs an exact search against the best coloring, anew whenever that improves. */
static void run_exact(struct worker *worker, search_function *solve)
{
    enum status status = STATUS_STOPPED;
    while (status == STATUS_STOPPED && worker_goes_on(worker)) {
        struct coloring *best = worker_best(worker);
        struct search search = *worker->search;
        search.start = best;
        search.tuned = true;
        search.instance.lower = worker_lower(worker);
        search.instance.colors = coloring_largest(best);
        worker_set_target(worker, search.instance.colors - 1);
        status = solve(&search, &(struct error){0});
        coloring_free(best);
    }
    if (status == STATUS_OPTIMAL)
        monitor_bound(worker->monitor, worker_upper(worker), NULL);
}

void solve_by_dsatur(struct worker *worker)
{
    run_exact(worker, dsatur_solve);
}

/* What is found on a subgraph is no news about the graph, so only the pulse is passed on. */
struct core_monitor {
    struct monitor monitor;
    struct worker *worker;
};

static bool core_alive(struct pulse *pulse)
{
    return pulse_alive(OWNER_OF(pulse, struct core_monitor, monitor.pulse)->worker->pulse);
}

static double core_seconds(struct monitor *monitor)
{
    return monitor_seconds(OWNER_OF(monitor, struct core_monitor, monitor)->worker->monitor);
}

static void core_emit(struct monitor *monitor, struct event *event)
{
    (void)monitor;
    if (event->kind == EVENT_NODE)
        event->node = 1;
}

/* Local search sorts out the cores that are easy to color. */
static bool core_needs_more(struct worker *worker, const struct graph *core, int colors)
{
    struct coloring *quick = problem_quick_coloring(core, VERTEX_PROBLEM, NULL);
    struct partial_plan plan = {.colors = colors,
                                .style = PARTIAL_EAGER,
                                .work = tuning.core_local_work,
                                .seed = worker->seed};
    struct coloring *found = partial_search(core, quick, plan, worker->pulse);
    bool colored = found != NULL;
    coloring_free(found);
    coloring_free(quick);
    if (colored || !pulse_alive(worker->pulse))
        return false;
    struct core_monitor quiet = {
        .monitor = {.pulse = {.alive = core_alive}, .emit = core_emit, .seconds = core_seconds},
        .worker = worker};
    struct search search = *worker->search;
    search.instance = (struct instance){
        .graph = core, .problem = VERTEX_PROBLEM, .colors = colors, .lower = colors};
    search.start = NULL;
    search.tuned = true;
    search.monitor = &quiet.monitor;
    return dsatur_solve(&search, &(struct error){0}) == STATUS_INFEASIBLE;
}

/* A core is what is left when vertices of least degree have gone, one by one. The smallest that
 * needs more colors has the shortest proof. */
void bound_by_cores(struct worker *worker)
{
    int *order = smallest_last_order(worker->graph);
    int most = MIN_OF(worker->graph->n, tuning.core_most_vertices);
    for (int size = worker_lower(worker) + 1; size <= most && worker_goes_on(worker);) {
        int colors = worker_lower(worker);
        worker_set_target(worker, colors);
        struct graph *core = graph_induced(worker->graph, order, size);
        if (size > colors && core_needs_more(worker, core, colors))
            monitor_bound(worker->monitor, colors + 1, NULL);
        else
            size += tuning.core_step;
        graph_release(core);
    }
    free(order);
}

/* The search among stable sets: it weighs the vertices for a bound, lists the few stable sets that
 * a coloring at that bound could use, and searches among them. Where they are too many, it falls
 * back on branch-and-price. */

/* Settles the lower bound one way or the other, unless another worker does. False if the sets are
 * too many. */
static bool decide_by_cover(struct worker *worker, const struct fractional_bound *bound,
                            bool with_lp, long *nodes)
{
    int colors = worker_lower(worker);
    if (with_lp && !weights_lp_fits(worker->graph, colors))
        return false;
    worker_set_target(worker, colors);
    struct pool pool;
    if (!pool_enumerate(worker->graph, bound->weights,
                        bound->total - (colors - 1) * bound->heaviest, tuning.sets_most,
                        worker->pulse, &pool))
        return !pulse_alive(worker->pulse);
    bool is_close = bound->total > (colors - 1) * bound->heaviest;
    worker_set_share(worker, is_close && pool.count <= tuning.sets_few
                                 ? tuning.sets_share_promising
                                 : tuning.sets_share_doubtful);
    struct cover_question question = {.pool = &pool,
                                      .colors = colors,
                                      .weights = with_lp ? NULL : bound->weights,
                                      .pulse = worker->pulse};
    struct coloring *coloring = NULL;
    enum answer answer = cover_search(&question, &coloring);
    *nodes += question.nodes;
    monitor_counts(worker->monitor, *nodes, 0);
    if (answer == ANSWER_YES)
        monitor_coloring(worker->monitor, coloring, NULL);
    if (answer == ANSWER_NO)
        monitor_bound(worker->monitor, colors + 1, NULL);
    coloring_free(coloring);
    pool_free(&pool);
    return true;
}

static bool weigh_best(struct worker *worker, struct fractional_bound *bound)
{
    struct coloring *best = worker_best(worker);
    struct search search = *worker->search;
    search.start = best;
    search.tuned = true;
    bool finished = worker_goes_on(worker) && weights_best(&search, bound);
    monitor_bound(worker->monitor, weights_bound(bound), "fractional bound");
    coloring_free(best);
    return finished;
}

void solve_by_stable_sets(struct worker *worker)
{
    struct fractional_bound bound = {0};
    long nodes = 0;
    if (weights_equal(worker->graph, worker->pulse, &bound)) {
        monitor_bound(worker->monitor, weights_bound(&bound), "largest stable set");

        /* Every class must be a largest stable set: an exact cover, where an LP only slows down. */
        if (bound.total == worker_lower(worker) * bound.heaviest)
            decide_by_cover(worker, &bound, false, &nodes);
        else if (weights_bound(&bound) < worker_lower(worker) &&
                 bound.heaviest > tuning.sets_few_members)
            worker_set_share(worker, tuning.sets_share_doubtful);
    }
    if (weigh_best(worker, &bound)) {
        while (worker_goes_on(worker) && decide_by_cover(worker, &bound, true, &nodes))
            continue;
        worker_set_share(worker, tuning.sets_share_pricing);
        run_exact(worker, cov_solve);
    }
    free(bound.weights);
}

/* Which of them a graph gets, and how they share the time. */

static double share_of_stable_sets(int n, int class_size)
{
    if (n > tuning.sets_most_vertices || class_size > tuning.long_class_size)
        return 0;
    return class_size > tuning.short_class_size ? tuning.sets_share_long : tuning.sets_share_short;
}

enum status vertex_portfolio(const struct search *search, struct error *error)
{
    const struct graph *graph = search->instance.graph;
    int n = graph->n, colors = coloring_count(search->start), class_size = n / colors;
    bool small = n <= tuning.copied_most_vertices;
    bool few_cells = small && n * colors + graph->m <= tuning.copied_most_cells;
    bool few_clauses = small && (long)graph->m * colors <= tuning.copied_most_clauses;
    double patience = tuning.patience_at_100_vertices * pow(n / 100.0, tuning.patience_exponent);
    double sat_patience = class_size > tuning.short_class_size ? 0 : tuning.sat_patience_short;
    double sets_share = share_of_stable_sets(n, class_size);
    bool extracts = class_size <= tuning.short_class_size &&
                    tuning.extraction_least_vertices <= n && n <= tuning.extraction_most_vertices;
    double dsatur_share = n <= tuning.dsatur_most_vertices ? tuning.dsatur_share : 0;

    struct strategy strategies[] = {
        {.name = "weighted local search",
         .run = local_search_at_bound,
         .share = 1,
         .repeatable = few_cells,
         .patience = tuning.patience_at_bound * patience},
        {.name = "clique", .run = bound_by_subgraphs, .share = 1},
        {.name = "weighted local search",
         .run = local_search_below_best,
         .share = 1,
         .repeatable = few_cells,
         .patience = patience},
        {.name = "evolution with tabu search",
         .run = evolve_below_best,
         .share = 1,
         .repeatable = few_cells,
         .patience = tuning.patience_of_evolution * patience},
        {.name = "SAT",
         .run = solve_by_sat,
         .share = 1,
         .repeatable = few_clauses,
         .patience = sat_patience},
        {.name = "search among stable sets", .run = solve_by_stable_sets, .share = sets_share},
        {.name = "dsatur", .run = solve_by_dsatur, .share = dsatur_share},
        {.name = "dsatur on a dense core",
         .run = bound_by_cores,
         .share = graph_fits_matrix(graph) ? tuning.dsatur_share - dsatur_share : 0,
         .patience = tuning.core_patience},
        {.name = "extraction of stable sets", .run = solve_by_extraction, .share = extracts},
        {.name = "cover by orbits",
         .run = color_by_orbits,
         .share = tuning.orbits_share,
         .patience = tuning.orbits_patience},
        {0},
    };
    return portfolio_run(search, strategies, error);
}

/* Before the portfolio: quick bounds, reductions and components. */

struct component_search {
    struct kernel_search parts;
    const struct search *whole;
    struct error *error;
};

static enum status solve_part(struct kernel_search *parts, struct kernel_part *part)
{
    const struct component_search *self = OWNER_OF(parts, struct component_search, parts);
    struct search search = *self->whole;
    monitor_phase(search.monitor, "portfolio on %d of %d vertices", part->size,
                  search.instance.graph->n);
    if (!monitor_alive(search.monitor))
        return STATUS_STOPPED;

    struct graph *graph = kernel_graph(parts->kernel, part);
    struct coloring *start = kernel_restrict(part, parts->kernel->best);
    search.monitor = &parts->relay.monitor;
    struct mycielskian mycielskian =
        mycielskian_find(graph, 1, search.settings->seed, &search.monitor->pulse);
    monitor_bound(search.monitor, mycielskian_bound(&mycielskian),
                  mycielskian.step_count ? "Mycielski subgraph" : "clique");
    mycielskian_free(&mycielskian);

    search.instance = (struct instance){.graph = graph,
                                        .problem = search.instance.problem,
                                        .colors = part->colors,
                                        .lower = parts->relay.lower};
    search.start = start;
    search_function *solve =
        graph->n <= tuning.dsatur_alone_vertices ? dsatur_solve : vertex_portfolio;
    enum status status =
        parts->relay.lower < part->colors ? solve(&search, self->error) : STATUS_OPTIMAL;
    graph_release(graph);
    coloring_free(start);
    return status;
}

static enum status solve_parts(const struct search *search, int lower, const struct coloring *start,
                               struct error *error)
{
    struct kernel kernel =
        kernel_for_colors(search->instance.graph, lower, &search->monitor->pulse);
    kernel.best = coloring_copy(start);
    kernel.normalizes = true;
    kernel_split(&kernel, KERNEL_BY_COMPONENT);
    for (struct kernel_part *part = kernel.parts; part < kernel.parts + kernel.count; part++)
        kernel_offer(&kernel, part, kernel_restrict(part, start));
    monitor_coloring(search->monitor, kernel_best(&kernel), "reductions");

    struct component_search self = {
        .parts = {.relay.quiet = true,
                  .kernel = &kernel,
                  .solve = solve_part,
                  .proof = "dsatur",
                  .preempts = true},
        .whole = search,
        .error = error,
    };
    kernel_search_start(&self.parts, lower, search->monitor);
    enum status status = kernel_search_all(&self.parts);
    kernel_free(&kernel);
    return status;
}

/* Each vertex has a copy for either color, and an edge ties each to the other end's opposite. */
static bool has_odd_cycle(const struct graph *graph)
{
    int *forest = forest_create(2 * graph->n);
    bool odd = false;
    for (int u = 0; u < graph->n && !odd; u++) {
        FOR_EACH_NEIGHBOR (v, graph, u)
            forest_join(forest, 2 * u, 2 * v + 1);
        odd = forest_root(forest, 2 * u) == forest_root(forest, 2 * u + 1);
    }
    free(forest);
    return odd;
}

/* The better the bound, the more vertices go, and a graph without its matrix needs that most. */
static int bound_before_reducing(const struct search *search)
{
    const struct graph *graph = search->instance.graph;
    int *clique = NEW(int, graph->n);
    int size =
        clique_maximum(graph, tuning.clique_first_nodes, &search->monitor->pulse, clique, NULL);
    monitor_bound(search->monitor, size, "clique");
    free(clique);
    if (size != 2 || !has_odd_cycle(graph))
        return size;
    monitor_bound(search->monitor, 3, "odd cycle");
    return 3;
}

enum status auto_vertex(const struct search *search, struct error *error)
{
    const struct graph *graph = search->instance.graph;
    int *clique = NEW(int, graph->n), size = clique_quick(graph, search->settings->seed, clique);
    free(clique);
    monitor_bound(search->monitor, size, "clique");
    struct coloring *start = search->start ? coloring_copy(search->start)
                                           : problem_quick_coloring(graph, search->instance.problem,
                                                                    &search->monitor->pulse);
    if (!start)
        return STATUS_STOPPED;
    monitor_coloring(search->monitor, start, "dsatur heuristic");

    int lower = MAX_OF(size, search->instance.lower);
    if (!graph_fits_matrix(graph) && lower < coloring_count(start))
        lower = MAX_OF(lower, bound_before_reducing(search));
    enum status status = STATUS_OPTIMAL;
    if (lower < coloring_count(start)) {
        monitor_phase(search->monitor, "reducing");
        status = solve_parts(search, lower, start, error);
    }
    coloring_free(start);
    return status;
}
