/* Which nodes each element couples: its own, or in their place those whose unknowns they follow. */
#ifndef ORDERING_COUPLINGS_H
#define ORDERING_COUPLINGS_H

#include "solver/constraints/affine.h"

typedef struct {
    const mesh *mesh;
    int node_count;
    int *start, *nodes; /* element e couples nodes[start[e] ...]; NULL if each couples its own */
    const int *around_start, *around; /* as in a mesh */
} couplings;

bool couplings_find(arena *arena, const affine *map, couplings *couplings);

typedef struct {
    int count;
    const int *node;
} node_list;

static inline node_list coupled_nodes(const couplings *c, int element) {
    if (c->start)
        return (node_list){c->start[element + 1] - c->start[element], &c->nodes[c->start[element]]};
    const cell *cell = &c->mesh->elements[element];
    return (node_list){cell_types[cell->kind].nodes, cell->node};
}

#endif
