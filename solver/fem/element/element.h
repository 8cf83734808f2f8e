/* One element at its quadrature points, reused from element to element. Unknowns run u1 v1 u2 v2.
   Use: element_place, then set each point's law and eigenstrain, then element_formulate. */
#ifndef SOLVER_FEM_ELEMENT_ELEMENT_H
#define SOLVER_FEM_ELEMENT_ELEMENT_H

#include "solver/fem/element/elasticity.h"

enum { MAX_UNKNOWNS = 2 * MAX_NODES + 2 }; /* with the strain in z, and an even number */

typedef double element_matrix[MAX_UNKNOWNS][MAX_UNKNOWNS];

typedef struct {
    vector position;
    double volume; /* weight times det J times the thickness, or the circumference */
    const elasticity *law;
    double eigenstrain[COMPONENTS]; /* the strain at which it has no stress, as from heating */
    /* Elastic strain = sum of B[i] u[i], plus B[unknowns]: the last column is the stress-free part,
     * so that a formulation which alters the strain field alters both alike. */
    double B[MAX_UNKNOWNS + 1][COMPONENTS];
} element_point;

typedef struct {
    const scheme *scheme;
    int unknowns;
    vector position[MAX_NODES]; /* of the nodes; the caller sets these */
    element_point points[MAX_POINTS];
    elasticity laws[MAX_POINTS]; /* room for a material that varies */
} element;

/* Maps the scheme's points. False if the element is folded: det J is not positive at one. */
bool element_place(element *element, const scheme *scheme, double thickness);

/* Gives a placed element one more unknown, after those of its nodes: a stretch in z, which strains
   it uniformly as if it were so long. */
void element_add_axial_strain(element *element, double length);

/* Completes B. False if the element is too distorted for its formulation. */
bool element_formulate(element *element);

/* Adds a stress to a point of a formulated element, as the elastic strain that has it. */
void element_prestress(const element *element, element_point *point, const double *stress);

/* Makes a formulated element measure its strain from a displacement. */
void element_shift_origin(element *element, const double *u);

/* K = integral of B' D B. */
void element_stiffness(const element *element, element_matrix K);

/* M = integral of density N' N. */
void element_mass(const element *element, double density, element_matrix M);

static inline void element_elastic_strain(const element *element, const element_point *point,
                                          const double *u, double *strain) {
    double sum[COMPONENTS];
    for (int c = 0; c < COMPONENTS; c++)
        sum[c] = point->B[element->unknowns][c];
    for (int i = 0; i < element->unknowns; i++)
        for (int c = 0; c < COMPONENTS; c++)
            sum[c] += point->B[i][c] * u[i];
    for (int c = 0; c < COMPONENTS; c++)
        strain[c] = sum[c];
}

/* The nodal forces that balance the stress: the integral of B' stress. */
void element_internal_force(const element *element, const double *u, double *force);

/* The two remedies for locking, which element_formulate applies. */
bool element_project_dilatation(element *element);
bool element_condense_modes(element *element);

#endif
