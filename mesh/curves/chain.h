/* A chain of edges, as a list of nodes. */
#ifndef MESH_CURVES_CHAIN_H
#define MESH_CURVES_CHAIN_H

#include "mesh/curves/curve.h"

/* A turn below this is no corner. */
#define LEAST_CORNER (2 * DEGREE)

/* A node of the chain, and the step from it to the next. */
typedef struct {
    vector at;
    bool middle; /* of a quadratic edge that is not straight */
    int entity;  /* the curve of the drawing that the step lies on, or 0 if that is not known */
    /* What stretches_fit finds for the step: */
    bool drawn;         /* its entity can be one smooth curve, and is no mere label */
    const curve *curve; /* NULL if it is straight */
    double along;       /* the curve's parameter at the node; it grows by 1 over the step */
    double span;        /* the length of the whole stretch that the step is part of */
} chain_node;

typedef struct {
    int count;
    chain_node *nodes;
    bool closed; /* the last node steps to the first */
    bool bowed;  /* the mesh has curved edges, so a straight one is meant to be straight */
} chain;

static inline int chain_steps(const chain *chain) {
    return chain->closed ? chain->count : chain->count - 1;
}

/* Whether there is a node i. A closed chain has every one, since its numbers wrap round. */
static inline bool chain_has(const chain *chain, int i) {
    return chain->closed || (i >= 0 && i < chain->count);
}

static inline int chain_wrap(const chain *chain, int i) {
    return (i % chain->count + chain->count) % chain->count;
}

static inline chain_node *chain_at(const chain *chain, int i) {
    return &chain->nodes[chain_wrap(chain, i)];
}

/* From node i to the next. */
static inline vector chain_step(const chain *chain, int i) {
    return vector_minus(chain_at(chain, i + 1)->at, chain_at(chain, i)->at);
}

/* Copies the places of so many nodes, from first on. False if the chain has not that many there. */
static inline bool chain_window(const chain *chain, int first, int count, vector *points) {
    if (count > chain->count || !chain_has(chain, first) || !chain_has(chain, first + count - 1))
        return false;
    for (int k = 0; k < count; k++)
        points[k] = chain_at(chain, first + k)->at;
    return true;
}

/* corners.c: where a chain of edges may have a corner. */

/* Marks the nodes at which one stretch ends and another begins: corners, and tangent joints such as
   that of a line and a fillet. The ends of an open chain are among them. */
bool corners_find(chain *chain, bool *breaks, report *report);

/* Whether the nodes from first to last are a quarter of an ellipse that is square to the axes, or
   to a step beside it. If so, it gives their tangents. They are at most MAX_QUADRANT_NODES. */
enum { MAX_QUADRANT_NODES = 6 };
bool corners_quadrant(const chain *chain, int first, int last, vector *tangent);

/* stretches.c: fitting a curve to each smooth stretch of a chain. */

/* Sets the curve, parameter and span of every step. The curves belong to the arena. */
bool stretches_fit(arena *arena, chain *chain);

#endif
