/* How much the error in each element matters to a value. By reciprocity, the value is the work
   that the loads do on its adjoint solution z, the response to a unit force or dislocation at its
   place. Its error is then a(u - u_h, z - z_h): at most the sum, over the elements, of the product
   of the two errors in the energy norm. */
#ifndef SOLVER_FEATURES_ADAPT_ADJOINT_H
#define SOLVER_FEATURES_ADAPT_ADJOINT_H

#include "solver/analysis/sites.h"

/* Gives the error of a goal's adjoint solution in each element, on the outcome's own factor. */
bool adjoint_errors(const outcome *outcome, const goal *goal, const site *site, double *errors,
                    report *report);

#endif
