/* Where a chain of edges may have a corner. */
#ifndef MESH_CURVES_CORNERS_H
#define MESH_CURVES_CORNERS_H

#include "mesh/curves/chain.h"

/* Marks the nodes at which one stretch ends and another begins: corners, and tangent joints such as
   that of a line and a fillet. The ends of an open chain are among them. */
bool corners_find(chain *chain, bool *breaks, report *report);

/* Whether the nodes from first to last are a quarter of an ellipse that is square to the axes, or
   to a step beside it. If so, it gives their tangents. They are at most MAX_QUADRANT_NODES. */
enum { MAX_QUADRANT_NODES = 6 };
bool corners_quadrant(const chain *chain, int first, int last, vector *tangent);

#endif
