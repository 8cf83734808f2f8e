/* The order of elimination, by nested dissection. */
#ifndef SOLVER_ORDERING_DISSECT_H
#define SOLVER_ORDERING_DISSECT_H

#include "solver/ordering/couplings.h"

enum { MAX_DOMAINS = 4 };

/* The first cuts divide the mesh into domains that meet only at interface nodes. */
typedef struct {
    int domain_count;
    int *elements, first_element[MAX_DOMAINS + 1]; /* by domain */
    int *nodes,
        first_node[MAX_DOMAINS + 2]; /* those with unknowns: by domain, then the interface */
} dissection;

/* Makes 1, 2 or 4 domains, as model->threads allows. */
bool dissect(arena *arena, const affine *map, const couplings *graph, dissection *dissection);

#endif
