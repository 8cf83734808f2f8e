/* Whether the quadrature resolves the loads that vary. */
#ifndef SOLVER_MODEL_RESOLUTION_H
#define SOLVER_MODEL_RESOLUTION_H

#include "solver/model/model.h"

typedef struct {
    double error; /* summed without sign over the elements, relative to the load summed likewise */
    int count;    /* of the elements that do not resolve the load; 0 if the error is tolerable */
    int *elements;
    int worst; /* of those elements */
} unresolved;

/* Lists the elements that would have to be smaller for a load to be integrated well. */
bool resolution_find(arena *arena, const model *model, const load *load, unresolved *found);

/* Warns of each load that has any. */
bool resolution_warn(const model *model, report *report);

#endif
