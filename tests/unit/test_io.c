/* A mesh is read from a path and written to one, with no model. */
#include "solver/io/msh_read.h"
#include "solver/io/vtu.h"
#include "tests/unit/suite.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char folder[] = "/tmp/airy-io-XXXXXX";
static report outcome;
static arena memory = {.report = &outcome};
static mesh triangle;

static void read_triangle(void) {
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
    output *file = output_create(&memory, "in.msh");
    ck_assert(file &&
              output_print(file, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
                                 "$Nodes\n3\n1 0 0 0\n2 2 0 0\n3 0 1 0\n$EndNodes\n"
                                 "$Elements\n2\n1 1 2 5 1 1 2\n2 2 2 6 1 1 2 3\n$EndElements\n") &&
              output_close(file));
    ck_assert_msg(msh_read(&memory, "in.msh", &triangle), "%s", outcome.message);
}

static void clean_up(void) {
    arena_close(&memory);
    ck_assert(unlink("in.msh") == 0 && rmdir(folder) == 0);
}

START_TEST(a_mesh_has_its_topology_and_groups_without_borders) {
    ck_assert_double_eq(triangle.area, 1);
    ck_assert_int_eq(triangle.outline_count, 3);
    ck_assert_int_eq(triangle.groups[0].tag, 5);
    ck_assert_double_eq(mesh_side_chord(&triangle, triangle.groups[0].members[0]), 2);
    ck_assert_ptr_null(border_find(&triangle, triangle.groups[0].members[0]));
}
END_TEST

/* Each array is the base64 of its size in 8 bytes, and then its values; here little-endian. */
START_TEST(arrays_are_written_for_nodes_and_elements) {
    const array of_nodes[] = {{"a", UINT8, 1, .data = (uint8_t[]){1, 2, 3}}, {0}};
    const array of_elements[] = {{"b", INT32, 1, .data = (int32_t[]){7}}, {0}};
    bytes file;
    ck_assert(vtu_save("out.vtu", &triangle, of_nodes, of_elements, &outcome));
    ck_assert(file_read(&memory, "out.vtu", 1 << 20, &file) && unlink("out.vtu") == 0);
    ck_assert(strstr(file.data, "NumberOfPoints=\"3\" NumberOfCells=\"1\""));
    ck_assert(strstr(file.data,
                     "\"a\" format=\"binary\">\nAwAAAAAAAAABAgM=\n</DataArray>\n</PointData>"));
    ck_assert(
        strstr(file.data, "\"b\" format=\"binary\">\nBAAAAAAAAAAHAAAA\n</DataArray>\n</CellData>"));
}
END_TEST

START_TEST(a_file_that_cannot_be_written_is_reported) {
    ck_assert(!vtu_save("absent/out.vtu", &triangle, NULL, NULL, &outcome));
    ck_assert_int_eq(outcome.status, NO_RESOURCES);
    ck_assert(strstr(outcome.message, "cannot write absent/out.vtu"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, read_triangle, clean_up);
    tcase_add_test(tests, a_mesh_has_its_topology_and_groups_without_borders);
    tcase_add_test(tests, arrays_are_written_for_nodes_and_elements);
    tcase_add_test(tests, a_file_that_cannot_be_written_is_reported);
}
