/* Gmsh's MSH format: versions 1, 2.0 to 2.2, 4.0 and 4.1, ASCII and binary. */
#ifndef MESH_MSH_MSH_H
#define MESH_MSH_MSH_H

#include "mesh/draft.h"
#include "mesh/util/encoding.h"

/* Reads the content of a file; name stands for the file in messages. */
bool msh_parse(arena *arena, const char *name, bytes content, draft *draft);

#endif
