/* "where" selects the surface of the body. The edges of ties and periodic pairs are on the outline
   of the mesh, but inside the body that it stands for. */
#ifndef SOLVER_FEATURES_TIES_BURIED_H
#define SOLVER_FEATURES_TIES_BURIED_H

#include "solver/model/setup.h"

/* Takes those edges out of each selection by where, once the joints are paired. One that has no
   other edges, or only one edge of a periodic pair, is meant for them and keeps them. */
bool buried_leave_out(arena *arena, model *model);

#endif
