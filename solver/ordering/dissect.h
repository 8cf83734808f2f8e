/* The order of elimination, by nested dissection. */
#ifndef SOLVER_ORDERING_DISSECT_H
#define SOLVER_ORDERING_DISSECT_H

#include "solver/ordering/couplings.h"
#include "solver/platform/parallel.h"

enum { MAX_DOMAINS = MAX_THREADS };

/* The first cuts divide the mesh into a power of two of domains, which meet only on them. They form
   a tree: member m is cut into 2 m and 2 m + 1, and domain d is member domain_count + d. Member 1
   is the whole, and above it member 0 has the nodes with dense rows. */
typedef struct {
    int domain_count;
    int *elements, first_element[MAX_DOMAINS + 1]; /* by domain */
    int *nodes; /* those with unknowns: by domain, then by cut from the last to 0 */
    span members[2 * MAX_DOMAINS]; /* of nodes */
} dissection;

/* The members in their order of elimination. */
static inline int dissection_member(const dissection *d, int place) {
    return place < d->domain_count ? d->domain_count + place : 2 * d->domain_count - 1 - place;
}

/* Makes about as many domains as the model has threads. */
bool dissect(arena *arena, const affine *map, const couplings *graph, dissection *dissection);

#endif
