/* Meshes made from another. They keep its groups and its true curves, and it must outlive them.
   With smooth, nodes are put on those curves; without, they follow each element's own shape. */
#ifndef MESH_REFINE_REFINE_H
#define MESH_REFINE_REFINE_H

#include "mesh/refine/forest.h"

/* The mesh of a forest's leaves. If leaf_of is not NULL, it receives the leaf of each element. */
bool mesh_of_forest(arena *arena, forest *forest, bool smooth, mesh *mesh, int **leaf_of);

/* Splits every element, as forest_split_all does. Children keep their parent's tag, and parent_of,
   if it is not NULL, receives the parent of each. */
bool mesh_refine(arena *arena, const mesh *coarse, bool smooth, cell_kind quad, mesh *fine,
                 int **parent_of);

/* A linear mesh graded until forest_grade finds nothing to do, which may be the given one; NULL on
 * failure. */
const mesh *mesh_graded(arena *arena, const mesh *given, double turning);

/* Splits elements until no edge stands for a curve that turns by more than so many radians. */
bool mesh_resolve_curves(arena *arena, const mesh *given, double turning, mesh *fine);

/* Turns the elements that are of another order into these kinds. */
bool mesh_change_order(arena *arena, const mesh *from, element_kinds kinds, bool smooth, mesh *to);

#endif
