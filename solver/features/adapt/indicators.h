/* Error indicators: the bound on a goal's error, element by element. */
#ifndef SOLVER_FEATURES_ADAPT_INDICATORS_H
#define SOLVER_FEATURES_ADAPT_INDICATORS_H

#include "solver/analysis/sites.h"

/* Sets each element's share, and adds them up in the goal's bound, pollution and tail. The goal's
   node must be set; adjoint is as adjoint_errors gives it, and tails as pollution_find. */
bool indicators_find(outcome *outcome, goal *goal, const double *adjoint, const double *tails,
                     double *share);

#endif
