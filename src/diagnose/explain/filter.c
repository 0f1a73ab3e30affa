#include "diagnose/explain/filter.h"

#include "model/decoding.h"
#include "model/names.h"

#include <string.h>

struct filter filter_create(const struct model *model, struct pulse *pulse)
{
    struct filter filter = {
        .model = model,
        .pulse = pulse,
        .active = NEW(bool, model->row_count + 1),
        .trial = NEW(bool, model->row_count + 1),
        .tester = tester_create(model, model, pulse),
    };
    memset(filter.active, true, model->row_count + 1);
    memset(filter.trial, true, model->row_count + 1);
    return filter;
}

void filter_free(struct filter *filter)
{
    tester_free(filter->tester);
    free(filter->active);
    free(filter->trial);
}

void filter_cap_objective(struct filter *filter, double value)
{
    struct model *scratch = model_scratch(filter->model, NULL);
    scratch_cap_objective(scratch, filter->model, value);
    tester_free(filter->tester);
    filter->tester = tester_create(scratch, filter->model, filter->pulse);
    model_release(scratch);
}

/* The vertices of a row's name (term -1), or of one of its variables. */
static int term_vertices(const struct filter *filter, int row, int term, int vertices[3])
{
    const struct model *model = filter->model;
    if (term < 0)
        return symbol_vertices(&model->families[model->rows[row].family], model->rows[row].index,
                               vertices);
    int j = row_terms(model, row)[term].column;
    vertices[0] = model_column_vertex(model, j);
    return vertices[0] >= 0 ? 1
                            : symbol_vertices(&model->variables[model->columns[j].variable],
                                              model->columns[j].index, vertices);
}

/* With `mark`, adds the row's vertices to the set. Returns whether it had them all. */
static bool visit_vertices(const struct filter *filter, int row, bool *set, bool mark)
{
    bool within = true;
    for (int term = -1; term < filter->model->rows[row].term_count; term++) {
        int vertices[3];
        for (int i = term_vertices(filter, row, term, vertices) - 1; i >= 0; i--) {
            within &= set[vertices[i]];
            set[vertices[i]] |= mark;
        }
    }
    return within;
}

void filter_vertices(const struct filter *filter, bool *vertices)
{
    memset(vertices, false, filter->model->instance.graph->n);
    for (int r = 0; r < filter->model->row_count; r++)
        if (filter->active[r])
            visit_vertices(filter, r, vertices, true);
}

bool filter_row_is_on(const struct filter *filter, int row, const struct graph *subgraph)
{
    int one = -1, other = -1;
    for (int term = -1; term < filter->model->rows[row].term_count; term++) {
        int vertices[3];
        for (int i = term_vertices(filter, row, term, vertices) - 1; i >= 0; i--) {
            if (one < 0 || one == vertices[i])
                one = vertices[i];
            else if (other < 0 || other == vertices[i])
                other = vertices[i];
            else
                return false;
        }
    }
    return other >= 0 ? graph_adjacent(subgraph, one, other)
                      : one >= 0 && graph_degree(subgraph, one) > 0;
}

static void begin_trial(struct filter *filter)
{
    memcpy(filter->trial, filter->active, filter->model->row_count);
}

/* `spared` is the only active row that the trial lacks, or -1. With `refine`, rows that had no part
 * in the proof go too. */
static enum answer run_trial(struct filter *filter, int spared, bool refine)
{
    enum answer answer = tester_ask_sparing(filter->tester, filter->trial, spared, filter->effort);
    if (answer != ANSWER_NO)
        return answer;
    for (int r = 0; r < filter->model->row_count; r++)
        filter->active[r] = filter->trial[r] && (!refine || tester_needed(filter->tester, r));
    if (filter->shrunk)
        filter->shrunk(filter);
    return answer;
}

enum answer filter_try(struct filter *filter)
{
    return run_trial(filter, -1, false);
}

/* The last go first, so that where the plain model is infeasible, no added row gets the blame. */
void filter_drop_families(struct filter *filter)
{
    for (int family = filter->model->family_count - 1; family >= 0; family--) {
        bool any = false;
        begin_trial(filter);
        for (int r = 0; r < filter->model->row_count; r++)
            if (filter->model->rows[r].family == family) {
                any |= filter->trial[r];
                filter->trial[r] = false;
            }
        if (any)
            filter_try(filter);
    }
}

/* Each question has all the rows within its vertices, so that the subgraph ends vertex-critical. */
void filter_drop_vertices(struct filter *filter)
{
    const struct model *model = filter->model;
    int n = model->instance.graph->n;
    bool *vertices = NEW(bool, n);
    filter_vertices(filter, vertices);
    for (int v = n - 1; v >= 0 && pulse_alive(filter->pulse); v--) {
        if (!vertices[v])
            continue;
        vertices[v] = false;
        for (int r = 0; r < model->row_count; r++)
            filter->trial[r] = filter->active[r] && visit_vertices(filter, r, vertices, false);
        if (filter_try(filter) != ANSWER_NO) {
            vertices[v] = true;
            continue;
        }
        memset(vertices, false, n);
        for (int r = 0; r < model->row_count; r++)
            if (filter->active[r] && tester_needed(filter->tester, r))
                visit_vertices(filter, r, vertices, true);
        for (int r = 0; r < model->row_count; r++)
            filter->active[r] = filter->active[r] && visit_vertices(filter, r, vertices, false);
    }
    free(vertices);
}

/* After one question that is too hard, the rest of its family is left as it is. */
bool filter_drop_rows(struct filter *filter)
{
    const struct model *model = filter->model;
    int hard_family = -1;
    for (int r = model->row_count - 1; r >= 0 && pulse_alive(filter->pulse); r--) {
        if (!filter->active[r] || model->rows[r].family == hard_family)
            continue;
        begin_trial(filter);
        filter->trial[r] = false;
        if (run_trial(filter, r, true) == ANSWER_UNKNOWN)
            hard_family = model->rows[r].family;
    }
    return hard_family < 0 && pulse_alive(filter->pulse);
}
