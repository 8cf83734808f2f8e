/* The mesh of a case. */
#ifndef SOLVER_MESHING_SOURCE_H
#define SOLVER_MESHING_SOURCE_H

#include "solver/case/case.h"

/* The mesh of a .msh, with its true curves and the edges of its node sets. */
bool msh_read_with_curves(arena *arena, const char *path, mesh *mesh);

/* Reads or makes the mesh, at the order that the case asks for; NULL on failure. */
const mesh *case_mesh(arena *arena, job *job);

/* The next mesh of a convergence study, with each element split in four; NULL on failure. */
const mesh *case_mesh_halved(arena *arena, const job *job, const mesh *coarse);

/* As case_mesh, for the start of adaptive refinement: if curves are smooth, it is fine enough to
   follow them. *quad is the kind of quad if the formulation needs them all to stay quads, or
   CELL_KINDS.
 */
const mesh *case_mesh_to_adapt(arena *arena, job *job, cell_kind *quad);

#endif
