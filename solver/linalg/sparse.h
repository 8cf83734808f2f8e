/* Matrices in plain compressed rows, as other programs take them. */
#ifndef SOLVER_LINALG_SPARSE_H
#define SOLVER_LINALG_SPARSE_H

#include "solver/linalg/matrix.h"

/* Row i has the entries [start[i], start[i + 1]), in ascending columns. */
typedef struct {
    int rows, columns;
    int64_t *start;
    int *column;
    double *value;
} sparse;

typedef struct {
    int row, column;
    double value;
} sparse_entry;

/* Entries at one place are summed. The list is reordered. */
bool sparse_from_entries(arena *arena, int rows, int columns, sparse_entry *entries, int64_t count,
                         sparse *out);

/* What an unknown is called outside, and how many of the solver's units one of those is. */
typedef struct {
    int number;
    double scale;
} outer_unknown;

/* Both triangles of the sum of A's domains, on those unknowns. */
bool sparse_from_matrix(arena *arena, const matrix *A, const outer_unknown *outer, sparse *out);

#endif
