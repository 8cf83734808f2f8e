#include "solver/system/cholesky.h"

#include "solver/platform/libraries.h"
#include "solver/platform/pages.h"

#include <cholmod.h>

/* Always the 64-bit interface: a large factor needs it, and it costs a small one little. */
_Static_assert(sizeof(SuiteSparse_long) == sizeof(int64_t), "Airy needs a 64-bit platform");

struct cholesky {
    cholmod_common common;
    cholmod_sparse matrix;
    cholmod_factor *L; /* NULL for a matrix of no rows */
};

static void release(void *object) {
    cholesky *factor = object;
    cholmod_l_free_factor(&factor->L, &factor->common);
    cholmod_l_finish(&factor->common);
}

static bool succeeded(const cholesky *factor, report *report) {
    int status = factor->common.status;
    if (status == CHOLMOD_OUT_OF_MEMORY || status == CHOLMOD_TOO_LARGE)
        return FAIL(report, NO_RESOURCES,
                    "out of memory in the factorisation; use a coarser mesh or a larger machine");
    return status >= CHOLMOD_OK ||
           FAIL(report, UNSOLVABLE, "CHOLMOD failed with status %d", status);
}

cholesky *cholesky_analyse(arena *arena, const pattern *pattern) {
    cholesky *factor;
    if (!NEW(arena, factor, 1)) return NULL;
    cholmod_common *common = &factor->common;
    cholmod_l_start(common);
    if (!arena_adopt(arena, factor, release) || !succeeded(factor, arena->report)) return NULL;
    common->print = 0;
    common->useGPU = 0;
    common->supernodal = CHOLMOD_SUPERNODAL;
    /* With its natural order and the lower triangle, CHOLMOD factors without copying the matrix. */
    common->nmethods = 1;
    common->method[0].ordering = CHOLMOD_NATURAL;
    common->postorder = 0;
    size_t size = (size_t)pattern->size;
    factor->matrix = (cholmod_sparse){.nrow = size,
                                      .ncol = size,
                                      .nzmax = (size_t)pattern->start[size],
                                      .p = pattern->start,
                                      .i = pattern->row,
                                      .stype = -1,
                                      .itype = CHOLMOD_LONG,
                                      .xtype = CHOLMOD_PATTERN,
                                      .dtype = CHOLMOD_DOUBLE,
                                      .sorted = 1,
                                      .packed = 1};
    if (size) factor->L = cholmod_l_analyze(&factor->matrix, common);
    return succeeded(factor, arena->report) ? factor : NULL;
}

double cholesky_bytes(const cholesky *factor) {
    return factor->L ? (double)(sizeof(double) *
                                (factor->L->xsize + factor->L->maxcsize + 4 * factor->L->n))
                     : 0;
}

bool cholesky_factor(cholesky *factor, const double *values, int *breakdown, report *report) {
    cholmod_factor *L = factor->L;
    *breakdown = NONE;
    if (!L) return true;
    /* This allocates the entries without touching them, in time to ask for huge pages. */
    cholmod_l_change_factor(CHOLMOD_REAL, true, true, true, true, L, &factor->common);
    if (!succeeded(factor, report)) return false;
    pages_prefer_huge(L->x, L->xsize * sizeof(double));
    factor->matrix.x = (void *)values;
    factor->matrix.xtype = CHOLMOD_REAL;
    int levels = libraries_limit_openmp(0);
    cholmod_l_factorize(&factor->matrix, L,
                        &factor->common); /* true even if not positive definite */
    libraries_limit_openmp(levels);
    if (L->minor < L->n) *breakdown = (int)L->minor;
    return succeeded(factor, report);
}

/* Supernode s holds columns [super[s], super[s + 1]) as a dense block, by columns. */
typedef struct {
    int64_t first, columns, height;
    const int64_t *rows;
    const double *values;
} supernode;

static supernode supernode_of(const cholmod_factor *L, size_t s) {
    const int64_t *super = L->super, *row_start = L->pi, *value_start = L->px;
    return (supernode){super[s], super[s + 1] - super[s], row_start[s + 1] - row_start[s],
                       (int64_t *)L->s + row_start[s], (double *)L->x + value_start[s]};
}

void cholesky_pivots(const cholesky *factor, int count, double *pivots) {
    for (size_t s = 0; factor->L && s < factor->L->nsuper; s++) {
        supernode block = supernode_of(factor->L, s);
        for (int64_t j = 0; j < block.columns && block.first + j < count; j++) {
            double diagonal = block.values[j * block.height + j];
            pivots[block.first + j] = diagonal * diagonal;
        }
    }
}

void cholesky_corner(const cholesky *factor, int size, double *corner) {
    for (size_t s = 0; factor->L && s < factor->L->nsuper; s++) {
        supernode block = supernode_of(factor->L, s);
        int64_t skipped = (int64_t)factor->L->n - size;
        for (int64_t j = block.first < skipped ? skipped - block.first : 0; j < block.columns; j++)
            for (int64_t i = j; i < block.height; i++)
                corner[(block.first + j - skipped) * size + block.rows[i] - skipped] =
                    block.values[j * block.height + i];
    }
}

bool cholesky_substitute(cholesky *factor, bool transposed, int columns, double *x,
                         report *report) {
    SCRATCH(scratch, report);
    if (!factor->L) return true;
    size_t size = factor->L->n, count = (size_t)columns, work = count * factor->L->maxesize;
    cholmod_dense X = {.nrow = size,
                       .ncol = count,
                       .nzmax = size * count,
                       .d = size,
                       .x = x,
                       .xtype = CHOLMOD_REAL,
                       .dtype = CHOLMOD_DOUBLE};
    cholmod_dense E = {.nrow = work,
                       .ncol = 1,
                       .nzmax = work,
                       .d = work,
                       .xtype = CHOLMOD_REAL,
                       .dtype = CHOLMOD_DOUBLE};
    if (!(E.x = arena_allocate(&scratch, (int64_t)work, sizeof *x))) return false;
    (transposed ? cholmod_l_super_ltsolve : cholmod_l_super_lsolve)(factor->L, &X, &E,
                                                                    &factor->common);
    return succeeded(factor, report);
}
