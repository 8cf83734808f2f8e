#include "solver/fem/element/gauss.h"

#include "mesh/cell.h"

enum { NEWTON_STEPS = 7 }; /* each doubles the digits, and the guess has about two */

/* P_n(x) by Bonnet's recurrence, and its slope. */
static double legendre(int n, double x, double *slope) {
    double previous = 1;
    double value = x;
    for (int k = 2; k <= n; k++) {
        double next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
        previous = value;
        value = next;
    }
    *slope = n * (previous - x * value) / (1 - x * x);
    return value;
}

/* The points are the roots of P_n, by Newton's method from their asymptotic places. */
void gauss_legendre(int n, double *points, double *weights) {
    for (int i = 0; i < (n + 1) / 2; i++) {
        bool is_middle = 2 * i + 1 == n;
        double x = is_middle ? 0 : cos(M_PI * (i + 0.75) / (n + 0.5));
        double slope = 1;
        for (int iteration = 0; iteration < NEWTON_STEPS; iteration++) {
            double value = legendre(n, x, &slope);
            x -= value / slope;
        }
        points[i] = -x;
        points[n - 1 - i] = x;
        weights[i] = weights[n - 1 - i] = 2 / ((1 - x * x) * slope * slope);
    }
}

void gauss_interval(int n, double from, double to, double *points, double *weights) {
    double point[GAUSS_MAX] = {0};
    double weight[GAUSS_MAX] = {0};
    double half = (to - from) / 2;
    gauss_legendre(n, point, weight);
    for (int i = 0; i < n; i++) {
        points[i] = (from + to) / 2 + half * point[i];
        weights[i] = half * weight[i];
    }
}

/* The digits of i, in base n, number its point in each direction. */
void gauss_tensor(int n, int dimensions, double *points, double *weights) {
    double point[GAUSS_MAX] = {0}, weight[GAUSS_MAX] = {0};
    gauss_legendre(n, point, weight);
    int count = 1;
    for (int d = 0; d < dimensions; d++)
        count *= n;
    for (int i = 0; i < count; i++) {
        weights[i] = 1;
        for (int d = 0, digits = i; d < dimensions; d++, digits /= n) {
            *points++ = point[digits % n];
            weights[i] *= weight[digits % n];
        }
    }
}

void gauss_quadrilateral(int n, const vector corners[4], vector *points, double *weights) {
    double point[GAUSS_MAX] = {0}, weight[GAUSS_MAX] = {0};
    gauss_legendre(n, point, weight);
    for (int i = 0; i < n * n; i++) {
        mapping map = cell_map_at(QUAD4, corners, (vector){point[i % n], point[i / n]});
        points[i] = map.position;
        weights[i] = weight[i % n] * weight[i / n] * map.determinant;
    }
}
