/* The modes of the assembled matrices come from spectrum.c. Where round-off could spoil them,
   ritz.c takes over. */
#include "solver/features/modes/eigen.h"

#include "solver/features/modes/ritz.h"
#include "solver/linalg/spectrum.h"

#include <cblas.h>
#include <float.h>

static bool multiply_A(const void *eq, const lanes *x, lanes *y, report *report) {
    return matrix_multiply_lanes(&((const equations *)eq)->A, x, y, report);
}

static bool multiply_M(const void *eq, const lanes *x, lanes *y, report *report) {
    return matrix_multiply_lanes(&((const equations *)eq)->M, x, y, report);
}

static bool solve_A(const void *eq, lanes *x, report *report) {
    return factor_solve_lanes(&((const equations *)eq)->factor, x, report);
}

/* The search takes the factor on trust, so one solution is checked as a static one would be. */
static bool check_factor(const equations *eq, const double *load, report *report) {
    SCRATCH(scratch, report);
    double *x, residual;
    if (!NEW(&scratch, x, eq->unknowns.count)) return false;
    cblas_dcopy(eq->unknowns.count, load, 1, x, 1);
    return factor_solve(&eq->factor, 1, x, report) &&
           verify_residual(eq, load, x, &residual, report);
}

static bool search_matrices(const equations *eq, eigenpairs *pairs, report *report) {
    SCRATCH(scratch, report);
    int n = eq->unknowns.count;
    double *masses;
    if (!NEW(&scratch, masses, n)) return false;
    matrix_diagonal(&eq->M, masses);
    pencil shifted = {n, eq->unknowns.model->threads, masses, eq, multiply_A, multiply_M, solve_A};
    if (!check_factor(eq, masses, report) || !spectrum_lowest(&shifted, pairs, report))
        return false;
    for (int k = 0; k < pairs->count; k++)
        pairs->values[k] -= eq->shift;
    return true;
}

/* The errors of that search are relative to lambda + shift, so they swamp a small lambda; and the
   highest loses digits to the lowest. */
static double risk_of_search(const equations *eq, int rigid, const eigenpairs *pairs) {
    if (rigid >= pairs->count) return 0;
    double lowest = pairs->values[rigid];
    double range = (pairs->values[pairs->count - 1] + eq->shift) / (pairs->values[0] + eq->shift);
    if (!(lowest > 0)) return INFINITY;
    return (eq->risk + SPECTRUM_ERROR) * (lowest + eq->shift) / lowest + DBL_EPSILON * range;
}

/* Adds the relative error that the round-off in the foundations can leave in an eigenvalue: its
 * work. */
static bool add_noise(const unknowns *unknowns, int rigid, const eigenpairs *pairs, double *error,
                      report *report) {
    double worst = 0;
    for (int k = rigid; k < pairs->count; k++) {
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
    *pairs = (eigenpairs){.count = count};
    if (!NEW(arena, pairs->values, count) || !NEW(arena, pairs->vectors, (int64_t)count * n))
        return false;
    if (eq->risk < TRUSTED_RISK || rigid >= count) {
        if (!search_matrices(eq, pairs, report)) return false;
        double risk = risk_of_search(eq, rigid, pairs);
        if (risk <= HARMLESS_RISK) return true;
        if (risk <= WARNED_ERROR) return ritz_polish(eq, pairs, report);
    }
    double error;
    if (!ritz_refine(eq, rigid, pairs, &error, report)) return false;
    if (!add_noise(&eq->unknowns, rigid, pairs, &error, report)) return false;
    return verify_error(eq, error, "the frequencies", report);
}
