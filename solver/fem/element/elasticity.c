#include "solver/fem/element/elasticity.h"

#include "solver/base/dense.h"

#include <stddef.h>

bool elasticity_allows_poisson(idealisation idealisation, double poisson) {
    return poisson > -1 && (poisson < 0.5 || (poisson == 0.5 && idealisation == PLANE_STRESS));
}

/* stress = lambda trace(strain) + 2 mu strain. In plane stress, szz = 0 eliminates ezz, which
   leaves the same law in the plane with a smaller lambda. */
elasticity elasticity_isotropic(idealisation idealisation, double young, double poisson) {
    bool thin = idealisation == PLANE_STRESS;
    double mu = young / (2 * (1 + poisson));
    double lambda = 2 * mu * poisson / (thin ? 1 - poisson : 1 - 2 * poisson);
    elasticity law = {.stiffness[XY][XY] = mu, .compliance[XY][XY] = 1 / mu};
    int last_stressed = thin ? YY : ZZ;
    for (int i = XX; i <= last_stressed; i++)
        for (int j = XX; j <= last_stressed; j++)
            law.stiffness[i][j] = i == j ? lambda + 2 * mu : lambda;
    for (int i = XX; i <= ZZ; i++)
        for (int j = XX; j <= ZZ; j++)
            law.compliance[i][j] = (i == j ? 1 : -poisson) / young;
    return law;
}

elasticity elasticity_of_scalar(double k) {
    elasticity law = {0};
    for (int c = 0; c < COMPONENTS; c++) {
        law.stiffness[c][c] = k;
        law.compliance[c][c] = 1 / k;
    }
    return law;
}

/* The principal minors of the compliance must be positive; the last by more than its round-off. */
const char *elasticity_objection(const orthotropy *c) {
    double nu21 = c->nu12 * c->E2 / c->E1;
    double nu31 = c->nu13 * c->E3 / c->E1;
    double nu32 = c->nu23 * c->E3 / c->E2;
    if (!(c->nu12 * nu21 < 1)) return "nu12^2 must be below E1/E2";
    if (!(c->nu13 * nu31 < 1)) return "nu13^2 must be below E1/E3";
    if (!(c->nu23 * nu32 < 1)) return "nu23^2 must be below E2/E3";
    if (!(c->nu12 * nu21 + c->nu23 * nu32 + c->nu13 * nu31 + 2 * nu21 * nu32 * c->nu13 < 1 - 1e-12))
        return "nu12 nu21 + nu23 nu32 + nu13 nu31 + 2 nu21 nu32 nu13 must be below 1";
    return NULL;
}

/* Finds the stiffness, a row at a time. In plane stress only the part in the plane is inverted: the
   zz row and column are replaced by those of the identity, and left at 0 in the result. */
static void invert_compliance(idealisation idealisation, elasticity *law) {
    bool thin = idealisation == PLANE_STRESS;
    dense_matrix factor;
    for (int i = 0; i < COMPONENTS; i++)
        for (int j = 0; j < COMPONENTS; j++)
            factor[i][j] = thin && (i == ZZ || j == ZZ) ? 0 : law->compliance[i][j];
    if (thin) factor[ZZ][ZZ] = 1;
    if (!dense_factor(COMPONENTS, factor, 0)) return; /* elasticity_objection rules this out */
    for (int j = 0; j < COMPONENTS; j++) {
        if (thin && j == ZZ) continue;
        law->stiffness[j][j] = 1;
        dense_solve(COMPONENTS, factor, law->stiffness[j]);
    }
}

/* On the material's axes the compliance is S and the stress is T stress, so on x and y the
   compliance is T' S T. */
elasticity elasticity_orthotropic(idealisation idealisation, const orthotropy *m, double angle) {
    double c = cos(angle);
    double s = sin(angle);
    double s33 = m->E3 > 0 ? 1 / m->E3 : 0;
    const double S[4][4] = {{1 / m->E1, -m->nu12 / m->E1, -m->nu13 / m->E1, 0},
                            {-m->nu12 / m->E1, 1 / m->E2, -m->nu23 / m->E2, 0},
                            {-m->nu13 / m->E1, -m->nu23 / m->E2, s33, 0},
                            {0, 0, 0, 1 / m->G12}};
    const double T[4][4] = {{c * c, s * s, 0, 2 * c * s},
                            {s * s, c * c, 0, -2 * c * s},
                            {0, 0, 1, 0},
                            {-c * s, c * s, 0, c * c - s * s}};
    elasticity law = {0};
    for (int i = 0; i < COMPONENTS; i++)
        for (int j = 0; j < COMPONENTS; j++)
            for (int k = 0; k < COMPONENTS; k++)
                for (int l = 0; l < COMPONENTS; l++)
                    law.compliance[i][j] += T[k][i] * S[k][l] * T[l][j];
    invert_compliance(idealisation, &law);
    return law;
}

double stress_von_mises(const double *s) {
    double a = s[XX] - s[YY];
    double b = s[YY] - s[ZZ];
    double c = s[ZZ] - s[XX];
    return sqrt((a * a + b * b + c * c) / 2 + 3 * s[XY] * s[XY]);
}

/* Two are the ends of Mohr's circle, and szz is the third. */
void stress_principal(const double *s, double *principal) {
    double centre = (s[XX] + s[YY]) / 2;
    double radius = vector_length((vector){(s[XX] - s[YY]) / 2, s[XY]});
    principal[0] = greater(centre + radius, s[ZZ]);
    principal[1] = greater(centre - radius, lesser(centre + radius, s[ZZ]));
    principal[2] = lesser(centre - radius, s[ZZ]);
}
