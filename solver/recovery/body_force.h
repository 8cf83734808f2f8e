/* The force on each volume of a solved body, with the inertia of one that is free (d'Alembert). */
#ifndef SOLVER_RECOVERY_BODY_FORCE_H
#define SOLVER_RECOVERY_BODY_FORCE_H

#include "solver/recovery/reading.h"

/* That of a free body at a point of an element; zero for a body that is held. Bars and point
   masses resist it only if the solution has no unit_density. */
vector solution_acceleration(const solution *solution, int element, vector at);

/* body + density (gravity - acceleration) */
vector solution_body_force(const solution *solution, int element, vector at, report *report);

#endif
