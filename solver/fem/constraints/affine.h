/* The affine map u = T q + g, from the unknowns q to all the displacements. */
#ifndef SOLVER_FEM_CONSTRAINTS_AFFINE_H
#define SOLVER_FEM_CONSTRAINTS_AFFINE_H

#include "mesh/util/span.h"
#include "solver/fem/constraints/multipoint.h"

/* A component is an unknown, or is given by the load case, or else follows from one relation. */
enum { UNKNOWN_COMPONENT = -1, GIVEN_COMPONENT = -2 };

/* What elimination made of a relation. */
typedef struct {
    int pivot;       /* the component that it eliminated, or NONE if it was redundant */
    double diagonal; /* the weight of that */
    span rest;       /* its other terms, once earlier pivots were cleared from it */
    span steps;      /* how they were: it lost weight times the earlier relation "component" */
    double value;
    int source;    /* the owner from which most of the value came */
    span leaders;  /* the pivot is the sum of these, on components that follow nothing, */
    double offset; /* plus this */
} eliminated;

typedef struct {
    const model *model;
    int count; /* of relations */
    eliminated *rows;
    int term_count;
    term *terms;
    int *row_of;   /* each component: the relation that it follows from, or one of the two above */
    bool *follows; /* each node: one of its components does */
} affine;

/* Resolves chains of relations, which hold for the displacement less the model's misfit. Fails,
   naming the entries, if they contradict each other. */
bool affine_close(arena *arena, const model *model, const relations *rows, affine *map);

/* The number of unknowns that a node has left. */
static inline int affine_freedom(const affine *map, int node) {
    return (map->row_of[2L * node] == UNKNOWN_COMPONENT) +
           (map->row_of[2L * node + 1] == UNKNOWN_COMPONENT);
}

/* The row of T for a component, with any terms in given components. own is room for one. */
static inline const term *affine_leaders(const affine *map, int component, term *own, int *count) {
    int row = map->row_of[component];
    *own = (term){component, 1};
    *count = row < 0 ? 1 : map->rows[row].leaders.count;
    return row < 0 || *count == 0 ? own : &map->terms[map->rows[row].leaders.first];
}

/* Makes a zeroed displacement g, for a load case. */
void affine_prescribe(const affine *map, const load_case *loading, vector *displacement);

/* Takes from nodal forces what the relations can carry, which leaves none on any component that
   follows. If multipliers is not NULL, it gets that of each relation: 0 if it is redundant. */
void affine_carry(const affine *map, vector *force, double *multipliers);

#endif
