#include "engines/orders.h"

#include "base/memory.h"
#include "base/work.h"
#include "engines/local/weighting.h"
#include "engines/tuning.h"
#include "graph/order.h"

#include <assert.h>
#include <string.h>

enum { MOST_IN_CORE = 64, MOST_IN_CLIQUE = 16, MOST_CLIQUES = 8 };

/* In the order of their colors a clique's vertices form a path. */
struct path_table {
    int size, members[MOST_IN_CLIQUE]; /* places in the core */
    unsigned bit[MOST_IN_CORE];        /* of each place in a subset of the members, or 0 */
    int *length; /* the shortest path through a subset, from each of its members */
};

struct ordering {
    const struct cost_search *search;
    const struct graph *graph;
    int *color; /* of the graph */
    int *pull;  /* each vertex's distances to the core */

    int size, core[MOST_IN_CORE];
    int distance[MOST_IN_CORE][MOST_IN_CORE]; /* 0 for no edge */
    uint64_t neighbors[MOST_IN_CORE];
    struct path_table tables[MOST_CLIQUES];
    int table_count;

    int placed[MOST_IN_CORE], best[MOST_IN_CORE];
    int lower, span;             /* of the graph; and what the core must beat */
    long work, nodes, last_node; /* a round gives up after that node */
    bool stopped;
};

/* In some optimum each vertex has the least color that the neighbors below it leave. */
struct order_node {
    uint64_t left;
    unsigned subset[MOST_CLIQUES]; /* the same within each clique */
    int last, floor;               /* the latest vertex, and its color */
    int earliest[MOST_IN_CORE];    /* as far as the placed neighbors go */
};

static bool keeps_going(struct ordering *state, long work)
{
    state->work += work;
    if (!pulse_after(&state->search->monitor->pulse, &state->work, COST_WORK_PER_PULSE))
        state->stopped = true;
    return !state->stopped;
}

/* Held & Karp 1962. */
static void fill_table(struct ordering *state, struct path_table *table)
{
    int size = table->size;
    table->length = NEW(int, (size_t)size << size);
    for (unsigned subset = 1; subset < 1U << size && keeps_going(state, 8L * size); subset++) {
        for (unsigned starts = subset; starts; starts &= starts - 1) {
            int first = __builtin_ctz(starts);
            unsigned rest = subset ^ 1U << first;
            const int *step = state->distance[table->members[first]];
            const int *onward = table->length + (size_t)rest * size;
            int shortest = rest ? INT_MAX : 0;
            for (; rest; rest &= rest - 1) {
                int next = __builtin_ctz(rest);
                shortest = MIN_OF(shortest, step[table->members[next]] + onward[next]);
            }
            table->length[(size_t)subset * size + first] = shortest;
        }
    }
}

/* The search. */

static int span_bound(const struct ordering *state, const struct order_node *node)
{
    int bound = node->floor;
    for (uint64_t left = node->left; left; left &= left - 1) {
        int v = __builtin_ctzll(left);
        if (node->earliest[v] < node->floor && !(state->neighbors[v] & node->left))
            return INT_MAX;
        bound = MAX_OF(bound, node->earliest[v]);
    }
    for (int at = 0; at < state->table_count && bound < state->span; at++) {
        const struct path_table *table = &state->tables[at];
        const int *length = table->length + (size_t)node->subset[at] * table->size;
        int end = node->subset[at] ? INT_MAX : 0;
        for (unsigned starts = node->subset[at]; starts; starts &= starts - 1) {
            int first = __builtin_ctz(starts), earliest = node->earliest[table->members[first]];
            end = MIN_OF(end, MAX_OF(earliest, node->floor) + length[first]);
        }
        bound = MAX_OF(bound, end);
    }
    return bound;
}

static void place(const struct ordering *state, const struct order_node *node, int v,
                  struct order_node *next)
{
    next->left = node->left ^ UINT64_C(1) << v;
    next->last = v;
    next->floor = node->earliest[v];
    for (int at = 0; at < state->table_count; at++)
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): the count is fixed */
        next->subset[at] = node->subset[at] & ~state->tables[at].bit[v];
    for (uint64_t left = next->left; left; left &= left - 1) {
        int u = __builtin_ctzll(left), distance = state->distance[v][u];
        next->earliest[u] = MAX_OF(node->earliest[u], distance ? next->floor + distance : 0);
    }
}

/* The vertices come by color, and by place within one. A solution may be mirrored, so of the first
 * two, which are adjacent, the first is lower. */
static void place_next(struct ordering *state, const struct order_node *node)
{
    if (!node->left) {
        state->span = node->floor;
        memcpy(state->best, state->placed, sizeof state->best);
        return;
    }
    state->nodes++;
    struct order_node next;
    for (uint64_t left = node->left & ~((node->left & 1) << 1); left; left &= left - 1) {
        int v = __builtin_ctzll(left);
        if (node->earliest[v] < node->floor + (v < node->last))
            continue;
        if (state->span <= state->lower || state->nodes > state->last_node ||
            !keeps_going(state, 2L * state->size))
            return;
        state->placed[v] = node->earliest[v];
        place(state, node, v, &next);
        if (span_bound(state, &next) < state->span)
            place_next(state, &next);
    }
}

/* Sets the core's least span, or one within the lower bound. False if none beats the best. */
static bool solve_core(struct ordering *state)
{
    struct order_node root = {.left = UINT64_MAX >> (MOST_IN_CORE - state->size), .floor = 1};
    for (int v = 0; v < state->size; v++)
        root.earliest[v] = 1;
    for (int at = 0; at < state->table_count; at++)
        root.subset[at] = (1U << state->tables[at].size) - 1;
    int upper = state->span = cost_search_upper(state->search);
    state->lower = MAX_OF(state->lower, span_bound(state, &root));
    cost_search_bound(state->search, state->lower);
    place_next(state, &root);
    monitor_counts(state->search->monitor, state->nodes, 0);
    if (state->stopped || state->nodes > state->last_node)
        return false;
    state->lower = MAX_OF(state->lower, state->span);
    cost_search_bound(state->search, state->lower);
    return state->span < upper;
}

/* The core. */

static void add_to_core(struct ordering *state, int v)
{
    const struct graph *graph = state->graph;
    const int *distance = state->search->costs->distance;
    int own = state->size++;
    state->core[own] = v;
    for (int arc = graph->first[v]; arc < graph->first[v + 1]; arc++) {
        state->pull[graph->neighbors[arc]] += distance[arc];
        for (int other = 0; other < own; other++) {
            if (state->core[other] != graph->neighbors[arc])
                continue;
            state->distance[own][other] = state->distance[other][own] = distance[arc];
            state->neighbors[own] |= UINT64_C(1) << other;
            state->neighbors[other] |= UINT64_C(1) << own;
        }
    }
}

/* Grows a clique of the core from its newest vertex. It replaces the latest one if there is no
 * room. */
static void add_table(struct ordering *state)
{
    struct path_table table = {0};
    int gain[MOST_IN_CORE] = {0};
    uint64_t candidates = UINT64_MAX;
    for (int v = state->size - 1; candidates && table.size < MOST_IN_CLIQUE;) {
        table.bit[v] = 1U << table.size;
        table.members[table.size++] = v;
        candidates &= state->neighbors[v];
        const int *distance = state->distance[v];
        v = -1;
        for (uint64_t left = candidates; left; left &= left - 1) {
            int u = __builtin_ctzll(left);
            gain[u] += distance[u] + popcount(state->neighbors[u] & candidates);
            v = v < 0 || gain[u] > gain[v] ? u : v;
        }
    }
    fill_table(state, &table);
    if (state->table_count == MOST_CLIQUES)
        free(state->tables[--state->table_count].length);
    state->tables[state->table_count++] = table;
}

/* Each step takes the common neighbor that is farthest from the members. Returns a measure of
 * the span: the sum of each member's mean distance to the earlier ones. */
static int grow_clique(const struct ordering *state, int v, int *members, int *size)
{
    const struct graph *graph = state->graph;
    const int *distance = state->search->costs->distance + graph->first[v];
    const int *around = graph->neighbors + graph->first[v];
    int degree = graph_degree(graph, v), estimate = 0;
    int *sum = memory_copy(distance, degree, sizeof *sum); /* 0 once it is no candidate */
    members[0] = v;
    for (*size = 1; *size < MOST_IN_CLIQUE; ++*size) {
        int best = 0;
        for (int at = 1; at < degree; at++)
            best = sum[at] > sum[best] ? at : best;
        if (degree == 0 || sum[best] == 0)
            break;
        estimate += 16 * sum[best] / *size;
        int u = members[*size] = around[best], arc = graph->first[u];
        for (int at = 0; at < degree; at++) {
            while (arc < graph->first[u + 1] && graph->neighbors[arc] < around[at])
                arc++;
            bool common =
                sum[at] && arc < graph->first[u + 1] && graph->neighbors[arc] == around[at];
            sum[at] = common ? sum[at] + state->search->costs->distance[arc] : 0;
        }
    }
    free(sum);
    return estimate;
}

/* The vertices whose cliques promise the longest spans come first. */
static int *rank_cliques(struct ordering *state)
{
    const struct graph *graph = state->graph;
    double *keys = NEW(double, graph->n);
    for (int v = 0; v < graph->n && keeps_going(state, 50L * graph_degree(graph, v)); v++) {
        int members[MOST_IN_CLIQUE], size = 0;
        keys[v] = grow_clique(state, v, members, &size);
    }
    return order_by_key(graph, keys);
}

/* The least color that v's colored neighbors leave. */
static int first_fit(const struct ordering *state, int v)
{
    const struct graph *graph = state->graph;
    const int *distance = state->search->costs->distance;
    int color = 1;
    for (int before = 0; before != color;) {
        before = color;
        for (int arc = graph->first[v]; arc < graph->first[v + 1]; arc++) {
            int other = state->color[graph->neighbors[arc]];
            if (other && abs(other - color) < distance[arc])
                color = other + distance[arc];
        }
    }
    return color;
}

/* Colors the other vertices around the core's solution, and reports that. Returns the vertex to
 * take in: the closest to the core that has no room beside it, or else none beside the others. */
static int extend_core(struct ordering *state)
{
    const struct cost_search *search = state->search;
    int n = state->graph->n, next = -1, span = state->span;
    double *keys = NEW(double, n);
    memset(state->color, 0, n * sizeof *state->color);
    for (int at = 0; at < state->size; at++)
        state->color[state->core[at]] = state->best[at];
    for (int v = 0; v < n; v++)
        keys[v] = state->pull[v];
    int *order = order_by_key(state->graph, keys);
    for (int at = 0; at < n && next < 0; at++)
        if (!state->color[order[at]] && first_fit(state, order[at]) > state->lower)
            next = order[at];
    if (next < 0)
        weighting_search(search, state->color, state->nodes,
                         tuning.orders_local_work * (long)MIN_OF(n - state->size, 100));
    for (int at = 0; at < n; at++) {
        int v = order[at];
        if (!state->color[v])
            state->color[v] = first_fit(state, v);
        if (next < 0 && state->color[v] > state->lower)
            next = v;
        span = MAX_OF(span, state->color[v]);
    }
    if (span < cost_search_upper(search))
        cost_search_report(search, state->color);
    free(order);
    return next;
}

static void grow_core(struct ordering *state, int first)
{
    int members[MOST_IN_CLIQUE], size = 0;
    grow_clique(state, first, members, &size);
    for (int at = 0; at < size; at++)
        add_to_core(state, members[at]);
    while (size > 1) {
        add_table(state);
        int v = !state->stopped && solve_core(state) ? extend_core(state) : -1;
        if (v < 0 || state->size == MOST_IN_CORE)
            break;
        add_to_core(state, v);
    }
    for (int at = 0; at < state->table_count; at++)
        free(state->tables[at].length);
    state->table_count = state->size = 0;
    memset(state->pull, 0, state->graph->n * sizeof *state->pull);
    memset(state->distance, 0, sizeof state->distance);
    memset(state->neighbors, 0, sizeof state->neighbors);
}

/* Each round starts from another clique, and has more nodes. */
void narrowest_by_orders(const struct cost_search *search)
{
    const struct costs *costs = search->costs;
    assert(costs->distance && !costs->fixed);
    int n = costs->graph->n;
    struct ordering *state = NEW(struct ordering, 1);
    state->search = search;
    state->graph = costs->graph;
    state->color = NEW(int, n);
    state->pull = NEW(int, n);
    state->lower = costs->lower;
    int *ranked = rank_cliques(state);
    struct random random = {.state = search->seed};
    double nodes = tuning.orders_first_nodes;
    for (int round = 0; !state->stopped && state->lower < cost_search_upper(search); round++) {
        state->last_node = state->nodes + (long)fmin(nodes, 0x1p60);
        grow_core(state, ranked[random_below(&random, MIN_OF(1 + 4 * round, (n + 2) / 3))]);
        nodes *= tuning.orders_node_growth;
    }
    free(ranked);
    free(state->color);
    free(state->pull);
    free(state);
}
