/* What a run has to say of values that have no limit. */
#ifndef SOLVER_ANALYSIS_DOUBTS_H
#define SOLVER_ANALYSIS_DOUBTS_H

#include "solver/analysis/analysis.h"

/* What to change in a model, to be rid of a singularity with this cause. */
const char *doubts_remedy(const char *singularity);

/* For a run with no error bars: warns of each expectation about a stress at a singularity. */
bool doubts_check_expectations(outcome *outcome, report *report);

#endif
