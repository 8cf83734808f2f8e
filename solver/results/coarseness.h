/* Curves that the mesh is too coarse to follow. The error estimate cannot see them, since the
   stress that they concentrate is simply missing. */
#ifndef SOLVER_RESULTS_COARSENESS_H
#define SOLVER_RESULTS_COARSENESS_H

#include "solver/recovery/reading.h"

/* The radians by which a curve turns along one edge, at or beside an element, if that is too much
   for the stress there to be believed; else 0. */
double coarse_curve_near(const model *model, int element);

/* Warns if the peak of a load case is no singularity, and sits on such a curve. */
void coarseness_warn(const solution *solution, report *report);

#endif
