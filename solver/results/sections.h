/* The forces across a straight cut, and its stress made linear. */
#ifndef RESULTS_SECTIONS_H
#define RESULTS_SECTIONS_H

#include "solver/base/tree.h"
#include "solver/constraints/relations.h"
#include "solver/recovery/solution.h"

/* The area of a section's solid. */
double section_area(const model *model, const section *cut);

/* The report is to be checked. */
void sections_record(arena *arena, const relations *rows, const solution *solution, tree *out);

#endif
