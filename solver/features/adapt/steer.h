/* Choosing the elements to split, by the values that were asked for. */
#ifndef SOLVER_FEATURES_ADAPT_STEER_H
#define SOLVER_FEATURES_ADAPT_STEER_H

#include "solver/analysis/sites.h"
#include "solver/features/adapt/study.h"

/* Sets each goal's bound, and marks elements for those whose error bar is expected to be too wide.
 */
bool steer_by_goals(pass *pass, goal *goals, int count, double tolerance, report *report);

/* Marks the elements that do not resolve what the case says, which no estimate can see. */
bool steer_by_data(pass *pass, double tolerance, report *report);

/* Marks the elements at a site. */
void steer_mark_site(const pass *pass, const site *site);

#endif
