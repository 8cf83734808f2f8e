/* A smooth curve through points. Between two of them it is an arc of a conic, or a cubic where
   it does not keep turning one way. Its parameter is i at point i. */
#ifndef MESH_CURVES_CURVE_H
#define MESH_CURVES_CURVE_H

#include "mesh/util/arena.h"
#include "mesh/util/vector.h"

typedef struct curve {
    int count;
    bool closed;  /* the last point is the first again, and the parameter wraps round */
    bool guessed; /* from the corners of a polygon, as against a drawing or curved elements */
    vector *point, *tangent;
    double *weight; /* of the conic that leaves each point, or 0 for a cubic */
} curve;

/* Copies three points or more, and estimates the unit tangents; NULL on failure. The caller may
   correct those, and then calls curve_shape. */
curve *curve_through(arena *arena, const vector *point, int count, bool closed);
void curve_shape(curve *curve);

vector curve_point(const curve *curve, double along);
vector curve_tangent(const curve *curve, double along); /* a unit vector */

/* The parameter, between two others, of the point that is equally far from both; and of the point
   nearest to a given one. */
double curve_halfway(const curve *curve, double from, double to);
double curve_nearest(const curve *curve, double from, double to, vector point);

/* Between two parameters: the length, and the radians turned either way. */
double curve_length(const curve *curve, double from, double to);
double curve_turning(const curve *curve, double from, double to);

/* How well the points pin the curve down about a parameter: the jump in curvature at the points on
   either side, times their spacing. It is 0 on a conic, and small on any curve that is resolved. */
double curve_doubt(const curve *curve, double along);

#endif
