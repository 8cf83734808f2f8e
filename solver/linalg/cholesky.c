/* The only file that knows CHOLMOD. The indices are 32-bit, which no domain outgrows. */
#include "solver/linalg/cholesky.h"

#include "solver/platform/libraries.h"

#include <cholmod.h>

typedef struct {
    cholmod_common common;
    cholmod_factor *factor;  /* or NULL */
    cholmod_sparse *columns; /* of that, or NULL */
} session;

static void finish(void *object) {
    session *own = object;
    cholmod_free_factor(&own->factor, &own->common);
    cholmod_free_sparse(&own->columns, &own->common);
    cholmod_finish(&own->common);
}

static bool succeeded(const session *own, report *report) {
    int status = own->common.status;
    if (status == CHOLMOD_OUT_OF_MEMORY || status == CHOLMOD_TOO_LARGE)
        return FAIL(report, NO_RESOURCES,
                    "out of memory in the factorisation; use a coarser mesh or a larger machine");
    return status >= CHOLMOD_OK ||
           FAIL(report, UNSOLVABLE, "CHOLMOD failed with status %d", status);
}

static session *start(arena *arena) {
    session *own;
    if (!NEW(arena, own, 1)) return NULL;
    cholmod_start(&own->common);
    own->common.print = 0;
    own->common.useGPU = 0;
    own->common.nmethods = 1; /* the order is given, and is to be kept */
    own->common.method[0].ordering = CHOLMOD_NATURAL;
    own->common.postorder = 0;
    own->common.supernodal = CHOLMOD_SUPERNODAL;
    return arena_adopt(arena, own, finish) && succeeded(own, arena->report) ? own : NULL;
}

static cholmod_sparse lower_triangle(int size, int *column_start, int *row) {
    return (cholmod_sparse){.nrow = (size_t)size,
                            .ncol = (size_t)size,
                            .nzmax = (size_t)column_start[size],
                            .p = column_start,
                            .i = row,
                            .stype = -1,
                            .itype = CHOLMOD_INT,
                            .xtype = CHOLMOD_PATTERN,
                            .dtype = CHOLMOD_DOUBLE,
                            .sorted = 1,
                            .packed = 1};
}

/* The pattern of the nodes, which is a quarter the size. */
static bool couple_nodes(arena *arena, const pattern *p, cholmod_sparse *nodes) {
    int *node_of, *column_start, *row;
    int bound = 0, count = 0;
    if (!NEW(arena, node_of, p->size) || !NEW(arena, column_start, p->node_count + 1)) return false;
    for (int n = 0; n < p->node_count; n++) {
        int first = p->first_column[n];
        for (int column = first; column < p->first_column[n + 1]; column++)
            node_of[column] = n;
        bound += p->start[first + 1] - p->start[first];
    }
    if (!NEW(arena, row, bound)) return false;
    for (int n = 0; n < p->node_count; n++) {
        int column = p->first_column[n], last = NONE;
        for (int at = p->start[column]; at < p->start[column + 1]; at++) {
            int node = node_of[p->row[at]];
            if (node != last) row[count++] = node;
            last = node;
        }
        column_start[n + 1] = count;
    }
    *nodes = lower_triangle(p->node_count, column_start, row);
    return true;
}

bool cholesky_analyse(arena *arena, const pattern *pattern, int interior, supernodes *L) {
    SCRATCH(scratch, arena->report);
    if (pattern->size == 0) return supernodes_widen(arena, &(supernodes){0}, pattern, interior, L);
    cholmod_sparse nodes;
    session *own = start(&scratch);
    if (!own || !couple_nodes(&scratch, pattern, &nodes)) return false;
    for (int i = 0; i < COUNT_OF(own->common.nrelax); i++)
        own->common.nrelax[i] /= 2; /* they count columns, of which a node has two */
    own->factor = cholmod_analyze(&nodes, &own->common);
    if (!succeeded(own, arena->report)) return false;
    const cholmod_factor *found = own->factor;
    supernodes of_nodes = {(int)found->nsuper, found->super, found->pi, .rows = found->s};
    return supernodes_widen(arena, &of_nodes, pattern, interior, L);
}

/* CHOLMOD 5 is that of SuiteSparse 7. */
bool cholesky_works_in_place(void) {
    return cholmod_version(NULL) < CHOLMOD_VER_CODE(6, 0);
}

/* Given a factor that is numeric already, CHOLMOD only writes its entries, whoever laid it out. It
   does not promise so. These two give the number of columns that have a positive pivot. */
static size_t factor_in_place(session *own, cholmod_sparse *A, supernodes *L) {
    cholmod_factor factor = {.n = A->nrow,
                             .minor = A->nrow,
                             .x = L->values,
                             .nsuper = (size_t)L->count,
                             .ssize = (size_t)L->row_start[L->count],
                             .xsize = (size_t)L->value_start[L->count],
                             .maxcsize = (size_t)L->largest_update,
                             .maxesize = (size_t)L->tallest,
                             .super = L->first,
                             .pi = L->row_start,
                             .px = L->value_start,
                             .s = L->rows,
                             .ordering = CHOLMOD_NATURAL,
                             .is_ll = 1,
                             .is_super = 1,
                             .is_monotonic = 1,
                             .itype = CHOLMOD_INT,
                             .xtype = CHOLMOD_REAL,
                             .dtype = CHOLMOD_DOUBLE};
    cholmod_super_numeric(A, NULL, (double[]){0, 0}, &factor, &own->common);
    return factor.minor;
}

/* Either layout pads the true entries with zeros of its own. */
static size_t factor_and_copy(session *own, cholmod_sparse *A, supernodes *L) {
    own->factor = cholmod_analyze(A, &own->common);
    if (!own->factor || !cholmod_factorize(A, own->factor, &own->common)) return 0;
    if (own->factor->minor < A->nrow) return own->factor->minor;
    own->columns = cholmod_factor_to_sparse(own->factor, &own->common);
    if (!own->columns) return 0;
    const int *start = own->columns->p, *row = own->columns->i;
    const double *value = own->columns->x;
    for (int s = 0; s < L->count; s++) {
        panel to = supernodes_panel(L, s);
        for (int j = L->first[s]; j < L->first[s + 1]; j++)
            for (int i = 0, at = start[j]; i < to.height; i++) {
                while (at < start[j + 1] - 1 && row[at] < to.rows[i])
                    at++;
                *to.values++ = row[at] == to.rows[i] ? value[at] : 0;
            }
    }
    return A->nrow;
}

bool cholesky_factor(const pattern *pattern, const double *values, bool in_place, supernodes *L,
                     int *breakdown, report *report) {
    SCRATCH(scratch, report);
    *breakdown = NONE;
    if (pattern->size == 0) return true;
    session *own = start(&scratch);
    if (!own) return false;

    cholmod_sparse A = lower_triangle(pattern->size, pattern->start, pattern->row);
    A.x = (void *)values;
    A.xtype = CHOLMOD_REAL;
    int levels = libraries_limit_openmp(0);
    size_t done = in_place ? factor_in_place(own, &A, L) : factor_and_copy(own, &A, L);
    libraries_limit_openmp(levels);
    if (done < A.nrow) *breakdown = (int)done;
    return succeeded(own, report);
}
