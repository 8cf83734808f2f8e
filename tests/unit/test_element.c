#include "solver/features/bars/bars.h"
#include "solver/fem/element/edge.h"
#include "solver/platform/lapack.h"
#include "tests/unit/suite.h"

#include <string.h>

static scheme rule;
static element specimen;
static const vector square[] = {{1, 1}, {-1, 1}, {-1, -1}, {1, -1}};

static void prepare(cell_kind kind, method method, purpose purpose, const vector *nodes,
                    const elasticity *law) {
    scheme_prepare(&rule, kind, method, purpose);
    memcpy(specimen.position, nodes, (size_t)cell_types[kind].nodes * sizeof *nodes);
    ck_assert(element_place(&specimen, &rule, 1));
    for (int q = 0; q < rule.end; q++)
        specimen.points[q].law = law;
    ck_assert(element_formulate(&specimen));
}

static int zero_eigenvalues(int n, element_matrix K) {
    double values[MAX_UNKNOWNS], work[256];
    int stride = MAX_UNKNOWNS, size = 256, info, zeros = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < i; j++)
            assert_near(K[i][j], K[j][i], 1e-12 * K[i][i]);
    dsyev_("N", "L", &n, K[0], &stride, values, work, &size, &info, 1, 1);
    ck_assert_int_eq(info, 0);
    ck_assert_double_gt(values[0], -1e-12 * values[n - 1]);
    for (int i = 0; i < n; i++)
        zeros += values[i] < 1e-12 * values[n - 1];
    return zeros;
}

START_TEST(square_has_the_closed_form_stiffness) {
    const double young = _i % 2 ? 8.0 / 3 : 210, nu = _i % 2 ? 1.0 / 3 : 0.21;
    const double row[] = {0.5 - 2 * nu / 3, 0.125,  nu / 6 - 0.25, nu / 2 - 0.125,
                          nu / 3 - 0.25,    -0.125, nu / 6,        0.125 - nu / 2};
    const double numbers[] = {5.0 / 3, 0.75, -7.0 / 6, 0.25, -5.0 / 6, -0.75, 1.0 / 3, -0.25};
    elasticity law = elasticity_isotropic(PLANE_STRAIN, young, nu);
    element_matrix K;
    prepare(QUAD4, (method){.quadrature = 2 + _i / 2}, FOR_STIFFNESS, square, &law);
    element_stiffness(&specimen, K);
    for (int j = 0; j < 8; j++)
        assert_near(K[0][j], _i % 2 ? numbers[j] : young / ((1 + nu) * (1 - 2 * nu)) * row[j],
                    1e-12);
    ck_assert_int_eq(zero_eigenvalues(8, K), 3);
}
END_TEST

START_TEST(square_has_the_consistent_mass) {
    const double row[] = {4, 0, 2, 0, 1, 0, 2, 0};
    element_matrix M;
    prepare(QUAD4, (method){0}, FOR_MASS, square, NULL);
    element_mass(&specimen, 7, M);
    for (int j = 0; j < 8; j++)
        assert_near(M[0][j], 7 * row[j] / 9, 1e-14);
    ck_assert_int_eq(zero_eigenvalues(8, M), 0);
}
END_TEST

/* Every kind, formulation and model. In the plane the rigid motions are three, in an axisymmetric
 * model one. */
START_TEST(zero_modes_are_the_rigid_ones) {
    cell_kind kind = (cell_kind)(_i % ELEMENT_KINDS);
    const vector corners[] = {{1, 0}, {3.2, 0.3}, {2.7, 1.9}, {1.3, 1.5}};
    vector nodes[MAX_NODES];
    for (int i = 0; i < cell_types[kind].nodes; i++)
        nodes[i] = cell_map_at(cell_types[kind].corners == 4 ? QUAD4 : TRI3, corners,
                               cell_types[kind].reference[i])
                       .position;
    for (formulation formulation = FULL; formulation < FORMULATIONS; formulation++) {
        method method = {(idealisation)(_i / ELEMENT_KINDS), formulation, 0};
        elasticity law = elasticity_isotropic(method.idealisation, 1, 0.3);
        element_matrix K;
        if (scheme_objection(kind, method)) continue;
        prepare(kind, method, FOR_STIFFNESS, nodes, &law);
        element_stiffness(&specimen, K);
        int rigid = method.idealisation == AXISYMMETRIC ? 1 : 3,
            zeros = zero_eigenvalues(specimen.unknowns, K);
        /* 2 x 2 points leave the 8-node quad one more. */
        ck_assert_int_eq(zeros, rigid + (formulation == REDUCED && kind == QUAD8));
    }
}
END_TEST

START_TEST(three_node_bar) {
    const double expected[3][3] = {{7, -8, 1}, {-8, 16, -8}, {1, -8, 7}}, length = 5, rigidity = 11;
    const int unknown[] = {0, 4, 2}; /* end, middle, end */
    element_matrix K = {{0}}, M = {{0}};
    edge bar;
    scheme_prepare(&rule, LINE3, (method){0}, FOR_STIFFNESS);
    ck_assert_int_eq(rule.end, 2);
    edge_place(&bar, &rule, (vector[]){{1, 2}, {6, 2}, {3.5, 2}}, 1);
    bar_add_stiffness(&bar, rigidity, K);
    scheme_prepare(&rule, LINE3, (method){0}, FOR_MASS);
    edge_place(&bar, &rule, (vector[]){{1, 2}, {6, 2}, {3.5, 2}}, 1);
    bar_add_mass(&bar, 3, M);
    const double mass[3][3] = {{4, 2, -1}, {2, 16, 2}, {-1, 2, 4}};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++) {
            assert_near(K[unknown[i]][unknown[j]], rigidity / (3 * length) * expected[i][j], 1e-13);
            assert_near(M[unknown[i] + 1][unknown[j] + 1], 3 * length / 30 * mass[i][j], 1e-13);
        }
}
END_TEST

START_TEST(isotropic_constants_give_the_isotropic_law_at_any_angle) {
    const orthotropy same = {5, 5, 5, 2, 0.25, 0.25, 0.25};
    elasticity turned = elasticity_orthotropic((idealisation)_i, &same, 0.7),
               plain = elasticity_isotropic((idealisation)_i, 5, 0.25);
    for (int i = 0; i < 16; i++) {
        assert_near(turned.stiffness[i / 4][i % 4], plain.stiffness[i / 4][i % 4], 1e-13);
        assert_near(turned.compliance[i / 4][i % 4], plain.compliance[i / 4][i % 4], 1e-14);
    }
}
END_TEST

START_TEST(invariants_of_stress) {
    double principal[3];
    assert_near(stress_von_mises((double[]){0, 0, 0, 2}), 2 * sqrt(3), 1e-14);
    assert_near(stress_von_mises((double[]){4, 4, 1, 0}), 3, 1e-14);
    const double across[] = {9, 1, -9}, sorted[][3] = {{9, 6, -4}, {6, 1, -4}, {6, -4, -9}};
    stress_principal((double[]){4, -2, across[_i], 4}, principal);
    for (int k = 0; k < 3; k++)
        assert_near(principal[k], sorted[_i][k], 1e-14);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, square_has_the_closed_form_stiffness, 0, 4);
    tcase_add_test(tests, square_has_the_consistent_mass);
    tcase_add_loop_test(tests, zero_modes_are_the_rigid_ones, 0, ELEMENT_KINDS * IDEALISATIONS);
    tcase_add_test(tests, three_node_bar);
    tcase_add_loop_test(tests, isotropic_constants_give_the_isotropic_law_at_any_angle, 0,
                        IDEALISATIONS);
    tcase_add_loop_test(tests, invariants_of_stress, 0, 3);
}
