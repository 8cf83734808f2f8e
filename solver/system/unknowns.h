/* The unknowns, numbered in order of elimination, and the sparse pattern that couples them. */
#ifndef SOLVER_SYSTEM_UNKNOWNS_H
#define SOLVER_SYSTEM_UNKNOWNS_H

#include "solver/ordering/dissect.h"
#include "solver/system/pattern.h"

/* A domain has a matrix of its own, on its interior unknowns and then on its border: the part of
   the interface that it touches. The whole matrix is the sum of these. */
typedef struct {
    int element_count;
    const int *elements;
    int offset, interior; /* its interior is unknowns [offset, offset + interior) */
    int *border;          /* its border's unknowns, ascending */
    int *place;           /* the local number of each unknown of the interface, or NONE */
    pattern pattern;
} domain;

typedef struct {
    const model *model;
    const affine *map;
    couplings graph;
    int count, interface; /* the unknowns from interface on are shared between domains */
    int *first;           /* of each node, or NONE */
    uint8_t *domain_of;   /* each element */
    int domain_count;
    domain domains[MAX_DOMAINS];
    span cuts[MAX_DOMAINS]; /* the unknowns of each */
} unknowns;

bool unknowns_number(arena *arena, const affine *map, unknowns *unknowns);

/* The number, within a domain, of the first unknown of one of its nodes, or NONE. */
static inline int domain_first(const unknowns *unknowns, const domain *domain, int node) {
    int first = unknowns->first[node];
    if (first == NONE) return NONE;
    return first < unknowns->interface ? first - domain->offset
                                       : domain->place[first - unknowns->interface];
}

static inline int domain_border_size(const domain *domain) {
    return domain->pattern.size - domain->interior;
}

static inline int domain_to_global(const domain *domain, int local) {
    return local < domain->interior ? domain->offset + local
                                    : domain->border[local - domain->interior];
}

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

/* The node of the mesh that has an unknown, or one that an extra unknown moves. */
int unknowns_node(const unknowns *unknowns, int unknown);

#endif
