/* Uniform refinement, with Richardson's extrapolation of the values that settle. */
#ifndef SOLVER_ANALYSIS_CONVERGE_H
#define SOLVER_ANALYSIS_CONVERGE_H

#include "solver/analysis/analysis.h"

enum { MAX_LEVELS = 12 };

/* Solves on so many meshes, each with half the element size of the last, and returns the finest
   outcome with the study added to its record. */
outcome *analyse_convergence(arena *arena, job *job, int levels, stopwatch *watch);

#endif
