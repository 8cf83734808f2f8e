/* Lanczos iteration on A^-1 M (ARPACK's shift-invert mode), whose largest eigenvalues are the
   reciprocals of those wanted. A small problem goes to LAPACK whole. Where round-off could
   spoil the result, ritz.c takes over. */
#include "solver/system/eigen.h"

#include "solver/base/random.h"
#include "solver/platform/lapack.h"
#include "solver/platform/libraries.h"
#include "solver/system/verify.h"

#include <arpack.h>
#include <cblas.h>
#include <string.h>

#define TOLERANCE 1e-10
enum { SPARE_VECTORS = 20, RESTARTS = 300, DENSE_BELOW = 200 };

typedef struct {
    const factor *A;
    const matrix *M;
    report *report;
    int n, found;
    double *values, *vectors; /* those found, ascending */
    uint64_t seed;
} search;

static double *vector_of(const search *s, double *vectors, int k) {
    return vectors + (int64_t)k * s->n;
}

/* Inserts a pair in order; with room for only count, the highest drops out. */
static void keep(search *s, int count, double value, const double *x) {
    int at = s->found < count ? s->found++ : count - 1;
    size_t bytes = (size_t)s->n * sizeof *x;
    for (; at > 0 && s->values[at - 1] > value; at--) {
        s->values[at] = s->values[at - 1];
        memcpy(vector_of(s, s->vectors, at), vector_of(s, s->vectors, at - 1), bytes);
    }
    s->values[at] = value;
    memcpy(vector_of(s, s->vectors, at), x, bytes);
}

/* y = P A^-1 M x, where P removes the vectors already found. y holds M x on entry. */
static bool apply_operator(const search *s, double *y, double *work) {
    if (!factor_solve(s->A, 1, y, s->report)) return false;
    /* One sweep is not enough beside rigid modes. */
    for (int sweep = 0; s->found && sweep < 2; sweep++) {
        if (!matrix_multiply(s->M, y, work, s->report)) return false;
        for (int k = 0; k < s->found; k++) {
            const double *x = vector_of(s, s->vectors, k);
            cblas_daxpy(s->n, -cblas_ddot(s->n, x, 1, work, 1), x, 1, y, 1);
        }
    }
    return true;
}

/* One run of ARPACK for the wanted lowest pairs that are not yet found. ARPACK's tests are absolute
   for small Ritz values, so the operator is multiplied by scale, a typical eigenvalue. */
static bool lanczos(arena *scratch, search *s, int wanted, double scale, double *values,
                    double **vectors) {
    int n = s->n, basis = 2 * wanted + SPARE_VECTORS, work_size = basis * (basis + 8), request = 0,
        info = 1;
    int settings[11] = {[0] = 1, [2] = RESTARTS, [3] = 1, [6] = 3}, pointer[11], *select;
    double *start, *V, *work, *small, *spare;
    if (!(NEW(scratch, start, n) && NEW(scratch, V, (int64_t)n * basis) &&
          NEW(scratch, work, 3L * n) && NEW(scratch, small, work_size) && NEW(scratch, spare, n) &&
          NEW(scratch, select, basis)))
        return false;
    for (int i = 0; i < n; i++) /* our own start, since ARPACK's depends on its earlier runs */
        start[i] = random_next(&s->seed);
    for (;;) {
        dsaupd_c(&request, "G", n, "LM", wanted, TOLERANCE, start, basis, V, n, settings, pointer,
                 work, small, work_size, &info);
        if (request != -1 && request != 1 && request != 2) break;
        double *y = work + pointer[1] - 1;
        if (request == 1)
            cblas_dcopy(n, work + pointer[2] - 1, 1, y, 1);
        else if (!matrix_multiply(s->M, work + pointer[0] - 1, y, s->report))
            return false;
        if (request == 2) continue;
        if (!apply_operator(s, y, spare)) return false;
        cblas_dscal(n, scale, y, 1);
    }
    if (info == 0)
        dseupd_c(true, "A", select, values, V, n, 0, "G", n, "LM", wanted, TOLERANCE, start, basis,
                 V, n, settings, pointer, work, small, work_size, &info);
    if (info != 0 || settings[4] < wanted)
        return FAIL(
            s->report, UNSOLVABLE,
            "the search for modes did not converge (ARPACK gave %d); ask for a few more or fewer",
            info);
    cblas_dscal(wanted, scale, values, 1);
    *vectors = V;
    return true;
}

/* A Krylov space holds one vector of each eigenvalue, so copies of a repeated one can be missed.
   The search is therefore repeated, clear of what is found, until it brings nothing lower. */
static bool iterate(search *s, int count, double scale) {
    SCRATCH(loan, s->report);
    double *values, *vectors;
    if (!libraries_borrow_arpack(&loan) || !NEW(&loan, values, count)) return false;
    for (int wanted = count, improved = 1; improved; wanted = 1) {
        SCRATCH(scratch, s->report);
        if (!lanczos(&scratch, s, wanted, scale, values, &vectors)) return false;
        improved = 0;
        for (int k = 0; k < wanted; k++) {
            if (s->found == count && values[k] >= s->values[count - 1] * (1 - 1e-8)) continue;
            keep(s, count, values[k], vector_of(s, vectors, k));
            improved = 1;
        }
    }
    return true;
}

/* Solves M x = mu A x, whose largest mu = 1 / lambda keep their relative accuracy. */
static bool solve_whole(search *s, int count) {
    SCRATCH(scratch, s->report);
    int n = s->n, problem = 1, work_size = 64 * n, info;
    double *A, *M, *mu, *work;
    if (!(NEW(&scratch, A, (int64_t)n * n) && NEW(&scratch, M, (int64_t)n * n) &&
          NEW(&scratch, mu, n) && NEW(&scratch, work, work_size)))
        return false;
    for (int j = 0; j < n; j++) {
        work[j] = 1;
        if (!matrix_multiply(s->A->A, work, vector_of(s, A, j), s->report) ||
            !matrix_multiply(s->M, work, vector_of(s, M, j), s->report))
            return false;
        work[j] = 0;
    }
    dsygv_(&problem, "V", "L", &n, M, &n, A, &n, mu, work, &work_size, &info, 1, 1);
    if (info != 0 || !(mu[n - count] > 0))
        return FAIL(s->report, UNSOLVABLE,
                    "the search for modes failed (LAPACK dsygv gave %d); ask for fewer", info);
    for (int k = n - 1; k >= n - count; k--) {
        cblas_dscal(n, 1 / sqrt(mu[k]), vector_of(s, M, k), 1);
        keep(s, count, 1 / mu[k], vector_of(s, M, k));
    }
    return true;
}

/* The pairs as the assembled matrices have them. */
static bool search_matrices(const equations *eq, eigenpairs *pairs, report *report) {
    SCRATCH(scratch, report);
    int n = eq->unknowns.count;
    search s = {&eq->factor, &eq->M, report, n, 0, pairs->values, pairs->vectors, 1};
    double *work;
    if (!NEW(&scratch, work, n)) return false;
    matrix_diagonal(&eq->M, work);
    double typical = eq->factor.largest_diagonal / cblas_dasum(n, work, 1);
    bool small = n < DENSE_BELOW || n < 3 * pairs->count + 2 * SPARE_VECTORS;
    if (small ? !solve_whole(&s, pairs->count) : !iterate(&s, pairs->count, typical)) return false;
    for (int k = 0; k < pairs->count; k++) {
        const double *x = vector_of(&s, pairs->vectors, k);
        double residual;
        if (!matrix_multiply(&eq->M, x, work, report)) return false;
        cblas_dscal(n, pairs->values[k], work, 1);
        if (!verify_residual(&eq->factor, work, x, &residual, report)) return false;
        pairs->values[k] -= eq->shift;
    }
    return true;
}

/* The errors of that search are relative to lambda + shift, so they swamp a small lambda. */
static double risk_of_search(const equations *eq, const eigenpairs *pairs) {
    if (pairs->rigid >= pairs->count) return 0;
    double lowest = pairs->values[pairs->rigid];
    return lowest > 0 ? (eq->risk + TOLERANCE) * (lowest + eq->shift) / lowest : INFINITY;
}

/* Adds the relative error that the round-off in the beds can leave in an eigenvalue: its work. */
static bool add_noise(const unknowns *unknowns, const eigenpairs *pairs, double *error,
                      report *report) {
    double worst = 0;
    for (int k = pairs->rigid; k < pairs->count; k++) {
        SCRATCH(scratch, report);
        const double *x = pairs->vectors + (int64_t)k * unknowns->count;
        vector *shape;
        double *noise;
        if (!NEW(&scratch, shape, unknowns->model->node_count)) return false;
        if (!NEW(&scratch, noise, unknowns->count)) return false;
        unknowns_scatter(unknowns, x, shape);
        if (!verify_noise(unknowns, NULL, NULL, shape, noise, report)) return false;
        double work = 0;
        for (int i = 0; i < unknowns->count; i++)
            work += noise[i] * fabs(x[i]);
        worst = greater(worst, work / pairs->values[k]);
    }
    *error += worst;
    return true;
}

bool eigen_lowest(arena *arena, const equations *eq, int count, int rigid, eigenpairs *pairs) {
    report *report = arena->report;
    int n = eq->unknowns.count;
    /* A rigid mode is known only once it is told from the first that is not. */
    count = (int)lesser(n, greater(count, rigid + 1));
    *pairs = (eigenpairs){.count = count, .rigid = rigid};
    if (!NEW(arena, pairs->values, count) || !NEW(arena, pairs->vectors, (int64_t)count * n))
        return false;
    if (eq->risk < TRUSTED_RISK || rigid >= count) {
        if (!search_matrices(eq, pairs, report)) return false;
        double risk = risk_of_search(eq, pairs);
        if (risk <= HARMLESS_RISK) return true;
        if (risk <= WARNED_ERROR) return ritz_polish(eq, pairs, report);
    }
    double error;
    if (!ritz_refine(eq, pairs, &error, report)) return false;
    if (!add_noise(&eq->unknowns, pairs, &error, report)) return false;
    return verify_error(eq, error, "the frequencies", report);
}
