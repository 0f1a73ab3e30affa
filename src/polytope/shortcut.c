#include "polytope/shortcut.h"

#include "hybrid/decide.h"
#include "hybrid/pure.h"

/* Up to here, no quotient of two numbers is taken for another. */
static bool is_small(mpq_srcptr number)
{
    return fabs(mpq_get_d(number)) <= LARGEST_BOUND;
}

static bool copy_row(struct model *model, const struct inequality *row)
{
    bool fits = is_small(row->bound);
    row_begin(model, AT(model->row_count));
    for (int t = 0; t < row->count; t++) {
        fits &= is_small(row->terms[t].coefficient);
        row_add(model, mpq_get_d(row->terms[t].coefficient), row->terms[t].column);
    }
    row_between(model, row->equation ? mpq_get_d(row->bound) : -INFINITY, mpq_get_d(row->bound));
    return fits;
}

enum answer shortcut_decide(const struct domains *domains, bool capped, long effort, double *values)
{
    const struct polytope *polytope = domains->polytope;
    struct model *rows = pure_begin(polytope->model, NULL);
    int count = domains_exact_count(domains);
    bool fits = true;
    for (int r = 0; r < count && fits; r++)
        fits = copy_row(rows, domains_exact_row(domains, r));
    for (int j = 0; j < rows->column_count; j++)
        rows->columns[j].cost = 0;
    const struct inequality *cap = capped ? domains_exact_row(domains, count - 1) : NULL;
    for (int t = 0; cap && t < cap->count; t++)
        rows->columns[cap->terms[t].column].cost = mpq_get_d(cap->terms[t].coefficient);

    struct decision_problem problem = {.rows = rows,
                                       .reading = polytope->model,
                                       .most = cap ? mpq_get_d(cap->bound) : INFINITY,
                                       .solvers = HYBRID_GRAPH | HYBRID_SAT,
                                       .effort = effort,
                                       .pulse = polytope->pulse};
    enum answer answer = fits ? hybrid_decide(&problem, values) : ANSWER_UNKNOWN;
    model_release(rows);
    return answer;
}
