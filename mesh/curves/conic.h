/* Circles and conics through given points. Drawings are mostly made of them, so a curve built
   from these is exact more often than not. */
#ifndef MESH_CURVES_CONIC_H
#define MESH_CURVES_CONIC_H

#include "mesh/util/vector.h"
#include <stdbool.h>

/* The unit tangent at point k of the circle that runs through three points in order. */
vector circle_tangent(const vector point[3], int k);

/* The same for the conic through five points. False if they do not all turn one way. */
bool conic_tangent(const vector point[5], int k, vector *tangent);

/* Whether so many points, in order, lie on one circle; and on one conic. */
bool points_on_circle(const vector *point, int count);
bool points_on_conic(const vector *point, int count);

/* Whether three points or more lie on one circle, which has these directions at their ends. */
bool points_on_tangent_arc(const vector *point, int count, vector at_first, vector at_last);

/* Whether points lie on a quarter of an ellipse that has an axis in the given direction, from the
   end of one axis to the end of the other. If so, it gives the tangent at each. */
bool points_on_quadrant(const vector *point, int count, vector axis, vector *tangent);

/* The angle by which a line turns left at the second of three points. */
static inline double points_turn(const vector point[3]) {
    return vector_angle(vector_minus(point[1], point[0]), vector_minus(point[2], point[1]));
}

/* A turn below this is round-off in a straight line. */
#define FLAT_TURN 1e-6

#endif
