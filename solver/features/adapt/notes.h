/* What a run has to say in words about the limits of its values. */
#ifndef SOLVER_FEATURES_ADAPT_NOTES_H
#define SOLVER_FEATURES_ADAPT_NOTES_H

#include "solver/analysis/sites.h"
#include "solver/features/adapt/study.h"

/* Warns of the values that have no limit, and of polygons that were taken for curves; and adds the
   tolerance to the record. */
bool notes_add(arena *arena, const job *job, outcome *outcome);

/* Warns of the goals of one part that have no limit. */
bool notes_warn_of_goals(outcome *part, const goal *goals, int count, report *report);

/* What to do about a study that has stopped, of which this is the last pass. */
const char *notes_remedy(const study *study, outcome *last);

#endif
