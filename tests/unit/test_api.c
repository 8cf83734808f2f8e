/* The public API, through the shared library. */
#include "airy/airy.h"
#include "tests/unit/suite.h"

#include <cblas.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 30, NODES = (SIDE + 1) * (SIDE + 1) };

#define assert_ok(call) ck_assert_msg((call) == AIRY_OK, "%s", error.message)

/* The unit square. */
static airy_mesh *make_square(void) {
    static double xy[NODES][2];
    static int sizes[SIDE * SIDE], corners[SIDE * SIDE][4];
    airy_mesh *mesh;
    airy_error error;
    for (int n = 0; n < NODES; n++) {
        div_t at = div(n, SIDE + 1);
        xy[n][0] = (double)at.rem / SIDE;
        xy[n][1] = (double)at.quot / SIDE;
    }
    for (int e = 0; e < SIDE * SIDE; e++) {
        int first = e + e / SIDE;
        sizes[e] = 4;
        memcpy(corners[e], (int[]){first, first + 1, first + SIDE + 2, first + SIDE + 1},
               sizeof *corners);
    }
    assert_ok(airy_mesh_create(NODES, xy[0], SIDE * SIDE, sizes, corners[0], 1,
                               &(airy_group){"origin", 0, 1, (int[]){0}}, &mesh, &error));
    return mesh;
}

static double pull(double x, double y, void *stress) {
    (void)y;
    return -*(double *)stress * x;
}

/* Uniform tension along x, with E = 2.5: ux = stress x / 2.5. */
static airy_case *make_case(airy_mesh *mesh, double *stress) {
    const char *const settings[][2] = {
        {"model", "plane_stress"}, {"material.E", "2.5"},
        {"material.nu", "0.25"},   {"supports.0.where", "near(x, 0)"},
        {"supports.0.ux", "0"},    {"supports.1.group", "origin"},
        {"supports.1.uy", "0"},    {"loads.0.where", "near(x, 1)"},
        {"probes.A.0", "0.5"},     {"probes.A.1", "0.5"}};
    airy_case *problem;
    airy_error error;
    assert_ok(airy_case_create(&problem, &error));
    assert_ok(airy_case_set_mesh(problem, mesh, &error));
    for (int i = 0; i < 10; i++)
        assert_ok(airy_case_set_text(problem, settings[i][0], settings[i][1], &error));
    assert_ok(airy_case_set_function(problem, "loads.0.pressure", pull, stress, &error));
    return problem;
}

START_TEST(fields_map_back_to_the_callers_nodes_after_case_and_mesh_are_gone) {
    double stress = 5, value;
    airy_mesh *mesh = make_square();
    airy_case *problem = make_case(mesh, &stress);
    airy_results *results;
    airy_array u, tags, cells;
    airy_error error;
    ck_assert_int_eq(airy_case_count(problem, "supports"), 2);
    assert_ok(airy_solve(problem, &results, &error));
    airy_mesh_destroy(mesh);
    airy_case_destroy(problem);
    assert_ok(airy_results_field(results, 0, "displacement", &u, &error));
    assert_ok(airy_results_field(results, 0, "node_tag", &tags, &error));
    assert_ok(airy_results_field(results, 0, "connectivity", &cells, &error));
    ck_assert(u.count == NODES && u.components == 3 && cells.count == (size_t)SIDE * SIDE &&
              cells.values[4] == -1);
    for (size_t n = 0; n < u.count; n++)
        assert_near(u.values[3 * n], 2 * fmod(tags.values[n], SIDE + 1) / SIDE, 1e-11);
    assert_ok(airy_results_number(results, "reactions.support1.fx", &value, &error));
    assert_near(value, -5, 1e-10);
    ck_assert_int_eq(airy_results_number(results, "probes.A.uz", &value, &error), AIRY_BAD_INPUT);
    ck_assert_int_eq(airy_results_field(results, 1, "stress", &u, &error), AIRY_BAD_INPUT);
    ck_assert_int_eq(airy_results_field(results, 0, "stres", &u, &error), AIRY_BAD_INPUT);
    ck_assert_ptr_nonnull(strstr(error.message, "did you mean \"stress\""));
    airy_results_destroy(results);
}
END_TEST

typedef struct {
    airy_case *problem;
    double stress, worst;
} solver;

static void *solve_repeatedly(void *argument) {
    solver *own = argument;
    for (int i = 0; i < 10; i++) {
        airy_results *results;
        double ux = INFINITY;
        if (airy_solve(own->problem, &results, NULL) == AIRY_OK)
            airy_results_number(results, "probes.A.ux", &ux, NULL);
        own->worst = fmax(own->worst, fabs(ux - own->stress / 5));
        airy_results_destroy(results);
    }
    return NULL;
}

START_TEST(two_threads_share_a_mesh_and_leave_the_host_as_it_was) {
    airy_mesh *mesh = make_square();
    solver solvers[] = {{.stress = 1}, {.stress = -3}};
    pthread_t threads[2];
    openblas_set_num_threads(2);
    int blas_threads = openblas_get_num_threads();
    for (int i = 0; i < 2; i++) {
        solvers[i].problem = make_case(mesh, &solvers[i].stress);
        airy_case_set_threads(solvers[i].problem, 1 + i);
        ck_assert_int_eq(pthread_create(&threads[i], NULL, solve_repeatedly, &solvers[i]), 0);
    }
    for (int i = 0; i < 2; i++) {
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
        ck_assert_double_lt(solvers[i].worst, 1e-11);
        airy_case_destroy(solvers[i].problem);
    }
    ck_assert_int_eq(openblas_get_num_threads(), blas_threads);
    airy_mesh_destroy(mesh);
}
END_TEST

/* CTest builds this locale first, and points LOCPATH at it. */
START_TEST(a_host_with_decimal_commas_changes_nothing) {
    ck_assert_ptr_nonnull(setlocale(LC_ALL, "de_DE.UTF-8"));
    double stress = 5;
    airy_mesh *mesh = make_square();
    airy_case *problem = make_case(mesh, &stress);
    airy_results *results;
    airy_error error;
    char *text;
    assert_ok(airy_solve(problem, &results, &error));
    assert_ok(airy_results_text(results, AIRY_SUMMARY, &text, &error));
    ck_assert_ptr_nonnull(strstr(text, "max displacement  2.06155")); /* the length of (2, -0.5) */
    ck_assert_str_eq(localeconv()->decimal_point, ",");
    free(text);
    airy_results_destroy(results);
    airy_case_destroy(problem);
    airy_mesh_destroy(mesh);
    ck_assert_ptr_nonnull(setlocale(LC_ALL, "C"));
}
END_TEST

START_TEST(mistakes_give_a_status_and_a_message) {
    const double xy[] = {0, 0, 1, 0, 0, 1};
    airy_mesh *mesh;
    airy_case *problem;
    airy_results *results;
    airy_error error;
    ck_assert_int_eq(
        airy_mesh_create(3, xy, 1, (int[]){3}, (int[]){0, 1, 3}, 0, NULL, &mesh, &error),
        AIRY_BAD_INPUT);
    ck_assert(!mesh && strstr(error.message, "element 0 uses node 3"));
    ck_assert_int_eq(airy_mesh_create(3, xy, 1, (int[]){5}, (int[]){0, 1, 2}, 0, NULL, &mesh, NULL),
                     AIRY_BAD_INPUT);
    ck_assert_int_eq(airy_solve(NULL, &results, &error), AIRY_BAD_INPUT);
    assert_ok(airy_case_create(&problem, &error));
    ck_assert_int_eq(airy_case_set_number(problem, "loads.3.pressure", 1, &error), AIRY_BAD_INPUT);
    assert_ok(airy_case_set_number(problem, "materail.E", 1, &error));
    ck_assert_int_eq(airy_solve(problem, &results, &error), AIRY_BAD_INPUT);
    ck_assert(!results && strstr(error.message, "did you mean \"material\""));
    airy_case_destroy(problem);
}
END_TEST

START_TEST(rules_and_matrices) {
    const double square[] = {1, 1, -1, 1, -1, -1, 1, -1}, clockwise[] = {0, 0, 0, 1, 1, 0};
    double K[64], M[64], points[8], weights[4];
    airy_error error;
    assert_ok(airy_element_matrices(NULL, NULL, 4, square, 8.0 / 3, 1.0 / 3, 9, 2, K, M, &error));
    assert_near(K[2], 2 * -7.0 / 6, 1e-13);
    assert_near(M[0], 2 * 4, 1e-13);
    ck_assert_int_eq(airy_element_matrices(NULL, NULL, 3, clockwise, 1, 0, 0, 1, K, NULL, &error),
                     AIRY_UNSOLVABLE);
    ck_assert_int_eq(airy_element_matrices(NULL, "reduced", 4, square, 1, 0, 0, 1, K, NULL, &error),
                     AIRY_BAD_INPUT);
    assert_ok(airy_gauss_rule(2, 2, points, weights, &error));
    assert_near(points[2], 1 / sqrt(3), 1e-15);
    assert_ok(airy_gauss_interval(1, 2, 5, points, weights, &error));
    assert_near(points[0] * weights[0], 10.5, 1e-14);
    assert_ok(airy_gauss_quadrilateral(1, square, points, weights, &error));
    assert_near(weights[0], 4, 1e-14);
    ck_assert_int_eq(airy_gauss_rule(0, 1, points, weights, &error), AIRY_BAD_INPUT);
}
END_TEST

static void cancel_at_factor(airy_notice kind, const char *message, void *problem) {
    if (kind == AIRY_PHASE) ck_assert_str_ne(message, "recover");
    if (kind == AIRY_PHASE && !strcmp(message, "factor")) airy_case_cancel(problem);
}

START_TEST(cancelling_ends_one_solve) {
    airy_case *problem;
    airy_results *results;
    ck_assert_int_eq(airy_case_read(FIXTURES "/tension.yaml", &problem, NULL), AIRY_OK);
    airy_case_set_listener(problem, cancel_at_factor, problem);
    ck_assert_int_eq(airy_solve(problem, &results, NULL), AIRY_CANCELLED);
    ck_assert_ptr_null(results);
    airy_case_set_listener(problem, NULL, NULL);
    ck_assert_int_eq(airy_solve(problem, &results, NULL), AIRY_OK);
    airy_results_destroy(results);
    airy_case_destroy(problem);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, cancelling_ends_one_solve);
    tcase_add_test(tests, fields_map_back_to_the_callers_nodes_after_case_and_mesh_are_gone);
    tcase_add_test(tests, two_threads_share_a_mesh_and_leave_the_host_as_it_was);
    tcase_add_test(tests, a_host_with_decimal_commas_changes_nothing);
    tcase_add_test(tests, mistakes_give_a_status_and_a_message);
    tcase_add_test(tests, rules_and_matrices);
}
