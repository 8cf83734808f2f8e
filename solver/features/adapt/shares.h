/* The bound on a goal's error, element by element. */
#ifndef SOLVER_FEATURES_ADAPT_SHARES_H
#define SOLVER_FEATURES_ADAPT_SHARES_H

#include "solver/analysis/sites.h"

/* Sets each element's share, and adds them up in the goal's bound, lingering and tail. The goal's
   node must be set; influence is as influence_errors gives it, and tails as tails_find. */
bool shares_find(outcome *outcome, goal *goal, const double *influence, const double *tails,
                 double *share);

#endif
