/* Multipoint constraints: linear relations between degrees of freedom. Every kind of constraint
   only adds some of these. */
#ifndef SOLVER_FEM_CONSTRAINTS_MULTIPOINT_H
#define SOLVER_FEM_CONSTRAINTS_MULTIPOINT_H

#include "solver/fem/model/model.h"

/* Component 2 n is node n's x, and 2 n + 1 its y. */
static inline double *component_of(vector *nodal, int component) {
    return component % 2 ? &nodal[component / 2].y : &nodal[component / 2].x;
}

static inline double component_in(const vector *nodal, int component) {
    return component % 2 ? nodal[component / 2].y : nodal[component / 2].x;
}

/* The unit vector that a component lies along. */
static inline vector component_axis(int component) {
    return component % 2 ? (vector){0, 1} : (vector){1, 0};
}

typedef struct {
    int component;
    double weight;
} term;

/* The sum of weight times component is the value. With a multiplier m, it exerts a force of m times
   weight on each component. */
typedef struct {
    int owner;        /* a support, or NONE */
    int node;         /* the one that it should eliminate, if it can */
    int first, count; /* its terms */
    double value;
    double leeway; /* if earlier relations imply all but this part of it, it is redundant */
    double slack;  /* and may then miss its value by this */
    bool slides;   /* it acts along a normal, which is only as true as the mesh */
    vector push;   /* of joined edges: the force on its owner's, for a multiplier of 1 */
} relation;

/* Start it as {.arena = arena}. */
typedef struct {
    arena *arena;
    int count, term_count;
    relation *items;
    term *terms;
} relations;

/* Prescribed values agree if they differ by under this part of the largest, as they may by
 * rounding. */
#define SAME_VALUE 1e-7

/* As in the test for free motion, a lever under this part of a body's size holds nothing. */
#define LEAST_LEVER 1e-7

static inline relation *relation_latest(const relations *rows) {
    return &rows->items[rows->count - 1];
}

bool relation_begin(relations *rows, int owner, int node, double value);

/* Adds weights . u[node] to the latest. */
bool relation_add(relations *rows, int node, vector weights);

/* Begins a relation with its first term: weights . u[node] + any that are added = value. */
bool relation_on_node(relations *rows, int owner, int node, vector weights, double value);

bool relations_copy(arena *arena, const relations *from, relations *to);

#endif
