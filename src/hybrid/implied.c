#include "hybrid/implied.h"

#include "base/memory.h"
#include "graph/builder.h"
#include "hybrid/costs.h"
#include "problems/table.h"

#include <assert.h>

enum { MOST_WORK = 400000000, WORK_PER_PULSE = 100000, MOST_UNITS = 4000000, LONGEST_NEAR_ROW = 8 };

/* A unit is one step of a column with a cost, away from its cheapest value. A class pays for so
 * many steps of the column, whichever vertex is in it. */
struct payment {
    int column, steps;
};

struct class_payments {
    struct payment *list;
    int count;
    bool possible;
};

struct prover {
    struct bounds bounds;
    double constant; /* of the restated objective */
    struct classes classes;
    const struct graph *graph;
    struct problem problem;
    struct domain *root;
    struct class_payments *payments; /* of the classes, and then of those of lone vertices */
    int class_count;
    bool *colored; /* each vertex that must have k colors, or pays for having none */
    bool *refuted; /* each edge, by id, that has no proof */
    int *witness;  /* of each edge: the binary, plus 1, whose two values last refuted it */
    int *chosen;   /* the classes that a vertex is assumed to be in */
    struct pulse *pulse;
    long next_pulse;
    bool given_up;
};

static bool goes_on(struct prover *prover)
{
    if (++prover->bounds.work >= prover->next_pulse) {
        prover->next_pulse = prover->bounds.work + WORK_PER_PULSE;
        prover->given_up |= prover->bounds.work > MOST_WORK || !pulse_alive(prover->pulse);
    }
    return !prover->given_up;
}

/* Whether it is a conflict that v is in none of the classes from `from` on, but for any `spare`. */
static bool must_be_colored(struct prover *prover, int v, int from, int spare)
{
    struct bounds *bounds = &prover->bounds;
    size_t mark = bounds->trail_size;
    bool proved = true;
    for (int class = from; class < prover->classes.count && proved && bounds_propagate(bounds);
         class ++) {
        proved = goes_on(prover) && (!spare || must_be_colored(prover, v, class + 1, spare - 1));
        classes_assume(&prover->classes, bounds, v, class, false);
    }
    proved = proved && !bounds_propagate(bounds);
    bounds_undo(bounds, mark);
    return proved;
}

static bool fails_both_ways(struct bounds *bounds, int column)
{
    bool fails = domain_is_binary(bounds->domains[column]);
    for (int value = 0; value <= 1 && fails; value++) {
        size_t mark = bounds->trail_size;
        bounds_narrow(bounds, column, value, value);
        fails = !bounds_propagate(bounds);
        bounds_undo(bounds, mark);
    }
    return fails;
}

/* A binary within so many short rows of the column that can be neither 0 nor 1, or -1. A model of
 * |c[u] - c[v]| >= 1 needs this one branching. */
static int find_witness(struct prover *prover, int column, int distance)
{
    struct bounds *bounds = &prover->bounds;
    int count, found = -1;
    const struct row_use *uses = bounds_uses(bounds, column, &count);
    for (int i = 0; i < count && found < 0 && goes_on(prover); i++) {
        int length = bounds->pure->rows[uses[i].row].term_count;
        for (int t = 0; length <= LONGEST_NEAR_ROW && t < length && found < 0; t++) {
            int near = row_terms(bounds->pure, uses[i].row)[t].column;
            if (fails_both_ways(bounds, near))
                found = near;
            else if (distance > 1 && near != column &&
                     !domain_is_binary(bounds->pure->columns[near].domain))
                found = find_witness(prover, near, distance - 1);
        }
    }
    return found;
}

static bool cannot_join(struct prover *prover, int v, int count, int *witness)
{
    struct bounds *bounds = &prover->bounds;
    size_t mark = bounds->trail_size;
    for (int i = 0; i < count && !bounds->conflict; i++)
        classes_assume(&prover->classes, bounds, v, prover->chosen[i], true);
    bool conflict =
        !bounds_propagate(bounds) || (*witness && fails_both_ways(bounds, *witness - 1));
    int column = conflict ? -1 : classes_column(&prover->classes, v, prover->chosen[0]);
    if (column >= 0) {
        *witness = find_witness(prover, column, 2) + 1;
        conflict = *witness > 0;
    }
    bounds_undo(bounds, mark);
    return conflict;
}

/* Puts u in each set of c + 1 classes, and tries each higher neighbor in the same. */
static void prove_edges(struct prover *prover, int u, int from, int count)
{
    const struct graph *graph = prover->graph;
    if (count > prover->problem.c) {
        for (int at = graph_first_higher(graph, u), id = graph->first_edge[u];
             at < graph->first[u + 1]; at++, id++)
            if (!prover->refuted[id] && goes_on(prover))
                prover->refuted[id] =
                    !cannot_join(prover, graph->neighbors[at], count, &prover->witness[id]);
        return;
    }
    for (int class = from; class < prover->classes.count && goes_on(prover); class ++) {
        size_t mark = prover->bounds.trail_size;
        prover->chosen[count] = class;
        classes_assume(&prover->classes, &prover->bounds, u, class, true);
        if (bounds_propagate(&prover->bounds))
            prove_edges(prover, u, class + 1, count + 1);
        bounds_undo(&prover->bounds, mark);
    }
}

static int most_classes(const struct prover *prover)
{
    return prover->classes.count + prover->graph->n;
}

static int steps_taken(const struct prover *prover, int column)
{
    struct domain now = prover->bounds.domains[column], root = prover->root[column];
    double steps = prover->bounds.pure->columns[column].cost > 0 ? now.lower - root.lower
                                                                 : root.upper - now.upper;
    return (int)fmin(steps, most_classes(prover));
}

/* What the first possible member pays: the columns that it moved, each at its first move. */
static void list_payments(const struct prover *prover, size_t mark, struct class_payments *payments)
{
    const struct bounds *bounds = &prover->bounds;
    size_t capacity = 0;
    for (size_t i = mark; i < bounds->trail_size; i++) {
        struct trail_entry change = bounds->trail[i];
        struct domain root = prover->root[change.column];
        double cost = bounds->pure->columns[change.column].cost;
        if (cost == 0 || change.upper != (cost < 0) ||
            change.before != (cost < 0 ? root.upper : root.lower))
            continue;
        RESERVE(payments->list, capacity, (size_t)payments->count + 1);
        payments->list[payments->count++] =
            (struct payment){.column = change.column, .steps = most_classes(prover)};
    }
}

/* Keeps of the payments what the assumptions since the mark pay too, and takes those back. */
static void share_payments(struct prover *prover, size_t mark, struct class_payments *payments)
{
    if (bounds_propagate(&prover->bounds)) {
        if (!payments->possible)
            list_payments(prover, mark, payments);
        payments->possible = true;
        int kept = 0;
        for (int i = 0; i < payments->count; i++) {
            struct payment payment = payments->list[i];
            int steps = steps_taken(prover, payment.column);
            payment.steps = MIN_OF(payment.steps, steps);
            payments->list[kept] = payment;
            kept += payment.steps > 0;
        }
        payments->count = kept;
    }
    bounds_undo(&prover->bounds, mark);
}

/* Vertices without a proved edge do not count, for the bound needs no color of theirs. */
static void price_class(struct prover *prover, const struct graph *proved, int class)
{
    struct class_payments *payments = &prover->payments[class];
    for (int v = 0; v < proved->n && (payments->count || !payments->possible); v++) {
        if (graph_degree(proved, v) == 0 || !goes_on(prover))
            continue;
        size_t mark = prover->bounds.trail_size;
        classes_assume(&prover->classes, &prover->bounds, v, class, true);
        share_payments(prover, mark, payments);
    }
}

/* A vertex that pays for having no color is as if alone in a class of that price. */
static bool pays_alone(struct prover *prover, int v)
{
    size_t mark = prover->bounds.trail_size;
    for (int class = 0; class < prover->classes.count; class ++)
        classes_assume(&prover->classes, &prover->bounds, v, class, false);
    struct class_payments payments = {0};
    share_payments(prover, mark, &payments);
    if (payments.count > 0)
        prover->payments[prover->class_count++] = payments;
    else
        free(payments.list);
    return payments.count > 0;
}

static bool counts_as_colored(struct prover *prover, int v)
{
    int k = prover->problem.k;
    if (prover->classes.by_partners)
        return k == 1;
    return must_be_colored(prover, v, 0, k - 1) ||
           (k == 1 && goes_on(prover) && pays_alone(prover, v));
}

static struct graph *prove_graph(struct prover *prover)
{
    const struct graph *graph = prover->graph;
    for (int v = 0; v < graph->n; v++)
        prover->colored[v] = counts_as_colored(prover, v);
    struct graph_builder builder = {0};
    int id = 0;
    FOR_EACH_EDGE (u, v, graph) {
        if (id == graph->first_edge[u] && prover->colored[u])
            prove_edges(prover, u, 0, 0);
        if (prover->colored[u] && prover->colored[v] && !prover->refuted[id])
            builder_add_edge(&builder, u, v);
        id++;
    }
    return builder_finish(&builder, graph->title, graph->n, NULL);
}

/* Gives classes units of their own, by augmenting paths. */
struct matching {
    const struct class_payments *payments;
    int *first_unit; /* of each column */
    int *owner;      /* of each unit: a class plus 1, or 0 */
    int *visited;    /* of each class: the last round that tried it */
    int round;
};

static bool augment(struct matching *matching, int class)
{
    if (matching->visited[class] == matching->round)
        return false;
    matching->visited[class] = matching->round;
    const struct class_payments *payments = &matching->payments[class];
    for (int displaces = 0; displaces <= 1; displaces++) {
        for (int i = 0; i < payments->count; i++) {
            int *owners = matching->owner + matching->first_unit[payments->list[i].column];
            for (int step = payments->list[i].steps - 1; step >= 0; step--) {
                if (!owners[step] || (displaces && augment(matching, owners[step] - 1))) {
                    owners[step] = class + 1;
                    return true;
                }
            }
        }
    }
    return false;
}

static int ascending(const void *a, const void *b)
{
    const double *x = a, *y = b;
    return (*x > *y) - (*x < *y);
}

/* Each class in use adds the cost of its own unit. At best, those without one are used first. */
static void match_costs(const struct prover *prover, struct implied *implied)
{
    const struct model *pure = prover->bounds.pure;
    const struct class_payments *payments = prover->payments;
    int classes = prover->class_count, columns = pure->column_count;
    struct matching matching = {.payments = payments,
                                .first_unit = NEW(int, columns + 1),
                                .visited = NEW(int, classes),
                                .round = 1};
    for (int class = 0; class < classes; class ++) {
        implied->colors += payments[class].possible;
        for (int i = 0; i < payments[class].count; i++) {
            int *units = &matching.first_unit[payments[class].list[i].column + 1];
            *units = MAX_OF(*units, payments[class].list[i].steps);
        }
    }
    for (int j = 0; j < columns; j++)
        matching.first_unit[j + 1] += matching.first_unit[j];
    matching.owner = NEW(int, matching.first_unit[columns]);
    for (int class = 0; class < classes; class ++)
        matching.round += augment(&matching, class);

    double *costs = implied->costs = NEW(double, implied->colors + 1);
    for (int j = 0, count = 0; j < columns; j++)
        for (int unit = matching.first_unit[j]; unit < matching.first_unit[j + 1]; unit++)
            if (matching.owner[unit])
                costs[++count] = fabs(pure->columns[j].cost);
    qsort(costs, (size_t)implied->colors + 1, sizeof *costs, ascending);
    costs[0] = prover->constant + bounds_least_cost(&prover->bounds);
    for (int i = 1; i <= implied->colors; i++)
        costs[i] += costs[i - 1];
    free(matching.first_unit);
    free(matching.owner);
    free(matching.visited);
}

static void prove_costs(struct prover *prover, struct implied *implied)
{
    long units = 0;
    for (int class = 0; class < prover->class_count; class ++) {
        if (class < prover->classes.count)
            price_class(prover, implied->graph, class);
        for (int i = 0; i < prover->payments[class].count; i++)
            units += prover->payments[class].list[i].steps;
        prover->given_up |= units > MOST_UNITS;
    }
    if (!prover->given_up)
        match_costs(prover, implied);
}

static void prove(struct prover *prover, struct implied *implied)
{
    const struct bounds *bounds = &prover->bounds;
    prover->root = memory_copy(bounds->domains, bounds->pure->column_count, sizeof *prover->root);
    prover->payments = NEW(struct class_payments, most_classes(prover));
    prover->class_count = prover->classes.count;
    implied->graph = prove_graph(prover);
    if (implied->graph->m > 0)
        prove_costs(prover, implied);
    for (int class = 0; class < prover->class_count; class ++)
        free(prover->payments[class].list);
    free(prover->payments);
    free(prover->root);
}

struct implied implied_find(const struct model *model, const struct model *pure, double cutoff,
                            struct pulse *pulse)
{
    struct problem own = model->instance.problem;
    struct implied implied = {
        .problem = problem_has(own, TRAIT_COLOR_SETS) ? KC_PROBLEM(own.k, own.c) : VERTEX_PROBLEM};
    const struct graph *graph = model->instance.graph;
    struct prover prover = {.bounds = bounds_create(pure, cutoff),
                            .graph = graph,
                            .problem = implied.problem,
                            .colored = NEW(bool, graph->n),
                            .refuted = NEW(bool, graph->m),
                            .witness = NEW(int, graph->m),
                            .chosen = NEW(int, implied.problem.c + 1),
                            .pulse = pulse};
    prover.classes = classes_of(model, &prover.bounds);
    if (!prover.bounds.conflict && prover.classes.count && prover.classes.whole) {
        struct model *restated = costs_restate(&prover.classes, &prover.bounds, &prover.constant);
        bounds_free(&prover.bounds);
        prover.bounds = bounds_create(restated, cutoff);
        model_release(restated);
        if (!prover.bounds.conflict && isfinite(bounds_least_cost(&prover.bounds)))
            prove(&prover, &implied);
    }
    if (!implied.costs)
        implied_free(&implied);
    bounds_free(&prover.bounds);
    free(prover.colored);
    free(prover.refuted);
    free(prover.witness);
    free(prover.chosen);
    return implied;
}

void implied_free(struct implied *implied)
{
    graph_release(implied->graph);
    free(implied->costs);
    implied->graph = NULL;
    implied->costs = NULL;
}

double implied_cost(const struct implied *implied, int colors)
{
    assert(implied->graph);
    return colors > implied->colors ? INFINITY : implied->costs[MAX_OF(colors, 0)];
}
