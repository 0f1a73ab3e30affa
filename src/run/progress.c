#include "run/progress.h"

#include "base/memory.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

enum { MAX_SAMPLES = 2048, MAX_LOG_BYTES = 1 << 18 };

struct progress *progress_create(const struct task *task, const char *search, bool exact)
{
    struct progress *progress = NEW(struct progress, 1);
    progress->task = task_copy(task);
    progress->exact = exact;
    snprintf(progress->search, sizeof progress->search, "%s", search);
    progress_rewind(progress);
    return progress;
}

static void step_free(struct step *step)
{
    free(step->sentence);
    free(step->variable);
    free(step->vertices);
    coloring_free(step->partial);
    point_release(step->point);
}

void progress_rewind(struct progress *progress)
{
    for (int i = 0; i < progress->tree_size; i++) {
        free(progress->tree[i].decision);
        point_release(progress->tree[i].point);
    }
    for (int i = 0; i < progress->tally_count; i++)
        free(progress->tallies[i].what);
    if (progress->finding)
        progress->finding_type->free(progress->finding);
    for (int i = 0; i < progress->cut_round_count; i++)
        point_release(progress->cuts[i]);
    free(progress->cuts);
    free(progress->tree);
    free(progress->tallies);
    free(progress->samples);
    free(progress->phase);
    free(progress->message);
    coloring_free(progress->coloring);
    point_release(progress->solution);
    step_free(&progress->step);
    text_free(&progress->log);

    struct progress fresh = {
        .task = progress->task,
        .revision = progress->revision,
        .exact = progress->exact,
        .bound = -INFINITY,
        .objective = INFINITY,
        .incumbent = INFINITY,
    };
    memcpy(fresh.search, progress->search, sizeof fresh.search);
    *progress = fresh;
}

void progress_free(struct progress *progress)
{
    if (!progress)
        return;
    progress_rewind(progress);
    task_free(&progress->task);
    free(progress);
}

/* Each event first allocates and then changes, so that running out of memory leaves all sound. */

static void replace_string(char **field, const char *string)
{
    char *copy = string_copy(string);
    free(*field);
    *field = copy;
}

/* Drops every other sample, but none where the integer bounds change, if that frees enough. */
static void thin_samples(struct progress *progress)
{
    struct sample *samples = progress->samples;
    for (int pass = 0; pass < 2 && progress->sample_count > MAX_SAMPLES * 3 / 4; pass++) {
        int kept = 1;
        for (int i = 1; i < progress->sample_count; i++) {
            bool corner = samples[i].objective != samples[kept - 1].objective ||
                          bound_rounded(samples[i].bound) != bound_rounded(samples[kept - 1].bound);
            if (i % 2 == 0 || (corner && pass == 0))
                samples[kept++] = samples[i];
        }
        progress->sample_count = kept;
    }
}

static void add_sample(struct progress *progress)
{
    if (progress->sample_count == MAX_SAMPLES)
        thin_samples(progress);
    assert(progress->sample_count < MAX_SAMPLES);
    RESERVE(progress->samples, progress->sample_capacity, progress->sample_count + 1);
    progress->samples[progress->sample_count++] = (struct sample){.seconds = progress->seconds,
                                                                  .bound = progress->bound,
                                                                  .objective = progress->objective,
                                                                  .nodes = progress->nodes};
}

static void apply_bound(struct progress *progress, const struct event *event)
{
    progress->bound = event->value;
    snprintf(progress->bound_source, PROGRESS_SOURCE_SIZE, "%s", event->text ? event->text : "");
    add_sample(progress);
}

static void apply_solution(struct progress *progress, const struct event *event)
{
    struct coloring *coloring = coloring_copy(event->coloring);
    coloring_free(progress->coloring);
    point_release(progress->solution);
    progress->coloring = coloring;
    progress->solution = point_retain(event->point);
    progress->objective = event->value;
    progress->provisional = event->provisional;
    if (!event->provisional)
        progress->incumbent = fmin(progress->incumbent, incumbent_value(event));
    progress->solution_count++;
    snprintf(progress->solution_source, PROGRESS_SOURCE_SIZE, "%s", event->text ? event->text : "");
    add_sample(progress);
}

static void apply_log(struct text *log, const char *line)
{
    if (log->length > MAX_LOG_BYTES) {
        const char *kept = strchr(log->data + log->length / 2, '\n') + 1;
        log->length = strlen(kept);
        memmove(log->data, kept, log->length + 1);
    }
    text_add(log, "%s%s", line, string_ends_with(line, "\n") ? "" : "\n");
}

static void apply_tally(struct progress *progress, const struct event *event)
{
    int i = 0;
    while (i < progress->tally_count && !string_equals(progress->tallies[i].what, event->text))
        i++;
    if (i == progress->tally_count) {
        size_t capacity = progress->tally_count;
        RESERVE(progress->tallies, capacity, i + 1);
        progress->tallies[i].what = string_copy(event->text);
        progress->tally_count++;
    }
    progress->tallies[i].count = event->count;
    progress->tallies[i].bound_gained = event->value;
}

static void apply_node(struct progress *progress, const struct event *event)
{
    int id = event->node;
    if (id != progress->tree_size + 1)
        return;
    int parent_id = progress_node(progress, event->parent) ? event->parent : 0;
    RESERVE(progress->tree, progress->tree_capacity, id);
    struct tree_node *node = &progress->tree[id - 1];
    *node = (struct tree_node){
        .parent = parent_id,
        .bound = event->value,
        .decision = string_copy(event->text ? event->text : ""),
    };
    progress->tree_size = id;
    if (!parent_id)
        return;
    struct tree_node *parent = &progress->tree[parent_id - 1];
    assert(parent_id < id && parent->last_child < id &&
           !parent->first_child == !parent->last_child);
    node->depth = parent->depth + 1;
    if (parent->last_child)
        progress->tree[parent->last_child - 1].next_sibling = id;
    else
        parent->first_child = id;
    parent->last_child = id;
    parent->fate = FATE_BRANCHED;
}

static void apply_fate(struct progress *progress, const struct event *event)
{
    if (!progress_node(progress, event->node))
        return;
    struct tree_node *node = &progress->tree[event->node - 1];
    assert(!node->first_child || node->fate == FATE_BRANCHED);
    if (!node->first_child)
        node->fate = event->fate;
    if (event->value > -INFINITY)
        node->bound = event->value;
    if (!node->visit && (event->point || event->fate != FATE_OPEN))
        node->visit = ++progress->visits;
    if (event->point) {
        node->solved = true;
        point_release(node->point);
        node->point = point_retain(event->point);
        progress->last_lp_node = event->node;
    }
}

static void apply_cuts(struct progress *progress, const struct event *event)
{
    RESERVE(progress->cuts, progress->cut_capacity, progress->cut_round_count + 1);
    progress->cuts[progress->cut_round_count++] = point_retain(event->point);
}

/* A bound that the open nodes gave still holds when they are closed. */
static void rename_bound(struct progress *progress)
{
    if (progress->open == 0 && string_equals(progress->bound_source, "open nodes"))
        snprintf(progress->bound_source, PROGRESS_SOURCE_SIZE, "the search tree");
}

static void apply_step(struct step *step, const struct event *event)
{
    const struct focus focus = event->focus ? *event->focus : (struct focus){0};
    struct step next = {
        .number = step->number + 1,
        .sentence = string_copy(event->text),
        .variable = string_copy(focus.variable),
        .node = focus.node,
        .vertices = memory_copy(focus.vertices, focus.vertex_count, sizeof(int)),
        .vertex_count = focus.vertex_count,
        .partial = coloring_copy(focus.partial),
        .point = point_retain(event->point),
    };
    step_free(step);
    *step = next;
}

static void apply_finding(struct progress *progress, const struct event *event)
{
    void *finding = event->finding_type->copy(event->finding);
    if (progress->finding)
        progress->finding_type->free(progress->finding);
    progress->finding_type = event->finding_type;
    progress->finding = finding;
}

/* The bounds may meet before the search has come to every node. None of the rest can do better. */
static void close_open_nodes(struct progress *progress)
{
    for (int i = 0; i < progress->tree_size; i++)
        if (progress->tree[i].fate == FATE_OPEN)
            progress->tree[i].fate =
                progress->status == STATUS_OPTIMAL ? FATE_BOUND : FATE_INFEASIBLE;
    progress->open = 0;
}

static void apply_ending(struct progress *progress, const struct event *event)
{
    assert(!progress_is_over(progress));
    progress->status = event->status;
    assert(progress_is_over(progress));
    replace_string(&progress->message, event->text);
    replace_string(&progress->phase, NULL);
    if (event->status == STATUS_OPTIMAL || event->status == STATUS_INFEASIBLE)
        close_open_nodes(progress);
    if (progress->sample_count)
        add_sample(progress);
}

void progress_apply(struct progress *progress, const struct record *record)
{
    const struct event *event = &record->event;
    progress->seconds = record->seconds;
    progress->nodes = record->nodes;
    progress->open = record->open;
    switch (event->kind) {
    case EVENT_PHASE:
        replace_string(&progress->phase, event->text);
        break;
    case EVENT_LOG:
        apply_log(&progress->log, event->text);
        break;
    case EVENT_SIZE:
        progress->rows = event->count;
        progress->columns = event->other_count;
        break;
    case EVENT_BOUND:
        apply_bound(progress, event);
        break;
    case EVENT_SOLUTION:
        apply_solution(progress, event);
        break;
    case EVENT_INCUMBENT:
        progress->incumbent = fmin(progress->incumbent, event->value);
        break;
    case EVENT_CUTS:
        apply_cuts(progress, event);
        break;
    case EVENT_TALLY:
        apply_tally(progress, event);
        break;
    case EVENT_NODE:
        apply_node(progress, event);
        break;
    case EVENT_FATE:
        apply_fate(progress, event);
        break;
    case EVENT_STEP:
        apply_step(&progress->step, event);
        rename_bound(progress);
        break;
    case EVENT_FINDING:
        apply_finding(progress, event);
        break;
    case EVENT_DONE:
        apply_ending(progress, event);
        rename_bound(progress);
        break;
    case EVENT_NOTE:
    case EVENT_COUNTS:
        break;
    }
}

/* Rounds away the solver's floating-point dust. */
static double tidy(double value)
{
    return fabs(value - round(value)) < 1e-6 ? round(value) + 0.0 : value;
}

struct objective progress_objective(const struct progress *progress)
{
    /* A heuristic works on the problem itself, whatever the model. */
    bool of_problem = progress->exact || progress->status == STATUS_FEASIBLE;
    return objective_of(&progress->task.recipe, progress->task.graph, progress->task.problem,
                        of_problem);
}

double progress_shown(const struct progress *progress, double cost)
{
    return objective_value(progress_objective(progress), cost);
}

bool progress_is_inexact(const struct progress *progress)
{
    return !progress->exact && task_is_about_graph(&progress->task);
}

bool progress_bound(const struct progress *progress, double *cost)
{
    if (progress->status == STATUS_UNBOUNDED)
        return false;
    if (progress->exact) {
        double least = progress->task.problem.type->sense == SENSE_MINIMIZE ? 0 : -INFINITY;
        double proven =
            isfinite(progress->bound) ? bound_rounded(progress->bound) : progress->bound;
        *cost = fmin(fmax(proven, least), progress->objective);
        return isfinite(*cost);
    }
    if (!isfinite(progress->bound))
        return false;
    const struct point *known = progress->solution;
    bool integral = known && known->model && model_objective_is_integral(known->model) &&
                    tidy(known->objective) == round(known->objective);
    *cost =
        tidy(fmin(integral ? ceil(progress->bound - 1e-6) : progress->bound, progress->objective));
    return true;
}

bool progress_best(const struct progress *progress, double *cost)
{
    *cost = tidy(progress->objective);
    return isfinite(progress->objective) && progress->status != STATUS_UNBOUNDED;
}

bool progress_lacks_best(const struct progress *progress)
{
    bool walked = progress->status == STATUS_PAUSED ||
                  (progress->status == STATUS_RUNNING && progress->step.number > 0 &&
                   progress->task.settings.search == SEARCH_TEXTBOOK);
    return walked && (progress->provisional || progress->incumbent > progress->objective + 1e-6);
}

static bool end_of_range(const struct progress *progress, bool upper, double *value)
{
    double cost = 0;
    bool known = upper == progress_objective(progress).maximizes ? progress_bound(progress, &cost)
                                                                 : progress_best(progress, &cost);
    *value = progress_shown(progress, cost);
    return known;
}

bool progress_lower(const struct progress *progress, double *lower)
{
    return end_of_range(progress, false, lower);
}

bool progress_upper(const struct progress *progress, double *upper)
{
    return end_of_range(progress, true, upper);
}

bool progress_gap(const struct progress *progress, double *percent)
{
    double bound = 0, best = 0;
    if (!progress_bound(progress, &bound) || !progress_best(progress, &best))
        return false;
    *percent = bound >= best ? 0 : best == 0 ? 100 : 100 * (best - bound) / fabs(best);
    return true;
}

bool progress_is_over(const struct progress *progress)
{
    return progress->status != STATUS_RUNNING && progress->status != STATUS_PAUSED;
}

const struct tree_node *progress_node(const struct progress *progress, int id)
{
    return id >= 1 && id <= progress->tree_size ? &progress->tree[id - 1] : NULL;
}

const void *progress_finding(const struct progress *progress, const struct finding_type *type)
{
    return progress->finding_type == type ? progress->finding : NULL;
}
