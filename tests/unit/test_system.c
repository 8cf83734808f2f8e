/* Constraint elimination, assembly, the solve, stress recovery and mesh refinement, on rectangles
   with answers in closed form. */
#include "mesh/refine/refine.h"
#include "solver/fem/recovery/patches.h"
#include "solver/fem/system/equilibrium.h"
#include "solver/platform/libraries.h"
#include "tests/unit/grid.h"
#include "tests/unit/suite.h"

#define WIDTH 3.0
#define HEIGHT 2.0
#define PLATE_MODULUS (GRID_YOUNG / (1 - GRID_POISSON * GRID_POISSON))
#define SHEAR_MODULUS (GRID_YOUNG / (2 * (1 + GRID_POISSON)))

static const vector along_x = {1, 0}, along_y = {0, 1};
static const int thread_counts[] = {1, 2, 6};

static const mesh *rectangle(arena *arena) {
    return grid_mesh(arena, 1, &(grid){{0, 0}, {WIDTH, HEIGHT}, 9, 8});
}

static vector *nodal(arena *arena, const model *model) {
    vector *values;
    ck_assert(NEW(arena, values, model->node_count));
    return values;
}

/* u[node] . axis + weight u[other] . axis = value */
static void relate(relations *rows, vector axis, int node, double weight, int other, double value) {
    ck_assert(relation_on_node(rows, NONE, node, axis, value));
    ck_assert(relation_add(rows, other, vector_times(axis, weight)));
}

/* In x, u0 = 2 u1 + 1 and u1 = 3 u2 + 2; the third, u0 = 6 u2 + 5, follows from those. */
static affine close_chain(arena *arena, const model *model) {
    relations rows = {.arena = arena};
    affine map;
    relate(&rows, along_x, 0, -2, 1, 1);
    relate(&rows, along_x, 1, -3, 2, 2);
    relate(&rows, along_x, 0, -6, 2, 5);
    ck_assert(affine_close(arena, model, &rows, &map));
    return map;
}

START_TEST(a_chain_of_constraints_is_resolved) {
    SCRATCH(arena, &(report){0});
    const model *model = grid_model(&arena, rectangle(&arena), 1);
    affine map = close_chain(&arena, model);
    unknowns unknowns;
    double *q;
    ck_assert(unknowns_number(&arena, &map, &unknowns) && NEW(&arena, q, unknowns.count));
    ck_assert_int_eq(map.rows[2].pivot, NONE);
    ck_assert_int_eq(unknowns.count, 2 * model->node_count - 2);
    for (int i = 0; i < unknowns.count; i++)
        q[i] = i + 1;
    vector *u = nodal(&arena, model);
    affine_prescribe(&map, NULL, u);
    unknowns_scatter(&unknowns, q, u);
    assert_near(u[0].x, 2 * u[1].x + 1, 1e-12);
    assert_near(u[1].x, 3 * u[2].x + 2, 1e-12);
}
END_TEST

/* The forces are C' m, for m = (7, 11, 0). */
START_TEST(constraint_forces_give_back_their_multipliers) {
    SCRATCH(arena, &(report){0});
    const model *model = grid_model(&arena, rectangle(&arena), 1);
    affine map = close_chain(&arena, model);
    vector *force = nodal(&arena, model);
    double multipliers[3];
    force[0].x = 7;
    force[1].x = -2 * 7 + 11;
    force[2].x = -3 * 11;
    affine_carry(&map, force, multipliers);
    for (int r = 0; r < 3; r++) {
        assert_near(multipliers[r], ((double[]){7, 11, 0})[r], 1e-13);
        assert_near(force[r].x, 0, 1e-13);
    }
}
END_TEST

/* u' A u for the linear field u = (by_x x + by_y y), which the elements hold exactly. */
static double form(arena *arena, const unknowns *unknowns, const matrix *A, vector by_x,
                   vector by_y) {
    const mesh *mesh = unknowns->model->mesh;
    double *u, *Au, sum = 0;
    ck_assert(NEW(arena, u, unknowns->count) && NEW(arena, Au, unknowns->count));
    for (int n = 0; n < mesh->node_count; n++) {
        vector at = mesh->position[n], moved = vector_step(vector_times(by_x, at.x), at.y, by_y);
        for (int c = 2 * n; c < 2 * n + 2; c++)
            if (unknowns->map->row_of[c] == UNKNOWN_COMPONENT)
                u[unknowns->sparsity.first[n] + unknowns_place(unknowns, c)] =
                    vector_dot(moved, component_axis(c));
    }
    ck_assert(matrix_multiply(A, u, Au, arena->report));
    for (int i = 0; i < unknowns->count; i++)
        sum += u[i] * Au[i];
    return sum;
}

/* In odd variants one node follows the mean of two far ones, as every linear field does. */
START_TEST(assembled_matrices_give_the_energies_of_linear_fields) {
    SCRATCH(arena, &(report){0});
    const mesh *mesh = rectangle(&arena);
    relations rows = {.arena = &arena};
    for (int c = 0; _i % 2 && c < 2; c++) {
        relate(&rows, component_axis(c), grid_node_at(mesh, (vector){1, 1}), -0.5,
               grid_node_at(mesh, (vector){0, 0}), 0);
        ck_assert(relation_add(&rows, grid_node_at(mesh, (vector){2, 2}),
                               vector_times(component_axis(c), -0.5)));
    }
    affine map;
    unknowns u;
    matrix K, M;
    ck_assert(affine_close(&arena, grid_model(&arena, mesh, thread_counts[_i / 2]), &rows, &map));
    ck_assert(unknowns_number(&arena, &map, &u));
    ck_assert(matrix_assemble(&arena, &u, 1, 0, &K) && matrix_assemble(&arena, &u, 0, 1, &M));
    const vector none = {0, 0};
    double area = WIDTH * HEIGHT;
    assert_near(form(&arena, &u, &K, along_x, none), PLATE_MODULUS * area, 1e-9);
    assert_near(form(&arena, &u, &K, along_x, along_y),
                2 * (1 + GRID_POISSON) * PLATE_MODULUS * area, 1e-9);
    assert_near(form(&arena, &u, &K, along_y, none), SHEAR_MODULUS * area, 1e-9);
    assert_near(form(&arena, &u, &K, along_y, (vector){-1, 0}), 0, 1e-9);
    assert_near(form(&arena, &u, &M, along_x, none), GRID_DENSITY * area * WIDTH * WIDTH / 3, 1e-9);
}
END_TEST

START_TEST(a_stretched_plate_contracts_by_poissons_ratio) {
    SCRATCH(arena, &(report){0});
    const mesh *mesh = rectangle(&arena);
    const model *model = grid_model(&arena, mesh, thread_counts[_i]);
    relations rows = {.arena = &arena};
    ck_assert(relation_on_node(&rows, NONE, grid_node_at(mesh, (vector){0, 0}), along_y, 0));
    for (int n = 0; n < mesh->node_count; n++)
        if (mesh->position[n].x == 0 || mesh->position[n].x == WIDTH)
            ck_assert(relation_on_node(&rows, NONE, n, along_x, mesh->position[n].x));
    affine map;
    equations equations;
    equilibrium state = {.force = nodal(&arena, model), .displacement = nodal(&arena, model)};
    ck_assert(libraries_borrow_blas(&arena) && affine_close(&arena, model, &rows, &map));
    affine_prescribe(&map, NULL, state.displacement);
    ck_assert(equations_factor(&arena, &map, 0, &(stopwatch){0}, &equations));
    ck_assert(equilibrium_solve(&arena, &equations, 1, &state));
    for (int n = 0; n < mesh->node_count; n++) {
        assert_near(state.displacement[n].x, mesh->position[n].x, 1e-11);
        assert_near(state.displacement[n].y, -GRID_POISSON * mesh->position[n].y, 1e-11);
    }
}
END_TEST

/* u = (x y, 0) has the strain (y, 0, x), of which an element's mean is right only at its centre. */
START_TEST(recovery_gives_a_linear_stress_exactly_inside) {
    SCRATCH(arena, &(report){0});
    const mesh *mesh = rectangle(&arena);
    const model *model = grid_model(&arena, mesh, thread_counts[_i]);
    layout layout;
    solution s = {.layout = &layout, .displacement = nodal(&arena, model)};
    for (int n = 0; n < mesh->node_count; n++)
        s.displacement[n].x = mesh->position[n].x * mesh->position[n].y;
    ck_assert(layout_build(&arena, model, &layout) && recover_stress(&arena, &s));
    for (int n = 0; n < mesh->node_count; n++) {
        vector at = mesh->position[n];
        if (at.x == 0 || at.x == WIDTH || at.y == 0 || at.y == HEIGHT) continue;
        assert_near(s.tensors[n].stress[XX], PLATE_MODULUS * at.y, 1e-9);
        assert_near(s.tensors[n].stress[YY], GRID_POISSON * PLATE_MODULUS * at.y, 1e-9);
        assert_near(s.tensors[n].stress[XY], SHEAR_MODULUS * at.x, 1e-9);
    }
}
END_TEST

START_TEST(refinement_halves_the_grid) {
    SCRATCH(arena, &(report){0});
    const mesh *coarse = rectangle(&arena);
    const mesh *expected = grid_mesh(&arena, 1, &(grid){{0, 0}, {WIDTH, HEIGHT}, 18, 16});
    mesh fine;
    int *parent_of;
    ck_assert(mesh_refine(&arena, coarse, true, QUAD4, &fine, &parent_of));
    ck_assert_int_eq(fine.element_count, expected->element_count);
    ck_assert_int_eq(fine.node_count, expected->node_count);
    for (int n = 0; n < expected->node_count; n++)
        grid_node_at(&fine, expected->position[n]);
    for (int e = 0; e < fine.element_count; e++) {
        vector arm =
            vector_minus(mesh_element_centre(&fine, e), mesh_element_centre(coarse, parent_of[e]));
        assert_near(fabs(arm.x), WIDTH / 36, 1e-13);
        assert_near(fabs(arm.y), HEIGHT / 32, 1e-13);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, a_chain_of_constraints_is_resolved);
    tcase_add_test(tests, constraint_forces_give_back_their_multipliers);
    tcase_add_loop_test(tests, assembled_matrices_give_the_energies_of_linear_fields, 0, 6);
    tcase_add_loop_test(tests, a_stretched_plate_contracts_by_poissons_ratio, 0, 3);
    tcase_add_loop_test(tests, recovery_gives_a_linear_stress_exactly_inside, 0, 3);
    tcase_add_test(tests, refinement_halves_the_grid);
}
