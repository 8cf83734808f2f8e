/* Values on a mesh, and between its nodes. */
#ifndef MESH_INTERPOLANT_H
#define MESH_INTERPOLANT_H

#include "mesh/locate.h"

/* It has one of the two kinds of value. NaN stands for one that is missing. */
typedef struct {
    const mesh *mesh;
    double *of_node;
    double (*of_element)[MAX_NODES]; /* at its own nodes, so that they may jump to the next */
} interpolant;

double interpolant_at(const interpolant *values, const location *place);

#endif
