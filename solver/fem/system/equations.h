/* A model's equations, assembled and factored, with a measure of how far the factor can be
   believed. They serve any number of solves while their arena is open. */
#ifndef SOLVER_FEM_SYSTEM_EQUATIONS_H
#define SOLVER_FEM_SYSTEM_EQUATIONS_H

#include "solver/fem/system/unknowns.h"
#include "solver/linalg/factor.h"
#include "solver/platform/clock.h"

/* Its members point at each other, so it must stay where it is made. */
typedef struct {
    unknowns unknowns;
    matrix A, M; /* A = K + shift M; M is assembled only for modes */
    double shift;
    factor factor;
    bool stiffened, judged;
    double risk; /* once judged: the relative error that round-off can leave in a solve with the
                    factor */
} equations;

#define HARMLESS_RISK 1e-7 /* below this, an answer is not refined */
#define TRUSTED_RISK 1e-3  /* below this, the factor is a good inverse for every load */

/* Numbers, assembles and factors them. They are not yet judged, and have no M. */
bool equations_factor(arena *arena, const affine *map, double shift, stopwatch *watch,
                      equations *equations);

/* Solves A x = b in place for some columns, which may be none. The first call also judges the
   factor, in the same pass over it. */
bool equations_solve(equations *equations, int columns, double *x, report *report);

/* y = K x, an element at a time, and so free of the round-off in the assembled matrix. */
bool conjugate_multiply(const unknowns *unknowns, const double *x, double *y, report *report);

/* Solves (K + shift M) x = b in place, to a few digits: with the factor alone if that is trusted,
   else by conjugate gradients, which it preconditions. Not to converge is no failure. */
bool conjugate_solve(const equations *equations, double *x, bool *converged, report *report);

#define WARNED_ERROR 1e-4
#define REFUSED_ERROR 3e-2

/* The maximum norm; NaN if any entry is. */
double verify_largest(int count, const double *values);

/* Gives the residual |b - A x| / (|A| |x| + |b|) in the maximum norm, with the largest diagonal
   entry for |A|, and fails if x is no solution. A small one does not show that x is accurate. */
bool verify_residual(const equations *equations, const double *b, const double *x, double *residual,
                     report *report);

/* The round-off in the force on each unknown that no refinement can remove: that of the external
   forces, of the reactions of rollers and of the foundations. The arguments are nodal; force and
   reaction may be NULL. */
bool verify_noise(const unknowns *unknowns, const vector *force, const vector *reaction,
                  const vector *displacement, double *noise, report *report);

/* The largest displacement that forces of those sizes can cause, with the worst signs. */
bool verify_sensitivity(const equations *equations, const double *noise, double *displacement,
                        report *report);

/* Takes the relative error in what is named, and adds that of the materials' own moduli. Passes a
   small one, warns of a larger, and refuses the rest. */
bool verify_error(const equations *equations, double error, const char *what, report *report);

#endif
