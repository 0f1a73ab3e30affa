/* Asks again and again whether some of a model's rows have an integer solution. One SAT solver
 * keeps what it learns from question to question. What it cannot hold, or does not settle soon,
 * goes to the solvers of `set search auto`. */
#pragma once

#include "engines/sat/cadical.h"
#include "model/model.h"

struct tester;

/* Takes references to the model, and to the one that it is a scratch copy of, which may be itself.
 */
struct tester *tester_create(const struct model *model, const struct model *original,
                             struct pulse *pulse);
void tester_free(struct tester *tester);

/* `active` has an entry for each row; NULL is all of them. The answer is unknown once the pulse has
 * stopped, or after `effort` conflicts or nodes (0 for no limit). */
enum answer tester_ask(struct tester *tester, const bool *active, int effort);

/* The same, where it is known that every solution would fail the inactive row `spared`. That makes
 * the question far easier: in a clique with a color too few, it says who shares one. */
enum answer tester_ask_sparing(struct tester *tester, const bool *active, int spared, int effort);

/* After ANSWER_YES: a value for each column. */
const double *tester_values(const struct tester *tester);

/* After ANSWER_NO: false if the active row is known to have had no part in it. */
bool tester_needed(struct tester *tester, int row);

/* Whether the LP relaxation has a solution. */
enum answer relaxation_is_feasible(const struct model *model, struct pulse *pulse);

/* The same columns and the active rows, with no objective and no names, open to more of both. */
struct model *model_scratch(const struct model *model, const bool *active);

/* Adds to a scratch copy the row: the model's objective is at most `most`. */
void scratch_cap_objective(struct model *scratch, const struct model *model, double most);
