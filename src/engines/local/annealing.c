#include "engines/local/annealing.h"

#include "base/memory.h"
#include "base/work.h"
#include "engines/tuning.h"

#include <assert.h>
#include <math.h>

struct annealing {
    const struct costs *costs;
    int *color;
    int *chain, length;
    bool *in_chain;
    long work;
};

/* Collects v's component among the vertices of its own and the other color. Returns what their
 * exchange adds to the cost, or LONG_MAX if it is not allowed. */
static long find_chain(struct annealing *state, int v, int other)
{
    const struct costs *costs = state->costs;
    int both = state->color[v] ^ other;
    long change = 0;
    bool allowed = true;
    state->chain[0] = v;
    state->length = 1;
    state->in_chain[v] = true;
    for (int at = 0; at < state->length; at++) {
        int member = state->chain[at], own = state->color[member], next = own ^ both;
        allowed = allowed && costs_allow(costs, member, next);
        change += costs->color_cost[next] - costs->color_cost[own];
        FOR_EACH_NEIGHBOR (u, costs->graph, member) {
            if (state->color[u] == next && !state->in_chain[u]) {
                state->in_chain[u] = true;
                state->chain[state->length++] = u;
            }
        }
        state->work += graph_degree(costs->graph, member) + 16;
    }
    for (int at = 0; at < state->length; at++)
        state->in_chain[state->chain[at]] = false;
    return allowed ? change : LONG_MAX;
}

static void anneal(const struct cost_search *search, struct annealing *state, long cost,
                   uint64_t seed, long work)
{
    const struct costs *costs = search->costs;
    struct random random = {.state = seed};
    int n = costs->graph->n, used = 0, upper = cost_search_upper(search);
    for (int v = 0; v < n; v++)
        used = MAX_OF(used, state->color[v]);
    struct held_solution held = {.cost = INT_MAX};
    int colors = MIN_OF(used + 1, costs->colors);
    double first_heat =
        tuning.annealing_least_heat * pow(tuning.annealing_heat_range, random_unit(&random));
    for (long spent = 0; spent < work && monitor_alive(search->monitor); spent += state->work) {
        double heat = first_heat * pow(tuning.annealing_cooling, (double)spent / (double)work);
        for (state->work = 0; state->work < COST_WORK_PER_PULSE; state->work++) {
            int v = random_below(&random, n), other = 1 + random_below(&random, colors);
            int both = state->color[v] ^ other;
            long change = both ? find_chain(state, v, other) : LONG_MAX;
            if (change > 0 &&
                (change == LONG_MAX || (double)change > -heat * log(1 - random_unit(&random))))
                continue;
            for (int at = 0; at < state->length; at++)
                state->color[state->chain[at]] ^= both;
            cost += change;
            if (cost < MIN_OF(upper, held.cost)) {
                cost_search_hold(search, &held, state->color, (int)cost);
                state->work += n / 16;
            }
        }
        cost_search_release(search, &held, state->work);
        work_add(3 * state->work);
    }
    cost_search_release(search, &held, LONG_MAX);
}

void annealing_search(const struct cost_search *search, const int *start, uint64_t seed, long work)
{
    const struct costs *costs = search->costs;
    assert(costs->color_cost);
    int n = costs->graph->n;
    long cost = costs->offset;
    for (int v = 0; v < n; v++) {
        if (!start[v])
            return;
        cost += costs->color_cost[start[v]];
    }
    struct annealing state = {.costs = costs,
                              .color = memory_copy(start, n, sizeof *start),
                              .chain = NEW(int, n),
                              .in_chain = NEW(bool, n)};
    anneal(search, &state, cost, seed, work);
    free(state.color);
    free(state.chain);
    free(state.in_chain);
}
