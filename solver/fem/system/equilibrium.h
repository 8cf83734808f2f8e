/* The displacement that balances given forces: solved, tested, and refined where need be. */
#ifndef SOLVER_FEM_SYSTEM_EQUILIBRIUM_H
#define SOLVER_FEM_SYSTEM_EQUILIBRIUM_H

#include "solver/fem/system/equations.h"

typedef struct {
    const vector *force;      /* external, on each node */
    const load_case *initial; /* the case whose initial state acts, or NULL */
    vector *displacement;     /* of each node; on entry the prescribed one, and elsewhere zero */
    vector *remainder;        /* its further digits if it was refined, else NULL */
    double residual;          /* as verify_residual gives it */
} equilibrium;

/* Solves several at once, since a pass over the factor costs more in memory traffic than in sums.
   The arena owns the remainders. Warns or fails if round-off still spoils an answer. */
bool equilibrium_solve(arena *arena, equations *equations, int count, equilibrium *states);

#endif
