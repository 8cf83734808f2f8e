/* Meshes made from another. They keep its groups and its true curves, and it must outlive them.
   With smooth, nodes are put on those curves; without, they follow each element's own shape. */
#ifndef MESH_REFINE_REFINE_H
#define MESH_REFINE_REFINE_H

#include "mesh/refine/forest.h"

/* The mesh of a forest's leaves. If leaf_of is not NULL, it receives the leaf of each element. */
bool mesh_of_forest(arena *arena, forest *forest, bool smooth, mesh *mesh, int **leaf_of);

/* Splits every element in four. Children keep their parent's tag. */
bool mesh_refine(arena *arena, const mesh *coarse, bool smooth, mesh *fine);

/* Turns the elements that are of another order into these kinds. */
bool mesh_change_order(arena *arena, const mesh *from, element_kinds kinds, bool smooth, mesh *to);

#endif
