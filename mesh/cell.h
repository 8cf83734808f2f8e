/* The kinds of cell and their shape functions. Node order is Gmsh's, which VTK shares:
   corners anticlockwise, then the middle of each side, then the centre. */
#ifndef MESH_CELL_H
#define MESH_CELL_H

#include "mesh/util/vector.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum { QUAD4, QUAD8, QUAD9, TRI3, TRI6, LINE2, LINE3, POINT1, CELL_KINDS } cell_kind;
enum { ELEMENT_KINDS = TRI6 + 1, MAX_NODES = 9 };

enum { START, END, MIDDLE }; /* the nodes of a line cell */
enum { QUAD_CENTRE = 8 };    /* the last node of a 9-node quad */

/* Shape functions at one point, and their gradients in reference coordinates. */
typedef struct {
    double value[MAX_NODES];
    vector gradient[MAX_NODES];
} shape;

typedef struct {
    const char *name;
    int dimension, nodes, corners, order, gmsh_type, vtk_type;
    const vector *reference; /* of each node: [-1, 1] squared, or the unit right triangle */
    void (*shape)(vector at, shape *shape);
} cell_type;

extern const cell_type cell_types[CELL_KINDS];

typedef struct {
    uint64_t tag;
    cell_kind kind;
    int node[MAX_NODES];
} cell;

/* The isoparametric mapping at one point. */
typedef struct {
    vector position, along_xi, along_eta;
    double determinant;
} mapping;

static inline mapping cell_map(int nodes, const vector *position, const shape *shape) {
    vector offset = {0, 0}, xi = {0, 0}, eta = {0, 0};
    for (int i = 1; i < nodes; i++) { /* about node 0, to keep the digits of survey coordinates */
        vector arm = vector_minus(position[i], position[0]);
        offset = vector_step(offset, shape->value[i], arm);
        xi = vector_step(xi, shape->gradient[i].x, arm);
        eta = vector_step(eta, shape->gradient[i].y, arm);
    }
    return (mapping){vector_step(position[0], 1, offset), xi, eta, vector_cross(xi, eta)};
}

/* The same at a reference point, evaluating the shape functions first. */
mapping cell_map_at(cell_kind kind, const vector *position, vector at);

/* The kind of surface cell with so many nodes, or CELL_KINDS. */
cell_kind cell_kind_with_nodes(int nodes);

vector cell_reference_centre(cell_kind kind);

/* The signed area of a surface cell, exact for curved sides too; negative if clockwise. */
double cell_area(cell_kind kind, const vector *position);

/* The least sine of the angle between the mapping's axes at the nodes: 1 for a rectangle or an
   equilateral triangle, negative where the cell is not convex. */
double cell_quality(cell_kind kind, const vector *position);

/* Turns a clockwise surface cell anticlockwise. */
void cell_reverse(cell *cell);

#endif
