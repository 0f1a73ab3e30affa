/* The graph of a model that holds its own instance. */
#pragma once

#include "model/model.h"

/* The graph that the rows of an assignment model keep apart, with the subscripts as names; or NULL.
 */
struct graph *model_conflict_graph(const struct model *model, const char *title);
