/* Gauss-Legendre quadrature. With n points it is exact to degree 2n - 1 in each direction. */
#ifndef SOLVER_FEM_ELEMENT_GAUSS_H
#define SOLVER_FEM_ELEMENT_GAUSS_H

#include "mesh/util/vector.h"

enum { GAUSS_MAX = 128 }; /* points per direction */

/* The n points on [-1, 1], ascending, and their weights. */
void gauss_legendre(int n, double *points, double *weights);

/* The same on [from, to]. */
void gauss_interval(int n, double from, double to, double *points, double *weights);

/* The n^dimensions points on the cube [-1, 1]^dimensions, each as consecutive coordinates. */
void gauss_tensor(int n, int dimensions, double *points, double *weights);

/* The n^2 points on a quadrilateral; the weights include det J. */
void gauss_quadrilateral(int n, const vector corners[4], vector *points, double *weights);

#endif
