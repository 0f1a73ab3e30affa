/* The inside of an LP, for this folder only: GLPK's hooks, and the way out of GLPK. */
#pragma once

#include "base/memory.h"
#include "lp/lp.h"

#include <glpk.h>
#include <setjmp.h>

struct lp {
    glp_prob *problem;  /* NULL once broken */
    enum status broken; /* then, why */
    struct monitor *monitor;
    struct error *error;
    int megabytes;
    bool contradictory; /* some lower bound of the model exceeds its upper one */
    bool solved_before, exact;

    struct unwind unwind;
    jmp_buf escape;
    bool interruptible; /* see lp_allow_interrupts() */
    double next_poll;
    long pivot_work, unpolled_work; /* see base/work.h */
    double last_progress;
    struct text line, complaint;

    int *indices; /* a sparse vector for GLPK, which counts from 1 */
    double *numbers;
    size_t index_capacity, number_capacity;
};

/* Begins each void function that lets GLPK allocate. The hooks jump back to here. */
#define RETURN_IF_BROKEN(lp)        \
    do {                            \
        if (!(lp)->problem)         \
            return;                 \
        if (setjmp((lp)->escape)) { \
            lp_abandon(lp);         \
            return;                 \
        }                           \
    } while (false)

/* While allowed, GLPK's call in progress ends by a jump once the monitor stops. A callback forbids
 * it while it runs, as what it holds would be lost. */
void lp_allow_interrupts(struct lp *lp, bool allowed);

/* Frees all that GLPK holds, which is the only safe thing to do after a jump. */
void lp_abandon(struct lp *lp);

/* Makes room for `count` entries in `indices` and `numbers`, or copies the terms there. */
void lp_reserve(struct lp *lp, int count);
void lp_stage(struct lp *lp, const struct term *terms, int count);
