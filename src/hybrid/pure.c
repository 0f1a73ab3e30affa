#include "hybrid/pure.h"

#include "base/forest.h"
#include "base/work.h"
#include "model/decoding.h"
#include "model/names.h"

#define LARGEST_SUM 0x1p52
#define LARGEST_SCALE 1e6
#define SLACK 1e-7 /* by which a bound may miss a whole number, as in GLPK */

/* Continuous columns may count as integer if rounding them all one way keeps every solution, at no
 * more cost. Rounding down keeps a row of whole numbers if at most one of them is negative there,
 * with coefficient -1. If both ways keep the rows, these are totally unimodular, and any cost will
 * do. Columns that share rows are judged together. */
enum { ROW_FAILS_DOWN = 1, ROW_FAILS_UP = 2, COST_FAILS_DOWN = 4, COST_FAILS_UP = 8 };

struct rounding {
    int *forest;
    unsigned char *failures; /* of each column */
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
static void judge_row(struct rounding *rounding, const struct model *pure, const struct term *terms,
                      int count, double factor)
{
    double weight[2] = {0};
    for (int t = 0, first = -1; t < count; t++) {
        int column = terms[t].column;
        bool up = terms[t].coefficient * factor > 0;
        if (pure->columns[column].domain.integer)
            continue;
        first = first < 0 ? column : first;
        forest_join(rounding->forest, first, column);
        weight[up] += fabs(rint(terms[t].coefficient * factor));
        if (factor == 0)
            rounding->failures[column] |= ROW_FAILS_DOWN | ROW_FAILS_UP;
        else if (weight[up] > 1)
            rounding->failures[column] |= up ? ROW_FAILS_UP : ROW_FAILS_DOWN;
    }
}

static bool add_side(struct model *pure, const struct model *model, int row, int sign,
                     struct rounding *rounding)
{
    double upper = sign > 0 ? model->rows[row].upper : -model->rows[row].lower;
    if (upper == INFINITY)
        return true;
    int count = model->rows[row].term_count;
    const struct term *terms = count ? row_terms(model, row) : NULL;
    bool mixed = false;
    for (int t = 0; t < count; t++)
        mixed |= !pure->columns[terms[t].column].domain.integer;
    double scale = whole_scale(terms, count, mixed ? upper : 0);
    upper = mixed ? rint(upper * scale) : floor(upper * scale + SLACK * fmin(scale, 1));
    bool added = add_scaled(pure, row, terms, count, sign * scale, upper);
    if (mixed)
        judge_row(rounding, pure, terms, count, added ? sign * scale : 0);
    return added;
}

static bool object_to_column(const struct model *model, int column, const char *reason,
                             struct text *objection)
{
    text_clear(objection);
    column_name(model, column, objection);
    text_add(objection, " %s", reason);
    return false;
}

static bool take_columns(struct model *pure, const struct model *model, struct rounding *rounding,
                         struct text *objection)
{
    for (int j = 0; j < pure->column_count; j++) {
        struct domain *domain = &pure->columns[j].domain;
        bool whole = domain->lower == rint(domain->lower) && domain->upper == rint(domain->upper);
        domain->integer |= whole && domain->lower == domain->upper;
        if (domain->integer) {
            domain->lower = ceil(domain->lower - 1e-9) + 0.0;
            domain->upper = floor(domain->upper + 1e-9);
        } else if (!whole) {
            rounding->failures[j] |= ROW_FAILS_DOWN | ROW_FAILS_UP;
        } else if (pure->columns[j].cost != 0) {
            rounding->failures[j] |= pure->columns[j].cost > 0 ? COST_FAILS_UP : COST_FAILS_DOWN;
        }
        if (domain->lower > LARGEST_BOUND || domain->upper < -LARGEST_BOUND)
            return object_to_column(model, j, "is very large", objection);
    }
    return true;
}

static bool add_objective(struct model *pure, double *scale, struct text *objection)
{
    struct term *terms = NEW(struct term, pure->column_count);
    int count = 0;
    for (int j = 0; j < pure->column_count; j++)
        if (pure->columns[j].cost != 0)
            terms[count++] = (struct term){.column = j, .coefficient = pure->columns[j].cost};
    *scale = whole_scale(terms, count, 0);
    for (int j = 0; j < pure->column_count; j++)
        pure->columns[j].cost = rint(pure->columns[j].cost * *scale);
    bool added = add_scaled(pure, -1, terms, count, *scale, INFINITY);
    if (!added)
        text_add_string(objection, "the costs are no small fractions");
    free(terms);
    return added;
}

static bool round_what_may_be(struct model *pure, const struct model *model,
                              const struct rounding *rounding, struct text *objection)
{
    for (int j = 0; j < pure->column_count; j++)
        rounding->failures[forest_root(rounding->forest, j)] |= rounding->failures[j];
    for (int j = 0; j < pure->column_count; j++) {
        unsigned failures = rounding->failures[forest_root(rounding->forest, j)];
        pure->columns[j].domain.integer |= !(failures & (ROW_FAILS_DOWN | COST_FAILS_DOWN)) ||
                                           !(failures & (ROW_FAILS_UP | COST_FAILS_UP)) ||
                                           !(failures & (ROW_FAILS_DOWN | ROW_FAILS_UP));
        if (!pure->columns[j].domain.integer && pure->columns[j].cost != 0)
            return object_to_column(model, j, "is continuous and has a cost", objection);
    }
    return true;
}

struct model *pure_create(const struct model *model, double *scale, struct text *objection)
{
    struct model *pure = pure_begin(model, NULL);
    struct rounding rounding = {.forest = forest_create(model->column_count),
                                .failures = NEW(unsigned char, model->column_count)};
    bool fits =
        take_columns(pure, model, &rounding, objection) && add_objective(pure, scale, objection);
    for (int side = 0; fits && side / 2 < model->row_count; side++) {
        if (!add_side(pure, model, side / 2, side % 2 ? -1 : 1, &rounding) && !objection->length) {
            text_add_string(objection, "the numbers in ");
            row_name(model, side / 2, objection);
            text_add_string(objection, " are no small fractions");
        }
    }
    fits = fits && round_what_may_be(pure, model, &rounding, objection);
    free(rounding.forest);
    free(rounding.failures);
    if (!fits)
        model_release(pure);
    return fits ? pure : NULL;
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
