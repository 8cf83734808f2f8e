/* The ways to run a case. */
#ifndef SOLVER_ANALYSIS_RUN_H
#define SOLVER_ANALYSIS_RUN_H

#include "solver/analysis/analysis.h"

/* Solves on the mesh as given, or refines it until the case's accuracy or tolerance is met. If that
   falls short, shortfall (MESSAGE_SIZE bytes) receives the reason, and the best outcome is
   returned. */
outcome *run_case(arena *arena, job *job, stopwatch *watch, char *shortfall);

/* For results with no error bars: warns of values that the mesh is too coarse for. */
bool run_warn_of_mesh(outcome *outcome, report *report);

#endif
