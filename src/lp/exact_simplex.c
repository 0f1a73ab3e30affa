/* Each row has a variable for its left side, and all variables may have bounds. The tableau writes
 * the basic variables in terms of the others. Both phases follow Bland's rule, so neither cycles.
 */
#include "lp/exact_simplex.h"

#include "base/memory.h"
#include "base/work.h"

enum { MOST_ENTRIES = 2000000, ENTRIES_PER_PULSE = 20000 };
enum { BELOW, ABOVE };

struct exact_lp {
    int rows, columns;
    mpq_ptr tableau;       /* row by row; one more row is the objective */
    int *basic, *nonbasic; /* the variable of each row and column; the program's own come first */
    mpq_ptr values, bounds[2];
    bool *bounded[2], contradictory;
    mpq_t step, product;
    struct pulse *pulse;
    long work;
};

static mpq_ptr entry(const struct exact_lp *lp, int row, int column)
{
    return lp->tableau + (size_t)row * lp->columns + column;
}

static void restrict_variable(struct exact_lp *lp, int variable, int side, mpq_srcptr bound)
{
    int order = mpq_cmp(bound, lp->bounds[side] + variable);
    if (!lp->bounded[side][variable] || (side == ABOVE ? order < 0 : order > 0))
        mpq_set(lp->bounds[side] + variable, bound);
    lp->bounded[side][variable] = true;
    lp->contradictory |= lp->bounded[!side][variable] &&
                         mpq_cmp(lp->bounds[BELOW] + variable, lp->bounds[ABOVE] + variable) > 0;
}

/* Sets a nonbasic variable on by lp->step. */
static void move(struct exact_lp *lp, int column)
{
    mpq_add(lp->values + lp->nonbasic[column], lp->values + lp->nonbasic[column], lp->step);
    for (int row = 0; row < lp->rows; row++) {
        mpq_mul(lp->product, entry(lp, row, column), lp->step);
        mpq_add(lp->values + lp->basic[row], lp->values + lp->basic[row], lp->product);
    }
}

/* `next` counts the rows of the tableau. */
static void load_row(struct exact_lp *lp, const struct inequality *row, int *next)
{
    if (row->count == 0) {
        lp->contradictory |= row->equation ? mpq_sgn(row->bound) != 0 : mpq_sgn(row->bound) < 0;
        return;
    }
    int variable = lp->columns + *next, side = ABOVE;
    mpq_set(lp->step, row->bound);
    if (row->count == 1) {
        variable = row->terms->column;
        side = mpq_sgn(row->terms->coefficient) > 0 ? ABOVE : BELOW;
        mpq_div(lp->step, lp->step, row->terms->coefficient);
    } else {
        for (int t = 0; t < row->count; t++)
            mpq_set(entry(lp, *next, row->terms[t].column), row->terms[t].coefficient);
        lp->basic[(*next)++] = variable;
    }
    restrict_variable(lp, variable, side, lp->step);
    if (row->equation)
        restrict_variable(lp, variable, !side, lp->step);
}

struct exact_lp *exact_lp_create(int columns, const struct inequalities *rows, struct pulse *pulse)
{
    int count = 0;
    for (int r = 0; r < rows->count; r++)
        count += rows->list[r]->count > 1;
    if ((count + 1.0) * columns > MOST_ENTRIES)
        return NULL;
    struct exact_lp *lp = NEW(struct exact_lp, 1);
    *lp = (struct exact_lp){
        .rows = count,
        .columns = columns,
        .tableau = rationals_new((count + 1) * columns),
        .basic = NEW(int, count),
        .nonbasic = NEW(int, columns),
        .values = rationals_new(count + columns),
        .bounds = {rationals_new(count + columns), rationals_new(count + columns)},
        .bounded = {NEW(bool, count + columns), NEW(bool, count + columns)},
        .pulse = pulse,
    };
    mpq_inits(lp->step, lp->product, NULL);
    for (int r = 0, next = 0; r < rows->count; r++)
        load_row(lp, rows->list[r], &next);
    for (int j = 0; j < columns; j++) {
        lp->nonbasic[j] = j;
        mpq_set(lp->step, lp->bounds[lp->bounded[BELOW][j] ? BELOW : ABOVE] + j);
        if (mpq_sgn(lp->step) != 0)
            move(lp, j);
    }
    return lp;
}

void exact_lp_free(struct exact_lp *lp)
{
    if (!lp)
        return;
    rationals_free(lp->tableau, (lp->rows + 1) * lp->columns);
    rationals_free(lp->values, lp->rows + lp->columns);
    for (int side = BELOW; side <= ABOVE; side++) {
        rationals_free(lp->bounds[side], lp->rows + lp->columns);
        free(lp->bounded[side]);
    }
    mpq_clears(lp->step, lp->product, NULL);
    free(lp->basic);
    free(lp->nonbasic);
    free(lp);
}

static void add_multiple(struct exact_lp *lp, int row, mpq_srcptr factor, int other)
{
    for (int j = 0; j < lp->columns; j++) {
        if (mpq_sgn(entry(lp, other, j)) != 0) {
            mpq_mul(lp->product, factor, entry(lp, other, j));
            mpq_add(entry(lp, row, j), entry(lp, row, j), lp->product);
        }
    }
    lp->work += lp->columns;
}

static void pivot(struct exact_lp *lp, int row, int column)
{
    mpq_neg(lp->step, entry(lp, row, column));
    mpq_set_si(entry(lp, row, column), -1, 1);
    for (int j = 0; j < lp->columns; j++)
        if (mpq_sgn(entry(lp, row, j)) != 0)
            mpq_div(entry(lp, row, j), entry(lp, row, j), lp->step);
    for (int other = 0; other <= lp->rows; other++) {
        if (other == row || mpq_sgn(entry(lp, other, column)) == 0)
            continue;
        mpq_swap(lp->step, entry(lp, other, column));
        mpq_set_ui(entry(lp, other, column), 0, 1);
        add_multiple(lp, other, lp->step, row);
    }
    int leaving = lp->basic[row];
    lp->basic[row] = lp->nonbasic[column];
    lp->nonbasic[column] = leaving;
}

/* Positive beyond the bound, 0 at it, and negative within it or if there is none. */
static int overshoot(const struct exact_lp *lp, int variable, int side)
{
    if (!lp->bounded[side][variable])
        return -1;
    mpq_srcptr value = lp->values + variable, bound = lp->bounds[side] + variable;
    return side == ABOVE ? mpq_cmp(value, bound) : mpq_cmp(bound, value);
}

/* The column of the least variable that can move the row towards that side, or -1. */
static int choose_entering(const struct exact_lp *lp, int row, int side)
{
    int best = -1;
    for (int j = 0; j < lp->columns; j++) {
        int sign = mpq_sgn(entry(lp, row, j));
        if (sign != 0 && (best < 0 || lp->nonbasic[j] < lp->nonbasic[best]) &&
            overshoot(lp, lp->nonbasic[j], sign > 0 ? side : !side) < 0)
            best = j;
    }
    return best;
}

/* The step of the column that takes the row's variable to its bound. */
static void step_to_bound(const struct exact_lp *lp, int row, int column, int side, mpq_ptr step)
{
    mpq_sub(step, lp->bounds[side] + lp->basic[row], lp->values + lp->basic[row]);
    mpq_div(step, step, entry(lp, row, column));
}

static enum status become_feasible(struct exact_lp *lp)
{
    while (pulse_after(lp->pulse, &lp->work, ENTRIES_PER_PULSE)) {
        int row = -1;
        for (int r = 0; r < lp->rows; r++)
            if ((row < 0 || lp->basic[r] < lp->basic[row]) &&
                (overshoot(lp, lp->basic[r], BELOW) > 0 || overshoot(lp, lp->basic[r], ABOVE) > 0))
                row = r;
        if (row < 0)
            return STATUS_OPTIMAL;
        int side = overshoot(lp, lp->basic[row], ABOVE) > 0 ? ABOVE : BELOW;
        int column = choose_entering(lp, row, !side);
        if (column < 0)
            return STATUS_INFEASIBLE;
        step_to_bound(lp, row, column, side, lp->step);
        move(lp, column);
        pivot(lp, row, column);
    }
    return STATUS_STOPPED;
}

static void load_objective(struct exact_lp *lp, const struct inequality *objective)
{
    for (int j = 0; j < lp->columns; j++) {
        mpq_srcptr cost = inequality_coefficient(objective, lp->nonbasic[j]);
        mpq_set_ui(entry(lp, lp->rows, j), 0, 1);
        if (cost)
            mpq_set(entry(lp, lp->rows, j), cost);
    }
    for (int row = 0; row < lp->rows; row++) {
        mpq_srcptr cost = inequality_coefficient(objective, lp->basic[row]);
        if (cost)
            add_multiple(lp, lp->rows, cost, row);
    }
}

/* The ratio test. Sets lp->step and the row that leaves, which is -1 if the column just goes to its
 * other bound. False if nothing stops it. */
static bool choose_leaving(struct exact_lp *lp, int column, int side, int *leaving)
{
    int variable = lp->nonbasic[column];
    bool limited = lp->bounded[side][variable];
    mpq_sub(lp->step, lp->bounds[side] + variable, lp->values + variable);
    *leaving = -1;
    for (int row = 0; row < lp->rows; row++) {
        int sign = mpq_sgn(entry(lp, row, column)), towards = sign > 0 ? side : !side;
        if (sign == 0 || !lp->bounded[towards][lp->basic[row]])
            continue;
        step_to_bound(lp, row, column, towards, lp->product);
        int order = side == ABOVE ? mpq_cmp(lp->product, lp->step) : mpq_cmp(lp->step, lp->product);
        if (!limited || order < 0 ||
            (order == 0 && *leaving >= 0 && lp->basic[row] < lp->basic[*leaving])) {
            mpq_set(lp->step, lp->product);
            *leaving = row;
            limited = true;
        }
    }
    return limited;
}

static void follow_ray(struct exact_lp *lp, const struct inequality *objective, int column)
{
    inequality_excess(objective, lp->values, lp->step);
    if (mpq_sgn(lp->step) > 0)
        return;
    mpq_set_ui(lp->product, 1, 1);
    mpq_sub(lp->step, lp->product, lp->step);
    mpq_div(lp->step, lp->step, entry(lp, lp->rows, column));
    move(lp, column);
}

static enum status become_optimal(struct exact_lp *lp, const struct inequality *objective)
{
    load_objective(lp, objective);
    while (pulse_after(lp->pulse, &lp->work, ENTRIES_PER_PULSE)) {
        int column = choose_entering(lp, lp->rows, ABOVE), row;
        if (column < 0)
            return STATUS_OPTIMAL;
        int side = mpq_sgn(entry(lp, lp->rows, column)) > 0 ? ABOVE : BELOW;
        if (!choose_leaving(lp, column, side, &row)) {
            follow_ray(lp, objective, column);
            return STATUS_UNBOUNDED;
        }
        move(lp, column);
        if (row >= 0)
            pivot(lp, row, column);
    }
    return STATUS_STOPPED;
}

enum status exact_lp_maximize(struct exact_lp *lp, const struct inequality *objective,
                              mpq_ptr point)
{
    enum status status = lp->contradictory ? STATUS_INFEASIBLE : become_feasible(lp);
    if (status == STATUS_OPTIMAL && objective)
        status = become_optimal(lp, objective);
    for (int j = 0; j < lp->columns; j++)
        mpq_set(point + j, lp->values + j);
    return status;
}
