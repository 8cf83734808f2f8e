/* Results as a tree: what JSON prints, the summary reads, and expectations look into. */
#ifndef SOLVER_ANALYSIS_RECORD_H
#define SOLVER_ANALYSIS_RECORD_H

#include "solver/analysis/analysis.h"

enum { RECORD_FORMAT = 1 };

/* These give NULL if memory runs out. */
tree *record_results(arena *arena, const outcome *solved);

/* The same for a model that conducts. Its heat and error bars can be added to the record that
 * follows it. */
tree *record_conduction(arena *arena, const constraints *constraints, int unknowns,
                        const solution *solution);
bool record_add_conduction(arena *arena, const tree *conduction, tree *root);

/* One with no load cases, which takes those of the stages' own records in turn. */
tree *record_stages(arena *arena, method method, int unknowns, const mesh *whole);
bool record_add_stage(arena *arena, const tree *stage, bool is_last, tree *root);

/* A mesh alone, with its quality and oddities. */
tree *record_mesh(arena *arena, const mesh *mesh);

#endif
