/* Searches that cannot be resumed take turns all the same: each has a thread, and one runs at a
 * time. So they share their data without locks, and it changes only while they yield. */
#pragma once

#include "base/work.h"

#include <pthread.h>

struct scheduler;

/* Embed it, and use OWNER_OF(). */
struct coroutine {
    void (*run)(struct coroutine *coroutine);
    double share; /* of the time; it may change its own */
    double used;  /* seconds of work over share: the least runs next */

    /* Private. */
    struct scheduler *scheduler;
    pthread_t thread;
    struct work_turn turn;
    bool present;
};

/* Returns when all have ended. If memory runs out in one, it does so here. */
void coroutines_run(struct coroutine *const *coroutines, int count);

/* Lets another run, if its turn is over. False once memory ran out anywhere: it must then end. */
bool coroutine_yield(struct coroutine *coroutine);

/* Ends its turn at once. False if it is the only one left. */
bool coroutine_wait(struct coroutine *coroutine);
