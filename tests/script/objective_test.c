/* Maxima, other objectives, programs without a graph, and a huge M, as a script sees them. */
#include "support/testing.h"

#define WORKSHOP "use two-variable.mod; "
#define GRAPH "param n; param H; set E dimen 2;\n"
#define ASSIGNMENT                                            \
    GRAPH "var x{1..n, 1..H} binary; var w{1..H} binary;\n"   \
          "s.t. one{v in 1..n}: sum{i in 1..H} x[v,i] = 1;\n" \
          "s.t. edge{(u,v) in E, i in 1..H}: x[u,i] + x[v,i] <= 1;\n"
#define LINK "s.t. link{v in 1..n, i in 1..H}: x[v,i] <= w[i];\n"
#define NUMBERS(bound)                                                                      \
    GRAPH "var c{1..n} integer >= 1" bound "; var b{E} binary; var top; minimize z: top;\n" \
          "s.t. high{v in 1..n}: c[v] <= top;\n"                                            \
          "s.t. up{(u,v) in E}: c[u] + 1 <= c[v] + 2147483647 * (1 - b[u,v]);\n"            \
          "s.t. down{(u,v) in E}: c[v] + 1 <= c[u] + 2147483647 * b[u,v];\n"

static const char *text_of(struct run run)
{
    require_that(run.status == 0, "%s%s", run.out, run.err);
    return run.out;
}

TEST(a_maximum_has_its_own_sign_in_json)
{
    struct run run = run_json(WORKSHOP "solve");
    assert_string_equal(string_in(run.last, "sense"), "max");
    assert_near(number_in(run.last, "objective"), 29);
    assert_near(number_in(run.last, "lower"), 29);
    assert_near(number_in(run.last, "upper"), 29);
    require(json_is_null(json_object_get(run.last, "color")));

    run = run_json(WORKSHOP "step 6");
    assert_near(number_in(run.last, "lower"), 28);
    assert_near(number_in(run.last, "upper"), 29);
    run = run_json(WORKSHOP "step");
    require(json_is_null(json_object_get(run.last, "lower")));
    assert_near(number_in(run.last, "upper"), 335.0 / 11);

    run = run_json(WORKSHOP "show lp");
    assert_near(number_in(run.last, "value"), 335.0 / 11);
    assert_near(number_in(json_object_get(run.last, "duals"), "boards"), 17.0 / 11);
    run = run_json(WORKSHOP "compare current current-hours");
    const json_t *looser = json_array_get(json_object_get(run.last, "results"), 1);
    assert_near(number_in(looser, "value"), 34);
    assert_near(number_in(looser, "objective"), 33);
}

TEST(a_program_without_a_graph_shows_no_minus_and_no_color)
{
    const char *text = text_of(run_text(
        WORKSHOP
        "show families; show rows hours; relax; show lp duals; step 20; show tree; node 2; "
        "solve; show solution; show stats; explain; save a.chilab; open a.chilab; "
        "add many: tables >= 7; solve; explain"));
    static const char *const absent[] = {"color", "vertices", "not exact", " -2", " -3", " -1"};
    for (int i = 0; i < COUNT_OF(absent); i++)
        assert_lacks(text, absent[i]);
    assert_contains(text, "LP = 335/11, so at most 30.");
    assert_contains(text, "2 tables + 5 chairs <= 23");
    assert_contains(text, "2 rows of boards (1) and many (1) have no integer solution");

    text_of(run_text(WORKSHOP "export a.lp; export a.mod; step 20; export tree a.dot; "
                              "export progress a.csv"));
    assert_lacks(read_file("a.lp"), "color");
    assert_contains(read_file("a.dot"), "#1: LP 335/11");
    assert_contains(read_file("a.csv"), ",30.454545,,30.454545\n");
    assert_near(number_in(run_json("use a.lp; solve").last, "objective"), 29);
    assert_contains(run_text(WORKSHOP "hint").err, "there is no graph yet");
    assert_contains(run_text(WORKSHOP "compare ass").err, "ass needs a graph");
}

TEST(a_search_names_the_color_of_each_vertex)
{
    struct run run = run_json("gen path 2; solve");
    const json_t *color = json_object_get(run.last, "color");
    assert_string_equal(string_in(run.last, "sense"), "min");
    assert_near(number_in(color, "1") + number_in(color, "2"), 3);
    require(!json_object_get(run_json("gen path 2; problem kc 2 1; solve").last, "color"));
}

TEST(a_fractional_objective_is_not_rounded)
{
    write_file("a.mod", "var x integer >= 0; var y >= 0, <= 0.25; maximize z: 1.5 * x + y + 1;\n"
                        "s.t. a: 2 * x <= 5;\n");
    assert_near(number_in(run_json("use a.mod; solve").last, "upper"), 4.25);
    assert_near(number_in(run_json("use a.mod; step").last, "upper"), 5);
    assert_contains(text_of(run_text("use a.mod; step 9")), "optimum is 17/4");
}

TEST(an_unbounded_lp_may_hold_no_integer_solution)
{
    write_file("a.mod", "var x integer >= 0; var y integer; maximize z: x;\n"
                        "s.t. half: 1 <= 4 * y <= 3;\n");
    assert_contains(text_of(run_text("use a.mod; relax")), "has no upper bound");
    assert_string_equal(string_in(run_json("use a.mod; solve").last, "status"), "infeasible");
    struct run run = run_json("use a.mod; off half; solve");
    assert_string_equal(string_in(run.last, "status"), "unbounded");
    require(json_is_null(json_object_get(run.last, "upper")));
}

TEST(another_objective_is_not_said_to_miscount)
{
    write_file("a.mod", ASSIGNMENT LINK "maximize spare: H - sum{i in 1..H} w[i];\n");
    const char *text = text_of(run_text("gen cycle 5; set colors 5; use a.mod; solve; explain"));
    assert_contains(text, "optimum is 2");
    assert_contains(text, "The coloring is valid, with 3 colors.");
    assert_contains(text, "feasible: ");
    assert_near(number_in(run_json("gen cycle 5; use a.mod; heuristic dsatur").last, "upper"), 3);
    write_file("b.mod", ASSIGNMENT LINK);
    assert_contains(text_of(run_text("gen cycle 5; use b.mod; solve")), "and no objective");
    write_file("c.mod", ASSIGNMENT LINK "minimize z: H + sum{i in 1..0} w[i];\n");
    assert_contains(text_of(run_text("gen cycle 5; set colors 4; use c.mod; solve")),
                    "optimum is 4");
}

TEST(every_kind_of_coloring_can_be_fixed_and_explained)
{
    write_file("order.mod", GRAPH
               "var y{1..n, 1..H+1} binary; var t; minimize z: t;\n"
               "s.t. first{v in 1..n}: y[v,1] = 1; s.t. last{v in 1..n}: y[v,H+1] = 0;\n"
               "s.t. falls{v in 1..n, i in 1..H}: y[v,i] >= y[v,i+1];\n"
               "s.t. edge{(u,v) in E, i in 1..H}: y[u,i] - y[u,i+1] + y[v,i] - y[v,i+1] <= 1;\n"
               "s.t. top{v in 1..n}: sum{i in 1..H} y[v,i] <= t;\n");
    write_file("pairs.mod",
               "param n; set E dimen 2; set P := {u in 1..n, v in 1..n: u < v};\n"
               "var s{P} binary; var r{1..n} binary; minimize z: sum{v in 1..n} r[v];\n"
               "s.t. edge{(u,v) in E}: s[u,v] = 0;\n"
               "s.t. t1{(a,b) in P, c in b+1..n}: s[a,b] + s[b,c] - s[a,c] <= 1;\n"
               "s.t. t2{(a,b) in P, c in b+1..n}: s[a,b] - s[b,c] + s[a,c] <= 1;\n"
               "s.t. t3{(a,b) in P, c in b+1..n}: s[b,c] - s[a,b] + s[a,c] <= 1;\n"
               "s.t. leads{v in 1..n}: r[v] + sum{u in 1..v-1} s[u,v] >= 1;\n");
    static const char *const models[] = {"textbook.mod", "numbers.mod", "order.mod",
                                         "representatives.mod", "pairs.mod"};
    for (int i = 0; i < COUNT_OF(models); i++) {
        struct run run =
            run_json("gen path 4; set colors 3; use %s; show lp; color 1 1; color 4 1; "
                     "fix; hint; solve",
                     models[i]);
        const json_t *color = json_object_get(run.last, "color");
        require_that(run.status == 0, "%s: %s", models[i], run.out);
        assert_near(number_in(run.last, "objective"), 3);
        assert_near(number_in(color, "1"), 1);
        assert_near(number_in(color, "4"), 1);
        run = run_json("gen path 4; use %s; heuristic dsatur; explain coloring; color 1 1; "
                       "color 2 1; explain coloring",
                       models[i]);
        require(flag_in(json_array_get(run.replies, 3), "accepted"));
        require(!flag_in(run.last, "accepted") && !flag_in(run.last, "survives"));
        require(json_array_size(json_object_get(run.last, "rows")) <= 4);
    }
}

TEST(a_surviving_renaming_does_not_clear_a_users_row)
{
    const char *text =
        text_of(run_text("gen path 3; use textbook.mod; add bad: x[1,1] + x[3,1] <= 1; "
                         "color 1 1; color 2 2; color 3 1; explain coloring"));
    assert_contains(text, "survives");
    assert_lacks(text, "symmetry");
}

TEST(a_huge_m_is_tightened_and_told)
{
    write_file("link.mod",
               ASSIGNMENT "minimize z: sum{i in 1..H} w[i];\n"
                          "s.t. link{i in 1..H}: sum{v in 1..n} x[v,i] <= 2147483647 * w[i];\n");
    write_file("bounded.mod", NUMBERS(", <= H"));
    write_file("open.mod", NUMBERS(""));
    static const char *const cases[][2] = {{"link.mod", "M = 5 is enough"},
                                           {"bounded.mod", "M = 3 is enough"},
                                           {"open.mod", "exact arithmetic"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        struct run run =
            run_json("gen cycle 5; use %s; relax; explain; set search textbook; solve; "
                     "set search glpk; solve",
                     cases[i][0]);
        assert_string_equal(string_in(json_array_get(run.replies, 2), "status"), "optimal");
        assert_int_equal(json_array_size(json_object_get(json_array_get(run.replies, 3), "rows")),
                         0);
        assert_near(number_in(json_array_get(run.replies, 5), "objective"), 3);
        assert_near(number_in(run.last, "objective"), 3);
        require(flag_in(run.last, "valid"));
        assert_contains(run.out, "dangerous in any solver");
        assert_contains(run.out, cases[i][1]);
    }
}
