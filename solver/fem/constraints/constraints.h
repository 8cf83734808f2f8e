/* All that restrains a model, as relations, and the affine map that satisfies them exactly. */
#ifndef SOLVER_FEM_CONSTRAINTS_CONSTRAINTS_H
#define SOLVER_FEM_CONSTRAINTS_CONSTRAINTS_H

#include "solver/fem/constraints/affine.h"
#include "solver/fem/constraints/dirichlet.h"

typedef struct constraints {
    dirichlet_conditions holds;
    relations relations;
    int dirichlet_rows; /* the first so many relations are those of the holds */
    affine map;
    uint8_t *restraint; /* each node of the mesh: the directions in which it is held, other than by
                           a joint */
} constraints;

/* Starts them with the Dirichlet conditions. Multipoint constraints may then be added. */
bool constraints_begin(arena *arena, const model *model, const dirichlet_conditions *holds,
                       constraints *constraints);

/* Brings restraint up to date. */
void constraints_count(const model *model, constraints *constraints);

/* Eliminates them, which gives the map. */
bool constraints_close(const model *model, constraints *constraints);

#endif
