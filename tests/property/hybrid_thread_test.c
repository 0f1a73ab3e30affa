/* `set search auto` and orbital branching, on models that are wrong on purpose. */
#include "support/testing.h"

#include "diagnose/explain/tester.h"
#include "diagnose/own.h"
#include "diagnose/roles/roles.h"
#include "hybrid/decide.h"
#include "methods/run.h"
#include "model/decoding.h"
#include "problems/table.h"
#include "search/compact.h"

#include <string.h>

/* Beside the sets of enum hybrid_solver. */
enum { BY_GLPK = HYBRID_ALL + 1, BY_ORBITS };

static long rounds_or(long rounds)
{
    const char *asked = getenv("CHILAB_ROUNDS");
    require(!asked || parse_long(asked, &rounds));
    return rounds;
}

static int between(struct random *random, int least, int most)
{
    return least + random_below(random, most - least + 1);
}

/* The outcome holds no pointers. Every solution is checked against the rows. */
static struct outcome solve(const struct model *model, unsigned way, int nodes)
{
    struct recipe recipe = recipe_create(USER_MODEL_ID);
    struct settings settings = settings_default();
    settings.threads = 1;
    settings.nodes = nodes;
    settings.branching = way == BY_ORBITS ? BRANCH_ORBITAL : BRANCH_AUTO;
    struct ledger ledger;
    ledger_start(&ledger, model->instance.graph, model->instance.problem, false, &settings, NULL);
    struct search search = {.instance = model->instance,
                            .recipe = &recipe,
                            .settings = &settings,
                            .monitor = &ledger.monitor};
    struct error error = {""};
    enum status status = way == BY_GLPK     ? compact_solve_glpk(&search, model, &error)
                         : way == BY_ORBITS ? compact_solve_textbook(&search, model, &error)
                                            : hybrid_solve_by(&search, model, model, way, &error);
    ledger.outcome.status = status;
    require_that(status != STATUS_FAILED, "way %u: %s", way, error.message);
    if (ledger.outcome.solution) {
        double *values = point_values(ledger.outcome.solution);
        require(model_accepts(model, values));
        free(values);
    }
    outcome_free(&ledger.outcome);
    recipe_free(&recipe);
    return ledger.outcome;
}

/* Whether a solution costs at most so much, asked as `check` does. */
static bool reaches(const struct model *model, double most)
{
    struct model *rows = model_scratch(model, NULL);
    scratch_cap_objective(rows, model, most);
    for (int j = 0; j < model->column_count; j++)
        rows->columns[j].cost = model->columns[j].cost;
    double *values = NEW(double, model->column_count);
    struct decision_problem problem = {
        .rows = rows, .reading = model, .most = most - model->constant, .solvers = HYBRID_ALL};
    enum answer answer = hybrid_decide(&problem, values);
    require(answer == ANSWER_NO || (answer == ANSWER_YES && model_accepts(rows, values)));
    free(values);
    model_release(rows);
    return answer == ANSWER_YES;
}

/* Counts in `finished` how often each way came to the end on its own. */
static void expect_optimum(const struct model *model, double optimum, const char *name,
                           int finished[BY_ORBITS + 1])
{
    static const unsigned ways[] = {HYBRID_GRAPH, HYBRID_SAT, HYBRID_GLPK, HYBRID_ALL, BY_ORBITS};
    for (int i = 0; i < COUNT_OF(ways); i++) {
        struct outcome got = solve(model, ways[i], ways[i] == BY_ORBITS ? 100 : 0);
        bool ended = got.status == STATUS_OPTIMAL || got.status == STATUS_INFEASIBLE;
        bool agrees = got.objective == optimum || fabs(got.objective - optimum) < 1e-6;
        require_that(got.bound <= optimum + 1e-6 && got.objective >= optimum - 1e-6 &&
                         (ended ? agrees : ways[i] != HYBRID_ALL),
                     "%s, way %u: %s in %g..%g, but the optimum is %g", name, ways[i],
                     status_word(got.status), got.bound, got.objective, optimum);
        finished[ways[i]] += ended;
    }
    if (isfinite(optimum))
        require_that(reaches(model, optimum) && !reaches(model, optimum - 0.25), "%s", name);
}

/* Mutants */

static void change_row(struct model *model, int r, int kind, int term, double by)
{
    struct row *row = &model->rows[r];
    if (kind == 0) {
        row->lower = -INFINITY;
        row->upper = INFINITY;
    } else if (kind == 1) {
        row->lower += by;
        row->upper += by;
    } else if (kind == 2 && row->lower == row->upper) {
        *(by > 0 ? &row->upper : &row->lower) = by > 0 ? INFINITY : -INFINITY;
    } else if (row->term_count > 0) {
        double *coefficient = &model->terms[row->first_term + term % row->term_count].coefficient;
        *coefficient = *coefficient + by == 0 ? -*coefficient : *coefficient + by;
    }
}

static void change_column(struct column *column, int kind, double by)
{
    if (kind == 0)
        column->domain.integer = false;
    else if (kind == 1)
        column->cost += by;
    else if (kind == 2)
        column->domain.upper = by > 0 ? column->domain.upper + 1 : fmax(column->domain.lower, 0);
    else
        column->domain.lower = fmin(column->domain.lower + 1, column->domain.upper);
}

/* One slip, in a single row or column or in all of its family, which keeps the symmetry. */
static void mutate(struct model *model, struct random *random)
{
    static const double amounts[] = {-1, 1, 1, 2, 0.5};
    int kind = random_below(random, 4), term = random_below(random, 3);
    double by = amounts[random_below(random, COUNT_OF(amounts))];
    bool whole = random_below(random, 2);
    if (random_below(random, 3)) {
        int chosen = random_below(random, model->row_count);
        for (int r = 0; r < model->row_count; r++)
            if (r == chosen || (whole && model->rows[r].family == model->rows[chosen].family))
                change_row(model, r, kind, term, by);
        return;
    }
    int chosen = random_below(random, model->column_count);
    for (int j = 0; j < model->column_count; j++)
        if (j == chosen || (whole && model->columns[j].variable == model->columns[chosen].variable))
            change_column(&model->columns[j], kind, by);
}

static struct task task_using(const char *name, struct problem problem)
{
    struct graph *graph = test_graph("cycle 5");
    struct task task = task_create(graph, name);
    graph_release(graph);
    task.problem = problem;
    if (!strchr(name, '.'))
        return task;
    char *path = (char *)source_path(name);
    struct error error = {""};
    struct text remarks = {0};
    require_that(task_use_model(&task, &path, 1, &error) &&
                     task_find_roles(&task, NULL, &remarks, &error),
                 "%s", error.message);
    text_free(&remarks);
    return task;
}

/* The mutants of one model on one graph. */
static void check_mutants(struct task *task, int seed, int finished[BY_ORBITS + 1], int *count)
{
    enum { MUTANTS = 6, MOST_NODES = 1000 };
    struct random random = {.state = (uint64_t)seed};
    struct graph *graph =
        random_graph(&random, task->problem.k > 1 ? 4 : between(&random, 5, 6), 0.6);
    task_set_graph(task, graph);
    graph_release(graph);
    task->settings.colors = between(&random, 3, 4);
    struct error error = {""};
    struct model *model = task_build_model(task, NULL, &error);
    require_that(model, "%s", error.message);
    struct model clean = {
        .rows = memory_copy(model->rows, model->row_count, sizeof *model->rows),
        .terms = memory_copy(model->terms, model->term_count, sizeof *model->terms),
        .columns = memory_copy(model->columns, model->column_count, sizeof *model->columns)};
    for (int mutant = 0; mutant < MUTANTS; mutant++) {
        for (int slips = mutant ? between(&random, 1, 2) : 0; slips > 0; slips--)
            mutate(model, &random);
        struct outcome truth = solve(model, BY_GLPK, MOST_NODES);
        if (truth.status == STATUS_UNBOUNDED)
            require(solve(model, HYBRID_ALL, 0).status == STATUS_UNBOUNDED);
        if (truth.status == STATUS_OPTIMAL || truth.status == STATUS_INFEASIBLE) {
            expect_optimum(
                model, truth.objective,
                test_format("%s, seed %d, mutant %d", recipe_title(&task->recipe), seed, mutant),
                finished);
            ++*count;
        }
        memcpy(model->rows, clean.rows, model->row_count * sizeof *model->rows);
        memcpy(model->terms, clean.terms, model->term_count * sizeof *model->terms);
        memcpy(model->columns, clean.columns, model->column_count * sizeof *model->columns);
    }
    free(clean.rows);
    free(clean.terms);
    free(clean.columns);
    model_release(model);
}

TEST(every_solver_agrees_with_glpk_on_mutants_of_the_sample_models)
{
    const struct {
        const char *name;
        struct problem problem;
    } models[] = {
        {"samples/models/textbook.mod", VERTEX_PROBLEM},
        {"samples/models/ordered.mod", VERTEX_PROBLEM},
        {"samples/models/numbers.mod", VERTEX_PROBLEM},
        {"samples/models/representatives.mod", VERTEX_PROBLEM},
        {"samples/models/equitable.mod", EQUITABLE_PROBLEM},
        {"samples/models/kc.mod", KC_PROBLEM(2, 1)},
        {"tests/fixtures/formulations/absolute.mod", VERTEX_PROBLEM},
        {"tests/fixtures/formulations/highest.mod", VERTEX_PROBLEM},
        {"tests/fixtures/formulations/pairs.mod", VERTEX_PROBLEM},
        {"tests/fixtures/formulations/partners.mod", VERTEX_PROBLEM},
        {"tests/fixtures/formulations/total.mod", VERTEX_PROBLEM},
        {"tests/fixtures/formulations/tenths.mod", VERTEX_PROBLEM},
        {"tests/fixtures/formulations/rewards.mod", VERTEX_PROBLEM},
        {"tests/fixtures/formulations/unbounded.mod", VERTEX_PROBLEM},
        {"ass-weak", VERTEX_PROBLEM},
        {"pop", VERTEX_PROBLEM},
        {"pop2", VERTEX_PROBLEM},
        {"arep", VERTEX_PROBLEM},
    };
    int finished[BY_ORBITS + 1] = {0}, count = 0;
    for (int i = 0; i < COUNT_OF(models); i++) {
        struct task task = task_using(models[i].name, models[i].problem);
        for (int round = 0; round < rounds_or(3); round++)
            check_mutants(&task, 1 + i + COUNT_OF(models) * round, finished, &count);
        task_free(&task);
    }
    require(finished[HYBRID_ALL] == count && count > 0);
    for (unsigned way = HYBRID_GRAPH; way <= BY_ORBITS; way *= 2)
        require_that(way == BY_GLPK || 2 * finished[way] > count, "way %u ended only %d of %d", way,
                     finished[way], count);
    require(2 * finished[BY_ORBITS] > count);
}

/* Programs without a graph */

enum { COPIES = 3, KINDS = 3 };

/* Three copies of three variables. Each row is there for every copy, or pair of copies, so that the
 * copies are interchangeable; one more row may spoil that. */
static struct model *symmetric_program(const struct instance *instance, struct random *random)
{
    struct model *model = model_create(&unread_formulation, instance);
    int x = model_declare(model, "x", "ij");
    for (int kind = 0; kind < KINDS; kind++) {
        struct domain wide = {.lower = -1, .upper = 1, .integer = true};
        struct domain domain = kind == 2 && random_below(random, 2) ? wide : BINARY;
        double cost = between(random, -4, 4) / 2.0;
        for (int copy = 0; copy < COPIES; copy++)
            model_add_column(model, x, AT(kind, copy), domain, cost);
    }
    model_begin_family(model, "row", "r");
    for (int kind = 0; kind < KINDS - 1; kind++) {
        row_begin(model, AT(model->row_count));
        for (int copy = 0; copy < COPIES; copy++)
            row_add(model, 1, kind * COPIES + copy);
        int least = between(random, 0, 3) > 0;
        row_between(model, least, between(random, 1, 2));
    }
    for (int family = between(random, 1, 3); family >= 0; family--) {
        int own[KINDS], other[KINDS], upper = between(random, 0, 4);
        for (int kind = 0; kind < KINDS; kind++) {
            own[kind] = between(random, -2, 3);
            other[kind] = random_below(random, 2) * between(random, -2, 2);
        }
        for (int copy = 0; copy < (family ? COPIES : upper % 2); copy++) {
            row_begin(model, AT(model->row_count));
            for (int j = 0; j < KINDS * COPIES; j++) {
                int thirds = (j % COPIES == copy ? own : other)[j / COPIES];
                row_add(model, thirds / 3.0, j);
            }
            row_at_most(model, upper / 3.0);
        }
    }
    return model;
}

static double enumerate(const struct model *model, double *values, int column)
{
    if (column == model->column_count)
        return model_accepts(model, values) ? model_objective(model, values) : INFINITY;
    double best = INFINITY;
    struct domain domain = model->columns[column].domain;
    for (int value = (int)domain.lower; value <= (int)domain.upper; value++) {
        values[column] = value;
        best = fmin(best, enumerate(model, values, column + 1));
    }
    return best;
}

TEST(every_solver_agrees_with_enumeration_on_symmetric_programs)
{
    struct graph *graph = test_graph("path 2");
    struct instance instance = {.graph = graph, .problem = VERTEX_PROBLEM, .colors = 1};
    int finished[BY_ORBITS + 1] = {0}, rounds = 50 * (int)rounds_or(3);
    for (int round = 0; round < rounds; round++) {
        struct model *model = symmetric_program(&instance, &(struct random){.state = round});
        double values[KINDS * COPIES];
        expect_optimum(model, enumerate(model, values, 0), test_format("round %d", round),
                       finished);
        model_release(model);
    }
    require(finished[HYBRID_SAT] == rounds && finished[HYBRID_GLPK] == rounds);
    graph_release(graph);
}

/* As a user meets it */

TEST(it_says_what_it_found)
{
    const char *out =
        run_text("gen queen 6 6; use textbook.mod; set colors 7; set search auto; solve").out;
    assert_contains(out, "The 7 colors are interchangeable: up to 5,040 copies");
    assert_contains(out, "optimum is 7");

    out = run_text("gen cycle 5; use textbook.mod; off edge[1,2,1]; set search auto; solve").out;
    assert_contains(out, "2 of the 3 colors are interchangeable: up to 2 copies");
    assert_contains(out, "only 4 of the 5 edges");
    assert_contains(out, "optimum is 2");

    write_file("half.mod", "var x >= 0; var t >= 0; var y binary; minimize z: x + t + y;\n"
                           "s.t. r: 2 * x + t + y >= 1; s.t. s: x + 3 * t + y >= 0.5;");
    out = run_text("use half.mod; set search auto; solve").out;
    assert_contains(out, "GLPK searches alone, as x is continuous");
    assert_contains(out, "optimum is 1/2");
}

TEST(an_unbounded_model_has_no_value_and_an_infeasible_one_no_bound)
{
    write_file("open.mod", "param n; param H; set E dimen 2; var x{1..n, 1..H} binary; var top;\n"
                           "minimize z: top; s.t. one{v in 1..n}: sum{c in 1..H} x[v,c] = 1;\n"
                           "s.t. edge{(u,v) in E, c in 1..H}: x[u,c] + x[v,c] <= 1;\n"
                           "s.t. under{v in 1..n}: sum{c in 1..H} c * x[v,c] >= top;");
    const json_t *reply = run_json("gen cycle 5; use open.mod; set search auto; solve").last;
    assert_string_equal(string_in(reply, "status"), "unbounded");
    require(json_is_null(json_object_get(reply, "objective")));
    require(json_is_null(json_object_get(reply, "upper")));

    const char *out =
        run_text("gen cycle 5; use numbers.mod; set colors 2; set search auto; solve; show stats")
            .out;
    assert_contains(out, "has no solution");
    assert_lacks(out, "\nbound");
}

TEST(the_rows_of_each_style_are_seen_to_imply_the_coloring_problem)
{
    static const struct {
        const char *name;
        double optimum;
    } styles[] = {{"absolute", 7}, {"highest", 7},  {"pairs", 7},    {"partners", 7},
                  {"total", 7},    {"tenths", 0.7}, {"rewards", 14}, {"unbounded", 7}};
    for (int i = 0; i < COUNT_OF(styles); i++) {
        const char *path =
            source_path(test_format("tests/fixtures/formulations/%s.mod", styles[i].name));
        const json_t *reply =
            reply_to(test_format("gen complete 7; use '%s'; set search auto; solve", path));
        assert_string_equal(string_in(reply, "status"), "optimal");
        assert_near(number_in(reply, "objective"), styles[i].optimum);
        assert_near(number_in(reply, "nodes"), 0);
    }
}

/* Its `top` has no upper bound, so that no cutoff would ever be high enough. */
TEST(an_infeasible_model_is_not_asked_for_ever_dearer_solutions)
{
    write_file("m.mod", "param n; set E dimen 2; var c{1..n} integer >= 1, <= n; var b{E} binary;\n"
                        "var top; minimize colors: top; s.t. most{v in 1..n}: top >= c[v];\n"
                        "s.t. up{(u,v) in E}: c[u] - c[v] >= 1 - 3 * b[u,v];\n"
                        "s.t. down{(u,v) in E}: c[v] - c[u] >= 1 - 3 * (1 - b[u,v]);\n");
    const json_t *reply = reply_to("gen mycielski 3; use m.mod; set search auto; solve");
    assert_string_equal(string_in(reply, "status"), "infeasible");
    require(!(json_number_value(json_object_get(reply, "lower")) > 12));
}

TEST(sat_and_glpk_take_the_same_turns_in_every_run)
{
    static const char commands[] = "gen mycielski 4; use numbers.mod coloring=none; "
                                   "set search auto; set threads 1; solve";
    const json_t *first = reply_to(commands), *second = reply_to(commands);
    require(number_in(first, "nodes") > 0);
    assert_near(number_in(first, "nodes"), number_in(second, "nodes"));
}

TEST(a_price_for_each_color_is_not_taken_for_their_number)
{
    const char *path = source_path("tests/fixtures/formulations/tenths.mod");
    assert_string_equal(string_in(reply_to(test_format("use '%s'; audit 3", path)), "verdict"),
                        "passed");
}

TEST(a_row_of_irrational_numbers_is_left_out_and_still_obeyed)
{
    write_file("m.mod",
               "var x integer >= 0, <= 9; var y integer >= 0, <= 9; maximize z: x + 2 * y;\n"
               "s.t. small: x + y <= 12; s.t. odd: sqrt(2) * y <= 3.14159265358979 * x - 9;\n");
    struct run run = run_text("use m.mod; set search auto; solve");
    assert_contains(run.out, "the numbers in odd are no small fractions");
    assert_contains(run.out, "optimum is 18");
}

TEST(an_unbounded_model_is_called_so)
{
    write_file("m.mod", "var x integer; var y binary; minimize z: x; s.t. r: x <= 3 * y;");
    assert_contains(run_text("use m.mod; set search auto; solve").out, "unbounded");
}

TEST(it_ends_at_a_limit_and_step_still_walks_the_textbook)
{
    const json_t *reply = reply_to(
        "gen mycielski 6; use textbook.mod coloring=none; set search auto; set nodes 500; solve");
    assert_string_equal(string_in(reply, "status"), "limit");
    assert_string_equal(string_in(reply, "search"), "auto");
    reply = reply_to("gen cycle 5; set search auto; step 2; continue");
    assert_string_equal(string_in(reply, "search"), "textbook");
}

TEST(orbital_branching_needs_fewer_nodes_and_says_why)
{
    static const char setup[] = "gen mycielski 3; use textbook.mod; set search textbook";
    const json_t *plain = reply_to(test_format("%s; solve", setup));
    const json_t *orbital = reply_to(test_format("%s; set branching orbital; solve", setup));
    assert_near(number_in(orbital, "upper"), 4);
    require(4 * number_in(orbital, "nodes") < number_in(plain, "nodes"));
    assert_contains(run_text("gen cycle 5; use textbook.mod; set branching orbital; step").out,
                    "15 variables");
}
