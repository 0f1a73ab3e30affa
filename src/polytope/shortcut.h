/* Hands a question of the oracle to the solvers of `set search auto`, which see symmetry and the
 * coloring problem in the rows. Only those that reason in whole numbers take part. */
#pragma once

#include "engines/answer.h"
#include "polytope/domains.h"

/* Whether the domains' exact rows have an integer point, which `values` then receives. With
 * `capped`, the last row is one on integer columns whose left side is worth minimizing. */
enum answer shortcut_decide(const struct domains *domains, bool capped, long effort,
                            double *values);
