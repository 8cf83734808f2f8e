/* Meshes made from another. They keep its groups and its true curves, and it must outlive them.
   With smooth, nodes are put on those curves; without, they follow each element's own shape. */
#ifndef MESH_REFINE_REFINE_H
#define MESH_REFINE_REFINE_H

#include "mesh/draft.h"
#include "mesh/mesh.h"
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

/* grade.c: grading a linear mesh towards its small curves and lines. Left to itself, Gmsh joins a
   tiny hole to the large elements round it with needles, and splitting a needle in four only makes
   more of them. */

/* Works on a forest that has just been planted. Each edge of a triangle whose curve turns by more
   than so many radians is halved, as is each long one of a sliver that spans a thin wall. Round
   those, and where the elements at a curve are far larger than such an edge, sizes are made to grow
   gently. *changed says whether there was any such place.
 */
bool forest_grade(forest *forest, double turning, bool *changed);

/* Whether a mesh has such a place at a straight line. */
bool grading_is_wanted_at_lines(const mesh *mesh);

/* repair.c: making a mesher's mesh valid. Gmsh can leave a quad concave or inside out when it
   recombines, and an element folded when it curves a side. */

/* Whether every element is convex, and has det J > 0 throughout. */
bool mesh_is_valid(const mesh *mesh);

/* Makes valid triangles of the invalid elements and some of their neighbours, and puts mid-side
   nodes on the true curves. The order, groups and numbers stay. With keep_quads, a mesh of nothing
   but quads is then split into quads again. What cannot be mended is left as it is.
   If the mesh is straight from a draft, the nodes on its points and curves stay too, and the result
   counts as given; for one that refinement made, draft is NULL. */
bool mesh_repair(arena *arena, mesh *mesh, const draft *draft, bool keep_quads);

/* open.c: opening a mesh along a curve, as a crack. */

/* Gives each side of the marked inner edges nodes of its own, except at a tip. Groups and true
   curves take both faces, and the given mesh must outlive the new one. parted has an entry for each
   side, the same for twins. */
bool mesh_open(arena *arena, const mesh *given, const bool *parted, mesh *opened);

/* subset.c: a part of a mesh, as a mesh of its own with the same groups, tags and true curves. */
typedef struct {
    mesh mesh;
    int *element_of, *node_of; /* what each of the whole became, or NONE */
    int *whole_element;        /* of each of its own */
} subset;

/* The whole must outlive it. An element keeps the order of its nodes and sides. */
bool mesh_subset(arena *arena, const mesh *whole, const bool *kept, subset *subset);

/* What a side of the whole became, or NONE. */
static inline int subset_side(const subset *subset, int side) {
    int element = subset->element_of[side_element(side)];
    return element == NONE ? NONE : SIDES * element + side % SIDES;
}

/* The side of the whole that one of its own is. */
static inline int subset_whole_side(const subset *part, int side) {
    return SIDES * part->whole_element[side_element(side)] + side % SIDES;
}

#endif
