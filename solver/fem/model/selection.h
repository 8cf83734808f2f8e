/* What an entry of the case applies to. Each item is listed once. */
#ifndef SOLVER_FEM_MODEL_SELECTION_H
#define SOLVER_FEM_MODEL_SELECTION_H

#include "mesh/mesh.h"
#include "solver/fem/model/element_set.h"

typedef struct {
    const char *label; /* its name, else its group, else its kind and number */
    const char *place; /* of the entry, for messages */
    int node_count, side_count;
    int *nodes, *sides;
    bool by_where;             /* its sides are those of the outline that pass a test */
    int ragged_count, *ragged; /* outer sides inside which it ends */
    element_set covers;        /* for a region: its elements */
    element_set cut;           /* for a region by where: the elements inside which that ends */
} selection;

/* Lists the nodes of a selection's points, edges and elements, each once. */
bool selection_nodes(arena *arena, const mesh *mesh, const selection *on, int **nodes, int *count);

double selection_length(const mesh *mesh, const selection *on);

/* The length of its ragged sides, over its own; 0 if it has no sides. */
double selection_ragged_share(const mesh *mesh, const selection *on);

#endif
