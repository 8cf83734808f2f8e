/* Finding the values of a record: one by its path, or all that are worth comparing. */
#ifndef SOLVER_RESULTS_LOOKUP_H
#define SOLVER_RESULTS_LOOKUP_H

#include "solver/base/tree.h"

/* The number at a path into a load case (the only one, if NULL), or else into the top level.
   Without one it gives NaN and sets *why, which is otherwise NULL. */
double record_number(arena *arena, const tree *record, const char *load_case, const char *path,
                     const char **why);

/* A physical result in a record, as against a count, a time or a position. */
typedef struct {
    const char *path, *name; /* the name leaves out what goes without saying */
    double value;
    double noise; /* a difference below this is round-off, by the size of others of its kind */
    const char *load_case, *probe; /* whose it is, or NULL */
    bool is_error;
    bool is_stress, is_displacement; /* at a probe, or the greatest in the body */
    bool is_studied;                 /* by the convergence study */
    const tree *leaf;                /* that holds the value */
} figure;

typedef struct {
    int count;
    figure *items;
} figures;

bool record_figures(arena *arena, const tree *record, figures *figures);

/* NULL if it has none. */
const tree *figure_error_bar(const tree *record, const figure *f);

#endif
