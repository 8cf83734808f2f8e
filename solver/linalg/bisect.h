/* Cutting a set of elements in two across few nodes. */
#ifndef SOLVER_LINALG_BISECT_H
#define SOLVER_LINALG_BISECT_H

#include "solver/linalg/dissect.h"

typedef struct {
    uint32_t below, above; /* a bit for each trial line that has one of the node's elements there */
    int users[2];          /* its elements on either side of the chosen cut */
} node_state;

typedef struct {
    uint8_t side;
    enum __attribute__((packed)) { UNSEEN, WAITING, MOVED } standing;
    int16_t gain; /* nodes that moving it would take off the cut, less those it would put on */
} element_state;

/* A list with room made beforehand. */
typedef struct {
    int count, *items;
} index_list;

/* Threads share the states, since their sets of elements meet only at settled nodes. Every element
   at a node that is not settled belongs to one set. */
typedef struct {
    const element_graph *graph;
    bool *settled; /* nodes that no cut counts: held ones, and those on an earlier cut */
    node_state *nodes;
    element_state *elements;
    int (*links)[2]; /* of each waiting element: the one before and after it with the same gain */
    /* Each thread has its own: */
    bool between_threads;    /* the halves must take the same time, even at some cost in the cut */
    index_list front, moved; /* the front has at least the elements that touch the cut */
    int cut, size[2];        /* nodes on the cut, and elements on either side */
} cutting;

/* Divides the pieces by the best of many straight lines. */
void bisect_straight(cutting *cutting, const piece *pieces, int count);

/* Then shortens that cut. */
void bisect_shorten(cutting *cutting);

/* What both minimise: a short cut, and even halves. */
static inline double bisect_cost(const cutting *c, int cut, int first, int second) {
    double evenness = 4.0 * first * second / ((double)(first + second) * (first + second));
    return (cut + 1) / (c->between_threads ? pow(evenness, 24) : evenness);
}

static inline bool bisect_is_cut(const cutting *c, int node) {
    return !c->settled[node] && c->nodes[node].users[0] && c->nodes[node].users[1];
}

#endif
