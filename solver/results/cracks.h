/* What is reported of each crack. */
#ifndef RESULTS_CRACKS_H
#define RESULTS_CRACKS_H

#include "solver/base/tree.h"
#include "solver/recovery/solution.h"

/* Also warns of faces that overlap. The report is to be checked. */
void cracks_record(arena *arena, const solution *solution, tree *out);

/* Warns of tips whose elements are too large for K to be within about 1%. */
void cracks_warn_of_mesh(const model *model, report *report);

typedef struct {
    double K, J;
} notch_error;

/* How far the values found at a narrow V may be from those of a true crack, relative to them. K1
   and K2 are NaN if there are none. */
notch_error cracks_notch_error(const mesh *mesh, const crack *crack, double K1, double K2);

#endif
