/* A commented first case for a mesh. */
#ifndef SOLVER_OUTPUT_STARTER_H
#define SOLVER_OUTPUT_STARTER_H

#include "mesh/mesh.h"

/* It names the mesh without its folder, so it belongs beside it. NULL if memory runs out. */
char *starter_case(arena *arena, const mesh *mesh);

#endif
