#include "diagnose/roles/trial.h"

#include "base/memory.h"
#include "diagnose/audit/truth.h"
#include "diagnose/silence.h"
#include "graph/builder.h"
#include "graph/data.h"
#include "problems/check.h"
#include "run/ledger.h"
#include "search/compact.h"
#include "sources/recognize.h"

enum { PROBES = 2, MOST_PROBE_EDGES = 9, PROBE_NODES = 3000 };

#define TOLERANCE 1e-6

/* They differ in n, m and the chromatic number by different amounts, so that no role passes for
 * another. No shift of the numbers keeps their edges. The first has no triangle, the second has
 * twins, and the last is the first with an edge moved. */
static const struct {
    int n, m;
    struct edge edges[MOST_PROBE_EDGES];
} probe_graphs[PROBES + 1] = {
    {.n = 7, .m = 8, .edges = {{0, 2}, {2, 5}, {1, 5}, {1, 4}, {0, 4}, {2, 6}, {3, 6}, {3, 4}}},
    {.n = 6,
     .m = 9,
     .edges = {{0, 2}, {0, 3}, {0, 5}, {2, 3}, {2, 5}, {3, 5}, {1, 3}, {1, 4}, {4, 5}}},
    {.n = 7, .m = 8, .edges = {{0, 2}, {2, 5}, {1, 5}, {1, 4}, {0, 4}, {2, 6}, {3, 6}, {3, 5}}},
};

struct probe {
    struct model *model; /* NULL if it could not be built */
    struct vertex_labels labels;
    int colors, optimum;
    double objective; /* as its author sees it */
    double *values;   /* of an optimal solution, or NULL */
};

/* With the data of this role, if any, so uneven that a model which lacks it has another optimum. */
static struct graph *probe_graph(int number, const struct role *data)
{
    enum { PALETTE = 5 };
    struct graph_builder builder = {0};
    for (int at = 0; at < probe_graphs[number].m; at++) {
        struct edge edge = probe_graphs[number].edges[at];
        builder_add_edge(&builder, edge.u, edge.v);
        long value = 3 - (edge.u + edge.v) % 3;
        if (role_is_of_edges(data))
            builder_set_edge(&builder, data->attribute, edge, &value, 1);
    }
    for (int v = 0; v < probe_graphs[number].n; v++) {
        long list[PALETTE], weight = 2 + v * 3 % 7;
        int listed = 0;
        for (int color = 0; color < PALETTE; color++)
            if (color != v % PALETTE && color != (v + 2) % PALETTE)
                list[listed++] = color + 1;
        if (data == role_find("lists"))
            builder_set_vertex(&builder, LIST_ATTRIBUTE, v, list, listed);
        if (data == role_find("weights"))
            builder_set_vertex(&builder, WEIGHT_ATTRIBUTE, v, &weight, 1);
    }
    return builder_finish(&builder, "probe", probe_graphs[number].n, NULL);
}

static struct probe probe_build(const struct task *task, struct trial *trial, int number,
                                const struct build_options *options)
{
    struct graph *graph = probe_graph(number, bindings_data_in(&trial->user.bindings, NULL));
    int spare = 1 + number % PROBES; /* so that H is not taken for the model's own greedy bound */
    struct instance instance = {.graph = graph,
                                .problem = task->problem,
                                .colors =
                                    problem_enough_colors(graph, task->problem, NULL) + spare};
    bool takes_k = !task->problem.type->colors && (bindings_get(&trial->user.bindings, "colors") ||
                                                   bindings_get(&trial->user.bindings, "K"));
    if (task->problem.colors) /* too few for either graph, where the model can be told */
        instance.colors = instance.problem.colors = takes_k ? 1 + spare : task->problem.colors;
    struct recipe recipe = {.method = USER_MODEL_ID, .user = trial->user};
    struct error error;
    struct probe probe = {.model = recipe.user.source->build(&recipe, &instance, options, &error),
                          .colors = instance.colors};
    struct build_fault fault = build_take_fault();
    if (probe.model) {
        probe.labels = user_model_labels(&trial->user, graph);
    } else if (!trial->fault.failure) {
        trial->fault = fault;
        trial->error = error;
    }
    graph_release(graph);
    return probe;
}

static bool models_differ(const struct model *one, const struct model *other)
{
    if (one->row_count != other->row_count || one->column_count != other->column_count ||
        one->term_count != other->term_count)
        return true;
    bool differ = false;
    for (int t = 0; t < one->term_count; t++)
        differ |= one->terms[t].column != other->terms[t].column ||
                  one->terms[t].coefficient != other->terms[t].coefficient;
    for (int r = 0; r < one->row_count; r++)
        differ |= one->rows[r].lower != other->rows[r].lower ||
                  one->rows[r].upper != other->rows[r].upper;
    for (int j = 0; j < one->column_count; j++)
        differ |= one->columns[j].cost != other->columns[j].cost ||
                  one->columns[j].domain.upper != other->columns[j].domain.upper;
    return differ;
}

static void probe_solve(struct probe *probe, struct pulse *pulse)
{
    const struct instance *instance = &probe->model->instance;
    struct coloring *truth = true_optimum(instance->graph, instance->problem, pulse);
    probe->optimum = truth ? (int)problem_value(instance->graph, instance->problem, truth) : 0;
    coloring_free(truth);

    struct recipe recipe = {.method = USER_MODEL_ID};
    struct settings settings = settings_default();
    settings.nodes = PROBE_NODES;
    struct silence silence = silence_under(pulse);
    struct ledger ledger;
    ledger_start(&ledger, instance->graph, instance->problem, false, &settings, &silence.monitor);
    struct search search = {.instance = *instance,
                            .recipe = &recipe,
                            .settings = &settings,
                            .monitor = &ledger.monitor};
    struct error ignored;
    compact_solve_glpk(&search, probe->model, &ignored);
    if (ledger.outcome.solution) {
        probe->values = point_values(ledger.outcome.solution);
        probe->objective = model_shown(probe->model, ledger.outcome.objective);
    }
    outcome_free(&ledger.outcome);
}

/* Whether the objective looks like the problem's. Only a count of colors can be told by its costs.
 */
static bool has_plain_costs(const struct model *model)
{
    const struct problem_type *type = model->instance.problem.type;
    if (type->amount)
        return model_has_objective(model) && model->negated == (type->sense == SENSE_MAXIMIZE);
    bool plain = !model->negated && model_has_objective(model);
    for (int j = 0; j < model->column_count; j++)
        plain &= model->columns[j].cost == 0 || model->columns[j].cost == 1;
    return plain;
}

/* Whether on both the objective is scale * optimum + offset, plus so many times n. */
static bool objective_is(const struct probe *probes, int scale, int offset, int of_n)
{
    bool is = true;
    for (const struct probe *probe = probes; probe < probes + PROBES; probe++)
        is = is && probe->values &&
             fabs(probe->objective - scale * probe->optimum - offset -
                  of_n * probe->model->instance.graph->n) < TOLERANCE;
    return is;
}

/* Whether on both it is the same multiple of the optimum, as where each color has a price. */
static bool objective_is_priced(const struct probe *probes)
{
    const struct probe *one = &probes[0], *other = &probes[1];
    return one->values && other->values && one->optimum != other->optimum && one->objective > 0 &&
           fabs(one->objective * other->optimum - other->objective * one->optimum) < TOLERANCE;
}

/* Gives the model the decoding that the bindings describe. False if it does not fit. */
static bool probe_read(struct probe *probe, const struct user_model *user)
{
    model_forget_decoding(probe->model);
    model_read_coloring(probe->model, user, NULL);
    return probe->model->decoding;
}

static bool colorings_are_optimal(const struct probe *probes)
{
    bool optimal = true;
    for (const struct probe *probe = probes; optimal && probe < probes + PROBES; probe++) {
        const struct model *model = probe->model;
        if (!probe->values || !model->decoding)
            return false;
        struct coloring *coloring = model->formulation->decode(model, probe->values);
        optimal = coloring_is_valid(model->instance.graph, model->instance.problem, coloring) &&
                  (problem_value(model->instance.graph, model->instance.problem, coloring) ==
                       probe->optimum ||
                   !model_has_objective(model));
        coloring_free(coloring);
    }
    return optimal;
}

static bool read_all(struct probe *probes, const struct user_model *user)
{
    bool fits = true;
    for (int i = 0; i < PROBES; i++)
        fits = (!probes[i].model || probe_read(&probes[i], user)) && fits;
    return fits;
}

/* A reading that the rows do not settle counts only if it gives optimal colorings. So does one that
 * ignores the edges, where the optimum shows that the model does not. Returns the share of the
 * edges that its rows follow, if that is most. */
static double choose_reading(struct probe *probes, struct user_model *user)
{
    struct interpretation list[MOST_INTERPRETATIONS];
    const struct probe *first = &probes[!probes[0].model];
    int count = model_interpretations(first->model, first->labels, list);
    bool stated = bindings_get(&user->bindings, "coloring");
    for (int i = 0; i < count; i++) {
        if (stated && !bindings_say(&user->bindings, "coloring",
                                    first->model->variables[list[i].variable].name))
            continue;
        struct user_model guess = *user;
        guess.bindings = bindings_copy(&user->bindings);
        interpretation_bind(list[i], first->model, &guess.bindings);
        bool doubtful =
            list[i].needs_proof || (!list[i].follows_edges && objective_is(probes, 1, 0, 0));
        if (read_all(probes, &guess) && (!doubtful || colorings_are_optimal(probes))) {
            bindings_free(&user->bindings);
            user->bindings = guess.bindings;
            return list[i].follows_edges ? list[i].share : 0;
        }
        bindings_free(&guess.bindings);
    }
    if (read_all(probes, user))
        decoding_bind(first->model->decoding, &user->bindings);
    return 0;
}

/* False if the number of classes shows that H does not set it. */
static bool check_colors(const struct probe *probes, struct trial *trial)
{
    if (!probes[0].model || !probes[1].model || !probes[0].model->decoding ||
        !probes[1].model->decoding)
        return true;
    const struct decoding *one = probes[0].model->decoding, *other = probes[1].model->decoding;
    if ((one->kind != READS_ASSIGNMENT && one->kind != READS_ORDER) ||
        bindings_number_colors(&trial->user.bindings))
        return true;
    trial->own_classes = one->classes == other->classes ? one->classes : 0;
    trial->counts_colors = other->classes - one->classes == probes[1].colors - probes[0].colors &&
                           probes[1].colors != probes[0].colors;
    const char *names = bindings_get(&trial->user.bindings, "colors");
    return trial->counts_colors || !names || string_equals(names, "H") ||
           bindings_state(&trial->user.bindings, "colors");
}

static void judge(const struct task *task, struct trial *trial, struct probe *probes, bool solving,
                  const struct build_options *options)
{
    const struct model *model = probes[!probes[0].model].model;
    for (int i = 0; solving && task->problem.k == 1 && !trial->partly && i < PROBES; i++)
        probe_solve(&probes[i], options->pulse);
    trial->followed = choose_reading(probes, &trial->user);
    bool readable = trial->followed > 0, optimal = colorings_are_optimal(probes);
    bool exact = objective_is(probes, 1, 0, 0), from_zero = objective_is(probes, 1, -1, 0);
    bool right = model->decoding ? optimal : exact || from_zero || objective_is(probes, -1, 0, 1);
    bool restated = from_zero || objective_is(probes, 1, 0, -1) || objective_is_priced(probes);
    bool other =
        !exact && (!has_plain_costs(model) || (right && !model_counts_classes(model) && restated));
    bindings_set(&trial->user.bindings, "objective", other ? "other" : "value");
    trial->grade = !check_colors(probes, trial) ? GRADE_BUILDS
                   : right                      ? GRADE_RIGHT
                   : readable                   ? GRADE_READABLE
                                                : GRADE_SEES_EDGES;
    trial->exact = exact && trial->grade == GRADE_RIGHT;
    if (trial->grade == GRADE_SEES_EDGES) {
        struct probe moved = probe_build(task, trial, PROBES, options);
        if (!moved.model || !probes[0].model || !models_differ(probes[0].model, moved.model))
            trial->grade = GRADE_BUILDS;
        model_release(moved.model);
    }
}

struct trial trial_run(const struct task *task, const struct bindings *bindings, bool solving,
                       const struct build_options *options)
{
    struct trial trial = {.user = user_model_copy(&task->recipe.user)};
    bindings_free(&trial.user.bindings);
    trial.user.bindings = bindings_copy(bindings);
    struct probe probes[PROBES] = {probe_build(task, &trial, 0, options)};
    if (probes[0].model || trial.fault.failure == BUILD_RESTRICTED)
        probes[1] = probe_build(task, &trial, 1, options);
    trial.partly = !probes[0].model || !probes[1].model;
    if (probes[0].model || probes[1].model) {
        judge(task, &trial, probes, solving, options);
        if (!bindings_get(&trial.user.bindings, "coloring"))
            bindings_set(&trial.user.bindings, "coloring", "none");
    }
    for (int i = 0; i < PROBES; i++) {
        if (probes[i].model)
            user_model_learn(&trial.user, probes[i].model);
        model_release(probes[i].model);
        free(probes[i].values);
    }
    return trial;
}

void trial_free(struct trial *trial)
{
    user_model_free(&trial->user);
}

bool trial_is_better(const struct trial *one, const struct trial *other)
{
    if (one->grade != other->grade)
        return one->grade > other->grade;
    if (one->grade == GRADE_FAILS)
        return one->fault.failure != BUILD_UNBOUND &&
               (other->fault.failure == BUILD_UNBOUND || one->fault.line > other->fault.line);
    return other->partly && !one->partly;
}

void user_model_learn(struct user_model *user, const struct model *model)
{
    for (int i = 0; i < model->family_count && !(user->source->abilities & HAS_STATEMENTS); i++)
        user_model_add_family(user, model->families[i].name);
    user->maximizes = model->negated;
    if (!bindings_get(&user->bindings, "objective"))
        bindings_set(&user->bindings, "objective", has_plain_costs(model) ? "value" : "other");
    if (bindings_get(&user->bindings, "coloring"))
        return;
    struct interpretation list[MOST_INTERPRETATIONS];
    const struct graph *graph = model->instance.graph;
    int count = user_model_is_about(user, graph)
                    ? model_interpretations(model, user_model_labels(user, graph), list)
                    : 0;
    for (int i = 0; i < count && !bindings_get(&user->bindings, "coloring"); i++)
        if (!list[i].needs_proof && list[i].follows_edges)
            interpretation_bind(list[i], model, &user->bindings);
    if (!bindings_get(&user->bindings, "coloring"))
        bindings_set(&user->bindings, "coloring", "none");
}
