/* Whether a solution can be believed. */
#ifndef SOLVER_SYSTEM_VERIFY_H
#define SOLVER_SYSTEM_VERIFY_H

#include "solver/system/equations.h"

#define WARNED_ERROR 1e-4
#define REFUSED_ERROR 3e-2

/* The maximum norm; NaN if any entry is. */
double verify_largest(int count, const double *values);

/* Gives the residual |b - A x| / (|A| |x| + |b|) in the maximum norm, with the largest diagonal
   entry for |A|, and fails if x is no solution. A small one does not show that x is accurate. */
bool verify_residual(const equations *equations, const double *b, const double *x, double *residual,
                     report *report);

/* The round-off in the force on each unknown that no refinement can remove: that of the external
   forces, of the reactions of rollers and of the beds. The arguments are nodal; force and reaction
   may be NULL. */
bool verify_noise(const unknowns *unknowns, const vector *force, const vector *reaction,
                  const vector *displacement, double *noise, report *report);

/* The largest displacement that forces of those sizes can cause, with the worst signs. */
bool verify_sensitivity(const equations *equations, const double *noise, double *displacement,
                        report *report);

/* Takes the relative error in what is named, and adds that of the materials' own moduli. Passes a
   small one, warns of a larger, and refuses the rest. */
bool verify_error(const equations *equations, double error, const char *what, report *report);

#endif
