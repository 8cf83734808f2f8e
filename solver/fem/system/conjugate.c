/* Preconditioned conjugate gradients, on the stiffness as the elements have it. */
#include "solver/fem/model/loads.h"
#include "solver/fem/system/equations.h"

#include <cblas.h>

#define REDUCTION 1e-6 /* of the residual, in the norm of the factor's inverse */
enum { MAX_ITERATIONS = 400 };

bool conjugate_multiply(const unknowns *unknowns, const double *x, double *y, report *report) {
    SCRATCH(scratch, report);
    const model *model = unknowns->model;
    vector *displacement, *force;
    if (!NEW(&scratch, displacement, model->node_count)) return false;
    if (!NEW(&scratch, force, model->node_count)) return false;
    unknowns_scatter(unknowns, x, displacement);
    if (!loads_subtract_internal(model, NULL, (nodal_motion){.displacement = displacement}, NULL,
                                 force, report))
        return false;
    unknowns_gather(unknowns, force, y);
    cblas_dscal(unknowns->count, -1, y, 1);
    return true;
}

/* y = (K + shift M) x */
static bool multiply_shifted(const equations *eq, const double *x, double *y, double *work,
                             report *report) {
    if (!conjugate_multiply(&eq->unknowns, x, y, report)) return false;
    if (eq->shift == 0) return true;
    if (!matrix_multiply(&eq->M, x, work, report)) return false;
    cblas_daxpy(eq->unknowns.count, eq->shift, work, 1, y, 1);
    return true;
}

/* The factor is wrong only for the few softest motions, and each costs an iteration or two. */
static bool iterate(const equations *eq, double *x, bool *converged, report *report) {
    SCRATCH(scratch, report);
    int n = eq->unknowns.count;
    double *r, *z, *p, *Ap;
    if (!NEW(&scratch, r, n) || !NEW(&scratch, z, n)) return false;
    if (!NEW(&scratch, p, n) || !NEW(&scratch, Ap, n)) return false;
    cblas_dswap(n, x, 1, r, 1); /* r = b, x = 0 */
    double goal = 0;
    double previous = INFINITY;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        cblas_dcopy(n, r, 1, z, 1);
        if (!factor_solve(&eq->factor, 1, z, report)) return false;
        double rz = cblas_ddot(n, r, 1, z, 1);
        if (iteration == 0) goal = REDUCTION * REDUCTION * rz;
        *converged = rz <= goal;
        if (*converged) break;
        cblas_dscal(n, rz / previous, p, 1); /* p = z + beta p */
        cblas_daxpy(n, 1, z, 1, p, 1);
        previous = rz;
        if (!multiply_shifted(eq, p, Ap, z, report)) return false;
        double curvature = cblas_ddot(n, p, 1, Ap, 1);
        if (!(curvature > 0)) break;
        cblas_daxpy(n, rz / curvature, p, 1, x, 1);
        cblas_daxpy(n, -rz / curvature, Ap, 1, r, 1);
    }
    return true;
}

bool conjugate_solve(const equations *eq, double *x, bool *converged, report *report) {
    *converged = eq->risk < TRUSTED_RISK;
    return *converged ? factor_solve(&eq->factor, 1, x, report) : iterate(eq, x, converged, report);
}
