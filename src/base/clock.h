/* Time, and the way a long computation learns that it should end. */
#pragma once

#include <stdbool.h>

/* Seconds on a clock that never goes back. */
double clock_now(void);

/* For tests: moves that clock on, so that they need not wait for it. */
void clock_advance(long milliseconds);

/* Long loops call pulse_alive() every few milliseconds and give up when it is false. The call
 * blocks while the user has paused the work. NULL never stops. */
struct pulse {
    bool (*alive)(struct pulse *pulse);
};

static inline bool pulse_alive(struct pulse *pulse)
{
    return !pulse || pulse->alive(pulse);
}
