/* Refining until every reported value is within the case's tolerance. */
#ifndef SOLVER_FEATURES_ADAPT_TOLERANCE_H
#define SOLVER_FEATURES_ADAPT_TOLERANCE_H

#include "solver/analysis/analysis.h"

/* As run_case. The outcome's record has the error bars. */
outcome *adapt_to_tolerance(arena *arena, job *job, stopwatch *watch, char *shortfall);

#endif
