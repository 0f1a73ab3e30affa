#include "lp/session.h"

#include "base/work.h"

#include <assert.h>
#include <float.h>

enum {
    POLL_MILLISECONDS = 20,
    PIVOTS_TO_START = 10, /* a call of the simplex costs as much */
    LOAD_POLL_ROWS = 4096,
    WIDEST_UNSCALED = 10000, /* the ratio of the largest coefficient to the least */
};

static int bound_type(double lower, double upper)
{
    if (lower >= upper)
        return GLP_FX;
    if (isinf(lower))
        return isinf(upper) ? GLP_FR : GLP_UP;
    return isinf(upper) ? GLP_LO : GLP_DB;
}

void lp_set_bounds(struct lp *lp, int column, double lower, double upper)
{
    if (lp->problem)
        glp_set_col_bnds(lp->problem, column + 1, bound_type(lower, upper), lower, upper);
}

void lp_set_row_bounds(struct lp *lp, int row, double lower, double upper)
{
    if (lp->problem)
        glp_set_row_bnds(lp->problem, row + 1, bound_type(lower, upper), lower, upper);
}

void lp_set_cost(struct lp *lp, int column, double cost)
{
    if (lp->problem)
        glp_set_obj_coef(lp->problem, column + 1, cost);
}

static void load_columns(struct lp *lp, const struct model *model, bool integer)
{
    if (model->column_count > 0)
        glp_add_cols(lp->problem, model->column_count);
    for (int j = 0; j < model->column_count; j++) {
        struct domain domain = model->columns[j].domain;
        if (integer && domain.integer) {
            glp_set_col_kind(lp->problem, j + 1, GLP_IV);
            domain.lower = ceil(domain.lower - 1e-9);
            domain.upper = floor(domain.upper + 1e-9);
        }
        lp->contradictory |= domain.lower > domain.upper;
        lp_set_bounds(lp, j, domain.lower, domain.upper);
        lp_set_cost(lp, j, model->columns[j].cost);
    }
    glp_set_obj_coef(lp->problem, 0, model->constant);
}

static void load_rows(struct lp *lp, const struct model *model, const int *rows, int count)
{
    if (count > 0)
        glp_add_rows(lp->problem, count);
    for (int r = 0; r < count; r++) {
        const struct row *row = &model->rows[rows[r]];
        if ((r + 1) % LOAD_POLL_ROWS == 0 && !monitor_alive(lp->monitor)) {
            lp->broken = STATUS_STOPPED;
            lp_abandon(lp);
            return;
        }
        lp->contradictory |= row->lower > row->upper;
        lp_set_row_bounds(lp, r, row->lower, row->upper);
        lp_stage(lp, row_terms(model, rows[r]), row->term_count);
        glp_set_mat_row(lp->problem, r + 1, row->term_count, lp->indices, lp->numbers);
    }
}

static bool needs_scaling(const struct model *model)
{
    double least = 1, largest = 1;
    for (int t = 0; t < model->term_count; t++) {
        double size = fabs(model->terms[t].coefficient);
        if (size > largest)
            largest = size;
        if (size > 0 && size < least)
            least = size;
    }
    return largest > WIDEST_UNSCALED * least;
}

static bool is_singleton_equation(const struct model *model, int row)
{
    return model->rows[row].term_count == 1 && model->rows[row].lower == model->rows[row].upper &&
           row_terms(model, row)->coefficient != 0;
}

/* An equation with one term costs the simplex a pivot that takes time linear in the model's size.
 * Where there are many, their columns start in the basis. Otherwise the path is glpsol's. */
static void crash_singletons(struct lp *lp, const struct model *model, const int *rows,
                             int row_count)
{
    enum { MANY = 1000 };
    int singletons = 0;
    for (int r = 0; r < row_count; r++)
        singletons += is_singleton_equation(model, rows[r]);
    for (int r = 0; singletons >= MANY && r < row_count; r++) {
        if (!is_singleton_equation(model, rows[r]))
            continue;
        int column = row_terms(model, rows[r])->column + 1;
        if (glp_get_col_stat(lp->problem, column) != GLP_BS) {
            glp_set_col_stat(lp->problem, column, GLP_BS);
            glp_set_row_stat(lp->problem, r + 1, GLP_NS);
        }
    }
}

void lp_load(struct lp *lp, const struct model *model, const int *rows, int row_count, bool integer)
{
    RETURN_IF_BROKEN(lp);
    assert(glp_get_num_cols(lp->problem) == 0 && row_count <= model->row_count);
    load_columns(lp, model, integer);
    load_rows(lp, model, rows, row_count);
    if (lp->problem)
        crash_singletons(lp, model, rows, row_count);
    if (lp->problem && needs_scaling(model))
        glp_scale_prob(lp->problem, GLP_SF_AUTO);
}

void lp_add_row(struct lp *lp, const struct term *terms, int count, double lower, double upper)
{
    RETURN_IF_BROKEN(lp);
    int row = glp_add_rows(lp->problem, 1);
    lp_set_row_bounds(lp, row - 1, lower, upper);
    lp_stage(lp, terms, count);
    glp_set_mat_row(lp->problem, row, count, lp->indices, lp->numbers);
}

static void stage_ones(struct lp *lp, const int *positions, int count)
{
    lp_reserve(lp, count);
    for (int i = 0; i < count; i++) {
        lp->indices[i + 1] = positions[i] + 1;
        lp->numbers[i + 1] = 1;
    }
}

void lp_add_column(struct lp *lp, double cost, const int *rows, int count)
{
    RETURN_IF_BROKEN(lp);
    int column = glp_add_cols(lp->problem, 1);
    lp_set_bounds(lp, column - 1, 0, INFINITY);
    lp_set_cost(lp, column - 1, cost);
    stage_ones(lp, rows, count);
    glp_set_mat_col(lp->problem, column, count, lp->indices, lp->numbers);
}

void lp_delete_rows(struct lp *lp, const int *rows, int count)
{
    RETURN_IF_BROKEN(lp);
    stage_ones(lp, rows, count);
    if (count > 0)
        glp_del_rows(lp->problem, count, lp->indices);
}

void lp_delete_columns(struct lp *lp, const int *columns, int count)
{
    RETURN_IF_BROKEN(lp);
    stage_ones(lp, columns, count);
    if (count > 0)
        glp_del_cols(lp->problem, count, lp->indices);
}

static bool is_decided(glp_prob *problem)
{
    int status = glp_get_status(problem);
    return status == GLP_OPT || status == GLP_NOFEAS || status == GLP_UNBND;
}

void lp_make_exact(struct lp *lp)
{
    lp->exact = true;
}

/* Floating point only suggests a basis, and may cycle on such numbers. A jump out of glp_exact
 * would leak, so it runs in slices, which grow because each begins by factorizing. */
static int run_exact_simplex(struct lp *lp, glp_smcp options)
{
    glp_smcp rough = options;
    rough.it_lim = 4 * (glp_get_num_rows(lp->problem) + glp_get_num_cols(lp->problem));
    glp_simplex(lp->problem, &rough);
    lp_allow_interrupts(lp, false);
    options.msg_lev = GLP_MSG_OFF;
    options.tm_lim = 5 * POLL_MILLISECONDS;
    int code = glp_exact(lp->problem, &options);
    if (code == GLP_EBADB || code == GLP_ESING) {
        glp_std_basis(lp->problem);
        code = GLP_ETMLIM;
    }
    for (; code == GLP_ETMLIM && monitor_alive(lp->monitor); options.tm_lim += options.tm_lim / 4)
        code = glp_exact(lp->problem, &options);
    return code;
}

static void run_simplex(struct lp *lp, enum simplex method)
{
    RETURN_IF_BROKEN(lp);
    assert(!lp->interruptible);
    glp_smcp options;
    glp_init_smcp(&options);
    options.meth = method == SIMPLEX_DUAL ? GLP_DUALP : GLP_PRIMAL;
    options.msg_lev = lp->solved_before ? GLP_MSG_ON : GLP_MSG_ALL;
    options.out_dly = lp->solved_before ? POLL_MILLISECONDS : 0;
    options.out_frq = POLL_MILLISECONDS;
    lp->solved_before = true;
    lp_allow_interrupts(lp, true);

    /* The dual simplex cannot tell unbounded from infeasible, and a basis can go bad. */
    bool exact = lp->exact && glp_get_num_rows(lp->problem) > 0;
    int code = exact ? run_exact_simplex(lp, options) : glp_simplex(lp->problem, &options);
    if (!exact && (code != 0 || !is_decided(lp->problem))) {
        glp_std_basis(lp->problem);
        options.meth = GLP_PRIMAL;
        code = glp_simplex(lp->problem, &options);
    }
    lp_allow_interrupts(lp, false);
    work_add(PIVOTS_TO_START * lp->pivot_work);
    if (code != 0 || !is_decided(lp->problem)) {
        error_format(lp->error, "GLPK's simplex failed on this model. 'show log' has its account.");
        lp->broken = code == GLP_ETMLIM ? STATUS_STOPPED : STATUS_FAILED;
        lp_abandon(lp);
    }
}

enum status lp_solve(struct lp *lp, enum simplex method)
{
    if (lp->contradictory)
        return STATUS_INFEASIBLE;
    run_simplex(lp, method);
    if (!lp->problem)
        return lp->broken;
    int status = glp_get_status(lp->problem);
    if (status == GLP_OPT)
        return STATUS_OPTIMAL;
    return status == GLP_UNBND ? STATUS_UNBOUNDED : STATUS_INFEASIBLE;
}

int lp_row_count(const struct lp *lp)
{
    return lp->problem ? glp_get_num_rows(lp->problem) : 0;
}

int lp_read_row(struct lp *lp, int row, struct term *terms, struct domain *sides)
{
    if (!lp->problem)
        return 0;
    lp_reserve(lp, glp_get_num_cols(lp->problem));
    int count = glp_get_mat_row(lp->problem, row + 1, lp->indices, lp->numbers);
    for (int t = 0; t < count; t++)
        terms[t] =
            (struct term){.column = lp->indices[t + 1] - 1, .coefficient = lp->numbers[t + 1]};
    *sides = (struct domain){.lower = glp_get_row_lb(lp->problem, row + 1),
                             .upper = glp_get_row_ub(lp->problem, row + 1)};
    return count;
}

double lp_objective(const struct lp *lp)
{
    return lp->problem ? glp_get_obj_val(lp->problem) : 0;
}

/* The simplex may overstep a bound slightly, and no branch could cut that value off. */
double lp_value(const struct lp *lp, int column)
{
    double value = lp->problem ? glp_get_col_prim(lp->problem, column + 1) : 0;
    if (value == rint(value))
        return value;
    struct domain domain = lp_domain(lp, column);
    return fmin(fmax(value, domain.lower), domain.upper);
}

double lp_reduced_cost(const struct lp *lp, int column)
{
    return lp->problem ? glp_get_col_dual(lp->problem, column + 1) : 0;
}

double lp_dual(const struct lp *lp, int row)
{
    return lp->problem ? glp_get_row_dual(lp->problem, row + 1) : 0;
}

struct domain lp_domain(const struct lp *lp, int column)
{
    if (!lp->problem)
        return (struct domain){0};
    double lower = glp_get_col_lb(lp->problem, column + 1);
    double upper = glp_get_col_ub(lp->problem, column + 1);
    return (struct domain){lower == -DBL_MAX ? -INFINITY : lower,
                           upper == DBL_MAX ? INFINITY : upper,
                           glp_get_col_kind(lp->problem, column + 1) != GLP_CV};
}

bool lp_row_is_slack(const struct lp *lp, int row)
{
    return lp->problem && glp_get_row_stat(lp->problem, row + 1) == GLP_BS;
}

bool lp_column_is_idle(const struct lp *lp, int column)
{
    return lp->problem && glp_get_col_stat(lp->problem, column + 1) != GLP_BS;
}

bool lp_column_is_fixed(const struct lp *lp, int column)
{
    return lp->problem && glp_get_col_type(lp->problem, column + 1) == GLP_FX;
}

void lp_penalties(struct lp *lp, int column, double penalties[2])
{
    penalties[0] = penalties[1] = 0;
    RETURN_IF_BROKEN(lp);
    if (lp_column_is_idle(lp, column) || (!glp_bf_exists(lp->problem) && glp_warm_up(lp->problem)))
        return;
    int rows = glp_get_num_rows(lp->problem);
    lp_reserve(lp, glp_get_num_cols(lp->problem));
    int length = glp_eval_tab_row(lp->problem, rows + column + 1, lp->indices, lp->numbers);
    double value = lp_value(lp, column);
    for (int up = 0; up < 2; up++) {
        int pivot =
            glp_dual_rtest(lp->problem, length, lp->indices, lp->numbers, up ? 1 : -1, 1e-9);
        if (!pivot) {
            penalties[up] = INFINITY;
            continue;
        }
        int entering = lp->indices[pivot] - 1;
        double cost =
            entering < rows ? lp_dual(lp, entering) : lp_reduced_cost(lp, entering - rows);
        double distance = up ? ceil(value) - value : value - floor(value);
        penalties[up] = fabs(cost * distance / lp->numbers[pivot]);
    }
}

static void read_farkas(struct lp *lp, int variable, double *multipliers)
{
    RETURN_IF_BROKEN(lp);
    int rows = glp_get_num_rows(lp->problem);
    lp_reserve(lp, glp_get_num_cols(lp->problem));
    int length = glp_eval_tab_row(lp->problem, variable, lp->indices, lp->numbers);
    for (int r = 0; r < rows; r++)
        multipliers[r] = r + 1 == variable;
    for (int t = 1; t <= length; t++)
        if (lp->indices[t] <= rows)
            multipliers[lp->indices[t] - 1] = -lp->numbers[t];
}

bool lp_farkas(struct lp *lp, double *multipliers)
{
    int variable = lp->problem && glp_bf_exists(lp->problem) ? glp_get_unbnd_ray(lp->problem) : 0;
    if (!variable)
        return false;
    int rows = glp_get_num_rows(lp->problem);
    if (variable <= rows ? !lp_row_is_slack(lp, variable - 1)
                         : lp_column_is_idle(lp, variable - rows - 1))
        return false;
    read_farkas(lp, variable, multipliers);
    return lp->problem != NULL;
}
