/* A problem in which each vertex gets at most one color, as plain tables: what is allowed, and what
 * it costs. The searches that `auto` shares among such problems know nothing else about them.
 *
 * The tables describe a kernel. Its vertices are those that the reductions leave, in the order that
 * breaks symmetry best, and its colors are those that may matter, numbered 1..colors. */
#pragma once

#include "run/search.h"

#include <limits.h>

struct costs {
    struct graph *graph;
    int colors;
    bool *allowed; /* see costs_allow() */
    int *highest;  /* some optimum gives each vertex no color above this */

    /* The cost of a solution is `offset` plus those of these that it has. */
    int offset;
    int *color_cost; /* for each vertex of a color; rising */
    int *skip_cost;  /* for a vertex that stays uncolored; without it none may */
    int *weight;     /* for each class, that of its heaviest vertex; by descending weight */
    int *penalty;    /* for an edge with equal ends, beside `neighbors`; without it none may */
    int *distance;   /* beside `neighbors`; the cost is then the highest color */
    int lower;       /* a proven bound, below which the kernel says nothing */
    int ceiling;     /* more than any solution costs */

    bool alike;     /* the colors may be renamed, so the classes may be sorted by first vertex */
    bool first_fit; /* in some optimum each vertex has a neighbor in every lower color */
    const struct coloring *fixed; /* of the whole graph, or NULL */

    /* Private. */
    const struct graph *whole;
    struct problem problem;
    int *vertices; /* in the whole graph: the kernel's, then the deleted ones, latest first */
    int *names;    /* the problem's number for each color; ascending */
};

/* Whether there are tables for this problem. */
bool costs_describe(const struct problem_type *type);

/* `lower` is a proven bound, and `upper` the cost of a solution or INT_MAX. NULL if the tables
 * would be too large. */
struct costs *costs_create(const struct search *search, int lower, int upper);
void costs_free(struct costs *costs);

/* Color 0 is none. */
static inline bool costs_allow(const struct costs *costs, int v, int color)
{
    return costs->allowed[(size_t)v * (size_t)(costs->colors + 1) + (size_t)color];
}

/* What v itself pays for the color. */
static inline int costs_of_vertex(const struct costs *costs, int v, int color)
{
    if (color == 0)
        return costs->skip_cost ? costs->skip_cost[v] : 0;
    return costs->color_cost ? costs->color_cost[color] : 0;
}

/* The kernel's part of a coloring of the whole graph. A color that the kernel lacks becomes 0. */
void costs_restrict(const struct costs *costs, const struct coloring *whole, int *color);

/* Work is table entries touched. */
enum { COST_WORK_PER_PULSE = 100000 };

/* One search on the tables, beside others. Embed it, and use OWNER_OF(). */
struct cost_search {
    const struct costs *costs;
    struct monitor *monitor;
    uint64_t seed;
    int (*upper)(const struct cost_search *search); /* the best cost so far, or INT_MAX */
};

/* The cost to beat. */
static inline int cost_search_upper(const struct cost_search *search)
{
    int upper = search->upper(search);
    return upper < search->costs->ceiling ? upper : search->costs->ceiling;
}

/* Reports a solution of the kernel as one of the whole graph. */
void cost_search_report(const struct cost_search *search, const int *color);

/* No solution that beats the best costs less than this. */
void cost_search_bound(const struct cost_search *search, long bound);

/* A local search finds better solutions faster than they can be checked, so it holds the latest and
 * reports it once enough work has passed. Starts as {.cost = INT_MAX}. */
struct held_solution {
    int cost;
    int *color; /* NULL once it is reported */
    long wait;
};

void cost_search_hold(const struct cost_search *search, struct held_solution *held,
                      const int *color, int cost);

/* Counts work that was done. LONG_MAX reports at once, as is due in the end. */
void cost_search_release(const struct cost_search *search, struct held_solution *held, long work);
