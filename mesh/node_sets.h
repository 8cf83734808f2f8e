/* Other programs give an edge as the set of its nodes, which arrives as a group of points. Such a
   group gets a group of curves with its name, of the outer edges whose nodes it all has, so that it
   covers the nodes that a higher order or a finer mesh adds. */
#ifndef MESH_NODE_SETS_H
#define MESH_NODE_SETS_H

#include "mesh/draft.h"

/* For a mesh that has just been made of the draft, in the same arena. */
bool node_sets_add_edges(arena *arena, const draft *draft, mesh *mesh);

#endif
