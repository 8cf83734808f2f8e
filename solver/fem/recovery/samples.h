/* The finite-element stress where it is most accurate. */
#ifndef SOLVER_FEM_RECOVERY_SAMPLES_H
#define SOLVER_FEM_RECOVERY_SAMPLES_H

#include "solver/fem/element/element.h"
#include "solver/fem/recovery/fit.h"

/* A linear element gives its mean, at its centroid; a quadratic one its 2 x 2 or 3 Gauss points. */
typedef struct {
    int *start; /* element e has samples [start[e], start[e + 1]) */
    sample *samples;
} sampling;

/* Also fills in element_stress and the strain energy of the elements, which come from the same
 * pass. */
bool samples_take(arena *arena, solution *solution, sampling *sampling);

/* Stress and total strain at a point of a formulated element with displacements u. */
sample sample_at(const element *element, const element_point *point, const double *u);

/* The total strain that goes with a stress, under a law and an eigenstrain. */
void sample_complete_strain(idealisation idealisation, const elasticity *law,
                            const double *eigenstrain, tensors *value);

#endif
