#include "polytope/enumeration.h"

#include "base/memory.h"
#include "base/work.h"
#include "polytope/affine.h"
#include "polytope/domains.h"

#include <assert.h>

enum { WORK_PER_PULSE = 200000, OTHER_HALF = REASON_DECISION - 1 };

/* Takes the other half of the latest decision. Returns its column, or -1 if there is none left. */
static int take_other_half(struct domains *domains)
{
    if (domains->level == 0)
        return -1;
    int at = domains->trail_size - 1;
    while (domains->trail[at].reason != REASON_DECISION)
        at--;
    int side = domains->trail[at].side;
    int64_t value = domains_value_after(domains, at);
    domains_backtrack(domains, domains->level - 1);
    domains_raise(domains, side ^ 1, 1 - value, OTHER_HALF);
    return side / 2;
}

/* With every integer column fixed. STATUS_RUNNING to go on. */
static enum status offer(struct domains *domains, struct point_visitor *visitor, int64_t *values,
                         mpq_ptr point)
{
    const struct polytope *polytope = domains->polytope;
    domains->work += domains->complete ? polytope->columns : WORK_PER_PULSE / 10;
    enum status status = domains->complete ? STATUS_OPTIMAL : domains_finish(domains, NULL, point);
    if (status != STATUS_OPTIMAL)
        return status == STATUS_INFEASIBLE ? STATUS_RUNNING : status;
    for (int j = 0; j < polytope->columns; j++)
        values[j] = polytope->integer[j] ? domains->least[side_of(j, 1)] : 0;
    return visitor->visit(visitor, values) ? STATUS_RUNNING : STATUS_LIMIT;
}

/* Columns go in the model's order, and towards the cheaper half first. */
enum status polytope_enumerate(const struct polytope *polytope, const struct inequalities *given,
                               struct point_visitor *visitor)
{
    assert(polytope->unbounded < 0);
    struct domains domains = domains_create(polytope, given);
    int64_t *values = NEW(int64_t, polytope->columns);
    mpq_ptr point = rationals_new(polytope->columns);
    enum status status = STATUS_RUNNING;
    for (int column = domains.infeasible ? -1 : 0; column >= 0 && status == STATUS_RUNNING;) {
        if (!pulse_after(polytope->pulse, &domains.work, WORK_PER_PULSE)) {
            status = STATUS_STOPPED;
        } else if (domains_run(&domains) < 0) {
            while (column < polytope->columns &&
                   (!polytope->integer[column] || domains_is_fixed(&domains, column)))
                column++;
            if (column < polytope->columns) {
                domains_halve(&domains, column, polytope->model->columns[column].cost <= 0);
                continue;
            }
            status = offer(&domains, visitor, values, point);
        }
        column = take_other_half(&domains);
    }
    rationals_free(point, polytope->columns);
    free(values);
    domains_free(&domains);
    return status == STATUS_RUNNING ? STATUS_OPTIMAL : status;
}

bool polytope_require_enumerable(const struct polytope *polytope)
{
    if (polytope->integer_count == 0)
        return error_set(polytope->error,
                         "the model has no integer variable, and so no integer points to list.");
    if (polytope->columns > MOST_HULL_COLUMNS)
        return error_set(polytope->error,
                         "the model is too large: it has %s, and points are listed up to %s. Try a "
                         "smaller graph or H.",
                         as_count(polytope->columns, "column", "columns").text,
                         as_grouped(MOST_HULL_COLUMNS).text);
    return polytope_require_bounded(polytope);
}

static void restrict_domain(struct domain *domain, const struct inequality *row)
{
    double coefficient = mpq_get_d(row->terms->coefficient);
    double bound = mpq_get_d(row->bound) / coefficient;
    if (coefficient > 0 || row->equation)
        domain->upper = fmin(domain->upper, domain->integer ? floor(bound) : bound);
    if (coefficient < 0 || row->equation)
        domain->lower = fmax(domain->lower, domain->integer ? ceil(bound) : bound);
}

/* Integral rows compare equal however their author scaled them. */
struct symmetry polytope_symmetry(const struct polytope *polytope)
{
    const struct model *model = polytope->model;
    struct model *plain = model_create(NULL, &model->instance);
    model_declare(plain, "x", "i");
    model_begin_family(plain, "row", "i");
    for (int j = 0; j < polytope->columns; j++)
        model_add_column(plain, 0, AT(j), model->columns[j].domain, model->columns[j].cost);
    for (int r = 0; r < polytope->rows.count; r++) {
        const struct inequality *row = polytope->rows.list[r];
        double bound = mpq_get_d(row->bound);
        if (row->count == 1) {
            restrict_domain(&plain->columns[row->terms->column].domain, row);
            continue;
        }
        row_begin(plain, AT(r));
        for (int t = 0; t < row->count; t++)
            row_add(plain, mpq_get_d(row->terms[t].coefficient), row->terms[t].column);
        row_between(plain, row->equation ? bound : -INFINITY, bound);
    }
    struct symmetry symmetry =
        symmetry_find(&(struct symmetry_question){.model = plain, .pulse = polytope->pulse});
    model_release(plain);
    return symmetry;
}
