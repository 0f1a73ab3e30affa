#include "engines/sat/cheapest.h"

#include "engines/sat/maxsat.h"
#include "engines/tuning.h"
#include "graph/clique.h"
#include "graph/levels.h"
#include "graph/order.h"

#include <assert.h>
#include <math.h>

struct cost_formula {
    struct maxsat maxsat;
    const struct cost_search *search;
    const struct costs *costs;
    struct cnf *cnf;
    int *has;   /* for each vertex and color, the literal "v has it"; see has() */
    int *above; /* likewise "v has a higher one, or none" */
    int *clause, *color;
};

static size_t cell(const struct cost_formula *formula, int v, int color)
{
    return (size_t)v * (size_t)(formula->costs->colors + 1) + (size_t)color;
}

static int has(const struct cost_formula *formula, int v, int color)
{
    return formula->has[cell(formula, v, color)];
}

static int above(const struct cost_formula *formula, int v, int color)
{
    return formula->above[cell(formula, v, color)];
}

/* A literal that is true if and only if one of the two is. */
static int either(struct cnf *cnf, int one, int other)
{
    if (one == CNF_FALSE || other == CNF_TRUE)
        return other;
    if (other == CNF_FALSE || one == CNF_TRUE)
        return one;
    int result = cnf_variables(cnf, 1);
    CNF_CLAUSE(cnf, -one, result);
    CNF_CLAUSE(cnf, -other, result);
    CNF_CLAUSE(cnf, one, other, -result);
    return result;
}

static bool may_have(const struct costs *costs, int v, int color)
{
    return color <= costs->highest[v] && costs_allow(costs, v, color);
}

/* Exactly one color, by a ladder. */
static void encode_vertex(struct cost_formula *formula, int v)
{
    const struct costs *costs = formula->costs;
    struct cnf *cnf = formula->cnf;
    int higher = costs_allow(costs, v, 0) ? cnf_variables(cnf, 1) : CNF_FALSE;
    formula->has[cell(formula, v, 0)] = higher;
    for (int color = costs->colors; color > 0; color--) {
        int own = may_have(costs, v, color) ? cnf_variables(cnf, 1) : CNF_FALSE;
        formula->has[cell(formula, v, color)] = own;
        formula->above[cell(formula, v, color)] = higher;
        CNF_CLAUSE(cnf, -own, -higher);
        higher = either(cnf, own, higher);
    }
    CNF_CLAUSE(cnf, higher);
    if (costs->skip_cost)
        maxsat_charge(&formula->maxsat, &formula->has[cell(formula, v, 0)], 1, costs->skip_cost[v]);
}

static void encode_edges(struct cost_formula *formula)
{
    const struct costs *costs = formula->costs;
    const struct graph *graph = costs->graph;
    for (int u = 0; u < graph->n; u++) {
        for (int arc = graph_first_higher(graph, u); arc < graph->first[u + 1]; arc++) {
            int v = graph->neighbors[arc];
            int conflict = costs->penalty ? cnf_variables(formula->cnf, 1) : CNF_FALSE;
            for (int color = 1; color <= MIN_OF(costs->highest[u], costs->highest[v]); color++)
                CNF_CLAUSE(formula->cnf, -has(formula, u, color), -has(formula, v, color),
                           conflict);
            if (costs->penalty)
                maxsat_charge(&formula->maxsat, &conflict, 1, costs->penalty[arc]);
        }
    }
}

/* The clause that `unless` holds, or else one of the vertices has the color. */
static void require_color(struct cost_formula *formula, int unless, const int *vertices, int count,
                          int color)
{
    formula->clause[count] = unless;
    for (int i = 0; i < count; i++)
        formula->clause[i] = has(formula, vertices[i], color);
    cnf_add(formula->cnf, formula->clause, count + 1);
}

/* While the classes are no more than the clique's vertices, each has one of them. Without these
 * clauses a solver meets the pigeonhole principle there. */
static void encode_full_clique(struct cost_formula *formula, const uint64_t *clique,
                               const int *used)
{
    const struct costs *costs = formula->costs;
    int size = 0, *members = formula->color;
    FOR_EACH_BIT (v, clique, costs->graph->words)
        members[size++] = v;
    for (int color = 1; size > 2 && color <= size; color++)
        require_color(formula, size < costs->colors ? used[size + 1] : CNF_FALSE, members, size,
                      color);
}

/* used[c] says that one of the vertices so far has color c. Alike colors first appear in order.
 * Each class that is in use when the weight falls pays the difference. */
static void encode_classes(struct cost_formula *formula)
{
    const struct costs *costs = formula->costs;
    int n = costs->graph->n, *used = NEW(int, costs->colors + 1);
    bool bounded = costs->alike && costs->weight && n <= LEVELS_MAX_VERTICES;
    struct levels levels = bounded ? levels_create(costs->graph, tuning.level_clique_nodes,
                                                   &formula->search->monitor->pulse)
                                   : (struct levels){0};
    for (int color = 0; color <= costs->colors; color++)
        used[color] = color ? CNF_FALSE : CNF_TRUE;
    for (int v = 0; v < (costs->weight ? n : MIN_OF(n, tuning.sat_ordered_vertices)); v++) {
        for (int color = costs->colors; color > 0; color--) {
            int earlier = used[color];
            bool certain = bounded && color <= levels.largest[v];
            used[color] = either(formula->cnf, earlier, has(formula, v, color));
            if (costs->alike && used[color] != earlier)
                CNF_CLAUSE(formula->cnf, -used[color], used[color - 1]);
            if (certain) {
                CNF_CLAUSE(formula->cnf, used[color]);
                used[color] = CNF_TRUE;
            }
        }
        if (bounded)
            encode_full_clique(formula, levels_clique(&levels, v), used);
        int fall = costs->weight ? costs->weight[v] - (v + 1 < n ? costs->weight[v + 1] : 0) : 0;
        if (costs->alike)
            maxsat_charge(&formula->maxsat, used + 1, costs->colors, fall);
        for (int color = 1; !costs->alike && color <= costs->colors; color++)
            maxsat_charge(&formula->maxsat, used + color, 1, fall);
    }
    levels_free(&levels);
    free(used);
}

/* Each step from a color to the next is paid by the vertices above it. In a clique of s vertices
 * those are s - c, plus the colors up to c that it misses. Counting these gives the solver the
 * clique's bound for free. */
static void charge_clique(struct cost_formula *formula, const int *members, int size)
{
    const struct costs *costs = formula->costs;
    int highest = 0;
    for (int i = 0; i < size; i++)
        highest = MAX_OF(highest, costs->highest[members[i]]);
    int *exceeds = NEW(int, size + 1); /* more than i vertices are above the color */
    for (int i = 0; i <= size; i++)
        exceeds[i] = i < size ? CNF_TRUE : CNF_FALSE;
    for (int color = 1; color <= highest; color++) {
        maxsat_charge(&formula->maxsat, exceeds, size,
                      costs->color_cost[color] - costs->color_cost[color - 1]);
        if (size == 1) {
            exceeds[0] = above(formula, *members, color);
            continue;
        }
        int missed = cnf_variables(formula->cnf, 1);
        require_color(formula, missed, members, size, color);
        for (int i = 0; i < size; i++)
            CNF_CLAUSE(formula->cnf, -missed, -has(formula, members[i], color));
        for (int i = 0; i < size; i++) {
            if (exceeds[i + 1] == CNF_TRUE)
                continue;
            int now = cnf_variables(formula->cnf, 1);
            CNF_CLAUSE(formula->cnf, -exceeds[i + 1], now);
            CNF_CLAUSE(formula->cnf, -exceeds[i], -missed, now);
            CNF_CLAUSE(formula->cnf, -now, exceeds[i]);
            CNF_CLAUSE(formula->cnf, -now, exceeds[i + 1], missed);
            exceeds[i] = now;
        }
        for (int i = 0; i < size; i++)
            CNF_CLAUSE(formula->cnf, -above(formula, members[i], color), exceeds[0]);
    }
    free(exceeds);
}

static long worth_of(const struct clique_partition *cliques)
{
    long worth = 0;
    for (int j = 0; j < cliques->count; j++) {
        long size = cliques->first[j + 1] - cliques->first[j];
        worth += size * size;
    }
    return worth;
}

/* Partitions again and again with the cliques in another order (Culberson & Luo 1996). */
static struct clique_partition large_cliques(const struct graph *graph, uint64_t seed)
{
    struct random random = {.state = seed};
    struct clique_partition best = clique_partition(graph, order_by_degree(graph));
    long rounds = MIN_OF(tuning.partition_work / (graph->n + graph->m + 1), 20L * graph->n);
    for (long round = 0; round < rounds; round++) {
        double *keys = NEW(double, graph->n);
        for (int j = 0; j < best.count; j++) {
            double key = random_unit(&random) * (round % 2 ? 1 : best.first[j + 1] - best.first[j]);
            for (int at = best.first[j]; at < best.first[j + 1]; at++)
                keys[best.vertices[at]] = key;
        }
        keys[random_below(&random, graph->n)] = random_unit(&random) * 2;
        struct clique_partition next = clique_partition(graph, order_by_key(graph, keys));
        bool keep = worth_of(&next) >= worth_of(&best);
        clique_partition_free(keep ? &best : &next);
        best = keep ? next : best;
    }
    return best;
}

static void encode_color_costs(struct cost_formula *formula)
{
    const struct costs *costs = formula->costs;
    const struct graph *graph = costs->graph;
    struct clique_partition cliques = large_cliques(graph, formula->search->seed);
    for (int j = 0; j < cliques.count; j++)
        charge_clique(formula, cliques.vertices + cliques.first[j],
                      cliques.first[j + 1] - cliques.first[j]);
    clique_partition_free(&cliques);
    for (int v = 0; costs->first_fit && v < graph->n; v++)
        for (int color = 1; color < costs->highest[v]; color++)
            require_color(formula, -above(formula, v, color), graph->neighbors + graph->first[v],
                          graph_degree(graph, v), color);
}

static struct cost_formula *formula_of(struct maxsat *maxsat)
{
    return OWNER_OF(maxsat, struct cost_formula, maxsat);
}

static long upper_cost(struct maxsat *maxsat)
{
    return cost_search_upper(formula_of(maxsat)->search);
}

static void report_bound(struct maxsat *maxsat, long lower)
{
    cost_search_bound(formula_of(maxsat)->search, lower);
}

static void report_solution(struct maxsat *maxsat, struct cadical *solver)
{
    struct cost_formula *formula = formula_of(maxsat);
    for (int v = 0; v < formula->costs->graph->n; v++) {
        formula->color[v] = 0;
        while (!cadical_holds(solver, has(formula, v, formula->color[v])))
            formula->color[v]++;
    }
    cost_search_report(formula->search, formula->color);
    monitor_counts(formula->search->monitor, cadical_conflicts(solver), 0);
}

static bool fits(const struct costs *costs)
{
    double clauses = 8.0 * costs->graph->n * costs->colors;
    FOR_EACH_EDGE (u, v, costs->graph)
        clauses += MIN_OF(costs->highest[u], costs->highest[v]);
    return clauses <= tuning.sat_most_clauses;
}

void cheapest_by_cores(const struct cost_search *search)
{
    const struct costs *costs = search->costs;
    assert(!costs->distance);
    if (!fits(costs))
        return;
    int n = costs->graph->n;
    struct cost_formula formula = {
        .maxsat = {.upper = upper_cost,
                   .bound = report_bound,
                   .solution = report_solution,
                   .lower = costs->offset},
        .search = search,
        .costs = costs,
        .has = NEW(int, (size_t)n *(costs->colors + 1)),
        .above = NEW(int, (size_t)n *(costs->colors + 1)),
        .clause = NEW(int, n + 1),
        .color = NEW(int, n),
    };
    formula.cnf = &formula.maxsat.cnf;
    for (int v = 0; v < n; v++)
        encode_vertex(&formula, v);
    encode_edges(&formula);
    if (costs->alike || costs->weight)
        encode_classes(&formula);
    if (costs->color_cost)
        encode_color_costs(&formula);
    maxsat_solve(&formula.maxsat, (int)(search->seed % INT16_MAX), &search->monitor->pulse);
    maxsat_free(&formula.maxsat);
    free(formula.has);
    free(formula.above);
    free(formula.clause);
    free(formula.color);
}

/* The span. These are the clauses of POP-S (Faber, Jabrayilov & Mutzel 2024). */

struct span_formula {
    struct pulse pulse; /* it also stops once the question is settled */
    const struct cost_search *search;
    int colors;
};

/* The literal "v has a color above this one". */
static int beyond(const struct span_formula *formula, int v, int color)
{
    return color < 1                  ? CNF_TRUE
           : color >= formula->colors ? CNF_FALSE
                                      : v * formula->colors + color;
}

static bool question_is_open(struct pulse *pulse)
{
    const struct span_formula *formula = OWNER_OF(pulse, struct span_formula, pulse);
    return monitor_alive(formula->search->monitor) &&
           formula->colors < cost_search_upper(formula->search);
}

static void encode_span(const struct span_formula *formula, struct cnf *cnf)
{
    const struct costs *costs = formula->search->costs;
    const struct graph *graph = costs->graph;
    cnf_variables(cnf, graph->n * formula->colors);
    for (int u = 0; u < graph->n; u++) {
        for (int color = 1; color <= formula->colors; color++) {
            int lower = -beyond(formula, u, color - 1), higher = beyond(formula, u, color);
            CNF_CLAUSE(cnf, -lower, -higher);
            if (!costs_allow(costs, u, color))
                CNF_CLAUSE(cnf, lower, higher);
            for (int arc = graph_first_higher(graph, u); arc < graph->first[u + 1]; arc++) {
                int v = graph->neighbors[arc], distance = costs->distance[arc];
                CNF_CLAUSE(cnf, lower, higher, -beyond(formula, v, color - distance),
                           beyond(formula, v, color + distance - 1));
            }
        }
    }
    if (!costs->fixed) /* a solution may be mirrored */
        CNF_CLAUSE(cnf, -beyond(formula, 0, (formula->colors + 1) / 2));
}

static void report_span(const struct span_formula *formula, struct cadical *solver)
{
    int n = formula->search->costs->graph->n, *color = NEW(int, n);
    for (int v = 0; v < n; v++)
        while (cadical_holds(solver, beyond(formula, v, color[v])))
            color[v]++;
    cost_search_report(formula->search, color);
    free(color);
}

void narrowest_by_sat(const struct cost_search *search)
{
    const struct graph *graph = search->costs->graph;
    long conflicts = 0;
    for (enum answer answer = ANSWER_UNKNOWN; answer != ANSWER_NO &&
                                              search->costs->lower < cost_search_upper(search) &&
                                              monitor_alive(search->monitor);) {
        struct span_formula formula = {.pulse = {.alive = question_is_open},
                                       .search = search,
                                       .colors = cost_search_upper(search) - 1};
        if ((double)(graph->n + graph->m) * formula.colors > tuning.sat_most_clauses)
            return;
        struct cnf cnf = {0};
        encode_span(&formula, &cnf);
        struct cadical *solver =
            cadical_create((struct cadical_options){.seed = (int)(search->seed % INT16_MAX)});
        answer = cadical_add(solver, &cnf, &formula.pulse)
                     ? cadical_solve(solver, 0, &formula.pulse)
                     : ANSWER_UNKNOWN;
        conflicts += cadical_conflicts(solver);
        monitor_counts(search->monitor, conflicts, 0);
        if (answer == ANSWER_YES)
            report_span(&formula, solver);
        if (answer == ANSWER_NO)
            cost_search_bound(search, formula.colors + 1);
        cadical_free(solver);
        cnf_free(&cnf);
    }
}
