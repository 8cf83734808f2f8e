/* The singularities that come from shape, materials and supports, whatever the load. */
#ifndef SOLVER_RESULTS_CORNERS_H
#define SOLVER_RESULTS_CORNERS_H

#include "solver/model/model.h"

/* Sets *cause to what makes stress unbounded at a node, in words, or to NULL. */
bool corner_singularity(const model *model, int node, const char **cause, report *report);

/* The side of an element that leaves one of its corner nodes, or NONE for another node. */
int corner_side(const mesh *mesh, int element, int node);

/* The directions that supports hold all along a side, at one of its ends: 0, 1 (then given) or 2.
 */
int corner_held(const model *model, int side, int end, vector *direction);

#endif
