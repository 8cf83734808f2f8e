/* A stress field that the elements hold exactly needs no recovery, and could only lose by it. */
#ifndef SOLVER_RECOVERY_EXACTNESS_H
#define SOLVER_RECOVERY_EXACTNESS_H

#include "solver/recovery/reading.h"

/* If the elements' own stress is continuous, in equilibrium and true to the tractions, it replaces
   the recovered one, and held_exactly is set. On any other solution this stops almost at once. */
bool keep_exact_stress(solution *solution, report *report);

#endif
