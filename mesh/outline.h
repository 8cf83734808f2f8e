/* The outer edges of a mesh as closed chains, and the smooth curves that they stand for. */
#ifndef MESH_OUTLINE_H
#define MESH_OUTLINE_H

#include "mesh/mesh.h"

bool outline_trace(arena *arena, mesh *mesh);

/* The index in the outline of a side, or NONE if it is an inner one. */
int outline_find(const mesh *mesh, int side);

/* The edge that smoothly continues this one past its start (end 0) or its end (end 1), or NONE.
   If member is not NULL, only edges marked in it count. */
int outline_continuation(const mesh *mesh, int edge, int end, const bool *member);

/* The outward unit normal at a node of an edge (0 start, 1 end, 2 middle): that of the circle
   through three neighbouring nodes, and so exact on straight lines and on circles. */
vector outline_normal(const mesh *mesh, int edge, int node, const bool *member);

#endif
