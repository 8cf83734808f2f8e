/* The mesh of a case. */
#ifndef SOLVER_MESHING_SOURCE_H
#define SOLVER_MESHING_SOURCE_H

#include "solver/case/case.h"
#include "solver/meshing/geo.h"

/* Reads or makes the mesh. If msh is not NULL, it receives the file that Gmsh wrote for a .geo. */
const mesh *case_mesh(arena *arena, job *job, meshing meshing, bytes *msh);

#endif
