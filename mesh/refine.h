/* Finer meshes of the same shape: new nodes follow each element's own mapping, groups are kept. */
#ifndef MESH_REFINE_H
#define MESH_REFINE_H

#include "mesh/mesh.h"

/* Splits every element in four. Children keep their parent's tag. */
bool mesh_refine(arena *arena, const mesh *coarse, mesh *fine);

/* Raises linear elements to 9-node quads and 6-node triangles. */
bool mesh_raise_order(arena *arena, const mesh *linear, mesh *quadratic);

#endif
