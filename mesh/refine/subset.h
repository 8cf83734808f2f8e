/* A part of a mesh, as a mesh of its own with the same groups, tags and true curves. */
#ifndef MESH_REFINE_SUBSET_H
#define MESH_REFINE_SUBSET_H

#include "mesh/mesh.h"

typedef struct {
    mesh mesh;
    int *element_of, *node_of; /* what each of the whole became, or NONE */
    int *whole_element;        /* of each of its own */
} subset;

/* The whole must outlive it. An element keeps the order of its nodes and sides. */
bool mesh_subset(arena *arena, const mesh *whole, const bool *kept, subset *subset);

/* What a side of the whole became, or NONE. */
static inline int subset_side(const subset *subset, int side) {
    int element = subset->element_of[side_element(side)];
    return element == NONE ? NONE : SIDES * element + side % SIDES;
}

#endif
