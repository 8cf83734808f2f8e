/* Taking the true curves of a mesh from the drawing that it was made from. */
#ifndef MESH_CURVES_FOLLOW_H
#define MESH_CURVES_FOLLOW_H

#include "mesh/drawing.h"
#include "mesh/mesh.h"

/* Each border whose ends lie on a stroke follows that stroke. The match is by place alone, so it
   survives whatever was done to the mesh: partitioning, opening a crack, merging nodes. */
bool borders_follow_drawing(arena *arena, mesh *mesh, const drawing *drawing);

#endif
