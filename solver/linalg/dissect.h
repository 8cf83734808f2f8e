/* The order of elimination, by nested dissection. */
#ifndef SOLVER_LINALG_DISSECT_H
#define SOLVER_LINALG_DISSECT_H

#include "mesh/util/map.h"
#include "mesh/util/span.h"
#include "mesh/util/vector.h"
#include "solver/platform/parallel.h"

enum { MAX_DOMAINS = MAX_THREADS };

/* An element, with its centre. The centres lie in about a unit square around the origin. */
typedef struct {
    int element;
    float x, y;
} piece;

/* The graph of a matrix: an element couples all the unknowns of its nodes. */
typedef struct {
    int node_count, element_count;
    int *start, *nodes;         /* element e has nodes[start[e] ...] */
    int *around_start, *around; /* node n is in elements around[around_start[n] ...], ascending */
    uint8_t *freedom;           /* each node's unknowns: 0, 1 or 2 */
    bool *global;               /* each node: it is to come last, wherever its elements lie */
    uint8_t *weight;            /* each element's nodes, before any was left out or replaced */
    piece *pieces;              /* one for each element; dissection reorders them */
} element_graph;

/* Fills in around_start and around. */
bool graph_list_around(arena *arena, element_graph *graph);

typedef struct {
    int count;
    const int *node;
} node_list;

static inline node_list coupled_nodes(const element_graph *g, int element) {
    return (node_list){g->start[element + 1] - g->start[element], &g->nodes[g->start[element]]};
}

/* The first cuts divide the graph into a power of two of domains, which meet only on them. They
   form a tree: member m is cut into 2 m and 2 m + 1, and domain d is member domain_count + d.
   Member 1 is the whole, and above it member 0 has the nodes with dense rows. */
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

/* Makes about as many domains as there are threads. */
bool dissect(arena *arena, const element_graph *graph, int threads, dissection *dissection);

#endif
