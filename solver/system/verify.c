/* Whether a solution can be believed. A small residual does not show that: a singular matrix that
   round-off let through has one too. */
#include "solver/system/verify.h"

#define LARGEST_RESIDUAL 1e-8
#define SUSPECT_PIVOT 1e-6 /* below this ratio to its diagonal entry, the error is measured */
#define WARNED_ERROR 1e-4
#define REFUSED_ERROR 3e-2

/* NaN if any entry is. */
static double largest(int count, const double *values) {
    double result = 0, poison = 0;
    for (int i = 0; i < count; i++) {
        result = greater(result, fabs(values[i]));
        poison += 0 * values[i];
    }
    return result + poison;
}

bool factor_verify(const factor *f, const double *b, const double *x, double *residual,
                   report *report) {
    SCRATCH(scratch, report);
    int count = f->unknowns->count;
    double *r, size = largest(count, x), scale = f->largest_diagonal * size + largest(count, b);
    if (!isfinite(scale))
        return FAIL(report, UNSOLVABLE,
                    "the solution overflows; choose units that keep moduli and loads nearer to 1");
    if (!NEW(&scratch, r, count) || !matrix_multiply(f->A, x, r, report)) return false;
    for (int i = 0; i < count; i++)
        r[i] = b[i] - r[i];
    *residual = scale > 0 ? largest(count, r) / scale : 0;
    if (!(*residual <= LARGEST_RESIDUAL) || f->weakest_pivot < 1e-15)
        return factor_refuse(f, f->weakest, report);
    if (f->weakest_pivot > SUSPECT_PIVOT || size == 0) return true;
    if (!factor_solve(f, 1, r, report))
        return false; /* the size of a step of iterative refinement */
    double error = largest(count, r) / size;
    if (!(error < REFUSED_ERROR)) return factor_refuse(f, f->weakest, report);
    if (error > WARNED_ERROR)
        WARN(report,
             "round-off may have changed the displacements by %.1g%%; the model is nearly free to "
             "move, very slender, or has very unequal stiffnesses",
             100 * error);
    return true;
}
