#include "hybrid/cliques.h"

#include "base/memory.h"
#include "base/work.h"
#include "graph/builder.h"

enum { MOST_PROBING_WORK = 50000000, MOST_CONFLICTS = 4000000, NO_CAP = -1 };

/* The row x + y <= 1, or x + y <= cap. */
struct pair_row {
    int x, y, cap;
};

struct clique_cover {
    struct model *pure;
    struct graph *conflicts;
    int *cap;     /* of each column: a binary with a cost that it implies, or NO_CAP */
    int *covered; /* of each conflict: 0, or its clique's cap plus 2 */
    bool *capped; /* each column that is in a clique under its cap */
    int *clique, *candidates;
};

static bool read_pair(const struct model *pure, int row, struct pair_row *pair)
{
    int ones[3], count = 0, terms = pure->rows[row].term_count;
    pair->cap = NO_CAP;
    for (int t = 0; t < terms && terms <= 3; t++) {
        struct term term = row_terms(pure, row)[t];
        if (!domain_is_binary(pure->columns[term.column].domain) || fabs(term.coefficient) != 1)
            return false;
        if (term.coefficient > 0)
            ones[count++] = term.column;
        else
            pair->cap = term.column;
    }
    if (count == 0 || count > 2 || terms - count > 1 || pure->rows[row].upper != (terms == count))
        return false;
    pair->x = ones[0];
    pair->y = ones[count - 1];
    return true;
}

/* The first implication is the nearest, as w[i] is of x[v,i] before w[i-1] is. */
static void probe(struct clique_cover *cover, struct bounds *bounds, int column,
                  struct graph_builder *builder, long *conflicts)
{
    size_t mark = bounds->trail_size;
    bounds_narrow(bounds, column, 1, 1);
    bounds_propagate(bounds);
    for (size_t i = mark; i < bounds->trail_size; i++) {
        struct trail_entry change = bounds->trail[i];
        const struct column *other = &cover->pure->columns[change.column];
        if (change.column == column || !domain_is_binary(other->domain))
            continue;
        if (change.upper) {
            builder_add_edge(builder, column, change.column);
            ++*conflicts;
        } else if (other->cost > 0 && cover->cap[column] == NO_CAP) {
            cover->cap[column] = change.column;
        }
    }
    bounds_undo(bounds, mark);
}

static void find_conflicts(struct clique_cover *cover, struct pulse *pulse)
{
    struct bounds bounds = bounds_create(cover->pure, INFINITY);
    struct graph_builder builder = {0};
    long conflicts = 0;
    for (int j = 0; j < cover->pure->column_count; j++) {
        cover->cap[j] = NO_CAP;
        if (!bounds.conflict && domain_is_binary(bounds.domains[j]) &&
            bounds.work < MOST_PROBING_WORK && conflicts < MOST_CONFLICTS && pulse_alive(pulse))
            probe(cover, &bounds, j, &builder, &conflicts);
    }
    bounds_free(&bounds);
    cover->conflicts = builder_finish(&builder, "conflicts", cover->pure->column_count, NULL);
    cover->covered = NEW(int, cover->conflicts->m);
}

/* Grows it by the candidate with most conflicts that no clique covers yet. Returns its size. */
static int grow(struct clique_cover *cover, struct pair_row pair, int cap)
{
    const struct graph *conflicts = cover->conflicts;
    int size = 0, count = 0, *gain = cover->candidates + conflicts->n;
    cover->clique[size++] = pair.x;
    FOR_EACH_NEIGHBOR (other, conflicts, pair.x) {
        gain[count] = !cover->covered[graph_edge_id(conflicts, pair.x, other)];
        cover->candidates[count] = other;
        count += cap == NO_CAP || cover->cap[other] == cap;
    }
    for (int next = pair.y; next >= 0;) {
        int kept = 0, best = -1;
        cover->clique[size++] = next;
        work_add(20L * count);
        for (int i = 0; i < count; i++) {
            int other = cover->candidates[i];
            int edge = other == next ? -1 : graph_edge_id(conflicts, next, other);
            if (edge < 0)
                continue;
            cover->candidates[kept] = other;
            gain[kept] = gain[i] + !cover->covered[edge];
            best = best < 0 || gain[kept] > gain[best] ? kept : best;
            kept++;
        }
        count = kept;
        next = best < 0 ? -1 : cover->candidates[best];
    }
    return size;
}

static bool is_implied(const struct clique_cover *cover, struct pair_row pair)
{
    if (pair.x == pair.y)
        return pair.cap != NO_CAP && cover->cap[pair.x] == pair.cap && cover->capped[pair.x];
    int edge = graph_edge_id(cover->conflicts, pair.x, pair.y);
    return edge >= 0 && cover->covered[edge] &&
           (pair.cap == NO_CAP || cover->covered[edge] == pair.cap + 2);
}

static bool add_clique(struct clique_cover *cover, struct pair_row pair)
{
    int edge = pair.x == pair.y ? -1 : graph_edge_id(cover->conflicts, pair.x, pair.y);
    if (edge < 0 || cover->covered[edge])
        return false;
    int cap = cover->cap[pair.x] == cover->cap[pair.y] ? cover->cap[pair.x] : NO_CAP;
    int size = grow(cover, pair, cap);
    if (size == 2 && cap == pair.cap)
        return false;
    row_begin(cover->pure, AT(-1, -cover->pure->row_count));
    for (int i = 0; i < size; i++) {
        row_add(cover->pure, 1, cover->clique[i]);
        cover->capped[cover->clique[i]] |= cap != NO_CAP;
        for (int k = 0; k < i; k++)
            cover->covered[graph_edge_id(cover->conflicts, cover->clique[i], cover->clique[k])] =
                cap + 2;
    }
    if (cap != NO_CAP)
        row_add(cover->pure, -1, cap);
    pure_end_row(cover->pure, cap == NO_CAP);
    return true;
}

int cliques_strengthen(struct model *pure, struct pulse *pulse)
{
    int columns = pure->column_count, rows = pure->row_count, added = 0;
    struct clique_cover cover = {.pure = pure,
                                 .cap = NEW(int, columns),
                                 .capped = NEW(bool, columns),
                                 .clique = NEW(int, columns),
                                 .candidates = NEW(int, 2 * (size_t)columns)};
    find_conflicts(&cover, pulse);
    struct pair_row pair;
    for (int r = OBJECTIVE_ROW + 1; r < rows; r++)
        if (read_pair(pure, r, &pair) && pulse_alive(pulse))
            added += add_clique(&cover, pair);
    bool *drop = NEW(bool, pure->row_count);
    for (int r = OBJECTIVE_ROW + 1; r < rows; r++)
        drop[r] = read_pair(pure, r, &pair) && is_implied(&cover, pair);
    model_drop_rows(pure, drop);
    free(drop);
    graph_release(cover.conflicts);
    free(cover.cap);
    free(cover.covered);
    free(cover.capped);
    free(cover.clique);
    free(cover.candidates);
    return added;
}
