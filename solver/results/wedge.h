/* Whether stress is unbounded at the tip of a wedge, by the exponents of Williams' expansion. */
#ifndef SOLVER_RESULTS_WEDGE_H
#define SOLVER_RESULTS_WEDGE_H

#include "mesh/util/arena.h"
#include "solver/fem/element/elasticity.h"

/* The directions in which the points of a ray may move: both, one (as given), or none. */
typedef struct {
    int count;
    vector direction;
} ray_freedom;

/* One material between two rays. */
typedef struct {
    double from, angle;                       /* in radians, anticlockwise */
    double stiffness[COMPONENTS][COMPONENTS]; /* times the thickness */
    ray_freedom first_ray;
} sector;

/* Each turns anticlockwise by an angle; a sector's material turns with it. */
ray_freedom ray_turned(ray_freedom ray, double angle);
void sector_turn(sector *sector, double angle);

typedef struct {
    int count;
    sector *sectors;
    bool closed; /* it goes right round, so its last ray is its first */
    ray_freedom last_ray;
    bool scalar; /* only y moves, as a temperature; a ray is then free (2) or held (0) */
} wedge;

/* The displacement near the tip is a sum of terms r^exponent U(angle), so stress is unbounded if an
   exponent's real part is between 0 and 1. This gives the least such part, or 1 if there is none.
 */
bool wedge_exponent(const wedge *wedge, double *exponent, report *report);

#endif
