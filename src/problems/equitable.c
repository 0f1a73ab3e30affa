/* Equitable coloring: the fewest colors such that neighbors differ, and class sizes differ by at
 * most 1. */
#include "base/memory.h"
#include "base/work.h"
#include "graph/order.h"
#include "problems/parts.h"
#include "problems/table.h"

#include <assert.h>
#include <string.h>

enum {
    COUNTING_EFFORT = 2000000, /* word operations */
    LARGE_GRAPH = 100000,      /* vertices plus edges, above which some K are skipped */
};

static void check(const struct graph *graph, struct problem problem,
                  const struct coloring *coloring, struct verdict *verdict)
{
    check_neighbors(graph, problem, coloring, verdict);
    verdict->unbalanced = verdict->largest > verdict->smallest + 1;
    verdict->valid &= !verdict->unbalanced;
}

/* Covers the set with cliques, emptying it. A stable set has one vertex of each at most. */
static int cover_with_cliques(const struct graph *graph, uint64_t *set)
{
    int words = graph->words, cliques = 0;
    uint64_t *candidates = NEW(uint64_t, words);
    FOR_EACH_BIT (first, set, words) {
        cliques++;
        memcpy(candidates, set, words * sizeof *set);
        FOR_EACH_BIT (v, candidates, words) {
            bitset_remove(set, v);
            for (int w = v / 64; w < words; w++)
                candidates[w] &= graph_row(graph, v)[w];
        }
    }
    free(candidates);
    return cliques;
}

/* A bound on the size of a stable set that holds v; with -1, of any stable set. */
static int largest_class(const struct graph *graph, int v)
{
    uint64_t *others = NEW(uint64_t, graph->words);
    for (int u = 0; u < graph->n; u++)
        if (v < 0 || (u != v && !graph_adjacent(graph, v, u)))
            bitset_add(others, u);
    int largest = cover_with_cliques(graph, others) + (v >= 0);
    free(others);
    return largest;
}

/* No class that holds `vertex` (or, with -1, no class at all) has more than `largest` members, so
 * there are at least `colors` classes. */
struct counting_bound {
    int colors, vertex, largest;
};

static struct counting_bound best_counting_bound(const struct graph *graph)
{
    int n = graph->n, largest = largest_class(graph, -1);
    assert(largest > 0);
    struct counting_bound best = {
        .colors = (n + largest - 1) / largest, .vertex = -1, .largest = largest};

    int *order = order_by_degree(graph);
    int tries = MIN_OF(n, 1 + COUNTING_EFFORT / (n * (graph->words + 16)));
    for (int place = 0; place < tries; place++) {
        /* Even the smallest of K classes has floor(n/K) vertices, so floor(n/K) <= largest. */
        largest = largest_class(graph, order[place]);
        int colors = n / (largest + 1) + 1;
        if (colors > best.colors)
            best = (struct counting_bound){
                .colors = colors, .vertex = order[place], .largest = largest};
    }
    free(order);
    return best;
}

static struct quick_bound bound(const struct graph *graph, struct problem problem,
                                struct text *reason)
{
    (void)problem;
    struct counting_bound best = best_counting_bound(graph);
    if (reason && best.vertex >= 0)
        text_add(reason, "The class of vertex %s", graph->labels[best.vertex]);
    else if (reason)
        text_add(reason, "A class");
    if (reason)
        text_add(reason, " has at most %s, so balance takes at least %d classes.",
                 as_count(best.largest, "member", "members").text, best.colors);
    return (struct quick_bound){
        .value = best.colors, .source = "class sizes", .vertex = best.vertex};
}

/* K classes being filled, each to `small` vertices and `spare` of them to one more. */
struct balanced_classes {
    const struct graph *graph;
    const struct coloring *fixed;
    int classes, small, spare;
    int *color, *size;
    int *near, *near_other; /* scratch for count_neighbors() */
    struct pulse *pulse;
    long work;
    bool stopped;
};

static void count_neighbors(struct balanced_classes *draft, int v, int *near)
{
    draft->work += draft->classes + graph_degree(draft->graph, v);
    memset(near, 0, (draft->classes + 1) * sizeof *near);
    FOR_EACH_NEIGHBOR (u, draft->graph, v)
        near[draft->color[u]]++;
}

static bool is_fixed(const struct balanced_classes *draft, int v)
{
    return draft->fixed && draft->fixed->color[v];
}

static bool join_class(struct balanced_classes *draft, int v, int color)
{
    if (draft->size[color] >= draft->small + (draft->spare > 0))
        return false;
    draft->color[v] = color;
    draft->spare -= ++draft->size[color] > draft->small;
    return true;
}

/* Puts v in the first class that has room and no neighbor of it. */
static bool place_vertex(struct balanced_classes *draft, int v, int *near)
{
    count_neighbors(draft, v, near);
    for (int color = 1; color <= draft->classes; color++)
        if (!near[color] && color != draft->color[v] && join_class(draft, v, color))
            return true;
    return false;
}

/* Gives v the place of a vertex that can go elsewhere. `near` is still v's. */
static bool displace_vertex(struct balanced_classes *draft, int v)
{
    draft->work += draft->graph->n;
    for (int u = 0; u < draft->graph->n; u++) {
        int color = draft->color[u];
        if (color && draft->near[color] == graph_adjacent(draft->graph, v, u) &&
            !is_fixed(draft, u) && place_vertex(draft, u, draft->near_other)) {
            draft->color[v] = color;
            return true;
        }
    }
    return false;
}

static bool place_all(struct balanced_classes *draft, const int *order)
{
    int n = draft->graph->n;
    for (int v = 0; v < n; v++)
        if (is_fixed(draft, v) && !join_class(draft, v, draft->fixed->color[v]))
            return false;
    for (int place = 0; place < n; place++) {
        int v = order[place];
        draft->stopped = !pulse_after(draft->pulse, &draft->work, GREEDY_WORK_PER_PULSE);
        if (draft->stopped)
            return false;
        if (!is_fixed(draft, v) && !place_vertex(draft, v, draft->near) &&
            !displace_vertex(draft, v))
            return false;
    }
    return true;
}

static bool fill_classes(struct balanced_classes *draft, const int *order, int classes)
{
    int n = draft->graph->n;
    draft->classes = classes;
    draft->small = n / classes;
    draft->spare = n % classes;
    memset(draft->color, 0, n * sizeof *draft->color);
    memset(draft->size, 0, (classes + 1) * sizeof *draft->size);
    return place_all(draft, order);
}

/* Tries K = a lower bound, then more classes, until each vertex in turn finds a class with room and
 * no neighbor, if need be by moving one other vertex. Only fixed colors and the pulse can make it
 * fail. */
static struct coloring *greedy(const struct graph *graph, struct problem problem, const int *order,
                               const struct coloring *fixed, struct pulse *pulse)
{
    struct coloring *coloring = coloring_create(graph->n, problem.k);
    bool large = graph->n + graph->m > LARGE_GRAPH;
    int classes = best_counting_bound(graph).colors;
    if (fixed)
        classes = MAX_OF(classes, coloring_largest(fixed));
    assert(classes <= graph->n);
    struct balanced_classes draft = {
        .graph = graph,
        .fixed = fixed,
        .color = coloring->color,
        .size = NEW(int, graph->n + 1),
        .near = NEW(int, graph->n + 1),
        .near_other = NEW(int, graph->n + 1),
        .pulse = pulse,
    };
    bool filled = fill_classes(&draft, order, classes);
    while (!filled && !draft.stopped && classes < graph->n) {
        classes = MIN_OF(graph->n, classes + 1 + (large ? classes / 16 : 0));
        filled = fill_classes(&draft, order, classes);
    }
    free(draft.size);
    free(draft.near);
    free(draft.near_other);
    if (filled)
        return coloring;
    coloring_free(coloring);
    return NULL;
}

static const struct objection objections[] = {
    {.traits = TRAIT_COPIES_DOMINATED | TRAIT_DEFERS_LOW_DEGREE,
     .reason = "deleting a vertex changes the class sizes of an equitable coloring"},
    {.traits = TRAIT_SPLITS_BY_COMPONENT,
     .reason = "an equitable coloring balances its classes over all components together"},
    {0},
};

const struct problem_type equitable_coloring = {
    .id = "equitable",
    .title = "equitable",
    .definition = "the class sizes also differ by at most 1",
    .adjective = "equitable",
    .default_method = "eq-ass",
    .goal = "find the fewest colors",
    .traits = TRAIT_COLORS_ALIKE | TRAIT_COUNTS_COLORS | TRAIT_PROPER | TRAIT_BALANCED |
              TRAIT_STANDARD_RULES,
    .objections = objections,
    .sense = SENSE_MINIMIZE,
    .check = check,
    .value = value_is_color_count,
    .may_take = may_take_from_neighbors,
    .hint_rule = "the smallest class that holds no neighbor",
    .greedy = greedy,
    .quick_order = order_by_degree,
    .quick_source = "greedy heuristic",
    .greedy_rule = "whose class has room",
    .clique_colors = clique_colors_by_pairs,
    .bound = bound,
};
