/* What is reported of each crack. */
#ifndef SOLVER_FEATURES_CRACKS_CRACKS_H
#define SOLVER_FEATURES_CRACKS_CRACKS_H

#include "solver/analysis/analysis.h"
#include "solver/features/cracks/tips.h"

/* The feature's hooks. The record also warns of faces that overlap, and the mesh is too coarse if
   K may be 1% off. */
void cracks_record(arena *arena, const outcome *outcome, const solution *solution, tree *out);
bool cracks_warn_of_mesh(outcome *outcome, report *report);
void cracks_mark(const outcome *outcome, double tolerance, bool *marked);
void cracks_error_bars(struct halving *halving);

typedef struct {
    double K, J;
} notch_error;

/* How far the values found at a narrow V may be from those of a true crack, relative to them. K1
   and K2 are NaN if there are none. */
notch_error cracks_notch_error(const mesh *mesh, const crack *crack, double K1, double K2);

#endif
