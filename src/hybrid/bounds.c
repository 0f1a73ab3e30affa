#include "hybrid/bounds.h"

#include "base/memory.h"
#include "base/work.h"

#include <assert.h>

/* Two rows can raise each other's bounds by 1 for a long time. */
enum { PASSES_PER_PROPAGATION = 50, LEAST_PROPAGATION_WORK = 100000 };

struct row_state {
    double slack;  /* the row's bound, less the least value of its bounded terms */
    double reach;  /* of its first term: with so much slack it narrows nothing */
    int unbounded; /* terms with no least value */
    bool queued;
};

/* A term is least at its column's upper bound if its coefficient is negative. */
static int side_of(int column, bool upper)
{
    return 2 * column + upper;
}

static double *bound_of(const struct bounds *bounds, int column, bool upper)
{
    return upper ? &bounds->domains[column].upper : &bounds->domains[column].lower;
}

static void count_term(struct row_state *state, double coefficient, double bound, int sign)
{
    if (isinf(bound))
        state->unbounded += sign;
    else
        state->slack -= sign * coefficient * bound;
}

static void examine(struct bounds *bounds, int row)
{
    struct row_state *state = &bounds->states[row];
    bounds->conflict |= state->unbounded == 0 && state->slack < 0;
    if (state->queued || state->unbounded > 1 || state->slack >= state->reach)
        return;
    state->queued = true;
    bounds->queue[(bounds->queue_start + bounds->queue_size++) % bounds->pure->row_count] = row;
}

static int dequeue(struct bounds *bounds)
{
    int row = bounds->queue[bounds->queue_start];
    bounds->queue_start = (bounds->queue_start + 1) % bounds->pure->row_count;
    bounds->queue_size--;
    bounds->states[row].queued = false;
    return row;
}

static void move_bound(struct bounds *bounds, int column, bool upper, double value, bool examines)
{
    double *bound = bound_of(bounds, column, upper), before = *bound;
    *bound = value;
    int side = side_of(column, upper);
    for (int u = bounds->first_use[side]; u < bounds->first_use[side + 1]; u++) {
        struct row_use use = bounds->uses[u];
        count_term(&bounds->states[use.row], use.coefficient, before, -1);
        count_term(&bounds->states[use.row], use.coefficient, value, 1);
        if (examines)
            examine(bounds, use.row);
    }
    int work = 1 + bounds->first_use[side + 1] - bounds->first_use[side];
    bounds->work += work;
    work_add(6L * work);
}

static void record_and_move(struct bounds *bounds, int column, bool upper, double value)
{
    if (bounds->trail_size == bounds->trail_capacity)
        RESERVE(bounds->trail, bounds->trail_capacity, bounds->trail_size + 1);
    bounds->trail[bounds->trail_size++] = (struct trail_entry){
        .column = column, .upper = upper, .before = *bound_of(bounds, column, upper)};
    move_bound(bounds, column, upper, value + 0.0, true);
}

void bounds_narrow(struct bounds *bounds, int column, double lower, double upper)
{
    struct domain domain = bounds->domains[column];
    bounds->conflict |= lower > domain.upper || upper < domain.lower || lower > upper;
    if (bounds->conflict)
        return;
    lower = MIN_OF(lower, LARGEST_BOUND);
    upper = MAX_OF(upper, -LARGEST_BOUND);
    if (lower > domain.lower && lower >= -LARGEST_BOUND)
        record_and_move(bounds, column, false, lower);
    if (upper < domain.upper && upper <= LARGEST_BOUND)
        record_and_move(bounds, column, true, upper);
}

struct domain bounds_range(const struct bounds *bounds, struct affine affine)
{
    struct domain range = {.lower = affine.constant, .upper = affine.constant};
    for (int t = 0; t < affine.count; t++) {
        struct term term = affine.terms[t];
        range.lower += term.coefficient * *bound_of(bounds, term.column, term.coefficient < 0);
        range.upper += term.coefficient * *bound_of(bounds, term.column, term.coefficient > 0);
    }
    return range;
}

void bounds_narrow_affine(struct bounds *bounds, struct affine affine, double lower, double upper)
{
    struct domain range = bounds_range(bounds, affine);
    bounds->conflict |= range.lower > upper || range.upper < lower;
    for (int t = 0; t < affine.count; t++) {
        struct affine others = {
            .constant = affine.constant, .count = affine.count - 1, .terms = {affine.terms[1 - t]}};
        struct domain rest = bounds_range(bounds, others);
        double coefficient = affine.terms[t].coefficient;
        double a = (lower - rest.upper) / coefficient, b = (upper - rest.lower) / coefficient;
        bounds_narrow(bounds, affine.terms[t].column, ceil(fmin(a, b)), floor(fmax(a, b)));
    }
}

/* floor(a / b) for whole numbers, which the rounded quotient can miss. */
static double floor_quotient(double a, double b)
{
    return b == 1 ? a : (a - fmod(a, b)) / b - (fmod(a, b) < 0);
}

static void propagate_row(struct bounds *bounds, int row)
{
    const struct model *pure = bounds->pure;
    const struct row_state *state = &bounds->states[row];
    for (int t = 0; t < pure->rows[row].term_count && !bounds->conflict; t++) {
        struct term term = row_terms(pure, row)[t];
        bounds->work++;
        if (term_reach(term, pure->columns[term.column].domain) <= state->slack &&
            !state->unbounded)
            break;
        bool down = term.coefficient < 0;
        double from = *bound_of(bounds, term.column, down);
        if (state->unbounded != (isinf(from) != 0) ||
            (!state->unbounded && term_reach(term, bounds->domains[term.column]) <= state->slack))
            continue;
        double steps = bounds->domains[term.column].integer
                           ? floor_quotient(state->slack, fabs(term.coefficient))
                           : -floor_quotient(-state->slack, fabs(term.coefficient));
        from = isinf(from) ? 0 : from;
        bounds_narrow(bounds, term.column, down ? from - steps : -INFINITY,
                      down ? INFINITY : from + steps);
    }
}

bool bounds_propagate(struct bounds *bounds)
{
    long limit = bounds->work + LEAST_PROPAGATION_WORK +
                 (long)PASSES_PER_PROPAGATION * bounds->pure->term_count;
    while (bounds->queue_size > 0) {
        int row = dequeue(bounds);
        if (!bounds->conflict && bounds->work < limit)
            propagate_row(bounds, row);
    }
    return !bounds->conflict;
}

void bounds_undo(struct bounds *bounds, size_t mark)
{
    assert(mark <= bounds->trail_size);
    while (bounds->queue_size > 0)
        dequeue(bounds);
    while (bounds->trail_size > mark) {
        struct trail_entry change = bounds->trail[--bounds->trail_size];
        move_bound(bounds, change.column, change.upper, change.before, false);
    }
    bounds->conflict = false;
}

const struct row_use *bounds_uses(const struct bounds *bounds, int column, int *count)
{
    int first = bounds->first_use[side_of(column, false)];
    *count = bounds->first_use[side_of(column + 1, false)] - first;
    return bounds->uses + first;
}

double bounds_least_cost(const struct bounds *bounds)
{
    double cost = 0;
    for (int j = 0; j < bounds->pure->column_count; j++) {
        double each = bounds->pure->columns[j].cost;
        cost += each == 0 ? 0 : each * *bound_of(bounds, j, each < 0);
    }
    return cost;
}

static void list_uses(struct bounds *bounds)
{
    const struct model *pure = bounds->pure;
    int sides = 2 * pure->column_count, *first = bounds->first_use = NEW(int, sides + 2);
    bounds->uses = NEW(struct row_use, pure->term_count);
    for (int t = 0; t < pure->term_count; t++)
        first[side_of(pure->terms[t].column, pure->terms[t].coefficient < 0) + 2]++;
    for (int side = 0; side < sides; side++)
        first[side + 2] += first[side + 1];
    for (int r = 0; r < pure->row_count; r++) {
        for (int t = 0; t < pure->rows[r].term_count; t++) {
            struct term term = row_terms(pure, r)[t];
            bounds->uses[first[side_of(term.column, term.coefficient < 0) + 1]++] =
                (struct row_use){.row = r, .coefficient = term.coefficient};
        }
    }
}

static void start_row(struct bounds *bounds, int row)
{
    const struct model *pure = bounds->pure;
    struct row_state *state = &bounds->states[row];
    state->slack = fmin(pure->rows[row].upper, row == OBJECTIVE_ROW ? bounds->cutoff : INFINITY);
    for (int t = 0; t < pure->rows[row].term_count; t++) {
        struct term term = row_terms(pure, row)[t];
        count_term(state, term.coefficient, *bound_of(bounds, term.column, term.coefficient < 0),
                   1);
        state->reach = fmax(state->reach, term_reach(term, bounds->domains[term.column]));
    }
    examine(bounds, row);
}

struct bounds bounds_create(const struct model *pure, double cutoff)
{
    struct bounds bounds = {.pure = model_retain(pure),
                            .cutoff = cutoff,
                            .domains = NEW(struct domain, pure->column_count),
                            .states = NEW(struct row_state, pure->row_count),
                            .queue = NEW(int, pure->row_count)};
    for (int j = 0; j < pure->column_count; j++) {
        struct domain domain = pure->columns[j].domain;
        bounds.conflict |= domain.lower > domain.upper;
        bounds.domains[j] = (struct domain){
            .lower = domain.lower < -LARGEST_BOUND ? -INFINITY : floor(domain.lower),
            .upper = domain.upper > LARGEST_BOUND ? INFINITY : ceil(domain.upper),
            .integer = domain.integer};
    }
    list_uses(&bounds);
    work_add(30L * pure->term_count);
    for (int r = 0; r < pure->row_count; r++)
        start_row(&bounds, r);
    bounds_propagate(&bounds);
    return bounds;
}

void bounds_free(struct bounds *bounds)
{
    model_release(bounds->pure);
    free(bounds->domains);
    free(bounds->trail);
    free(bounds->states);
    free(bounds->uses);
    free(bounds->first_use);
    free(bounds->queue);
    *bounds = (struct bounds){0};
}
