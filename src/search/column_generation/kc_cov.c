/* Set covering for (k,c)-coloring (Malaguti, Mendez-Diaz, Miranda-Bront & Zabala 2013), and an
 * exact branch-and-price for it. A decision bounds T(P) for a largest set P with a fractional
 * value. The supersets of P have integer values, so T(P) is fractional too. */
#include "base/memory.h"
#include "base/work.h"
#include "search/column_generation.h"
#include "search/column_generation/generation.h"
#include "search/column_generation/master.h"

#include <string.h>

/* The pricing problem: any set of vertices will do, and the duals have either sign. */

enum { LEAST_TENURE = 2, TENURE_SPREAD = 4, IDLE_MOVES = 20 };

/* A row with a dual whose P is neither a vertex nor a pair that is charged for. */
struct wide_row {
    const struct master_row *row;
    int64_t dual;
    int missing, missing_sum; /* the vertices of P outside the set: how many, and their sum */
};

/* How a vertex takes part in a row: with one other vertex, or in a wide row. */
struct link {
    int other;
    int64_t dual;
};

struct links {
    struct link *list;
    int count;
    size_t capacity;
};

/* A set that changes by one vertex at a time, and knows what each change would bring. */
struct kc_pricer {
    struct pricer interface;
    const struct master *master;
    int n, words;
    struct links *pairs, *wides; /* by vertex */
    struct wide_row *wide_rows;
    int wide_count;
    size_t wide_capacity;

    uint64_t *set;
    int64_t weight;
    int64_t *worth; /* of each vertex: the weight of the set with it, less that without it */

    /* Of the exact search. */
    int *order, *position; /* the undecided vertices come first */
    bool *promising;
    int64_t best, threshold;
    uint64_t *best_set;
    struct effort *effort;
};

static void link_up(struct links *links, int other, int64_t dual)
{
    RESERVE(links->list, links->capacity, (size_t)links->count + 1);
    links->list[links->count++] = (struct link){other, dual};
}

static void add_wide_row(struct kc_pricer *pricer, const struct master_row *row, int64_t dual)
{
    struct wide_row wide = {row, dual, row->size, 0};
    for (int i = 0; i < row->size; i++) {
        link_up(&pricer->wides[row->vertices[i]], pricer->wide_count, dual);
        wide.missing_sum += row->vertices[i];
    }
    RESERVE(pricer->wide_rows, pricer->wide_capacity, (size_t)pricer->wide_count + 1);
    pricer->wide_rows[pricer->wide_count++] = wide;
}

static void prepare(struct pricer *interface, const int64_t *duals)
{
    struct kc_pricer *pricer = OWNER_OF(interface, struct kc_pricer, interface);
    pricer->wide_count = 0;
    for (int v = 0; v < pricer->n; v++)
        pricer->worth[v] = pricer->pairs[v].count = pricer->wides[v].count = 0;
    for (int r = 0; r < pricer->master->row_count; r++) {
        const struct master_row *row = &pricer->master->rows[r];
        if (duals[r] == 0)
            continue;
        if (row->size == 1) {
            pricer->worth[row->vertices[0]] += duals[r];
        } else if (row->size == 2 && duals[r] < 0) {
            link_up(&pricer->pairs[row->vertices[0]], row->vertices[1], duals[r]);
            link_up(&pricer->pairs[row->vertices[1]], row->vertices[0], duals[r]);
        } else {
            add_wide_row(pricer, row, duals[r]);
        }
    }
}

/* The row counts towards the worth of each vertex whose fellows in P are all in the set. */
static void credit_wide_row(struct kc_pricer *pricer, const struct wide_row *wide, int sign)
{
    if (wide->missing == 1)
        pricer->worth[wide->missing_sum] += sign * wide->dual;
    for (int i = 0; wide->missing == 0 && i < wide->row->size; i++)
        pricer->worth[wide->row->vertices[i]] += sign * wide->dual;
}

static void flip(struct kc_pricer *pricer, int v)
{
    int sign = bitset_has(pricer->set, v) ? -1 : 1;
    pricer->set[v >> 6] ^= UINT64_C(1) << (v & 63);
    pricer->weight += sign * pricer->worth[v];
    const struct links *pairs = &pricer->pairs[v], *wides = &pricer->wides[v];
    work_add(20 + 2L * pricer->n + 2L * pairs->count + 10L * wides->count); /* with its choice */
    for (int i = 0; i < pairs->count; i++)
        pricer->worth[pairs->list[i].other] += sign * pairs->list[i].dual;
    for (int i = 0; i < wides->count; i++) {
        struct wide_row *wide = &pricer->wide_rows[wides->list[i].other];
        credit_wide_row(pricer, wide, -1);
        wide->missing -= sign;
        wide->missing_sum -= sign * v;
        credit_wide_row(pricer, wide, 1);
    }
}

/* -1 if every vertex is tabu. */
static int best_flip(const struct kc_pricer *pricer, const int *free_at, int move)
{
    int best = -1;
    int64_t most = INT64_MIN;
    for (int v = 0; v < pricer->n; v++) {
        int64_t gain = bitset_has(pricer->set, v) ? -pricer->worth[v] : pricer->worth[v];
        if (gain > most && gain != 0 && free_at[v] <= move) {
            most = gain;
            best = v;
        }
    }
    return best;
}

/* From a random vertex, adds or drops the one that raises the weight most, or lowers it least. */
static int64_t price_heuristically(struct pricer *interface, struct random *random, uint64_t *set)
{
    struct kc_pricer *pricer = OWNER_OF(interface, struct kc_pricer, interface);
    int *free_at = NEW(int, pricer->n), v = random_below(random, pricer->n);
    int64_t best = 0;
    for (int move = 0, improved_at = 0; v >= 0 && move < improved_at + IDLE_MOVES;) {
        flip(pricer, v);
        free_at[v] = move + LEAST_TENURE + random_below(random, TENURE_SPREAD);
        if (pricer->weight > best) {
            best = pricer->weight;
            improved_at = move;
            memcpy(set, pricer->set, pricer->words * sizeof *set);
        }
        v = best_flip(pricer, free_at, ++move);
    }
    FOR_EACH_BIT (u, pricer->set, pricer->words)
        flip(pricer, u);
    free(free_at);
    return best;
}

/* Moves an undecided vertex to the end of the undecided ones. */
static void set_aside(struct kc_pricer *pricer, int v, int undecided)
{
    int last = pricer->order[undecided - 1];
    pricer->order[pricer->position[v]] = last;
    pricer->position[last] = pricer->position[v];
    pricer->order[undecided - 1] = v;
    pricer->position[v] = undecided - 1;
}

/* What the wide rows that lack several undecided vertices may still bring. Marks those vertices. */
static int64_t rewards_in_reach(struct kc_pricer *pricer, int undecided)
{
    int64_t sum = 0;
    for (int r = 0; r < pricer->wide_count; r++) {
        const struct wide_row *wide = &pricer->wide_rows[r];
        if (wide->dual < 0 || wide->missing < 2)
            continue;
        int open = 0;
        for (int i = 0; i < wide->row->size; i++)
            open += pricer->position[wide->row->vertices[i]] < undecided;
        if (open < wide->missing)
            continue;
        sum += wide->dual;
        for (int i = 0; i < wide->row->size; i++)
            if (pricer->position[wide->row->vertices[i]] < undecided)
                pricer->promising[wide->row->vertices[i]] = true;
    }
    return sum;
}

/* Drops the undecided vertices that can only do harm, and picks the one of greatest worth. Returns
 * -1 if no set from here on beats the best. */
static int pick_vertex(struct kc_pricer *pricer, int *undecided)
{
    int64_t bound = pricer->weight + rewards_in_reach(pricer, *undecided);
    int best = -1;
    for (int i = *undecided - 1; i >= 0; i--) {
        int v = pricer->order[i];
        if (pricer->worth[v] <= 0 && !pricer->promising[v]) {
            set_aside(pricer, v, (*undecided)--);
            continue;
        }
        pricer->promising[v] = false;
        bound += MAX_OF(pricer->worth[v], 0);
        if (best < 0 || pricer->worth[v] > pricer->worth[best])
            best = v;
    }
    return bound > pricer->best ? best : -1;
}

static void explore(struct kc_pricer *pricer, int undecided)
{
    if (pricer->weight > pricer->best) {
        pricer->best = pricer->weight;
        memcpy(pricer->best_set, pricer->set, pricer->words * sizeof *pricer->set);
    }
    while (effort_allows(pricer->effort, pricer->best > pricer->threshold)) {
        int v = pick_vertex(pricer, &undecided);
        if (v < 0)
            return;
        set_aside(pricer, v, undecided--);
        flip(pricer, v);
        explore(pricer, undecided);
        flip(pricer, v);
    }
}

static int64_t price_exactly(struct pricer *interface, int64_t threshold, struct effort *effort,
                             uint64_t *set)
{
    struct kc_pricer *pricer = OWNER_OF(interface, struct kc_pricer, interface);
    pricer->best = pricer->threshold = threshold;
    pricer->best_set = set;
    pricer->effort = effort;
    for (int v = 0; v < pricer->n; v++)
        pricer->order[v] = pricer->position[v] = v;
    explore(pricer, pricer->n);
    return pricer->best;
}

/* The master need not be open yet. */
static struct kc_pricer *kc_pricer_create(const struct graph *graph, const struct master *master)
{
    struct kc_pricer *pricer = NEW(struct kc_pricer, 1);
    *pricer = (struct kc_pricer){
        .interface = {prepare, price_heuristically, price_exactly},
        .master = master,
        .n = graph->n,
        .words = graph->words,
        .pairs = NEW(struct links, graph->n),
        .wides = NEW(struct links, graph->n),
        .set = NEW(uint64_t, graph->words),
        .worth = NEW(int64_t, graph->n),
        .order = NEW(int, graph->n),
        .position = NEW(int, graph->n),
        .promising = NEW(bool, graph->n),
    };
    return pricer;
}

static void kc_pricer_free(struct kc_pricer *pricer)
{
    for (int v = 0; v < pricer->n; v++) {
        free(pricer->pairs[v].list);
        free(pricer->wides[v].list);
    }
    free(pricer->pairs);
    free(pricer->wides);
    free(pricer->wide_rows);
    free(pricer->set);
    free(pricer->worth);
    free(pricer->order);
    free(pricer->position);
    free(pricer->promising);
    free(pricer);
}

struct kc_cov {
    struct tree_client client;
    struct generation generation;
};

static struct master *master_of(struct tree_client *client)
{
    return &OWNER_OF(client, struct kc_cov, client)->generation.master;
}

static struct master_row row_for(const struct master *master, const struct node *node)
{
    const struct decision *decision = &node->decision;
    int words = master->graph->words;
    struct master_row row = {
        .kind = ROW_BRANCH,
        .vertices = NEW(int, bitset_count(decision->set, words)),
        .sign = decision->up ? 1 : -1,
        .bound = (int)(decision->up ? ceil(decision->value) : floor(decision->value)),
        .node = node->serial,
        .depth = node->depth,
    };
    FOR_EACH_BIT (v, decision->set, words)
        row.vertices[row.size++] = v;
    return row;
}

/* Rows of other nodes are only put out of use, since deleting a tight one would cost the basis. */
static void move_to(struct master *master, const struct node *node)
{
    const struct node **lacking = NEW(const struct node *, node->depth + 1); /* by depth */
    for (const struct node *above = node; above->parent; above = above->parent)
        lacking[above->depth] = above;
    for (int r = 0; r < master->row_count; r++) {
        const struct master_row *row = &master->rows[r];
        if (row->kind != ROW_BRANCH)
            continue;
        const struct node *owner = row->depth <= node->depth ? lacking[row->depth] : NULL;
        if (owner && owner->serial == row->node) {
            master_set_sign(master, r, owner->decision.up ? 1 : -1);
            lacking[row->depth] = NULL;
        } else {
            master_set_sign(master, r, 0);
        }
    }
    master_tidy(master);
    for (int depth = 1; depth <= node->depth; depth++)
        if (lacking[depth])
            master_add_row(master, row_for(master, lacking[depth]));
    free(lacking);
}

static enum status solve_node(struct tree_client *client, const struct node *node,
                              struct evaluation *evaluation)
{
    move_to(master_of(client), node);
    return generation_evaluate(&OWNER_OF(client, struct kc_cov, client)->generation, node,
                               evaluation);
}

static struct point *current_point(struct tree_client *client)
{
    return master_point(master_of(client));
}

/* T(P) for the set P of this column. */
static double total_over(const struct master *master, int column)
{
    double total = 0;
    for (int j = FIRST_SET; j < master->column_count; j++) {
        uint64_t outside = 0;
        for (int w = 0; w < master->graph->words; w++)
            outside |= master_set(master, column)[w] & ~master_set(master, j)[w];
        total += outside ? 0 : master->columns[j].value;
    }
    return total;
}

/* Among the largest, the one nearest to being rounded up. */
static int largest_fractional_set(const struct master *master)
{
    int best = -1;
    double highest = 0;
    for (int j = FIRST_SET; j < master->column_count; j++) {
        double value = master->columns[j].value;
        double merit =
            bitset_count(master_set(master, j), master->graph->words) + value - floor(value);
        if (is_fractional(value) && merit > highest + 1e-9) {
            highest = merit;
            best = j;
        }
    }
    return best;
}

static struct branching choose(struct tree_client *client)
{
    const struct master *master = master_of(client);
    int column = largest_fractional_set(master);
    struct branching branching = {0};
    for (int side = 0; side < 2; side++)
        branching.sides[side] = (struct decision){
            .subject = master->columns[column].id,
            .set = memory_copy(master_set(master, column), master->graph->words, sizeof(uint64_t)),
            .value = total_over(master, column),
            .up = side == 0,
        };
    return branching;
}

static void describe(struct tree_client *client, const struct decision *decision, struct text *text)
{
    text_add_char(text, 'T');
    master_describe_set(master_of(client), decision->set, text);
    text_add(text, " %s %.0f", decision->up ? ">=" : "<=", floor(decision->value) + decision->up);
}

static bool announce(struct tree_client *client, const struct node *node,
                     const struct branching *branching, const struct point *point)
{
    const struct master *master = master_of(client);
    const struct decision *decision = &branching->sides[0];
    char *variable = string_format("x[%d]", decision->subject);
    struct focus focus = {.node = node->id, .variable = variable};
    int *vertices = master_origins(master, decision->set, &focus.vertex_count);
    focus.vertices = vertices;

    struct text reason = {0};
    text_add_string(&reason, "The sets that hold all of ");
    master_describe_set(master, decision->set, &reason);
    text_add(&reason, " add up to T = %s", as_fraction(decision->value).text);
    bool alive =
        score_tell_branching(client->score, &focus, node->bound, point, text_string(&reason));
    text_free(&reason);
    free(vertices);
    free(variable);
    return alive;
}

static enum status relax(struct kc_cov *kc_cov)
{
    return generation_relax(&kc_cov->generation);
}

static enum status dive(struct kc_cov *kc_cov)
{
    return generation_dive(&kc_cov->generation);
}

static enum status branch_and_price(struct kc_cov *kc_cov)
{
    enum status status = kc_cov->client.score->search->tuned ? dive(kc_cov) : STATUS_FEASIBLE;
    return status == STATUS_FEASIBLE ? tree_search(&kc_cov->client) : status;
}

static enum status run(const struct search *search, enum status (*work)(struct kc_cov *),
                       struct error *error)
{
    struct kc_cov kc_cov = {.client = {.score = &kc_cov.generation.master.score,
                                       .plunges = true,
                                       .solve = solve_node,
                                       .point = current_point,
                                       .choose = choose,
                                       .describe = describe,
                                       .announce = announce}};
    struct kc_pricer *pricer = kc_pricer_create(search->instance.graph, &kc_cov.generation.master);
    enum status status = generation_open(&kc_cov.generation, search, &pricer->interface, error);
    if (status == STATUS_RUNNING)
        status = work(&kc_cov);
    generation_close(&kc_cov.generation);
    kc_pricer_free(pricer);
    return status;
}

enum status kc_cov_relax(const struct search *search, struct error *error)
{
    return run(search, relax, error);
}

enum status kc_cov_dive(const struct search *search, struct error *error)
{
    return run(search, dive, error);
}

enum status kc_cov_solve(const struct search *search, struct error *error)
{
    return run(search, branch_and_price, error);
}
