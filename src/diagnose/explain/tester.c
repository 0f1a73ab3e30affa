#include "diagnose/explain/tester.h"

#include "diagnose/explain/clauses.h"
#include "diagnose/silence.h"
#include "hybrid/decide.h"
#include "run/ledger.h"
#include "search/compact.h"

enum { QUICK_CONFLICTS = 2000 };

struct tester {
    const struct model *model, *original;
    struct pulse *pulse;
    double *values;

    struct cadical *solver; /* NULL if the model does not fit in clauses */
    struct cnf cnf;         /* the clauses that the solver does not have yet */
    int *first_bit;
    int *selectors; /* 0 for a row that has not been active */
    int failure;    /* the selector of the spared row's failure, or 0 */
    bool has_core;  /* the solver gave the last answer */
};

struct model *model_scratch(const struct model *model, const bool *active)
{
    static const struct family *const no_families[] = {NULL};
    static const struct formulation nameless = {.id = "scratch", .families = no_families};
    struct model *scratch = model_create(&nameless, &model->instance);
    int variable = model_declare(scratch, "column", "j");
    for (int j = 0; j < model->column_count; j++)
        model_add_column(scratch, variable, AT(j), model->columns[j].domain, 0);
    model_begin_family(scratch, "row", "r");
    for (int r = 0; r < model->row_count; r++) {
        if (active && !active[r])
            continue;
        row_begin(scratch, AT(r));
        for (int t = 0; t < model->rows[r].term_count; t++)
            row_add(scratch, row_terms(model, r)[t].coefficient, row_terms(model, r)[t].column);
        row_between(scratch, model->rows[r].lower, model->rows[r].upper);
    }
    return scratch;
}

void scratch_cap_objective(struct model *scratch, const struct model *model, double most)
{
    row_begin(scratch, AT(model->row_count));
    for (int j = 0; j < model->column_count; j++)
        row_add(scratch, model->columns[j].cost, j);
    row_at_most(scratch, most - model->constant);
}

enum answer relaxation_is_feasible(const struct model *model, struct pulse *pulse)
{
    struct model *scratch = model_scratch(model, NULL);
    struct recipe recipe = recipe_create(USER_MODEL_ID);
    struct settings settings = settings_default();
    struct silence silence = silence_under(pulse);
    struct ledger ledger;
    ledger_start(&ledger, model->instance.graph, model->instance.problem, false, &settings,
                 &silence.monitor);
    struct search search = {scratch->instance, &recipe, &settings, .monitor = &ledger.monitor};
    enum status status = compact_relax(&search, scratch, &(struct error){0});
    outcome_free(&ledger.outcome);
    recipe_free(&recipe);
    model_release(scratch);
    return status == STATUS_OPTIMAL      ? ANSWER_YES
           : status == STATUS_INFEASIBLE ? ANSWER_NO
                                         : ANSWER_UNKNOWN;
}

struct tester *tester_create(const struct model *model, const struct model *original,
                             struct pulse *pulse)
{
    struct tester *tester = NEW(struct tester, 1);
    *tester = (struct tester){.model = model_retain(model),
                              .original = model_retain(original),
                              .pulse = pulse,
                              .values = NEW(double, model->column_count)};
    if (clauses_can_hold(model)) {
        tester->solver = cadical_create((struct cadical_options){0});
        tester->first_bit = clauses_add_columns(&tester->cnf, model);
        tester->selectors = NEW(int, model->row_count);
    }
    return tester;
}

void tester_free(struct tester *tester)
{
    cadical_free(tester->solver);
    cnf_free(&tester->cnf);
    model_release(tester->model);
    model_release(tester->original);
    free(tester->first_bit);
    free(tester->selectors);
    free(tester->values);
    free(tester);
}

static void read_bits(struct tester *tester)
{
    const struct model *model = tester->model;
    for (int j = 0; j < model->column_count; j++) {
        tester->values[j] = model->columns[j].domain.lower;
        for (int bit = 0; bit < column_bits(model, j); bit++)
            tester->values[j] += cadical_holds(tester->solver, tester->first_bit[j] + bit);
    }
}

static enum answer ask_sat(struct tester *tester, const bool *active, int spared, int effort)
{
    const struct model *model = tester->model;
    for (int r = 0; r < model->row_count; r++)
        if ((!active || active[r]) && !tester->selectors[r])
            tester->selectors[r] = clauses_add_row(&tester->cnf, model, tester->first_bit, r);
    if (tester->failure)
        CNF_CLAUSE(&tester->cnf, -tester->failure);
    tester->failure =
        spared < 0 ? 0 : clauses_add_failure(&tester->cnf, model, tester->first_bit, spared);
    if (!cadical_add(tester->solver, &tester->cnf, tester->pulse))
        return ANSWER_UNKNOWN;
    tester->cnf.length = 0;

    for (int r = 0; r < model->row_count; r++)
        if (!active || active[r])
            cadical_assume(tester->solver, tester->selectors[r]);
    if (tester->failure)
        cadical_assume(tester->solver, tester->failure);
    enum answer answer = cadical_solve(tester->solver, effort, tester->pulse);
    if (answer == ANSWER_YES)
        read_bits(tester);
    return answer;
}

static enum answer ask_hybrid(struct tester *tester, const bool *active, int effort)
{
    struct model *scratch = model_scratch(tester->model, active);
    struct decision_problem problem = {.rows = scratch,
                                       .reading = tester->original,
                                       .most = INFINITY,
                                       .solvers = HYBRID_ALL,
                                       .effort = effort,
                                       .pulse = tester->pulse};
    enum answer answer = hybrid_decide(&problem, tester->values);
    model_release(scratch);
    return answer;
}

enum answer tester_ask_sparing(struct tester *tester, const bool *active, int spared, int effort)
{
    if (!pulse_alive(tester->pulse))
        return ANSWER_UNKNOWN;
    tester->has_core = tester->solver;
    if (tester->solver && spared >= 0)
        return ask_sat(tester, active, spared, effort);
    enum answer answer =
        tester->solver ? ask_sat(tester, active, -1, QUICK_CONFLICTS) : ANSWER_UNKNOWN;
    if (answer != ANSWER_UNKNOWN || !pulse_alive(tester->pulse))
        return answer;
    tester->has_core = false;
    return ask_hybrid(tester, active, effort);
}

enum answer tester_ask(struct tester *tester, const bool *active, int effort)
{
    return tester_ask_sparing(tester, active, -1, effort);
}

const double *tester_values(const struct tester *tester)
{
    return tester->values;
}

bool tester_needed(struct tester *tester, int row)
{
    if (!tester->has_core || (tester->failure && cadical_needed(tester->solver, tester->failure)))
        return true;
    return cadical_needed(tester->solver, tester->selectors[row]);
}
