/* The nodal forces of edge loads that vary, by adaptive quadrature. */
#ifndef SOLVER_MODEL_EDGE_LOADS_H
#define SOLVER_MODEL_EDGE_LOADS_H

#include "solver/model/model.h"

/* Fills in the integrals of every load on edges that is an expression or a function. */
bool edge_loads_integrate(arena *arena, model *model);

#endif
