#include "hybrid/clauses.h"

#include "base/work.h"

#include <assert.h>
#include <string.h>

enum {
    MOST_VALUES = 5000,
    MOST_STAGES = 20000, /* each is a level of recursion */
    MOST_CLAUSES = CNF_MAX_CLAUSES / 2,
    DIRECT_CLAUSES_PER_OPTION = 5,
    WORK_PER_PULSE = 20000,
};

/* If the literal holds, its stage adds at least so much to the row's least value. */
struct option {
    int literal;
    double adds;
};

/* The literal says that the stages from here on add no more than some room in least..most. */
struct diagram_node {
    double least, most;
    int literal;
};

/* A term, or the terms of one choice. Its options ascend. */
struct row_stage {
    int first, count;
    bool ladder;                /* each option implies those before it */
    double rest;                /* the most that it and the later stages add */
    struct diagram_node *nodes; /* ascending */
    size_t node_count, node_capacity;
};

struct row_encoder {
    struct clauses *clauses;
    int *choice;   /* see pure_choices() */
    int *stage_of; /* of each choice in the row at hand, plus 1 */
    struct row_stage *stages;
    struct option *options;
    int *clause, stage_count;
    size_t stage_capacity, option_capacity, clause_capacity;
    long clause_limit, work;
    struct pulse *pulse;
    bool given_up;
};

static bool goes_on(struct row_encoder *encoder)
{
    encoder->work++;
    encoder->given_up |= encoder->clauses->cnf.clauses > MOST_CLAUSES ||
                         !pulse_after(encoder->pulse, &encoder->work, WORK_PER_PULSE);
    return !encoder->given_up;
}

static int steps_of(const struct model *pure, int column)
{
    return (int)(pure->columns[column].domain.upper - pure->columns[column].domain.lower);
}

static int least_first(const void *a, const void *b)
{
    const struct option *x = a, *y = b;
    return x->adds != y->adds ? (x->adds > y->adds ? 1 : -1) : x->literal - y->literal;
}

/* The choice whose stage the term joins, or -1. A choice's own row cannot rely on it. */
static int choice_of(const struct row_encoder *encoder, int row, struct term term)
{
    int choice = encoder->choice[term.column];
    return term.coefficient > 0 && choice != row ? choice : -1;
}

/* The stage of each term, which the caller frees. */
static int *make_stages(struct row_encoder *encoder, int row)
{
    const struct model *pure = encoder->clauses->pure;
    int count = pure->rows[row].term_count, *stages = NEW(int, count);
    RESERVE(encoder->stages, encoder->stage_capacity, (size_t)count + 1);
    encoder->stage_count = 0;
    for (int t = 0; t < count; t++) {
        struct term term = row_terms(pure, row)[t];
        int choice = choice_of(encoder, row, term);
        stages[t] = choice < 0 ? -1 : encoder->stage_of[choice] - 1;
        if (stages[t] < 0)
            encoder->stages[stages[t] = encoder->stage_count++] =
                (struct row_stage){.ladder = choice < 0};
        if (choice >= 0)
            encoder->stage_of[choice] = stages[t] + 1;
        encoder->stages[stages[t]].count += steps_of(pure, term.column);
    }
    for (int t = 0; t < count; t++)
        encoder->stage_of[MAX_OF(encoder->choice[row_terms(pure, row)[t].column], 0)] = 0;
    encoder->stages[encoder->stage_count] = (struct row_stage){0};
    for (int s = 0; s < encoder->stage_count; s++) {
        encoder->stages[s + 1].first = encoder->stages[s].first + encoder->stages[s].count;
        encoder->stages[s].count = 0;
    }
    return stages;
}

/* Returns the room: by how much the row may exceed its least value. */
static double stage_row(struct row_encoder *encoder, int row)
{
    const struct model *pure = encoder->clauses->pure;
    int *stages = make_stages(encoder, row);
    RESERVE(encoder->options, encoder->option_capacity,
            (size_t)encoder->stages[encoder->stage_count].first + 1);
    double room = pure->rows[row].upper;
    for (int t = 0; t < pure->rows[row].term_count; t++) {
        struct term term = row_terms(pure, row)[t];
        struct domain domain = pure->columns[term.column].domain;
        struct row_stage *stage = &encoder->stages[stages[t]];
        int steps = steps_of(pure, term.column), first = encoder->clauses->first[term.column];
        room -= term.coefficient * (term.coefficient > 0 ? domain.lower : domain.upper);
        for (int i = 0; i < steps; i++)
            encoder->options[stage->first + stage->count++] = (struct option){
                .literal = term.coefficient > 0 ? first + i : -(first + steps - 1 - i),
                .adds = fabs(term.coefficient) * (i + 1)};
    }
    for (int s = encoder->stage_count - 1; s >= 0; s--) {
        struct row_stage *stage = &encoder->stages[s];
        struct option *options = encoder->options + stage->first;
        if (!stage->ladder)
            qsort(options, stage->count, sizeof *options, least_first);
        stage->rest = stage[1].rest + (stage->count ? options[stage->count - 1].adds : 0);
    }
    free(stages);
    return room;
}

/* Forbids each way to overfill the room, given the `length` literals in the clause. False if those
 * are too many. */
static bool add_directly(struct row_encoder *encoder, int from, double room, int length)
{
    struct cnf *cnf = &encoder->clauses->cnf;
    if (room < 0) {
        cnf_add(cnf, encoder->clause, length);
        return cnf->clauses <= encoder->clause_limit && goes_on(encoder);
    }
    for (int s = from; encoder->stages[s].rest > room; s++) {
        const struct row_stage *stage = &encoder->stages[s];
        for (int i = 0; i < stage->count; i++) {
            struct option option = encoder->options[stage->first + i];
            encoder->clause[length] = -option.literal;
            if (!add_directly(encoder, s + 1, room - option.adds, length + 1))
                return false;
            if (stage->ladder && option.adds > room)
                break;
        }
    }
    return true;
}

/* The position of the first node whose interval does not end below the room. */
static size_t find_node(const struct row_stage *stage, double room)
{
    size_t low = 0, high = stage->node_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (stage->nodes[middle].most < room)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static struct diagram_node node_for(struct row_encoder *encoder, int s, double room)
{
    struct row_stage *stage = &encoder->stages[s];
    if (room < 0)
        return (struct diagram_node){.least = -INFINITY, .most = -1, .literal = CNF_FALSE};
    if (room >= stage->rest || !goes_on(encoder))
        return (struct diagram_node){.least = stage->rest, .most = INFINITY, .literal = CNF_TRUE};
    size_t at = find_node(stage, room);
    if (at < stage->node_count && stage->nodes[at].least <= room)
        return stage->nodes[at];

    struct cnf *cnf = &encoder->clauses->cnf;
    struct diagram_node node = node_for(encoder, s + 1, room);
    int without = node.literal, previous = without;
    for (int i = 0; i < stage->count && !(stage->ladder && previous == CNF_FALSE); i++) {
        struct option option = encoder->options[stage->first + i];
        struct diagram_node child = node_for(encoder, s + 1, room - option.adds);
        node.least = fmax(node.least, child.least + option.adds);
        node.most = fmin(node.most, child.most + option.adds);
        if (child.literal == (stage->ladder ? previous : without))
            continue;
        if (node.literal == without) {
            node.literal = cnf_variables(cnf, 1);
            CNF_CLAUSE(cnf, -node.literal, without);
        }
        CNF_CLAUSE(cnf, -node.literal, -option.literal, child.literal);
        previous = child.literal;
    }
    RESERVE(stage->nodes, stage->node_capacity, stage->node_count + 1);
    memmove(stage->nodes + at + 1, stage->nodes + at, (stage->node_count++ - at) * sizeof node);
    return stage->nodes[at] = node;
}

static void encode_row(struct row_encoder *encoder, int row)
{
    struct cnf *cnf = &encoder->clauses->cnf;
    double room = stage_row(encoder, row);
    encoder->given_up |= encoder->stage_count > MOST_STAGES;
    RESERVE(encoder->clause, encoder->clause_capacity, (size_t)encoder->stage_count + 1);
    long clauses = cnf->clauses, options = encoder->stages[encoder->stage_count].first;
    size_t length = cnf->length;
    encoder->clause_limit = clauses + 1 + DIRECT_CLAUSES_PER_OPTION * options;
    if (!goes_on(encoder) || add_directly(encoder, 0, room, 0))
        return;
    cnf->clauses = clauses;
    cnf->length = length;
    int root = node_for(encoder, 0, room).literal;
    CNF_CLAUSE(cnf, root);
    for (int s = 0; s < encoder->stage_count; s++)
        free(encoder->stages[s].nodes);
}

static bool add_literals(struct clauses *clauses, int column)
{
    struct domain domain = clauses->pure->columns[column].domain;
    if (clauses->first[column])
        return true;
    if (!domain.integer || domain.upper - domain.lower > MOST_VALUES ||
        clauses->cnf.clauses > MOST_CLAUSES)
        return false;
    int steps = steps_of(clauses->pure, column);
    int first = clauses->first[column] = cnf_variables(&clauses->cnf, steps);
    for (int i = 1; i < steps; i++)
        CNF_CLAUSE(&clauses->cnf, -(first + i), first + i - 1);
    return true;
}

bool clauses_create(struct clauses *clauses, const struct model *pure, struct pulse *pulse)
{
    *clauses = (struct clauses){.pure = model_retain(pure), .first = NEW(int, pure->column_count)};
    for (int r = 0; r < pure->row_count; r++)
        for (int t = 0; t < pure->rows[r].term_count && isfinite(pure->rows[r].upper); t++)
            if (!add_literals(clauses, row_terms(pure, r)[t].column))
                return false;
    struct row_encoder encoder = {.clauses = clauses,
                                  .choice = pure_choices(pure),
                                  .stage_of = NEW(int, pure->row_count),
                                  .pulse = pulse};
    for (int r = 0; r < pure->row_count && !encoder.given_up; r++)
        if (isfinite(pure->rows[r].upper))
            encode_row(&encoder, r);
    free(encoder.choice);
    free(encoder.stage_of);
    free(encoder.stages);
    free(encoder.options);
    free(encoder.clause);
    return !encoder.given_up;
}

void clauses_free(struct clauses *clauses)
{
    model_release(clauses->pure);
    cnf_free(&clauses->cnf);
    free(clauses->first);
    *clauses = (struct clauses){0};
}

void clauses_read(const struct clauses *clauses, struct cadical *solver, double *values)
{
    for (int j = 0; j < clauses->pure->column_count; j++) {
        struct domain domain = clauses->pure->columns[j].domain;
        values[j] = clauses->first[j] ? domain.lower : fmin(fmax(0, domain.lower), domain.upper);
        for (int i = 0; clauses->first[j] && i < steps_of(clauses->pure, j); i++)
            values[j] += cadical_holds(solver, clauses->first[j] + i);
    }
}
