/* The order that users know: that of the tags in their mesh. Each list is NULL on failure. */
#ifndef SOLVER_RESULTS_BY_TAG_H
#define SOLVER_RESULTS_BY_TAG_H

#include "solver/results/cells.h"

/* The nodes in order of tag, and then the further points of those where stress jumps. */
int *points_by_tag(arena *arena, const layout *layout);

/* The elements in order of tag, and then the bars. */
int *cells_by_tag(arena *arena, const model *model);

#endif
