/* What audit and explain stand on, against enumeration. */
#include "support/testing.h"

#include "diagnose/audit/catalog.h"
#include "diagnose/audit/truth.h"
#include "diagnose/explain/clauses.h"
#include "diagnose/explain/conflict.h"
#include "diagnose/explain/rejection.h"
#include "diagnose/explain/shape.h"
#include "diagnose/explain/tester.h"
#include "diagnose/silence.h"
#include "methods/run.h"
#include "model/names.h"
#include "problems/table.h"

TEST(the_truth_agrees_with_brute_force)
{
    const struct problem problems[] = {VERTEX_PROBLEM,
                                       EQUITABLE_PROBLEM,
                                       {&kc_coloring, 2, 1},
                                       {&kc_coloring, 3, 1},
                                       {&kc_coloring, 2, 2}};
    for (const struct graph *const *graph = all_graphs(6); *graph; graph++)
        for (int i = 0; i < ((*graph)->n <= 5 ? COUNT_OF(problems) : 2); i++) {
            struct coloring *truth = true_optimum(*graph, problems[i], NULL);
            require(coloring_is_valid(*graph, problems[i], truth));
            assert_int_equal(coloring_count(truth), brute_force(*graph, problems[i]));
            coloring_free(truth);
        }
}

TEST(the_catalog_grows_and_its_numberings_keep_the_graph)
{
    struct catalog catalog = {0};
    struct error error;
    int previous = 0;
    for (long i = 0; i < catalog_size(6); i++) {
        int n = 0;
        uint64_t code = 0, codes[4];
        require_that(catalog_next(&catalog, &n, &code, &error), "%s", error.message);
        struct graph *graph = catalog_graph(n, code);
        require(100 * n + graph->m >= previous);
        previous = 100 * n + graph->m;
        for (int j = catalog_numberings(n, code, 7, 4, codes) - 1; j >= 0; j--) {
            struct graph *other = catalog_graph(n, codes[j]);
            require(other->m == graph->m && graph_max_degree(other) == graph_max_degree(graph));
            require(j == 0 || codes[j] != codes[0]);
            graph_release(other);
        }
        graph_release(graph);
    }
    assert_int_equal(previous, 615);
    catalog_free(&catalog);
}

static bool has_solution(const struct model *model, double *values, int column)
{
    if (column == model->column_count)
        return model_accepts(model, values);
    struct domain domain = model->columns[column].domain;
    for (int value = (int)domain.lower; value <= domain.upper; value++) {
        values[column] = value;
        if (has_solution(model, values, column + 1))
            return true;
    }
    return false;
}

enum { COLUMNS = 5 };

/* Halves in the coefficients leave it to GLPK. */
static struct model *random_program(struct random *random, double unit)
{
    struct graph *graph = test_graph("empty 1");
    struct model *model = model_create(NULL, &(struct instance){graph, VERTEX_PROBLEM});
    int variable = model_declare(model, "x", "j");
    for (int j = 0; j < COLUMNS; j++) {
        int lower = random_below(random, 3) - 1;
        model_add_column(model, variable, AT(j),
                         (struct domain){lower, lower + random_below(random, 3), true}, 0);
    }
    model_begin_family(model, "row", "i");
    for (int i = 0; i < 3; i++) {
        row_begin(model, AT(i));
        for (int j = 0; j < COLUMNS; j++)
            row_add(model, unit * (random_below(random, 9) - 4), j);
        double lower = random_below(random, 8) - 5.5;
        row_between(model, i == 0 ? -INFINITY : lower, lower + random_below(random, 6));
    }
    graph_release(graph);
    return model;
}

TEST(both_testers_agree_with_enumeration)
{
    struct random random = {3};
    int feasible = 0;
    for (int round = 0; round < 600; round++) {
        struct model *model = random_program(&random, round % 3 ? 1 : 0.5);
        require(round % 3 == 0 || clauses_can_hold(model));
        double values[COLUMNS];
        bool expected = has_solution(model, values, 0);
        struct tester *tester = tester_create(model, model, NULL);
        assert_int_equal(tester_ask(tester, NULL, 0), expected ? ANSWER_YES : ANSWER_NO);
        require(!expected || model_accepts(model, tester_values(tester)));
        feasible += expected;
        tester_free(tester);
        model_release(model);
    }
    require(feasible >= 50 && feasible <= 500);
}

/* Keeps the latest finding. */
struct catcher {
    struct silence silence;
    const struct finding_type *type;
    void *finding;
};

static void catch_finding(struct monitor *monitor, struct event *event)
{
    struct catcher *catcher = OWNER_OF(monitor, struct catcher, silence.monitor);
    if (event->kind != EVENT_FINDING)
        return;
    if (catcher->finding)
        catcher->type->free(catcher->finding);
    catcher->type = event->finding_type;
    catcher->finding = catcher->type->copy(event->finding);
}

static const void *finding_of(enum status (*find)(const struct task *, struct monitor *,
                                                  struct error *),
                              const struct task *task)
{
    struct catcher catcher = {silence_under(NULL)};
    struct error error;
    catcher.silence.monitor.emit = catch_finding;
    require_that(find(task, &catcher.silence.monitor, &error) != STATUS_FAILED, "%s",
                 error.message);
    require(catcher.finding);
    return test_keep(catcher.finding, catcher.type->free);
}

/* By GLPK, with every row switched off but those of the conflict, less its row `spared`. */
static enum status solve_conflict(const struct task *task, const struct conflict *conflict,
                                  int spared)
{
    struct task rest = task_copy(task);
    struct text name = {0};
    struct error error;
    for (int r = 0, next = 0; r < conflict->model->row_count; r++) {
        bool listed = next < conflict->row_count && conflict->rows[next] == r;
        text_clear(&name);
        row_name(conflict->model, r, &name);
        if (!listed || next == spared)
            recipe_set(&rest.recipe, name.data, false);
        next += listed;
    }
    enum status status = task_solve(&rest, NO_STEERING, NULL, NULL, &error);
    text_free(&name);
    task_free(&rest);
    return status;
}

static int colors_without(const struct graph *graph, const struct conflict *conflict, int spared)
{
    int vertices[16], count = 0;
    for (int i = 0; i < conflict->vertex_count; i++)
        if (i != spared)
            vertices[count++] = conflict->vertices[i];
    struct graph *subgraph = graph_induced(graph, vertices, count);
    int colors = brute_force(subgraph, VERTEX_PROBLEM);
    graph_release(subgraph);
    return colors;
}

TEST(conflicts_are_irreducible_and_their_subgraphs_critical)
{
    static const char *const methods[] = {"ass", "ass-weak", "pop", "pop2", "eq-ass"};
    struct random random = {5};
    for (int round = 0; round < 20; round++) {
        struct graph *graph = random_graph(&random, 8, 0.3 + 0.02 * round);
        struct task task = task_create(graph, methods[round % COUNT_OF(methods)]);
        task.problem = round % COUNT_OF(methods) == 4 ? EQUITABLE_PROBLEM : VERTEX_PROBLEM;
        task.settings.colors = brute_force(graph, VERTEX_PROBLEM) - 1;
        const struct conflict *conflict = finding_of(conflict_find, &task);
        require(conflict->feasible == ANSWER_NO && conflict->minimal);
        require(conflict->colorable == ANSWER_NO);
        for (int i = -1; i < conflict->row_count; i++)
            assert_int_equal(solve_conflict(&task, conflict, i),
                             i < 0 ? STATUS_INFEASIBLE : STATUS_OPTIMAL);
        for (int i = -1; i < conflict->vertex_count; i++)
            assert_int_equal(colors_without(graph, conflict, i), task.settings.colors + (i < 0));
        task_free(&task);
        graph_release(graph);
    }
}

TEST(sound_symmetry_rows_let_some_renaming_of_every_coloring_through)
{
    struct random random = {9};
    int rejected = 0;
    for (int round = 0; round < 40; round++) {
        struct graph *graph = random_graph(&random, 6, 0.4);
        struct task task = task_create(graph, "ass-s");
        task.settings.colors = 5;
        recipe_add(&task.recipe, "last", "last{i in 2..H}: w[i-1] <= w[i]");
        task.start = true_optimum(graph, VERTEX_PROBLEM, NULL);
        const struct rejection *rejection = finding_of(rejection_find, &task);
        require(rejection->survives == ANSWER_YES);
        rejected += rejection->row_count > 0;
        require(!rejection->renamed || coloring_largest(rejection->renamed) == 5);

        recipe_add(&task.recipe, "same", "same{i in 1..H}: x[1,i] = x[2,i]");
        rejection = finding_of(rejection_find, &task);
        require((rejection->survives == ANSWER_YES) ==
                (task.start->color[0] == task.start->color[1]));
        task_free(&task);
        graph_release(graph);
    }
    require(rejected > 30);
}

TEST(shapes_have_their_names)
{
    static const char *const cases[][2] = {
        {"cycle 5", "odd cycle 1-2-3-4-5"},
        {"cycle 3", "clique"},
        {"complete 4", "clique 1, 2, 3, 4"},
        {"6:12,13,14,15,16,23,34,45,56,26", "odd wheel with hub 1 and rim 2-3-4-5-6"},
        {"7:13,14,15,16,24,25,26,27,35,36,37,46,47,57", "odd anti-hole"},
        {"7:12,13,23,24,34,15,16,56,57,67,47", "Moser spindle"},
        {"mycielski 3", "Groetzsch graph"},
        {"cycle 6", "subgraph on 1, 2"},
        {"7:12,23,13,45,56,67,47", "subgraph on"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        struct graph *graph = test_graph(cases[i][0]);
        struct text text = {0};
        shape_describe(graph, &text);
        assert_contains(test_keep(text_take(&text), free), cases[i][1]);
        graph_release(graph);
    }
}
