/* Rigid-body freedom, found from geometry, since round-off can hide it in a factorisation. */
#ifndef SOLVER_CONSTRAINTS_FREE_MOTION_H
#define SOLVER_CONSTRAINTS_FREE_MOTION_H

#include "solver/constraints/constraints.h"

/* The independent motions that strain nothing, mechanisms of hinged parts included. */
typedef struct {
    arena *arena; /* for the fields; if it is NULL, they are only counted */
    int count;
    vector **fields; /* each a displacement of every node */
} free_motions;

/* Finds them, with one part of the mesh taken as fixed unless anchor is NONE. If motions is NULL,
   any is an error that names the part and how it moves. */
bool free_motion_check(const model *model, const constraints *constraints, int anchor,
                       free_motions *motions, report *report);

#endif
