/* The forces on the whole body, each kind summed by itself. */
#ifndef SOLVER_RESULTS_BALANCE_H
#define SOLVER_RESULTS_BALANCE_H

#include "solver/recovery/reading.h"

#define BALANCE_ROUND_OFF 1e-9

/* Moments are about the origin. */
typedef struct {
    resultant loads; /* from the model alone, with no use of the solution */
    resultant reactions, inertia;
    resultant links; /* what is passed between edges that lie apart, as periodic ones do */
    resultant sum;
    double force_noise, moment_noise; /* below these is round-off */
    bool only_axial;                  /* in an axisymmetric model, the hoop carries the rest */
    bool holds;
} balance;

/* For the solution of a load case. */
bool balance_find(const solution *solution, balance *balance, report *report);

#endif
