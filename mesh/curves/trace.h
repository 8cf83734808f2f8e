/* Listing the borders of a new mesh, and finding the curves that they follow. */
#ifndef MESH_CURVES_TRACE_H
#define MESH_CURVES_TRACE_H

#include "mesh/draft.h"

/* Calls draft_finish, and then gives the mesh its borders, and notes where its parts touch. */
bool draft_finish_with_curves(arena *arena, draft *draft, mesh *mesh);

#endif
