/* The unit cell that periodic pairs make of a model. */
#ifndef SOLVER_FEATURES_PERIODIC_CELL_H
#define SOLVER_FEATURES_PERIODIC_CELL_H

#include "solver/model/setup.h"

typedef struct {
    int directions; /* in which it repeats by translation: 0, 1 or 2 */
    vector period;  /* one of those translations */
    double volume;  /* with its holes */
} periodic_cell;

periodic_cell periodic_cell_of(const model *model);

#endif
