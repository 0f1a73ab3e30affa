/* A clock that repeats exactly: each thread counts its own work, in about nanoseconds. Threads that
 * take turns by it take the same turns in every run. */
#pragma once

#include "base/clock.h"

void work_add(long nanoseconds);

/* What this thread has added so far. */
double work_seconds(void);

/* Adds the work, then asks the pulse. */
bool work_pulse(struct pulse *pulse, long nanoseconds);

/* The same for a loop that counts the table entries that it touches. */
static inline bool work_pulse_entries(struct pulse *pulse, long entries)
{
    return work_pulse(pulse, entries * 5 / 2);
}

/* Does that, and starts the count anew, once it is `enough`. */
static inline bool pulse_after(struct pulse *pulse, long *entries, long enough)
{
    long count = *entries;
    if (count < enough)
        return true;
    *entries = 0;
    return work_pulse_entries(pulse, count);
}

/* Asks the pulse at a moment that the real clock chose, and that will not repeat. */
bool work_pulse_by_clock(struct pulse *pulse);

/* Whether this thread is within such a call. */
bool work_is_by_clock(void);

struct work_turn {
    double began, length;                /* in seconds of work */
    double clock_began, processor_began; /* by the real clocks */
};

struct work_turn work_turn_begin(double length);

/* Never at a pulse by the clock. But a loop that counts far too little would starve the others, so
 * after half a second of processor time it is charged that time, and its turn is over. */
bool work_turn_is_over(const struct work_turn *turn);

static inline double work_turn_used(const struct work_turn *turn)
{
    return work_seconds() - turn->began;
}
