/* Whether the quadrature resolves the loads and the stiffnesses that vary. */
#ifndef SOLVER_MODEL_RESOLUTION_H
#define SOLVER_MODEL_RESOLUTION_H

#include "solver/model/setup.h"

typedef struct {
    double error; /* summed without sign over the elements, relative to the load summed likewise */
    int count;    /* of the elements that do not resolve the load; 0 if the error is tolerable */
    int *elements;
    int worst; /* of those elements */
} unresolved;

/* These list the elements that would have to be smaller for the relative error to be tolerated. */
bool resolution_of_load(arena *arena, const model *model, const load *load, double tolerated,
                        unresolved *found);
bool resolution_of_material(arena *arena, const model *model, const material *material,
                            double tolerated, unresolved *found);

/* Warns of each load and material that has any. */
bool resolution_warn(const model *model, report *report);

#endif
