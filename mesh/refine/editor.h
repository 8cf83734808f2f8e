/* Splitting and flipping the edges of a linear forest that has just been planted. Its leaves stay
   conforming, and a quad that is in the way becomes two triangles. */
#ifndef MESH_REFINE_EDITOR_H
#define MESH_REFINE_EDITOR_H

#include "mesh/refine/forest.h"

typedef struct {
    forest *forest;
    arena *scratch;
    map owner; /* the leaf that runs from one node to another; entries go stale */
    map fixed; /* edges that may not be flipped: the borders */
    int stack_count;
    int (*stack)[2]; /* edges to test for a flip */
} editor;

bool editor_open(arena *scratch, forest *forest, editor *editor);

static inline bool editor_is_border(const editor *editor, int a, int b) {
    return map_find(&editor->fixed, map_unordered_pair(a, b)) != NONE;
}

/* Has an edge treated as a border. */
bool editor_fix_edge(editor *editor, int a, int b);

/* The leaf on the left of an edge, or NONE. */
int editor_leaf_beside(const editor *editor, int from, int to);

/* Of the triangle on three nodes: 1 if it is equilateral, and negative if it is inside out. */
double editor_quality(const editor *editor, int a, int b, int c);

/* Puts triangles in the place of some leaves, which are no more than they. */
bool editor_replace(editor *editor, const int *leaves, int leaf_count, int (*triangles)[3],
                    int count);

/* Adds a node in the middle of an edge, if it is still one. That node is then the forest's last. */
bool editor_split(editor *editor, int a, int b);

/* From the edge of a leaf, steps to the longest edge of the triangle beyond it for as long as that
   is longer, and no border is in the way. */
cell editor_follow_longest(const editor *editor, int from, int to);

/* Moves the inner nodes that splitting has made, now or earlier, to where their triangles are
   better shaped. */
bool editor_smooth(editor *editor);

/* Puts the leaves back in order. */
void editor_close(editor *editor);

/* cavity.c: a leaf that is inside out or not convex is cut out, with as few of its neighbours as
   will do, and the cavity is filled with triangles. */

/* Borders stay, and so do the given nodes that are marked as held. *filled says whether a filling
   was found; there is none where the chords of two curves cross. */
bool cavity_refill(editor *editor, int leaf, const bool *held, bool *filled);

#endif
