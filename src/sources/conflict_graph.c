#include "sources/conflict_graph.h"

#include "base/memory.h"
#include "sources/listing.h"
#include "sources/survey.h"

/* Rows over a whole class are left out: a model that assigns jobs to machines has those too. */
static struct graph *conflicts_of(const struct survey *survey, int side, const char *title)
{
    const struct side *vertices = &survey->sides[side];
    int n = vertices->words.count, *order = NEW(int, vertices->ranks), *place = NEW(int, n);
    char **names = NEW(char *, n);
    for (int word = 0; word < n; word++)
        order[vertices->rank[word]] = word + 1;
    for (int rank = 0, v = 0; rank < vertices->ranks; rank++)
        if (order[rank]) {
            place[order[rank] - 1] = v;
            names[v++] = subscript_word(span_of(vertices->words.names[order[rank] - 1]));
        }
    struct edge *edges = NULL;
    size_t count = 0, capacity = 0;
    for (int r = 0; r < survey->model->row_count && count < GRAPH_MAX_EDGES; r++) {
        struct row_shape shape = survey_row(survey, r);
        if (!shape_is_packing(shape) || shape.word[1 - side] < 0 || shape.lower == shape.upper ||
            shape.entries > LONGEST_CONFLICT_ROW || (shape.entries == n && n > 2))
            continue;
        const struct term *terms = row_terms(survey->model, r);
        for (int t = 0; t < survey->model->rows[r].term_count; t++)
            for (int s = 0; s < t; s++)
                if (survey_has(survey, terms[s].column) && survey_has(survey, terms[t].column)) {
                    RESERVE(edges, capacity, count + 1);
                    edges[count++] = (struct edge){place[survey->word[terms[s].column][side]],
                                                   place[survey->word[terms[t].column][side]]};
                }
    }
    struct graph *graph = count ? graph_create(title, n, edges, count, names) : NULL;
    for (int v = 0; v < n; v++)
        free(names[v]);
    free(names);
    free(edges);
    free(order);
    free(place);
    return graph;
}

struct graph *model_conflict_graph(const struct model *model, const char *title)
{
    struct graph *graph = NULL;
    for (int variable = 0; variable < model->variable_count && !graph; variable++) {
        if (model->variables[variable].count < 2)
            continue;
        struct survey survey = survey_words(model, variable);
        for (int side = 0; survey.arity == 2 && side < 2 && !graph; side++) {
            int n = survey.sides[side].words.count;
            if (n <= GRAPH_MAX_VERTICES && survey_count_sums(&survey, side, DEMAND_SOME) == n)
                graph = conflicts_of(&survey, side, title);
        }
        survey_free(&survey);
    }
    return graph;
}
