/* What ties, rigid bodies and inertia relief add to the results of a load case. */
#ifndef RESULTS_LINKS_H
#define RESULTS_LINKS_H

#include "solver/base/tree.h"
#include "solver/constraints/constraints.h"
#include "solver/recovery/solution.h"

/* Also warns of a sliding tie in tension. The report is to be checked. */
void links_record(arena *arena, const constraints *constraints, const solution *solution,
                  tree *out);

#endif
