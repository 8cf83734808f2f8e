/* The curves that a mesh was made from, each sampled far more finely than by the mesh. */
#ifndef MESH_DRAWING_H
#define MESH_DRAWING_H

#include "mesh/util/vector.h"

/* Points along one curve, in order, both ends included (equal, if it is closed). */
typedef struct {
    int count;
    vector *points;
} stroke;

typedef struct {
    int count;
    stroke *strokes;
} drawing;

#endif
