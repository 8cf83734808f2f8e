/* A mesh from a .msh on disk. */
#ifndef SOLVER_IO_MSH_READ_H
#define SOLVER_IO_MSH_READ_H

#include "mesh/draft.h"

/* The elements, topology and groups, with no true curves. */
bool msh_read(arena *arena, const char *path, mesh *mesh);

/* Its first step. */
bool msh_read_draft(arena *arena, const char *path, draft *draft);

#endif
