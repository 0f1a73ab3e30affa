/* A search that halves the ranges of integer columns, and learns from each conflict a clause over
 * their bounds, at the first unique implication point. Now and then it asks the LP for a conflict,
 * and more rarely the shortcut for the whole answer. */
#include "polytope/oracle.h"

#include "base/memory.h"
#include "base/work.h"
#include "polytope/refutation.h"
#include "polytope/shortcut.h"

#include <assert.h>

enum {
    WORK_PER_PULSE = 200000,
    RESTART_CONFLICTS = 64,
    FIRST_CLAUSE_LIMIT = 4000,
    FIRST_LP_INTERVAL = 32, /* in conflicts; it halves when the LP helps, and else doubles */
    LONGEST_LP_INTERVAL = 8192,
    SHORTCUT_GROWTH = 4,
    SHORTCUT_CONFLICTS_PER_SECOND = 50000,
};

/* In seconds of work. Each shortcut gets about as much as the search has had. */
static const double FIRST_SHORTCUT = 0.03;

/* side >= value */
struct literal {
    int side;
    int64_t value;
};

/* Its first two literals are watched. */
struct clause {
    struct literal *literals;
    int count, levels;
};

struct numbers {
    int *list, count;
    size_t capacity;
};

struct oracle {
    struct domains domains;
    struct refuter *refuter;
    const struct inequality *beyond;
    bool strict; /* the last row is the reverse of `beyond`, and must hold strictly */

    struct clause *clauses;
    int clause_count, clause_limit;
    size_t clause_capacity;
    struct numbers *watches; /* for each side, the clauses that its rise may concern */
    int watched;             /* the changes that the clauses have seen */

    int *order, *spare, cursor; /* the integer columns, those of recent conflicts first */
    bool *bumped;
    double *phase;

    bool *marked; /* the changes that the conflict rests on */
    int *marked_at_level;
    size_t marked_capacity, level_capacity;

    long conflicts, next_restart, restarts, next_lp, lp_interval;
    double shortcut_interval, next_shortcut;
};

static void push(struct numbers *numbers, int number)
{
    RESERVE(numbers->list, numbers->capacity, (size_t)numbers->count + 1);
    numbers->list[numbers->count++] = number;
}

/* A clause's number as a reason, and the reverse. */
static int clause_reason(int clause)
{
    return REASON_DECISION - 1 - clause;
}

static bool is_true(const struct oracle *oracle, struct literal literal)
{
    return oracle->domains.least[literal.side] >= literal.value;
}

static bool is_false(const struct oracle *oracle, struct literal literal)
{
    return -oracle->domains.least[literal.side ^ 1] < literal.value;
}

/* Propagation */

static void watch(struct oracle *oracle, int clause, int position)
{
    push(&oracle->watches[oracle->clauses[clause].literals[position].side ^ 1], clause);
}

static void swap_literals(struct literal *literals, int i, int k)
{
    struct literal kept = literals[i];
    literals[i] = literals[k];
    literals[k] = kept;
}

/* Returns whether the clause has found another literal to watch. */
static bool move_watch(struct oracle *oracle, int number)
{
    const struct clause *clause = &oracle->clauses[number];
    for (int i = 2; i < clause->count; i++) {
        if (!is_false(oracle, clause->literals[i])) {
            swap_literals(clause->literals, 1, i);
            watch(oracle, number, 1);
            return true;
        }
    }
    return false;
}

/* Returns the reason that is in conflict, or REASON_DECISION. */
static int visit_watchers(struct oracle *oracle, int side)
{
    struct numbers *watches = &oracle->watches[side];
    oracle->domains.work += watches->count;
    for (int w = watches->count - 1; w >= 0; w--) {
        int number = watches->list[w];
        struct literal *literals = oracle->clauses[number].literals;
        if (literals[0].side == (side ^ 1))
            swap_literals(literals, 0, 1);
        if (is_true(oracle, literals[0]) || !is_false(oracle, literals[1]))
            continue;
        if (move_watch(oracle, number))
            watches->list[w] = watches->list[--watches->count];
        else if (is_false(oracle, literals[0]))
            return clause_reason(number);
        else
            domains_raise(&oracle->domains, literals[0].side, literals[0].value,
                          clause_reason(number));
    }
    return REASON_DECISION;
}

static int propagate(struct oracle *oracle)
{
    struct domains *domains = &oracle->domains;
    for (;;) {
        int conflict = domains_run(domains);
        if (conflict >= 0 || oracle->watched == domains->trail_size)
            return conflict >= 0 ? conflict : REASON_DECISION;
        conflict = visit_watchers(oracle, domains->trail[oracle->watched++].side);
        if (conflict != REASON_DECISION)
            return conflict;
    }
}

/* Conflicts */

static void begin_conflict(struct oracle *oracle)
{
    const struct domains *domains = &oracle->domains;
    RESERVE(oracle->marked, oracle->marked_capacity, (size_t)domains->trail_size + 1);
    RESERVE(oracle->marked_at_level, oracle->level_capacity, (size_t)domains->level + 1);
    for (int at = 0; at < domains->trail_size; at++)
        oracle->marked[at] = false;
    for (int level = 0; level <= domains->level; level++)
        oracle->marked_at_level[level] = 0;
}

/* Whether the side's last change before `end` is marked or needs no mark. With `marks`, it is. */
static bool cover_side(struct oracle *oracle, int side, int end, bool marks)
{
    const struct bound_change *trail = oracle->domains.trail;
    int at = oracle->domains.latest[side];
    while (at >= end)
        at = trail[at].previous;
    if (at < 0 || trail[at].level == 0 || oracle->marked[at])
        return true;
    if (marks) {
        oracle->marked[at] = oracle->bumped[side / 2] = true;
        oracle->marked_at_level[trail[at].level]++;
    }
    return marks;
}

/* The same for all that made the reason change this column, or fail if the column is -1. */
static bool cover_reason(struct oracle *oracle, int reason, int column, int end, bool marks)
{
    const struct domains *domains = &oracle->domains;
    bool covered = reason != REASON_DECISION;
    if (reason >= 0) {
        for (int t = domains->first_term[reason]; covered && t < domains->first_term[reason + 1];
             t++)
            covered = domains->terms[t].index / 2 == column ||
                      cover_side(oracle, domains->terms[t].index, end, marks);
    } else if (covered) {
        const struct clause *clause = &oracle->clauses[clause_reason(reason)];
        int implied = column < 0 ? -1 : domains->trail[end].side;
        for (int i = 0; covered && i < clause->count; i++)
            covered = clause->literals[i].side == implied ||
                      cover_side(oracle, clause->literals[i].side ^ 1, end, marks);
    }
    return covered;
}

/* The opposite of what the change made true. */
static struct literal negation(const struct domains *domains, int at)
{
    return (struct literal){.side = domains->trail[at].side ^ 1,
                            .value = 1 - domains_value_after(domains, at)};
}

/* Resolves the marked changes, from the last one back, into a clause with one literal of its
 * highest level. A continuous side has no opposite, so it is always replaced by its reason. Also
 * finds the level at which the clause implies that literal. */
static struct clause analyze(struct oracle *oracle, int *back_level)
{
    const struct domains *domains = &oracle->domains;
    struct clause clause = {0};
    size_t capacity = 0;
    for (int at = domains->trail_size - 1, last_level = 0; at >= 0; at--) {
        const struct bound_change *change = &domains->trail[at];
        int column = change->side / 2;
        if (!oracle->marked[at])
            continue;
        bool crowded = --oracle->marked_at_level[change->level] > 0;
        if (!domains->polytope->integer[column] || (clause.count == 0 && crowded)) {
            cover_reason(oracle, change->reason, column, at, true);
            continue;
        }
        bool needless = clause.count > 0 && cover_reason(oracle, change->reason, column, at, false);
        for (int i = 0; domains->latest[change->side] != at && i < clause.count; i++)
            needless |= clause.literals[i].side == (change->side ^ 1);
        if (needless)
            continue;
        RESERVE(clause.literals, capacity, (size_t)clause.count + 1);
        clause.literals[clause.count++] = negation(domains, at);
        clause.levels += change->level != last_level;
        last_level = change->level;
        if (clause.count == 2)
            *back_level = change->level;
    }
    return clause;
}

static void bring_bumped_forward(struct oracle *oracle)
{
    int front = 0, back = 0, count = oracle->domains.polytope->integer_count;
    for (int i = 0; i < count; i++) {
        int column = oracle->order[i];
        if (oracle->bumped[column])
            oracle->order[front++] = column;
        else
            oracle->spare[back++] = column;
        oracle->bumped[column] = false;
    }
    for (int i = 0; i < back; i++)
        oracle->order[front + i] = oracle->spare[i];
    oracle->domains.work += count;
}

static void go_back(struct oracle *oracle, int level)
{
    struct domains *domains = &oracle->domains;
    for (int at = domains->trail_size - 1; at >= 0 && domains->trail[at].level > level; at--) {
        int column = domains->trail[at].side / 2;
        if (domains_is_fixed(domains, column))
            oracle->phase[column] = (double)domains->least[side_of(column, 1)];
    }
    domains_backtrack(domains, level);
    oracle->watched = MIN_OF(oracle->watched, domains->trail_size);
    oracle->cursor = 0;
}

/* Learns from the marked changes. False if the conflict rests on no decision. */
static bool learn(struct oracle *oracle)
{
    int level = 0, number = oracle->clause_count;
    struct clause clause = analyze(oracle, &level);
    if (clause.count == 0)
        return false;
    oracle->conflicts++;
    go_back(oracle, level);
    bring_bumped_forward(oracle);
    RESERVE(oracle->clauses, oracle->clause_capacity, (size_t)number + 1);
    oracle->clauses[oracle->clause_count++] = clause;
    for (int position = 0; clause.count > 1 && position < 2; position++)
        watch(oracle, number, position);
    domains_raise(&oracle->domains, clause.literals->side, clause.literals->value,
                  clause_reason(number));
    return true;
}

/* Begins a conflict if the LP proves one. */
static bool refute(struct oracle *oracle)
{
    if (!oracle->refuter)
        oracle->refuter = refuter_create(&oracle->domains, oracle->strict);
    struct inequality *sum = refuter_try(oracle->refuter);
    oracle->lp_interval =
        sum ? oracle->lp_interval / 2 : MIN_OF(2 * oracle->lp_interval + 1, LONGEST_LP_INTERVAL);
    oracle->next_lp = oracle->conflicts + 1 + oracle->lp_interval;
    oracle->domains.work += WORK_PER_PULSE;
    if (!sum)
        return false;
    begin_conflict(oracle);
    for (int t = 0; t < sum->count; t++)
        cover_side(oracle, side_of(sum->terms[t].column, mpq_sgn(sum->terms[t].coefficient)),
                   oracle->domains.trail_size, true);
    inequality_free(sum);
    return true;
}

static void blame_every_column(struct oracle *oracle)
{
    const struct domains *domains = &oracle->domains;
    begin_conflict(oracle);
    for (int side = 0; side < 2 * domains->polytope->columns; side++)
        if (domains->polytope->integer[side / 2])
            cover_side(oracle, side, domains->trail_size, true);
}

/* Restarts */

static int fewest_levels_first(const void *a, const void *b)
{
    const struct clause *x = a, *y = b;
    return x->levels != y->levels ? x->levels - y->levels : x->count - y->count;
}

/* At level 0, whose reasons are never read. */
static void forget_half(struct oracle *oracle)
{
    qsort(oracle->clauses, oracle->clause_count, sizeof *oracle->clauses, fewest_levels_first);
    while (oracle->clause_count > oracle->clause_limit / 2)
        free(oracle->clauses[--oracle->clause_count].literals);
    oracle->clause_limit += oracle->clause_limit / 16;
    for (int side = 0; side < 2 * oracle->domains.polytope->columns; side++)
        oracle->watches[side].count = 0;
    for (int number = 0; number < oracle->clause_count; number++)
        for (int position = 0; oracle->clauses[number].count > 1 && position < 2; position++)
            watch(oracle, number, position);
}

/* 1, 2, 1, 4, 1, 2, 1, 8, ... times the least distance. */
static void restart(struct oracle *oracle)
{
    oracle->restarts++;
    oracle->next_restart =
        oracle->conflicts + RESTART_CONFLICTS * (oracle->restarts & -oracle->restarts);
    if (oracle->domains.level > 0)
        go_back(oracle, 0);
    if (oracle->clause_count > oracle->clause_limit)
        forget_half(oracle);
    if (oracle->restarts == 1)
        oracle->next_lp = 0; /* the root's LP often settles it */
}

/* The search */

/* False if every integer column is fixed. */
static bool decide(struct oracle *oracle)
{
    struct domains *domains = &oracle->domains;
    for (; oracle->cursor < domains->polytope->integer_count; oracle->cursor++) {
        int column = oracle->order[oracle->cursor];
        const int64_t *least = domains->least + side_of(column, 1);
        if (!domains_is_fixed(domains, column)) {
            domains_halve(domains, column,
                          2 * oracle->phase[column] > (double)(least[0] - least[1]));
            return true;
        }
    }
    return false;
}

/* With every integer column fixed. STATUS_INFEASIBLE if they extend to no point that is wanted. */
static enum status finish(const struct oracle *oracle, mpq_ptr point)
{
    enum status status = domains_finish(&oracle->domains, oracle->beyond, point);
    if (status != STATUS_OPTIMAL)
        return status;
    mpq_t excess;
    mpq_init(excess);
    if (oracle->beyond)
        inequality_excess(oracle->beyond, point, excess);
    bool wanted = !oracle->beyond || mpq_sgn(excess) > 0;
    mpq_clear(excess);
    return wanted ? STATUS_FEASIBLE : STATUS_INFEASIBLE;
}

/* False if there is no point. One that it finds is only a hint, which the search then follows. */
static bool take_shortcut(struct oracle *oracle)
{
    if (oracle->domains.level > 0)
        go_back(oracle, 0);
    long effort = (long)(SHORTCUT_CONFLICTS_PER_SECOND * oracle->shortcut_interval);
    enum answer answer = shortcut_decide(&oracle->domains, oracle->beyond, effort, oracle->phase);
    oracle->shortcut_interval *= SHORTCUT_GROWTH;
    oracle->next_shortcut = work_seconds() + oracle->shortcut_interval;
    return answer != ANSWER_NO;
}

static enum status search(struct oracle *oracle, long effort, mpq_ptr point)
{
    struct domains *domains = &oracle->domains;
    while (pulse_after(domains->polytope->pulse, &domains->work, WORK_PER_PULSE)) {
        int conflict = propagate(oracle);
        if (conflict != REASON_DECISION) {
            begin_conflict(oracle);
            cover_reason(oracle, conflict, -1, domains->trail_size, true);
        } else if (effort && oracle->conflicts >= effort) {
            return STATUS_LIMIT;
        } else if (oracle->restarts > 0 && work_seconds() >= oracle->next_shortcut) {
            if (!take_shortcut(oracle))
                return STATUS_INFEASIBLE;
            continue;
        } else if (oracle->conflicts >= oracle->next_restart) {
            restart(oracle);
            continue;
        } else if (oracle->conflicts < oracle->next_lp || !refute(oracle)) {
            if (decide(oracle))
                continue;
            enum status status = finish(oracle, point);
            if (status != STATUS_INFEASIBLE)
                return status;
            if (domains->level == 0 || !refute(oracle))
                blame_every_column(oracle);
        }
        if (!learn(oracle))
            return STATUS_INFEASIBLE;
    }
    return STATUS_STOPPED;
}

/* The reverse of the inequality. Over integers it is moved on to the next value of its left side.
 */
static struct inequality *reverse(const struct inequality *beyond, bool integer)
{
    struct inequality *row = inequality_copy(beyond);
    row->equation = false;
    if (integer && row->count > 0) {
        mpq_set_ui(row->bound, 0, 1);
        inequality_make_integral(row);
        mpq_div(row->bound, row->terms->coefficient, beyond->terms->coefficient);
        mpq_mul(row->bound, row->bound, beyond->bound);
    }
    if (integer) {
        mpz_fdiv_q(mpq_numref(row->bound), mpq_numref(row->bound), mpq_denref(row->bound));
        mpz_add_ui(mpq_numref(row->bound), mpq_numref(row->bound), 1);
        mpz_set_ui(mpq_denref(row->bound), 1);
    }
    inequality_negate(row);
    return row;
}

static void order_columns(struct oracle *oracle, struct query query)
{
    const struct polytope *polytope = oracle->domains.polytope;
    for (int j = 0, count = 0; j < polytope->columns; j++) {
        if (polytope->integer[j])
            oracle->order[count++] = j;
        /* A variable with a cost usually allows what the others do. */
        oracle->phase[j] = query.near                             ? mpq_get_d(query.near + j)
                           : polytope->model->columns[j].cost > 0 ? INFINITY
                                                                  : 1;
    }
    for (int t = 0; query.beyond && t < query.beyond->count; t++)
        oracle->bumped[query.beyond->terms[t].column] = true;
    bring_bumped_forward(oracle);
}

static void oracle_free(struct oracle *oracle)
{
    for (int number = 0; number < oracle->clause_count; number++)
        free(oracle->clauses[number].literals);
    for (int side = 0; side < 2 * oracle->domains.polytope->columns; side++)
        free(oracle->watches[side].list);
    refuter_free(oracle->refuter);
    domains_free(&oracle->domains);
    free(oracle->clauses);
    free(oracle->watches);
    free(oracle->order);
    free(oracle->spare);
    free(oracle->bumped);
    free(oracle->phase);
    free(oracle->marked);
    free(oracle->marked_at_level);
}

/* As oracle_find(), but STATUS_UNBOUNDED is a point from which the left side can grow for ever. */
static enum status find(const struct polytope *polytope, struct query query, mpq_ptr point)
{
    if (!pulse_alive(polytope->pulse))
        return STATUS_STOPPED;
    bool strict = query.beyond && !polytope_is_integer_on(polytope, query.beyond);
    struct inequalities further = {0};
    inequalities_add_copies(&further, &polytope->lemmas);
    if (query.given)
        inequalities_add_copies(&further, query.given);
    if (query.beyond)
        inequalities_add(&further, reverse(query.beyond, !strict));
    for (int r = 0; r < further.count; r++)
        inequality_make_integral(further.list[r]);
    struct oracle oracle = {
        .domains = domains_create(polytope, &further),
        .beyond = query.beyond,
        .strict = strict,
        .clause_limit = FIRST_CLAUSE_LIMIT,
        .watches = NEW(struct numbers, 2 * (size_t)polytope->columns),
        .order = NEW(int, polytope->columns),
        .spare = NEW(int, polytope->columns),
        .bumped = NEW(bool, polytope->columns),
        .phase = NEW(double, polytope->columns),
        .next_restart = RESTART_CONFLICTS,
        .next_lp = RESTART_CONFLICTS + 1,
        .lp_interval = FIRST_LP_INTERVAL,
        .shortcut_interval = FIRST_SHORTCUT,
        .next_shortcut = strict ? INFINITY : work_seconds() + FIRST_SHORTCUT,
    };
    order_columns(&oracle, query);
    enum status status = STATUS_INFEASIBLE;
    if (!oracle.domains.infeasible) {
        status = search(&oracle, query.effort, point);
        if (status == STATUS_INFEASIBLE && oracle.domains.boxed)
            status = polytope_require_bounded(polytope) ? STATUS_STOPPED : STATUS_FAILED;
    }
    oracle_free(&oracle);
    inequalities_free(&further);
    return status;
}

enum status oracle_find(const struct polytope *polytope, struct query query, mpq_ptr point)
{
    enum status status = find(polytope, query, point);
    return status == STATUS_UNBOUNDED ? STATUS_FEASIBLE : status;
}

/* Asks for ever larger gains while they are met, so that a wide range takes few searches. */
enum status oracle_maximize(const struct polytope *polytope, struct query query, mpq_ptr point)
{
    struct inequality *goal = inequality_copy(query.beyond);
    mpq_ptr better = rationals_new(polytope->columns);
    mpq_t gain;
    mpq_init(gain);
    query.beyond = NULL;
    enum status status = find(polytope, query, point);
    query.beyond = goal;
    query.near = point;
    for (int streak = 0; status == STATUS_FEASIBLE;) {
        mpq_set_ui(gain, streak > 2, 1);
        mpq_mul_2exp(gain, gain, streak > 2 ? streak - 3 : 0);
        mpq_neg(goal->bound, gain);
        inequality_excess(goal, point, gain);
        mpq_set(goal->bound, gain);
        status = find(polytope, query, better);
        for (int j = 0; status == STATUS_FEASIBLE && j < polytope->columns; j++)
            mpq_swap(point + j, better + j);
        bool met = status == STATUS_FEASIBLE;
        if (status == STATUS_INFEASIBLE)
            status = streak > 2 ? STATUS_FEASIBLE : STATUS_OPTIMAL;
        streak = met ? streak + 1 : 0;
    }
    mpq_clear(gain);
    rationals_free(better, polytope->columns);
    inequality_free(goal);
    return status;
}

enum status oracle_optimize(const struct polytope *polytope, long effort, mpq_ptr point)
{
    struct inequality *objective = polytope_objective(polytope);
    inequality_negate(objective);
    enum status status =
        oracle_maximize(polytope, (struct query){.beyond = objective, .effort = effort}, point);
    inequality_free(objective);
    return status;
}

enum status oracle_find_violator(const struct polytope *polytope,
                                 const struct inequality *inequality, long effort, mpq_ptr point)
{
    enum status status =
        oracle_find(polytope, (struct query){.beyond = inequality, .effort = effort}, point);
    if (!inequality->equation || (status != STATUS_INFEASIBLE && status != STATUS_LIMIT))
        return status;
    struct inequality *other = inequality_copy(inequality);
    inequality_negate(other);
    enum status below =
        oracle_find(polytope, (struct query){.beyond = other, .effort = effort}, point);
    inequality_free(other);
    return below == STATUS_INFEASIBLE ? status : below;
}
