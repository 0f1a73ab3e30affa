#include "diagnose/explain/rejection.h"

#include "diagnose/explain/tester.h"
#include "methods/run.h"
#include "model/decoding.h"

#include <string.h>

/* In a user's model each rejecting row takes several solves to find. */
enum { MOST_SOUGHT = 50 };

static void *copy_rejection(const void *finding)
{
    struct rejection *copy = memory_copy(finding, 1, sizeof *copy);
    model_retain(copy->model);
    copy->coloring = coloring_copy(copy->coloring);
    copy->renamed = coloring_copy(copy->renamed);
    copy->values = memory_copy(copy->values, copy->model->column_count, sizeof(double));
    copy->rows = memory_copy(copy->rows, copy->row_count, sizeof(int));
    return copy;
}

static void free_rejection(void *finding)
{
    struct rejection *rejection = finding;
    model_release(rejection->model);
    coloring_free(rejection->coloring);
    coloring_free(rejection->renamed);
    free(rejection->values);
    free(rejection->rows);
    free(rejection);
}

const struct finding_type rejection_type = {copy_rejection, free_rejection};

bool model_has_coloring(const struct model *model)
{
    return model->formulation->decode;
}

bool model_names_colors(const struct model *model)
{
    return model->formulation->classes && model->formulation->classes->kind == CLASS_IS_COLOR;
}

bool model_has_color_numbers(const struct model *model)
{
    return model_names_colors(model) || (model->decoding && model->decoding->kind == READS_INTEGER);
}

static double cost_of(const struct model *model, const struct coloring *coloring)
{
    return problem_cost(model->instance.graph, model->instance.problem, coloring);
}

/* A built-in model says what every variable is. */
static void evaluate_rows(struct rejection *rejection)
{
    const struct model *model = rejection->model;
    rejection->expressible =
        model->formulation->encode(model, rejection->coloring, rejection->values);
    for (int r = 0; rejection->expressible && r < model->row_count; r++)
        if (!row_holds(model, r, rejection->values))
            rejection->rows[rejection->row_count++] = r;
}

/* Takes in the rows from..to-1 if they fit with the earlier ones, and else tries each half. */
static void admit_rows(struct rejection *rejection, struct tester *tester, bool *admitted, int from,
                       int to)
{
    rejection->more |= rejection->row_count == MOST_SOUGHT;
    if (rejection->more)
        return;
    memset(admitted + from, true, to - from);
    enum answer answer = tester_ask(tester, admitted, 0);
    if (answer == ANSWER_YES)
        return;
    memset(admitted + from, false, to - from);
    if (answer == ANSWER_UNKNOWN) {
        rejection->more = true;
    } else if (to - from == 1) {
        rejection->rows[rejection->row_count++] = from;
    } else if (to > from) {
        admit_rows(rejection, tester, admitted, from, from + (to - from) / 2);
        admit_rows(rejection, tester, admitted, from + (to - from) / 2, to);
    }
}

/* A user's model has variables of unknown meaning. With the coloring fixed, they take values that
 * satisfy the rows in the order written, as far as any values can. */
static void solve_for_the_rest(struct rejection *rejection, struct pulse *pulse)
{
    const struct model *model = rejection->model;
    struct model *scratch = model_scratch(model, NULL);
    int cap = model->row_count;
    scratch_cap_objective(scratch, model, cost_of(model, rejection->coloring));
    decoding_fix(model->decoding, scratch, rejection->coloring);

    struct tester *tester = tester_create(scratch, model, pulse);
    bool *admitted = NEW(bool, scratch->row_count);
    memset(admitted + cap + 1, true, scratch->row_count - cap - 1);
    rejection->expressible = tester_ask(tester, admitted, 0) != ANSWER_NO;
    if (rejection->expressible)
        admit_rows(rejection, tester, admitted, 0, model->row_count);
    if (rejection->expressible && rejection->row_count == 0 && model->decoding->objective_counts) {
        memset(admitted, false, model->row_count);
        admitted[cap] = true;
        admitted[cap] = tester_ask(tester, admitted, 0) == ANSWER_YES;
        admit_rows(rejection, tester, admitted, 0, model->row_count);
        rejection->overcharged = rejection->row_count > 0;
    }
    if (tester_ask(tester, admitted, 0) == ANSWER_YES)
        memcpy(rejection->values, tester_values(tester), model->column_count * sizeof(double));
    free(admitted);
    tester_free(tester);
    model_release(scratch);
}

static int column_out_of_bounds(const struct model *model, const double *values)
{
    for (int j = 0; j < model->column_count; j++)
        if (values[j] < model->columns[j].domain.lower - 1e-6 ||
            values[j] > model->columns[j].domain.upper + 1e-6)
            return j;
    return -1;
}

struct rejection *rejection_create(const struct model *model, const struct coloring *coloring,
                                   struct pulse *pulse)
{
    struct rejection *rejection = NEW(struct rejection, 1);
    *rejection = (struct rejection){model_retain(model), coloring_copy(coloring),
                                    .values = NEW(double, model->column_count),
                                    .rows = NEW(int, model->row_count), .column = -1};
    if (model->formulation->encode) {
        evaluate_rows(rejection);
    } else if (!model_has_color_numbers(model) ||
               coloring_largest(coloring) <= model->instance.colors) {
        solve_for_the_rest(rejection, pulse);
    }
    if (!rejection->expressible)
        return rejection;
    rejection->column = column_out_of_bounds(model, rejection->values);
    if (rejection->row_count == 0 && rejection->column < 0 && !rejection->more)
        rejection->survives = ANSWER_YES;
    return rejection;
}

/* Adds binaries name[a,i], "color a is renamed to i", that form a one-to-one map. Returns their
 * variable. */
static int add_renaming(struct model *scratch, int classes)
{
    int colors = scratch->instance.colors, name = model_declare(scratch, "name", "ai");
    for (int a = 1; a <= classes; a++) {
        row_begin(scratch, AT(a));
        for (int i = 1; i <= colors; i++)
            row_add(scratch, 1, model_add_column(scratch, name, AT(a, i), BINARY, 0));
        row_equals(scratch, 1);
    }
    for (int i = 1; i <= colors; i++) {
        row_begin(scratch, AT(i));
        for (int a = 1; a <= classes; a++)
            row_add(scratch, 1, model_column(scratch, name, AT(a, i)));
        row_at_most(scratch, 1);
    }
    return name;
}

/* Vertex v has color i just if one of its colors is renamed to i. */
static void tie_to_renaming(struct model *scratch, const struct model *model, int name,
                            const struct coloring *coloring)
{
    for (int v = 0; v < coloring->n; v++)
        for (int i = 1; i <= model->instance.colors; i++) {
            struct affine member;
            if (!model->formulation->classes->member(model, i, v, &member))
                continue;
            row_begin(scratch, AT(v, i));
            row_add_affine(scratch, 1, member);
            for (int slot = v * coloring->k; slot < (v + 1) * coloring->k; slot++)
                if (coloring->color[slot])
                    row_add(scratch, -1, model_column(scratch, name, AT(coloring->color[slot], i)));
            row_equals(scratch, 0);
        }
}

/* There may be H! renamings, so an integer program looks for one. */
static void search_renamings(struct rejection *rejection, struct pulse *pulse)
{
    const struct model *model = rejection->model;
    struct coloring *plain = coloring_copy(rejection->coloring);
    coloring_normalize(plain, NULL, 0);
    struct model *scratch = model_scratch(model, NULL);
    tie_to_renaming(scratch, model, add_renaming(scratch, coloring_count(plain)), plain);
    if (!model->decoding || model->decoding->objective_counts)
        scratch_cap_objective(scratch, model, cost_of(model, plain));
    struct tester *tester = tester_create(scratch, model, pulse);
    rejection->survives = tester_ask(tester, NULL, 0);
    if (rejection->survives == ANSWER_YES)
        rejection->renamed = model->formulation->decode(model, tester_values(tester));
    tester_free(tester);
    model_release(scratch);
    coloring_free(plain);
}

static void find_renaming(struct rejection *rejection, struct pulse *pulse)
{
    const struct model *model = rejection->model;
    double *values = NEW(double, model->column_count);
    if (!model_names_colors(model) || !problem_has(model->instance.problem, TRAIT_COLORS_ALIKE) ||
        coloring_count(rejection->coloring) > model->instance.colors) {
        rejection->survives = ANSWER_NO;
    } else if (model_warm_start(model, rejection->coloring, values)) {
        rejection->survives = ANSWER_YES;
        rejection->renamed = model->formulation->decode(model, values);
    } else {
        search_renamings(rejection, pulse);
    }
    free(values);
}

enum status rejection_find(const struct task *task, struct monitor *monitor, struct error *error)
{
    struct model *model = task_build_model(task, monitor, error);
    if (model && model->decoding && model->decoding->kind == READS_INTEGER)
        model_add_channel(model);
    if (model && !model_has_coloring(model))
        error_format(
            error,
            "no variable of %s is read as the coloring, so a coloring means nothing to it. "
            "Name one with 'set variable NAME'.",
            recipe_title(&task->recipe));
    if (!model || !model_has_coloring(model)) {
        model_release(model);
        return monitor_alive(monitor) ? STATUS_FAILED : STATUS_STOPPED;
    }
    monitor_phase(monitor, "checking the rows");
    struct rejection *rejection = rejection_create(model, task->start, &monitor->pulse);
    model_release(model);
    if (rejection->survives == ANSWER_UNKNOWN && monitor_alive(monitor)) {
        monitor_finding(monitor, &rejection_type, rejection);
        monitor_phase(monitor, "renaming the colors");
        find_renaming(rejection, &monitor->pulse);
    }
    bool alive = monitor_alive(monitor);
    if (alive)
        monitor_finding(monitor, &rejection_type, rejection);
    free_rejection(rejection);
    return alive ? STATUS_OPTIMAL : STATUS_STOPPED;
}

/* The sides are those of row_describe(). */
void row_describe_values(const struct model *model, int row, const double *values,
                         struct text *text)
{
    double lower = model->rows[row].lower, upper = model->rows[row].upper;
    double activity = row_activity(model, row, values), positive = 0;
    if (lower != upper && isfinite(lower) && isfinite(upper)) {
        text_add(text, "%s <= %s <= %s", as_fraction(lower).text, as_fraction(activity).text,
                 as_fraction(upper).text);
        return;
    }
    bool flipped = model->rows[row].term_count > 0;
    for (int t = 0; t < model->rows[row].term_count; t++) {
        struct term term = row_terms(model, row)[t];
        positive += fmax(term.coefficient, 0) * values[term.column];
        flipped &= term.coefficient < 0;
    }
    double bound = isinf(lower) ? upper : lower;
    text_add(text, "%s %s %s", as_fraction(flipped ? -activity : positive).text,
             lower == upper                   ? "="
             : (isinf(lower) != 0) != flipped ? "<="
                                              : ">=",
             as_fraction(flipped ? -bound : bound + positive - activity).text);
}

void coloring_describe(const struct graph *graph, const struct coloring *coloring,
                       struct text *text)
{
    const char *between = "";
    for (int color = 1, largest = coloring_largest(coloring); color <= largest; color++) {
        int members = 0;
        for (int v = 0; v < coloring->n; v++) {
            if (!coloring_has(coloring, v, color))
                continue;
            if (members++ == 0)
                text_add(text, "%s%d = {", between, color);
            text_add(text, "%s%s", members > 1 ? ", " : "", graph->labels[v]);
            between = ", ";
        }
        if (members)
            text_add_char(text, '}');
    }
    if (!*between)
        text_add_string(text, "no colors at all");
}
