/* Making a mesher's mesh valid. Gmsh can leave a quad concave or inside out when it recombines, and
   an element folded when it curves a side. */
#ifndef MESH_REFINE_REPAIR_H
#define MESH_REFINE_REPAIR_H

#include "mesh/draft.h"

/* Whether every element is convex, and has det J > 0 throughout. */
bool mesh_is_valid(const mesh *mesh);

/* Makes valid triangles of the invalid elements and some of their neighbours, and puts mid-side
   nodes on the true curves. The order, groups and numbers stay. With keep_quads, a mesh of nothing
   but quads is then split into quads again. What cannot be mended is left as it is.
   If the mesh is straight from a draft, the nodes on its points and curves stay too, and the result
   counts as given; for one that refinement made, draft is NULL. */
bool mesh_repair(arena *arena, mesh *mesh, const draft *draft, bool keep_quads);

#endif
