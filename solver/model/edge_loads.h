/* The nodal forces of edge loads that vary, by adaptive quadrature. */
#ifndef SOLVER_MODEL_EDGE_LOADS_H
#define SOLVER_MODEL_EDGE_LOADS_H

#include "solver/fem/element/edge.h"
#include "solver/model/setup.h"

/* A force that is spread along a side. at gives the share of it that a quadrature point carries. */
typedef struct side_force {
    int side;
    vector (*at)(const struct side_force *force, const edge_point *point, report *report);
    const void *context;
} side_force;

/* The nodal forces of the part between two values of xi, starting from so many panels. */
bool side_force_integrate(const model *model, const side_force *force, double from, double to,
                          int panels, side_integral *total, report *report);

/* Fills in the integrals of every load on edges that is an expression or a function. */
bool edge_loads_integrate(arena *arena, model *model);

#endif
