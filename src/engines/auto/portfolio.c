#include "engines/auto/portfolio.h"

#include "base/memory.h"
#include "base/platform.h"
#include "base/random.h"
#include "base/work.h"
#include "engines/tuning.h"

#include <assert.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { SOURCE_SIZE = 48, RELAY_MILLISECONDS = 10 };

struct worker_thread {
    struct worker worker;
    struct search search;
    struct monitor monitor;
    struct portfolio *portfolio;
    const struct strategy *strategy;
    pthread_t handle;
    int target, last_target;
    double stagnation; /* seconds spent on the last target */
    struct work_turn slice;
    atomic_long nodes;

    /* Under the portfolio's lock. */
    enum { THREAD_GONE, THREAD_WAITING, THREAD_RUNNING } state;
    double share, virtual_time; /* time used over share, as in stride scheduling */
    pthread_cond_t turn;
};

struct portfolio {
    struct worker_thread *threads;
    int size;
    double started;
    int most_running;
    atomic_int lower, upper; /* written under the lock */
    atomic_bool over;
    atomic_bool held; /* the caller is in its monitor, where the user may have paused it */

    pthread_mutex_t lock;
    pthread_cond_t changed, released;
    int free_turns, present;
    bool out_of_memory; /* in some worker */
    bool unheard;       /* the caller has yet to hear the latest news */
    double unreported;  /* the workers' seconds of work since it last did */
    struct coloring *best;
    char lower_source[SOURCE_SIZE], upper_source[SOURCE_SIZE];
};

/* A worker's side: taking turns, and sharing what it finds. */

static struct worker_thread *thread_of(const struct worker *worker)
{
    return OWNER_OF(worker, struct worker_thread, worker);
}

/* Gives the free turns to the waiting threads with the least virtual time. Under the lock. */
static void schedule(struct portfolio *portfolio)
{
    while (portfolio->free_turns > 0) {
        struct worker_thread *next = NULL;
        for (struct worker_thread *thread = portfolio->threads;
             thread < portfolio->threads + portfolio->size; thread++)
            if (thread->state == THREAD_WAITING &&
                (!next || thread->virtual_time < next->virtual_time))
                next = thread;
        if (!next)
            return;
        portfolio->free_turns--;
        next->state = THREAD_RUNNING;
        pthread_cond_signal(&next->turn);
    }
}

static double current_share(const struct worker_thread *thread)
{
    double patience = thread->strategy->patience;
    return thread->share *
           (patience > 0 ? fmax(patience / (patience + thread->stagnation), tuning.least_share_kept)
                         : 1);
}

/* Under the lock. The monitor may end the run at this news, so a run that should repeat waits for
 * its answer. */
static void tell_caller(struct portfolio *portfolio)
{
    portfolio->unheard = true;
    pthread_cond_signal(&portfolio->changed);
    while (portfolio->most_running == 1 && !portfolio->over &&
           (portfolio->unheard || portfolio->held))
        pthread_cond_wait(&portfolio->released, &portfolio->lock);
}

/* Under the lock. */
static void end_slice(struct worker_thread *thread)
{
    struct portfolio *portfolio = thread->portfolio;
    double used = work_turn_used(&thread->slice);
    thread->virtual_time += used / current_share(thread);
    thread->stagnation += used;
    portfolio->unreported += used;
    if (portfolio->unreported >= tuning.longest_unreported)
        tell_caller(portfolio);
    thread->state = THREAD_WAITING;
    portfolio->free_turns++;
    schedule(portfolio);
}

/* Waits while the portfolio is held, and for its turn. It may first give up the one that it has. */
static void await_turn(struct worker_thread *thread, bool gives_up)
{
    struct portfolio *portfolio = thread->portfolio;
    pthread_mutex_lock(&portfolio->lock);
    while (portfolio->held)
        pthread_cond_wait(&portfolio->released, &portfolio->lock);
    if (gives_up)
        end_slice(thread);
    while (thread->state != THREAD_RUNNING)
        pthread_cond_wait(&thread->turn, &portfolio->lock);
    pthread_mutex_unlock(&portfolio->lock);
    if (gives_up || thread->slice.length == 0)
        thread->slice = work_turn_begin(fmin(
            tuning.shortest_slice + tuning.slice_growth * work_seconds(), tuning.longest_slice));
}

static bool thread_alive(struct pulse *pulse)
{
    struct worker_thread *thread = OWNER_OF(pulse, struct worker_thread, monitor.pulse);
    struct portfolio *portfolio = thread->portfolio;
    bool slice_is_over = !portfolio->over && work_turn_is_over(&thread->slice);
    if (slice_is_over || (portfolio->held && !portfolio->over))
        await_turn(thread, slice_is_over);
    return !portfolio->over && (!thread->target || (portfolio->lower <= thread->target &&
                                                    thread->target < portfolio->upper));
}

/* Under the lock. */
static void announce(struct worker_thread *thread, char *name, const char *source)
{
    struct portfolio *portfolio = thread->portfolio;
    snprintf(name, SOURCE_SIZE, "%s", source ? source : thread->strategy->name);
    if (portfolio->lower >= portfolio->upper)
        portfolio->over = true;
    tell_caller(portfolio);
}

static void share_bound(struct worker_thread *thread, int bound, const char *source)
{
    struct portfolio *portfolio = thread->portfolio;
    pthread_mutex_lock(&portfolio->lock);
    bound = MIN_OF(bound, portfolio->upper); /* it may hold only for better solutions */
    if (bound > portfolio->lower) {
        portfolio->lower = bound;
        announce(thread, portfolio->lower_source, source);
    }
    pthread_mutex_unlock(&portfolio->lock);
}

static struct coloring *tidy_copy(const struct search *search, const struct coloring *coloring)
{
    struct coloring *copy = coloring_copy(coloring);
    if (!search->fixed && problem_has(search->instance.problem, TRAIT_COLORS_ALIKE))
        coloring_normalize(copy, NULL, 0);
    return copy;
}

static int cost_of(const struct search *search, const struct coloring *coloring)
{
    return (int)problem_cost(search->instance.graph, search->instance.problem, coloring);
}

static void share_coloring(struct worker_thread *thread, const struct coloring *found,
                           const char *source)
{
    struct portfolio *portfolio = thread->portfolio;
    assert(found->n == thread->worker.graph->n);
    struct coloring *coloring = tidy_copy(&thread->search, found);
    int cost = cost_of(&thread->search, coloring);
    pthread_mutex_lock(&portfolio->lock);
    if (cost < portfolio->upper) {
        struct coloring *old = portfolio->best;
        portfolio->best = coloring;
        coloring = old;
        portfolio->upper = cost;
        thread->stagnation = 0;
        announce(thread, portfolio->upper_source, source);
    }
    pthread_mutex_unlock(&portfolio->lock);
    coloring_free(coloring);
}

static void thread_emit(struct monitor *monitor, struct event *event)
{
    struct worker_thread *thread = OWNER_OF(monitor, struct worker_thread, monitor);
    if (event->kind == EVENT_BOUND && isfinite(event->value))
        share_bound(thread, bound_rounded(event->value), event->text);
    else if (event->kind == EVENT_SOLUTION && event->coloring)
        share_coloring(thread, event->coloring, event->text);
    else if (event->kind == EVENT_COUNTS && event->count > thread->nodes &&
             !thread->portfolio->over)
        thread->nodes = event->count;
    else if (event->kind == EVENT_NODE)
        event->node = 1;
}

static double thread_seconds(struct monitor *monitor)
{
    return clock_now() - OWNER_OF(monitor, struct worker_thread, monitor)->portfolio->started;
}

static void run_strategy(void *context)
{
    struct worker_thread *thread = context;
    if (thread_alive(&thread->monitor.pulse))
        thread->strategy->run(&thread->worker);
}

static void *thread_main(void *context)
{
    struct worker_thread *thread = context;
    struct portfolio *portfolio = thread->portfolio;
    await_turn(thread, false);
    bool finished = memory_try(run_strategy, thread);

    pthread_mutex_lock(&portfolio->lock);
    portfolio->out_of_memory |= !finished;
    assert(thread->state == THREAD_RUNNING && portfolio->free_turns >= 0);
    thread->state = THREAD_GONE;
    portfolio->present--;
    portfolio->free_turns++;
    schedule(portfolio);
    pthread_cond_signal(&portfolio->changed);
    pthread_mutex_unlock(&portfolio->lock);
    return NULL;
}

/* Its portfolio, strategy, copy and seed are set. The caller has the lock. */
static bool thread_start(struct worker_thread *thread, const struct search *search)
{
    thread->monitor = (struct monitor){
        .pulse = {.alive = thread_alive}, .emit = thread_emit, .seconds = thread_seconds};
    thread->search = *search;
    thread->search.monitor = &thread->monitor;
    thread->worker.search = &thread->search;
    thread->worker.graph = search->instance.graph;
    thread->worker.problem = search->instance.problem;
    thread->worker.context = thread->strategy->context;
    thread->worker.monitor = &thread->monitor;
    thread->worker.pulse = &thread->monitor.pulse;
    thread->share = thread->strategy->share;
    pthread_cond_init(&thread->turn, NULL);
    if (pthread_create(&thread->handle, NULL, thread_main, thread) != 0) {
        pthread_cond_destroy(&thread->turn);
        return false;
    }
    thread->state = THREAD_WAITING;
    return true;
}

int worker_lower(const struct worker *worker)
{
    return thread_of(worker)->portfolio->lower;
}

int worker_upper(const struct worker *worker)
{
    return thread_of(worker)->portfolio->upper;
}

struct coloring *worker_best(const struct worker *worker)
{
    struct portfolio *portfolio = thread_of(worker)->portfolio;
    struct coloring *copy = coloring_create(worker->graph->n, worker->problem.k);
    pthread_mutex_lock(&portfolio->lock);
    for (int i = 0; i < copy->n * copy->k; i++)
        copy->color[i] = portfolio->best->color[i];
    pthread_mutex_unlock(&portfolio->lock);
    return copy;
}

void worker_set_target(struct worker *worker, int colors)
{
    struct worker_thread *thread = thread_of(worker);
    thread->target = colors;
    if (colors && colors != thread->last_target) {
        thread->last_target = colors;
        thread->stagnation = 0;
    }
}

bool worker_goes_on(struct worker *worker)
{
    worker_set_target(worker, 0);
    return pulse_alive(worker->pulse);
}

void worker_set_share(struct worker *worker, double share)
{
    struct worker_thread *thread = thread_of(worker);
    pthread_mutex_lock(&thread->portfolio->lock);
    thread->share = share;
    pthread_mutex_unlock(&thread->portfolio->lock);
}

/* The caller's side: it starts the workers and relays their results. */

static void start_worker(struct portfolio *portfolio, const struct search *search,
                         const struct strategy *strategy, int copy)
{
    struct random random = {.state =
                                (uint64_t)search->settings->seed << 16 | (uint64_t)portfolio->size};
    struct worker_thread *thread = &portfolio->threads[portfolio->size];
    thread->portfolio = portfolio;
    thread->strategy = strategy;
    thread->worker.copy = copy;
    thread->worker.seed = random_next(&random);
    if (thread_start(thread, search))
        portfolio->present = ++portfolio->size;
    else if (copy == 0) /* the others might search forever for what only this one can prove */
        portfolio->over = portfolio->out_of_memory = true;
}

/* One worker for each strategy, then copies until the repeatable strategies alone would fill the
 * threads: the others may leave early. */
static void start_workers(struct portfolio *portfolio, const struct search *search,
                          const struct strategy *strategies)
{
    int strategy_count = 0, lasting = 0, slots = portfolio->free_turns;
    while (strategies[strategy_count].name)
        strategy_count++;
    portfolio->threads = NEW(struct worker_thread, strategy_count * tuning.most_copies);
    pthread_mutex_lock(&portfolio->lock);
    for (int copy = 0; copy < tuning.most_copies; copy++) {
        for (const struct strategy *strategy = strategies; strategy->name; strategy++) {
            if (strategy->share > 0 && (copy == 0 || (strategy->repeatable && lasting < slots)))
                start_worker(portfolio, search, strategy, copy);
            lasting += strategy->repeatable;
        }
    }
    schedule(portfolio);
    pthread_mutex_unlock(&portfolio->lock);
}

/* The state of the portfolio as the monitor last heard of it. */
struct relayed_bounds {
    int lower, upper;
    bool new_lower, new_upper, last, worker_lost, newly_lost;
    bool by_clock; /* no worker had news */
    double work;
    struct coloring *best;
    char lower_source[SOURCE_SIZE], upper_source[SOURCE_SIZE];
};

static void await_change(struct portfolio *portfolio, struct relayed_bounds *relayed)
{
    pthread_mutex_lock(&portfolio->lock);
    if (!portfolio->unheard && portfolio->present > 0)
        platform_wait(&portfolio->changed, &portfolio->lock, RELAY_MILLISECONDS);
    relayed->by_clock = !portfolio->unheard && portfolio->present > 0;
    if (!relayed->by_clock) {
        relayed->work = portfolio->unreported / portfolio->most_running;
        portfolio->unreported = 0;
    }
    relayed->new_lower = portfolio->lower > relayed->lower;
    relayed->new_upper = portfolio->upper < relayed->upper;
    relayed->lower = portfolio->lower;
    relayed->upper = portfolio->upper;
    relayed->last = portfolio->over || portfolio->present == 0;
    relayed->newly_lost = portfolio->out_of_memory && !relayed->worker_lost && !relayed->last;
    relayed->worker_lost = portfolio->out_of_memory;
    if (relayed->new_upper)
        memcpy(relayed->best->color, portfolio->best->color,
               sizeof(int) * portfolio->best->n * portfolio->best->k);
    memcpy(relayed->lower_source, portfolio->lower_source, SOURCE_SIZE);
    memcpy(relayed->upper_source, portfolio->upper_source, SOURCE_SIZE);
    portfolio->held = true;
    portfolio->unheard = false;
    pthread_mutex_unlock(&portfolio->lock);
}

static bool relay_bounds(const struct portfolio *portfolio, const struct relayed_bounds *relayed,
                         struct monitor *monitor)
{
    if (relayed->new_lower && relayed->lower < INT_MAX)
        monitor_bound(monitor, relayed->lower, relayed->lower_source);
    if (relayed->new_upper)
        monitor_priced_coloring(monitor, relayed->best, relayed->upper, relayed->upper_source);
    if (relayed->newly_lost)
        monitor_note(monitor,
                     "One of auto's strategies ran out of memory. The others go on, but may "
                     "not close the gap.");
    long nodes = 0;
    for (int i = 0; i < portfolio->size; i++)
        nodes += portfolio->threads[i].nodes;
    monitor_counts(monitor, nodes, 0);
    return relayed->by_clock ? work_pulse_by_clock(&monitor->pulse)
                             : work_pulse(&monitor->pulse, (long)(relayed->work * 1e9));
}

static void resume_workers(struct portfolio *portfolio, bool over)
{
    pthread_mutex_lock(&portfolio->lock);
    portfolio->held = false;
    if (over)
        portfolio->over = true;
    pthread_cond_broadcast(&portfolio->released);
    pthread_mutex_unlock(&portfolio->lock);
}

static void join_workers(void *context)
{
    struct portfolio *portfolio = context;
    resume_workers(portfolio, true);
    for (int i = 0; i < portfolio->size; i++) {
        pthread_join(portfolio->threads[i].handle, NULL);
        pthread_cond_destroy(&portfolio->threads[i].turn);
    }
}

/* False if the monitor stopped it. */
static bool supervise(struct portfolio *portfolio, struct relayed_bounds *relayed,
                      struct monitor *monitor)
{
    bool alive = true;
    struct unwind unwind; /* the workers read this thread's stack */
    unwind_push(&unwind, join_workers, portfolio);
    while (alive && !relayed->last) {
        await_change(portfolio, relayed);
        alive = relay_bounds(portfolio, relayed, monitor);
        resume_workers(portfolio, !alive);
    }
    unwind_remove(&unwind);
    join_workers(portfolio);
    return alive;
}

enum status portfolio_run(const struct search *search, const struct strategy *strategies,
                          struct error *error)
{
    struct relayed_bounds relayed = {
        .lower = search->instance.lower,
        .upper = search->start ? cost_of(search, search->start) : INT_MAX,
    };
    if (relayed.lower >= relayed.upper)
        return STATUS_OPTIMAL;
    relayed.best = search->start
                       ? tidy_copy(search, search->start)
                       : coloring_create(search->instance.graph->n, search->instance.problem.k);
    struct portfolio portfolio = {
        .started = clock_now(),
        .most_running = settings_threads(search->settings),
        .lower = relayed.lower,
        .upper = relayed.upper,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
        .released = PTHREAD_COND_INITIALIZER,
        .free_turns = settings_threads(search->settings),
        .best = coloring_copy(relayed.best),
    };
    start_workers(&portfolio, search, strategies);
    bool alive = supervise(&portfolio, &relayed, search->monitor);

    assert(portfolio.present == 0);
    free(portfolio.threads);
    coloring_free(portfolio.best);
    coloring_free(relayed.best);
    pthread_cond_destroy(&portfolio.changed);
    pthread_cond_destroy(&portfolio.released);
    pthread_mutex_destroy(&portfolio.lock);
    if (relayed.lower >= relayed.upper)
        return relayed.upper < INT_MAX ? STATUS_OPTIMAL : STATUS_INFEASIBLE;
    if (!alive)
        return STATUS_STOPPED;
    if (!portfolio.out_of_memory)
        return STATUS_LIMIT;
    error_format(error, "the machine has no memory or threads left for 'auto'. Try 'use dsatur'.");
    return STATUS_FAILED;
}
