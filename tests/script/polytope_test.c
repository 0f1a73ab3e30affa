/* `check`, `points`, `facets`, `lift` and `smallest`, as a script sees them. */
#include "../support/testing.h"

#include <string.h>

#define C5 "gen cycle 5; use ass; set colors 5; "
#define HOLE "sum{v in V} x[v,1] <= 2*w[1]"

static const json_t *answer_to(const char *commands)
{
    struct run run = run_json("%s", commands);
    require_that(run.status == 0, "%s\n%s", commands, run.out);
    return run.last;
}

static void assert_refused(const char *commands, const char *reason)
{
    struct run run = run_json("%s", commands);
    require_that(run.status == 1, "%s\n%s", commands, run.out);
    assert_contains(string_in(run.last, "error"), reason);
}

static void assert_face(const char *commands, int face, int dimension)
{
    const json_t *reply = answer_to(commands);
    require(flag_in(reply, "valid") && !flag_in(reply, "partial"));
    assert_near(number_in(reply, "face"), face);
    assert_near(number_in(reply, "dimension"), dimension);
    assert_int_equal(flag_in(reply, "facet"), face == dimension - 1);
}

/* The hull of its integer points has the vertices (0,0), (4,0), (2,2) and (0,2). */
static void write_polygon(void)
{
    write_file("polygon.lp", "Maximize\n obj: 5 x + 4 y\nSubject To\n wood: 6 x + 4 y <= 24\n"
                             " work: x + 2 y <= 6\n cap: 2 y <= 5\nGeneral\n x y\nEnd\n");
}

/* check */

TEST(check_measures_faces)
{
    assert_face(C5 "check " HOLE, 14, 21);
    assert_face(C5 "check sum_v (x[v,1] + x[v,4] + x[v,5]) <= 2 w[1] + w[4]", 20, 21);
    assert_face(C5 "check w[1] <= 2", -1, 21);
    assert_face(C5 "check assign[1]", 21, 21);
    assert_face(C5 "check edge[1,2,1]", 20, 21);
    assert_near(number_in(answer_to(C5 "check " HOLE), "violation"), 0.5);
    assert_contains(run_text(C5 "check " HOLE).out, "Every tight point also");
}

TEST(check_shows_the_point_that_is_cut_off)
{
    const json_t *reply = answer_to(C5 "check x[1,1] + x[3,1] <= 1");
    require(!flag_in(reply, "valid") && !flag_in(reply, "facet"));
    const json_t *point = json_object_get(reply, "point");
    assert_near(number_in(point, "x[1,1]") + number_in(point, "x[3,1]"), 2);
    require(!json_object_get(point, "x[2,1]") && !json_object_get(point, "w[4]"));
    assert_contains(run_text(C5 "check x[1,1] + x[3,1] <= 1").out, "[3:1]");
}

TEST(check_takes_indexed_rows_and_families)
{
    static const struct {
        const char *what;
        int rows;
        bool valid, facet;
    } cases[] = {
        {"check hole{i in 1..H}: sum{v in V} x[v,i] <= 2*w[i]", 5, true, false},
        {"check {(u,v) in E}: x[u,1] + x[v,1] <= w[1]", 5, true, true},
        {"check hole", 5, true, false},
        {"check edge", 25, true, false},
        {"check size", 4, false, false},
        {"off edge[1,2,1]; check edge[1,2,1]", 1, false, false},
        {"add bad: x[1,1] + x[3,1] <= 1; check bad", 1, false, false},
        {"use textbook.mod; check clique{(u,v) in E}: x[u,1] + x[v,1] <= w[1]", 5, true, true},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const json_t *reply = answer_to(test_format(C5 "%s", cases[i].what));
        require_that((int)json_array_size(json_object_get(reply, "results")) == cases[i].rows &&
                         flag_in(reply, "valid") == cases[i].valid &&
                         flag_in(reply, "facet") == cases[i].facet,
                     "%s", cases[i].what);
    }
}

TEST(check_tells_whether_the_model_needs_a_family)
{
    require(flag_in(answer_to(C5 "check order"), "needed"));
    require(!flag_in(answer_to("gen complete 3; on clique; check edge"), "needed"));
}

/* The colorings of K_n with n colors span the Birkhoff polytope, of dimension (n - 1)^2. */
TEST(a_large_clique_is_no_obstacle)
{
    assert_face("gen complete 13; check x[1,1] >= 0", 143, 144);
}

/* This graph has no triangle, and needs 6 colors. */
TEST(a_bound_on_the_colors_is_judged_by_the_graph)
{
    static const char setup[] = "gen mycielski 5; use textbook.mod; set colors 6";
    require(flag_in(answer_to(test_format("%s; check sum{i in 1..H} w[i] >= 6", setup)), "valid"));
    require(
        !flag_in(answer_to(test_format("%s; edge delete 1 2; check w[6] >= 1", setup)), "valid"));
}

TEST(check_is_about_the_node_of_a_paused_search)
{
    struct run run = run_json(C5 "step 2; backtrace");
    const json_t *node = json_array_get(json_object_get(run.last, "path"), 0);
    const char *decision = string_in(node, "decision");
    const json_t *reply = answer_to(test_format(C5 "step 2; check %s", decision));
    require(flag_in(reply, "valid"));
    assert_near(number_in(reply, "node"), 2);
    require(!flag_in(answer_to(test_format(C5 "step 2; back; check %s", decision)), "valid"));
    require(!flag_in(answer_to(test_format(C5 "step 2; stop; check %s", decision)), "valid"));
}

TEST(check_needs_no_graph)
{
    write_polygon();
    assert_face("use polygon.lp; check x + y <= 4", 1, 2);
    assert_face("use polygon.lp; check work", 0, 2);
    assert_near(number_in(answer_to("use polygon.lp; check x/2 + y/2 <= 2"), "violation"), 0.25);
}

TEST(bad_input_is_refused_with_its_cause)
{
    write_file("ray.lp",
               "Minimize\n obj: x + y\nSubject To\n c: 2 x + 2 y >= 3\nGeneral\n x y\nEnd\n");
    assert_refused(C5 "check x[1,1] * x[2,1] <= 0", "nonlinear");
    assert_refused(C5 "check x[1,1] < 1", "Write <= or >=");
    assert_refused(C5 "check z[1] <= 1", "The model's variables are");
    assert_refused(C5 "check x[9,1] <= 1", "x[9,1] out of domain");
    assert_refused(C5 "check x[1,1] + x[2,1]", "lacks <= or >=");
    assert_refused(C5 "check egde", "Did you mean 'edge'?");
    assert_refused(C5 "check edge[1,3,1]", "has no row edge[1,3,1]");
    assert_refused(C5 "check clique", "has no rows");
    assert_lacks(run_text(C5 "check z[1] <= 1").err, "__");
    assert_refused(C5 "set colors 2; check w[1] <= 1", "empty");
    assert_refused(C5 "use dsatur; check w[1] <= 1", "is an engine");
    assert_refused("use ray.lp; check x + y >= 2", "x has no upper bound");
    assert_refused("use ray.lp; check x + y >= 2", "is valid");
}

TEST(add_says_whether_the_rows_are_valid)
{
    struct run valid = run_text(C5 "add odd: " HOLE);
    assert_contains(valid.out, "It is valid on this graph");
    assert_lacks(valid.out, "audit");
    assert_lacks(run_text(C5 "add odd: " HOLE "; solve").out, "audit");
    const json_t *invalid = answer_to(C5 "add bad: x[1,1] + x[3,1] <= 1");
    require(!flag_in(invalid, "valid"));
    assert_contains(json_string_value(json_array_get(json_object_get(invalid, "warnings"), 0)),
                    "bad is not valid");
}

/* points and facets */

static const char *setup_of(const json_t *row)
{
    const char *model = string_in(row, "formulation"), *colors = string_in(row, "H");
    return test_format("gen %s; %s%s; set colors %s", string_in(row, "graph"),
                       string_starts_with(model, "problem") ? "" : "use ", model,
                       string_equals(colors, "-") ? "auto" : colors);
}

TEST(the_known_polytopes_are_matched)
{
    json_t *table = shared_table("polytopes.tsv");
    for (size_t i = 0; i < json_array_size(table); i++) {
        const json_t *row = json_array_get(table, i);
        bool has_facets = !string_equals(string_in(row, "facets"), "-");
        struct run run = run_json("%s; points%s", setup_of(row), has_facets ? "; facets" : "");
        const json_t *points =
            json_array_get(run.replies, json_array_size(run.replies) - 1 - has_facets);
        const char *got[][2] = {
            {"points", test_format("%g", number_in(points, "count"))},
            {"optimal", test_format("%g", number_in(points, "optimal"))},
            {"dimension", test_format("%g", number_in(points, "dimension"))},
            {"facets", test_format("%g", number_in(run.last, "count"))},
        };
        for (int k = 0; k < COUNT_OF(got); k++)
            require_that(string_equals(string_in(row, got[k][0]), "-") ||
                             string_equals(string_in(row, got[k][0]), got[k][1]),
                         "%s: %s is %s", setup_of(row), got[k][0], got[k][1]);
    }
}

/* No reflection of C5 keeps a coloring, as it swaps the ends of an edge. */
TEST(points_counts_orbits)
{
    const json_t *reply = answer_to(C5 "points");
    assert_near(number_in(reply, "count"), 270);
    assert_near(number_in(reply, "symmetries"), 10);
    assert_near(number_in(reply, "orbits"), 27);

    /* With 3, 4 or 5 colors in use there is one coloring up to symmetry, and 3, 2 or 1 ways of
     * counting the idle colors. */
    reply = answer_to(C5 "use ass-s; points");
    assert_near(number_in(reply, "symmetries"), 1200);
    assert_near(number_in(reply, "orbits"), 6);
    const json_t *list = json_object_get(reply, "list");
    double sum = 0;
    for (size_t i = 0; i < json_array_size(list); i++)
        sum += number_in(json_array_get(list, i), "orbit");
    assert_near(sum, 2520);
    assert_int_equal(json_array_size(json_object_get(answer_to(C5 "points all"), "list")), 270);
}

TEST(the_children_of_a_node_share_its_points)
{
    assert_near(number_in(answer_to(C5 "step 2; points"), "count") +
                    number_in(answer_to(C5 "step 3; points"), "count"),
                270);
}

TEST(continuous_variables_are_projected_out)
{
    write_file("loose.mod", "param n; param H; set V := 1..n; set E within V cross V;\n"
                            "var x{V, 1..H} binary; var z;\nminimize top: z;\n"
                            "s.t. one{v in V}: sum{i in 1..H} x[v,i] = 1;\n"
                            "s.t. apart{(u,v) in E, i in 1..H}: x[u,i] + x[v,i] <= 1;\n"
                            "s.t. most{v in V}: sum{i in 1..H} i * x[v,i] <= z;\n");
    const json_t *reply = answer_to("gen path 3; set colors 3; use loose.mod; points");
    assert_near(number_in(reply, "count"), 12);
    assert_near(number_in(reply, "optimal"), 2);
    assert_face("gen path 3; set colors 3; use loose.mod; check z >= 2", 1, 7);
}

TEST(facets_are_named_and_can_be_added)
{
    struct run run = run_json("gen cycle 5; problem stable; facets; facets add 3; facets; relax");
    const json_t *classes = json_object_get(json_array_get(run.replies, 2), "classes");
    assert_int_equal(json_array_size(classes), 3);
    assert_string_equal(string_in(json_array_get(classes, 0), "family"), "bounds");
    const json_t *hole = json_array_get(classes, 2);
    require(json_is_null(json_object_get(hole, "family")));
    assert_string_equal(string_in(hole, "known"), "hole");
    classes = json_object_get(json_array_get(run.replies, 4), "classes");
    assert_string_equal(string_in(json_array_get(classes, 2), "family"), "facet3");
    assert_near(number_in(run.last, "value"), 2);
}

TEST(every_class_reads_back_as_a_facet_and_all_of_them_close_the_gap)
{
    const char *setup = "gen cycle 5; use ass-s; set colors 3";
    const json_t *classes = json_object_get(answer_to(test_format("%s; facets", setup)), "classes");
    const char *additions = "";
    for (size_t c = 0; c < json_array_size(classes); c++) {
        const json_t *class = json_array_get(classes, c);
        assert_face(test_format("%s; check %s", setup, string_in(class, "inequality")), 9, 10);
        if (json_is_null(json_object_get(class, "family")))
            additions = test_format("%s; facets add %zu", additions, c + 1);
    }
    struct run run = run_text("%s%s; facets add equations; facets; relax", setup, additions);
    assert_contains(run.out, "its LP is the integer hull");
    assert_contains(run.out, "LP = 3");
}

TEST(the_hull_of_a_polygon_is_found)
{
    write_polygon();
    const json_t *reply = answer_to("use polygon.lp; points");
    assert_near(number_in(reply, "count"), 12);
    assert_near(number_in(reply, "optimal"), 1);
    assert_near(number_in(answer_to("use polygon.lp; facets"), "count"), 4);
    assert_near(number_in(answer_to("use polygon.lp; facets add 4; relax"), "value"), 20);
}

TEST(words_as_subscripts_are_written_so_that_they_read_back)
{
    write_file("towns.mod", "set C := {'New York', 'a-b', 'Ann'}; var take{C} binary;\n"
                            "maximize p: sum{c in C} take[c];\n"
                            "s.t. pair{c in C, d in C: c < d}: take[c] + take[d] <= 1;\n");
    assert_near(number_in(answer_to("use towns.mod; facets add 2; relax"), "value"), 1);
    const json_t *reply =
        answer_to("use towns.mod; lift take[Ann] <= 1 over take['a-b'] take['New York']");
    assert_face(test_format("use towns.mod; check %s", string_in(reply, "inequality")), 2, 3);
}

TEST(a_hull_that_is_too_large_is_refused_or_stopped)
{
    assert_refused("gen petersen; set colors 5; facets", "smaller graph or H");
    const json_t *reply = answer_to(C5 "set time 0.05; facets");
    require(flag_in(reply, "partial") && json_is_null(json_object_get(reply, "count")));
    reply = answer_to("gen empty 30; set colors 9; set time 0.05; points");
    require(flag_in(reply, "partial") && json_is_null(json_object_get(reply, "count")));
    assert_refused(C5 "set colors 2; facets", "empty");
    assert_near(number_in(answer_to(C5 "set colors 2; points"), "count"), 0);
    assert_refused(C5 "set colors 3; facets 99", "no class 99");
    assert_refused(C5 "set colors 3; facets add 1", "already");
    assert_refused(C5 "set colors 3; step 2; facets add 3", "node");
}

/* lift */

TEST(the_hole_of_a_wheel_gains_the_hub)
{
    const char *setup = "gen cycle 5; vertex add 6; edge add 6 1; edge add 6 2; edge add 6 3; "
                        "edge add 6 4; edge add 6 5; problem stable";
    const json_t *reply = answer_to(test_format("%s; lift sum{v in 1..5} x[v] <= 2", setup));
    assert_string_equal(string_in(reply, "inequality"),
                        "x[1] + x[2] + x[3] + x[4] + x[5] + 2*x[6] <= 2");
    require(flag_in(reply, "facet"));
}

TEST(lifting_follows_the_order_that_is_given)
{
    write_file("sack.lp", "Maximize\n obj: a + b + c + d + e\nSubject To\n"
                          " room: 5 a + 5 b + 5 c + 8 d + 8 e <= 13\nBinary\n a b c d e\nEnd\n");
    assert_string_equal(string_in(answer_to("use sack.lp; lift a + b + c <= 2"), "inequality"),
                        "a + b + c + d + e <= 2");
    write_file("star.lp", "Maximize\n obj: a + b + c\nSubject To\n p: a + b <= 1\n q: a + c <= 1\n"
                          "Binary\n a b c\nEnd\n");
    assert_string_equal(string_in(answer_to("use star.lp; lift a <= 1"), "inequality"),
                        "a + b <= 1");
    assert_string_equal(string_in(answer_to("use star.lp; lift a <= 1 over c b"), "inequality"),
                        "a + c <= 1");
}

TEST(lifting_finds_negative_coefficients)
{
    const json_t *reply = answer_to(C5 "use ass-s; lift sum{v in V} x[v,1] <= 2");
    assert_string_equal(string_in(reply, "inequality"),
                        "x[1,1] + x[2,1] + x[3,1] + x[4,1] + x[5,1] <= 2*w[1]");
    write_file("open.lp",
               "Minimize\n obj: y\nSubject To\n p: a + b - 2 y <= 0\nBinary\n a b y\nEnd\n");
    assert_string_equal(string_in(answer_to("use open.lp; lift a <= 0 over y b"), "inequality"),
                        "a <= y");
    assert_refused(C5 "lift x[1,1] + x[3,1] <= 1", "not valid");
    assert_refused(C5 "lift edge", "takes one inequality");
    assert_refused(C5 "lift x[1,1] <= 1 over q", "no variable q");
}

/* smallest */

static void assert_smallest(const char *commands, int n, int m)
{
    struct run run = run_json("%s; load counterexample", commands);
    require_that(run.status == 0, "%s\n%s", commands, run.out);
    const json_t *reply = json_array_get(run.replies, json_array_size(run.replies) - 2);
    require(flag_in(reply, "found"));
    assert_near(number_in(reply, "n"), n);
    assert_int_equal(json_array_size(json_object_get(reply, "edges")), m);
    assert_near(number_in(run.last, "m"), m);
}

TEST(smallest_finds_the_textbook_examples)
{
    assert_smallest("use ass; smallest gap", 3, 3);
    assert_smallest("use ass; on clique; smallest gap", 5, 5);
    assert_smallest("use cov; smallest gap", 5, 5);
    assert_smallest("problem stable; smallest useful hole", 5, 5);
    assert_smallest("use ass; smallest useful clique", 3, 3);
    assert_smallest("smallest stronger rep ass", 3, 3);
    assert_smallest(C5 "add odd: " HOLE "; smallest invalid odd", 3, 0);
    assert_smallest("use textbook.mod; smallest gap", 2, 1);
    require(!flag_in(answer_to("use ass; smallest invalid hole 5"), "found"));
    require(!flag_in(answer_to("smallest stronger ass rep 4"), "found"));
}

TEST(smallest_refuses_what_it_cannot_ask)
{
    write_polygon();
    assert_refused("smallest hole", "Choose from gap, invalid, useful, stronger");
    assert_refused("smallest useful hoel", "Did you mean 'hole'?");
    assert_refused("smallest stronger ass", "smallest stronger ID ID");
    assert_refused("smallest gap 12", "from 1 to 9");
    assert_refused("use dsatur; smallest gap", "no LP");
    assert_refused("use polygon.lp; smallest gap", "one fixed instance");
}
