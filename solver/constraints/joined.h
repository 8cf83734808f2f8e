/* Ties and periodic pairs. */
#ifndef CONSTRAINTS_JOINED_H
#define CONSTRAINTS_JOINED_H

#include "solver/constraints/holds.h"

/* Where the pressure across a tie is known: it is the sum of factor times the multiplier of each
   row. With no rows, only the recovered stress can give it. */
typedef struct {
    const joint *joint;
    int side, node;
    double xi;            /* of the node, on that side */
    const facing *across; /* the other face */
    vector normal;
    bool at_end;  /* of a smooth stretch */
    int opposite; /* at an end, the side that lies against it; else NONE */
    int count, rows[2];
    double factors[2];
} gauge;

typedef struct {
    int count;
    gauge *items;
} gauges;

/* restraint counts, for each node, the directions in which something other than a joint holds it.
 */
bool joined_relate(const model *model, const holds *holds, const uint8_t *restraint,
                   relations *rows, gauges *gauges);

#endif
