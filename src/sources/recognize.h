/* Finding the coloring in a user's model by what its rows do. */
#pragma once

#include "model/decoding.h"
#include "sources/user_model.h"

/* One way to read one variable. */
struct interpretation {
    int variable;
    enum reads kind;
    int vertex_at; /* which subscript is the vertex, from 0 */
    bool rising;   /* of an order variable */

    bool follows_edges; /* its rows pair the ends of most edges */
    bool needs_proof;   /* the rows alone do not settle it: only right solutions would */
    double share;       /* of the edges whose ends they pair */
};

enum { MOST_INTERPRETATIONS = 16 };

/* Those that the rows suggest, the likeliest first. Returns how many. */
int model_interpretations(const struct model *model, struct vertex_labels labels,
                          struct interpretation list[MOST_INTERPRETATIONS]);

/* Writes it into the roles coloring and reads, and their options. */
void interpretation_bind(struct interpretation interpretation, const struct model *model,
                         struct bindings *bindings);

/* The same for a decoding that was settled from a variable's name alone. */
void decoding_bind(const struct decoding *decoding, struct bindings *bindings);

/* Gives the model its decoding, as the bindings say, or from `variable` if that is not NULL. What
 * they leave open is settled from the rows. */
void model_read_coloring(struct model *model, const struct user_model *user, const char *variable);
