/* Untangling: a leaf that is inside out or not convex is cut out, with as few of its neighbours as
   will do, and the cavity is filled with triangles. */
#ifndef MESH_REFINE_CAVITY_H
#define MESH_REFINE_CAVITY_H

#include "mesh/refine/editor.h"

/* Borders stay, and so do the given nodes that are marked as held. *filled says whether a filling
   was found; there is none where the chords of two curves cross. */
bool cavity_refill(editor *editor, int leaf, const bool *held, bool *filled);

#endif
