/* Several methods at work on one graph, sharing their bounds and colorings.
 *
 * Each worker has a thread, but only `threads` of them run at a time: the others wait inside their
 * pulse for a turn. So a worker is a plain loop, which adds its work to base/work.h and calls its
 * pulse about every millisecond. Their work counts as the caller's, who may be a worker itself. */
#pragma once

#include "run/search.h"

struct worker;

struct strategy {
    const char *name; /* "tabu search": the source of what it finds */

    /* Returns when the pulse stops for good, or earlier if it has nothing more to offer. */
    void (*run)(struct worker *worker);
    const void *context; /* for the worker */
    double share;        /* of the processor time: 1 is usual, and 0 leaves it out */

    /* Its share is halved after this many seconds of its own at the same target, and falls further
     * with more; 0 for never. */
    double patience;

    bool repeatable; /* spare threads run further copies */
};

struct worker {
    const struct search *search; /* the question; its monitor is the one below */
    const struct graph *graph;
    struct problem problem;
    const void *context;
    int copy;      /* 0, or 1, 2, ... on a spare thread */
    uint64_t seed; /* differs between workers */

    /* Passes on bounds, colorings (which must be valid) and node counts, and drops the rest. A NULL
     * source stands for the strategy's name. Its pulse is `pulse`. */
    struct monitor *monitor;
    struct pulse *pulse;
};

/* The best bounds of all workers on the cost. Both are cheap. INT_MAX stands for no solution. */
int worker_lower(const struct worker *worker);
int worker_upper(const struct worker *worker);

/* A copy of the best coloring, for the caller to free; without one, all is uncolored. Alike colors
 * are 1..count. */
struct coloring *worker_best(const struct worker *worker);

/* From now on the pulse also stops once the question "do this many colors suffice?" is settled,
 * that is, outside lower..upper-1. With 0 it stops only at the end. */
void worker_set_target(struct worker *worker, int colors);

/* Drops the target, and tells whether the portfolio still runs: for a worker's outer loop. */
bool worker_goes_on(struct worker *worker);

/* Changes the worker's share, as its prospects change. */
void worker_set_share(struct worker *worker, double share);

/* Runs the strategies, which end with a NULL name, until the bounds meet. It starts from
 * search->instance.lower and search->start, which may be NULL. Only the calling thread uses
 * search->monitor. STATUS_LIMIT if every worker gave up. */
enum status portfolio_run(const struct search *search, const struct strategy *strategies,
                          struct error *error);
