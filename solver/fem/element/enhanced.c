/* Incompatible modes 1 - xi^2 and 1 - eta^2 for the 4-node quad, condensed into B.

   Their gradients use the Jacobian at the centre and are divided by the local volume density, so
   they integrate to zero and the patch test passes (Taylor's correction). An axisymmetric model
   also gets a hoop strain in xi eta, without which u/r still locks it. */
#include "solver/base/dense.h"
#include "solver/fem/element/element.h"

#include <string.h>

enum { MAX_MODES = 5 };

/* G has the strain of each mode at point q: 1 - xi^2 in u and in v, 1 - eta^2 likewise, and the
   hoop. Any constant factor on a mode cancels. */
static void mode_strains(const element *e, const mapping *centre, int q,
                         double G[MAX_MODES][COMPONENTS]) {
    const rule_point *rule = &e->scheme->points[q];
    double scale = e->points[0].volume * rule->weight / e->points[q].volume / centre->determinant;
    vector a = vector_times(vector_right(centre->along_eta), scale * rule->reference.x);
    vector b = vector_times(vector_left(centre->along_xi), scale * rule->reference.y);
    const double strains[MAX_MODES][COMPONENTS] = {
        {a.x, 0, 0, a.y},
        {0, a.y, 0, a.x},
        {b.x, 0, 0, b.y},
        {0, b.y, 0, b.x},
        {0, 0, scale * rule->reference.x * rule->reference.y, 0}};
    memcpy(G, strains, sizeof strains);
}

/* The amplitudes make the stress do no work on the modes: (int G' D G) a = -(int G' D B) u. */
bool element_condense_modes(element *e) {
    const scheme *scheme = e->scheme;
    int modes = scheme->method.idealisation == AXISYMMETRIC ? 5 : 4;
    mapping centre = cell_map_at(QUAD4, e->position, (vector){0, 0});
    double G[MAX_MODES][COMPONENTS], amplitude[MAX_UNKNOWNS + 1][MAX_MODES] = {{0}};
    dense_matrix stiffness = {{0}};
    for (int q = 0; q < scheme->own; q++) {
        const element_point *point = &e->points[q];
        mode_strains(e, &centre, q, G);
        for (int a = 0; a < modes; a++) {
            double stress[COMPONENTS];
            elasticity_apply(point->law->stiffness, G[a], stress);
            for (int b = 0; b <= a; b++)
                stiffness[a][b] += point->volume * elasticity_work(stress, G[b]);
            for (int i = 0; i <= e->unknowns; i++)
                amplitude[i][a] -= point->volume * elasticity_work(stress, point->B[i]);
        }
    }
    if (!dense_factor(modes, stiffness, 0)) return false;
    for (int i = 0; i <= e->unknowns; i++)
        dense_solve(modes, stiffness, amplitude[i]);
    for (int q = 0; q < scheme->end; q++) {
        mode_strains(e, &centre, q, G);
        for (int i = 0; i <= e->unknowns; i++)
            for (int a = 0; a < modes; a++)
                for (int c = 0; c < COMPONENTS; c++)
                    e->points[q].B[i][c] += amplitude[i][a] * G[a][c];
    }
    return true;
}
