/* The elements of a mesh, split in four as often as is asked. Neighbours differ by at most one
   split. The odd shapes that close the gaps between them are never split, so shapes do not decay.
 */
#ifndef MESH_REFINE_FOREST_H
#define MESH_REFINE_FOREST_H

#include "mesh/draft.h"

typedef struct {
    cell cell; /* it keeps the tag of its root */
    int root;  /* the element of the given mesh that it is part of */
} leaf;

typedef struct {
    arena *arena;
    const mesh *given;
    int node_count, leaf_count;
    draft_node *nodes; /* the given mesh's come first */
    uint64_t last_tag;
    leaf *leaves; /* in order of root */
    map middle;   /* the node in the middle of the edge between two nodes */
    map halved;   /* the same, once that node is a corner */
    map centre;   /* of the 4-node quad that was split to the left of the edge from one node to
                     another */
} forest;

/* What each kind of element is to become. */
typedef struct {
    cell_kind quad, triangle;
} element_kinds;

/* Starts from a mesh, which must outlive the forest. Elements of another order than the kinds', if
   those are not NULL, become such. New nodes follow each element's own shape. */
bool forest_plant(arena *arena, const mesh *given, const element_kinds *kinds, forest *forest);

/* Splits the leaves that are marked, and as many more as they need. */
bool forest_split(forest *forest, const bool *marked);

/* Splits every leaf of a forest with no gaps. Unless quad is CELL_KINDS, each triangle becomes
   three quads of that kind. */
bool forest_split_all(forest *forest, cell_kind quad);

/* The corner that halves the edge between two nodes, or NONE. */
static inline int forest_halved(const forest *forest, int a, int b) {
    return map_find(&forest->halved, map_unordered_pair(a, b));
}

/* Fills a draft with the nodes, and with elements that fit each other, in order of leaf. Leaf i has
   the cells from first_cell[i] to first_cell[i + 1]. */
bool forest_close(const forest *forest, draft *draft, int *first_cell);

/* bend.c: moving nodes onto their true curves without spoiling the elements behind them. */
typedef struct {
    int node;
    vector by;
} node_move;

/* Makes the moves in a draft whose first cells are so many sound elements. Where that distorts one,
   the nodes nearby that are not pinned give way. */
bool draft_bend(draft *draft, int element_count, const node_move *moves, int move_count,
                const bool *pinned);

/* inherit.c: what a mesh that is made from another takes from it. */

/* Says that the cells from first on come from an element of another mesh, and lie on its surface.
 */
bool draft_inherit_surface(draft *draft, int first, const mesh *from, int element);

/* Adds a point or a line as a member of the group that has the dimension and tag of another. */
bool draft_add_to_group(draft *draft, const group *like, cell cell);

/* Adds all its nodes, in their order; one of its groups, with
   no members yet; and one of its borders, between two nodes of the draft. */
bool draft_inherit_nodes(draft *draft, const mesh *from);
bool draft_inherit_group(draft *draft, const group *old);
bool draft_inherit_border(draft *draft, int start, int end, border border);

/* What is odd about a file stays so in a mesh that is made from its mesh. */
void mesh_inherit_oddities(mesh *heir, const mesh *from);

#endif
