/* What surrounds a point of the outline, once bonded ties and periodic pairs are followed across.
 */
#ifndef RESULTS_FANS_H
#define RESULTS_FANS_H

#include "mesh/curves/facing.h"
#include "solver/model/setup.h"

enum { MAX_FANS = 8 };

/* The elements round one node of the outline; or half a plane, at a point inside a side. */
typedef struct {
    int leaving; /* the outer side that the fan starts from, anticlockwise */
    bool straight;
    double turn; /* that brings it to lie round the first point, across a cyclic pair */
} fan;

typedef struct {
    int count;
    fan items[2 * MAX_FANS];
    bool closed; /* they go right round */
    bool apex;   /* of a cyclic sector, which only repeats itself */
} fans;

/* Anticlockwise, about the start of an outer side. */
fans fans_round(const model *model, int leaving);

/* Whether an outer side is joined to others along only a part of its length. */
bool fans_part_along(const model *model, int side);

/* A side across a joint that continues one straight on from its START or END, or NONE. *other_end
   is which of its ends is there. */
int fans_continuation(const model *model, int side, int end, int *other_end);

#endif
