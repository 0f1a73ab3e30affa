/* add, drop, edit, explain, compare, show solution and export, through the real program. */
#include "support/testing.h"

#include <math.h>
#include <string.h>

static const json_t *answer(const char *commands)
{
    struct run run = run_json("%s", commands);
    require_that(run.status == 0, "%s:\n%s%s", commands, run.out, run.err);
    return run.last;
}

static const char *refusal(const char *commands)
{
    struct run run = run_json("%s", commands);
    require_that(run.status == 1, "%s:\n%s%s", commands, run.out, run.err);
    return string_in(run.last, "error");
}

static size_t length_of(const json_t *reply, const char *field)
{
    return json_array_size(json_object_get(reply, field));
}

static const char *field_text(const json_t *reply, const char *field)
{
    return test_keep(json_dumps(json_object_get(reply, field), JSON_COMPACT), free);
}

#define FOUR "gen cycle 5; set colors 5; add four: sum{c in 1..H} w[c] >= 4"

TEST(an_added_family_switches_drops_and_undoes)
{
    require(!flag_in(answer(FOUR "; solve"), "exact"));
    assert_near(number_in(answer(FOUR "; solve"), "upper"), 4);
    assert_near(number_in(answer(FOUR "; off four; solve"), "upper"), 3);
    assert_near(number_in(answer(FOUR "; undo; solve"), "upper"), 3);
    assert_near(number_in(answer(FOUR "; drop four; undo; solve"), "upper"), 4);
    assert_near(number_in(answer(FOUR "; add 'four: w[5] = 1;'; solve"), "upper"), 5);
    require(flag_in(answer(FOUR "; drop four; solve"), "exact"));
}

TEST(rows_can_be_added_to_any_kind_of_model)
{
    static const char *const cases[] = {
        "use pop; add a: y[q,3] = 1",
        "use rep; add a: sum{u in V} x[u,u] >= n - 1",
        "use frac; add a: sum{v in V} f[v] >= 4",
        "use representatives.mod; add a: sum{u in 1..n} x[u,u] >= H",
        "problem equitable; add a{i in 1..H}: y[i] >= 1",
        "problem kc 2 1; add a: w[k + c + 1] = 1",
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_near(number_in(answer(test_format("gen cycle 5; set colors 4; %s; solve", cases[i])),
                              "upper"),
                    4);
}

TEST(bad_input_is_refused_with_its_cause)
{
    write_file("empty.mod", "var y >= 0;\nminimize z: y;\n");
    run_shell("printf 'var y;\\0\\0\\0' > binary.mod");
    static const char *const cases[][2] = {
        {"add a: z[1] = 1", "z not defined"},
        {"add a: w[1] * w[2] = 1", "a: w[1] * w[2] = 1"},
        {"add a{i in 1..H}: w[i] >= w[i+1]", "w[4] out of domain"},
        {"add w[1] = 1", "a name and a colon"},
        {"add 'a: w[1] = 1; b: w[2] = 1'", "one constraint"},
        {"add edge: w[1] = 1", "already has"},
        {"use dsatur; add a: w[1] = 1", "use ass"},
        {"drop edge", "off NAME"},
        {"use missing.mod", "missing.mod: cannot open"},
        {"use empty.mod", "empty.mod: the model has no rows"},
        {"use binary.mod", "binary.mod: this is no text file"},
        {"add a: w[1] \u2264 1", "Write <=, >="},
        {"add a: w[1]\u00a0<= 1", "no-break space"},
        {"explain coloring", "no coloring"},
        {"use numbers.mod coloring=none; heuristic dsatur; explain coloring", "set variable"},
        {"use dsatur; explain", "use ass"},
        {"compare ass pop3", "pop3"},
        {"compare ass+nothing", "nothing"},
        {"compare eq-ass", "problem equitable"},
        {"export table t.csv", "compare"},
        {"use cov; export m.lp", "no compact model"},
        {"show solution", "solve"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_contains(refusal(test_format("gen cycle 5; %s", cases[i][0])), cases[i][1]);
}

TEST(a_model_reads_alike_however_it_was_saved)
{
    static const char *const savings[] = {"iconv -f UTF-8 -t UTF-16",
                                          "iconv -f UTF-8 -t WINDOWS-1252", "sed 's/$/\\r/'",
                                          "tr '\\n' '\\r'", "sed '1s/$/ \\x81\\xe9/'"};
    write_file("plain.mod", test_format("# J\u00f6rg's model\n%s",
                                        read_file(source_path("samples/models/textbook.mod"))));
    for (int i = 0; i < COUNT_OF(savings); i++) {
        assert_int_equal(run_shell("%s < plain.mod > saved.mod", savings[i]).status, 0);
        assert_near(number_in(answer("gen cycle 5; use saved.mod; solve"), "upper"), 3);
    }
}

TEST(what_a_model_prints_after_solve_is_shown)
{
    struct run run = run_text("gen complete 2; use numbers.mod; solve");
    assert_contains(run.out, "has color 1");
    assert_contains(run.out, "has color 2");
}

TEST(another_variable_can_be_the_coloring)
{
    run_shell("sed 's/x\\([[{]\\)/has\\1/g' '%s' > m.mod",
              source_path("samples/models/textbook.mod"));
    assert_string_equal(string_in(answer("use m.mod"), "variable"), "has");
    assert_int_equal(length_of(answer("gen cycle 5; use m.mod; solve"), "classes"), 3);
    assert_int_equal(length_of(answer("gen cycle 5; use m.mod coloring=none; solve"), "classes"),
                     0);
    assert_int_equal(
        length_of(answer("gen cycle 5; use m.mod coloring=none; set variable has; solve"),
                  "classes"),
        3);
}

static struct run run_editing(const char *editor, const char *commands)
{
    return run_shell("EDITOR='%s' \"$CHILAB\" --json -c '%s'", editor, commands);
}

TEST(edit_starts_from_a_copy_and_keeps_a_failed_attempt)
{
    struct run run = run_editing("sed -i /^s.t..edge/d", "gen cycle 5; use ass-weak; edit; solve");
    assert_near(number_in(run.last, "upper"), 1);
    assert_lacks(read_file("my-ass-weak.mod"), "s.t. edge");

    run = run_editing("sed -i s/minimize/minimise/", "use textbook.mod; edit");
    assert_contains(string_in(run.last, "error"), "'edit my-textbook.mod'");
    run = run_editing("sed -i s/minimise/minimize/", "edit my-textbook.mod; off link; edit; audit");
    assert_int_equal(run.status, 3);
    assert_contains(string_in(run_editing("false", "edit").last, "error"), "status 1");
}

TEST(the_editable_copy_of_every_formulation_is_sound)
{
    static const char *const setups[] = {"use ass",
                                         "use rep",
                                         "use arep",
                                         "use pop",
                                         "use pop2",
                                         "use frac",
                                         "problem kc 2 1",
                                         "problem equitable",
                                         "problem equitable; use eq-rep1",
                                         "problem equitable; use eq-rep2"};
    for (int i = 0; i < COUNT_OF(setups); i++) {
        struct run run =
            run_editing("true", test_format("%s; edit; set audit-gallery 6; audit 4", setups[i]));
        require_that(run.status == 0 && number_in(run.last, "skipped") == 0, "%s", run.out);
    }
}

TEST(explain_names_the_subgraph_and_judges_the_lp)
{
    const json_t *reply = answer("gen cycle 5; vertex add 6; edge add 1 6; set colors 2; explain");
    assert_contains(string_in(reply, "reason"), "odd cycle 1-2-3-4-5");
    require(length_of(reply, "rows") == 15 && flag_in(reply, "lp_feasible"));
    reply = answer("gen complete 14; use textbook.mod; set colors 1; explain");
    require(length_of(reply, "vertices") == 2 && !flag_in(reply, "lp_feasible"));
    reply = answer("gen complete 12; set colors 11; explain");
    require(length_of(reply, "rows") == 12 + 66 * 11 && flag_in(reply, "minimal"));
    reply = answer("gen path 4; add a: x[1,1] + x[2,1] = 2; explain");
    assert_string_equal(field_text(reply, "rows"), "[\"edge[1,2,1]\",\"a\"]");
    assert_contains(string_in(reply, "reason"), "not the graph");
    require(flag_in(answer("gen petersen; explain"), "feasible"));
}

/* SAT alone would have to try the pigeons in every order. */
TEST(explain_finds_the_large_clique_in_a_model_of_the_users)
{
    static const char *const models[] = {"textbook.mod", "numbers.mod"};
    for (int i = 0; i < COUNT_OF(models); i++) {
        const json_t *reply = answer(test_format(
            "gen complete 11; vertex add 12; edge add 1 12; use %s; set colors 10; explain",
            models[i]));
        require(length_of(reply, "vertices") == 11 && flag_in(reply, "minimal"));
    }
}

TEST(explain_coloring_tells_symmetry_from_a_bug)
{
    static const char *const models[] = {"ass", "ordered.mod"};
    for (int i = 0; i < COUNT_OF(models); i++) {
        const char *setup = test_format("gen path 3; set colors 3; use %s; color 1 1", models[i]);
        require(flag_in(answer(test_format("%s; color 2 2; color 3 1; explain coloring", setup)),
                        "accepted"));
        const json_t *reply =
            answer(test_format("%s; color 2 2; color 3 2; explain coloring", setup));
        assert_string_equal(field_text(reply, "rows"), "[\"edge[2,3,2]\"]");
        require(!flag_in(reply, "survives"));
        reply = answer(test_format("%s; color 2 3; color 3 1; explain coloring", setup));
        require(!flag_in(reply, "accepted") && flag_in(reply, "survives"));
        reply =
            answer(test_format("%s; color 2 2; color 3 1; add a{i in 1..H}: x[1,i] + x[3,i] <= 1; "
                               "explain coloring",
                               setup));
        assert_string_equal(field_text(reply, "sides"), "[\"2 <= 1\"]");
        require(!flag_in(reply, "survives"));
    }
}

TEST(show_solution_lists_variables_and_slacks)
{
    const json_t *reply =
        answer("gen complete 2; add a: w[1] + w[2] <= 5; solve; show solution w a");
    assert_string_equal(field_text(reply, "variables"),
                        "[{\"name\":\"w[1]\",\"value\":1},{\"name\":\"w[2]\",\"value\":1}]");
    assert_string_equal(field_text(reply, "slacks"), "[{\"name\":\"a\",\"slack\":3}]");
}

TEST(compare_agrees_with_relax_and_solve)
{
    static const char *const variants[][2] = {
        {"ass-s", "use ass-s"},
        {"ass+first-order", "on first; off order"},
        {"ass-weak-edge", "use ass-weak; off edge"},
        {"pop2+warm-start+clique", "use pop2; on warm-start clique"},
        {"broken-symmetry.mod-pin", "use broken-symmetry.mod; off pin"},
        {"cov", "use cov"},
    };
    static const char *const fields[] = {"value", "rows", "columns", "upper", "nodes", "lower"};
    for (int i = 0; i < COUNT_OF(variants); i++) {
        const json_t *reply =
            answer(test_format("gen mycielski 3; compare dsatur %s", variants[i][0]));
        const json_t *result = json_array_get(json_object_get(reply, "results"), 1);
        struct run run = run_json("gen mycielski 3; %s; solve; relax", variants[i][1]);
        const json_t *solve = json_array_get(run.replies, json_array_size(run.replies) - 2);
        assert_string_equal(string_in(result, "id"), variants[i][0]);
        for (int j = 0; j < COUNT_OF(fields); j++)
            assert_near(number_in(result, fields[j]),
                        number_in(j < 3 ? run.last : solve, fields[j]));
    }
}

TEST(the_table_exports_in_three_formats)
{
    write_file("a_b|c.mod", read_file(source_path("samples/models/textbook.mod")));
    answer("gen cycle 5; compare cov a_b|c.mod; export table t.csv; export table t.md; export "
           "table t.tex");
    assert_contains(read_file("t.csv"),
                    "id,rows,columns,LP bound,lower,upper,nodes,seconds,status");
    assert_contains(read_file("t.csv"), ",2.5,3,3,");
    assert_contains(read_file("t.md"), "b\\|c.mod | 35 | 18 | 1 | 3 | 3 |");
    assert_contains(read_file("t.tex"), "\\begin{tabular}{lrrrrrrrl}");
    assert_contains(read_file("t.tex"), "a\\_b");
}

/* NAN if the program reports no optimum. */
static double value_after(const char *output, const char *words)
{
    const char *at = strstr(output, words);
    return at ? strtod(at + strlen(words), NULL) : NAN;
}

TEST(glpsol_and_cbc_get_the_same_optimum_from_every_file)
{
    write_file(
        "odd.mod",
        "param n; set V := 1..n; set E dimen 2; var st integer >= -3; var free; var e1 <= 2;"
        "var x{V, {'a b', 'c-d'}} binary; var idle integer >= 1, <= 4;"
        "minimize end: 2.5 + st + free / 3 - e1 + sum{v in V} x[v,'a b'] + idle;"
        "s.t. bounds: 1 <= free - st <= 7; s.t. none: 0 <= 1;"
        "s.t. pick{(u,v) in E}: x[u,'a b'] + x[v,'a b'] >= 1; solve; display st; data; end;");
    static const char *const setups[] = {
        "use ass; on clique first; add a{v in V}: x[v,1] <= x[1,1]",
        "use ass-s; set colors 5; off edge[1,2,1] edge[1,3,2]; color 1 2; fix",
        "use pop",
        "use pop2; on nbr",
        "use rep",
        "use frac",
        "use odd.mod; off pick[1,2]",
        "use textbook.mod; off link; add a: w[1] = 1",
        "gen empty 1; use pop",
        "problem equitable",
        "problem equitable; use eq-rep1",
        "problem kc 2 1",
    };
    bool has_cbc = run_shell("command -v cbc").status == 0;
    for (int i = 0; i < COUNT_OF(setups); i++) {
        double optimum = number_in(
            answer(test_format("gen wheel 6; %s; export m.lp; export m.mps; export m.mod; solve",
                               setups[i])),
            "upper");
        static const char *const readers[] = {"--lp m.lp", "--freemps m.mps", "-m m.mod"};
        for (int j = 0; j < COUNT_OF(readers); j++) {
            struct run run = run_shell(
                "glpsol %s -w out && awk '$1 == \"s\" {print \"is\", $NF}' out", readers[j]);
            require_that(fabs(value_after(run.out, "\nis ") - optimum) < 1e-6, "%s: not %g:\n%s",
                         setups[i], optimum, run.out);
        }
        for (int j = 0; has_cbc && j < 2; j++) {
            struct run run = run_shell("cbc m.%s solve solu out && cat out", j ? "mps" : "lp");
            require_that(fabs(value_after(run.out, "\nOptimal - objective value") - optimum) < 1e-6,
                         "%s: not %g:\n%s", setups[i], optimum, run.out);
        }
    }
}

TEST(latex_has_the_families_that_are_on)
{
    answer("off used; add my_rule{i in 2..H}: w[i] <= 2 * w[i-1]; export m.tex");
    const char *latex = read_file("m.tex");
    assert_contains(latex, "\\sum_{i}x_{v,\\,i}=1 && v\\in V && \\text{(assign)}");
    assert_contains(latex, "w_{i}\\le 2\\cdot w_{i-1} && i\\in 2\\dots H && \\text{(my\\_rule)}");
    assert_lacks(latex, "(used)");
}

/* strtod() is what HiGHS tries on each word. */
TEST(no_exported_name_reads_as_a_number_or_a_section)
{
    write_file("m.mod", "param n; set E dimen 2; var inflow{1..2} integer >= 1; var NaN >= 1;"
                        "var _inflow{1..2} >= 1; var inf >= 1; var name >= 1; var objsense >= 1;"
                        "minimize o: inflow[1] + _inflow[1] + NaN + inf + name + objsense;"
                        "s.t. info: 3 <= 2 * inflow[1] <= 9; s.t. nanny: inflow[2] >= NaN;");
    answer("gen path 2; use m.mod; export m.lp; export m.mps");
    const char *lp = read_file("m.lp");
    assert_contains(lp, "+ _.inflow(1) ");
    for (const char *at = strchr(strstr(lp, "Minimize"), ' '); at; at = strchr(at + 1, ' ')) {
        char *end = NULL;
        require_that(isfinite(strtod(at, &end)), "%.20s", at);
    }
    assert_lacks(read_file("m.mps"), "\n name ");
    assert_contains(run_shell("glpsol --lp m.lp -o /dev/stdout").out, "= 7 (MIN");
    assert_contains(run_shell("glpsol --freemps m.mps -o /dev/stdout").out, "= 7 (MIN");
    skip_without("command -v highs");
    assert_near(value_after(run_shell("highs m.lp").out, "Primal bound"), 7);
    assert_near(value_after(run_shell("highs m.mps").out, "Primal bound"), 7);
}

static void require_pdflatex_takes(const char *name)
{
    struct run run = run_shell("pdflatex -interaction=nonstopmode -halt-on-error %s", name);
    require_that(run.status == 0, "%s", run.out);
    assert_lacks(run.out, "Overfull");
}

TEST(latex_keeps_the_mathematics_of_mathprog)
{
    static const struct {
        const char *mathprog, *latex;
    } cases[] = {
        {"2**(n-v)", "2^{n-v}"},
        {"2^(n-v) * 3", "2^{n-v}\\cdot 3"},
        {"2*3*n", "2\\cdot 3\\cdot n"},
        {"n * -1", "n\\cdot -1"},
        {"1/2*n", "1/2\\cdot n"},
        {"2^n^2 + 1", "2^{n^{2}}+1"},
        {"2^-v/3", "2^{-v}/3"},
        {"2^(v)^2", "2^{(v)^{2}}"},
        {"10^12", "10^{12}"},
        {"p[v]^p[1]*2", "p_{v}^{p_{1}}\\cdot 2"},
        {"2^card(V)-1", "2^{\\textit{card}(V)}-1"},
        {"2^sum{u in V} u*2 + 1", "2^{\\sum_{u\\in V}u\\cdot 2}+1"},
        {"(2^if v>1 then 1 else 2+n)", "(2^{\\text{ if }v>1\\text{ then }1\\text{ else }2+n})"},
        {"2^1.5e-1 + .5", "2^{\\texttt{1.5e-1}}+.5"},
        {"n mod 2 + n div 2", "n\\bmod 2+n\\mathbin{\\mathrm{div}}2"},
        {"prod{u in 1..2} u", "\\prod_{u\\in 1\\dots 2}u"},
        {"max{u in V: u == 1 || !(u != v)} u", "\\max_{u\\in V:u=1\\lor \\lnot (u\\ne v)}u"},
    };
    const char *model = "param n; set V := 1..n; set E dimen 2; param p{v in V} := v;"
                        "var x{V, {'\u0436', '\u00f0\u4e2d'}} >= 0; var y; minimize o: y;"
                        "s.t. named{v in V}: x[v,'\u0436'] <= x[v,'\u00f0\u4e2d'];"
                        "s.t. long{v in V, u in V, w in V: u != v and u != w and v != w and "
                        "(u,v) not in E and (v,u) not in E and (u,w) not in E}: y >= 0";
    for (int i = 0; i < 30; i++)
        model = test_format("%s + %d * p[v]", model, i);
    for (int i = 0; i < COUNT_OF(cases); i++)
        model = test_format("%s; s.t. c%d{v in V}: y >= %s", model, i, cases[i].mathprog);
    write_file("\u043c\u043e\u0434\u0435\u043b\u044c.mod", test_format("%s;", model));
    answer("gen path 2; use \u043c\u043e\u0434\u0435\u043b\u044c.mod; export m.tex");
    for (int i = 0; i < COUNT_OF(cases); i++)
        assert_contains(read_file("m.tex"), test_format("y\\ge %s && ", cases[i].latex));
    skip_without("command -v pdflatex");
    require_pdflatex_takes("m.tex");
}

TEST(tikz_is_written_only_where_pdflatex_can_hold_it)
{
    assert_contains(refusal("gen complete 353; export graph g.tikz"), "Try an .svg file");
    assert_contains(refusal("gen empty 5000; export graph g.tex"), "Try an .svg file");
    answer("gen complete 174; export graph g.tikz; gen complete 353; export graph g.svg");
    answer("gen path 2; vertex add \u0436; vertex add \u00f0\u4e2d; export graph g.tex");
    skip_without("kpsewhich tikz.sty");
    require_pdflatex_takes("g.tex");
}
