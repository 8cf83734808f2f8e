/* The dual mortar method, between two rows of elements whose nodes do not match. */
#include "solver/features/ties/mortar.h"
#include "tests/unit/grid.h"
#include "tests/unit/suite.h"

/* One element lies on two, and all three span x from 0 to 2. Its dual functions are 2 - 3 x / 2 and
   3 x / 2 - 1. With the three hat functions below it, they integrate to 3/4, 1/2 and -1/4. */
START_TEST(weights_are_the_integrals_of_the_dual_functions) {
    SCRATCH(arena, &(report){0});
    const mesh *mesh =
        grid_mesh(&arena, 2, (grid[]){{{0, -1}, {2, 1}, 2, 1}, {{0, 0}, {2, 1}, 1, 1}});
    int follower = NONE, leaders[2], count = 0;
    for (int i = 0; i < mesh->outline_count; i++) {
        int side = mesh->outline[i].side;
        if (fabs(side_map(mesh, side, 0).position.y) > mesh->tolerance) continue;
        if (mesh_element_centre(mesh, side_element(side)).y > 0)
            follower = side;
        else
            leaders[count++] = side;
    }
    facing across;
    gap gaps[3] = {{0}};
    ck_assert(facing_build(&arena, mesh, leaders, count, (isometry){0}, &across));
    ck_assert(mortar_integrate(&arena, grid_model(&arena, mesh, 1), &across, follower,
                               (double[]){0}, 1, (gap *[]){&gaps[0], &gaps[1], &gaps[2]}));
    for (int end = START; end <= END; end++) {
        assert_near(gaps[end].measure, 1, 1e-13);
        ck_assert_int_eq(gaps[end].count, 3);
        for (int k = 0; k < 3; k++) {
            share leader = gaps[end].leaders[k];
            long distance = lround(fabs(mesh->position[leader.node].x - 2 * end));
            assert_near(leader.weight, ((double[]){0.75, 0.5, -0.25})[distance], 1e-12);
        }
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, weights_are_the_integrals_of_the_dual_functions);
}
