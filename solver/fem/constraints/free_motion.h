/* Rigid-body freedom, found from geometry, since round-off can hide it in a factorisation. */
#ifndef SOLVER_FEM_CONSTRAINTS_FREE_MOTION_H
#define SOLVER_FEM_CONSTRAINTS_FREE_MOTION_H

#include "solver/fem/constraints/constraints.h"

/* The independent motions that strain nothing, mechanisms of hinged parts included. */
typedef struct {
    arena *arena; /* for the fields; if it is NULL, they are only counted */
    int count;
    vector **fields; /* each a displacement of every node */
} free_motions;

bool free_motion_find(const model *model, const constraints *constraints, free_motions *motions,
                      report *report);

/* Fails if there is any, naming the part and how it moves; alternative ends the message. One part
   of the mesh is taken as fixed, unless anchor is NONE. */
bool free_motion_refuse(const model *model, const constraints *constraints, int anchor,
                        const char *alternative, report *report);

#endif
