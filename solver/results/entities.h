/* What a record says of the drawing behind a mesh. */
#ifndef SOLVER_RESULTS_ENTITIES_H
#define SOLVER_RESULTS_ENTITIES_H

#include "mesh/mesh.h"
#include "solver/base/tree.h"

/* Adds "plane" unless that is XY, and "unit" if the file has one. */
void frame_record(arena *arena, const mesh *mesh, tree *out);

/* Adds the lists "curves" and "surfaces". */
void entities_record(arena *arena, const mesh *mesh, tree *out);

#endif
