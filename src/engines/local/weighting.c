#include "engines/local/weighting.h"

#include "base/memory.h"
#include "base/work.h"
#include "engines/tuning.h"

#include <assert.h>
#include <math.h>
#include <string.h>

enum { NO_COLOR = -1, STEPS_PER_REPAIR_WHILE_OVER = 4 };

struct weighting {
    const struct cost_search *search;
    const struct costs *costs;
    const struct graph *graph;
    struct random random;
    int colors; /* those in play */
    size_t stride;
    long step, work, idle; /* work since the last pulse, and since the last better solution */
    bool stopped;
    struct held_solution held;

    int *color;
    long cost, limit; /* without the span; a solution counts if cost <= limit */
    double rate;      /* the weight of conflicts that a unit of cost was last traded for */
    int *top;         /* the weight of each class */
    int *size;

    int *edge_at; /* beside `neighbors` */
    struct edge *edges;
    int *arc;      /* of each edge */
    float *weight; /* of each edge */
    double total_weight, first_weight;
    float *clash;  /* for each vertex and color: the weight of the conflicts that it would have */
    long *free_at; /* likewise: the first step at which it may return there */
    int *conflicts, *place, conflict_count; /* the edges in conflict, and each one's place there */
};

struct recoloring {
    int v, color;
    double score; /* less is better */
    int ties;
};

static const struct recoloring NO_RECOLORING = {.v = -1, .score = INFINITY};

static bool keeps_going(struct weighting *state)
{
    if (state->work >= COST_WORK_PER_PULSE && !state->stopped) {
        cost_search_release(state->search, &state->held, state->work);
        state->idle += state->work;
        state->stopped = !pulse_after(&state->search->monitor->pulse, &state->work, 0);
    }
    return !state->stopped;
}

static int best_cost(const struct weighting *state)
{
    int shared = cost_search_upper(state->search);
    return MIN_OF(shared, state->held.cost);
}

static int distance_at(const struct weighting *state, int arc)
{
    return state->costs->distance ? state->costs->distance[arc] : 1;
}

static bool collide(const struct weighting *state, int arc, int one, int other)
{
    return one > 0 && other > 0 && abs(one - other) < distance_at(state, arc);
}

/* Adds to u's table what a neighbor of this color means: the more, the closer the colors. */
static void add_clash(struct weighting *state, int u, int arc, int color, float weight)
{
    float *clash = state->clash + u * state->stride;
    int distance = distance_at(state, arc);
    if (color <= 0)
        return;
    int from = MAX_OF(color - distance + 1, 1), to = MIN_OF(color + distance - 1, state->colors);
    for (int near = from; near <= to; near++)
        clash[near] +=
            weight * (1 + tuning.weighting_depth * (float)(distance - 1 - abs(near - color)));
    state->work += 2 + to - from;
}

static void add_weight(struct weighting *state, int edge, float weight)
{
    struct edge ends = state->edges[edge];
    state->weight[edge] += weight;
    state->total_weight += weight;
    add_clash(state, ends.u, state->arc[edge], state->color[ends.v], weight);
    add_clash(state, ends.v, state->arc[edge], state->color[ends.u], weight);
}

static float own_weight(const struct weighting *state, int edge)
{
    return state->costs->penalty ? (float)state->costs->penalty[state->arc[edge]] : 1;
}

/* Each weight keeps this part of what it gained. The table is made anew, free of rounding. */
static void fade_weights(struct weighting *state, float kept)
{
    memset(state->clash, 0, state->graph->n * state->stride * sizeof *state->clash);
    state->total_weight = 0;
    for (int edge = 0; edge < state->graph->m && keeps_going(state); edge++) {
        state->work += 4;
        float own = own_weight(state, edge), gained = state->weight[edge] - own;
        state->weight[edge] = 0;
        add_weight(state, edge, own + floorf(kept * gained));
    }
    state->rate *= kept;
}

/* The weight of the class without v. The vertices come by descending weight. */
static int top_without(struct weighting *state, int color, int v)
{
    const int *weight = state->costs->weight;
    if (weight[v] < state->top[color])
        return state->top[color];
    for (int u = 0; state->size[color] > 1; u++, state->work++)
        if (state->color[u] == color && u != v)
            return weight[u];
    return 0;
}

/* What the cost falls by if v leaves its color, and what it then rises by in another. */
static long cost_of_leaving(struct weighting *state, int v)
{
    int color = state->color[v];
    if (state->costs->weight)
        return state->top[color] - top_without(state, color, v);
    return costs_of_vertex(state->costs, v, color);
}

static long cost_of_joining(const struct weighting *state, int v, int color)
{
    if (state->costs->weight)
        return MAX_OF(state->costs->weight[v] - state->top[color], 0);
    return costs_of_vertex(state->costs, v, color);
}

static void set_conflict(struct weighting *state, int edge, bool present)
{
    if (present) {
        state->place[edge] = state->conflict_count;
        state->conflicts[state->conflict_count++] = edge;
    } else {
        int last = state->conflicts[--state->conflict_count];
        state->conflicts[state->place[edge]] = last;
        state->place[last] = state->place[edge];
    }
    if (state->costs->penalty)
        state->cost += (present ? 1L : -1L) * state->costs->penalty[state->arc[edge]];
}

static void recolor(struct weighting *state, int v, int color)
{
    const struct graph *graph = state->graph;
    int old = state->color[v];
    if (old != NO_COLOR) {
        long saved = cost_of_leaving(state, v);
        state->cost -= saved;
        state->top[old] -= (int)saved;
        state->size[old]--;
        state->free_at[v * state->stride + old] =
            state->step + tuning.weighting_least_tenure +
            random_below(&state->random, tuning.weighting_tenure_spread);
    }
    long added = cost_of_joining(state, v, color);
    state->cost += added;
    state->top[color] += (int)added;
    state->size[color]++;
    state->color[v] = color;
    for (int arc = graph->first[v]; arc < graph->first[v + 1]; arc++) {
        int u = graph->neighbors[arc], edge = state->edge_at[arc];
        add_clash(state, u, arc, old, -state->weight[edge]);
        add_clash(state, u, arc, color, state->weight[edge]);
        bool conflict = collide(state, arc, color, state->color[u]);
        if (conflict != collide(state, arc, old, state->color[u]))
            set_conflict(state, edge, conflict);
    }
}

static void consider(struct weighting *state, struct recoloring *best, int v, int color,
                     double score)
{
    if (score > best->score)
        return;
    int ties = score < best->score ? 1 : best->ties + 1;
    best->ties = ties;
    if (random_below(&state->random, ties) == 0)
        *best = (struct recoloring){.v = v, .color = color, .score = score, .ties = ties};
}

static bool may_go(const struct weighting *state, int v, int color)
{
    return color != state->color[v] && costs_allow(state->costs, v, color) &&
           state->free_at[v * state->stride + color] <= state->step;
}

/* Scores each color by the conflicts that it adds, and by the cost above the limit. */
static void consider_vertex(struct weighting *state, struct recoloring *best, int v, double rate)
{
    const float *clash = state->clash + v * state->stride;
    bool placed = state->color[v] != NO_COLOR;
    float now = placed ? clash[state->color[v]] : 0;
    long slack = MAX_OF(state->limit - state->cost, 0) + (placed ? cost_of_leaving(state, v) : 0);
    for (int color = 0; color <= state->colors; color++) {
        double score = clash[color] - now;
        if (score > best->score || !may_go(state, v, color))
            continue;
        long excess = cost_of_joining(state, v, color) - slack;
        consider(state, best, v, color, excess > 0 ? score + rate * (double)excess : score);
    }
    state->work += state->colors + 8;
}

/* Moves an end of a conflict, even for the worse. Where conflicts may stay, it looks at several. */
static void repair(struct weighting *state)
{
    struct recoloring best = NO_RECOLORING;
    int count =
        state->costs->penalty ? MIN_OF(state->conflict_count, tuning.weighting_sampled_edges) : 1;
    int first = random_below(&state->random, state->conflict_count);
    for (int i = 0; i < count; i++) {
        struct edge ends = state->edges[state->conflicts[(first + i) % state->conflict_count]];
        consider_vertex(state, &best, ends.u, state->rate);
        consider_vertex(state, &best, ends.v, state->rate);
    }
    if (best.score >= 0) {
        for (int i = 0; i < count; i++) {
            int edge = state->conflicts[(first + i) % state->conflict_count];
            add_weight(state, edge, own_weight(state, edge));
        }
    }
    if (best.v >= 0)
        recolor(state, best.v, best.color);
    if (state->total_weight >
        state->first_weight *
            (state->costs->penalty ? tuning.weighting_soft_growth : tuning.weighting_growth))
        fade_weights(state, tuning.weighting_kept);
}

/* Lowering the cost. Each trades the least weight of conflicts for a unit of it. */

static void note_rate(struct weighting *state, double rate)
{
    state->rate = fmax(tuning.weighting_rate_factor * rate, 1e-9);
}

static void cheapen_vertex(struct weighting *state)
{
    int n = state->graph->n, count = MIN_OF(n, tuning.weighting_sampled_vertices);
    struct recoloring best = NO_RECOLORING;
    for (int i = 0; i < count; i++) {
        int v = count < n ? random_below(&state->random, n) : i, own = state->color[v];
        const float *clash = state->clash + v * state->stride;
        int paid = costs_of_vertex(state->costs, v, own), last = own ? own - 1 : state->colors;
        for (int color = 1; color <= last && paid > 0; color++) {
            double loss = clash[color] - clash[own];
            double saved = paid - costs_of_vertex(state->costs, v, color);
            if (loss <= best.score * saved && may_go(state, v, color))
                consider(state, &best, v, color, loss / saved);
        }
        state->work += last + 4;
    }
    if (best.v >= 0) {
        note_rate(state, best.score);
        recolor(state, best.v, best.color);
    }
}

/* Where a vertex goes from a class that is to get lighter. Its own class cannot take it back. */
static struct recoloring way_out(struct weighting *state, int v)
{
    const float *clash = state->clash + v * state->stride;
    struct recoloring best = NO_RECOLORING;
    for (int color = 1; color <= state->colors; color++) {
        if (color == state->color[v] || !costs_allow(state->costs, v, color))
            continue;
        double dearer = (double)cost_of_joining(state, v, color);
        consider(state, &best, v, color,
                 clash[color] - clash[state->color[v]] + dearer * state->total_weight);
    }
    state->work += state->colors;
    return best;
}

/* Moves the vertices out of one class that are heavier than its next weight. */
static void cheapen_class(struct weighting *state)
{
    const int *weight = state->costs->weight;
    int n = state->graph->n;
    double *loss = NEW(double, state->colors + 1);
    int *next = NEW(int, state->colors + 1);
    for (int v = 0; v < n; v++) {
        int color = state->color[v];
        if (weight[v] < state->top[color])
            next[color] = MAX_OF(next[color], weight[v]);
        else if (weight[v] > 0)
            loss[color] += way_out(state, v).score;
    }
    struct recoloring best = NO_RECOLORING;
    bool anywhere = random_below(&state->random, tuning.weighting_steps_per_kick) == 0;
    for (int color = 1; color <= state->colors; color++) {
        int saved = state->top[color] - next[color];
        if (saved > 0 && isfinite(loss[color]))
            consider(state, &best, 0, color, anywhere ? 0 : loss[color] / saved);
    }
    if (best.v >= 0 && !anywhere && best.score < state->total_weight / state->top[best.color])
        note_rate(state, best.score);
    int top = best.v >= 0 ? state->top[best.color] : INT_MAX;
    for (int v = 0; v < n && weight[v] >= top; v++)
        if (state->color[v] == best.color)
            recolor(state, v, way_out(state, v).color);
    state->work += n;
    free(loss);
    free(next);
}

/* Gives the vertex its best color in play. False if it has none. */
static bool place_vertex(struct weighting *state, int v)
{
    struct recoloring best = NO_RECOLORING;
    memset(state->free_at + v * state->stride, 0, state->stride * sizeof *state->free_at);
    consider_vertex(state, &best, v, state->rate);
    if (best.v >= 0)
        recolor(state, v, best.color);
    return best.v >= 0;
}

/* Follows the best cost. False if nothing can beat it. */
static bool tighten(struct weighting *state)
{
    int limit = best_cost(state) - 1;
    if (!state->costs->distance) {
        state->limit = state->costs->penalty ? LONG_MAX / 2 : limit;
        return true;
    }
    if (limit >= state->colors)
        return true;
    state->colors = limit;
    state->work += state->graph->n;
    for (int v = 0; v < state->graph->n; v++)
        if (state->color[v] > limit && !(keeps_going(state) && place_vertex(state, v)))
            return false;
    return true;
}

static bool is_better(const struct weighting *state)
{
    if (state->costs->penalty)
        return state->cost < best_cost(state);
    return state->conflict_count == 0 && state->cost <= state->limit;
}

static void run(struct weighting *state, long patience)
{
    for (state->idle = 0; state->idle < patience; state->step++, state->work++) {
        if (!keeps_going(state) || (state->work == 0 && !tighten(state)))
            return;
        if (is_better(state)) {
            cost_search_hold(state->search, &state->held, state->color,
                             state->costs->distance ? state->colors : (int)state->cost);
            state->work += state->graph->n / 16;
            state->idle = 0;
            if (!tighten(state))
                return;
        }
        bool over = state->cost > state->limit;
        if (over && state->costs->weight)
            cheapen_class(state);
        else if (over)
            cheapen_vertex(state);
        else if (state->conflict_count == 0 && !is_better(state))
            return;
        if (state->conflict_count && (!over || state->step % STEPS_PER_REPAIR_WHILE_OVER == 0))
            repair(state);
    }
}

/* Where colors are alike or dearer as they rise, a few more than the start has are enough. */
static int colors_in_play(const struct costs *costs, const int *start)
{
    int used = 0;
    for (int v = 0; v < costs->graph->n; v++)
        used = MAX_OF(used, start[v]);
    return costs->first_fit && used ? MIN_OF(used + 2, costs->colors) : costs->colors;
}

static void number_edges(struct weighting *state)
{
    const struct graph *graph = state->graph;
    int *next = memory_copy(graph->first, graph->n, sizeof *next), edge = 0;
    for (int u = 0; u < graph->n; u++) {
        for (int arc = graph_first_higher(graph, u); arc < graph->first[u + 1]; arc++, edge++) {
            state->arc[edge] = arc;
            state->edge_at[arc] = state->edge_at[next[graph->neighbors[arc]]++] = edge;
        }
    }
    free(next);
}

void weighting_search(const struct cost_search *search, const int *start, uint64_t seed, long work)
{
    const struct costs *costs = search->costs;
    const struct graph *graph = costs->graph;
    int n = graph->n, m = graph->m, colors = colors_in_play(costs, start);
    if (n == 0) {
        cost_search_report(search, start);
        return;
    }
    struct weighting state = {
        .search = search,
        .costs = costs,
        .graph = graph,
        .random = {.state = seed},
        .colors = colors,
        .stride = colors + 1,
        .color = NEW(int, n),
        .cost = costs->offset,
        .limit = LONG_MAX / 2,
        .rate = 1,
        .held = {.cost = INT_MAX},
        .top = NEW(int, colors + 1),
        .size = NEW(int, colors + 1),
        .edge_at = NEW(int, 2 * (size_t)m),
        .edges = graph_edges(graph),
        .arc = NEW(int, m),
        .weight = NEW(float, m),
        .clash = NEW(float, (size_t)n *(colors + 1)),
        .free_at = NEW(long, (size_t)n *(colors + 1)),
        .conflicts = NEW(int, m),
        .place = NEW(int, m),
    };
    number_edges(&state);
    for (int v = 0; v < n; v++)
        state.color[v] = NO_COLOR;
    fade_weights(&state, 0);
    state.first_weight = state.total_weight;
    bool placed = true;
    for (int v = 0; v < n && keeps_going(&state); v++)
        if (costs_allow(costs, v, start[v]))
            recolor(&state, v, start[v]);
    for (int v = 0; v < n && placed; v++)
        placed = keeps_going(&state) && (state.color[v] != NO_COLOR || place_vertex(&state, v));
    if (placed && tighten(&state))
        run(&state, work);
    cost_search_release(search, &state.held, LONG_MAX);
    free(state.color);
    free(state.top);
    free(state.size);
    free(state.edge_at);
    free(state.edges);
    free(state.arc);
    free(state.weight);
    free(state.clash);
    free(state.free_at);
    free(state.conflicts);
    free(state.place);
}
