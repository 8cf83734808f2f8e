/* A Krylov space that starts from four random vectors holds every copy of an eigenvalue that has up
   to four, and four copies of any other. So a search that finds fewer than four of each has missed
   none. Otherwise its pairs are kept, and another search starts at right angles to them. A problem
   that is not much larger than the basis of a search goes to LAPACK whole. */
#include "solver/linalg/spectrum.h"

#include "solver/linalg/lanczos.h"
#include "solver/platform/lapack.h"

#include <cblas.h>
#include <float.h>
#include <math.h>

#define SAME 1e-4 /* eigenvalues this close count as copies, with a wide margin */
enum { SPARE_BLOCKS = 12 };

static bool write_out_matrices(const pencil *p, double *A, double *M, report *report) {
    SCRATCH(scratch, report);
    int n = p->size;
    lanes *unit, *product;
    if (!NEW(&scratch, unit, n) || !NEW(&scratch, product, n)) return false;
    for (int first = 0; first < n; first += LANES) {
        int columns = lanes_filled(n - first);
        for (int k = 0; k < columns; k++)
            unit[first + k][k] = 1;
        if (!p->multiply_A(p->context, unit, product, report)) return false;
        lanes_scatter(n, columns, product, A + (int64_t)first * n);
        if (!p->multiply_M(p->context, unit, product, report)) return false;
        lanes_scatter(n, columns, product, M + (int64_t)first * n);
        for (int k = 0; k < columns; k++)
            unit[first + k][k] = 0;
    }
    return true;
}

/* Solves M x = mu A x, whose largest mu = 1 / lambda keep their relative accuracy. */
static bool solve_whole(const pencil *p, eigenpairs *pairs, report *report) {
    SCRATCH(scratch, report);
    int n = p->size, problem = 1, work_size = 64 * n, info;
    double *A, *M, *mu, *work;
    if (!NEW(&scratch, A, (int64_t)n * n) || !NEW(&scratch, M, (int64_t)n * n) ||
        !NEW(&scratch, mu, n) || !NEW(&scratch, work, work_size) ||
        !write_out_matrices(p, A, M, report))
        return false;
    dsygv_(&problem, "V", "L", &n, M, &n, A, &n, mu, work, &work_size, &info, 1, 1);
    if (info != 0)
        return FAIL(report, UNSOLVABLE,
                    "the search for modes failed (LAPACK dsygv gave %d); choose units that keep "
                    "moduli and densities nearer to 1",
                    info);
    for (int64_t k = 0, from = n - 1; k < pairs->count; k++, from--) {
        bool swamped = !(mu[from] > DBL_EPSILON * mu[n - 1]);
        pairs->values[k] = swamped ? INFINITY : 1 / mu[from];
        for (int i = 0; i < n; i++)
            pairs->vectors[k * n + i] = swamped ? 0 : M[from * n + i] / sqrt(mu[from]);
    }
    return true;
}

/* Adds the fresh pairs to the known, in order, and keeps the lowest so many. */
static void merge(int n, const eigenpairs *fresh, int count, eigenpairs *known) {
    int old = known->count - 1, added = fresh->count - 1;
    known->count = known->count + fresh->count < count ? known->count + fresh->count : count;
    while (added >= 0) {
        int64_t to = old + added + 1;
        bool old_is_higher = old >= 0 && known->values[old] > fresh->values[added];
        const eigenpairs *source = old_is_higher ? known : fresh;
        int64_t from = old_is_higher ? old-- : added--;
        if (to >= count) continue;
        known->values[to] = source->values[from];
        cblas_dcopy(n, source->vectors + from * n, 1, known->vectors + to * n, 1);
    }
}

/* Whether a search shows that no eigenvalue below the highest is missing. */
static bool is_conclusive(const eigenpairs *fresh, double highest) {
    const double *value = fresh->values;
    for (int k = 0; k + LANES <= fresh->count; k++)
        if (value[k + LANES - 1] < (1 + SAME) * value[k] &&
            value[k] < (1 - SPECTRUM_ERROR) * highest)
            return false;
    return value[fresh->count - 1] >= highest;
}

bool spectrum_lowest(const pencil *p, eigenpairs *pairs, report *report) {
    int count = pairs->count, blocks = lanes_blocks(count);
    eigenpairs known = {0, pairs->values, pairs->vectors};
    lanczos_task task = {p, &known, count, .room = 2 * blocks + SPARE_BLOCKS,
                         .residual = SPECTRUM_ERROR};
    while (blocks + task.room + 1 < p->size / LANES) {
        SCRATCH(scratch, report);
        eigenpairs fresh;
        task.seed++;
        if (!lanczos_search(&scratch, &task, &fresh)) return false;
        merge(p->size, &fresh, count, &known);
        if (fresh.count == 0)
            task.room *= 2; /* a close cluster is resolved only by a basis that holds it */
        else if (known.count == count && is_conclusive(&fresh, known.values[count - 1]))
            return true;
    }
    return solve_whole(p, pairs, report);
}
