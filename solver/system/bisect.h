/* Cutting a set of elements in two across few nodes. */
#ifndef SOLVER_SYSTEM_BISECT_H
#define SOLVER_SYSTEM_BISECT_H

#include "mesh/mesh.h"

/* An element, with its centre about that of the mesh. */
typedef struct {
    int element;
    float x, y;
} piece;

/* Working state for each node and element. Threads may share it while their sets of elements
   meet only at settled nodes. */
typedef struct {
    const mesh *mesh;
    bool *settled; /* nodes that no cut counts: held ones, and those on an earlier cut */
    struct node_sides {
        uint64_t below, above; /* a bit for each trial line that has one of its elements there */
    } * trial;
    int (*users)[2]; /* of each node, on either side of the chosen cut */
    uint8_t *side;   /* of each element */
} cutting;

/* Sets the side of each piece from the best of many straight cuts. */
void bisect_straight(const cutting *cutting, const piece *pieces, int count);

#endif
