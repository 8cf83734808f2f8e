/* The unknowns of a graph in their order of elimination, and where its matrices have entries. */
#ifndef SOLVER_LINALG_SPARSITY_H
#define SOLVER_LINALG_SPARSITY_H

#include "solver/linalg/dissect.h"

/* The lower triangle of a symmetric matrix in compressed columns, with rows ascending. The columns
   of one node are next to each other, and are coupled to the same others. */
typedef struct {
    int size, *start, *row;
    int node_count, *first_column; /* of each node, and then size */
} pattern;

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
    int count, interface; /* the unknowns from interface on are shared between domains */
    int *first;           /* unknown of each node, or NONE */
    uint8_t *domain_of;   /* each element */
    bool threaded;        /* the domains are worked on side by side */
    int domain_count;
    domain domains[MAX_DOMAINS];
    span cuts[MAX_DOMAINS]; /* the unknowns of each */
} sparsity;

/* Dissects the graph, which is not needed afterwards. */
bool sparsity_find(arena *arena, const element_graph *graph, int threads, sparsity *sparsity);

/* The number, within a domain, of the first unknown of one of its nodes, or NONE. */
static inline int domain_first(const sparsity *sparsity, const domain *domain, int node) {
    int first = sparsity->first[node];
    if (first == NONE) return NONE;
    return first < sparsity->interface ? first - domain->offset
                                       : domain->place[first - sparsity->interface];
}

static inline int domain_border_size(const domain *domain) {
    return domain->pattern.size - domain->interior;
}

static inline int domain_to_global(const domain *domain, int local) {
    return local < domain->interior ? domain->offset + local
                                    : domain->border[local - domain->interior];
}

#endif
