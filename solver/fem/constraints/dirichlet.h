/* Dirichlet boundary conditions: what supports and rollers prescribe at each node, merged into at
   most two relations. */
#ifndef SOLVER_FEM_CONSTRAINTS_DIRICHLET_H
#define SOLVER_FEM_CONSTRAINTS_DIRICHLET_H

#include "solver/fem/constraints/multipoint.h"

/* Directions closer than this are one: ux and a roller that runs into it, for instance. */
#define PARALLEL (1 * DEGREE)

/* A node held in one or two directions, which are unit vectors. */
typedef struct {
    int node, count;
    vector direction[2];
    vector ideal;   /* direction[0] as the true curve has it, which decides what can move rigidly */
    int support[2]; /* the first to hold each direction; NONE for the axis of symmetry */
    vector displacement; /* prescribed; with one direction, it has no part along the free one */
} dirichlet_node;

typedef struct {
    int count;
    dirichlet_node *items;
    int *of_node; /* of the mesh, or NONE */
} dirichlet_conditions;

/* Fails if two supports disagree. Nodes on the axis of an axisymmetric model are held radially. */
bool dirichlet_find(arena *arena, const model *model, dirichlet_conditions *holds);

bool dirichlet_relate(const dirichlet_conditions *holds, relations *rows);

/* The displacement that has these parts along a hold's directions, and none along a free one. */
vector dirichlet_compose(const dirichlet_node *hold, const double parts[2]);

/* The same, with the parts that a displacement has along them. */
vector dirichlet_held_part(const dirichlet_node *hold, vector u);

/* The hold on a node of the mesh, or NULL. */
static inline const dirichlet_node *dirichlet_at(const dirichlet_conditions *holds, int node) {
    return holds->of_node[node] == NONE ? NULL : &holds->items[holds->of_node[node]];
}

#endif
