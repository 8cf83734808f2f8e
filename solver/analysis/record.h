/* Results as a tree: what JSON prints, the summary reads, and expectations look into. */
#ifndef SOLVER_ANALYSIS_RECORD_H
#define SOLVER_ANALYSIS_RECORD_H

#include "solver/analysis/analysis.h"

enum { RECORD_FORMAT = 1 };

/* These give NULL if memory runs out. */
tree *record_results(arena *arena, const outcome *solved);

/* One with no load cases yet. */
tree *record_begin(arena *arena, method method, int unknowns, const mesh *mesh);

/* Adds the values at the probes to the record of a solution. */
void record_probes(arena *arena, tree *out, const solution *solution);

/* A mesh alone, with its quality and oddities. */
tree *record_mesh(arena *arena, const mesh *mesh);

#endif
