#include "sources/decoders.h"

#include "base/memory.h"

static struct decoding *decode_number(const struct survey *survey)
{
    const struct model *model = survey->model;
    struct domain *domains = model_implied_domains(model);
    struct domain hull = survey_hull(survey, domains, 0, -1);
    free(domains);
    double first = ceil(hull.lower - 1e-9), span = floor(hull.upper + 1e-9) - first + 1;
    int enough = MAX_OF(model->instance.colors, graph_max_degree(survey->labels.graph) + 1);
    int classes = span >= 1 && span <= MAX_OF(enough, survey->labels.graph->n) ? (int)span : enough;
    struct decoding *decoding = decoding_create(model, READS_INTEGER, survey->variable, classes);
    decoding->first = isfinite(first) ? first : -INFINITY;
    for (int j = 0; j < model->column_count; j++)
        if (survey_vertex(survey, j, 0) >= 0)
            decoding->numbers[survey_vertex(survey, j, 0)] = j;
    return decoding;
}

/* A class's variable w counts if a row x[v,i] <= w, or one as strong, holds each vertex that has an
 * edge. Then no stable set needs more of it than 1, which is what makes a cut valid. */
static void find_used(const struct survey *survey, int side, struct decoding *decoding)
{
    const struct model *model = survey->model;
    const struct graph *graph = survey->labels.graph;
    bool *linked = NEW(bool, (size_t)graph->n * decoding->classes);
    for (int r = 0; r < model->row_count; r++) {
        struct row_shape shape = survey_row(survey, r);
        if (shape.word[1 - side] < 0 || !shape.uniform || shape.others != 1 || shape.upper != 0)
            continue;
        int class = survey->sides[1 - side].rank[shape.word[1 - side]], w = shape.other.column;
        bool forces =
            shape.other.coefficient < 0 &&
            (model->columns[w].domain.integer || shape.coefficient >= -shape.other.coefficient);
        if (!forces || (decoding->used[class] >= 0 && decoding->used[class] != w))
            continue;
        decoding->used[class] = w;
        for (int t = 0; t < model->rows[r].term_count; t++) {
            int v = survey_vertex(survey, row_terms(model, r)[t].column, side);
            if (v >= 0)
                linked[(size_t)v * decoding->classes + class] = true;
        }
    }
    for (int v = 0; v < graph->n; v++)
        for (int class = 0; class < decoding->classes && graph_degree(graph, v) > 0; class ++)
            if (decoding_member(decoding, v, class)->plus >= 0 &&
                !linked[(size_t)v * decoding->classes + class])
                decoding->used[class] = -1;
    free(linked);
}

static struct decoding *decode_assignment(const struct survey *survey, int side)
{
    const struct model *model = survey->model;
    struct decoding *decoding = decoding_create(model, READS_ASSIGNMENT, survey->variable,
                                                MAX_OF(survey->sides[1 - side].ranks, 1));
    for (int j = 0; j < model->column_count; j++)
        if (survey_vertex(survey, j, side) >= 0)
            decoding_member(decoding, survey_vertex(survey, j, side),
                            MAX_OF(survey_rank(survey, j, 1 - side), 0))
                ->plus = j;
    find_used(survey, side, decoding);
    return decoding;
}

/* Between k levels lie k + 1 classes, and v is in the one where its entries change. An outer class
 * is left out if the level next to it is fixed so that it stays empty. */
static struct decoding *decode_order(const struct survey *survey, int side, bool rising)
{
    const struct model *model = survey->model;
    int levels = survey->sides[1 - side].ranks;
    struct domain *domains = model_implied_domains(model);
    struct domain low = survey_hull(survey, domains, 1 - side, 0),
                  high = survey_hull(survey, domains, 1 - side, levels - 1);
    free(domains);
    int skipped = rising ? low.upper <= 0 : low.lower >= 1;
    int classes = MAX_OF(levels + 1 - skipped - (rising ? high.lower >= 1 : high.upper <= 0), 1);
    struct decoding *decoding = decoding_create(model, READS_ORDER, survey->variable, classes);
    int whole = (rising ? levels : 0) - skipped; /* the class that starts from the constant 1 */
    for (int j = 0; j < model->column_count; j++) {
        int v = survey_vertex(survey, j, side), below = survey_rank(survey, j, 1 - side) - skipped;
        for (int class = MAX_OF(below, 0); v >= 0 && class <= below + 1 && class < classes;
             class ++) {
            struct class_member *member = decoding_member(decoding, v, class);
            *((class == below) == rising ? &member->plus : &member->minus) = j;
            member->constant = class == whole;
        }
    }
    return decoding;
}

static struct decoding *decode_vertex_classes(const struct survey *survey, enum reads kind,
                                              int side)
{
    const struct model *model = survey->model;
    int n = survey->labels.graph->n;
    bool diagonal =
        kind == READS_REPRESENTATIVES &&
        (survey_counts_diagonal(survey) || survey_count_sums(survey, side, DEMAND_SOME) == n);
    struct decoding *decoding = decoding_create(model, kind, survey->variable, n);
    for (int j = 0; j < model->column_count; j++) {
        int v = survey_vertex(survey, j, side), u = survey_vertex(survey, j, 1 - side);
        if (u < 0 || v < 0 || (u == v && !diagonal))
            continue;
        decoding_member(decoding, v, u)->plus = j;
        if (u == v)
            decoding->used[u] = j;
        if (kind == READS_PAIRS && decoding_member(decoding, u, v)->plus < 0)
            decoding_member(decoding, u, v)->plus = j;
    }
    return decoding;
}

/* An isolated vertex that the model was never told of may have any color. */
static void color_the_unseen(const struct survey *survey, int side, struct decoding *decoding)
{
    const struct graph *graph = survey->labels.graph;
    bool *seen = NEW(bool, graph->n);
    for (int j = 0; j < survey->model->column_count; j++) {
        decoding->column_vertex[j] = survey_vertex(survey, j, side);
        if (decoding->column_vertex[j] >= 0)
            seen[decoding->column_vertex[j]] = true;
    }
    for (int v = 0; v < graph->n; v++)
        decoding->unseen[v] = !seen[v] && survey->labels.lacks_isolated && !graph_degree(graph, v);
    free(seen);
}

struct decoding *survey_decode(struct interpretation interpretation, const struct survey *survey)
{
    enum reads kind = interpretation.kind;
    bool of_set =
        kind == READS_ASSIGNMENT && survey->arity == 1 && model_chooses_a_set(survey->model);
    int side = kind == READS_INTEGER || of_set ? 0 : interpretation.vertex_at;
    bool of_vertices = kind == READS_PAIRS || kind == READS_REPRESENTATIVES;
    bool fits = survey->arity == (kind == READS_INTEGER || of_set ? 1 : 2) &&
                (of_vertices ? survey_is_square(survey) : survey->sides[side].covers);
    if (!fits || survey->labels.graph->n == 0)
        return NULL;
    struct decoding *decoding = kind == READS_INTEGER ? decode_number(survey)
                                : kind == READS_ORDER
                                    ? decode_order(survey, side, interpretation.rising)
                                : of_vertices ? decode_vertex_classes(survey, kind, side)
                                              : decode_assignment(survey, side);
    color_the_unseen(survey, side, decoding);
    return decoding;
}
