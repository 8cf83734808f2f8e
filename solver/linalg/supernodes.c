#include "solver/linalg/cholesky.h"
#include "solver/platform/speed.h"

#include <cblas.h>
#include <limits.h>
#include <string.h>

/* A panel stores the zeros above its diagonal, and CHOLMOD's workspace is as wide as one. */
enum { WIDEST = 256 };

typedef struct {
    supernodes *L;
    int64_t rows, values; /* so far */
} builder;

/* Adds columns [first, end) in panels of even width; their rows are listed from first on. With no
 * room, it only counts. */
static void add_panels(builder *b, int first, int end, const int *rows, int height) {
    supernodes *L = b->L;
    for (int pieces = (end - first + WIDEST - 1) / WIDEST; pieces > 0; pieces--) {
        int width = (end - first) / pieces;
        if (L->rows) memcpy(L->rows + b->rows, rows, (size_t)height * sizeof *rows);
        L->tallest = height > L->tallest ? height : L->tallest;
        L->count++;
        b->rows += height;
        b->values += (int64_t)height * width;
        first += width;
        rows += width;
        height -= width;
        if (!L->rows) continue;
        L->first[L->count] = first;
        L->row_start[L->count] = (int)b->rows;
        L->value_start[L->count] = (int)b->values;
    }
}

static void add_all(builder *b, const supernodes *of_nodes, const pattern *pattern, int interior,
                    int *rows) {
    const int *column = pattern->first_column;
    b->rows = b->values = b->L->count = 0;
    for (int s = 0; s < of_nodes->count && column[of_nodes->first[s]] < interior; s++) {
        int height = 0, end = column[of_nodes->first[s + 1]];
        for (int i = of_nodes->row_start[s]; i < of_nodes->row_start[s + 1]; i++)
            for (int row = column[of_nodes->rows[i]]; row < column[of_nodes->rows[i] + 1]; row++)
                rows[height++] = row;
        add_panels(b, column[of_nodes->first[s]], end < interior ? end : interior, rows, height);
    }
    b->L->interior_count = b->L->count;
    for (int row = interior; row < pattern->size; row++)
        rows[row - interior] = row;
    add_panels(b, interior, pattern->size, rows, pattern->size - interior);
}

bool supernodes_widen(arena *arena, const supernodes *of_nodes, const pattern *pattern,
                      int interior, supernodes *L) {
    SCRATCH(scratch, arena->report);
    builder b = {.L = L};
    int *rows;
    *L = (supernodes){0};
    if (!NEW(&scratch, rows, pattern->size)) return false;
    add_all(&b, of_nodes, pattern, interior, rows);
    if (b.values > INT_MAX)
        return FAIL(arena->report, NO_RESOURCES,
                    "one domain's factor would have %.3g entries, which is over the limit; use "
                    "more threads, or a coarser mesh",
                    (double)b.values);
    if (!NEW(arena, L->first, L->count + 1) || !NEW(arena, L->row_start, L->count + 1) ||
        !NEW(arena, L->value_start, L->count + 1) || !NEW(arena, L->rows, b.rows))
        return false;
    add_all(&b, of_nodes, pattern, interior, rows);
    L->largest_update = L->tallest * (L->tallest < WIDEST ? L->tallest : WIDEST);
    return true;
}

/* From the last panel to the first: each adds its own product to those after it, and then becomes
 * it. */
bool supernodes_square_border(supernodes *L, report *report) {
    SCRATCH(scratch, report);
    double *triangle;
    if (L->interior_count >= L->count) return true;
    if (!NEW(&scratch, triangle, (int64_t)WIDEST * WIDEST)) return false;
    for (int s = L->count - 1; s >= L->interior_count; s--) {
        panel own = supernodes_panel(L, s);
        for (int t = s + 1; t < L->count; t++) {
            panel later = supernodes_panel(L, t);
            const double *rows = own.values + (own.height - later.height);
            cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, later.height, later.columns,
                        own.columns, 1, rows, own.height, rows, own.height, 1, later.values,
                        later.height);
        }
        for (int64_t j = 0; j < own.columns; j++) {
            memset(own.values + j * own.height, 0, (size_t)j * sizeof *triangle);
            memcpy(triangle + j * own.columns, own.values + j * own.height,
                   (size_t)own.columns * sizeof *triangle);
        }
        cblas_dtrmm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, own.height,
                    own.columns, 1, triangle, own.columns, own.values, own.height);
    }
    return true;
}

VECTORISED void supernodes_forward(const supernodes *L, lanes *interior, lanes *border,
                                   lanes *work) {
    int size = L->first[L->interior_count];
    for (int s = 0; s < L->interior_count; s++) {
        panel own = supernodes_panel(L, s);
        for (int i = 0; i < own.height; i++)
            work[i] = own.rows[i] < size ? interior[own.rows[i]] : border[own.rows[i] - size];
        panel_forward(&own, work);
        for (int i = 0; i < own.height; i++)
            *(own.rows[i] < size ? &interior[own.rows[i]] : &border[own.rows[i] - size]) = work[i];
    }
}

/* The processor does not foresee the short columns of a small panel, going backwards. */
static void fetch(const supernodes *L, int s) {
    enum { LINE = 8, SMALL = 4096 }; /* entries */
    for (int at = L->value_start[s + 1] - 1;
         at >= L->value_start[s] && at > L->value_start[s + 1] - SMALL; at -= LINE)
        __builtin_prefetch(L->values + at);
}

VECTORISED void supernodes_backward(const supernodes *L, lanes *interior, const lanes *border,
                                    lanes *work) {
    int size = L->first[L->interior_count];
    for (int s = L->interior_count - 1; s >= 0; s--) {
        panel own = supernodes_panel(L, s);
        if (s > 0) fetch(L, s - 1);
        for (int i = 0; i < own.height; i++)
            work[i] = own.rows[i] < size ? interior[own.rows[i]] : border[own.rows[i] - size];
        panel_backward(&own, work);
        for (int i = 0; i < own.columns; i++)
            interior[own.rows[i]] = work[i];
    }
}
