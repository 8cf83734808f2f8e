/* Hooke's law. Stress and strain are vectors in the order xx, yy, zz, xy, with engineering shear
   strain; zz is the hoop direction in an axisymmetric model. Tension is positive. */
#ifndef SOLVER_FEM_ELEMENT_ELASTICITY_H
#define SOLVER_FEM_ELEMENT_ELASTICITY_H

#include "solver/fem/element/scheme.h"

enum { XX, YY, ZZ, XY, COMPONENTS };

typedef struct {
    double stiffness[COMPONENTS][COMPONENTS]; /* D; in plane stress its zz row and column are 0 */
    double compliance[COMPONENTS][COMPONENTS];
} elasticity;

/* nu_ij = -strain_j / strain_i under stress along i. E3 is 0 if index 3 is not given. */
typedef struct {
    double E1, E2, E3, G12, nu12, nu13, nu23;
} orthotropy;

/* Poisson's ratio must lie above -1 and below 1/2; in plane stress it may be 1/2. */
bool elasticity_allows_poisson(idealisation idealisation, double poisson);

elasticity elasticity_isotropic(idealisation idealisation, double young, double poisson);

/* For a scalar field, as model.h describes it: "stress" is k times "strain". */
elasticity elasticity_of_scalar(double k);

/* The condition for positive definiteness that positive moduli and these ratios break, or NULL. */
const char *elasticity_objection(const orthotropy *constants);

/* Axis 1 lies angle radians anticlockwise from x. */
elasticity elasticity_orthotropic(idealisation idealisation, const orthotropy *constants,
                                  double angle);

static inline void elasticity_apply(const double matrix[COMPONENTS][COMPONENTS], const double *in,
                                    double *out) {
    double sum[COMPONENTS] = {0};
    for (int j = 0; j < COMPONENTS; j++) /* by symmetry, along the rows */
        for (int i = 0; i < COMPONENTS; i++)
            sum[i] += matrix[j][i] * in[j];
    for (int i = 0; i < COMPONENTS; i++)
        out[i] = sum[i];
}

/* The product of a stress and a strain. */
static inline double elasticity_work(const double *a, const double *b) {
    return a[XX] * b[XX] + a[YY] * b[YY] + a[ZZ] * b[ZZ] + a[XY] * b[XY];
}

/* v' matrix v: twice the energy density, for strain with stiffness or stress with compliance. */
static inline double elasticity_form(const double matrix[COMPONENTS][COMPONENTS], const double *v) {
    double product[COMPONENTS];
    elasticity_apply(matrix, v, product);
    return elasticity_work(v, product);
}

/* The force per area on a face with this normal. */
static inline vector stress_traction(const double *stress, vector normal) {
    return (vector){stress[XX] * normal.x + stress[XY] * normal.y,
                    stress[XY] * normal.x + stress[YY] * normal.y};
}

/* The largest component, in size. */
static inline double stress_size(const double *stress) {
    return greater(greater(fabs(stress[XX]), fabs(stress[YY])),
                   greater(fabs(stress[ZZ]), fabs(stress[XY])));
}

double stress_von_mises(const double *stress);

/* The three principal stresses, descending. */
void stress_principal(const double *stress, double *principal);

#endif
