#include "problems/first_fit.h"

#include "base/memory.h"
#include "base/work.h"
#include "graph/data.h"

#include <stdio.h>
#include <string.h>

enum { GRUNDY_ROUNDS = 4 };

bool may_take_at_distance(const struct graph *graph, struct problem problem,
                          const struct coloring *coloring, int v, int color)
{
    FOR_EACH_NEIGHBOR (u, graph, v)
        if (coloring->color[u] &&
            abs(coloring->color[u] - color) < problem_distance(graph, problem, u, v))
            return false;
    return problem_allows(graph, problem, v, color);
}

/* The colors that one neighbor rules out. */
struct interval {
    int first, last;
};

static int by_first(const void *a, const void *b)
{
    return ((const struct interval *)a)->first - ((const struct interval *)b)->first;
}

int choose_first_fit(const struct graph *graph, struct problem problem,
                     const struct coloring *coloring, int v)
{
    struct interval *taken = NEW(struct interval, graph_degree(graph, v));
    int count = 0;
    FOR_EACH_NEIGHBOR (u, graph, v) {
        if (!coloring->color[u])
            continue;
        int reach = problem_distance(graph, problem, u, v) - 1;
        taken[count++] = (struct interval){.first = coloring->color[u] - reach,
                                           .last = coloring->color[u] + reach};
    }
    qsort(taken, count, sizeof *taken, by_first);

    const long *list = NULL;
    int listed = problem_reads(problem, LIST_ATTRIBUTE) ? graph_list(graph, v, &list) : 0;
    int color = 1, place = 0;
    for (int at = 0;; at++) {
        while (place < listed && list[place] < color)
            place++;
        if (place < listed)
            color = (int)list[place];
        if (at == count || taken[at].first > color)
            break;
        color = MAX_OF(color, taken[at].last + 1);
    }
    free(taken);
    return problem_allows(graph, problem, v, color) ? color : 0;
}

struct coloring *greedy_by_choice(const struct graph *graph, struct problem problem,
                                  const int *order, const struct coloring *fixed,
                                  struct pulse *pulse)
{
    struct coloring *coloring = fixed ? coloring_copy(fixed) : coloring_create(graph->n, 1);
    long work = 0;
    for (int place = 0; place < graph->n; place++) {
        int v = order[place];
        if (!coloring->color[v])
            coloring->color[v] = problem.type->choose(graph, problem, coloring, v);
        work += graph_degree(graph, v) + problem.colors;
        if ((!coloring->color[v] && !problem_has(problem, TRAIT_LEAVES_UNCOLORED)) ||
            !pulse_after(pulse, &work, GREEDY_WORK_PER_PULSE)) {
            coloring_free(coloring);
            return NULL;
        }
    }
    return coloring;
}

int enough_colors_are_given(const struct graph *graph, struct problem problem)
{
    return MIN_OF(problem.colors, MAX_OF(graph->n, 1));
}

/* First fit gives v the color t + 1 only if it has neighbors with the colors 1..t. */
static int highest_first_fit(const struct graph *graph, const int *highest, int v, int *tally)
{
    int degree = graph_degree(graph, v), reached = 0;
    memset(tally, 0, (degree + 1) * sizeof *tally);
    FOR_EACH_NEIGHBOR (u, graph, v)
        tally[MIN_OF(highest[u], degree)]++;
    for (int color = 1; color <= degree; color++)
        reached = MIN_OF(reached + tally[color], color);
    return reached + 1;
}

int *first_fit_highest(const struct graph *graph)
{
    int *highest = NEW(int, graph->n), *tally = NEW(int, graph->n + 1);
    for (int v = 0; v < graph->n; v++)
        highest[v] = graph_degree(graph, v) + 1;
    for (int round = 0; round < GRUNDY_ROUNDS; round++)
        for (int v = 0; v < graph->n; v++)
            highest[v] = highest_first_fit(graph, highest, v, tally);
    free(tally);
    return highest;
}

int enough_colors_for_first_fit(const struct graph *graph, struct problem problem)
{
    (void)problem;
    int *highest = first_fit_highest(graph), colors = 1;
    for (int v = 0; v < graph->n; v++)
        colors = MAX_OF(colors, highest[v]);
    free(highest);
    return colors;
}

struct phrase amount_of(const char *quantity, double value)
{
    struct phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "a %.20s of %.30s", quantity, as_grouped(value).text);
    return phrase;
}
