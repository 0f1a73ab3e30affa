/* Which rows reject a coloring, and whether other names for its colors would do. */
#pragma once

#include "engines/sat/cadical.h"
#include "run/monitor.h"
#include "run/task.h"

struct rejection {
    const struct model *model;
    struct coloring *coloring;
    bool expressible; /* the model has the variables for it; if not, the rest is empty */
    double *values;   /* of the variables that stand for it */
    int *rows;        /* that fail at these values */
    int row_count;
    bool more;        /* the search for them was cut short */
    int column;       /* one whose bounds fail, or -1 */
    bool overcharged; /* the rows fail only because the objective is held at the coloring's value */

    enum answer survives;     /* some renaming of the colors is accepted */
    struct coloring *renamed; /* then, that one; NULL if it is accepted as it is */
};

extern const struct finding_type rejection_type;

/* Whether the model's variables are tied to colorings at all. */
bool model_has_coloring(const struct model *model);

/* Whether the names of the colors mean anything to it. */
bool model_names_colors(const struct model *model);

/* The same, or its colors are the values of an integer. */
bool model_has_color_numbers(const struct model *model);

/* Leaves `survives` unknown unless the coloring is accepted. Free it by rejection_type.free. */
struct rejection *rejection_create(const struct model *model, const struct coloring *coloring,
                                   struct pulse *pulse);

/* Publishes the rejection of the task's start coloring. */
enum status rejection_find(const struct task *task, struct monitor *monitor, struct error *error);

/* Adds the row with numbers for its two sides: "2 <= 1". */
void row_describe_values(const struct model *model, int row, const double *values,
                         struct text *text);

/* Adds "1 = {1, 3}, 2 = {2}". */
void coloring_describe(const struct graph *graph, const struct coloring *coloring,
                       struct text *text);
