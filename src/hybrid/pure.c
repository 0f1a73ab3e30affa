#include "hybrid/pure.h"

#include "base/forest.h"
#include "base/work.h"
#include "model/decoding.h"
#include "model/names.h"

#include <string.h>

#define LARGEST_SUM 0x1p52
#define LARGEST_SCALE 1e6
#define FINEST_GRID 1000
#define SLACK 1e-7 /* by which a bound may miss a whole number, as in GLPK */

/* Continuous columns may count as integer if rounding them all one way keeps every solution, at no
 * more cost. Rounding down keeps a row of whole numbers if at most one of them is negative there,
 * with coefficient -1. If both ways keep the rows, these are totally unimodular, and any cost will
 * do. Columns that share rows are judged together. */
enum { ROW_FAILS_DOWN = 1, ROW_FAILS_UP = 2, COST_FAILS_DOWN = 4, COST_FAILS_UP = 8 };

struct conversion {
    const struct model *model;
    struct model *pure;
    struct scales *scales;
    struct text *objection;
    int *forest;             /* continuous columns that share a row are in one tree */
    unsigned char *failures; /* of each column */
    struct term *terms;      /* room for a row */
};

static bool is_whole(double value)
{
    return fabs(value - rint(value)) <= fmin(1e-13 * fabs(value), 1e-9);
}

/* The least multiple of the scale that makes the value whole, or 0: by continued fractions. */
static double scale_for(double scale, double value)
{
    double factor = 1, before = 0, rest = fabs(value * scale);
    while (scale > 0 && scale * factor <= LARGEST_SCALE) {
        if (is_whole(value * scale * factor))
            return scale * factor;
        rest = 1 / (rest - floor(rest));
        double next = floor(rest) * factor + before;
        before = factor;
        factor = next;
    }
    return 0;
}

static double common_divisor(double a, double b)
{
    while (b != 0 && a != 1) {
        double rest = fmod(a, b);
        a = b;
        b = rest;
    }
    return a;
}

/* The factor that makes the coefficients and `also` whole, without a common divisor; or 0. */
static double whole_scale(const struct term *terms, int count, double also)
{
    double scale = scale_for(1, also);
    for (int t = 0; t < count; t++)
        scale = scale_for(scale, terms[t].coefficient);
    double divisor = fabs(rint(also * scale));
    for (int t = 0; t < count && scale > 0; t++)
        divisor = common_divisor(divisor, fabs(rint(terms[t].coefficient * scale)));
    return divisor > 0 ? scale / divisor : scale;
}

struct model *pure_begin(const struct model *model, const struct domain *domains)
{
    struct model *pure = model_create(&unread_formulation, &model->instance);
    int variable = model_declare(pure, "x", "j");
    for (int j = 0; j < model->column_count; j++) {
        struct domain domain = model->columns[j].domain;
        if (domains) {
            domain.lower = fmax(domain.lower, domains[j].lower);
            domain.upper = fmin(domain.upper, domains[j].upper);
        }
        model_add_column(pure, variable, AT(j), domain, model->columns[j].cost);
    }
    model_begin_family(pure, "row", "r");
    return pure;
}

struct ranked_term {
    double reach;
    struct term term;
};

static int farthest_first(const void *a, const void *b)
{
    const struct ranked_term *x = a, *y = b;
    return x->reach != y->reach ? (x->reach < y->reach ? 1 : -1) : x->term.column - y->term.column;
}

static double own_reach(const struct model *pure, struct term term)
{
    return term_reach(term, pure->columns[term.column].domain);
}

void pure_end_row(struct model *pure, double upper)
{
    row_at_most(pure, upper);
    struct row row = pure->rows[pure->row_count - 1];
    work_add(50 + 30L * row.term_count);
    int sorted = 1;
    while (sorted < row.term_count && own_reach(pure, pure->terms[row.first_term + sorted - 1]) >=
                                          own_reach(pure, pure->terms[row.first_term + sorted]))
        sorted++;
    if (sorted >= row.term_count)
        return;
    struct term *terms = pure->terms + row.first_term;
    struct ranked_term *ranked = NEW(struct ranked_term, row.term_count);
    for (int t = 0; t < row.term_count; t++)
        ranked[t] = (struct ranked_term){.reach = own_reach(pure, terms[t]), .term = terms[t]};
    qsort(ranked, row.term_count, sizeof *ranked, farthest_first);
    for (int t = 0; t < row.term_count; t++)
        terms[t] = ranked[t].term;
    free(ranked);
}

/* Adds "the terms times the factor are at most `upper`", unless the sums could be inexact. */
static bool add_scaled(struct model *pure, int origin, const struct term *terms, int count,
                       double factor, double upper)
{
    double size = isfinite(upper) ? fabs(upper) : 0;
    for (int t = 0; t < count; t++) {
        struct domain domain = pure->columns[terms[t].column].domain;
        double largest = fmin(ceil(fmax(-domain.lower, domain.upper)), LARGEST_BOUND);
        size += 2 * fabs(terms[t].coefficient * factor) * fmax(largest, 1);
    }
    if (factor == 0 || size > LARGEST_SUM)
        return false;
    row_begin(pure, AT(origin));
    for (int t = 0; t < count; t++)
        row_add(pure, rint(terms[t].coefficient * factor), terms[t].column);
    pure_end_row(pure, upper);
    return true;
}

/* A factor of 0 stands for a row that was left out. */
static void judge_row(struct conversion *conversion, int count, double factor)
{
    double weight[2] = {0};
    for (int t = 0, first = -1; t < count; t++) {
        struct term term = conversion->terms[t];
        bool up = term.coefficient * factor > 0;
        if (conversion->pure->columns[term.column].domain.integer)
            continue;
        first = first < 0 ? term.column : first;
        forest_join(conversion->forest, first, term.column);
        weight[up] += fabs(rint(term.coefficient * factor));
        if (factor == 0)
            conversion->failures[term.column] |= ROW_FAILS_DOWN | ROW_FAILS_UP;
        else if (weight[up] > 1)
            conversion->failures[term.column] |= up ? ROW_FAILS_UP : ROW_FAILS_DOWN;
    }
}

static bool add_side(struct conversion *conversion, int row, int sign)
{
    const struct model *model = conversion->model;
    double upper = sign > 0 ? model->rows[row].upper : -model->rows[row].lower;
    if (upper == INFINITY)
        return true;
    int count = model->rows[row].term_count;
    struct term *terms = conversion->terms;
    bool mixed = false;
    for (int t = 0; t < count; t++) {
        terms[t] = row_terms(model, row)[t];
        terms[t].coefficient /= conversion->scales->columns[terms[t].column];
        mixed |= !conversion->pure->columns[terms[t].column].domain.integer;
    }
    double scale = whole_scale(terms, count, mixed ? upper : 0);
    upper = mixed ? rint(upper * scale) : floor(upper * scale + SLACK * fmin(scale, 1));
    bool added = add_scaled(conversion->pure, row, terms, count, sign * scale, upper);
    if (mixed)
        judge_row(conversion, count, added ? sign * scale : 0);
    return added;
}

static bool object_to_column(const struct conversion *conversion, int column, const char *reason)
{
    text_clear(conversion->objection);
    column_name(conversion->model, column, conversion->objection);
    text_add(conversion->objection, " %s", reason);
    return false;
}

/* Raises each column's need to the least value that satisfies this side of the row, whatever the
 * other columns are. */
static void raise_needs(const struct model *model, int row, int sign, double *needs)
{
    double excess = sign > 0 ? -model->rows[row].upper : model->rows[row].lower;
    int unbounded = 0;
    for (int pass = 0; pass < 2 && isfinite(excess); pass++) {
        for (int t = 0; t < model->rows[row].term_count; t++) {
            struct term term = row_terms(model, row)[t];
            struct domain domain = model->columns[term.column].domain;
            double coefficient = sign * term.coefficient;
            double most = coefficient * (coefficient > 0 ? domain.upper : domain.lower);
            if (pass == 0) {
                unbounded += isinf(most) != 0;
                excess += isinf(most) ? 0 : most;
            } else if (coefficient < 0) {
                double need = unbounded > (isinf(most) != 0)
                                  ? INFINITY
                                  : (excess - (isinf(most) ? 0 : most)) / -coefficient;
                needs[term.column] = fmax(needs[term.column], need);
            }
        }
    }
}

/* A column that costs something is at an optimum no larger than its rows can need. That bounds the
 * usual `var top >= 0`. */
static void cap_costly_columns(struct model *pure, const struct model *model)
{
    double *needs = NEW(double, model->column_count);
    for (int j = 0; j < model->column_count; j++)
        needs[j] = model->columns[j].domain.lower;
    for (int side = 0; side / 2 < model->row_count; side++)
        raise_needs(model, side / 2, side % 2 ? -1 : 1, needs);
    for (int j = 0; j < model->column_count; j++) {
        struct column *column = &pure->columns[j];
        if (column->cost > 0 && isinf(column->domain.upper) && fabs(needs[j]) < LARGEST_BOUND)
            column->domain.upper = is_whole(needs[j]) ? rint(needs[j]) : ceil(needs[j]);
    }
    free(needs);
}

static double scaled_bound(double bound, double scale)
{
    return scale != 1 && is_whole(bound * scale) ? rint(bound * scale) : bound * scale;
}

static bool take_columns(struct conversion *conversion)
{
    struct model *pure = conversion->pure;
    cap_costly_columns(pure, conversion->model);
    for (int j = 0; j < pure->column_count; j++) {
        struct domain *domain = &pure->columns[j].domain;
        double scale = conversion->scales->columns[j];
        domain->lower = scaled_bound(domain->lower, scale);
        domain->upper = scaled_bound(domain->upper, scale);
        pure->columns[j].cost /= scale;
        bool whole = domain->lower == rint(domain->lower) && domain->upper == rint(domain->upper);
        domain->integer |= whole && domain->lower == domain->upper;
        if (domain->integer) {
            domain->lower = ceil(domain->lower - 1e-9) + 0.0;
            domain->upper = floor(domain->upper + 1e-9);
        } else if (!whole) {
            conversion->failures[j] |= ROW_FAILS_DOWN | ROW_FAILS_UP;
        } else if (pure->columns[j].cost != 0) {
            conversion->failures[j] |= pure->columns[j].cost > 0 ? COST_FAILS_UP : COST_FAILS_DOWN;
        }
        if (domain->lower > LARGEST_BOUND || domain->upper < -LARGEST_BOUND)
            return object_to_column(conversion, j, "is very large");
    }
    return true;
}

static bool add_objective(struct conversion *conversion)
{
    struct model *pure = conversion->pure;
    struct term *terms = conversion->terms;
    int count = 0;
    for (int j = 0; j < pure->column_count; j++)
        if (pure->columns[j].cost != 0)
            terms[count++] = (struct term){.column = j, .coefficient = pure->columns[j].cost};
    double scale = conversion->scales->cost = whole_scale(terms, count, 0);
    for (int j = 0; j < pure->column_count; j++)
        pure->columns[j].cost = rint(pure->columns[j].cost * scale);
    bool added = add_scaled(pure, -1, terms, count, scale, INFINITY);
    if (!added)
        text_add_string(conversion->objection, "the costs are no small fractions");
    return added;
}

static bool round_what_may_be(const struct conversion *conversion)
{
    struct model *pure = conversion->pure;
    bool fits = true;
    for (int j = 0; j < pure->column_count; j++)
        conversion->failures[forest_root(conversion->forest, j)] |= conversion->failures[j];
    for (int j = 0; j < pure->column_count; j++) {
        unsigned failures = conversion->failures[forest_root(conversion->forest, j)];
        pure->columns[j].domain.integer |= !(failures & (ROW_FAILS_DOWN | COST_FAILS_DOWN)) ||
                                           !(failures & (ROW_FAILS_UP | COST_FAILS_UP)) ||
                                           !(failures & (ROW_FAILS_DOWN | ROW_FAILS_UP));
        if (fits && !pure->columns[j].domain.integer && pure->columns[j].cost != 0)
            fits = object_to_column(conversion, j, "is continuous and has a cost");
    }
    return fits;
}

/* Starts anew, with the columns' present scales. False if the result is of no use. */
static bool convert(struct conversion *conversion)
{
    const struct model *model = conversion->model;
    model_release(conversion->pure);
    conversion->pure = pure_begin(model, NULL);
    memset(conversion->failures, 0, model->column_count);
    text_clear(conversion->objection);
    if (!take_columns(conversion) || !add_objective(conversion))
        return false;
    for (int side = 0; side / 2 < model->row_count; side++) {
        if (!add_side(conversion, side / 2, side % 2 ? -1 : 1) && !conversion->objection->length) {
            text_add_string(conversion->objection, "the numbers in ");
            row_name(model, side / 2, conversion->objection);
            text_add_string(conversion->objection, " are no small fractions");
        }
    }
    return round_what_may_be(conversion);
}

static void refine(double *grid, double value)
{
    *grid = isfinite(value) ? scale_for(*grid, value) : *grid;
}

/* Gives the columns that stayed continuous the unit in which their rows are whole: tenths for
 * z = 0.1 w[1] + 0.1 w[2]. Returns whether any has a new one. */
static bool choose_units(const struct conversion *conversion)
{
    const struct model *model = conversion->model;
    double *grids = conversion->scales->columns;
    for (int r = 0; r < model->row_count; r++) {
        int first = 0, count = model->rows[r].term_count;
        while (first < count &&
               conversion->pure->columns[row_terms(model, r)[first].column].domain.integer)
            first++;
        if (first == count)
            continue;
        struct term pivot = row_terms(model, r)[first];
        double *grid = &grids[forest_root(conversion->forest, pivot.column)];
        for (int t = 0; t < count; t++)
            refine(grid, row_terms(model, r)[t].coefficient / pivot.coefficient);
        refine(grid, model->rows[r].lower / pivot.coefficient);
        refine(grid, model->rows[r].upper / pivot.coefficient);
    }
    for (int j = 0; j < model->column_count; j++) {
        if (conversion->pure->columns[j].domain.integer)
            continue;
        refine(&grids[forest_root(conversion->forest, j)], model->columns[j].domain.lower);
        refine(&grids[forest_root(conversion->forest, j)], model->columns[j].domain.upper);
    }
    bool any = false;
    for (int j = 0; j < model->column_count; j++) {
        double grid = grids[forest_root(conversion->forest, j)];
        grids[j] = grid > 1 && grid <= FINEST_GRID ? grid : 1;
        any |= grids[j] > 1;
    }
    return any;
}

struct model *pure_create(const struct model *model, struct scales *scales, struct text *objection)
{
    struct conversion conversion = {.model = model,
                                    .scales = scales,
                                    .objection = objection,
                                    .forest = forest_create(model->column_count),
                                    .failures = NEW(unsigned char, model->column_count),
                                    .terms = NEW(struct term, model->column_count)};
    scales->columns = NEW(double, model->column_count);
    for (int j = 0; j < model->column_count; j++)
        scales->columns[j] = 1;
    bool fits = convert(&conversion);
    if (choose_units(&conversion))
        fits = convert(&conversion);
    free(conversion.forest);
    free(conversion.failures);
    free(conversion.terms);
    if (!fits)
        model_release(conversion.pure);
    return fits ? conversion.pure : NULL;
}

bool pure_row_is_sum(const struct model *pure, int row, double coefficient)
{
    for (int t = 0; t < pure->rows[row].term_count; t++) {
        struct term term = row_terms(pure, row)[t];
        struct domain domain = pure->columns[term.column].domain;
        if (term.coefficient != coefficient || !domain.integer || domain.lower < 0 ||
            domain.upper > 1)
            return false;
    }
    return pure->rows[row].term_count > 0;
}

/* The two sides of an equation are neighbors, and have its number as their index. */
int *pure_choices(const struct model *pure)
{
    int *choice = NEW(int, pure->column_count);
    for (int j = 0; j < pure->column_count; j++)
        choice[j] = -1;
    for (int r = OBJECTIVE_ROW + 1; r + 1 < pure->row_count; r++) {
        const struct row *row = &pure->rows[r];
        bool is_new = row->upper == 1 && index_equals(row->index, row[1].index) &&
                      pure_row_is_sum(pure, r, 1);
        for (int t = 0; t < row->term_count && is_new; t++)
            is_new = choice[row_terms(pure, r)[t].column] < 0;
        for (int t = 0; t < row->term_count && is_new; t++)
            choice[row_terms(pure, r)[t].column] = r;
    }
    return choice;
}
