/* What a run has to say in words about the limits of its values. */
#ifndef SOLVER_ANALYSIS_ADAPT_NOTES_H
#define SOLVER_ANALYSIS_ADAPT_NOTES_H

#include "solver/analysis/adapt/sites.h"
#include "solver/analysis/adapt/study.h"

/* Warns of the values that have no limit, and of polygons that were taken for curves; and adds the
   tolerance to the record. */
bool notes_add(arena *arena, const job *job, outcome *outcome);

/* Warns of the goals of one part that have no limit. */
bool notes_warn_of_goals(outcome *part, const goal *goals, int count, report *report);

/* For a run with no error bars: warns of each expectation about a stress at a singularity. */
bool notes_check_expectations(outcome *outcome, report *report);

/* What to do about a study that has stopped, of which this is the last pass. */
const char *notes_remedy(const study *study, outcome *last);

#endif
