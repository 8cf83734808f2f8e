/* A set of edges as one path from end to end. */
#ifndef MESH_CURVES_PATH_H
#define MESH_CURVES_PATH_H

#include "mesh/mesh.h"

typedef struct {
    int side;
    bool backwards;
    double distance; /* to its far end, from the start of the path */
} path_step;

/* Puts the sides in order, from the end that is nearest to a point; a loop starts at its node that
   is, and runs anticlockwise. *is_one is false if they branch or are in pieces. */
bool path_order(arena *arena, const mesh *mesh, const int *sides, int count, vector near,
                path_step **steps, bool *is_one);

#endif
