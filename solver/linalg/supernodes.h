/* A sparse Cholesky factor as panels, laid out as CHOLMOD's supernodal factors are. */
#ifndef SOLVER_LINALG_SUPERNODES_H
#define SOLVER_LINALG_SUPERNODES_H

#include "solver/linalg/panel.h"
#include "solver/linalg/sparsity.h"

/* Panel s has columns [first[s], first[s + 1]), with its rows from row_start[s] and its entries
 * from value_start[s]. */
typedef struct {
    int count;
    int *first, *row_start, *value_start, *rows;
    double *values;
    int interior_count;          /* of panels; the rest are the border's, which is dense */
    int tallest, largest_update; /* the rows of a panel, and the entries that one adds to another */
} supernodes;

static inline panel supernodes_panel(const supernodes *L, int s) {
    return (panel){L->first[s + 1] - L->first[s], L->row_start[s + 1] - L->row_start[s],
                   L->rows + L->row_start[s], L->values + L->value_start[s]};
}

/* The layout for a pattern whose border starts at column interior, from that for its nodes. It has
 * no values yet. */
bool supernodes_widen(arena *arena, const supernodes *of_nodes, const pattern *pattern,
                      int interior, supernodes *L);

/* Replaces the border's triangle C by the lower triangle of C C'. */
bool supernodes_square_border(supernodes *L, report *report);

/* The steps of the interior's panels in solving L y = x, or L' y = x, in place. x is in two pieces,
   and work has room for the tallest panel. */
void supernodes_forward(const supernodes *L, lanes *interior, lanes *border, lanes *work);
void supernodes_backward(const supernodes *L, lanes *interior, const lanes *border, lanes *work);

#endif
