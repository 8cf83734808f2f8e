/* A mesh as ASCII MSH 4.1. */
#ifndef MESH_MSH_WRITE_H
#define MESH_MSH_WRITE_H

#include "mesh/mesh.h"

/* The text of the file, owned by the arena, or NULL if memory ran out. It keeps the nodes' tags and
   the groups, and its entities follow the true curves. Elements are numbered afresh. */
char *msh_text(arena *arena, const mesh *mesh);

#endif
