/* A model's degrees of freedom: the displacements that its constraints leave unknown. */
#ifndef SOLVER_FEM_SYSTEM_UNKNOWNS_H
#define SOLVER_FEM_SYSTEM_UNKNOWNS_H

#include "solver/fem/constraints/affine.h"
#include "solver/linalg/matrix.h"

typedef struct {
    const model *model;
    const affine *map;
    int count;
    sparsity sparsity;
    int *moved_by; /* each extra node: a node of the mesh that it moves */
} unknowns;

/* Numbers them in order of elimination. */
bool unknowns_number(arena *arena, const affine *map, unknowns *unknowns);

/* Assembles stiffness K + mass M on them; elements skip a term whose factor is 0. */
bool matrix_assemble(arena *arena, const unknowns *unknowns, double stiffness, double mass,
                     matrix *matrix);

/* The place of a component that is an unknown among those of its node. */
static inline int unknowns_place(const unknowns *unknowns, int component) {
    return component % 2 && unknowns->map->row_of[component - 1] == UNKNOWN_COMPONENT;
}

/* T' f: the work of nodal forces on each unknown. */
void unknowns_gather(const unknowns *unknowns, const vector *force, double *values);

/* Adds to values the most work that a force of this size at a node can do on each. */
void unknowns_add_bound(const unknowns *unknowns, int node, double size, double *values);

/* Adds T q, the motion of the unknowns, to nodal displacements. */
void unknowns_scatter(const unknowns *unknowns, const double *values, vector *displacement);

/* Reports the stiffness as singular at an unknown, with the likely causes. Always false. */
bool unknowns_refuse(const unknowns *unknowns, int unknown, report *report);

#endif
