/* The mean stress of a periodic cell, and the stiffness that its unit load cases give. */
#ifndef RESULTS_HOMOGENISED_H
#define RESULTS_HOMOGENISED_H

#include "solver/base/tree.h"
#include "solver/recovery/solution.h"

/* Each adds nothing to the results of a model that has no such value. The report is to be checked.
 */
void mean_stress_record(arena *arena, const solution *solution, tree *out);
void homogenised_record(arena *arena, const model *model, const solution *solutions, tree *root);

#endif
