/* How far the true curves of two sets of joined edges are from each other. */
#ifndef MESH_CURVES_MISFIT_H
#define MESH_CURVES_MISFIT_H

#include "mesh/curves/facing.h"

/* Of the size of a set of edges, so that refinement does not change the verdict. */
#define FURTHEST_MISFIT 1e-3

/* Whether the point at xi of a side has the other set against it; and if so, where. */
bool facing_meets(const facing *across, int side, double xi, contact *found);

typedef struct {
    double distance;
    vector at;
    double sure; /* the greatest distance that is in no doubt, wherever that is */
} misfit;

/* Over the nodes of a set. If it laps, those past the ends of the other are left out. */
misfit misfit_worst(const int *sides, int count, const facing *across, bool laps);

/* Whether a side lies wholly against the other set. */
bool facing_covers(const facing *across, int side);

#endif
