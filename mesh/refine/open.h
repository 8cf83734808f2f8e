/* Opening a mesh along a curve, as a crack. */
#ifndef MESH_REFINE_OPEN_H
#define MESH_REFINE_OPEN_H

#include "mesh/mesh.h"

/* Gives each side of the marked inner edges nodes of its own, except at a tip. Groups and true
   curves take both faces, and the given mesh must outlive the new one. parted has an entry for each
   side, the same for twins. */
bool mesh_open(arena *arena, const mesh *given, const bool *parted, mesh *opened);

#endif
