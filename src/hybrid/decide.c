#include "hybrid/decide.h"

#include "base/memory.h"
#include "model/formulation.h"

#include <string.h>

struct decider {
    struct monitor monitor;
    const struct decision_problem *problem;
    enum answer answer;
    long nodes;
    double *values;
};

static bool is_undecided(struct pulse *pulse)
{
    const struct decider *decider = OWNER_OF(pulse, struct decider, monitor.pulse);
    const struct decision_problem *problem = decider->problem;
    return decider->answer == ANSWER_UNKNOWN &&
           (!problem->effort || decider->nodes < problem->effort) && pulse_alive(problem->pulse);
}

static void hear(struct monitor *monitor, struct event *event)
{
    struct decider *decider = OWNER_OF(monitor, struct decider, monitor);
    double most = decider->problem->most;
    if (event->kind == EVENT_COUNTS) {
        decider->nodes = event->count;
    } else if (event->kind == EVENT_NODE) {
        event->node = 1;
    } else if (event->kind == EVENT_BOUND && event->value > most + 1e-6 * (1 + fabs(most))) {
        decider->answer = ANSWER_NO;
    } else if (event->kind == EVENT_SOLUTION) {
        double *values = point_values(event->point);
        memcpy(decider->values, values, decider->problem->rows->column_count * sizeof *values);
        free(values);
        decider->answer = ANSWER_YES;
    }
}

static double no_time(struct monitor *monitor)
{
    (void)monitor;
    return 0;
}

enum answer hybrid_decide(const struct decision_problem *problem, double *values)
{
    struct decider decider = {
        .monitor = {.pulse = {.alive = is_undecided}, .emit = hear, .seconds = no_time},
        .problem = problem};
    decider.values = values;
    struct recipe recipe = recipe_create(USER_MODEL_ID);
    struct settings settings = settings_default();
    settings.threads = 1;
    settings.node_order = ORDER_DEPTH;
    struct search search = {.instance = problem->rows->instance,
                            .recipe = &recipe,
                            .settings = &settings,
                            .monitor = &decider.monitor};
    enum status status = hybrid_solve_by(&search, problem->rows, problem->reading, problem->solvers,
                                         &(struct error){0});
    recipe_free(&recipe);
    return status == STATUS_INFEASIBLE ? ANSWER_NO : decider.answer;
}
