/* Cracks and sections under a tolerance. */
#ifndef ANALYSIS_ADAPT_INTEGRALS_H
#define ANALYSIS_ADAPT_INTEGRALS_H

#include "solver/analysis/adapt/error_bars.h"
#include "solver/analysis/adapt/study.h"

/* Adds their error bars to a load case's errors, and raises the goal's excess to theirs. doubt is a
   relative error to be added. The report is to be checked. */
void integrals_judge(arena *arena, const mesh_pair *meshes, goal *goal, double doubt, tree *errors);

/* Marks the elements at tips and on sections that are plainly too large for a tolerance. */
void integrals_mark(const pass *pass, double tolerance);

/* For a run without a tolerance: warns of sections on which the mesh is too coarse. */
bool integrals_warn_of_sections(outcome *outcome, report *report);

#endif
