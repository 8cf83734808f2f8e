/* The support that removed material gave to the rest, which may be given up by degrees. It is what
   the body as it stands would lack for equilibrium without that material. */
#ifndef SOLVER_ANALYSIS_WITHHELD_H
#define SOLVER_ANALYSIS_WITHHELD_H

#include "mesh/refine/subset.h"
#include "solver/recovery/solution.h"

/* Nodes and sides are those of the whole mesh. */
typedef struct {
    const char *place;
    double left; /* the share that is not yet released */
    vector *force;
    int side_count, *sides;          /* that it touched, on the elements that stayed */
    double (*stress)[3][COMPONENTS]; /* that it had at their nodes */
} withheld;

/* From a solution on the subset before, and the same model without the material, on after. */
bool withheld_measure(arena *arena, const mesh *whole, const subset *before,
                      const solution *solution, const subset *after, const model *without,
                      withheld *withheld);

/* Drops the part that is on elements of before, whose model this is, that are no longer there. */
bool withheld_trim(arena *scratch, const mesh *whole, const subset *before, const model *model,
                   const bool *there, withheld *withheld);

/* What is left of it, as a load on a later subset. */
bool withheld_load(arena *arena, const mesh *whole, const withheld *withheld, const subset *on,
                   load *load);

#endif
