/* Results as a tree: what JSON prints, the summary reads, and expectations look into. */
#ifndef SOLVER_RESULTS_RECORD_H
#define SOLVER_RESULTS_RECORD_H

#include "solver/base/tree.h"
#include "solver/constraints/constraints.h"
#include "solver/recovery/solution.h"

enum { RECORD_FORMAT = 1 };

/* These give NULL if memory runs out. */
tree *record_results(arena *arena, const constraints *constraints, int unknowns,
                     const solution *solutions);

/* A mesh alone, with its quality and oddities. */
tree *record_mesh(arena *arena, const mesh *mesh);

#endif
