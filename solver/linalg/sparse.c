#include "solver/linalg/sparse.h"

#include <stdlib.h>

/* Equal places go by value, so that their sum, and with it symmetry, does not depend on qsort. */
static int by_place(const void *first, const void *second) {
    const sparse_entry *a = first;
    const sparse_entry *b = second;
    if (a->row != b->row) return a->row - b->row;
    if (a->column != b->column) return a->column - b->column;
    return (a->value > b->value) - (a->value < b->value);
}

bool sparse_from_entries(arena *arena, int rows, int columns, sparse_entry *entries, int64_t count,
                         sparse *out) {
    *out = (sparse){.rows = rows, .columns = columns};
    if (!NEW(arena, out->start, (int64_t)rows + 1) || !NEW(arena, out->column, count) ||
        !NEW(arena, out->value, count))
        return false;
    qsort(entries, (size_t)count, sizeof *entries, by_place);
    int64_t next = 0;
    int64_t kept = 0;
    for (int row = 0; row < rows; row++) {
        for (; next < count && entries[next].row == row; next++) {
            bool repeats = kept > out->start[row] && out->column[kept - 1] == entries[next].column;
            if (!repeats) out->column[kept++] = entries[next].column;
            out->value[kept - 1] += entries[next].value;
        }
        out->start[row + 1] = kept;
    }
    return true;
}

/* Gives the place after the last entry that it lists. */
static sparse_entry *list_domain(const matrix *A, int d, const outer_unknown *outer,
                                 sparse_entry *next) {
    const domain *domain = &A->sparsity->domains[d];
    const pattern *pattern = &domain->pattern;
    for (int j = 0; j < pattern->size; j++) {
        outer_unknown column = outer[domain_to_global(domain, j)];
        for (int at = pattern->start[j]; at < pattern->start[j + 1]; at++) {
            outer_unknown row = outer[domain_to_global(domain, pattern->row[at])];
            double value = row.scale * column.scale * A->value[d][at];
            if (value == 0) continue;
            *next++ = (sparse_entry){row.number, column.number, value};
            if (row.number != column.number)
                *next++ = (sparse_entry){column.number, row.number, value};
        }
    }
    return next;
}

bool sparse_from_matrix(arena *arena, const matrix *A, const outer_unknown *outer, sparse *out) {
    SCRATCH(scratch, arena->report);
    const sparsity *sparsity = A->sparsity;
    int64_t in_triangles = 0;
    for (int d = 0; d < sparsity->domain_count; d++) {
        const pattern *pattern = &sparsity->domains[d].pattern;
        in_triangles += pattern->start[pattern->size];
    }
    sparse_entry *entries;
    if (!NEW_UNSET(&scratch, entries, 2 * in_triangles)) return false;
    sparse_entry *end = entries;
    for (int d = 0; d < sparsity->domain_count; d++)
        end = list_domain(A, d, outer, end);
    return sparse_from_entries(arena, sparsity->count, sparsity->count, entries, end - entries,
                               out);
}
