/* Results as a tree: what JSON prints, the summary reads, and expectations look into. */
#ifndef SOLVER_RESULTS_RECORD_H
#define SOLVER_RESULTS_RECORD_H

#include "solver/base/tree.h"
#include "solver/results/solution.h"

enum { RECORD_FORMAT = 1 };

/* These give NULL if memory runs out. */
tree *record_results(arena *arena, const model *model, int unknowns, const solution *solutions);

/* A mesh alone, with its quality and oddities. */
tree *record_mesh(arena *arena, const mesh *mesh);

/* The number at a path into a load case (the only one, if NULL), or else into the top level.
   Without one it gives NaN and sets *why, which is otherwise NULL. */
double record_number(arena *arena, const tree *record, const char *load_case, const char *path,
                     const char **why);

/* A physical result in a record, as against a count, a time or a position. */
typedef struct {
    const char *path, *name; /* the name leaves out what goes without saying */
    double value;
    double noise; /* a difference below this is round-off, by the size of others of its kind */
    bool is_error, is_force;
} quantity;

typedef struct {
    int count;
    quantity *items;
} quantities;

bool record_quantities(arena *arena, const tree *record, quantities *quantities);

#endif
