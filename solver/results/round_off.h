/* Results as people should read them. */
#ifndef SOLVER_RESULTS_ROUND_OFF_H
#define SOLVER_RESULTS_ROUND_OFF_H

#include "solver/base/tree.h"

/* A copy of a record with 0 for each value that is only round-off; NULL if memory runs out. */
const tree *record_without_round_off(arena *arena, const tree *record);

#endif
