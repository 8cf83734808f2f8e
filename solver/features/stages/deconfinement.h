/* The support that removed material gave to the rest, which may be given up by degrees. It is all
   that the body as it stands lacks, without that material, to be the solution still: a force for
   its equilibrium, and a misfit for its constraints. So with none released nothing moves, whatever
   the constraints are, and the solution is linear in the share released. */
#ifndef SOLVER_FEATURES_STAGES_DECONFINEMENT_H
#define SOLVER_FEATURES_STAGES_DECONFINEMENT_H

#include "solver/analysis/analysis.h"
#include "solver/features/stages/standing.h"

/* Nodes and sides are in the whole numbering. */
typedef struct {
    const char *place;
    double left; /* the share that is not yet released */
    vector *force;
    /* A tie or a curved roller that is cut short has slightly other relations at its new end. */
    vector *misfit;
    double (*rise)[2]; /* each side: the temperature that a bar had from it; NULL with no bars */
    int side_count, *sides;          /* that it touched, on the elements that stayed */
    double (*stress)[3][COMPONENTS]; /* at their nodes, whose traction it exerted there */
} withheld;

/* From the solution on the subset before, and the same model without the material, on after. That
   model is used up. */
bool deconfinement_measure(arena *arena, const mesh *whole, const subset *before,
                           const outcome *solved, const subset *after, model *without,
                           withheld *withheld);

/* Drops the part that is on elements of before that are no longer there. */
bool deconfinement_trim(arena *scratch, standing before, const bool *there, withheld *withheld);

/* What is left of it, as a load to bind to a later subset. */
bool deconfinement_load(arena *arena, const withheld *withheld, const subset *on, load *load);

/* Gives what is left of each to the model that was bound to their loads. */
bool deconfinement_apply(arena *arena, const mesh *whole, const withheld *all, const subset *on,
                         model *model);

#endif
