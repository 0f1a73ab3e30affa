#include "hybrid/coroutines.h"

#include "base/memory.h"
#include "base/work.h"

enum { STACK_BYTES = 8 << 20 };

static const double TURN_SECONDS = 0.02;

struct scheduler {
    struct coroutine *const *coroutines;
    int count;
    bool out_of_memory;

    pthread_mutex_t lock;
    pthread_cond_t changed;
    const struct coroutine *running; /* under the lock */
};

static struct coroutine *least_served(const struct scheduler *scheduler)
{
    struct coroutine *least = NULL;
    for (int i = 0; i < scheduler->count; i++) {
        struct coroutine *other = scheduler->coroutines[i];
        if (other->present && (!least || other->used < least->used))
            least = other;
    }
    return least;
}

static void hand_over(struct scheduler *scheduler, const struct coroutine *next)
{
    pthread_mutex_lock(&scheduler->lock);
    scheduler->running = next;
    pthread_cond_broadcast(&scheduler->changed);
    pthread_mutex_unlock(&scheduler->lock);
}

static void await_turn(struct coroutine *coroutine)
{
    struct scheduler *scheduler = coroutine->scheduler;
    pthread_mutex_lock(&scheduler->lock);
    while (scheduler->running != coroutine)
        pthread_cond_wait(&scheduler->changed, &scheduler->lock);
    pthread_mutex_unlock(&scheduler->lock);
    coroutine->turn = work_turn_begin(TURN_SECONDS);
}

bool coroutine_yield(struct coroutine *coroutine)
{
    struct scheduler *scheduler = coroutine->scheduler;
    if (work_turn_is_over(&coroutine->turn)) {
        coroutine->used += work_turn_used(&coroutine->turn) / coroutine->share;
        hand_over(scheduler, least_served(scheduler));
        await_turn(coroutine);
    }
    return !scheduler->out_of_memory;
}

bool coroutine_wait(struct coroutine *coroutine)
{
    coroutine->present = false;
    const struct coroutine *next = least_served(coroutine->scheduler);
    coroutine->present = true;
    if (!next)
        return false;
    coroutine->used = next->used + TURN_SECONDS;
    hand_over(coroutine->scheduler, next);
    await_turn(coroutine);
    return true;
}

static void run_coroutine(void *context)
{
    struct coroutine *coroutine = context;
    coroutine->run(coroutine);
}

static void *thread_main(void *context)
{
    struct coroutine *coroutine = context;
    struct scheduler *scheduler = coroutine->scheduler;
    await_turn(coroutine);
    if (!scheduler->out_of_memory && !memory_try(run_coroutine, coroutine))
        scheduler->out_of_memory = true;
    coroutine->present = false;
    hand_over(scheduler, least_served(scheduler));
    return NULL;
}

void coroutines_run(struct coroutine *const *coroutines, int count)
{
    struct scheduler scheduler = {.coroutines = coroutines,
                                  .lock = PTHREAD_MUTEX_INITIALIZER,
                                  .changed = PTHREAD_COND_INITIALIZER};
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    while (scheduler.count < count && !scheduler.out_of_memory) {
        struct coroutine *coroutine = coroutines[scheduler.count];
        coroutine->scheduler = &scheduler;
        coroutine->present =
            pthread_create(&coroutine->thread, &attributes, thread_main, coroutine) == 0;
        scheduler.count += coroutine->present;
        scheduler.out_of_memory = !coroutine->present;
    }
    pthread_attr_destroy(&attributes);
    hand_over(&scheduler, least_served(&scheduler));
    for (int i = 0; i < scheduler.count; i++)
        pthread_join(coroutines[i]->thread, NULL);
    pthread_cond_destroy(&scheduler.changed);
    pthread_mutex_destroy(&scheduler.lock);
    if (scheduler.out_of_memory)
        memory_exhausted();
}
