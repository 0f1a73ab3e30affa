#include "hybrid/costs.h"

#include "base/memory.h"

#define LARGEST_COST 1e6 /* keeps the new sums exact */

static struct model *copy_of(const struct model *pure)
{
    struct model *copy = pure_begin(pure, NULL);
    for (int r = 0; r < pure->row_count; r++) {
        row_begin(copy, pure->rows[r].index);
        for (int t = 0; t < pure->rows[r].term_count; t++)
            row_add(copy, row_terms(pure, r)[t].coefficient, row_terms(pure, r)[t].column);
        row_at_most(copy, pure->rows[r].upper);
    }
    return copy;
}

/* The one row that keeps the column from its cheap side, as in k >= w[1] + w[2]; or -1. */
static int defining_row(const struct bounds *bounds, int column)
{
    const struct model *pure = bounds->pure;
    double cost = pure->columns[column].cost;
    int count, row = -1;
    const struct row_use *uses = bounds_uses(bounds, column, &count);
    for (int i = 0; i < count; i++) {
        if (uses[i].coefficient * cost > 0)
            continue;
        if (row >= 0 || fabs(uses[i].coefficient) != 1)
            return -1;
        row = uses[i].row;
    }
    for (int t = 0; row >= 0 && t < pure->rows[row].term_count; t++)
        if (fabs(cost * row_terms(pure, row)[t].coefficient) > LARGEST_COST)
            return -1;
    return row;
}

static void substitute_totals(const struct bounds *bounds, struct model *restated, double *constant)
{
    const struct model *pure = bounds->pure;
    for (int j = 0; j < pure->column_count; j++) {
        double multiplier = fabs(pure->columns[j].cost);
        int row = multiplier == 0 || domain_is_binary(pure->columns[j].domain)
                      ? -1
                      : defining_row(bounds, j);
        if (row < 0)
            continue;
        for (int t = 0; t < pure->rows[row].term_count; t++) {
            struct term term = row_terms(pure, row)[t];
            restated->columns[term.column].cost += multiplier * term.coefficient;
        }
        *constant -= multiplier * pure->rows[row].upper;
    }
}

static bool exclude_each_other(struct bounds *bounds, const int *columns, int count)
{
    bool exclude = true;
    for (int i = 0; i < count && exclude; i++) {
        size_t mark = bounds->trail_size;
        exclude = domain_is_binary(bounds->pure->columns[columns[i]].domain);
        bounds_narrow(bounds, columns[i], 1, 1);
        for (int other = bounds_propagate(bounds) ? i + 1 : count; other < count; other++)
            exclude &= bounds->domains[columns[other]].upper == 0;
        bounds_undo(bounds, mark);
    }
    return exclude;
}

/* n - sum x[u,v] counts the vertices without a partner, or without a color. This gives v the column
 * for that: alone[v] + sum_u x[u,v] = 1. */
static void add_alone(const int *columns, int count, struct model *restated, double *constant)
{
    double saving = -restated->columns[columns[0]].cost;
    int alone = model_add_column(restated, 0, AT(restated->column_count), BINARY, saving);
    for (int sign = 1; sign >= -1; sign -= 2) {
        row_begin(restated, AT(-1, alone));
        row_add(restated, sign, alone);
        for (int i = 0; i < count; i++)
            row_add(restated, sign, columns[i]);
        pure_end_row(restated, sign);
    }
    for (int i = 0; i < count; i++)
        restated->columns[columns[i]].cost += saving;
    *constant -= saving;
}

struct model *costs_restate(const struct classes *classes, struct bounds *bounds, double *constant)
{
    struct model *restated = copy_of(bounds->pure);
    *constant = 0;
    substitute_totals(bounds, restated, constant);
    int *columns = NEW(int, classes->count);
    for (int v = 0; v < classes->model->instance.graph->n; v++) {
        int count = 0;
        for (int u = 0; u < classes->count; u++) {
            columns[count] = classes->by_vertex && u == v ? -1 : classes_column(classes, v, u);
            count += columns[count] >= 0 && restated->columns[columns[count]].cost < 0 &&
                     bounds->domains[columns[count]].upper > 0;
        }
        if (count > 0 && exclude_each_other(bounds, columns, count))
            add_alone(columns, count, restated, constant);
    }
    free(columns);
    return restated;
}
