/*  minimize  sum_S cost(S) y[S] + sum_v skip(v) z[v]
 *  cover     sum_{S has v} y[S] + z[v] >= 1               v in V
 *  quota     least <= sum_{S in some slots} y[S] <= most  for each quota
 *
 * Each set S fills a slot, and a solution fills each slot at most once. A slot is a color. Where
 * classes cost their weight and colors are alike, it is the class's first and so heaviest vertex.
 */
#include "engines/cover/price.h"

#include "base/memory.h"
#include "base/work.h"
#include "engines/tuning.h"
#include "graph/stable_set.h"
#include "lp/lp.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static const double FRACTIONAL = 1e-5;

struct quota {
    int first, last; /* slots */
    int least, most;
    int row; /* in the LP, or -1 until it first binds */
};

struct priced_set {
    int slot; /* -1 for a column that only keeps the LP feasible, or leaves a vertex uncolored */
    int idle; /* the solves since it was last in the basis */
    bool closed;
};

struct pricing {
    const struct cost_search *search;
    const struct costs *costs;
    struct pulse *pulse;
    struct lp *lp;
    int n, words, slots, rows;
    bool by_vertex; /* slot s is the class whose first vertex is s; else it is color s + 1 */
    uint64_t *open; /* the vertices that each slot may take; and last, those that may be skipped */
    struct quota *quotas;
    int quota_count;

    struct priced_set *sets; /* the LP's columns */
    uint64_t *members;
    size_t set_capacity, member_capacity;
    int set_count;

    /* Prices: one for each vertex, then one for each quota. */
    double *duals, *center, *prices;
    int64_t scale, *weights; /* integer prices are so many times finer than costs */
    uint64_t *found;
    int *indices;
    long nodes;
    bool failed;
};

bool price_suits(const struct costs *costs)
{
    int n = costs->graph->n;
    bool one_weight = !costs->weight || costs->weight[0] == costs->weight[n - 1];
    return !costs->distance && !costs->penalty && (costs->alike || one_weight) &&
           n <= tuning.price_most_vertices && costs->colors <= tuning.price_most_vertices;
}

static uint64_t *open_to(const struct pricing *pricing, int slot)
{
    return pricing->open + (size_t)slot * (size_t)pricing->words;
}

static uint64_t *members_of(const struct pricing *pricing, int set)
{
    return pricing->members + (size_t)set * (size_t)pricing->words;
}

static int slot_cost(const struct pricing *pricing, int slot)
{
    return pricing->costs->weight ? pricing->costs->weight[pricing->by_vertex ? slot : 0] : 0;
}

static int member_cost(const struct pricing *pricing, int slot)
{
    return pricing->costs->color_cost ? pricing->costs->color_cost[slot + 1] : 0;
}

/* More than any solution that beats the best pays. */
static double prohibitive_cost(const struct pricing *pricing)
{
    return 2.0 * ((double)cost_search_upper(pricing->search) - pricing->costs->offset) + 1;
}

static bool counts_slot(const struct quota *quota, int slot)
{
    return quota->first <= slot && slot <= quota->last;
}

/* The columns. */

static void append_set(struct pricing *pricing, int slot, const uint64_t *members)
{
    RESERVE(pricing->sets, pricing->set_capacity, pricing->set_count + 1);
    RESERVE(pricing->members, pricing->member_capacity,
            (size_t)(pricing->set_count + 1) * pricing->words);
    pricing->sets[pricing->set_count] = (struct priced_set){.slot = slot};
    for (int w = 0; w < pricing->words; w++)
        members_of(pricing, pricing->set_count)[w] = members ? members[w] : 0;
    pricing->set_count++;
}

static double set_cost(const struct pricing *pricing, int slot, const uint64_t *members)
{
    return slot_cost(pricing, slot) +
           (double)member_cost(pricing, slot) * bitset_count(members, pricing->words);
}

static void add_set(struct pricing *pricing, int slot, const uint64_t *members)
{
    int count = 0;
    FOR_EACH_BIT (v, members, pricing->words)
        pricing->indices[count++] = v;
    for (int q = 0; q < pricing->quota_count; q++)
        if (pricing->quotas[q].row >= 0 && counts_slot(&pricing->quotas[q], slot))
            pricing->indices[count++] = pricing->quotas[q].row;
    append_set(pricing, slot, members);
    lp_add_column(pricing->lp, set_cost(pricing, slot, members), pricing->indices, count);
}

static void add_filler(struct pricing *pricing, int row)
{
    append_set(pricing, -1, NULL);
    lp_add_column(pricing->lp, prohibitive_cost(pricing), &row, 1);
}

static void set_quota(struct pricing *pricing, struct quota *quota, int least, int most)
{
    quota->least = least;
    quota->most = most;
    if (quota->row < 0) {
        struct term *terms = NEW(struct term, pricing->set_count);
        int count = 0;
        for (int set = 0; set < pricing->set_count; set++)
            if (counts_slot(quota, pricing->sets[set].slot))
                terms[count++] = (struct term){.column = set, .coefficient = 1};
        quota->row = pricing->rows++;
        lp_add_row(pricing->lp, terms, count, -INFINITY, INFINITY);
        add_filler(pricing, quota->row);
        free(terms);
    }
    bool binds = !pricing->by_vertex || most <= quota->last - quota->first;
    lp_set_row_bounds(pricing->lp, quota->row, least ? least : -INFINITY, binds ? most : INFINITY);
}

/* Makes the LP that of the node. */
static void close_sets(struct pricing *pricing)
{
    for (int v = 0; v < pricing->n && pricing->costs->skip_cost; v++)
        lp_set_cost(pricing->lp, v,
                    bitset_has(open_to(pricing, pricing->slots), v) ? pricing->costs->skip_cost[v]
                                                                    : prohibitive_cost(pricing));
    for (int set = 0; set < pricing->set_count; set++) {
        int slot = pricing->sets[set].slot;
        uint64_t barred = 0;
        for (int w = 0; w < pricing->words && slot >= 0; w++)
            barred |= members_of(pricing, set)[w] & ~open_to(pricing, slot)[w];
        if (pricing->sets[set].closed != (barred != 0))
            lp_set_bounds(pricing->lp, set, 0, barred ? 0 : INFINITY);
        pricing->sets[set].closed = barred != 0;
    }
}

static void drop_idle_sets(struct pricing *pricing)
{
    bool crowded = pricing->set_count > tuning.price_sets_per_vertex * pricing->n + 100;
    int *dropped = NEW(int, pricing->set_count), count = 0, kept = 0;
    for (int set = 0; set < pricing->set_count; set++) {
        struct priced_set *own = &pricing->sets[set];
        own->idle = lp_column_is_idle(pricing->lp, set) ? own->idle + 1 : 0;
        if (crowded && own->slot >= 0 && own->idle > tuning.price_idle_solves) {
            dropped[count++] = set;
            continue;
        }
        pricing->sets[kept] = *own;
        memmove(members_of(pricing, kept), members_of(pricing, set),
                pricing->words * sizeof(uint64_t));
        kept++;
    }
    pricing->set_count = kept;
    lp_delete_columns(pricing->lp, dropped, count);
    free(dropped);
}

/* Pricing. */

static int64_t scaled(const struct pricing *pricing, double price)
{
    double most = prohibitive_cost(pricing);
    return (int64_t)((double)pricing->scale * fmax(fmin(price, most), -most));
}

static double reduced_cost(const struct pricing *pricing, int slot, const uint64_t *members)
{
    double cost = set_cost(pricing, slot, members);
    FOR_EACH_BIT (v, members, pricing->words)
        cost -= pricing->duals[v];
    for (int q = 0; q < pricing->quota_count; q++)
        if (counts_slot(&pricing->quotas[q], slot))
            cost -= pricing->duals[pricing->n + q];
    return cost;
}

/* Vertices that cost nothing more make a set cover more. */
static void fill_up(const struct pricing *pricing, int slot, uint64_t *members)
{
    const struct graph *graph = pricing->costs->graph;
    if (member_cost(pricing, slot) == 0)
        FOR_EACH_BIT (v, open_to(pricing, slot), pricing->words)
            if (!bitset_count_common(graph_row(graph, v), members, pricing->words))
                bitset_add(members, v);
}

/* The least reduced cost of a set in this slot at the smoothed prices, or 0 if that is less. Adds
 * the set if the LP gains by it. */
static int64_t price_slot(struct pricing *pricing, int slot, struct effort *effort)
{
    const struct graph *graph = pricing->costs->graph;
    const uint64_t *open = open_to(pricing, slot);
    if (pricing->by_vertex && !bitset_has(open, slot))
        return 0;
    int64_t cost = pricing->scale * slot_cost(pricing, slot), total = 0;
    for (int q = 0; q < pricing->quota_count; q++)
        if (counts_slot(&pricing->quotas[q], slot))
            cost -= scaled(pricing, pricing->prices[pricing->n + q]);
    memset(pricing->weights, 0, pricing->n * sizeof *pricing->weights);
    FOR_EACH_BIT (v, open, pricing->words) {
        int64_t gain =
            scaled(pricing, pricing->prices[v]) - pricing->scale * member_cost(pricing, slot);
        if (pricing->by_vertex && v == slot)
            cost -= gain;
        else if (gain > 0)
            total += pricing->weights[v] = gain;
    }
    memset(pricing->found, 0, pricing->words * sizeof *pricing->found);
    if (total <= cost)
        return 0;
    struct stable_problem problem = {
        .n = pricing->n, .matrix = graph_matrix(graph), .weights = pricing->weights};
    int size = 0;
    for (int v = 0; v < pricing->n; v++)
        size += pricing->weights[v] > 0;
    cost -= stable_set_exact(&problem, MAX_OF(cost, 0), effort, pricing->found);
    pricing->failed |= !work_pulse_entries(pricing->pulse, 2L * size * pricing->n);
    if (cost >= 0)
        return 0;
    if (pricing->by_vertex)
        bitset_add(pricing->found, slot);
    fill_up(pricing, slot, pricing->found);
    if (reduced_cost(pricing, slot, pricing->found) < -1e-6 * (1 + slot_cost(pricing, slot)))
        add_set(pricing, slot, pricing->found);
    return cost;
}

/* The Lagrangian value of the smoothed prices. It is a bound if `proved` stays true. */
static int64_t price_all(struct pricing *pricing, long patience, bool *proved)
{
    const struct costs *costs = pricing->costs;
    int64_t value = pricing->scale * costs->offset;
    for (int v = 0; v < pricing->n; v++) {
        int64_t price = scaled(pricing, pricing->prices[v]);
        bool may_skip = bitset_has(open_to(pricing, pricing->slots), v);
        value += may_skip ? MIN_OF(price, pricing->scale * costs->skip_cost[v]) : price;
    }
    for (int q = 0; q < pricing->quota_count; q++) {
        int64_t price = scaled(pricing, pricing->prices[pricing->n + q]);
        value += price * (price > 0 ? pricing->quotas[q].least : pricing->quotas[q].most);
    }
    for (int slot = 0; slot < pricing->slots; slot++) {
        struct effort effort = {.pulse = pricing->pulse, .patience = patience};
        value += price_slot(pricing, slot, &effort);
        *proved &= !effort.cut_short;
    }
    return value;
}

static bool solve_lp(struct pricing *pricing, enum simplex method)
{
    pricing->failed |= lp_solve(pricing->lp, method) != STATUS_OPTIMAL;
    for (int v = 0; v < pricing->n; v++)
        pricing->duals[v] = fmax(lp_dual(pricing->lp, v), 0);
    for (int q = 0; q < pricing->quota_count; q++) {
        int row = pricing->quotas[q].row;
        pricing->duals[pricing->n + q] = row < 0 ? 0 : lp_dual(pricing->lp, row);
    }
    return !pricing->failed;
}

/* Generates columns until the LP is optimal or the node is pruned, and returns the node's bound.
 * Prices are smoothed towards the best so far (Wentges 1997), without which they swing wildly. */
static long bound_node(struct pricing *pricing, long bound, bool is_root)
{
    int count = pricing->n + pricing->quota_count;
    int64_t best = INT64_MIN;
    close_sets(pricing);
    for (enum simplex method = SIMPLEX_DUAL; solve_lp(pricing, method); method = SIMPLEX_PRIMAL) {
        double objective = lp_objective(pricing->lp) + pricing->costs->offset;
        if (objective <= (double)bound + FRACTIONAL) /* then no column can raise the bound */
            break;
        drop_idle_sets(pricing);
        int before = pricing->set_count;
        double smoothing = best == INT64_MIN && is_root ? 0 : tuning.price_smoothing;
        for (long patience = tuning.price_patience; pricing->set_count == before;) {
            for (int i = 0; i < count; i++)
                pricing->prices[i] =
                    smoothing * pricing->center[i] + (1 - smoothing) * pricing->duals[i];
            bool proved = true;
            int64_t value = price_all(pricing, patience, &proved);
            if (value > best) {
                best = value;
                memcpy(pricing->center, pricing->prices, count * sizeof *pricing->prices);
            }
            int64_t whole = value / pricing->scale + (value % pricing->scale > 0);
            if (proved && whole > bound) {
                bound = whole;
                if (is_root)
                    cost_search_bound(pricing->search, bound);
            }
            if (pricing->failed || bound >= cost_search_upper(pricing->search) ||
                (pricing->set_count == before && smoothing == 0 && proved))
                return bound;
            patience = smoothing == 0 ? 0 : patience;
            smoothing = smoothing > 0.4 ? smoothing - 0.4 : 0;
        }
    }
    return bound;
}

/* Branching. */

/* Gives each vertex the slot that has most of it, where no neighbor took that. */
static void round_solution(struct pricing *pricing, const double *share)
{
    const struct costs *costs = pricing->costs;
    int *slot_of = NEW(int, pricing->n), *color = NEW(int, pricing->n), used = 0;
    int *name = NEW(int, pricing->slots + 1);
    bool *taken = NEW(bool, pricing->slots + 1), whole = true;
    for (int v = 0; v < pricing->n && whole; v++) {
        const double *own = share + (size_t)v * pricing->slots;
        FOR_EACH_NEIGHBOR (u, costs->graph, v)
            taken[slot_of[u]] = true;
        double most = -1;
        for (int slot = 0; slot < pricing->slots; slot++) {
            double liking = own[slot] + (name[slot + 1] ? FRACTIONAL : 0);
            if (!taken[slot + 1] && bitset_has(open_to(pricing, slot), v) && liking > most) {
                most = liking;
                slot_of[v] = slot + 1;
            }
        }
        memset(taken, 0, (pricing->slots + 1) * sizeof *taken);
        if (most < 0.5 && bitset_has(open_to(pricing, pricing->slots), v))
            slot_of[v] = 0;
        if (slot_of[v] && !name[slot_of[v]])
            name[slot_of[v]] = pricing->by_vertex ? ++used : slot_of[v];
        color[v] = name[slot_of[v]];
        whole = color[v] <= costs->colors && costs_allow(costs, v, color[v]);
    }
    if (whole)
        cost_search_report(pricing->search, color);
    free(slot_of);
    free(color);
    free(name);
    free(taken);
}

struct split {
    struct quota *quota; /* at most `value` of its slots are filled, or more; or NULL */
    int value;
    int v, slot; /* v is in the slot, or not; -1 if all is decided */
    bool up_first;
};

static int count_choices(const struct pricing *pricing, int v)
{
    int choices = 0;
    for (int slot = 0; slot <= pricing->slots; slot++)
        choices += bitset_has(open_to(pricing, slot), v);
    return choices;
}

/* Quotas come first, since they decide the cost: the one whose fraction stands for most of it. */
static struct split split_quota(struct pricing *pricing, const double *filled)
{
    struct split split = {.v = -1};
    double best = 0;
    for (int q = 0; q < pricing->quota_count && pricing->costs->weight; q++) {
        struct quota *quota = &pricing->quotas[q];
        double sum = 0, stake = slot_cost(pricing, quota->last);
        for (int slot = quota->first; slot <= quota->last; slot++)
            sum += filled[slot];
        if (pricing->by_vertex && quota->last + 1 < pricing->slots)
            stake -= slot_cost(pricing, quota->last + 1);
        double fraction = sum - floor(sum), doubt = fmin(fraction, 1 - fraction);
        if (doubt > FRACTIONAL && sum > quota->least && sum < quota->most && doubt * stake > best) {
            best = doubt * stake;
            split = (struct split){.quota = quota, .value = (int)sum, .up_first = fraction > 0.5};
        }
    }
    return split;
}

/* Rounding may leave no fraction although the bound does not prune. Any open choice then does. */
static struct split split_vertex(const struct pricing *pricing, const double *share)
{
    struct split split = {.v = -1, .up_first = true};
    double best = -1;
    for (int v = 0; v < pricing->n; v++) {
        if (count_choices(pricing, v) < 2)
            continue;
        for (int slot = 0; slot < pricing->slots; slot++) {
            double part = share[(size_t)v * pricing->slots + slot];
            double score = part < 1 - FRACTIONAL ? part * (1 - part) * (1 + part) : 0;
            score *= (graph_degree(pricing->costs->graph, v) + 1.0) / (slot + 2);
            if (bitset_has(open_to(pricing, slot), v) && score > best) {
                best = score;
                split.v = v;
                split.slot = slot;
            }
        }
    }
    return split;
}

static struct split choose_split(struct pricing *pricing)
{
    double *share = NEW(double, (size_t)pricing->n * pricing->slots);
    double *filled = NEW(double, pricing->slots);
    for (int set = 0; set < pricing->set_count; set++) {
        int slot = pricing->sets[set].slot;
        double value = slot < 0 ? 0 : lp_value(pricing->lp, set);
        if (value <= 0)
            continue;
        filled[slot] += value;
        FOR_EACH_BIT (v, members_of(pricing, set), pricing->words)
            share[(size_t)v * pricing->slots + slot] += value;
    }
    round_solution(pricing, share);
    struct split split = split_quota(pricing, filled);
    if (!split.quota)
        split = split_vertex(pricing, share);
    free(share);
    free(filled);
    return split;
}

static void assign(struct pricing *pricing, int v, int slot)
{
    for (int other = 0; other <= pricing->slots; other++)
        if (other != slot)
            bitset_remove(open_to(pricing, other), v);
    FOR_EACH_NEIGHBOR (u, pricing->costs->graph, v)
        bitset_remove(open_to(pricing, slot), u);
}

static void explore(struct pricing *pricing, long bound, int depth)
{
    if (pricing->failed || bound >= cost_search_upper(pricing->search))
        return;
    pricing->failed |= depth > tuning.price_deepest;
    bound = bound_node(pricing, bound, depth == 0);
    monitor_counts(pricing->search->monitor, ++pricing->nodes, 0);
    if (pricing->failed || bound >= cost_search_upper(pricing->search))
        return;
    struct split split = choose_split(pricing);
    size_t words = (size_t)(pricing->slots + 1) * pricing->words;
    uint64_t *open = split.quota ? NULL : memory_copy(pricing->open, words, sizeof *open);
    for (int side = 0; side < 2 && (split.quota || split.v >= 0); side++) {
        bool up = split.up_first == (side == 0);
        if (split.quota) {
            struct quota before = *split.quota;
            set_quota(pricing, split.quota, up ? split.value + 1 : before.least,
                      up ? before.most : split.value);
            explore(pricing, bound, depth + 1);
            set_quota(pricing, split.quota, before.least, before.most);
            continue;
        }
        if (up)
            assign(pricing, split.v, split.slot);
        else
            bitset_remove(open_to(pricing, split.slot), split.v);
        explore(pricing, bound, depth + 1);
        memcpy(pricing->open, open, words * sizeof *open);
    }
    free(open);
}

/* The root. */

static void open_slots(struct pricing *pricing)
{
    const struct costs *costs = pricing->costs;
    for (int v = 0; v < pricing->n; v++) {
        if (costs_allow(costs, v, 0))
            bitset_add(open_to(pricing, pricing->slots), v);
        for (int slot = 0; slot < pricing->slots; slot++)
            if (pricing->by_vertex
                    ? slot == v || (slot < v && !graph_adjacent(costs->graph, slot, v))
                    : slot < costs->highest[v] && costs_allow(costs, v, slot + 1))
                bitset_add(open_to(pricing, slot), v);
    }
}

/* Each color has a quota of one. By vertex, one counts the classes down to each weight. */
static void add_rows(struct pricing *pricing)
{
    for (int v = 0; v < pricing->n; v++) {
        lp_add_row(pricing->lp, NULL, 0, 1, INFINITY);
        add_filler(pricing, pricing->rows++);
    }
    for (int slot = 0; slot < pricing->slots; slot++) {
        if (pricing->by_vertex && slot + 1 < pricing->slots &&
            slot_cost(pricing, slot + 1) == slot_cost(pricing, slot))
            continue;
        struct quota *quota = &pricing->quotas[pricing->quota_count++];
        int first = pricing->by_vertex ? 0 : slot;
        *quota = (struct quota){.first = first, .last = slot, .most = slot - first + 1, .row = -1};
        if (!pricing->by_vertex)
            set_quota(pricing, quota, 0, 1);
    }
}

static void add_classes(struct pricing *pricing, const int *start)
{
    for (int color = 1; color <= pricing->costs->colors; color++) {
        memset(pricing->found, 0, pricing->words * sizeof *pricing->found);
        for (int v = 0; v < pricing->n; v++)
            if (start[v] == color)
                bitset_add(pricing->found, v);
        int first = bitset_next(pricing->found, pricing->words, 0);
        if (first >= 0)
            add_set(pricing, pricing->by_vertex ? first : color - 1, pricing->found);
    }
}

void cheapest_by_pricing(const struct cost_search *search, const struct search *whole,
                         const int *start)
{
    const struct costs *costs = search->costs;
    assert(price_suits(costs));
    bool by_vertex = costs->alike && costs->weight;
    int n = costs->graph->n, words = costs->graph->words, slots = by_vertex ? n : costs->colors;
    struct error error;
    struct pricing pricing = {
        .search = search,
        .costs = costs,
        .pulse = &search->monitor->pulse,
        .lp = lp_create(whole, &error),
        .n = n,
        .words = words,
        .slots = slots,
        .by_vertex = by_vertex,
        .open = NEW(uint64_t, (size_t)(slots + 1) * words),
        .quotas = NEW(struct quota, slots),
        .duals = NEW(double, n + slots),
        .center = NEW(double, n + slots),
        .prices = NEW(double, n + slots),
        .weights = NEW(int64_t, n),
        .found = NEW(uint64_t, words),
        .indices = NEW(int, n + slots),
    };
    /* No sum of prices may overflow. */
    pricing.scale =
        (int64_t)fmin(0x1p18, 0x1p60 / (prohibitive_cost(&pricing) * (n + 1) * (slots + 1)));
    open_slots(&pricing);
    add_rows(&pricing);
    if (start)
        add_classes(&pricing, start);
    explore(&pricing, (long)costs->offset - 1, 0);
    if (!pricing.failed)
        cost_search_bound(search, cost_search_upper(search));
    lp_free(pricing.lp);
    free(pricing.open);
    free(pricing.quotas);
    free(pricing.sets);
    free(pricing.members);
    free(pricing.duals);
    free(pricing.center);
    free(pricing.prices);
    free(pricing.weights);
    free(pricing.found);
    free(pricing.indices);
}
