/* Warnings of slips in a case with stages that would otherwise pass in silence. */
#ifndef SOLVER_FEATURES_STAGES_NOTES_H
#define SOLVER_FEATURES_STAGES_NOTES_H

#include "mesh/refine/refine.h"
#include "solver/analysis/analysis.h"

/* An initial stress that the common loads do not balance moves the body before the first stage. */
void stage_notes_of_start(const solution *start, const char *place, report *report);

/* Material that a stage adds where gravity does not reach, and gravity that it gives again. */
void stage_notes_of_weight(const model *before, const model *now, report *report);

/* Bars that go with the first stage's ground, as a strut across a pit would. */
void stage_notes_of_bars(const model *start, const outcome *stages, report *report);

/* A bar has its temperature from the material beside it, and so loses that when the material goes.
 */
void stage_notes_of_temperature(const model *before, const model *now, report *report);

/* Warns of supports, bars and loads that a stage ends by covering their edges. */
void stage_notes_of_covering(const subset *was, const model *before, const subset *is,
                             const model *now, report *report);

/* One stage may well have no load, but not all of them. */
void stage_notes_of_loads(const outcome *stages, report *report);

#endif
