#include "solver/fem/recovery/fit.h"

#include "solver/platform/speed.h"

/* The least ratio of a pivot of the normal equations to its diagonal. */
#define WELL_DETERMINED 1e-6

static inline void monomials(int terms, vector p, double *term) {
    term[0] = 1;
    term[1] = p.x;
    term[2] = p.y;
    if (terms <= 3) return;
    const double higher[] = {p.x * p.x, p.x * p.y, p.y * p.y};
    for (int i = 0; i < COUNT_OF(higher); i++)
        term[3 + i] = higher[i];
}

static UNROLLED bool solve(fit *fit, int terms, const sample *const *samples, int count) {
    dense_matrix normal;
    double term[DENSE_MAX];
    for (int a = 0; a < terms; a++) {
        fit->coefficient[a] = (tensors){{0}, {0}};
        for (int b = 0; b <= a; b++)
            normal[a][b] = 0;
    }
    for (int s = 0; s < count; s++) {
        monomials(terms, vector_minus(samples[s]->at, fit->origin), term);
        for (int a = 0; a < terms; a++)
            for (int b = 0; b <= a; b++)
                normal[a][b] += term[a] * term[b];
    }
    if (!dense_factor(terms, normal, WELL_DETERMINED)) return false;
    for (int s = 0; s < count; s++) {
        monomials(terms, vector_minus(samples[s]->at, fit->origin), term);
        dense_solve(terms, normal, term);
        for (int a = 0; a < terms; a++)
            tensors_add(&fit->coefficient[a], term[a], &samples[s]->value);
    }
    return true;
}

VECTORISED bool fit_samples(fit *fit, int degree, vector origin, const sample *const *samples,
                            int count) {
    fit->terms = (degree + 1) * (degree + 2) / 2;
    fit->origin = origin;
    if (count < fit->terms) return false;
    /* With a constant number of terms, the loops unroll. */
    if (degree == 1) return solve(fit, 3, samples, count);
    if (degree == 2) return solve(fit, 6, samples, count);
    return solve(fit, 1, samples, count);
}

tensors fit_value(const fit *fit, vector at) {
    double term[DENSE_MAX];
    tensors value = {{0}, {0}};
    monomials(fit->terms, vector_minus(at, fit->origin), term);
    for (int a = 0; a < fit->terms; a++)
        tensors_add(&value, term[a], &fit->coefficient[a]);
    return value;
}
