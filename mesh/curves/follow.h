/* The drawing that a mesh was made from, which gives it its true curves. */
#ifndef MESH_CURVES_FOLLOW_H
#define MESH_CURVES_FOLLOW_H

#include "mesh/mesh.h"
#include "mesh/util/vector.h"

/* Points along one curve, in order, both ends included (equal, if it is closed). */
typedef struct {
    int count;
    vector *points;
} stroke;

/* Each curve is sampled far more finely than by the mesh. */
typedef struct {
    int count;
    stroke *strokes;
} drawing;

/* Each border whose ends lie on a stroke follows that stroke. The match is by place alone, so it
   survives whatever was done to the mesh: partitioning, opening a crack, merging nodes. */
bool borders_follow_drawing(arena *arena, mesh *mesh, const drawing *drawing);

#endif
