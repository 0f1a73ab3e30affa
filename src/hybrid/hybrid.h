/* `set search auto`: solves a compact model as it is, by all that can be proved from its rows. */
#pragma once

#include "run/search.h"

/* Returns as compact_solve_glpk() does. */
enum status hybrid_solve(const struct search *search, const struct model *model,
                         struct error *error);

/* The solvers that take turns. */
enum hybrid_solver {
    HYBRID_GRAPH = 1 << 0, /* the engine `auto`, for starts and for bounds that the rows imply */
    HYBRID_SAT = 1 << 1,
    HYBRID_GLPK = 1 << 2,
    HYBRID_ALL = HYBRID_GRAPH | HYBRID_SAT | HYBRID_GLPK,
};

/* With some of them only: STATUS_LIMIT if those could not finish. The coloring is read as in
 * `reading`, a model on the same graph whose columns are the first of this one. */
enum status hybrid_solve_by(const struct search *search, const struct model *model,
                            const struct model *reading, unsigned solvers, struct error *error);
