#include "base/work.h"

#include <stdint.h>
#include <time.h>

static const double LONGEST_REAL_TURN = 0.5;

static _Thread_local int64_t done;
static _Thread_local bool by_clock;

void work_add(long nanoseconds)
{
    done += nanoseconds;
}

double work_seconds(void)
{
    return (double)done * 1e-9;
}

bool work_pulse(struct pulse *pulse, long nanoseconds)
{
    work_add(nanoseconds);
    return pulse_alive(pulse);
}

bool work_pulse_by_clock(struct pulse *pulse)
{
    by_clock = true;
    bool alive = pulse_alive(pulse);
    by_clock = false;
    return alive;
}

bool work_is_by_clock(void)
{
    return by_clock;
}

static double processor_seconds(void)
{
    struct timespec used;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return (double)used.tv_sec + (double)used.tv_nsec * 1e-9;
}

struct work_turn work_turn_begin(double length)
{
    return (struct work_turn){.began = work_seconds(),
                              .length = length,
                              .clock_began = clock_now(),
                              .processor_began = processor_seconds()};
}

bool work_turn_is_over(const struct work_turn *turn)
{
    if (!by_clock && work_turn_used(turn) >= turn->length)
        return true;
    if (clock_now() - turn->clock_began < LONGEST_REAL_TURN)
        return false;
    double used = processor_seconds() - turn->processor_began;
    if (used >= LONGEST_REAL_TURN)
        work_add((long)(used * 1e9));
    return used >= LONGEST_REAL_TURN;
}
