/* What the subscripts and rows of one variable of a user's model show. */
#pragma once

#include "formats/name_table.h"
#include "model/model.h"
#include "sources/user_model.h"

enum { LONGEST_CONFLICT_ROW = 64 };

/* The values that one subscript of a variable takes. */
struct side {
    struct name_table words;
    int *vertex; /* of each word, or -1 */
    int *rank;   /* of each word as a color, from 0 */
    int ranks;
    int strays;  /* words that are no vertex */
    bool covers; /* every vertex that the model knows of is among them */
};

/* One variable with one or two subscripts, taken apart. */
struct survey {
    const struct model *model;
    struct vertex_labels labels;
    int variable, arity;
    int (*word)[2]; /* of each column on each side; -1 for the columns of other variables */
    struct side sides[2];
};

/* Without a graph: no word is a vertex yet. */
struct survey survey_words(const struct model *model, int variable);

struct survey survey_of(const struct model *model, struct vertex_labels labels, int variable);

void survey_free(struct survey *survey);

/* Whether the column is an entry of the variable. */
bool survey_has(const struct survey *survey, int column);

/* Both are -1 for a column of another variable. */
int survey_vertex(const struct survey *survey, int column, int side);
int survey_rank(const struct survey *survey, int column, int side);

/* One color, which a vertex has or lacks. */
bool model_chooses_a_set(const struct model *model);

/* Two colors, which a binary variable for each vertex can tell apart. */
bool model_chooses_sides(const struct model *model);

/* A row as sum of terms <= bound or >= bound, turned so that the variable's first entry is
 * positive. */
struct row_shape {
    int entries, others; /* terms of the variable, and of the rest */
    double coefficient;  /* of the first entry */
    bool uniform;        /* all entries have it */
    int word[2];         /* that all entries share on each side, or -1 */
    struct term other;   /* the last term of another variable */
    double lower, upper;
};

struct row_shape survey_row(const struct survey *survey, int r);

/* Whether it says that at most one of the entries is 1: sum <= 1, or sum <= w. */
bool shape_is_packing(struct row_shape shape);

enum demand { DEMAND_SOME, DEMAND_AT_MOST_ONE };

/* For how many words of the side a row adds up just their entries, and makes the demand. */
int survey_count_sums(const struct survey *survey, int side, enum demand demand);

/* The rows y[v,i] >= y[v,i+1] less the rows y[v,i] <= y[v,i+1]. */
int survey_count_falling(const struct survey *survey, int side);

/* The share of the edges that have a row that pairs their ends: in one class, or by their
 * difference. */
double survey_edges_followed(const struct survey *survey, int side, bool only_packing);

/* Whether both subscripts are vertices. */
bool survey_is_square(const struct survey *survey);

/* Whether any two vertices that could share a color have an entry. */
bool survey_covers_non_edges(const struct survey *survey);

/* Whether the objective counts just the entries x[u,u]. */
bool survey_counts_diagonal(const struct survey *survey);

/* Each column's bounds, with the rows that have no other term. */
struct domain *model_implied_domains(const struct model *model);

/* The least domain that holds those of the entries, or of the entries of one rank on a side. */
struct domain survey_hull(const struct survey *survey, const struct domain *domains, int side,
                          int rank);
