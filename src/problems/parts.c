#include "problems/parts.h"

#include "base/memory.h"
#include "base/work.h"

#include <string.h>

double value_is_color_count(const struct graph *graph, struct problem problem,
                            const struct coloring *coloring)
{
    (void)graph;
    (void)problem;
    return coloring_count(coloring);
}

void check_neighbors(const struct graph *graph, struct problem problem,
                     const struct coloring *coloring, struct verdict *verdict)
{
    (void)graph;
    (void)problem;
    (void)coloring;
    verdict->valid = !verdict_forbidden_uncolored(verdict) &&
                     !verdict_forbidden_conflicts(verdict) && !verdict->refused;
}

bool may_take_from_neighbors(const struct graph *graph, struct problem problem,
                             const struct coloring *coloring, int v, int color)
{
    FOR_EACH_NEIGHBOR (u, graph, v)
        if (coloring_has(coloring, u, color) && coloring_shared(coloring, v, u) >= problem.c)
            return false;
    return true;
}

/* Any t vertices of the clique hold t*k colors, less at most c for each pair. */
int clique_colors_by_pairs(struct problem problem, int size)
{
    long best = 0;
    for (long t = 1; t <= size; t++)
        best = MAX_OF(best, t * problem.k - problem.c * (t * (t - 1) / 2));
    return (int)best;
}

/* For one vertex, which of its neighbors hold each color: a linked list of places in the
 * coloring's array, counted from 1 so that 0 ends a list. */
struct holders {
    int *first, *next;
    int *shared; /* by neighbor: the colors it has in common with the vertex so far */
};

static void list_holders(struct holders *holders, const struct graph *graph,
                         const struct coloring *coloring, int v)
{
    int k = coloring->k;
    FOR_EACH_NEIGHBOR (u, graph, v) {
        holders->shared[u] = 0;
        for (int place = u * k; place < (u + 1) * k && coloring->color[place]; place++) {
            int color = coloring->color[place];
            holders->next[place + 1] = holders->first[color];
            holders->first[color] = place + 1;
        }
    }
}

/* Takes the color unless that would share more than c with some neighbor. */
static bool try_color(struct holders *holders, struct problem problem, int color)
{
    for (int at = holders->first[color]; at; at = holders->next[at])
        if (holders->shared[(at - 1) / problem.k] >= problem.c)
            return false;
    for (int at = holders->first[color]; at; at = holders->next[at])
        holders->shared[(at - 1) / problem.k]++;
    return true;
}

/* Gives v the colors that it lacks, and returns the largest that it took. */
static int complete_vertex(struct holders *holders, struct problem problem,
                           struct coloring *coloring, int v)
{
    int *own = coloring->color + v * problem.k, taken = 0, color = 0;
    for (; taken < problem.k && own[taken]; taken++)
        try_color(holders, problem, own[taken]);
    for (bool had_some = taken > 0; taken < problem.k;) {
        color++;
        if (!(had_some && coloring_has(coloring, v, color)) && try_color(holders, problem, color))
            own[taken++] = color;
    }
    return color;
}

struct coloring *greedy_first_fit(const struct graph *graph, struct problem problem,
                                  const int *order, const struct coloring *fixed,
                                  struct pulse *pulse)
{
    struct coloring *coloring = fixed ? coloring_copy(fixed) : coloring_create(graph->n, problem.k);
    int n = graph->n, places = n * problem.k + 1, largest = coloring_largest(coloring);
    struct holders holders = {
        .first = NEW(int, places + largest), .next = NEW(int, places), .shared = NEW(int, n)};
    long work = 0;
    for (int place = 0; place < n && coloring; place++) {
        list_holders(&holders, graph, coloring, order[place]);
        int color = complete_vertex(&holders, problem, coloring, order[place]);
        largest = MAX_OF(largest, color);
        memset(holders.first, 0, (largest + 1) * sizeof *holders.first);
        work += (long)graph_degree(graph, order[place]) * problem.k + largest;
        if (!pulse_after(pulse, &work, GREEDY_WORK_PER_PULSE)) {
            coloring_free(coloring);
            coloring = NULL;
        }
    }
    free(holders.first);
    free(holders.next);
    free(holders.shared);
    return coloring;
}
