/* Names only order the guesses. Each is built on small graphs, and judged by what its rows do. */
#include "diagnose/roles/roles.h"

#include "base/file.h"
#include "base/memory.h"
#include "diagnose/roles/candidates.h"
#include "diagnose/roles/instance_data.h"
#include "diagnose/roles/own_instance.h"
#include "diagnose/roles/trial.h"
#include "sources/conflict_graph.h"
#include "sources/recognize.h"

enum { MOST_TRIALS = 80, TRIALS_AS_OTHER = 8, MOST_FUNCTIONS = 6 };

/* For a model that is slow to fail, in time limits of one build. */
static const double PATIENCE = 2;

/* The work on one entry point of the model. */
struct role_inquiry {
    struct task task;
    struct build_options options;
    struct inspection inspection;
    struct trial best;
    bool tried;
    struct problem meant;  /* another problem that it is exact for; else this has no type */
    struct error question; /* why the best is not to be trusted; or empty */
};

static void inquiry_free(struct role_inquiry *inquiry)
{
    task_free(&inquiry->task);
    inspection_free(&inquiry->inspection);
    trial_free(&inquiry->best);
}

#define FOR_EACH_INPUT(name, inspection)                    \
    for (const struct input *(name) = (inspection)->inputs; \
         (name) - (inspection)->inputs < (inspection)->input_count; (name)++)

static bool check_stated(const struct role_inquiry *inquiry, struct error *error)
{
    const struct user_model *user = &inquiry->task.recipe.user;
    for (const struct binding *at = user->bindings.list;
         at && at < user->bindings.list + user->bindings.count; at++) {
        const struct role *role = binding_is_constant(at) ? NULL : role_find(at->key);
        if (!at->stated || !(binding_is_constant(at) || binding_is_input(at)))
            continue;
        for (const char *name = binding_is_constant(at) ? at->key : at->value; *name;
             name += *name == ',') {
            struct span word = {.at = name, .length = strcspn(name, ",")};
            const struct input *input = inspection_find(&inquiry->inspection, word);
            name += word.length;
            if (input && (role ? input_fits(input, role) : input->shapes & SHAPE_NUMBER))
                continue;
            struct text known = {0};
            FOR_EACH_INPUT (other, &inquiry->inspection)
                if (role ? input_fits(other, role) : other->shapes & SHAPE_NUMBER)
                    text_add(&known, "%s%s",
                             known.length ? ", " : " These could be: ", other->name);
            error_at(error, user->path, 0,
                     input ? "%s cannot be %s.%.400s%s"
                           : "it uses nothing called %s, which was to be %s.%.400s%s",
                     span_phrase(word).text, role ? role->meaning : "a number", text_string(&known),
                     known.length ? "." : "");
            text_free(&known);
            return false;
        }
    }
    return true;
}

static void keep_if_better(struct role_inquiry *inquiry, struct trial trial)
{
    if (!inquiry->tried || trial_is_better(&trial, &inquiry->best)) {
        trial_free(&inquiry->best);
        inquiry->best = trial;
    } else {
        trial_free(&trial);
    }
    inquiry->tried = true;
}

static bool is_settled(const struct trial *trial)
{
    return (trial->grade >= GRADE_READABLE && !trial->partly) ||
           (trial->grade == GRADE_FAILS &&
            (trial->fault.failure == BUILD_INVALID || trial->fault.failure == BUILD_RUNAWAY));
}

/* Another input that would do as well for the edges, and has other ones. */
static void look_for_rival(struct role_inquiry *inquiry, const struct candidate *chosen,
                           const struct candidate *end)
{
    const char *role = NULL, *other_role = NULL;
    const struct input *carrier = edge_carrier(&inquiry->inspection, &chosen->bindings, &role);
    for (const struct candidate *rival = chosen + 1; rival < end && rival->cost == chosen->cost;
         rival++) {
        const struct input *other =
            edge_carrier(&inquiry->inspection, &rival->bindings, &other_role);
        if (carrier->origin == ORIGIN_DERIVED || other->origin == ORIGIN_DERIVED ||
            span_is_among(span_of(other_role), "groups text file") ||
            bindings_of_name(&chosen->bindings, other->name) ||
            json_equal(carrier->pairs, other->pairs))
            continue;
        struct trial trial = trial_run(&inquiry->task, &rival->bindings, true, &inquiry->options);
        if (trial.grade >= GRADE_READABLE && !trial_is_better(&inquiry->best, &trial))
            error_format(&inquiry->question,
                         "both %s and %s could be the edges. Say which: %s=%s or %s=%s.",
                         carrier->name, other->name, role, carrier->name, other_role, other->name);
        trial_free(&trial);
    }
}

/* A trial adds to its bindings what it has found, which another must find anew. */
static struct bindings inputs_of(const struct role_inquiry *inquiry, const char *left_out)
{
    const struct bindings *found = &inquiry->best.user.bindings;
    struct bindings bindings = bindings_stated(found);
    for (int i = 0; i < found->count; i++)
        if (!span_is_among(span_of(found->list[i].key),
                           "coloring reads vertex-at steps objective") &&
            !string_equals(found->list[i].key, left_out))
            bindings_set(&bindings, found->list[i].key, found->list[i].value);
    return bindings;
}

/* Colors that are written into the model are its author's claim that so many are enough, unless the
 * graph is written there too. */
static bool may_be_colors(const struct role_inquiry *inquiry, const struct input *input)
{
    const char *role = NULL;
    const struct input *carrier =
        edge_carrier(&inquiry->inspection, &inquiry->best.user.bindings, &role);
    bool graph_is_written =
        carrier->origin >= ORIGIN_LITERAL && !inquiry->inspection.has_data_section;
    return input->shapes & role_find("colors")->shapes && input->origin != ORIGIN_DERIVED &&
           (input->origin != ORIGIN_LITERAL || graph_is_written) &&
           !bindings_of_name(&inquiry->best.user.bindings, input->name);
}

static bool take_as_colors(struct role_inquiry *inquiry, struct bindings *bindings, bool hinted)
{
    struct trial trial = trial_run(&inquiry->task, bindings, true, &inquiry->options);
    bool fits = trial.counts_colors ? trial.grade >= MIN_OF(inquiry->best.grade, GRADE_READABLE)
                                    : !trial_is_better(&inquiry->best, &trial) &&
                                          (hinted || trial_is_better(&trial, &inquiry->best));
    inquiry->tried = !fits;
    keep_if_better(inquiry, trial);
    bindings_free(bindings);
    return fits;
}

/* First all that are called so, as `k = 3` and `colors = [1, 2, 3]` belong together. */
static void find_own_colors(struct role_inquiry *inquiry)
{
    const struct role *colors = role_find("colors");
    if (bindings_get(&inquiry->best.user.bindings, "colors") || inquiry->task.problem.type->colors)
        return;
    struct bindings all = inputs_of(inquiry, NULL);
    FOR_EACH_INPUT (input, &inquiry->inspection)
        if (may_be_colors(inquiry, input) && role_is_hinted(colors, input->name))
            bindings_add(&all, "colors", input->name);
    const char *names = bindings_get(&all, "colors");
    bool several = names && strchr(names, ',');
    if (names && take_as_colors(inquiry, &all, true))
        return;
    bindings_free(&all);
    FOR_EACH_INPUT (input, &inquiry->inspection) {
        bool hinted = role_is_hinted(colors, input->name);
        if (!may_be_colors(inquiry, input) || (hinted && !several))
            continue;
        struct bindings one = inputs_of(inquiry, NULL);
        bindings_set(&one, "colors", input->name);
        if (take_as_colors(inquiry, &one, hinted))
            return;
    }
}

/* Conventions */

static struct trial trial_with(const struct role_inquiry *inquiry, const char *option,
                               const char *value)
{
    struct bindings bindings = inputs_of(inquiry, option);
    bindings_set(&bindings, option, value);
    struct trial trial = trial_run(&inquiry->task, &bindings, true, &inquiry->options);
    bindings_free(&bindings);
    return trial;
}

static bool is_open(const struct role_inquiry *inquiry, const char *option)
{
    const struct bindings *bindings = &inquiry->best.user.bindings;
    return inquiry->best.grade < GRADE_RIGHT && bindings_get(bindings, option) &&
           !bindings_state(bindings, option);
}

/* V is 1..n, as documented, for a model that can be built so. Another base could hide a fault. */
static bool has_documented_base(const struct role_inquiry *inquiry)
{
    const struct trial *best = &inquiry->best;
    const struct input *vertices =
        input_of_role(&inquiry->inspection, &best->user.bindings, "vertices");
    return best->grade >= GRADE_SEES_EDGES && !best->partly && vertices && vertices->reserved &&
           bindings_say(&best->user.bindings, "base", "1");
}

/* With the wrong first vertex, a model may still be built, and keep some edges apart. */
static void try_other_base(struct role_inquiry *inquiry)
{
    bool from_zero = bindings_say(&inquiry->best.user.bindings, "base", "0");
    struct trial trial = trial_with(inquiry, "base", from_zero ? "1" : "0");
    if (trial_is_better(&inquiry->best, &trial) ||
        (trial.grade < GRADE_RIGHT && trial.followed <= inquiry->best.followed)) {
        trial_free(&trial);
        return;
    }
    inquiry->tried = false;
    keep_if_better(inquiry, trial);
}

static bool has_loop(const json_t *pairs)
{
    for (size_t i = 0; i < json_array_size(pairs); i++)
        if (json_equal(json_array_get(json_array_get(pairs, i), 0),
                       json_array_get(json_array_get(pairs, i), 1)))
            return true;
    return false;
}

/* A table may say who is compatible. A model that tests the adjacency matrix for the wrong value
 * looks the same, so this takes a sign from the name or from a diagonal of ones. */
static void try_compatibility(struct role_inquiry *inquiry, const struct input *matrix)
{
    static const struct role compatibility = {.hints = "ok compat* allow* may* can* vertr*"};
    bool meant = has_loop(matrix->pairs) || role_is_hinted(&compatibility, matrix->name);
    if (!meant && role_is_hinted(role_find("matrix"), matrix->name))
        return;
    struct trial trial = trial_with(inquiry, "arcs", "absent");
    if (trial.grade == GRADE_RIGHT && !meant)
        error_format(&inquiry->question,
                     "its rows keep two vertices apart where %s is 0. If that is meant, say "
                     "arcs=absent. If %s is the adjacency matrix, say arcs=both.",
                     matrix->name, matrix->name);
    trial.grade == GRADE_RIGHT ? keep_if_better(inquiry, trial) : trial_free(&trial);
}

/* A Python list may be long enough for the small graphs, and so pass for a constant; and one
 * with a subscript for each vertex may pass for the vertices. */
static void try_as_data(struct role_inquiry *inquiry)
{
    const struct role *data = role_of_data(inquiry->task.problem.type);
    FOR_EACH_INPUT (input, &inquiry->inspection) {
        const struct bindings *found = &inquiry->best.user.bindings;
        const struct binding *taken = bindings_of_name(found, input->name);
        if (!data || inquiry->best.exact || bindings_get(found, data->name) ||
            !input_fits(input, data) ||
            (taken && (taken->stated || !string_equals(taken->key, "vertices"))))
            continue;
        struct bindings bindings = inputs_of(inquiry, taken ? taken->key : NULL);
        bindings_set(&bindings, data->name, input->name);
        struct trial trial = trial_run(&inquiry->task, &bindings, true, &inquiry->options);
        bindings_free(&bindings);
        inquiry->tried = !trial.exact;
        trial.exact ? keep_if_better(inquiry, trial) : trial_free(&trial);
    }
    if (is_open(inquiry, "first-color")) {
        bool from_zero = bindings_say(&inquiry->best.user.bindings, "first-color", "0");
        struct trial trial = trial_with(inquiry, "first-color", from_zero ? "1" : "0");
        trial.grade == GRADE_RIGHT ? keep_if_better(inquiry, trial) : trial_free(&trial);
    }
}

/* Where no data shows its author's conventions, a model that is right with one was meant so. */
static void try_other_conventions(struct role_inquiry *inquiry)
{
    const char *role = NULL;
    const struct input *carrier =
        edge_carrier(&inquiry->inspection, &inquiry->best.user.bindings, &role);
    bool has_data = json_array_size(carrier->pairs);
    if (is_open(inquiry, "base") && !has_data && !has_documented_base(inquiry))
        try_other_base(inquiry);
    if (is_open(inquiry, "arcs") && !has_data && !carrier->reserved &&
        bindings_say(&inquiry->best.user.bindings, "arcs", "once")) {
        struct trial trial = trial_with(inquiry, "arcs", "both");
        trial.grade == GRADE_RIGHT ? keep_if_better(inquiry, trial) : trial_free(&trial);
    }
    if (is_open(inquiry, "arcs") && string_equals(role, "matrix"))
        try_compatibility(inquiry, carrier);
}

/* The name, if it got a role that nothing confirms. */
static const char *unconfirmed(const struct role_inquiry *inquiry)
{
    const struct trial *best = &inquiry->best;
    FOR_EACH_INPUT (input, &inquiry->inspection) {
        const struct binding *binding = bindings_of_name(&best->user.bindings, input->name);
        const struct role *role = binding ? role_find(binding->key) : NULL;
        if (!role || binding->stated || input->reserved || input->shapes != SHAPE_NUMBER ||
            input->origin != ORIGIN_NONE || role_is_hinted(role, input->name) ||
            best->grade == GRADE_RIGHT || bindings_number_colors(&best->user.bindings))
            continue;
        if (string_equals(role->name, "colors") ? !best->counts_colors
                                                : best->grade < GRADE_READABLE)
            return input->name;
    }
    return NULL;
}

static void try_candidates(struct role_inquiry *inquiry)
{
    int count = 0;
    struct candidate *candidates = candidates_list(
        &inquiry->inspection, &inquiry->task.recipe.user.bindings, inquiry->task.problem, &count);
    double deadline = clock_now() + PATIENCE * inquiry->options.seconds;
    for (int i = 0; i < MIN_OF(count, MOST_TRIALS) && pulse_alive(inquiry->options.pulse) &&
                    clock_now() < deadline;
         i++) {
        if (has_documented_base(inquiry) && bindings_say(&candidates[i].bindings, "base", "0"))
            continue;
        keep_if_better(inquiry,
                       trial_run(&inquiry->task, &candidates[i].bindings, true, &inquiry->options));
        if (!is_settled(&inquiry->best))
            continue;
        if (inquiry->best.grade > GRADE_FAILS)
            look_for_rival(inquiry, &candidates[i], candidates + count);
        break;
    }
    candidates_free(candidates, count);
    if (inquiry->best.grade < GRADE_SEES_EDGES)
        return;
    find_own_colors(inquiry);
    try_as_data(inquiry);
    try_other_conventions(inquiry);
    const char *name = unconfirmed(inquiry);
    if (name)
        error_format(
            &inquiry->question,
            "it is not clear what %s is. Give it a role, as in %s=%s, or a number, as in %s=10.",
            name, bindings_of_name(&inquiry->best.user.bindings, name)->key, name, name);
}

/* A model that reads as a coloring is doubted only for values of its own beside the edges. */
static bool may_have_data(const struct role_inquiry *inquiry, const struct role *data)
{
    const struct bindings *bindings = &inquiry->best.user.bindings;
    const char *role = NULL;
    const struct input *carrier = edge_carrier(&inquiry->inspection, bindings, &role);
    FOR_EACH_INPUT (input, &inquiry->inspection) {
        const struct binding *binding = bindings_of_name(bindings, input->name);
        bool is_spare = input != carrier && input->origin != ORIGIN_DERIVED &&
                        (!binding || role_carries_edges(binding->key));
        if (input_fits(input, data) &&
            (inquiry->best.grade < GRADE_READABLE ||
             (is_spare && json_array_size(input->entries) + json_array_size(input->pairs) > 0)))
            return true;
    }
    return false;
}

/* The likeliest few roles that give the model this problem's data. */
static void try_as_model_of(struct role_inquiry *other)
{
    int count = 0, left = TRIALS_AS_OTHER;
    struct candidate *candidates = candidates_list(
        &other->inspection, &other->task.recipe.user.bindings, other->task.problem, &count);
    for (int i = 0;
         i < count && left > 0 && !is_settled(&other->best) && pulse_alive(other->options.pulse);
         i++) {
        if (bindings_data_in(&candidates[i].bindings, NULL) !=
            role_of_data(other->task.problem.type))
            continue;
        keep_if_better(other,
                       trial_run(&other->task, &candidates[i].bindings, true, &other->options));
        left--;
    }
    candidates_free(candidates, count);
    if (other->best.grade < GRADE_READABLE)
        return;
    find_own_colors(other);
    try_as_data(other);
}

/* A model may come with the data of another problem, and take other graphs only with that. It then
 * gets the roles with which it is exact for that problem. */
static void try_other_problems(struct role_inquiry *inquiry)
{
    for (const struct problem_type *const *type = problem_types;
         *type && !inquiry->best.exact && !inquiry->meant.type; type++) {
        if (!(*type)->attribute || *type == inquiry->task.problem.type ||
            !may_have_data(inquiry, role_of_data(*type)))
            continue;
        struct role_inquiry other = {.task = inquiry->task,
                                     .options = inquiry->options,
                                     .inspection = inquiry->inspection}; /* borrowed */
        other.task.problem = problem_with_data(*type, 2);
        try_as_model_of(&other);
        if (other.best.exact) {
            struct bindings bindings = inputs_of(&other, NULL);
            trial_free(&inquiry->best);
            inquiry->best = trial_run(&inquiry->task, &bindings, true, &inquiry->options);
            inquiry->tried = true;
            inquiry->meant = other.task.problem;
            inquiry->question = (struct error){{0}};
            bindings_free(&bindings);
        }
        trial_free(&other.best);
    }
}

/* `function` is NULL for the likeliest. */
static bool inquire(const struct task *task, const char *function, struct pulse *pulse,
                    struct role_inquiry *inquiry, struct error *error)
{
    *inquiry = (struct role_inquiry){.task = task_copy(task),
                                     .options = settings_build_options(&task->settings, pulse)};
    struct user_model *user = &inquiry->task.recipe.user;
    inquiry->options.variable = NULL;
    if (function)
        bindings_set(&user->bindings, "function", *function ? function : "none");
    if (!user->source->inspect(user, &inquiry->options, &inquiry->inspection, error) ||
        !check_stated(inquiry, error))
        return false;
    try_candidates(inquiry);
    if (!(inquiry->best.grade == GRADE_FAILS && is_settled(&inquiry->best)))
        try_other_problems(inquiry);
    return true;
}

/* The conclusion */

/* Data that GLPK refuses gives no instance, and its author should hear why. */
static void explain_unread_data(const struct role_inquiry *inquiry, struct text *remarks)
{
    struct recipe recipe = {.method = USER_MODEL_ID,
                            .user = user_model_copy(&inquiry->task.recipe.user)};
    const char *colors = bindings_get(&inquiry->best.user.bindings, "colors");
    bindings_free(&recipe.user.bindings);
    if (colors)
        bindings_set(&recipe.user.bindings, "colors", colors);
    struct graph *none = graph_create("", 0, NULL, 0, NULL);
    struct instance instance = {.graph = none, .problem = inquiry->task.problem, .colors = 1};
    struct error error;
    struct model *model = recipe.user.source->build(&recipe, &instance, &inquiry->options, &error);
    build_take_fault();
    text_add(remarks, "Its own data gives no graph%s%s\n", model ? "." : ": ",
             model ? "" : error.message);
    model_release(model);
    graph_release(none);
    user_model_free(&recipe.user);
}

static void adopt(struct task *task, const struct role_inquiry *inquiry, struct text *remarks)
{
    struct user_model *user = &task->recipe.user;
    user_model_free(user);
    *user = user_model_copy(&inquiry->best.user);
    find_own_instance(&inquiry->inspection, user);
    adopt_instance_data(&inquiry->inspection, task->problem, user, remarks);
    const char *role = NULL;
    const struct input *carrier = edge_carrier(&inquiry->inspection, &user->bindings, &role);
    if (!user->own_graph && inquiry->inspection.has_data_section && carrier &&
        carrier->origin == ORIGIN_DATA)
        explain_unread_data(inquiry, remarks);
    FOR_EACH_INPUT (input, &inquiry->inspection)
        if (json_array_size(input->pairs) && input->origin == ORIGIN_DATA &&
            !input->indexes_table && !bindings_of_name(&user->bindings, input->name) && carrier &&
            carrier->origin != ORIGIN_DERIVED)
            text_add(remarks, "%s keeps its own data on every graph.\n", input->name);
    if (inquiry->best.partly)
        text_add(remarks, "It cannot be generated for every graph: %s\n",
                 inquiry->best.error.message);
}

/* Rows that do not tell their graph may still keep every edge of the loaded one apart. */
static bool is_of_loaded_graph(const struct model *model, const struct graph *graph,
                               const struct user_model *user)
{
    if (!graph || graph->n == 0 || bindings_say(&user->bindings, "coloring", "none"))
        return false;
    struct vertex_labels labels = {.graph = graph, .by_name = true, .base = 1};
    struct interpretation list[MOST_INTERPRETATIONS];
    return bindings_state(&user->bindings, "coloring") ||
           (model_interpretations(model, labels, list) > 0 && list[0].share == 1 &&
            !list[0].needs_proof);
}

/* As one fixed instance, with no role for the graph. */
static bool adopt_as_it_is(struct task *task, const struct role_inquiry *inquiry,
                           struct error *error)
{
    struct recipe recipe = {.method = USER_MODEL_ID,
                            .user = user_model_copy(&inquiry->task.recipe.user)};
    struct user_model *user = &recipe.user;
    struct graph *none = graph_create("", 0, NULL, 0, NULL);
    struct instance instance = {
        .graph = user->own_graph ? user->own_graph : none, .problem = task->problem, .colors = 1};
    struct model *model = user->source->build(&recipe, &instance, &inquiry->options, error);
    if (model && !user->own_graph && !bindings_say(&user->bindings, "coloring", "none") &&
        (user->own_graph = model_conflict_graph(model, path_base(user->path)))) {
        model_release(model);
        instance.graph = user->own_graph;
        model = user->source->build(&recipe, &instance, &inquiry->options, error);
    }
    if (model && !user->own_graph && is_of_loaded_graph(model, task->graph, user)) {
        model_release(model);
        instance.graph = user->own_graph = graph_retain(task->graph);
        model = user->source->build(&recipe, &instance, &inquiry->options, error);
    }
    bool built = model;
    if (built) {
        model_read_coloring(model, user, NULL);
        if (model->decoding)
            decoding_bind(model->decoding, &user->bindings);
        else if (!user->own_graph && bindings_state(&user->bindings, "coloring") &&
                 !bindings_say(&user->bindings, "coloring", "none"))
            built = error_at(error, user->path, 0,
                             "its rows do not tell its graph, so there is nothing to color. Load "
                             "the graph first.");
    }
    if (built) {
        user_model_learn(user, model);
        user_model_free(&task->recipe.user);
        task->recipe.user = user_model_copy(user);
    }
    model_release(model);
    graph_release(none);
    user_model_free(user);
    return built;
}

static bool list_missing(const struct role_inquiry *inquiry, const struct bindings *bindings,
                         struct error *error)
{
    struct text names = {0};
    const char *first = NULL;
    FOR_EACH_INPUT (input, &inquiry->inspection)
        if (input->origin == ORIGIN_NONE && !input->indexes_table &&
            !bindings_of_name(bindings, input->name)) {
            text_add(&names, "%s%s", first ? ", " : "", input->name);
            first = first ? first : input->name;
        }
    if (first)
        error_format_at(error, inquiry->task.recipe.user.path,
                        inspection_find(&inquiry->inspection, span_of(first))->line,
                        "no value for %.500s. Give %s a role (ROLE=NAME) or a number (NAME=10) "
                        "after the file's name, or a value "
                        "in the model's data. 'help use' lists the roles.",
                        names.data, names.length > strlen(first) ? "each" : "it");
    text_free(&names);
    return first;
}

static bool is_certain(const struct role_inquiry *inquiry)
{
    FOR_EACH_INPUT (input, &inquiry->inspection) {
        const struct binding *binding = bindings_of_name(&inquiry->best.user.bindings, input->name);
        if (binding && !binding->stated && !input->reserved && role_find(binding->key))
            return false;
    }
    return true;
}

/* For a model that no graph can reach: it may still take the vertices, as n or V. */
static void try_reserved(struct role_inquiry *inquiry)
{
    struct bindings bindings = bindings_copy(&inquiry->task.recipe.user.bindings);
    bind_reserved(&inquiry->inspection, inquiry->task.problem, &bindings);
    if (bindings_take_graph(&bindings))
        keep_if_better(inquiry, trial_run(&inquiry->task, &bindings, false, &inquiry->options));
    bindings_free(&bindings);
}

static bool explain_failure(const struct role_inquiry *inquiry, struct build_fault own_fault,
                            struct error *error)
{
    const struct trial *best = &inquiry->best;
    bool own_is_telling = own_fault.failure != BUILD_UNBOUND && own_fault.line >= best->fault.line;
    if (!inquiry->tried || best->grade > GRADE_FAILS || best->fault.failure == BUILD_UNBOUND) {
        const struct user_model *user =
            inquiry->tried && !best->grade ? &best->user : &inquiry->task.recipe.user;
        if (own_fault.failure != BUILD_INVALID)
            list_missing(inquiry, &user->bindings, error);
    } else if (!own_is_telling) {
        struct text tried = {0};
        bindings_describe(&best->user.bindings, &tried);
        error_format(error, "%.700s\nThat was on a small graph, with %.250s.", best->error.message,
                     text_string(&tried));
        text_free(&tried);
    }
    return false;
}

/* A variable that was named must be there. */
static bool check_coloring(const struct user_model *user, struct error *error)
{
    const struct bindings *bindings = &user->bindings;
    return !bindings_state(bindings, "coloring") || bindings_say(bindings, "coloring", "none") ||
           bindings_get(bindings, "reads") ||
           error_at(error, user->path, 0,
                    "it has no variable %.100s with a subscript for each vertex, to read the "
                    "coloring from.",
                    bindings_get(bindings, "coloring"));
}

static bool conclude(struct task *task, struct role_inquiry *inquiry, struct text *remarks,
                     struct error *error)
{
    const struct trial *best = &inquiry->best;
    const char *title = recipe_title(&inquiry->task.recipe), *role = NULL;
    const struct input *carrier = edge_carrier(&inquiry->inspection, &best->user.bindings, &role);
    if (*inquiry->question.message)
        return error_at(error, inquiry->task.recipe.user.path, 0, "%s", inquiry->question.message);
    if (inquiry->tried && best->grade == GRADE_FAILS && is_settled(best)) {
        *error = best->error;
        return false;
    }
    /* Any table or list of sets changes the rows, so that alone does not make it a graph. */
    bool plausible =
        carrier && best->grade == GRADE_SEES_EDGES &&
        (carrier->origin == ORIGIN_NONE || role_is_hinted(role_find(role), carrier->name) ||
         span_is_among(span_of(role), "edges graph"));
    if (inquiry->meant.type)
        text_add(remarks,
                 "It looks like a model of another problem. If so, type 'problem %s', and 'use' it "
                 "again.\n",
                 problem_syntax(inquiry->meant.type).text);
    if (best->grade >= GRADE_READABLE || plausible ||
        (best->grade > GRADE_FAILS && inquiry->meant.type) ||
        (best->grade > GRADE_FAILS &&
         (is_certain(inquiry) || (carrier && bindings_state(&best->user.bindings, role))))) {
        adopt(task, inquiry, remarks);
        return true;
    }
    bool stated = bindings_take_graph(&inquiry->task.recipe.user.bindings);
    if (!stated && adopt_as_it_is(task, inquiry, error)) {
        if (inquiry->tried && task->recipe.user.own_graph && best->grade == GRADE_FAILS)
            text_add(remarks, "It takes no other graph than its own: %s\n", best->error.message);
        return true;
    }
    struct build_fault own_fault = {.failure = BUILD_UNBOUND};
    if (!stated)
        own_fault = build_take_fault();
    if (!inquiry->tried && own_fault.failure == BUILD_UNBOUND)
        try_reserved(inquiry);
    /* Its statements name its families, so `audit` can take a model that fails on these graphs. */
    bool worth_auditing =
        recipe_can(&inquiry->task.recipe, HAS_STATEMENTS) &&
        (best->fault.failure == BUILD_RESTRICTED || best->fault.failure == BUILD_CRASHED);
    if (!inquiry->tried || !is_certain(inquiry) ||
        (best->grade == GRADE_FAILS && !worth_auditing)) {
        if (stated && *best->error.message)
            *error = best->error;
        else if (stated)
            error_at(
                error, inquiry->task.recipe.user.path, 0,
                "no name is sure to be the edges. Say which, as in edges=NAME or matrix=NAME.");
        return explain_failure(inquiry, own_fault, error);
    }
    adopt(task, inquiry, remarks);
    if (!carrier)
        text_add(remarks,
                 "%s never sees the edges of the graph. To get them, declare 'set E within V cross "
                 "V;' with no value.\n",
                 title);
    return true;
}

bool task_find_roles(struct task *task, struct pulse *pulse, struct text *remarks,
                     struct error *error)
{
    struct role_inquiry best;
    sources_keep_processes();
    bool ok = inquire(task, NULL, pulse, &best, error);
    json_t *functions = bindings_get(&task->recipe.user.bindings, "function")
                            ? NULL
                            : json_incref(best.inspection.functions);
    task->recipe.user.interpreter = string_copy(best.task.recipe.user.interpreter);
    for (size_t i = 1; i < MIN_OF(json_array_size(functions), MOST_FUNCTIONS) &&
                       (!ok || best.best.grade < GRADE_RIGHT);
         i++) {
        struct role_inquiry other;
        struct error ignored;
        bool better = inquire(task, json_string_value(json_array_get(functions, i)), pulse, &other,
                              &ignored) &&
                      (!ok || other.best.grade > best.best.grade);
        inquiry_free(better ? &best : &other);
        best = better ? other : best;
        ok |= better;
    }
    text_add_string(remarks, text_string(&best.inspection.remarks));
    ok = ok && conclude(task, &best, remarks, error) && check_coloring(&task->recipe.user, error);
    sources_release_processes();
    json_decref(functions);
    inquiry_free(&best);
    return ok;
}
