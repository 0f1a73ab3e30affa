#include "sources/source.h"

#include "base/memory.h"
#include "formats/span.h"
#include "formulations/rows.h"
#include "formulations/table.h"
#include "sources/mathprog/mathprog.h"
#include "sources/process.h"
#include "sources/recognize.h"
#include "sources/translator/translator.h"

#include <assert.h>

enum { SIZE_PER_ALLOWANCE = 100000, MOST_TIME_FACTOR = 20, MOST_MEMORY_FACTOR = 4 };
enum { LONGEST_QUOTE = 160 };

const struct model_source *const model_sources[] = {
    &mathprog_source, &solver_file_source, &python_source, &program_source, NULL,
};

const struct model_source *source_find(const char *id)
{
    const struct model_source *const *source = model_sources;
    while (*source && !string_equals((*source)->id, id))
        source++;
    return *source;
}

const struct model_source *source_of_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    const struct model_source *const *source = model_sources;
    while (*source && !(dot && span_is_among(span_of(dot), (*source)->extensions)))
        source++;
    return *source;
}

/* The built-in source */

static struct model *build_formulation(const struct recipe *recipe, const struct instance *instance,
                                       const struct build_options *options, struct error *error)
{
    (void)error;
    const struct formulation *formulation = formulation_find(recipe->method);
    struct model *model = model_of_formulation(formulation, instance);
    for (const struct family *const *family = formulation->families; *family; family++)
        if ((*family)->build && recipe_has_family(recipe, *family) && pulse_alive(options->pulse))
            model_add_family(model, *family);
    return model;
}

const struct model_source built_in_source = {
    .id = "built-in",
    .title = "a built-in formulation",
    .extensions = "",
    .abilities = ANY_GRAPH | HAS_STATEMENTS,
    .build = build_formulation,
};

static unsigned abilities_of(const struct recipe *recipe)
{
    const struct user_model *user = &recipe->user;
    if (!user->source) {
        const struct formulation *formulation = formulation_find(recipe->method);
        return !formulation ? 0
                            : built_in_source.abilities | TAKES_COLORS * formulation->uses_colors;
    }
    unsigned abilities = user->source->abilities;
    const char *colors = bindings_get(&user->bindings, "colors");
    if (user_model_takes_graph(user))
        abilities |= ANY_GRAPH;
    if ((colors && !string_equals(colors, "none")) || mathprog_added_take_colors(recipe))
        abilities |= TAKES_COLORS;
    return abilities;
}

bool recipe_can(const struct recipe *recipe, unsigned abilities)
{
    bool has_model = recipe->user.source || formulation_find(recipe->method);
    return has_model && (abilities_of(recipe) & abilities) == abilities;
}

bool recipe_is_about(const struct recipe *recipe, const struct graph *graph)
{
    return !recipe->user.source || user_model_is_about(&recipe->user, graph);
}

/* Cuts */

static const struct family clique_cuts =
    CLIQUE_CUTS("sum_{v in K} member[v,i] <= used[i]", ", i a class");
static const struct family hole_cuts =
    HOLE_CUTS("sum_{v in K} member[v,i] <= (|K|-1)/2 used[i]", ", i a class");
static const struct family antihole_cuts =
    ANTIHOLE_CUTS("sum_{v in K} member[v,i] <= 2 used[i]", ", i a class");

const struct family *const user_cuts[] = {&clique_cuts, &hole_cuts, &antihole_cuts, NULL};

bool recipe_offers_cut(const struct recipe *recipe, struct problem problem,
                       const struct family *cut)
{
    const struct user_model *user = &recipe->user;
    bool offers = user->source && problem.c == 0 && !problem_has(problem, TRAIT_ALLOWS_CONFLICTS) &&
                  bindings_get(&user->bindings, "reads");
    for (int i = 0; offers && i < user->family_count; i++)
        offers = !string_equals(user->families[i], cut->name);
    for (int i = 0; offers && i < recipe->added_count; i++)
        offers = !string_equals(recipe->added[i].name, cut->name);
    return offers;
}

/* Building */

static void drop_families_switched_off(struct model *model, const struct recipe *recipe)
{
    if (recipe->switch_count == 0)
        return;
    bool *off = NEW(bool, model->family_count), *drop = NEW(bool, model->row_count);
    for (int family = 0; family < model->family_count; family++)
        off[family] = !recipe_get(recipe, model->families[family].name, true);
    for (int r = 0; r < model->row_count; r++)
        drop[r] = off[model->rows[r].family];
    model_drop_rows(model, drop);
    free(off);
    free(drop);
}

bool recipe_extend(struct model *model, const struct recipe *recipe,
                   const struct build_options *options, struct error *error)
{
    return !recipe_has_added_rows(recipe) || mathprog_extend(model, recipe, options, error);
}

/* The coloring is read while every family is there, so that a switch does not change its meaning.
 */
struct model *recipe_build(const struct recipe *recipe, const struct instance *instance,
                           const struct build_options *options, struct error *error)
{
    const struct user_model *user = &recipe->user;
    build_take_fault();
    if (!user->source)
        return built_in_source.build(recipe, instance, options, error);
    if (recipe_can(recipe, RUNS_CODE) && !user->may_run) {
        build_fails(BUILD_INVALID, 0);
        error_format(
            error,
            "the model is a program, and a workspace starts none. 'show model' prints it; if "
            "you trust it, 'use' it again.");
        return NULL;
    }
    struct build_options limits = build_allowance(*options, instance);
    sources_keep_processes();
    struct model *model = user->source->build(recipe, instance, &limits, error);
    sources_release_processes();
    if (!model)
        return NULL;
    model_read_coloring(model, user, options->variable);
    if (!recipe_can(recipe, HAS_STATEMENTS) && !recipe_extend(model, recipe, options, error)) {
        model_release(model);
        return NULL;
    }
    drop_families_switched_off(model, recipe);
    return model;
}

struct build_options build_allowance(struct build_options options, const struct instance *instance)
{
    double n = instance->graph->n, triples = n * n * n / 6; /* a model of pairs has rows for them */
    double size = fmax((n + instance->graph->m) * instance->colors, triples);
    double factor = ceil(fmax(size, 1) / SIZE_PER_ALLOWANCE);
    options.seconds *= fmin(factor, MOST_TIME_FACTOR);
    options.megabytes *= (int)fmin(factor, MOST_MEMORY_FACTOR);
    return options;
}

/* Like GLPK's own state, these belong to one thread. */
static _Thread_local struct build_fault latest_fault;
static _Thread_local int keepers;
static _Thread_local struct unwind keeping;

bool build_fails(enum build_failure failure, long line)
{
    latest_fault = (struct build_fault){.failure = failure, .line = line};
    return false;
}

bool blame_line(const char *path, const char *text, long line, const char *message,
                struct error *error)
{
    struct span rest = span_of(text), quoted = {0};
    for (long i = 0; i < line; i++)
        quoted = span_trim(span_take_line(&rest));
    struct text quote = {0};
    text_add_string(&quote, quoted.length ? "\n    " : "");
    for (size_t i = 0; i < MIN_OF(quoted.length, LONGEST_QUOTE); i++)
        text_add_char(&quote, quoted.at[i] == '\t' ? ' ' : quoted.at[i]);
    text_add_string(&quote, quoted.length > LONGEST_QUOTE ? "..." : "");
    if (path)
        error_format_at(error, path, line, "%s%s", message, quote.data);
    else
        error_format(error, "%s%s", message, quote.data);
    text_free(&quote);
    return false;
}

struct build_fault build_take_fault(void)
{
    struct build_fault fault = latest_fault;
    latest_fault = (struct build_fault){0};
    return fault;
}

static void end_processes(void *unused)
{
    (void)unused;
    keepers = 0;
    translator_release();
    for (const struct model_source *const *source = model_sources; *source; source++)
        if ((*source)->release)
            (*source)->release();
}

void sources_keep_processes(void)
{
    if (keepers++ == 0)
        unwind_push(&keeping, end_processes, NULL);
}

void sources_release_processes(void)
{
    assert(keepers > 0);
    if (--keepers > 0)
        return;
    unwind_remove(&keeping);
    end_processes(NULL);
}

void sources_serve_if_child(int argc, char **argv)
{
    translator_serve_if_asked(argc, argv);
    process_launch_if_asked(argc, argv);
}

/* Inspections */

struct input *inspection_add(struct inspection *inspection, const char *name, unsigned shapes,
                             enum origin origin)
{
    size_t capacity = inspection->input_count;
    RESERVE(inspection->inputs, capacity, capacity + 1);
    struct input *input = &inspection->inputs[inspection->input_count];
    *input = (struct input){
        .name = string_copy(name), .shapes = shapes, .origin = origin, .number = NAN};
    inspection->input_count++;
    return input;
}

struct input *inspection_find(const struct inspection *inspection, struct span name)
{
    for (int i = 0; i < inspection->input_count; i++)
        if (span_equals(span_of(inspection->inputs[i].name), name))
            return &inspection->inputs[i];
    return NULL;
}

/* In Python a dict of numbers is also the set of its keys, and a subscript tells little. */
bool input_fits(const struct input *input, const struct role *role)
{
    bool may_be_array = input->shapes & SHAPE_SET &&
                        (json_array_size(input->entries) || input->shapes & SHAPE_TABLE);
    return input->shapes & role->shapes || (role->attribute && input->takes_data) ||
           (role->shapes == SHAPE_ARRAY && may_be_array);
}

void inspection_free(struct inspection *inspection)
{
    for (int i = 0; i < inspection->input_count; i++) {
        free(inspection->inputs[i].name);
        json_decref(inspection->inputs[i].members);
        json_decref(inspection->inputs[i].pairs);
        json_decref(inspection->inputs[i].entries);
    }
    free(inspection->inputs);
    json_decref(inspection->functions);
    text_free(&inspection->remarks);
    *inspection = (struct inspection){0};
}
