/* Supports as exact conditions on the nodes. */
#ifndef SOLVER_CONSTRAINTS_CONSTRAINTS_H
#define SOLVER_CONSTRAINTS_CONSTRAINTS_H

#include "solver/model/model.h"

/* A node held in one or two directions, which are unit vectors. */
typedef struct {
    int node, count;
    vector direction[2];
    vector ideal;   /* direction[0] as the true curve has it, which decides what can move rigidly */
    int support[2]; /* the first to hold each direction; NONE for the axis of symmetry */
    vector displacement; /* prescribed; with one direction, it has no part along the free one */
} hold;

typedef struct {
    int count;
    hold *holds;
    int *hold_of; /* each node, or NONE */
    bool *held;   /* each node */
} constraints;

/* Fails if two supports disagree. Nodes on the axis of an axisymmetric model are held radially. */
bool constraints_build(arena *arena, const model *model, constraints *constraints);

/* The number of unknowns that a node has left. */
static inline int constraints_freedom(const constraints *constraints, int node) {
    return constraints->held[node] ? 2 - constraints->holds[constraints->hold_of[node]].count : 2;
}

/* The direction of a node's unknown k. A node held in one direction has its one unknown turned
   along the other, which keeps the matrix symmetric and positive definite. */
static inline vector constraints_axis(const constraints *constraints, int node, int k) {
    if (constraints->held[node])
        return vector_left(constraints->holds[constraints->hold_of[node]].direction[0]);
    return (vector){k == 0, k == 1};
}

#endif
