/* Supernodal Cholesky factors, A = L L', of matrices already in their order of elimination.
   Different factors may be made in different threads. */
#ifndef SOLVER_LINALG_CHOLESKY_H
#define SOLVER_LINALG_CHOLESKY_H

#include "solver/linalg/lanes.h"
#include "solver/linalg/sparsity.h"

/* Consecutive columns of a factor, which share their rows; dense, by columns. Its first rows are
   its own columns, and are a lower triangle. */
typedef struct {
    int columns, height;
    const int *rows;
    double *values;
} panel;

/* x has an entry for each row. One step of solving L y = x in place: it finds the first entries,
   and takes their part out of the rest. */
void panel_forward(const panel *panel, lanes *x);

/* One of solving L' y = x: it finds the first entries from the rest. */
void panel_backward(const panel *panel, lanes *x);

/* A factor, laid out as CHOLMOD's are. Panel s has columns [first[s], first[s + 1]), with its rows
 * from row_start[s] and its entries from value_start[s]. */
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

/* The layout of the factor, with the columns from interior on as a dense border. */
bool cholesky_analyse(arena *arena, const pattern *pattern, int interior, supernodes *L);

/* Whether this version of CHOLMOD is known to write into a layout that is not its own. If not, its
   factor is copied, which is slower and takes over twice the memory. */
bool cholesky_works_in_place(void);

/* Fills in L->values, which must have room. Sets *breakdown to the first column without a positive
 * pivot, or to NONE. */
bool cholesky_factor(const pattern *pattern, const double *values, bool in_place, supernodes *L,
                     int *breakdown, report *report);

#endif
