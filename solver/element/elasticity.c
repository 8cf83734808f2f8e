#include "solver/element/elasticity.h"

#include "solver/base/dense.h"

#include <stddef.h>

bool elasticity_allows_poisson(idealisation idealisation, double poisson) {
    return poisson > -1 && (poisson < 0.5 || (poisson == 0.5 && idealisation == PLANE_STRESS));
}

elasticity elasticity_isotropic(idealisation idealisation, double young, double poisson) {
    bool thin = idealisation == PLANE_STRESS;
    double mu = young / (2 * (1 + poisson)),
           lambda = 2 * mu * poisson / (thin ? 1 - poisson : 1 - 2 * poisson);
    elasticity law = {.stiffness[XY][XY] = mu, .compliance[XY][XY] = 1 / mu};
    for (int i = XX; i <= ZZ; i++)
        for (int j = XX; j <= ZZ; j++) {
            if (!thin || (i != ZZ && j != ZZ)) law.stiffness[i][j] = lambda + (i == j ? 2 * mu : 0);
            law.compliance[i][j] = (i == j ? 1 : -poisson) / young;
        }
    return law;
}

elasticity elasticity_of_conductor(double conductivity) {
    elasticity law = {0};
    for (int c = 0; c < COMPONENTS; c++) {
        law.stiffness[c][c] = conductivity;
        law.compliance[c][c] = 1 / conductivity;
    }
    return law;
}

const char *elasticity_objection(const orthotropy *c) {
    double nu21 = c->nu12 * c->E2 / c->E1, nu31 = c->nu13 * c->E3 / c->E1,
           nu32 = c->nu23 * c->E3 / c->E2;
    if (!(c->nu12 * nu21 < 1)) return "nu12^2 must be below E1/E2";
    if (!(c->nu13 * nu31 < 1)) return "nu13^2 must be below E1/E3";
    if (!(c->nu23 * nu32 < 1)) return "nu23^2 must be below E2/E3";
    if (!(c->nu12 * nu21 + c->nu23 * nu32 + c->nu13 * nu31 + 2 * nu21 * nu32 * c->nu13 < 1 - 1e-12))
        return "nu12 nu21 + nu23 nu32 + nu13 nu31 + 2 nu21 nu32 nu13 must be below 1";
    return NULL;
}

elasticity elasticity_orthotropic(idealisation idealisation, const orthotropy *m, double angle) {
    double c = cos(angle), s = sin(angle), s33 = m->E3 > 0 ? 1 / m->E3 : 0;
    const double own[4][4] = {{1 / m->E1, -m->nu12 / m->E1, -m->nu13 / m->E1, 0},
                              {-m->nu12 / m->E1, 1 / m->E2, -m->nu23 / m->E2, 0},
                              {-m->nu13 / m->E1, -m->nu23 / m->E2, s33, 0},
                              {0, 0, 0, 1 / m->G12}};
    /* Stress on the material's axes is T stress, so the compliance on x and y is T' S T. */
    const double T[4][4] = {{c * c, s * s, 0, 2 * c * s},
                            {s * s, c * c, 0, -2 * c * s},
                            {0, 0, 1, 0},
                            {-c * s, c * s, 0, c * c - s * s}};
    elasticity law = {0};
    dense_matrix inverse;
    for (int i = 0; i < COMPONENTS; i++)
        for (int j = 0; j < COMPONENTS; j++) {
            for (int k = 0; k < 16; k++)
                law.compliance[i][j] += T[k / 4][i] * own[k / 4][k % 4] * T[k % 4][j];
            bool dropped = idealisation == PLANE_STRESS && (i == ZZ || j == ZZ);
            inverse[i][j] = dropped ? i == j : law.compliance[i][j];
        }
    if (!dense_factor(COMPONENTS, inverse, 0)) return law; /* elasticity_objection rules this out */
    for (int j = 0; j < COMPONENTS; j++) {
        law.stiffness[j][j] = idealisation != PLANE_STRESS || j != ZZ;
        dense_solve(COMPONENTS, inverse, law.stiffness[j]);
    }
    return law;
}

double stress_von_mises(const double *s) {
    double a = s[XX] - s[YY], b = s[YY] - s[ZZ], c = s[ZZ] - s[XX];
    return sqrt((a * a + b * b + c * c) / 2 + 3 * s[XY] * s[XY]);
}

void stress_principal(const double *s, double *principal) {
    double centre = (s[XX] + s[YY]) / 2,
           radius = vector_length((vector){(s[XX] - s[YY]) / 2, s[XY]});
    principal[0] = greater(centre + radius, s[ZZ]);
    principal[1] = greater(centre - radius, lesser(centre + radius, s[ZZ]));
    principal[2] = lesser(centre - radius, s[ZZ]);
}
