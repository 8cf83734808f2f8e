/* The domain integrals round a crack tip. With e the direction ahead, q a weight that falls from 1
   at the tip to 0 at the edge of the domain, and d the derivative along e, two elastic states a and
   b give

     B(a, b) = integral of  stress_a : (grad u_b) (grad q e)  -  stress_a : strain_b div(q e) / 2
                            + (stress_a : d free_b     -  force_a . d u_b) q
             + over the faces  (stress_a : strain_b (n . e) / 2  -  traction_a . d u_b) q

   for each length of the front, where strain is the elastic part and free the stress-free one, and
   force includes the inertia of a free body. J is
   B(u, u), and the interaction integral with Williams' field w is B(u, w) + B(w, u). */
#ifndef SOLVER_FEATURES_CRACKS_FRACTURE_H
#define SOLVER_FEATURES_CRACKS_FRACTURE_H

#include "solver/features/cracks/tips.h"
#include "solver/recovery/reading.h"

enum { DOMAINS = 3 };

typedef struct {
    double J;
    double K[2]; /* 0 for a crack that has none */
} fracture;

/* One for each domain, of the whole crack even if half is meshed. */
bool fracture_integrate(const solution *solution, const crack *crack, fracture found[DOMAINS],
                        report *report);

#endif
