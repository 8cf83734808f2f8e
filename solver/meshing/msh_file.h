/* A mesh from a .msh on disk. */
#ifndef SOLVER_MESHING_MSH_FILE_H
#define SOLVER_MESHING_MSH_FILE_H

#include "mesh/mesh.h"

bool msh_read(arena *arena, const char *path, mesh *mesh);

#endif
