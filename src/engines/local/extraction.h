/* Large stable sets by tabu search, taken out of the graph one after another as classes. It finds a
 * coloring whose classes stand out by their size. The graph must fit its matrix. */
#pragma once

#include "base/clock.h"
#include "problems/coloring.h"

enum probed_set { PROBE_STABLE_SET, PROBE_CLIQUE };

/* The size of the largest such set that it meets in so many moves. */
int extraction_probe(const struct graph *graph, enum probed_set kind, long moves, uint64_t seed,
                     struct pulse *pulse);

struct extraction_plan {
    int size;   /* sought for the first class; each later one seeks the size of the one before */
    long moves; /* after which a class may be smaller */
    int colors; /* it gives up once they cannot suffice */
    uint64_t seed;
};

/* A coloring for the caller to free, or NULL if it gave up or the pulse stopped. */
struct coloring *extraction_color(const struct graph *graph, struct extraction_plan plan,
                                  struct pulse *pulse);
