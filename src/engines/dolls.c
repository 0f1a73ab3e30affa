#include "engines/dolls.h"

#include "base/memory.h"
#include "base/work.h"

#include <assert.h>
#include <string.h>

struct dolls {
    const struct cost_search *search;
    const struct costs *costs;
    int n, first; /* the doll has the vertices first..n-1 */
    int *optimum; /* of the doll that starts at each vertex */
    int *color, *best;
    int upper;
    int *clash; /* for each vertex and color: its price against the vertices that have a color */
    int *least; /* the least of those */
    long work, nodes;
    bool stopped;
};

static int *clash_of(const struct dolls *dolls, int v)
{
    return dolls->clash + (size_t)v * (size_t)(dolls->costs->colors + 1);
}

/* Colors v, or with a sign of -1 takes that back. Returns what the later vertices pay more. */
static int spread(struct dolls *dolls, int v, int color, int sign)
{
    const struct costs *costs = dolls->costs;
    const struct graph *graph = costs->graph;
    int rise = 0, from = graph_first_higher(graph, v);
    for (int arc = from; arc < graph->first[v + 1]; arc++) {
        int u = graph->neighbors[arc], *clash = clash_of(dolls, u), before = clash[color];
        clash[color] += sign * costs->penalty[arc];
        int least = MIN_OF(dolls->least[u], clash[color]);
        if (sign > 0 && before == least) {
            least = clash[1];
            for (int other = 2; other <= costs->colors; other++)
                least = MIN_OF(least, clash[other]);
        }
        rise += least - dolls->least[u];
        dolls->least[u] = least;
    }
    dolls->work += 8 + 4 * (graph->first[v + 1] - from);
    return rise;
}

/* `paid` is the price of the conflicts so far, plus the least that each later vertex has with the
 * colored ones. The conflicts among the later ones are those of a smaller doll. */
static void extend(struct dolls *dolls, int v, int used, int paid)
{
    const struct costs *costs = dolls->costs;
    if (v == dolls->n) {
        dolls->upper = paid;
        memcpy(dolls->best, dolls->color, dolls->n * sizeof *dolls->best);
        if (dolls->first == 0)
            cost_search_report(dolls->search, dolls->best);
        return;
    }
    dolls->nodes++;
    if (!pulse_after(&dolls->search->monitor->pulse, &dolls->work, COST_WORK_PER_PULSE))
        dolls->stopped = true;
    int last = costs->alike ? MIN_OF(used + 1, costs->colors) : costs->colors;
    for (int color = 1; color <= last && !dolls->stopped; color++) {
        int own = paid + clash_of(dolls, v)[color] - dolls->least[v];
        if (own + dolls->optimum[v] >= dolls->upper || !costs_allow(costs, v, color))
            continue;
        dolls->color[v] = color;
        own += spread(dolls, v, color, 1);
        if (own + dolls->optimum[v + 1] < dolls->upper)
            extend(dolls, v + 1, MAX_OF(used, color), own);
        spread(dolls, v, color, -1);
    }
}

/* The last doll's best coloring, with the new vertex added. Returns what that adds. */
static int color_cheaply(struct dolls *dolls, int v)
{
    const struct costs *costs = dolls->costs;
    const struct graph *graph = costs->graph;
    int *price = NEW(int, costs->colors + 1), best = 0;
    for (int arc = graph_first_higher(graph, v); arc < graph->first[v + 1]; arc++)
        price[dolls->best[graph->neighbors[arc]]] += costs->penalty[arc];
    for (int color = 1; color <= costs->colors; color++)
        if (costs_allow(costs, v, color) && (!best || price[color] < price[best]))
            best = color;
    int added = price[best];
    dolls->best[v] = best;
    free(price);
    return added;
}

void cheapest_by_dolls(const struct cost_search *search)
{
    const struct costs *costs = search->costs;
    assert(costs->penalty && costs->offset == 0);
    int n = costs->graph->n;
    struct dolls dolls = {
        .search = search,
        .costs = costs,
        .n = n,
        .optimum = NEW(int, n + 1),
        .color = NEW(int, n),
        .best = NEW(int, n),
        .clash = NEW(int, (size_t)n *(costs->colors + 1)),
        .least = NEW(int, n),
    };
    for (int v = n - 1; v >= 0 && !dolls.stopped; v--) {
        dolls.first = v;
        dolls.optimum[v] = dolls.optimum[v + 1]; /* a bound, until it is known */
        dolls.upper = dolls.optimum[v + 1] + color_cheaply(&dolls, v);
        if (v == 0) {
            cost_search_report(search, dolls.best);
            dolls.upper = cost_search_upper(search);
        }
        extend(&dolls, v, 0, 0);
        dolls.optimum[v] = dolls.upper;
        monitor_counts(search->monitor, dolls.nodes, 0);
        if (!dolls.stopped)
            cost_search_bound(search, dolls.upper);
    }
    free(dolls.optimum);
    free(dolls.color);
    free(dolls.best);
    free(dolls.clash);
    free(dolls.least);
}
