#include "diagnose/audit/truth.h"

#include "base/memory.h"
#include "base/work.h"
#include "graph/order.h"

#include <math.h>

enum { CHOICES_PER_PULSE = 1 << 16 };

struct extension_state {
    const struct graph *graph;
    struct problem problem;
    int colors;
    uint64_t *holders; /* the vertices that have each color, counted from 0 */
    int shared[TRUTH_MAX_VERTICES][TRUTH_MAX_VERTICES];
    struct pulse *pulse;
    long choices;
    bool stopped;
};

static bool is_balanced(const struct extension_state *state)
{
    for (int color = 0; color < state->colors; color++) {
        int least = state->graph->n / state->colors;
        int size = bitset_count(&state->holders[color], 1);
        if (size < least || size > least + 1)
            return false;
    }
    return true;
}

/* Gives v the color (+1) or takes it back (-1). Returns whether v shares few enough colors with
 * each neighbor that has this one. */
static bool change(struct extension_state *state, int v, int color, int step)
{
    bool allowed = true;
    uint64_t rivals = state->holders[color] & *graph_row(state->graph, v);
    FOR_EACH_BIT (u, &rivals, 1)
        allowed &= (state->shared[v][u] += step) <= state->problem.c;
    state->holders[color] ^= UINT64_C(1) << v;
    return allowed;
}

/* Gives v `missing` more colors from `from` on, and then colors the later vertices. Colors that the
 * same vertices hold stand side by side and are interchangeable, so only the first is tried. */
static bool extend(struct extension_state *state, int v, int from, int missing)
{
    if (v == state->graph->n)
        return !problem_has(state->problem, TRAIT_BALANCED) || is_balanced(state);
    if (missing == 0)
        return extend(state, v + 1, 0, state->problem.k);
    if (++state->choices % CHOICES_PER_PULSE == 0)
        state->stopped = !pulse_alive(state->pulse);
    for (int color = from; color + missing <= state->colors && !state->stopped; color++) {
        if (color > from && state->holders[color] == state->holders[color - 1])
            continue;
        if (change(state, v, color, +1) && extend(state, v, color + 1, missing - 1))
            return true;
        change(state, v, color, -1);
    }
    return false;
}

/* The other problems: each vertex in turn takes each color that the problem lets it. No color that
 * a vertex gets lowers the value, so a partial coloring bounds its extensions. */
struct valuation {
    const struct graph *graph;
    struct problem problem;
    int colors, *order;
    struct coloring *trial, *best;
    double cost, bound; /* of the best, and of any solution */
    struct pulse *pulse;
    long work;
    bool stopped;
};

/* A maximum is bounded as if each later vertex got a color. */
static double least_cost(struct valuation *state, int place)
{
    for (int later = place; later < state->graph->n; later++)
        state->trial->color[state->order[later]] = state->problem.type->sense == SENSE_MAXIMIZE;
    double cost = problem_cost(state->graph, state->problem, state->trial);
    for (int later = place; later < state->graph->n; later++)
        state->trial->color[state->order[later]] = 0;
    return cost;
}

static void improve(struct valuation *state, int place, int highest)
{
    double cost = least_cost(state, place);
    state->work += state->graph->n;
    state->stopped |= !pulse_after(state->pulse, &state->work, CHOICES_PER_PULSE);
    if (state->stopped || fmax(cost, state->bound) >= state->cost)
        return;
    if (place == state->graph->n) {
        coloring_free(state->best);
        state->best = coloring_copy(state->trial);
        state->cost = cost;
        return;
    }
    struct problem problem = state->problem;
    int v = state->order[place];
    int last = problem_has(problem, TRAIT_COLORS_ALIKE) ? MIN_OF(highest + 1, state->colors)
                                                        : state->colors;
    for (int color = 1;
         color <= last && !(problem_has(problem, TRAIT_MEASURES_SPAN) && color >= state->cost);
         color++) {
        if (!problem.type->may_take(state->graph, problem, state->trial, v, color))
            continue;
        state->trial->color[v] = color;
        improve(state, place + 1, MAX_OF(highest, color));
        state->trial->color[v] = 0;
    }
    if (problem_has(problem, TRAIT_LEAVES_UNCOLORED))
        improve(state, place + 1, highest);
}

static struct coloring *best_by_value(const struct graph *graph, struct problem problem,
                                      struct pulse *pulse)
{
    struct valuation state = {
        .graph = graph,
        .problem = problem,
        .colors = problem_enough_colors(graph, problem, NULL),
        .order = order_by_saturation(graph),
        .trial = coloring_create(graph->n, 1),
        .cost = INFINITY,
        .bound = problem_quick_bound(graph, problem),
        .pulse = pulse,
    };
    improve(&state, 0, 0);
    free(state.order);
    coloring_free(state.trial);
    if (!state.stopped)
        return state.best;
    coloring_free(state.best);
    return NULL;
}

struct coloring *true_optimum(const struct graph *graph, struct problem problem,
                              struct pulse *pulse)
{
    if (!problem_has(problem, TRAIT_STANDARD_RULES))
        return best_by_value(graph, problem, pulse);
    struct extension_state state = {graph, problem, problem.k, NEW(uint64_t, graph->n * problem.k),
                                    .pulse = pulse};
    while (!extend(&state, 0, 0, problem.k) && !state.stopped)
        state.colors++;
    struct coloring *coloring = state.stopped ? NULL : coloring_create(graph->n, problem.k);
    for (int color = 0; coloring && color < state.colors; color++)
        FOR_EACH_BIT (v, &state.holders[color], 1)
            coloring_give(coloring, v, color + 1);
    free(state.holders);
    return coloring;
}
