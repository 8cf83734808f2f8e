/* Results as people should read them. */
#ifndef SOLVER_RESULTS_ROUND_OFF_H
#define SOLVER_RESULTS_ROUND_OFF_H

#include "solver/base/tree.h"

#define LAST_DIGITS 1e-12 /* of the largest value of a kind that is not judged */
#define NO_ANGLE 1e-6     /* degrees */

/* A copy of a record with 0 for each value that is only round-off; NULL if memory runs out. */
const tree *record_without_round_off(arena *arena, const tree *record);

/* For the values of that copy: sets one to 0 if it is within the noise, and says whether it was. */
bool round_off_clear(const tree *leaf, double noise);
bool round_off_is_zero(const tree *map, const char *key);

#endif
