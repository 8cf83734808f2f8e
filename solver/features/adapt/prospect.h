/* Whether refinement can reach what was asked for, within the limit on unknowns. */
#ifndef SOLVER_FEATURES_ADAPT_PROSPECT_H
#define SOLVER_FEATURES_ADAPT_PROSPECT_H

#include "solver/features/adapt/study.h"

/* The unknowns of the best mesh on which the elements' shares of an error add up to only so much.
   A share is the product of two errors in the energy norm. */
double prospect_unknowns(const outcome *outcome, const double *share, double allowed);

/* Stops the study if the unknowns that its last mesh needs, as a pass foretells them, have been far
   beyond the limit for long enough. */
bool prospect_judge(study *study, const pass *pass, double needed);

#endif
