/* Certificates of every kind: written, accepted, and rejected once they are tampered with. */
#include "support/testing.h"

#include "diagnose/certificate/certificate.h"
#include "graph/edit.h"
#include "problems/table.h"

#include <string.h>

/* On each, only one kind of reason is within reach, however slow the machine. */
static const struct {
    const char *graph, *reason;
    int colors;
} kinds[] = {
    {"queen 5 5", "clique of 5", 5}, {"mycielski 4", "Mycielski subgraph", 5},
    {"gnp 60 0.9 1", "weights", 27}, {"queen 10 10", "search tree", 11},
    {"kneser 8 3", "DRAT proof", 4},
};

static struct run certify(const char *graph)
{
    return run_json("gen %s; use auto; set time 500; solve; export a.cert; verify a.cert", graph);
}

static void expect_rejection(const char *graph, const char *edit, const char *fault)
{
    assert_int_equal(certify(graph).status, 0);
    assert_int_equal(run_shell("%s", edit).status, 0);
    struct run run = run_json("gen %s; verify a.cert", graph);
    assert_int_equal(run.status, 3);
    require(!flag_in(run.last, "valid"));
    assert_contains(string_in(run.last, "reason"), fault);
}

TEST(each_kind_of_reason_is_written_and_accepted)
{
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        struct run run = certify(kinds[i].graph);
        require(run.status == 0 && flag_in(run.last, "valid"));
        assert_near(number_in(run.last, "lower"), kinds[i].colors);
        assert_near(number_in(run.last, "upper"), kinds[i].colors);
        assert_contains(string_in(run.last, "reason"), kinds[i].reason);
    }
    assert_int_equal(run_shell("cadical -q a.cert.cnf").status, 20);
}

TEST(any_exact_method_and_any_problem_can_be_certified)
{
    static const struct {
        const char *commands;
        int lower, upper;
    } cases[] = {
        {"gen petersen; use pop2; solve", 3, 3},
        {"gen cycle 9; heuristic dsatur", 3, 3},
        {"gen bipartite 1 5; problem equitable; solve", 2, 4},
        {"gen complete 3; problem kc 3 1; use auto; solve", 6, 6},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        struct run run = run_json("%s; export a.cert; verify a.cert", cases[i].commands);
        require(flag_in(run.last, "valid"));
        assert_near(number_in(run.last, "lower"), cases[i].lower);
        assert_near(number_in(run.last, "upper"), cases[i].upper);
        require((strstr(run.out, "has no certificate") != NULL) ==
                (cases[i].lower < cases[i].upper));
    }
}

TEST(a_certificate_needs_a_valid_coloring)
{
    assert_contains(run_text("gen petersen; export a.cert").err, "none yet");
    assert_contains(run_text("gen petersen; color 1 1; export a.cert").err, "current one is not");
}

TEST(vertices_are_matched_by_name)
{
    write_file("a.csv", "\"x \"\"y\"\"\",b\nb,\u00e9\n\u00e9,\"x \"\"y\"\"\"\nb,d\n");
    write_file("b.csv", "d,b\n\u00e9,b\nb,\"x \"\"y\"\"\"\n\u00e9,\"x \"\"y\"\"\"\n");
    assert_near(
        number_in(run_json("load a.csv; solve; export a.cert; load b.csv; verify a.cert").last,
                  "lower"),
        3);
}

TEST(the_certificate_of_another_graph_is_rejected)
{
    static const char *const others[] = {"gen cycle 7", "gen cycle 6; edge del 1 2",
                                         "gen cycle 6; edge del 1 2; edge add 1 4"};
    certify("cycle 6");
    for (int i = 0; i < COUNT_OF(others); i++) {
        struct run run = run_json("%s; verify a.cert", others[i]);
        assert_int_equal(run.status, 3);
        assert_contains(string_in(run.last, "reason"), "another graph");
    }
}

TEST(tampering_is_rejected_with_the_fault)
{
    expect_rejection("cycle 6", "sed -i 's/^lower 2/lower 3/' a.cert", "its reason proves 2");
    expect_rejection("cycle 6", "sed -i 's/^upper 2/upper 3/' a.cert", "2 colors, not 3");
    expect_rejection("cycle 6", "sed -i '/^vertex/s/2$/1/' a.cert", "conflict");
    expect_rejection("cycle 6", "sed -i 's/^clique.*/clique 1 3/' a.cert", "edge 1-3");
    expect_rejection("cycle 6", "sed -i 's/^clique.*/clique 1 1/' a.cert", "twice");
    expect_rejection("cycle 6", "sed -i '$d' a.cert", "cut short");
    expect_rejection("cycle 6", "sed -i 's/^upper 2/upper/' a.cert", "a number is missing");
    expect_rejection("cycle 7", "sed -i '/^copies/s/ [0-9]$/ 1/' a.cert", "edge");
    expect_rejection("gnp 60 0.9 1",
                     "awk '$1 == \"heaviest\" { $2 -= 1 } 1' a.cert >b && mv b a.cert",
                     "weighs more");
    expect_rejection("kneser 8 3", "echo 0 >a.cert.drat", "unit propagation");
    expect_rejection("kneser 8 3", "sed -i '10,$d' a.cert.drat", "ends before");
    expect_rejection("kneser 8 3", "sed -i '2s/.*/-1 0/' a.cert.cnf",
                     "does not follow from the graph");
    expect_rejection("kneser 8 3", "rm a.cert.drat", "a.cert.drat");
}

static struct certificate_verdict verify_text(const struct graph *graph, const char *string)
{
    struct text text = {0};
    text_add_string(&text, string);
    struct certificate_verdict verdict = certificate_verify(graph, "a.cert", &text, NULL);
    text_free(&text);
    return verdict;
}

/* The text of a certificate whose reason aims at this bound. */
static const char *certificate_of(const struct graph *graph, int wanted)
{
    struct coloring *coloring = problem_quick_coloring(graph, VERTEX_PROBLEM, NULL);
    struct reason reason =
        reason_find(&(struct reason_request){graph, VERTEX_PROBLEM, wanted, 100});
    struct error error;
    require(certificate_write("a.cert", graph, VERTEX_PROBLEM, coloring, &reason, &error));
    reason_free(&reason);
    coloring_free(coloring);
    return read_file("a.cert");
}

TEST(every_small_graph_has_a_certificate_of_its_optimum)
{
    struct random random = {1};
    for (int round = 0; round < 150; round++) {
        struct graph *graph =
            random_graph(&random, 1 + round % 11, 0.3 + 0.5 * random_unit(&random));
        int optimum = brute_force(graph, VERTEX_PROBLEM);
        struct certificate_verdict verdict = verify_text(graph, certificate_of(graph, optimum));
        require_that(verdict.valid, "%s", verdict.reason.message);
        assert_int_equal(verdict.lower, optimum);
        graph_release(graph);
    }
}

/* The strongest forgery: a true reason, moved to a graph that is one edge short of needing it. */
TEST(no_reason_survives_on_a_graph_that_needs_fewer_colors)
{
    static const char *const critical[] = {"complete 4", "mycielski 3", "cycle 9",
                                           "7:13,14,15,16,24,25,26,27,35,36,37,46,47,57"};
    for (int i = 0; i < COUNT_OF(critical); i++) {
        struct graph *graph = test_graph(critical[i]);
        int optimum = brute_force(graph, VERTEX_PROBLEM);
        const char *body = strstr(certificate_of(graph, optimum), "problem");
        struct edge *edges = graph_edges(graph);
        for (int gone = 0; gone < graph->m; gone++) {
            struct graph *smaller = graph_with_edge(graph, edges[gone].u, edges[gone].v, false);
            const char *forged =
                test_format(CERTIFICATE_HEADING "\ngraph %d %d %ld\n%s", smaller->n, smaller->m,
                            certificate_checksum(smaller, NULL), body);
            require(!verify_text(smaller, forged).valid ||
                    brute_force(smaller, VERTEX_PROBLEM) == optimum);
            graph_release(smaller);
        }
        free(edges);
        graph_release(graph);
    }
}

static bool is_maximal_stable(const struct graph *graph, unsigned set)
{
    for (int v = 0; v < graph->n; v++) {
        bool touched = false;
        FOR_EACH_NEIGHBOR (u, graph, v)
            touched |= set >> u & 1;
        if (touched == (set >> v & 1))
            return false;
    }
    return true;
}

/* Tries each set for the first vertex left. A forger weighs at random, and leaves sets out. */
static void add_tree(const struct graph *graph, unsigned left, int colors, struct random *forger,
                     struct text *text)
{
    if (forger && random_below(forger, 2)) {
        text_add_string(text, "weigh");
        for (int v = 0; v < graph->n; v++)
            if (left >> v & 1)
                text_add(text, " %d", random_below(forger, 3));
        text_add_char(text, '\n');
    }
    for (unsigned set = 1; colors > 0 && set < 1U << graph->n; set++) {
        if (!(set & left & -left) || !is_maximal_stable(graph, set) ||
            (forger && random_below(forger, 3) == 0))
            continue;
        text_add_string(text, "class");
        for (int v = 0; v < graph->n; v++)
            if (set >> v & 1)
                text_add(text, " %d", v + 1);
        text_add_char(text, '\n');
        add_tree(graph, left & ~set, colors - 1, forger, text);
    }
    text_add_string(text, "closed\n");
}

static bool tree_is_accepted(const struct graph *graph, int lower, struct random *forger)
{
    struct reason reason = {.lower = lower, .is_tree = true};
    text_add_string(&reason.lines, "tree");
    for (int v = 0; v < graph->n; v++)
        text_add(&reason.lines, " %d", v + 1);
    text_add(&reason.lines, "\nheaviest %d\nweigh", forger ? 1 + random_below(forger, 4) : 1);
    for (int v = 0; v < graph->n; v++)
        text_add(&reason.lines, " %d", forger ? random_below(forger, 2) : 0);
    text_add_char(&reason.lines, '\n');
    add_tree(graph, (1U << graph->n) - 1, lower - 1, forger, &reason.lines);
    struct coloring *coloring = problem_quick_coloring(graph, VERTEX_PROBLEM, NULL);
    require(
        certificate_write("a.cert", graph, VERTEX_PROBLEM, coloring, &reason, &(struct error){0}));
    coloring_free(coloring);
    reason_free(&reason);
    return verify_text(graph, read_file("a.cert")).valid;
}

TEST(a_tree_is_accepted_just_if_its_bound_is_true)
{
    struct random random = {3};
    int forged_but_true = 0;
    for (int round = 0; round < 100; round++) {
        struct graph *graph = random_graph(&random, 4 + round % 4, 0.6);
        int optimum = brute_force(graph, VERTEX_PROBLEM);
        require(optimum < 2 || tree_is_accepted(graph, optimum, NULL));
        require(!tree_is_accepted(graph, optimum + 1, NULL));
        for (int attempt = 0; attempt < 4; attempt++)
            require(!tree_is_accepted(graph, optimum + 1, &random));
        forged_but_true += tree_is_accepted(graph, optimum, &random);
        graph_release(graph);
    }
    require(forged_but_true > 0); /* so the forgeries get as far as the tree */
}

TEST(the_fixture_of_each_version_is_valid_until_it_is_changed)
{
    const char *second = source_path("tests/fixtures/version-2.cert");
    assert_near(number_in(reply_to(test_format("gen mycielski 3; verify '%s'",
                                               source_path("tests/fixtures/version-1.cert"))),
                          "lower"),
                4);
    assert_near(number_in(reply_to(test_format("gen cycle 5; verify '%s'", second)), "lower"), 3);
    static const char *const edits[][2] = {
        {"s/^weigh 0 1 1/weigh 0 0 0/", "not closed"},
        {"/^class 1 4/,+2d", "not closed"},
        {"s/^weigh 0 0 0 0 0/weigh 1 1 1 1 1/", "weighs more"},
        {"s/^tree 1 2 3 4 5/tree 1 2 4 5/;s/^weigh 0 0 0 0 0/weigh/", "not in the tree"},
    };
    for (int i = 0; i < COUNT_OF(edits); i++) {
        run_shell("sed '%s' '%s' >a.cert", edits[i][0], second);
        assert_contains(string_in(run_json("gen cycle 5; verify a.cert").last, "reason"),
                        edits[i][1]);
    }
}

/* None has a shape that the verifier knows to be true. With 3 colors, variable
 * 3 p + i gives the vertex at place p color i, and the clique is at places 0 and 1. */
TEST(a_formula_may_hold_only_clauses_that_follow_from_the_graph)
{
    static const char *const clauses[] = {"2",       "-1",    "7",       "-7", "7 8", "-7 -7",
                                          "7 10 13", "-1 -5", "2 5 -12", "-8", ""};
    struct graph *graph = test_graph("kneser 8 3");
    const char *text = certificate_of(graph, 4);
    const char *formula = read_file("a.cert.cnf"), *second = strchr(formula, '\n') + 1;
    for (int i = 0; i < COUNT_OF(clauses); i++) {
        write_file("a.cert.cnf", test_format("%.*s%s 0%s", (int)(second - formula), formula,
                                             clauses[i], strchr(second, '\n')));
        assert_contains(verify_text(graph, text).reason.message,
                        "a.cert.cnf:2: the clause does not follow");
    }
    graph_release(graph);
}

TEST(a_refutation_may_use_full_cliques)
{
    struct run run = certify("gnp 50 0.16 7");
    require(flag_in(run.last, "valid"));
    assert_near(number_in(run.last, "lower"), number_in(run.last, "upper"));
    assert_contains(string_in(run.last, "reason"), "DRAT proof that 4 colors");
    assert_contains(read_file("a.cert.cnf"), "\n-1 -2 0\n");
}

TEST(a_changed_byte_never_changes_the_bounds_of_a_valid_certificate)
{
    struct random random = {2};
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        if (strstr(kinds[i].reason, "tree")) /* too long to check so often: see the small ones */
            continue;
        struct graph *graph = test_graph(kinds[i].graph);
        char *text = test_keep(string_copy(certificate_of(graph, kinds[i].colors)), free);
        struct certificate_verdict honest = verify_text(graph, text);
        require(honest.valid);
        for (int round = 0; round < 300; round++) {
            char *at = text + random_below(&random, (int)strlen(text)), before = *at;
            *at = "0123456789 \n\"-x"[random_below(&random, 15)];
            struct certificate_verdict verdict = verify_text(graph, text);
            require(!verdict.valid ||
                    (verdict.lower == honest.lower && verdict.upper == honest.upper));
            *at = before;
        }
        graph_release(graph);
    }
}
