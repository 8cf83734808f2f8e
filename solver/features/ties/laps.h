/* A tie whose sets each run on beyond the other. */
#ifndef SOLVER_FEATURES_TIES_LAPS_H
#define SOLVER_FEATURES_TIES_LAPS_H

#include "solver/features/ties/joints.h"

/* Whether the sets touch, and part only where one of them ends. If they part in any other way, or
   each has a piece that touches nothing, the tie is a mistake. */
bool lap_recognise(const model *model, const joint *tie, bool *laps, report *report);

/* Given the edges of set k that touch: a side that is partly covered with none next to it that is
   wholly so, or NONE. A set without one can follow the other. */
int lap_stray_side(const selection *touching, const joint *tie, int k);

#endif
