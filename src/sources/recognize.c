#include "sources/recognize.h"

#include "base/memory.h"
#include "sources/decoders.h"

/* A faulty model may leave some edges out, and a wrong reading meets some by chance. */
static const double SHARE_OF_EDGES = 0.6;

static const char *const reads_words[READS_COUNT] = {"assignment", "integer", "order",
                                                     "representatives", "pairs"};

struct shortlist {
    struct interpretation *list;
    int weights[MOST_INTERPRETATIONS];
    int count;
};

/* By weight. Among equals, the name x wins. */
static void propose(struct shortlist *shortlist, const struct survey *survey, int weight,
                    struct interpretation interpretation)
{
    if (shortlist->count == MOST_INTERPRETATIONS)
        return;
    interpretation.variable = survey->variable;
    interpretation.follows_edges = interpretation.share >= SHARE_OF_EDGES;
    weight = 2 * weight + string_equals(survey->model->variables[survey->variable].name, "x");
    int at = shortlist->count++;
    for (; at > 0 && shortlist->weights[at - 1] < weight; at--) {
        shortlist->list[at] = shortlist->list[at - 1];
        shortlist->weights[at] = shortlist->weights[at - 1];
    }
    shortlist->list[at] = interpretation;
    shortlist->weights[at] = weight;
}

static void propose_number(struct shortlist *shortlist, const struct survey *survey)
{
    struct domain *domains = model_implied_domains(survey->model);
    struct domain hull = survey_hull(survey, domains, 0, -1);
    free(domains);
    bool of_set = model_chooses_a_set(survey->model);
    bool fits =
        survey->sides[0].covers &&
        (of_set ? hull.lower >= 0 : hull.upper - hull.lower > !model_chooses_sides(survey->model));
    double share = fits ? survey_edges_followed(survey, 0, false) : 0;
    if (share >= SHARE_OF_EDGES)
        propose(shortlist, survey, hull.integer ? 3 : 1,
                (struct interpretation){.kind = of_set ? READS_ASSIGNMENT : READS_INTEGER,
                                        .share = share,
                                        .needs_proof = !of_set && !hull.integer});
}

static void propose_classes(struct shortlist *shortlist, const struct survey *survey, int side)
{
    int words = survey->sides[side].words.count, falling = survey_count_falling(survey, side);
    struct interpretation guess = {.kind = READS_ASSIGNMENT,
                                   .vertex_at = side,
                                   .share = survey_edges_followed(survey, side, false)};
    bool follows = guess.share >= SHARE_OF_EDGES;
    if (abs(falling) >= words) {
        guess.kind = READS_ORDER;
        guess.rising = falling < 0;
        guess.needs_proof = !follows;
        propose(shortlist, survey, follows ? 4 : 1, guess);
    } else if (2 * survey_count_sums(survey, side, DEMAND_SOME) > words) {
        guess.kind = survey_counts_diagonal(survey) ? READS_REPRESENTATIVES : READS_ASSIGNMENT;
        propose(shortlist, survey, follows ? 5 : 2, guess);
    } else if (!survey->sides[1 - side].covers &&
               survey_edges_followed(survey, side, true) >= SHARE_OF_EDGES) {
        guess.needs_proof = !problem_has(survey->model->instance.problem, TRAIT_LEAVES_UNCOLORED) &&
                            survey_is_square(survey) &&
                            survey_count_sums(survey, side, DEMAND_AT_MOST_ONE) > 0;
        propose(shortlist, survey, 4, guess);
    }
}

static void propose_pairs(struct shortlist *shortlist, const struct survey *survey)
{
    for (int side = 0; side < 2; side++)
        if (survey_count_sums(survey, side, DEMAND_AT_MOST_ONE) ==
            survey->sides[side].words.count) {
            propose(shortlist, survey, 0,
                    (struct interpretation){
                        .kind = READS_REPRESENTATIVES, .vertex_at = side, .needs_proof = true});
            return;
        }
    propose(shortlist, survey, 0,
            (struct interpretation){.kind = READS_PAIRS, .needs_proof = true});
}

static void propose_all(struct shortlist *shortlist, const struct survey *survey)
{
    if (survey->arity == 1)
        propose_number(shortlist, survey);
    for (int side = 0; survey->arity == 2 && side < 2; side++)
        if (survey->sides[side].covers)
            propose_classes(shortlist, survey, side);
    if (survey_is_square(survey) && !survey_counts_diagonal(survey) &&
        survey_covers_non_edges(survey))
        propose_pairs(shortlist, survey);
}

int model_interpretations(const struct model *model, struct vertex_labels labels,
                          struct interpretation list[MOST_INTERPRETATIONS])
{
    struct shortlist shortlist = {.list = list};
    for (int variable = 0; variable < model->variable_count; variable++) {
        if (model->variables[variable].count < 2)
            continue;
        struct survey survey = survey_of(model, labels, variable);
        propose_all(&shortlist, &survey);
        survey_free(&survey);
    }
    return shortlist.count;
}

void interpretation_bind(struct interpretation interpretation, const struct model *model,
                         struct bindings *bindings)
{
    bindings_set(bindings, "coloring", model->variables[interpretation.variable].name);
    bindings_set(bindings, "reads", reads_words[interpretation.kind]);
    if (interpretation.kind != READS_INTEGER && interpretation.kind != READS_PAIRS &&
        (interpretation.vertex_at || !model_chooses_a_set(model)))
        bindings_set(bindings, "vertex-at", interpretation.vertex_at ? "2" : "1");
    if (interpretation.kind == READS_ORDER)
        bindings_set(bindings, "steps", interpretation.rising ? "up" : "down");
}

void decoding_bind(const struct decoding *decoding, struct bindings *bindings)
{
    bindings_set(bindings, "reads", reads_words[decoding->kind]);
}

/* For a variable that was named: what its rows suggest, or else x[vertex, color] or c[vertex]. */
static struct interpretation settle(const struct survey *survey, const struct bindings *bindings)
{
    struct interpretation list[MOST_INTERPRETATIONS];
    struct shortlist shortlist = {.list = list};
    struct interpretation chosen = {
        .kind = survey->arity == 1 && !model_chooses_a_set(survey->model) ? READS_INTEGER
                                                                          : READS_ASSIGNMENT,
        .vertex_at = !survey->sides[0].covers};
    const char *reads = bindings_get(bindings, "reads");
    if (!reads || (survey->arity == 2 && !bindings_get(bindings, "vertex-at")))
        propose_all(&shortlist, survey);
    for (int i = shortlist.count - 1; i >= 0; i--)
        if (reads ? string_equals(reads, reads_words[list[i].kind]) : !list[i].needs_proof)
            chosen = list[i];
    for (enum reads kind = 0; kind < READS_COUNT; kind++)
        if (string_equals(reads, reads_words[kind]))
            chosen.kind = kind;
    if (bindings_get(bindings, "vertex-at"))
        chosen.vertex_at = bindings_say(bindings, "vertex-at", "2");
    if (bindings_get(bindings, "steps"))
        chosen.rising = bindings_say(bindings, "steps", "up");
    return chosen;
}

void model_read_coloring(struct model *model, const struct user_model *user, const char *variable)
{
    static const struct bindings open = {0};
    const struct bindings *bindings = &user->bindings;
    const struct graph *graph = model->instance.graph;
    if (variable && !bindings_say(bindings, "coloring", variable))
        bindings = &open;
    else
        variable = bindings_get(bindings, "coloring");
    bool about_graph = user_model_is_about(user, graph);
    for (int i = 0; about_graph && i < model->variable_count; i++) {
        if (!string_equals(model->variables[i].name, variable))
            continue;
        struct survey survey = survey_of(model, user_model_labels(user, graph), i);
        struct decoding *decoding = survey_decode(settle(&survey, bindings), &survey);
        if (decoding) {
            decoding->objective_counts = !bindings_say(&user->bindings, "objective", "other");
            model_set_decoding(model, decoding);
        }
        survey_free(&survey);
    }
}
