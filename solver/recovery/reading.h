/* The values of a solution at one place. */
#ifndef SOLVER_RECOVERY_READING_H
#define SOLVER_RECOVERY_READING_H

#include "solver/fem/recovery/solution.h"
#include "solver/model/setup.h"

typedef struct {
    vector displacement;
    tensors tensors;
    vector arm; /* from the pole */
    double temperature;
} reading;

/* At a point of the layout. */
reading solution_at_point(const solution *solution, int point);

reading solution_read(const solution *solution, const probe *probe);

#endif
