/* Each question is far easier on the graph itself, for `auto`, than on a model's rows. */
#include "diagnose/explain/critical.h"

#include "base/memory.h"
#include "diagnose/silence.h"
#include "engines/engines.h"
#include "graph/clique.h"
#include "graph/edit.h"
#include "problems/table.h"
#include "run/ledger.h"

enum { CLIQUE_EFFORT = 100000 };

struct shrinking {
    struct graph *graph;
    int colors;
    struct pulse *pulse;
    struct critical_listener *listener;
};

struct color_question {
    struct pulse pulse, *outer;
    struct ledger ledger;
    int colors;
};

static bool is_refuted(const struct color_question *question)
{
    double bound = question->ledger.outcome.bound;
    return isfinite(bound) && bound_rounded(bound) > question->colors;
}

static bool is_open(struct pulse *pulse)
{
    const struct color_question *question = OWNER_OF(pulse, struct color_question, pulse);
    return !is_refuted(question) && pulse_alive(question->outer);
}

static bool needs_more_colors(const struct graph *graph, int colors, struct pulse *pulse)
{
    struct color_question question = {
        .pulse = {.alive = is_open}, .outer = pulse, .colors = colors};
    struct silence silence = silence_under(&question.pulse);
    ledger_start(&question.ledger, graph, VERTEX_PROBLEM, true, NULL, &silence.monitor);
    struct recipe recipe = recipe_create("auto");
    struct settings settings = settings_default();
    settings.threads = 1;
    struct search search = {.instance = {.graph = graph,
                                         .problem = VERTEX_PROBLEM,
                                         .colors = graph->n,
                                         .lower = colors},
                            .recipe = &recipe,
                            .settings = &settings,
                            .exact = true,
                            .monitor = &question.ledger.monitor};
    bool solved = auto_solve(&search, &(struct error){0}) == STATUS_OPTIMAL;
    bool more = is_refuted(&question) || (solved && question.ledger.outcome.objective > colors);
    outcome_free(&question.ledger.outcome);
    recipe_free(&recipe);
    return more;
}

static struct graph *edges_within(const struct graph *graph, const bool *vertices)
{
    struct edge *edges = NEW(struct edge, graph->m);
    size_t count = 0;
    FOR_EACH_EDGE (u, v, graph)
        if (vertices[u] && vertices[v])
            edges[count++] = (struct edge){u, v};
    struct graph *within = graph_create(graph->title, graph->n, edges, count, NULL);
    free(edges);
    return within;
}

/* Takes the candidate over. With `known`, it needs more colors for sure. */
static bool try_subgraph(struct shrinking *state, struct graph *candidate, bool known)
{
    if (!known && !needs_more_colors(candidate, state->colors, state->pulse)) {
        graph_release(candidate);
        return false;
    }
    graph_release(state->graph);
    state->graph = candidate;
    state->listener->shrunk(state->listener, candidate);
    return true;
}

static int least_degree(const struct graph *graph, const bool *tried)
{
    int best = -1;
    for (int v = 0; v < graph->n; v++)
        if (!tried[v] && graph_degree(graph, v) > 0 &&
            (best < 0 || graph_degree(graph, v) <= graph_degree(graph, best)))
            best = v;
    return best;
}

/* A vertex with fewer neighbors than there are colors can always be colored last. */
static void drop_vertices(struct shrinking *state)
{
    int n = state->graph->n;
    bool *tried = NEW(bool, n), *others = NEW(bool, n);
    for (int v; (v = least_degree(state->graph, tried)) >= 0 && pulse_alive(state->pulse);) {
        tried[v] = true;
        bool easy = graph_degree(state->graph, v) < state->colors;
        for (int u = 0; u < n; u++)
            others[u] = u != v && graph_degree(state->graph, u) >= state->colors;
        try_subgraph(state, edges_within(state->graph, others), easy);
    }
    free(tried);
    free(others);
}

static void drop_edges(struct shrinking *state)
{
    struct edge *edges = graph_edges(state->graph);
    for (int e = state->graph->m - 1; e >= 0 && pulse_alive(state->pulse); e--)
        try_subgraph(state, graph_with_edge(state->graph, edges[e].u, edges[e].v, false), false);
    free(edges);
}

void critical_search(const struct graph *graph, int colors, struct pulse *pulse,
                     struct critical_listener *listener)
{
    struct shrinking state = {NULL, colors, pulse, listener};
    int *clique = NEW(int, graph->n);
    bool *in_clique = NEW(bool, graph->n);
    if (clique_maximum(graph, CLIQUE_EFFORT, pulse, clique, NULL) > colors) {
        for (int i = 0; i <= colors; i++)
            in_clique[clique[i]] = true;
        try_subgraph(&state, edges_within(graph, in_clique), true);
    } else if (try_subgraph(&state, graph_retain(graph), false)) {
        drop_vertices(&state);
        drop_edges(&state);
    }
    graph_release(state.graph);
    free(clique);
    free(in_clique);
}
