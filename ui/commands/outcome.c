#include "commands/outcome.h"

#include "base/memory.h"
#include "methods/method.h"
#include "problems/check.h"
#include "shell/shell.h"
#include "text/score.h"

static json_t *json_classes(const struct graph *graph, const struct coloring *coloring)
{
    int largest = coloring ? coloring_largest(coloring) : 0;
    json_t **members = NEW(json_t *, largest + 1), *classes = json_array();
    for (int slot = 0; coloring && slot < coloring->n * coloring->k; slot++) {
        int color = coloring->color[slot];
        if (color && !members[color])
            members[color] = json_array();
        if (color)
            json_array_append_new(members[color], json_text(graph->names[slot / coloring->k]));
    }
    for (int color = 1; color <= largest; color++)
        if (members[color])
            json_array_append_new(classes, members[color]);
    free(members);
    return classes;
}

void reply_set_coloring(struct reply *reply, const struct graph *graph, struct problem problem,
                        const struct coloring *coloring)
{
    if (reply->text_only)
        return;
    struct verdict verdict =
        coloring ? coloring_check(graph, problem, coloring) : (struct verdict){0};
    reply_set(reply, "classes", json_classes(graph, coloring));
    reply_set(reply, "valid", json_boolean(verdict.valid));
    reply_set(reply, "conflicts", json_edges(graph, verdict.conflicts, verdict.conflict_count));
    verdict_free(&verdict);
}

/* Vertices that have several colors have no such number. */
static void set_color(struct reply *reply, const struct graph *graph, struct problem problem,
                      const struct coloring *coloring)
{
    if (reply->text_only || problem_has(problem, TRAIT_COLOR_SETS))
        return;
    json_t *colors = coloring ? json_object() : json_null();
    for (int v = 0; coloring && v < coloring->n; v++) {
        json_t *name = json_text(graph->names[v]);
        json_object_set_new(colors, json_string_value(name),
                            coloring->color[v] ? json_integer(coloring->color[v]) : json_null());
        json_decref(name);
    }
    reply_set(reply, "color", colors);
}

void reply_set_sense(struct reply *reply, struct objective objective)
{
    reply_set(reply, "sense", json_string(objective.maximizes ? "max" : "min"));
}

static void set_score(struct reply *reply, const struct workspace *workspace,
                      const struct progress *search)
{
    double lower = 0, upper = 0, best = 0;
    reply_set(reply, "status", json_string(status_word(search->status)));
    reply_set_sense(reply, progress_objective(search));
    reply_set(reply, "objective",
              progress_best(search, &best) ? json_amount(progress_shown(search, best))
                                           : json_null());
    reply_set(reply, "lower", progress_lower(search, &lower) ? json_amount(lower) : json_null());
    reply_set(reply, "upper", progress_upper(search, &upper) ? json_amount(upper) : json_null());
    reply_set(reply, "incumbent", json_amount(progress_shown(search, search->incumbent)));
    reply_set(reply, "exact", json_boolean(search->exact));
    reply_set(reply, "nodes", json_integer(search->nodes));
    reply_set(reply, "seconds", json_real(round(search->seconds * 1e6) / 1e6));
    reply_set(reply, "stale", json_boolean(workspace_is_stale(workspace, search)));
    reply_set(reply, "method", json_text(recipe_title(&search->task.recipe)));
    reply_set(reply, "search", json_text(search->search));
    bool maximizes = progress_objective(search).maximizes;
    reply_set(reply, maximizes ? "upper_by" : "lower_by",
              json_text(*search->bound_source ? search->bound_source : NULL));
    reply_set(reply, maximizes ? "lower_by" : "upper_by",
              json_text(search->solution_count ? search->solution_source : NULL));
    if (search->status == STATUS_PAUSED) {
        reply_set(reply, "step", json_integer(search->step.number));
        reply_set(reply, "node", search->step.node ? json_integer(search->step.node) : json_null());
        reply_set(reply, "sentence", json_text(search->step.sentence));
    }
}

void reply_set_search(struct reply *reply, const struct workspace *workspace,
                      const struct progress *search)
{
    set_score(reply, workspace, search);
    reply_set_coloring(reply, search->task.graph, search->task.problem, search->coloring);
    set_color(reply, search->task.graph, search->task.problem, search->coloring);
}

bool coloring_is_from_search(const struct workspace *workspace)
{
    const struct progress *search = workspace->search;
    return search && (!workspace->coloring ||
                      (search->coloring &&
                       string_equals(search->solution_source, workspace->coloring_source)));
}

void reply_set_value(struct reply *reply, const struct task *task, double value)
{
    struct objective objective = objective_of_problem(task->graph, task->problem);
    reply_set_sense(reply, objective);
    reply_set(reply, "objective", json_amount(value));
    reply_set(reply, "lower", json_amount(objective.maximizes ? value : 0));
    reply_set(reply, "upper", json_amount(objective.maximizes ? NAN : value));
}

void reply_set_current(struct reply *reply, const struct workspace *workspace)
{
    const struct task *task = &workspace->task;
    if (coloring_is_from_search(workspace)) {
        set_score(reply, workspace, workspace->search);
    } else {
        bool valid = coloring_is_valid(task->graph, task->problem, workspace->coloring);
        reply_set(reply, "status",
                  json_string(status_word(valid ? STATUS_FEASIBLE : STATUS_STOPPED)));
        reply_set_value(reply, task,
                        valid ? problem_value(task->graph, task->problem, workspace->coloring)
                              : NAN);
        reply_set(reply, "exact", json_true());
        reply_set(reply, "nodes", json_integer(0));
        reply_set(reply, "seconds", json_real(0));
    }
    reply_set_coloring(reply, task->graph, task->problem, workspace->coloring);
    set_color(reply, task->graph, task->problem, workspace->coloring);
}

static void describe_effort(const struct progress *search, struct text *text)
{
    if (search->nodes)
        text_add(text, "%s, ", as_count(search->nodes, "node", "nodes").text);
    text_add_string(text, as_duration(search->seconds).text);
}

static bool lacks_objective(const struct progress *search)
{
    const struct point *solution = search->solution;
    return solution && solution->model && !model_has_objective(solution->model) &&
           solution->model->constant == 0;
}

static void describe_optimum(const struct progress *search, struct text *text)
{
    const char *title = recipe_title(&search->task.recipe);
    struct phrase value = objective_phrase(progress_objective(search), search->objective);
    if (search->exact)
        text_add(text, "%s, proved by %s", value.text, title);
    else if (lacks_objective(search))
        text_add_string(text, "the model has a solution, and no objective");
    else
        text_add(text, "the model's optimum is %s", value.text);
}

static void describe_guess(const struct progress *search, struct text *text)
{
    struct objective objective = progress_objective(search);
    text_add(text, "%s by %s", objective_phrase(objective, search->objective).text, search->search);
    if (objective.counts_colors)
        text_add(text, "; at least %d are needed", bound_rounded(search->bound));
    else if (isfinite(search->bound))
        text_add(text, "; the optimum is %s",
                 objective_bound_phrase(objective, bound_rounded(search->bound)).text);
}

static void describe_infeasible(const struct progress *search, struct text *text)
{
    const struct task *task = &search->task;
    struct method method = task_method(task);
    text_add(text, "%s has no solution", recipe_title(&task->recipe));
    if (task->settings.colors && task_is_about_graph(task) &&
        method_uses_setting(&method, setting_find("colors")))
        text_add(text, " with H = %d", task->settings.colors);
    if (task->fixed)
        text_add_string(text, " that keeps the fixed colors");
}

static void describe_result(const struct progress *search, struct text *text)
{
    if (search->status == STATUS_OPTIMAL)
        describe_optimum(search, text);
    else if (search->status == STATUS_INFEASIBLE)
        describe_infeasible(search, text);
    else if (search->status == STATUS_UNBOUNDED)
        text_add(text, "the model's objective has no %s bound",
                 objective_bound_side(progress_objective(search)));
    else if (search->status == STATUS_FEASIBLE)
        describe_guess(search, text);
    else
        describe_bounds(search, text);
    text_add(text, " (%s%s", search->message ? search->message : "", search->message ? "; " : "");
    describe_effort(search, text);
    text_add_string(text, ").");
}

/* Of a valid coloring. */
static bool miscounts(const struct progress *search)
{
    const struct task *task = &search->task;
    double value = problem_value(task->graph, task->problem, search->coloring);
    return task_shares_objective(task) &&
           fabs(progress_shown(search, search->objective) - value) > 1e-6;
}

/* An inexact model is judged by what its solution means for the graph. */
static void judge_solution(const struct progress *search, struct reply *reply)
{
    const struct task *task = &search->task;
    if (!search->coloring) {
        reply_say(reply, STYLE_DIM,
                  "No variable is read as the coloring. 'show solution' has the values, and "
                  "'set variable NAME' names one.");
        return;
    }
    struct verdict verdict = coloring_check(task->graph, task->problem, search->coloring);
    struct phrase value = problem_amount(
        task->graph, task->problem, problem_value(task->graph, task->problem, search->coloring));
    struct text faults = {0};
    verdict_describe(&verdict, task->graph, &faults);
    if (!verdict.valid)
        reply_say(reply, STYLE_BAD, "That is not a valid coloring: %s.", text_string(&faults));
    else if (miscounts(search))
        reply_say(reply, STYLE_BAD,
                  "The coloring is valid, but it has %s: the objective miscounts.", value.text);
    else if (task_has_too_few_colors(task))
        reply_say(reply, STYLE_WARNING,
                  "That is the best with H = %d, and more colors may do better. 'set colors auto' "
                  "offers enough.",
                  task->settings.colors);
    else if (task->fixed)
        reply_say(reply, STYLE_PLAIN, "The fixed colors extend to a valid coloring with %s.",
                  value.text);
    else if (!task_shares_objective(task))
        reply_say(reply, STYLE_DIM, "The coloring is valid, with %s. 'audit' tests the model.",
                  value.text);
    else if (recipe_has_added_rows(&task->recipe) && !task->recipe.user.source)
        reply_say(reply, STYLE_DIM,
                  "The coloring is valid. The bounds are the model's, not exact: 'check NAME' "
                  "tests a family that you added.");
    else
        reply_say(reply, STYLE_DIM,
                  "The coloring is valid. The bounds are the model's, not exact; "
                  "'audit' tests it.");
    text_free(&faults);
    verdict_free(&verdict);
}

static void advise(const struct progress *search, struct reply *reply)
{
    bool has_model = search->rows > 0 && task_method(&search->task).kind != METHOD_SETS;
    bool on_graph = task_is_about_graph(&search->task);
    if (search->status == STATUS_INFEASIBLE && !on_graph)
        reply_say(reply, STYLE_DIM, "'explain' says why.");
    else if (search->status == STATUS_INFEASIBLE)
        reply_say(reply, STYLE_DIM, "%s%s", has_model ? "'explain' says why. " : "",
                  search->task.fixed             ? "'unfix' frees the colors."
                  : search->task.settings.colors ? "'set colors auto' offers enough colors."
                  : search->exact                ? "'allow V I...' changes a list."
                                                 : "'audit' finds the smallest such graph.");
    else if (search->status == STATUS_UNBOUNDED)
        reply_say(reply, STYLE_DIM,
                  "A variable in the objective may lack a bound: see 'show model'.");
    else if (!on_graph && search->solution_count)
        reply_say(reply, STYLE_DIM, "'show solution' has the values.");
    else if (!search->exact && search->solution_count)
        judge_solution(search, reply);
}

void say_search(const struct workspace *workspace, const struct progress *search,
                struct reply *reply)
{
    struct text text = {0};
    describe_result(search, &text);
    if (workspace_is_stale(workspace, search))
        text_add_string(&text, " This is stale: the graph or model has changed since.");
    page_add(&reply->page, status_style(search->status), "%s: ", status_word(search->status));
    page_wrap(&reply->page, STYLE_PLAIN, 2, reply->viewport.width, text.data);
    text_free(&text);
}

bool answer_search(struct shell *shell, struct reply *reply)
{
    const struct workspace *workspace = shell_workspace(shell);
    const struct progress *search = workspace->search;
    if (search->status == STATUS_FAILED)
        return error_set(&reply->error, "%s",
                         search->message ? search->message : "the search failed.");
    const struct playback *playback = shell_playback(shell);
    const struct breakpoints *breakpoints = shell_breakpoints(shell);
    for (int i = 0; playback && i < breakpoints->count; i++) {
        if (breakpoints->items[i].id == playback->breakpoint_hit) {
            reply_say(reply, STYLE_WARNING, "Breakpoint %d: %s.", playback->breakpoint_hit,
                      breakpoint_phrase(&breakpoints->items[i]).text);
            reply_set(reply, "breakpoint", json_integer(playback->breakpoint_hit));
        }
    }
    reply_set_search(reply, workspace, search);
    say_search(workspace, search, reply);
    if (progress_is_over(search))
        advise(search, reply);
    return true;
}

/* The problem with its options on, and as it is typed. */
static struct problem with_every_option(const struct problem_type *type, struct text *typed)
{
    struct problem problem = problem_of(type);
    text_add(typed, "'problem %s", type->id);
    FOR_EACH_PARAMETER (parameter, type) {
        text_add(typed, " %s", parameter->name);
        if (parameter->is_word)
            problem_set(&problem, parameter, 1);
    }
    text_add_char(typed, '\'');
    return problem;
}

void say_if_unused(const struct shell *shell, const struct task *task, const struct data_kind *kind,
                   struct reply *reply)
{
    if (!data_of(task->graph, kind) || problem_reads(task->problem, kind->attribute))
        return;
    struct text sentence = {0};
    text_add(&sentence, "The %s play no part in %s. They would in", kind->plural,
             problem_name(task->problem).text);
    const char *joint = " ";
    for (const struct problem_type *const *type = problem_types; *type; type++) {
        struct text typed = {0};
        if (problem_reads(with_every_option(*type, &typed), kind->attribute)) {
            text_add(&sentence, "%s%s", joint, typed.data);
            joint = " or ";
        }
        text_free(&typed);
    }
    /* Shared members are counted for any groups, so a script is not warned of them. */
    if (shell_front(shell)->json && kind->id != DATA_SHARED)
        reply_warn(reply, "%s.", sentence.data);
    else if (shell_front(shell)->interactive)
        reply_say(reply, STYLE_DIM, "%s.", sentence.data);
    else
        page_line(&reply->page, STYLE_DIM, "%s.", sentence.data);
    text_free(&sentence);
}
