/* The model becomes a colored graph whose automorphisms nauty finds (McKay & Piperno 2014). It has
 * a vertex for each column and each inequality. The terms with an inequality's least coefficient
 * are edges, and those with any other pass through one more vertex, colored by the coefficient. */
#include "model/symmetry.h"

#include "base/forest.h"
#include "base/work.h"

#include <assert.h>
#include <setjmp.h>
#include <string.h>

/* nauty takes this name too. */
#define graph nauty_graph
#include <nauty/nausparse.h>
#undef graph

enum { MOST_GENERATOR_ENTRIES = 1 << 25, NAUTY_BYTES_PER_VERTEX = 256 };

/* The sum of the terms, which ascend by coefficient and column, is at most `upper`. */
struct half_row {
    struct term *terms;
    int count, pin; /* 0, or a number of its own */
    double upper;
};

struct vertex_color {
    enum { COLUMN_VERTEX, ROW_VERTEX, COEFFICIENT_VERTEX } kind;
    int vertex;
    double key[4];
};

struct automorphism_search {
    const struct symmetry_question *question;
    struct symmetry *symmetry;
    size_t generator_capacity;

    int *vertex_of, *column_of, free_columns; /* fixed columns have the vertex -1 */
    struct vertex_color *colors;
    struct edge *edges;
    int vertex_count;
    size_t edge_count, color_capacity, edge_capacity;

    double spent;
    jmp_buf escape;
};

/* nauty's callbacks take no context. */
static _Thread_local struct automorphism_search *current;

static int compare_numbers(double a, double b)
{
    return (a > b) - (a < b);
}

static int compare_terms(const void *a, const void *b)
{
    const struct term *x = a, *y = b;
    int order = compare_numbers(x->coefficient, y->coefficient);
    return order ? order : x->column - y->column;
}

static int compare_half_rows(const void *a, const void *b)
{
    const struct half_row *x = a, *y = b;
    int order = x->count != y->count ? x->count - y->count : compare_numbers(x->upper, y->upper);
    for (int t = 0; t < x->count && !order; t++)
        order = compare_terms(&x->terms[t], &y->terms[t]);
    return order;
}

static int compare_colors(const void *a, const void *b)
{
    const struct vertex_color *x = a, *y = b;
    int order = (int)x->kind - (int)y->kind;
    for (int i = 0; i < COUNT_OF(x->key) && !order; i++)
        order = compare_numbers(x->key[i], y->key[i]);
    return order;
}

static int compare_colored_vertices(const void *a, const void *b)
{
    const struct vertex_color *x = a, *y = b;
    int order = compare_colors(x, y);
    return order ? order : x->vertex - y->vertex;
}

static struct domain domain_of(const struct symmetry_question *question, int column)
{
    return question->domains ? question->domains[column] : question->model->columns[column].domain;
}

/* One side of a row, without its fixed columns. False if it always holds. */
static bool take_half(const struct symmetry_question *question, int row, int sign,
                      struct half_row *half)
{
    const struct model *model = question->model;
    half->upper = sign > 0 ? model->rows[row].upper : -model->rows[row].lower;
    half->pin = question->pinned_rows && question->pinned_rows[row] ? row + 1 : 0;
    double most = 0;
    for (int t = 0; t < model->rows[row].term_count && isfinite(half->upper); t++) {
        struct term term = row_terms(model, row)[t];
        struct domain domain = domain_of(question, term.column);
        term.coefficient *= sign;
        if (domain.lower == domain.upper) {
            half->upper -= term.coefficient * domain.lower;
        } else if (term.coefficient != 0) {
            most += term.coefficient * (term.coefficient > 0 ? domain.upper : domain.lower);
            half->terms[half->count++] = term;
        }
    }
    qsort(half->terms, half->count, sizeof *half->terms, compare_terms);
    return half->count > 0 && most > half->upper;
}

static int add_vertex(struct automorphism_search *search, struct vertex_color color)
{
    RESERVE(search->colors, search->color_capacity, (size_t)search->vertex_count + 1);
    color.vertex = search->vertex_count;
    search->colors[search->vertex_count] = color;
    return search->vertex_count++;
}

static void add_edge(struct automorphism_search *search, int u, int v)
{
    RESERVE(search->edges, search->edge_capacity, search->edge_count + 1);
    search->edges[search->edge_count++] = (struct edge){.u = u, .v = v};
}

static void add_columns(struct automorphism_search *search)
{
    const struct symmetry_question *question = search->question;
    for (int j = 0; j < question->model->column_count; j++) {
        struct domain domain = domain_of(question, j);
        double cost = question->ignores_costs ? 0 : question->model->columns[j].cost;
        search->vertex_of[j] = -1;
        if (domain.lower == domain.upper)
            continue;
        search->column_of[search->free_columns++] = j;
        search->vertex_of[j] = add_vertex(
            search,
            (struct vertex_color){.kind = COLUMN_VERTEX,
                                  .key = {domain.lower, domain.upper, domain.integer, cost}});
    }
}

static void add_half_row(struct automorphism_search *search, const struct half_row *half)
{
    int row = add_vertex(
        search, (struct vertex_color){.kind = ROW_VERTEX,
                                      .key = {half->upper, half->terms[0].coefficient, half->pin}});
    for (int t = 0, hub = row; t < half->count; t++) {
        double coefficient = half->terms[t].coefficient;
        if (t > 0 && coefficient != half->terms[t - 1].coefficient) {
            hub = add_vertex(
                search, (struct vertex_color){.kind = COEFFICIENT_VERTEX, .key = {coefficient}});
            add_edge(search, row, hub);
        }
        add_edge(search, hub, search->vertex_of[half->terms[t].column]);
    }
}

/* A repeated row counts once, so that every automorphism moves some column. */
static void add_rows(struct automorphism_search *search)
{
    const struct model *model = search->question->model;
    struct term *terms = NEW(struct term, 2 * (size_t)model->term_count), *unused = terms;
    struct half_row *halves = NEW(struct half_row, 2 * (size_t)model->row_count + 1);
    size_t count = 0;
    for (int r = 0; r < model->row_count; r++) {
        for (int sign = -1; sign <= 1; sign += 2) {
            halves[count] = (struct half_row){.terms = unused};
            if (take_half(search->question, r, sign, &halves[count]))
                unused += halves[count++].count;
        }
    }
    qsort(halves, count, sizeof *halves, compare_half_rows);
    for (size_t i = 0; i < count; i++) {
        if (i + 1 < count && compare_half_rows(&halves[i], &halves[i + 1]) == 0)
            halves[i + 1].pin = MAX_OF(halves[i].pin, halves[i + 1].pin);
        else
            add_half_row(search, &halves[i]);
    }
    free(halves);
    free(terms);
}

static sparsegraph make_lists(const struct automorphism_search *search)
{
    size_t n = search->vertex_count, ends = 2 * search->edge_count;
    sparsegraph lists = {.nv = search->vertex_count,
                         .nde = ends,
                         .v = NEW(size_t, n),
                         .d = NEW(int, n),
                         .e = NEW(int, ends),
                         .vlen = n,
                         .dlen = n,
                         .elen = ends};
    for (size_t i = 0; i < search->edge_count; i++) {
        lists.d[search->edges[i].u]++;
        lists.d[search->edges[i].v]++;
    }
    for (size_t v = 1; v < n; v++)
        lists.v[v] = lists.v[v - 1] + lists.d[v - 1];
    memset(lists.d, 0, n * sizeof *lists.d);
    for (size_t i = 0; i < search->edge_count; i++) {
        struct edge edge = search->edges[i];
        lists.e[lists.v[edge.u] + lists.d[edge.u]++] = edge.v;
        lists.e[lists.v[edge.v] + lists.d[edge.v]++] = edge.u;
    }
    return lists;
}

/* NOLINTBEGIN(readability-non-const-parameter): nauty sets these signatures. */
static void on_automorphism(int number, int *image, int *orbits, int orbit_count, int fixed, int n)
{
    (void)number, (void)orbits, (void)orbit_count, (void)fixed, (void)n;
    struct symmetry *symmetry = current->symmetry;
    size_t start = (size_t)symmetry->generator_count * symmetry->columns;
    if (start > MOST_GENERATOR_ENTRIES)
        longjmp(current->escape, 1);
    RESERVE(symmetry->generators, current->generator_capacity, start + symmetry->columns);
    for (int j = 0; j < symmetry->columns; j++) {
        int vertex = current->vertex_of[j];
        assert(vertex < 0 || image[vertex] < current->free_columns);
        symmetry->generators[start + j] = vertex < 0 ? j : current->column_of[image[vertex]];
    }
    symmetry->generator_count++;
}

/* nauty's own way to stop is one flag for all threads. */
static void on_node(nauty_graph *lists, int *order, int *cells, int level, int cell_count,
                    int target, int code, int words, int n)
{
    (void)lists, (void)order, (void)cells, (void)level, (void)cell_count, (void)target, (void)code,
        (void)words;
    const struct symmetry_question *question = current->question;
    current->spent += n;
    if ((question->effort > 0 && current->spent > question->effort) ||
        !work_pulse(question->pulse, 10L * n))
        longjmp(current->escape, 1);
}
/* NOLINTEND(readability-non-const-parameter) */

/* A nauty without thread-local storage serves one thread, and the others find nothing. */
static atomic_flag nauty_is_busy = ATOMIC_FLAG_INIT;

static void leave_nauty(void *unused)
{
    (void)unused;
    nauty_freedyn();
    nausparse_freedyn();
    nautil_freedyn();
    current = NULL;
    atomic_flag_clear(&nauty_is_busy);
}

static void call_nauty(struct automorphism_search *search, sparsegraph *lists, int *work)
{
    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.defaultptn = FALSE;
    options.tc_level = 0; /* its choice of a cell takes quadratic time */
    options.userautomproc = on_automorphism;
    options.usernodeproc = on_node;
    statsblk statistics;
    size_t n = search->vertex_count;
    current = search;
    if (setjmp(search->escape))
        return;
    sparsenauty(lists, work, work + n, work + 2 * n, &options, &statistics, NULL);
    search->symmetry->complete = statistics.errstatus == 0;
    search->symmetry->order = rint(statistics.grpsize1 * pow(10, statistics.grpsize2));
}

static void find_generators(struct automorphism_search *search)
{
    size_t n = search->vertex_count;
    sparsegraph lists = make_lists(search);
    work_add(100 * (long)(n + lists.nde));
    int *work = NEW(int, 3 * n), *order = work, *cell_goes_on = work + n;
    qsort(search->colors, n, sizeof *search->colors, compare_colored_vertices);
    for (size_t i = 0; i < n; i++) {
        order[i] = search->colors[i].vertex;
        cell_goes_on[i] = i + 1 < n && !compare_colors(&search->colors[i], &search->colors[i + 1]);
    }
    free(memory_unset(n * NAUTY_BYTES_PER_VERTEX)); /* nauty exits when memory runs out */
    if (HAVE_TLS || !atomic_flag_test_and_set(&nauty_is_busy)) {
        struct unwind unwind;
        unwind_push(&unwind, leave_nauty, NULL);
        call_nauty(search, &lists, work);
        unwind_remove(&unwind);
        leave_nauty(NULL);
    }
    free(work);
    free(lists.v);
    free(lists.d);
    free(lists.e);
}

static void join_orbits(struct symmetry *symmetry)
{
    for (int g = 0; g < symmetry->generator_count; g++)
        for (int j = 0; j < symmetry->columns; j++)
            forest_join(symmetry->orbit, j, symmetry_generator(symmetry, g)[j]);
    for (int j = 0; j < symmetry->columns; j++)
        symmetry->orbit[j] = forest_root(symmetry->orbit, j);
}

struct symmetry symmetry_find(const struct symmetry_question *question)
{
    int columns = question->model->column_count;
    struct symmetry symmetry = {.columns = columns, .orbit = forest_create(columns), .order = 1};
    struct automorphism_search search = {.question = question,
                                         .symmetry = &symmetry,
                                         .vertex_of = NEW(int, columns),
                                         .column_of = NEW(int, columns)};
    add_columns(&search);
    symmetry.complete = search.free_columns < 2;
    if (!symmetry.complete && pulse_alive(question->pulse)) {
        add_rows(&search);
        find_generators(&search);
    }
    join_orbits(&symmetry);
    free(search.vertex_of);
    free(search.column_of);
    free(search.colors);
    free(search.edges);
    return symmetry;
}

void symmetry_free(struct symmetry *symmetry)
{
    free(symmetry->generators);
    free(symmetry->orbit);
    *symmetry = (struct symmetry){0};
}
