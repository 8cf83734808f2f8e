/* The outer edges of a mesh as closed chains. */
#ifndef MESH_OUTLINE_H
#define MESH_OUTLINE_H

#include "mesh/mesh.h"

bool outline_trace(arena *arena, mesh *mesh);

/* The index in the outline of a side, or NONE if it is an inner one. */
int outline_find(const mesh *mesh, int side);

#endif
