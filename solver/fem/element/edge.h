/* A 2- or 3-node line at its quadrature points: a loaded edge or a line element.
   Nodes run start, end, middle; unknowns u1 v1 u2 v2. */
#ifndef SOLVER_FEM_ELEMENT_EDGE_H
#define SOLVER_FEM_ELEMENT_EDGE_H

#include "solver/fem/element/element.h"

enum { MAX_EDGE_POINTS = 5 };

typedef struct {
    vector position, tangent; /* the tangent is a unit vector */
    double length, area; /* this point's share; area is length times thickness or circumference */
    double value[3], slope[3]; /* N and dN/ds */
} edge_point;

typedef struct {
    int nodes, count;
    edge_point points[MAX_EDGE_POINTS];
} edge;

void edge_place(edge *edge, const scheme *scheme, const vector *position, double thickness);

/* Adds factor row' row, on so many unknowns. */
void edge_add_outer_product(int n, const double *row, double factor, element_matrix K);

/* Adds a spring at one point, on the interpolated motion of each node along its own direction. */
void edge_add_spring(const edge *edge, const edge_point *point, double stiffness,
                     const vector *direction, element_matrix K);

/* Adds factor N' N for one point: a spring in all directions, or a mass. */
void edge_add_isotropic(const edge *edge, const edge_point *point, double factor, element_matrix K);

/* The derivative of the axial strain at a point by unknown i. */
static inline double edge_strain_term(const edge_point *point, int i) {
    return point->slope[i / 2] * (i % 2 ? point->tangent.y : point->tangent.x);
}

#endif
