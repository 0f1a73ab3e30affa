/* `auto` and the portfolio behind it, on one thread and on many. */
#include "support/testing.h"

#include "base/work.h"
#include "engines/auto/vertex.h"
#include "engines/cover/orbits.h"
#include "engines/local/dense.h"
#include "engines/local/extraction.h"
#include "graph/clique.h"
#include "methods/run.h"
#include "problems/table.h"

#include <sched.h>

static const int thread_counts[] = {1, 2, 8};

/* The optimum by a method, whose coloring and bounds are checked. */
static int solve_by(const struct graph *graph, const char *method, int threads)
{
    struct task task = task_create(graph, method);
    task.settings.threads = threads;
    struct outcome outcome;
    struct error error;
    assert_int_equal(task_solve(&task, NO_STEERING, NULL, &outcome, &error), STATUS_OPTIMAL);
    require(coloring_is_valid(graph, VERTEX_PROBLEM, outcome.coloring));
    int colors = coloring_count(outcome.coloring);
    assert_int_equal(bound_rounded(outcome.bound), colors);
    outcome_free(&outcome);
    task_free(&task);
    return colors;
}

/* Runs the strategies, or with NULL those of `auto`, from the trivial bounds 1 and n, so that even
 * a tiny graph has threads at work. The caller frees the outcome. */
static struct outcome run_strategies(const struct graph *graph, const struct strategy *strategies,
                                     struct settings settings)
{
    struct coloring *start = coloring_create(graph->n, 1);
    for (int v = 0; v < graph->n; v++)
        start->color[v] = v + 1;
    struct recipe recipe = recipe_create("auto");
    struct ledger ledger;
    ledger_start(&ledger, graph, VERTEX_PROBLEM, true, &settings, NULL);
    monitor_coloring(&ledger.monitor, start, "start");
    monitor_bound(&ledger.monitor, 1, "start");
    struct search search = {{graph, VERTEX_PROBLEM, graph->n, 1},
                            &recipe,
                            &settings,
                            start,
                            .exact = true,
                            .monitor = &ledger.monitor};
    struct error error;
    ledger_finish(&ledger,
                  strategies ? portfolio_run(&search, strategies, &error)
                             : vertex_portfolio(&search, &error),
                  &error);
    recipe_free(&recipe);
    coloring_free(start);
    return ledger.outcome;
}

static void expect_optimum(const struct graph *graph, const struct strategy *strategies,
                           int threads, int optimum)
{
    struct settings settings = settings_default();
    settings.threads = threads;
    struct outcome outcome = run_strategies(graph, strategies, settings);
    assert_int_equal(outcome.status, STATUS_OPTIMAL);
    assert_near(outcome.objective, optimum);
    assert_near(outcome.bound, optimum);
    outcome_free(&outcome);
}

TEST(auto_agrees_with_brute_force_on_every_small_graph)
{
    for (const struct graph *const *graph = all_graphs(7); *graph; graph++)
        assert_int_equal(solve_by(*graph, "auto", 1), brute_force(*graph, VERTEX_PROBLEM));
}

TEST(the_portfolio_agrees_with_brute_force_on_any_number_of_threads)
{
    struct random random = {1};
    for (int round = 0; round < 90; round++) {
        struct graph *graph = random_graph(&random, 2 + round % 10, random_unit(&random));
        expect_optimum(graph, NULL, thread_counts[round % 3], brute_force(graph, VERTEX_PROBLEM));
        graph_release(graph);
    }
}

TEST(auto_agrees_with_plain_search_on_larger_graphs)
{
    struct random random = {2};
    for (int round = 0; round < 45; round++) {
        struct graph *graph =
            random_graph(&random, 28 + round % 20, 0.1 + 0.85 * random_unit(&random));
        assert_int_equal(solve_by(graph, "auto", thread_counts[round % 3]),
                         solve_by(graph, "dsatur", 1));
        graph_release(graph);
    }
}

/* In the full portfolio a quicker worker would hide a wrong answer. */
TEST(each_exact_worker_is_right_on_its_own)
{
    static const struct strategy teams[][2] = {{{"SAT", solve_by_sat, .share = 1}},
                                               {{"sets", solve_by_stable_sets, .share = 1}},
                                               {{"dsatur", solve_by_dsatur, .share = 1}}};
    struct random random = {3};
    for (int round = 0; round < 40; round++) {
        struct graph *graph =
            random_graph(&random, 5 + round * 3 / 4, 0.2 + 0.6 * random_unit(&random));
        int optimum = solve_by(graph, "dsatur", 1);
        for (int team = 0; team < COUNT_OF(teams); team++)
            expect_optimum(graph, teams[team], 1, optimum);
        graph_release(graph);
    }
}

TEST(components_and_reductions_keep_the_optimum)
{
    const char *const parts[] = {"queen 6 6", "mycielski 4", "kneser 7 2",
                                 "queen 6 6", "wheel 30",    "path 9"};
    struct edge edges[1000];
    int n = 0, m = 0;
    for (int i = 0; i < COUNT_OF(parts); i++) {
        struct graph *part = test_graph(parts[i]);
        FOR_EACH_EDGE (u, v, part)
            edges[m++] = (struct edge){n + u, n + v};
        n += part->n;
        graph_release(part);
    }
    struct graph *graph = graph_create("parts", n, edges, m, NULL);
    for (int i = 0; i < COUNT_OF(thread_counts); i++) {
        struct graph *renumbered = renumbered_graph(graph, &(struct random){i});
        assert_int_equal(solve_by(renumbered, "auto", thread_counts[i]), 7);
        graph_release(renumbered);
    }
    graph_release(graph);
}

static atomic_int running, most_running, turns;

/* Counts the workers that are between two pulses at the same moment. */
static void count_company(struct worker *worker)
{
    while (turns++ < 100 && worker_goes_on(worker)) {
        int now = ++running;
        for (int most = most_running;
             now > most && !atomic_compare_exchange_weak(&most_running, &most, now);)
            continue;
        work_add(1000000000); /* ends every slice */
        sched_yield();
        running--;
    }
}

TEST(no_more_workers_run_at_once_than_there_are_threads)
{
    static const struct strategy strategies[] = {{"a", count_company, .share = 1},
                                                 {"b", count_company, .share = 2},
                                                 {"c", count_company, .share = 1, true},
                                                 {NULL}};
    struct graph *graph = test_graph("petersen");
    struct settings settings = settings_default();
    for (settings.threads = 1; settings.threads <= 2; settings.threads++) {
        turns = most_running = 0;
        struct outcome outcome = run_strategies(graph, strategies, settings);
        assert_int_equal(outcome.status, STATUS_LIMIT);
        require(most_running >= 1 && most_running <= settings.threads);
        outcome_free(&outcome);
    }
    graph_release(graph);
}

static void run_out_of_memory(struct worker *worker)
{
    (void)worker;
    memory_exhausted();
}

TEST(a_worker_without_memory_leaves_the_rest_to_finish)
{
    static const struct strategy strategies[] = {
        {"dsatur", solve_by_dsatur, .share = 1}, {"greedy", run_out_of_memory, .share = 1}, {NULL}};
    struct graph *graph = test_graph("queen 5 5");
    expect_optimum(graph, strategies, 2, 5);
    struct outcome outcome = run_strategies(graph, strategies + 1, settings_default());
    assert_int_equal(outcome.status, STATUS_FAILED);
    outcome_free(&outcome);
    graph_release(graph);
}

/* Two copies of a graph also make the run change between components. */
TEST(a_run_on_one_thread_repeats_exactly)
{
    struct random random = {5};
    for (int round = 0; round < 4; round++) {
        struct graph *part = random_graph(&random, 56, 0.3 + 0.1 * round);
        struct edge *edges = NEW(struct edge, 2 * part->m);
        size_t count = 0;
        FOR_EACH_EDGE (u, v, part)
            for (int copy = 0; copy <= round % 2; copy++)
                edges[count++] = (struct edge){u + copy * part->n, v + copy * part->n};
        struct graph *graph = graph_create("copies", 2 * part->n, edges, count, NULL);
        struct task task = task_create(graph, "auto");
        task.settings.threads = 1;
        struct outcome runs[2];
        for (int i = 0; i < 2; i++)
            assert_int_equal(task_solve(&task, NO_STEERING, NULL, &runs[i], &(struct error){0}),
                             STATUS_OPTIMAL);
        assert_int_equal(runs[0].nodes, runs[1].nodes);
        assert_memory_equal(runs[0].coloring->color, runs[1].coloring->color,
                            graph->n * sizeof(int));
        outcome_free(&runs[0]);
        outcome_free(&runs[1]);
        task_free(&task);
        graph_release(graph);
        graph_release(part);
        free(edges);
    }
}

/* In each of these, the search for an ordinary coloring is a portfolio within the portfolio. */
TEST(the_other_problems_repeat_too)
{
    static const char *const setups[] = {
        "gen queen 8 8; problem equitable",
        "gen queen 6 6; problem kc 3 1",
        "gen queen 6 6; problem sum",
        "gen queen 6 6; problem conflicts 6",
    };
    for (int i = 0; i < COUNT_OF(setups); i++) {
        const char *commands = test_format("%s; use auto; set threads 1; solve", setups[i]);
        const json_t *first = reply_to(commands), *second = reply_to(commands);
        assert_string_equal(string_in(first, "status"), "optimal");
        assert_near(number_in(first, "nodes"), number_in(second, "nodes"));
        require(json_equal(json_object_get(first, "classes"), json_object_get(second, "classes")));
    }
}

static void count_nothing(struct worker *worker)
{
    while (pulse_alive(worker->pulse))
        continue;
}

TEST(a_worker_that_counts_no_work_does_not_keep_the_only_thread)
{
    static const struct strategy strategies[] = {
        {.name = "idle", .run = count_nothing, .share = 1},
        {.name = "dsatur", .run = solve_by_dsatur, .share = 1},
        {0}};
    struct graph *graph = test_graph("cycle 7");
    expect_optimum(graph, strategies, 1, 3);
    graph_release(graph);
}

TEST(a_dense_core_never_proves_too_much)
{
    static const struct strategy cores[] = {{"core", bound_by_cores, .share = 1}, {NULL}};
    struct random random = {6};
    int tight = 0;
    for (int round = 0; round < 8; round++) {
        struct graph *graph = random_graph(&random, 18 + round, 0.2 + 0.05 * round);
        int optimum = solve_by(graph, "dsatur", 1);
        struct outcome outcome = run_strategies(graph, cores, settings_default());
        require(outcome.bound <= optimum);
        tight += outcome.bound == optimum;
        outcome_free(&outcome);
        graph_release(graph);
    }
    require(tight > 0);
}

/* Vertices with the same remainder are never adjacent. In odd rounds one class is larger. */
TEST(extraction_finds_a_hidden_coloring_and_never_proves_too_much)
{
    static const struct strategy extraction[] = {{"sets", solve_by_extraction, .share = 1}, {NULL}};
    struct random random = {8};
    for (int round = 0; round < 4; round++) {
        int colors = 4 + round, n = 12 * colors + round % 2;
        struct edge *edges = NEW(struct edge, n * n);
        size_t count = 0;
        for (int v = 0; v < n; v++)
            for (int u = 0; u < v; u++)
                if ((v - u) % colors != 0 && random_unit(&random) < 0.7)
                    edges[count++] = (struct edge){u, v};
        struct graph *graph = graph_create("hidden", n, edges, count, NULL);
        struct outcome outcome = run_strategies(graph, extraction, settings_default());
        int optimum = solve_by(graph, "dsatur", 1);
        assert_near(outcome.objective, optimum);
        require(outcome.bound <= optimum && (round % 2 || outcome.status == STATUS_OPTIMAL));
        outcome_free(&outcome);
        graph_release(graph);
        free(edges);
    }
}

TEST(tabu_search_meets_the_largest_clique_and_no_larger)
{
    struct random random = {9};
    for (int round = 0; round < 20; round++) {
        struct graph *graph = random_graph(&random, 1 + 4 * round, 0.7 * random_unit(&random));
        int *clique = NEW(int, graph->n);
        assert_int_equal(extraction_probe(graph, PROBE_CLIQUE, 20000, round, NULL),
                         clique_maximum(graph, 0, NULL, clique, NULL));
        free(clique);
        graph_release(graph);
    }
}

TEST(the_cover_by_orbits_colors_a_symmetric_graph_if_it_can_be)
{
    static const struct {
        const char *graph;
        int colors;
        bool possible;
    } cases[] = {{"queen 5 5", 5, true},  {"queen 6 6", 6, false}, {"queen 7 7", 7, true},
                 {"queen 8 8", 8, false}, {"cycle 8", 2, true},    {"cycle 9", 2, false}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        struct graph *graph = test_graph(cases[i].graph);
        struct coloring *found = orbits_color(graph, cases[i].colors, i, NULL);
        assert_int_equal(found != NULL, cases[i].possible);
        require(!found || (coloring_is_valid(graph, VERTEX_PROBLEM, found) &&
                           coloring_count(found) == cases[i].colors));
        coloring_free(found);
        graph_release(graph);
    }
}

/* The start has one class that is too large for a byte, and uncolored vertices. */
TEST(tabu_search_on_bytes_counts_its_conflicts_right)
{
    struct random random = {7};
    for (int round = 0; round < 12; round++) {
        int n = 3 + 27 * round, colors = 1 + n / 40 + random_below(&random, 1 + n / 4);
        struct graph *graph = random_graph(&random, n, round % 3 ? random_unit(&random) : 1);
        struct coloring *coloring = coloring_create(n, 1);
        for (int v = 0; v < n; v++)
            coloring->color[v] = v % 5 > 0;
        struct dense_tabu *tabu = dense_tabu_create(graph, colors, round);
        int left = dense_tabu_improve(tabu, coloring, 1000, NULL), conflicts = 0;
        FOR_EACH_EDGE (u, v, graph)
            conflicts += coloring->color[u] == coloring->color[v];
        assert_int_equal(left, conflicts);
        for (int v = 0; v < n; v++)
            assert_in_range(coloring->color[v], 1, colors);
        dense_tabu_free(tabu);
        coloring_free(coloring);
        graph_release(graph);
    }
}

TEST(a_time_limit_ends_every_worker)
{
    struct graph *graph = random_graph(&(struct random){4}, 200, 0.5);
    for (int i = 0; i < COUNT_OF(thread_counts); i++) {
        struct settings settings = settings_default();
        settings.threads = thread_counts[i];
        settings.time = 0.05;
        struct outcome outcome = run_strategies(graph, NULL, settings);
        assert_int_equal(outcome.status, STATUS_LIMIT);
        require(outcome.bound < outcome.objective);
        outcome_free(&outcome);
    }
    graph_release(graph);
}
