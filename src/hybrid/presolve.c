#include "hybrid/presolve.h"

#include "base/memory.h"
#include "base/work.h"

#include <assert.h>

enum { MOST_PRESOLVE_WORK = 100000000, PROBES_PER_COLUMN = 64 };

/* Excludes the dearest values of each column while they lead to a conflict. With w[1] >= w[2] >=
 * ... and a cutoff of k, this is what sets w[k+1] to 0. */
static void probe_costs(struct bounds *bounds, struct pulse *pulse)
{
    for (int j = 0; j < bounds->pure->column_count; j++) {
        double cost = bounds->pure->columns[j].cost;
        for (int probe = 0; cost != 0 && probe < PROBES_PER_COLUMN; probe++) {
            double dearest = cost > 0 ? bounds->domains[j].upper : bounds->domains[j].lower;
            if (bounds->conflict || bounds->work > MOST_PRESOLVE_WORK || !pulse_alive(pulse))
                return;
            if (isinf(dearest) || bounds_fixed(bounds, j))
                break;
            size_t mark = bounds->trail_size;
            bounds_narrow(bounds, j, dearest, dearest);
            bool possible = bounds_propagate(bounds);
            bounds_undo(bounds, mark);
            if (possible)
                break;
            bounds_narrow(bounds, j, cost > 0 ? -INFINITY : dearest + 1,
                          cost > 0 ? dearest - 1 : INFINITY);
            bounds_propagate(bounds);
        }
    }
}

struct redundancy {
    const struct bounds *bounds;
    int *choice;     /* see pure_choices() */
    double *largest; /* of each choice, in the row at hand; 0 between rows */
};

static struct redundancy redundancy_create(const struct bounds *bounds)
{
    return (struct redundancy){.bounds = bounds,
                               .choice = pure_choices(bounds->pure),
                               .largest = NEW(double, bounds->pure->row_count)};
}

static void redundancy_free(struct redundancy *redundancy)
{
    free(redundancy->choice);
    free(redundancy->largest);
}

static double upper_of(const struct bounds *bounds, int row)
{
    return fmin(bounds->pure->rows[row].upper, row == OBJECTIVE_ROW ? bounds->cutoff : INFINITY);
}

/* Of the columns of one choice only the largest counts, so 1 x[v,1] + 2 x[v,2] + 3 x[v,3] <= 3 is
 * redundant. */
static bool is_redundant(struct redundancy *redundancy, int row)
{
    const struct model *pure = redundancy->bounds->pure;
    double most = 0;
    for (int t = 0; t < pure->rows[row].term_count; t++) {
        struct term term = row_terms(pure, row)[t];
        struct domain domain = redundancy->bounds->domains[term.column];
        double value = term.coefficient * (term.coefficient > 0 ? domain.upper : domain.lower);
        int choice = redundancy->choice[term.column];
        if (choice < 0 || choice == row || value <= 0) {
            most += value;
        } else if (value > redundancy->largest[choice]) {
            most += value - redundancy->largest[choice];
            redundancy->largest[choice] = value;
        }
    }
    for (int t = 0; t < pure->rows[row].term_count; t++)
        redundancy->largest[MAX_OF(redundancy->choice[row_terms(pure, row)[t].column], 0)] = 0;
    return most <= upper_of(redundancy->bounds, row);
}

/* Dual fixing: a column that no row holds back goes to its bound. All go at once, so that no
 * symmetry is lost. Returns whether any did. */
static bool fix_unlocked(struct bounds *bounds, struct redundancy *redundancy,
                         enum presolve_goal goal)
{
    const struct model *pure = bounds->pure;
    enum { LOCKED_DOWN = 1, LOCKED_UP = 2 };
    unsigned char *locks = NEW(unsigned char, pure->column_count);
    for (int r = 0; r < pure->row_count; r++) {
        bool counts =
            (r == OBJECTIVE_ROW && goal == KEEP_AN_OPTIMUM) || !is_redundant(redundancy, r);
        for (int t = 0; counts && t < pure->rows[r].term_count; t++) {
            struct term term = row_terms(pure, r)[t];
            locks[term.column] |= term.coefficient > 0 ? LOCKED_UP : LOCKED_DOWN;
        }
    }
    bounds->work += pure->term_count;
    work_add(10L * pure->term_count);
    size_t before = bounds->trail_size;
    for (int j = 0; j < pure->column_count; j++) {
        struct domain domain = bounds->domains[j];
        if (!domain.integer)
            continue;
        bool may_fall = !(locks[j] & LOCKED_DOWN) && isfinite(domain.lower);
        bool may_rise = !(locks[j] & LOCKED_UP) && isfinite(domain.upper);
        if (may_rise && (!may_fall || pure->columns[j].cost < 0))
            bounds_narrow(bounds, j, domain.upper, domain.upper);
        else if (may_fall)
            bounds_narrow(bounds, j, domain.lower, domain.lower);
    }
    free(locks);
    return bounds_propagate(bounds) && bounds->trail_size > before;
}

struct model *presolve_residual(const struct bounds *bounds)
{
    assert(!bounds->conflict);
    const struct model *pure = bounds->pure;
    struct model *residual = pure_begin(pure, bounds->domains);
    struct redundancy redundancy = redundancy_create(bounds);
    for (int r = 0; r < pure->row_count; r++) {
        bool redundant = is_redundant(&redundancy, r);
        if (redundant && r != OBJECTIVE_ROW)
            continue;
        double upper = redundant ? INFINITY : upper_of(bounds, r);
        row_begin(residual, pure->rows[r].index);
        for (int t = 0; t < pure->rows[r].term_count; t++) {
            struct term term = row_terms(pure, r)[t];
            if (bounds_fixed(bounds, term.column))
                upper -= term.coefficient * bounds->domains[term.column].lower;
            else
                row_add(residual, term.coefficient, term.column);
        }
        pure_end_row(residual, upper);
    }
    redundancy_free(&redundancy);
    return residual;
}

struct model *presolve(const struct model *pure, double cutoff, enum presolve_goal goal,
                       struct pulse *pulse)
{
    struct bounds bounds = bounds_create(pure, cutoff);
    probe_costs(&bounds, pulse);
    struct redundancy redundancy = redundancy_create(&bounds);
    bool changed = !bounds.conflict;
    while (changed && bounds.work < 2L * MOST_PRESOLVE_WORK && pulse_alive(pulse))
        changed = fix_unlocked(&bounds, &redundancy, goal);
    redundancy_free(&redundancy);
    struct model *residual = bounds.conflict ? NULL : presolve_residual(&bounds);
    bounds_free(&bounds);
    return residual;
}
