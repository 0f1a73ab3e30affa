/* A model as a program in whole numbers, on which all reasoning is exact. It is a model with the
 * same columns, and an objective of integer ones. Each row is "at most", and its terms descend by
 * reach. Row 0 is the objective, whose bound is the cutoff, or INFINITY. */
#pragma once

#include "model/model.h"

enum { OBJECTIVE_ROW = 0 };

/* Propagation ignores bounds beyond this, so that no sum leaves the integers of a double. */
#define LARGEST_BOUND 1e6

/* By what a model's numbers are multiplied in its pure program. */
struct scales {
    double cost;     /* which also lacks the constant */
    double *columns; /* 1, but for a continuous column that is whole only in smaller units */
};

/* It has an optimal solution of the model, if there is one. Rows that do not fit in whole numbers
 * are left out, and `objection` then names one in a clause. NULL if the objective or a column does
 * not fit, again with the objection. The caller frees the columns' scales either way. */
struct model *pure_create(const struct model *model, struct scales *scales, struct text *objection);

/* The same columns with these domains, or their own for NULL; and no rows yet. */
struct model *pure_begin(const struct model *model, const struct domain *domains);

/* Ends a row, in place of row_at_most(). */
void pure_end_row(struct model *pure, double upper);

/* By how much the term can change. */
static inline double term_reach(struct term term, struct domain domain)
{
    return fabs(term.coefficient) * (domain.upper - domain.lower);
}

static inline bool domain_is_binary(struct domain domain)
{
    return domain.integer && domain.lower == 0 && domain.upper == 1;
}

/* Whether all columns of the row are integers in 0..1, and have this coefficient. */
bool pure_row_is_sum(const struct model *pure, int row, double coefficient);

/* For each column, a row that was "exactly one of these" in the model, or -1. The caller frees it.
 */
int *pure_choices(const struct model *pure);
