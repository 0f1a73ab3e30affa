/* The solvers of `set search auto`, for the tools that only ask whether rows have a solution. */
#pragma once

#include "engines/answer.h"
#include "hybrid/hybrid.h"

struct decision_problem {
    const struct model *rows;
    const struct model *reading; /* as in hybrid_solve_by() */

    /* A value of the objective that the rows let no solution exceed, or INFINITY. A bound above it
     * then says no. */
    double most;
    unsigned solvers;
    long effort; /* nodes and conflicts; 0 for no limit */
    struct pulse *pulse;
};

/* At ANSWER_YES the values are a solution. */
enum answer hybrid_decide(const struct decision_problem *problem, double *values);
