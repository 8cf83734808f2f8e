/* Modes whose frequencies round-off would hide in the assembled matrix, or under the shift. */
#ifndef SOLVER_FEATURES_MODES_RITZ_H
#define SOLVER_FEATURES_MODES_RITZ_H

#include "solver/fem/system/equations.h"
#include "solver/linalg/pencil.h"

/* Finds the lowest pairs of K x = lambda M x from the elements' own forces. The vectors given are
   first guesses, or zero, and the first rigid of them strain nothing. Gives the largest relative
   error of an eigenvalue that is not a rigid mode's. */
bool ritz_refine(const equations *equations, int rigid, eigenpairs *pairs, double *error,
                 report *report);

/* For pairs that are nearly right already: one correction, with no spare vectors. */
bool ritz_polish(const equations *equations, eigenpairs *pairs, report *report);

#endif
