#include "sources/survey.h"

#include "base/memory.h"
#include "graph/data.h"
#include "sources/listing.h"

enum { LARGEST_PLAIN_COLOR = 100000 };

/* Subscripts */

static bool number_of(const char *word, long *number)
{
    return parse_long(word, number) && labs(*number) <= 10L * LARGEST_PLAIN_COLOR;
}

static bool match_names(struct side *side, const struct graph *graph)
{
    struct text label = {0};
    int found = 0;
    for (int v = 0; v < graph->n; v++) {
        text_clear(&label);
        label_add_word(graph->names[v], &label);
        int word = name_table_find(&side->words, label.data, label.length);
        if (word >= 0)
            side->vertex[word] = v;
        found += word >= 0;
    }
    text_free(&label);
    return found == side->words.count || found == graph->n;
}

/* A list holds vertex 1 at place 0, so n numbers in a run are the vertices whatever the base. */
static void match_numbers(struct side *side, struct vertex_labels labels)
{
    int n = labels.graph->n, count = side->words.count;
    long least = n, most = -1, number = 0;
    for (int word = 0; word < count; word++)
        if (number_of(side->words.names[word], &number)) {
            least = MIN_OF(least, number);
            most = MAX_OF(most, number);
        }
    long base =
        count == n && (least == 0 || least == 1) && most - least == n - 1 ? least : labels.base;
    for (int word = 0; word < count; word++) {
        bool fits =
            number_of(side->words.names[word], &number) && number >= base && number < base + n;
        side->vertex[word] = fits ? (int)(number - base) : -1;
    }
}

static void match_vertices(struct side *side, struct vertex_labels labels)
{
    const struct graph *graph = labels.graph;
    side->vertex = NEW(int, side->words.count);
    for (int word = 0; word < side->words.count; word++)
        side->vertex[word] = -1;
    if (!labels.by_name || !match_names(side, graph))
        match_numbers(side, labels);
    bool *seen = NEW(bool, graph->n);
    for (int word = 0; word < side->words.count; word++)
        if (side->vertex[word] >= 0)
            seen[side->vertex[word]] = true;
        else
            side->strays++;
    side->covers = side->strays <= 1; /* as with 0..n */
    for (int v = 0; v < graph->n; v++)
        side->covers &= seen[v] || (labels.lacks_isolated && graph_degree(graph, v) == 0);
    free(seen);
}

struct ranked_word {
    double number; /* INFINITY for a word, which keeps the order of the model */
    int word;
};

static int compare_words(const void *a, const void *b)
{
    const struct ranked_word *x = a, *y = b;
    return x->number != y->number ? (x->number > y->number) - (x->number < y->number)
                                  : x->word - y->word;
}

/* Colors 1, 2, ... keep their numbers. Any others, such as 0..H-1 or words, are renumbered. */
static void rank_colors(struct side *side)
{
    int count = side->words.count;
    struct ranked_word *sorted = NEW(struct ranked_word, count);
    bool plain = true;
    for (int word = 0; word < count; word++) {
        long number = 0;
        bool numeric = number_of(side->words.names[word], &number);
        sorted[word] = (struct ranked_word){numeric ? (double)number : INFINITY, word};
        plain &= numeric && number >= 1 && number <= 2L * count + 10;
    }
    qsort(sorted, count, sizeof *sorted, compare_words);
    side->rank = NEW(int, count);
    for (int i = 0; i < count; i++) {
        side->rank[sorted[i].word] = plain ? (int)sorted[i].number - 1 : i;
        side->ranks = side->rank[sorted[i].word] + 1;
    }
    free(sorted);
}

/* On a list a color has its own number, however few of them the variable has. */
static void keep_color_numbers(struct side *side, int first)
{
    long number = 0;
    for (int word = 0; word < side->words.count; word++)
        if (!number_of(side->words.names[word], &number) || number < first)
            return;
    for (int word = 0; word < side->words.count; word++) {
        number_of(side->words.names[word], &number);
        side->rank[word] = (int)number - first;
        side->ranks = MAX_OF(word ? side->ranks : 0, side->rank[word] + 1);
    }
}

bool model_chooses_a_set(const struct model *model)
{
    struct problem problem = model->instance.problem;
    return problem.colors == 1 && problem_has(problem, TRAIT_LEAVES_UNCOLORED);
}

bool model_chooses_sides(const struct model *model)
{
    struct problem problem = model->instance.problem;
    return problem.colors == 2 && problem_has(problem, TRAIT_ALLOWS_CONFLICTS);
}

struct survey survey_words(const struct model *model, int variable)
{
    struct survey survey = {.model = model, .variable = variable};
    survey.word = memory_zeroed(model->column_count, sizeof *survey.word);
    for (int j = 0; j < model->column_count; j++) {
        survey.word[j][0] = survey.word[j][1] = -1;
        if (model->columns[j].variable != variable || model->variables[variable].indices)
            continue;
        struct subscripts subscripts =
            subscripts_of(model_label_text(model, model->columns[j].index));
        survey.arity = survey.arity ? survey.arity : subscripts.count;
        for (int s = 0; subscripts.count == survey.arity && survey.arity <= 2 && s < survey.arity;
             s++)
            survey.word[j][s] = name_table_add(&survey.sides[s].words, subscripts.at[s].at,
                                               subscripts.at[s].length);
    }
    for (int s = 0; s < 2; s++)
        rank_colors(&survey.sides[s]);
    return survey;
}

struct survey survey_of(const struct model *model, struct vertex_labels labels, int variable)
{
    struct survey survey = survey_words(model, variable);
    survey.labels = labels;
    for (int s = 0; s < 2; s++)
        match_vertices(&survey.sides[s], labels);
    for (int s = 0; s < 2 && problem_reads(model->instance.problem, LIST_ATTRIBUTE); s++)
        keep_color_numbers(&survey.sides[s], labels.first_color);
    return survey;
}

void survey_free(struct survey *survey)
{
    for (int s = 0; s < 2; s++) {
        name_table_free(&survey->sides[s].words);
        free(survey->sides[s].vertex);
        free(survey->sides[s].rank);
    }
    free(survey->word);
}

bool survey_has(const struct survey *survey, int column)
{
    return survey->word[column][0] >= 0;
}

int survey_vertex(const struct survey *survey, int column, int side)
{
    int word = survey->word[column][side];
    return word < 0 ? -1 : survey->sides[side].vertex[word];
}

int survey_rank(const struct survey *survey, int column, int side)
{
    int word = survey->word[column][side];
    return word < 0 ? -1 : survey->sides[side].rank[word];
}

/* What the rows do */

struct row_shape survey_row(const struct survey *survey, int r)
{
    const struct row *row = &survey->model->rows[r];
    struct row_shape shape = {.uniform = true, .word = {-1, -1}};
    for (int t = 0; t < row->term_count; t++) {
        struct term term = row_terms(survey->model, r)[t];
        if (!survey_has(survey, term.column)) {
            shape.others++;
            shape.other = term;
            continue;
        }
        for (int s = 0; s < 2; s++)
            if (shape.word[s] != survey->word[term.column][s])
                shape.word[s] = shape.entries ? -1 : survey->word[term.column][s];
        shape.coefficient = shape.entries++ ? shape.coefficient : term.coefficient;
        shape.uniform &= term.coefficient == shape.coefficient;
    }
    double sign = shape.coefficient < 0 ? -1 : 1;
    shape.coefficient *= sign;
    shape.other.coefficient *= sign;
    shape.lower = sign > 0 ? row->lower : -row->upper;
    shape.upper = sign > 0 ? row->upper : -row->lower;
    return shape;
}

bool shape_is_packing(struct row_shape shape)
{
    bool bounded = shape.others == 0 ? shape.upper == shape.coefficient
                                     : shape.others == 1 && shape.upper == 0 &&
                                           shape.other.coefficient == -shape.coefficient;
    return shape.entries >= 2 && shape.uniform && bounded;
}

int survey_count_sums(const struct survey *survey, int side, enum demand demand)
{
    int words = survey->sides[side].words.count, count = 0, *size = NEW(int, words);
    bool *seen = NEW(bool, words);
    for (int j = 0; j < survey->model->column_count; j++)
        if (survey_has(survey, j))
            size[survey->word[j][side]]++;
    for (int r = 0; r < survey->model->row_count; r++) {
        struct row_shape shape = survey_row(survey, r);
        int word = shape.word[side];
        if (word < 0 || !shape.uniform || seen[word])
            continue;
        if (demand == DEMAND_SOME)
            seen[word] = !shape.others && shape.lower > 0 && 2 * shape.entries > size[word];
        else
            seen[word] = shape.entries == size[word] && shape.upper == shape.coefficient &&
                         (!shape.others || (shape.others == 1 && shape.other.coefficient > 0));
        count += seen[word];
    }
    free(size);
    free(seen);
    return count;
}

int survey_count_falling(const struct survey *survey, int side)
{
    int balance = 0;
    for (int r = 0; r < survey->model->row_count; r++) {
        struct row_shape shape = survey_row(survey, r);
        if (shape.entries != 2 || shape.others || shape.word[side] < 0)
            continue;
        const struct term *terms = row_terms(survey->model, r);
        int step = survey_rank(survey, terms[1].column, 1 - side) -
                   survey_rank(survey, terms[0].column, 1 - side);
        if (terms[0].coefficient == -terms[1].coefficient && abs(step) == 1)
            balance += step * ((shape.lower == 0) - (shape.upper == 0));
    }
    return balance;
}

/* Two entries with one subscript: numbers by their difference, and binaries by their sum too. */
static bool are_paired(const struct model *model, struct term one, struct term other)
{
    return one.coefficient == other.coefficient
               ? model_chooses_a_set(model) || model_chooses_sides(model)
               : one.coefficient == -other.coefficient && !model_chooses_a_set(model);
}

static void mark_edges(const struct survey *survey, int r, int side, bool *marked)
{
    const struct term *terms = row_terms(survey->model, r);
    for (int t = 0; t < survey->model->rows[r].term_count; t++)
        for (int s = 0; s < t; s++) {
            int one = terms[s].column, other = terms[t].column;
            int u = survey_vertex(survey, one, side), v = survey_vertex(survey, other, side);
            bool paired = survey->arity == 1
                              ? are_paired(survey->model, terms[s], terms[t])
                              : survey->word[one][1 - side] == survey->word[other][1 - side];
            int edge = u >= 0 && v >= 0 && paired ? graph_edge_id(survey->labels.graph, u, v) : -1;
            if (edge >= 0)
                marked[edge] = true;
        }
}

double survey_edges_followed(const struct survey *survey, int side, bool only_packing)
{
    const struct graph *graph = survey->labels.graph;
    bool *marked = NEW(bool, graph->m);
    for (int r = 0; r < survey->model->row_count; r++) {
        struct row_shape shape = survey_row(survey, r);
        bool whole_class = shape.word[1 - side] >= 0 && shape.entries >= graph->n;
        if (shape.entries >= 2 && survey->model->rows[r].term_count <= LONGEST_CONFLICT_ROW &&
            (shape_is_packing(shape) || (!only_packing && !whole_class)))
            mark_edges(survey, r, side, marked);
    }
    int count = 0;
    for (int edge = 0; edge < graph->m; edge++)
        count += marked[edge];
    free(marked);
    return (double)count / MAX_OF(graph->m, 1);
}

bool survey_is_square(const struct survey *survey)
{
    return survey->arity == 2 && !survey->sides[0].strays && !survey->sides[1].strays;
}

bool survey_covers_non_edges(const struct survey *survey)
{
    const struct graph *graph = survey->labels.graph;
    size_t n = graph->n, wanted = n * (n - 1) / 2 - graph->m, found = 0;
    if ((size_t)survey->model->variables[survey->variable].count < wanted)
        return false;
    bool *seen = memory_zeroed(n, n);
    for (int j = 0; j < survey->model->column_count; j++) {
        int u = survey_vertex(survey, j, 0), v = survey_vertex(survey, j, 1);
        if (u < 0 || v < 0 || u == v || graph_edge_id(graph, u, v) >= 0)
            continue;
        bool *pair = &seen[MIN_OF(u, v) * n + MAX_OF(u, v)];
        found += !*pair;
        *pair = true;
    }
    free(seen);
    return found == wanted;
}

bool survey_counts_diagonal(const struct survey *survey)
{
    int diagonal = 0, others = 0;
    for (int j = 0; survey_is_square(survey) && j < survey->model->column_count; j++)
        if (survey_has(survey, j) && survey->model->columns[j].cost != 0)
            *(survey_vertex(survey, j, 0) == survey_vertex(survey, j, 1) ? &diagonal : &others) +=
                1;
    return diagonal > 1 && others == 0;
}

struct domain *model_implied_domains(const struct model *model)
{
    struct domain *domains = NEW(struct domain, model->column_count);
    for (int j = 0; j < model->column_count; j++)
        domains[j] = model->columns[j].domain;
    for (int r = 0; r < model->row_count; r++) {
        if (model->rows[r].term_count != 1)
            continue;
        struct term term = *row_terms(model, r);
        double one = model->rows[r].lower / term.coefficient,
               other = model->rows[r].upper / term.coefficient;
        domains[term.column].lower = fmax(domains[term.column].lower, fmin(one, other));
        domains[term.column].upper = fmin(domains[term.column].upper, fmax(one, other));
    }
    return domains;
}

struct domain survey_hull(const struct survey *survey, const struct domain *domains, int side,
                          int rank)
{
    struct domain hull = {.lower = INFINITY, .upper = -INFINITY, .integer = true};
    for (int j = 0; j < survey->model->column_count; j++)
        if (survey_has(survey, j) && (rank < 0 || survey_rank(survey, j, side) == rank)) {
            hull.lower = fmin(hull.lower, domains[j].lower);
            hull.upper = fmax(hull.upper, domains[j].upper);
            hull.integer &= domains[j].integer;
        }
    return hull;
}
