/* The forces across a straight cut, and its stress linearisation. */
#ifndef SOLVER_FEATURES_SECTIONS_SECTIONS_H
#define SOLVER_FEATURES_SECTIONS_SECTIONS_H

#include "solver/analysis/analysis.h"
#include "solver/features/sections/section.h"

/* The area of a section's solid. */
double section_area(const model *model, const section *cut);

/* The feature's hooks. */
void sections_record(arena *arena, const outcome *outcome, const solution *solution, tree *out);
bool sections_warn_of_mesh(outcome *outcome, report *report);
void sections_mark(const outcome *outcome, double tolerance, bool *marked);
void sections_error_bars(struct halving *halving);

#endif
