/* Where what acts along a line steps: a traction, a bar, or an eigenstrain. */
#ifndef SOLVER_RESULTS_STEPS_H
#define SOLVER_RESULTS_STEPS_H

#include "solver/recovery/reading.h"

/* What steps at a node so that stress is unbounded, in words, or NULL. A support at a held node
   takes the end of a line. With bounded_too, a step that only leaves stress no single limit counts.
 */
const char *steps_at(const solution *solution, int node, bool held, bool bounded_too);

/* An expression can also step between two nodes, where no refinement ever puts one. */
const char *steps_within(const solution *solution, int side);

/* Whether a bar ends, kinks or changes its rigidity at the START or END of a side. */
bool steps_bar_ends(const model *model, int side, int end);

/* The same for a foundation or a film that is firmer than the side's element, and so holds as a
   clamp does until the elements are smaller. */
bool steps_firm_foundation_ends(const model *model, int side, int end);

/* Whether an edge of the outline starts at a corner on a foundation that will count as a step in
   the load once its elements are tiny. */
bool steps_pending(const solution *solution, int edge);

#endif
