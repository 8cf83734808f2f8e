/* A large problem goes to lanczos.c, and a small one to LAPACK whole. Where round-off could spoil
   the result, ritz.c takes over. */
#include "solver/system/eigen.h"

#include "solver/platform/lapack.h"
#include "solver/system/lanczos.h"
#include "solver/system/verify.h"

#include <cblas.h>
#include <float.h>
#include <string.h>

#define SEARCH_ERROR 1e-10 /* of an eigenvalue, at most */
enum { DENSE_BELOW = 200 };

/* Solves M x = mu A x, whose largest mu = 1 / lambda keep their relative accuracy. */
static bool solve_whole(const equations *eq, eigenpairs *pairs, report *report) {
    SCRATCH(scratch, report);
    int n = eq->unknowns.count, problem = 1, work_size = 64 * n, info;
    double *A, *M, *mu, *work;
    if (!(NEW(&scratch, A, (int64_t)n * n) && NEW(&scratch, M, (int64_t)n * n) &&
          NEW(&scratch, mu, n) && NEW(&scratch, work, work_size)))
        return false;
    for (int64_t j = 0; j < n; j++) {
        work[j] = 1;
        if (!matrix_multiply(&eq->A, work, A + j * n, report) ||
            !matrix_multiply(&eq->M, work, M + j * n, report))
            return false;
        work[j] = 0;
    }
    dsygv_(&problem, "V", "L", &n, M, &n, A, &n, mu, work, &work_size, &info, 1, 1);
    if (info != 0 || !(mu[n - pairs->count] > 0))
        return FAIL(report, UNSOLVABLE,
                    "the search for modes failed (LAPACK dsygv gave %d); ask for fewer", info);
    for (int64_t k = 0; k < pairs->count; k++) {
        pairs->values[k] = 1 / mu[n - 1 - k];
        for (int i = 0; i < n; i++)
            pairs->vectors[k * n + i] = sqrt(pairs->values[k]) * M[(n - 1 - k) * n + i];
    }
    return true;
}

/* The pairs as the assembled matrices have them. */
static bool search_matrices(const equations *eq, eigenpairs *pairs, report *report) {
    SCRATCH(scratch, report);
    int n = eq->unknowns.count;
    double *work;
    bool small = n < DENSE_BELOW || n < lanczos_least_size(pairs->count);
    if (small ? !solve_whole(eq, pairs, report)
              : !lanczos_lowest(eq, pairs->count, pairs->values, pairs->vectors, report))
        return false;
    if (!NEW(&scratch, work, n)) return false;
    double lowest = pairs->values[0];
    for (int64_t k = 0; k < pairs->count; k++) {
        const double *x = pairs->vectors + k * n;
        double residual;
        if (!matrix_multiply(&eq->M, x, work, report)) return false;
        cblas_dscal(n, pairs->values[k], work, 1);
        /* Far above the lowest, a pair has lost digits to it. The risk is then larger still, and it
         * is refined. */
        bool has_digits =
            DBL_EPSILON * pairs->values[k] < SEARCH_ERROR * lowest || eq->risk <= HARMLESS_RISK;
        if (has_digits && !verify_residual(&eq->factor, work, x, &residual, report)) return false;
        pairs->values[k] -= eq->shift;
    }
    return true;
}

/* The errors of that search are relative to lambda + shift, so they swamp a small lambda. */
static double risk_of_search(const equations *eq, const eigenpairs *pairs) {
    if (pairs->rigid >= pairs->count) return 0;
    double lowest = pairs->values[pairs->rigid];
    return lowest > 0 ? (eq->risk + SEARCH_ERROR) * (lowest + eq->shift) / lowest : INFINITY;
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
