/* Checks a certificate from top to bottom: the graph, the coloring, then the reason. */
#include "base/memory.h"
#include "diagnose/certificate/verify/reader.h"
#include "formats/name_table.h"
#include "problems/check.h"
#include "problems/table.h"

#include <jansson.h>
#include <limits.h>

static bool check_size(struct reader *reader, long *checksum)
{
    long n, m;
    reader->line_number = 1;
    struct span heading = span_trim(span_take_line(&reader->rest));
    if (!span_equals(heading, span_of(CERTIFICATE_HEADING)) &&
        !span_equals(heading, span_of(TREE_HEADING)))
        return reader_fault(reader, "the first line should be '%s', or 2.", CERTIFICATE_HEADING);
    if (!reader_line(reader, "graph") || !reader_number(reader, 1, INT_MAX, &n) ||
        !reader_number(reader, 0, INT_MAX, &m) || !reader_number(reader, 0, LONG_MAX, checksum))
        return false;
    if (n == reader->graph->n && m == reader->graph->m)
        return true;
    return reader_fault(reader, "it is for another graph, with %s and %s; this one has %s and %s.",
                        as_count((double)n, "vertex", "vertices").text,
                        as_count((double)m, "edge", "edges").text,
                        as_grouped(reader->graph->n).text, as_grouped(reader->graph->m).text);
}

static bool read_problem(struct reader *reader, struct problem *problem)
{
    if (!reader_line(reader, "problem"))
        return false;
    struct span word = span_take_word(&reader->line);
    *problem = span_is(word, "equitable") ? EQUITABLE_PROBLEM : VERTEX_PROBLEM;
    if (span_is(word, problem->type->id))
        return true;
    long k, c;
    if (!span_is(word, "kc"))
        return reader_fault(reader, "the problem should be vertex, equitable or kc.");
    if (!reader_number(reader, 1, PROBLEM_MAX_K, &k) || !reader_number(reader, 0, INT_MAX, &c))
        return false;
    *problem = KC_PROBLEM((int)k, (int)c);
    return true;
}

static bool read_bound(struct reader *reader, const char *keyword, int *bound)
{
    long number;
    if (!reader_line(reader, keyword) ||
        !reader_number(reader, 1, (long)reader->graph->n * reader->verdict->problem.k, &number))
        return false;
    *bound = (int)number;
    return true;
}

/* Vertices are matched by name, so the graph may have been saved in another order since. */
static bool read_name(struct reader *reader, const struct name_table *names, int *v)
{
    json_error_t end;
    json_t *json = json_loadb(reader->line.at, reader->line.length,
                              JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &end);
    const char *name = json_string_value(json);
    *v = !name ? -1 : name_table_find(names, name, strlen(name));
    if (*v >= 0)
        reader->line = span_after(reader->line, (size_t)end.position);
    else if (name)
        error_format_at(&reader->verdict->reason, reader->path, reader->line_number,
                        "it is for another graph: this one has no vertex %s.",
                        span_phrase(span_of(name)).text);
    else
        error_format_at(&reader->verdict->reason, reader->path, reader->line_number,
                        "a name in double quotes should follow the number.");
    json_decref(json);
    return *v >= 0;
}

/* `numbers` starts as -1 for each vertex of the graph. */
static bool read_vertex(struct reader *reader, const struct name_table *names, int at, int *numbers,
                        struct coloring *coloring)
{
    long number;
    int v;
    if (!reader_line(reader, "vertex") || !reader_number(reader, at + 1, at + 1, &number) ||
        !read_name(reader, names, &v))
        return false;
    if (numbers[v] >= 0)
        return reader_fault(reader, "vertex %s is listed twice.", reader->graph->labels[v]);
    numbers[v] = at;
    reader->vertex_of[at] = v;
    for (int i = 0; i < coloring->k; i++) {
        if (!reader_number(reader, 1, reader->verdict->upper, &number))
            return false;
        coloring->color[v * coloring->k + i] = (int)number;
    }
    return true;
}

static bool judge_coloring(struct reader *reader, const struct coloring *coloring)
{
    struct verdict verdict = coloring_check(reader->graph, reader->verdict->problem, coloring);
    struct text faults = {0};
    if (!verdict.valid)
        verdict_describe(&verdict, reader->graph, &faults);
    else if (verdict.colors != reader->verdict->upper)
        text_add(&faults, "it has %d colors, not %d", verdict.colors, reader->verdict->upper);
    bool fine = faults.length == 0 || error_at(&reader->verdict->reason, reader->path, 0,
                                               "the coloring is wrong: %s.", faults.data);
    text_free(&faults);
    verdict_free(&verdict);
    return fine;
}

static bool check_coloring(struct reader *reader, long checksum)
{
    int n = reader->graph->n, *numbers = memset(NEW(int, n), -1, n * sizeof(int));
    struct coloring *coloring = coloring_create(n, reader->verdict->problem.k);
    bool fine = true;
    struct name_table names = {0};
    for (int v = 0; v < n; v++)
        name_table_add(&names, reader->graph->names[v], strlen(reader->graph->names[v]));
    for (int at = 0; fine && at < n; at++)
        fine = read_vertex(reader, &names, at, numbers, coloring) && pulse_alive(reader->pulse);
    name_table_free(&names);
    if (fine && certificate_checksum(reader->graph, numbers) != checksum)
        fine = error_at(&reader->verdict->reason, reader->path, 0,
                        "it is for another graph: the edges differ.");
    fine = fine && judge_coloring(reader, coloring);
    coloring_free(coloring);
    free(numbers);
    return fine;
}

/* Each further vertex of a clique brings k colors, less c for each vertex before it. */
static int clique_bound(struct problem problem, int size)
{
    long colors = 0;
    for (long before = 0; before < size && before * problem.c < problem.k; before++)
        colors += problem.k - before * problem.c;
    return (int)colors;
}

static bool check_clique(struct reader *reader, int *clique, int *size)
{
    if (!reader_line(reader, "clique") || !reader_vertices(reader, clique, size))
        return false;
    for (int i = 0; i < *size; i++)
        for (int j = 0; j < i; j++)
            if (!reader_require_edge(reader, clique[j], clique[i]))
                return false;
    error_format(&reader->verdict->reason, "a clique of %s",
                 as_count(*size, "vertex", "vertices").text);
    return true;
}

static bool check_reason(struct reader *reader, int *lower)
{
    bool cliques_only = reader->verdict->problem.type == &kc_coloring;
    if (!cliques_only && reader_sees(reader, "heaviest"))
        return verify_weights(reader, lower);
    if (!cliques_only && reader_sees(reader, "tree"))
        return verify_tree(reader, lower);
    int *clique = NEW(int, reader->graph->n), size = 0;
    bool fine = check_clique(reader, clique, &size);
    *lower = clique_bound(reader->verdict->problem, size);
    if (fine && !cliques_only && reader_sees(reader, "mycielski"))
        fine = verify_mycielski(reader, clique, size, lower);
    else if (fine && !cliques_only && reader_sees(reader, "refutation"))
        fine = verify_refutation(reader, clique, size, lower);
    free(clique);
    return fine;
}

static bool check_all(struct reader *reader)
{
    struct certificate_verdict *verdict = reader->verdict;
    long checksum;
    int proved;
    if (!check_size(reader, &checksum) || !read_problem(reader, &verdict->problem) ||
        !read_bound(reader, "lower", &verdict->lower) ||
        !read_bound(reader, "upper", &verdict->upper) || !check_coloring(reader, checksum) ||
        !check_reason(reader, &proved) || !reader_line(reader, "end"))
        return false;
    if (reader_has_more(reader) || span_trim(reader->rest).length > 0)
        return reader_fault(reader, "nothing should follow 'end'.");
    return proved == verdict->lower ||
           error_at(&verdict->reason, reader->path, 0,
                    "it claims a lower bound of %d, but its reason proves %d.", verdict->lower,
                    proved);
}

struct certificate_verdict certificate_verify(const struct graph *graph, const char *path,
                                              const struct text *content, struct pulse *pulse)
{
    struct certificate_verdict verdict = {0};
    struct reader reader = {graph,
                            path,
                            pulse,
                            &verdict,
                            {text_string(content), content->length},
                            span_of(""),
                            .vertex_of = NEW(int, graph->n)};
    verdict.valid = check_all(&reader);
    free(reader.vertex_of);
    return verdict;
}
