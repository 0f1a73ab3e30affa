/* A linear program in GLPK, with rows and columns numbered from 0. Only this folder includes
 * glpk.h. A thread has one LP at a time, and no other thread may touch it.
 *
 * When GLPK fails, or the monitor stops a solve, the LP breaks: every later change does nothing,
 * every value is 0, and lp_solve() returns STATUS_FAILED or STATUS_STOPPED. */
#pragma once

#include "run/search.h"

struct lp;

/* Fails if GLPK keeps one state for all threads, which would then corrupt it. */
bool lp_check_library(struct error *error);

/* Takes the search's monitor and memory limit. `error` receives any failure of the LP's life. */
struct lp *lp_create(const struct search *search, struct error *error);
void lp_free(struct lp *lp);

/* Fills an empty LP with the columns and these rows. With `integer`, the bounds of integer columns
 * are rounded inward. */
void lp_load(struct lp *lp, const struct model *model, const int *rows, int row_count,
             bool integer);

void lp_add_row(struct lp *lp, const struct term *terms, int count, double lower, double upper);

/* A nonnegative column, with a 1 in each of these rows. */
void lp_add_column(struct lp *lp, double cost, const int *rows, int count);

/* Those that stay keep their order. The basis survives if the rows are slack and the columns idle.
 */
void lp_delete_rows(struct lp *lp, const int *rows, int count);
void lp_delete_columns(struct lp *lp, const int *columns, int count);

void lp_set_bounds(struct lp *lp, int column, double lower, double upper);
void lp_set_row_bounds(struct lp *lp, int row, double lower, double upper);
void lp_set_cost(struct lp *lp, int column, double cost);

/* The dual simplex suits new rows and bounds, the primal one new columns and costs. */
enum simplex { SIMPLEX_DUAL, SIMPLEX_PRIMAL };

/* From now on each solve ends in rational arithmetic, and each value is the exact one, rounded. */
void lp_make_exact(struct lp *lp);

/* Starts from the last basis. STATUS_OPTIMAL, _INFEASIBLE, _UNBOUNDED, _STOPPED or _FAILED. */
enum status lp_solve(struct lp *lp, enum simplex method);

int lp_row_count(const struct lp *lp);

/* Writes the row's terms, for which there is room for every column, and returns how many. */
int lp_read_row(struct lp *lp, int row, struct term *terms, struct domain *sides);

double lp_objective(const struct lp *lp);
double lp_value(const struct lp *lp, int column);
double lp_reduced_cost(const struct lp *lp, int column);
double lp_dual(const struct lp *lp, int row);
struct domain lp_domain(const struct lp *lp, int column);
bool lp_column_is_fixed(const struct lp *lp, int column);

/* Whether the row is in the basis, and whether the column is out of it. */
bool lp_row_is_slack(const struct lp *lp, int row);
bool lp_column_is_idle(const struct lp *lp, int column);

/* What one pivot of the dual simplex adds to the objective when a fractional column is rounded
 * down and up (Driebeck 1966); INFINITY where that is infeasible. */
void lp_penalties(struct lp *lp, int column, double penalties[2]);

/* After the dual simplex found no solution: a multiplier for each row, which up to a common sign
 * combine the rows into a contradiction (Farkas). False if GLPK names none. */
bool lp_farkas(struct lp *lp, double *multipliers);
