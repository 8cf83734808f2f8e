/* A mesh that is written and read again is the same mesh. */
#include "mesh/curves/borders.h"
#include "mesh/msh/entities.h"
#include "mesh/msh/msh.h"
#include "mesh/msh/write.h"
#include "mesh/node_sets.h"
#include "mesh/refine/refine.h"
#include "mesh/util/text.h"
#include "tests/unit/suite.h"

#include <stdio.h>
#include <string.h>

static mesh parse(arena *arena, char *content) {
    draft draft;
    mesh parsed;
    ck_assert_ptr_nonnull(content);
    ck_assert_msg(msh_parse(arena, "mesh", (bytes){content, strlen(content)}, &draft) &&
                      draft_finish_with_curves(arena, &draft, &parsed) &&
                      node_sets_add_edges(arena, &draft, &parsed),
                  "%s", arena->report->message);
    return parsed;
}

static mesh plate(arena *arena) {
    enum { ROOM = 1 << 16 };
    char *content;
    ck_assert(NEW(arena, content, ROOM));
    FILE *file = fopen(FIXTURES "/plate41.msh", "rb");
    ck_assert_ptr_nonnull(file);
    ck_assert_uint_gt(fread(content, 1, ROOM - 1, file), 0);
    ck_assert_int_eq(fclose(file), 0);
    return parse(arena, content);
}

enum { SPOKES = 12, HUB = 1000 };

/* A fan of triangles in the unit circle, at z = 0.1, with sparse tags. If it is open, the last
   three are missing. If grouped, all are in group 0, and the first two in group 7 as well. */
static mesh fan(arena *arena, bool open, bool grouped) {
    int triangles = open ? SPOKES - 3 : SPOKES;
    text t = {.arena = arena};
    text_add(&t, "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n");
    if (grouped)
        text_add(&t, "$PhysicalNames\n3\n2 0 \"all of it\"\n1 4 \"empty\"\n1 5 \"\"\n"
                     "$EndPhysicalNames\n$Entities\n0 0 2 0\n"
                     "1 0 0 0 0 0 0 2 0 7 0\n2 0 0 0 0 0 0 1 0 0\n$EndEntities\n");
    text_add(&t, "$Nodes\n1 %d 3 %d\n2 1 0 %d\n%d\n", SPOKES + 1, HUB, SPOKES + 1, HUB);
    for (int i = 0; i < SPOKES; i++)
        text_add(&t, "%d\n", 3 + 5 * i);
    text_add(&t, "0 0 0.1\n");
    for (int i = 0; i < SPOKES; i++)
        text_add(&t, "%.17g %.17g 0.1\n", cos(2 * M_PI * i / SPOKES), sin(2 * M_PI * i / SPOKES));
    text_add(&t, "$EndNodes\n$Elements\n2 %d 1 %d\n2 1 2 2\n", triangles, triangles);
    for (int i = 0; i < triangles; i++) {
        if (i == 2) text_add(&t, "2 %d 2 %d\n", grouped ? 2 : 1, triangles - 2);
        text_add(&t, "%d %d %d %d\n", i + 1, HUB, 3 + 5 * i, 3 + 5 * ((i + 1) % SPOKES));
    }
    text_add(&t, "$EndElements\n");
    return parse(arena, text_finish(&t));
}

enum { PLATE, DISC, GROUPED_DISC, SECTOR, SAMPLES };

static mesh sample(arena *arena, int which) {
    return which == PLATE ? plate(arena) : fan(arena, which == SECTOR, which == GROUPED_DISC);
}

/* A sum over the members that does not depend on their order, or on how they are numbered. */
static uint64_t fingerprint(const mesh *mesh, const group *group) {
    uint64_t sum = 0;
    for (int i = 0; i < group->count; i++) {
        cell member = {0, POINT1, {group->members[i]}};
        if (group->dimension == 1) member = mesh_side(mesh, group->members[i]);
        if (group->dimension == 2) member = mesh->elements[group->members[i]];
        uint64_t product = 1;
        for (int k = 0; k < cell_types[member.kind].nodes; k++)
            product *= 2 * mesh->node_tag[member.node[k]] + 1;
        sum += product;
    }
    return sum;
}

static void assert_same_groups(const mesh *a, const mesh *b) {
    ck_assert_int_eq(a->group_count, b->group_count);
    for (int g = 0; g < a->group_count; g++) {
        ck_assert_str_eq(a->groups[g].name, b->groups[g].name);
        ck_assert_int_eq(a->groups[g].tag, b->groups[g].tag);
        ck_assert_int_eq(a->groups[g].dimension, b->groups[g].dimension);
        ck_assert_int_eq(a->groups[g].count, b->groups[g].count);
        ck_assert_uint_eq(fingerprint(a, &a->groups[g]), fingerprint(b, &b->groups[g]));
    }
}

static int node_tagged(const mesh *mesh, uint64_t tag) {
    for (int n = 0; n < mesh->node_count; n++)
        if (mesh->node_tag[n] == tag) return n;
    ck_abort_msg("a node is lost");
    return 0;
}

static void assert_same_nodes(const mesh *a, const mesh *b) {
    ck_assert_int_eq(a->node_count, b->node_count);
    ck_assert_double_eq(a->z, b->z);
    for (int n = 0; n < a->node_count; n++) {
        vector read = b->position[node_tagged(b, a->node_tag[n])];
        ck_assert_double_eq(vector_distance(a->position[n], read), 0);
    }
}

static void assert_same_outline(const mesh *a, const mesh *b) {
    ck_assert_int_eq(a->border_count, b->border_count);
    for (int i = 0; i < a->outline_count; i++) {
        int side = a->outline[i].side;
        cell line = mesh_side(a, side);
        int read = mesh_find_side(b, node_tagged(b, a->node_tag[line.node[START]]),
                                  node_tagged(b, a->node_tag[line.node[END]]));
        ck_assert_int_ne(read, NONE);
        assert_near(border_corner(b, read, END), border_corner(a, side, END), 1e-6);
        assert_near(border_turning(b, read), border_turning(a, side), 1e-6);
    }
}

static void assert_round_trip(arena *arena, const mesh *given) {
    mesh read = parse(arena, msh_text(arena, given));
    assert_same_nodes(given, &read);
    assert_same_groups(given, &read);
    assert_same_outline(given, &read);
    assert_near(read.area, given->area, 1e-13);
    ck_assert_mem_eq(read.kind_count, given->kind_count, sizeof read.kind_count);
    map tags = {.arena = arena};
    for (int e = 0; e < read.element_count; e++)
        ck_assert(map_store(&tags, read.elements[e].tag, e));
    ck_assert_int_eq(tags.count, read.element_count);
}

START_TEST(a_mesh_comes_back_as_given_refined_and_quadratic) {
    report report = {0};
    SCRATCH(scratch, &report);
    mesh given = sample(&scratch, _i);
    mesh fine;
    mesh quadratic;
    ck_assert(mesh_refine(&scratch, &given, true, CELL_KINDS, &fine, NULL));
    ck_assert(mesh_change_order(&scratch, &fine, (element_kinds){QUAD9, TRI6}, true, &quadratic));
    assert_round_trip(&scratch, &given);
    assert_round_trip(&scratch, &fine);
    assert_round_trip(&scratch, &quadratic);
}
END_TEST

START_TEST(a_mesh_refined_in_one_place_comes_back) {
    report report = {0};
    SCRATCH(scratch, &report);
    mesh given = sample(&scratch, _i);
    forest f;
    ck_assert(forest_plant(&scratch, &given, &(element_kinds){QUAD9, TRI6}, &f));
    for (int pass = 0; pass < 4; pass++) {
        mesh fine;
        bool *marked;
        ck_assert(NEW(&scratch, marked, f.leaf_count));
        marked[1] = true;
        ck_assert(forest_split(&f, marked));
        ck_assert(mesh_of_forest(&scratch, &f, true, &fine, NULL));
        assert_round_trip(&scratch, &fine);
    }
}
END_TEST

START_TEST(entities_are_those_of_the_drawing) {
    /* The plate's are in plate.geo. A circle needs one point. Two spokes cut it into two arcs. */
    static const int expected[SAMPLES][DIMENSIONS] = {
        [PLATE] = {6, 7, 2}, [DISC] = {1, 1, 1}, [GROUPED_DISC] = {3, 4, 2}, [SECTOR] = {3, 3, 1}};
    report report = {0};
    SCRATCH(scratch, &report);
    mesh given = sample(&scratch, _i);
    mesh fine;
    drawn_entities found;
    ck_assert(mesh_refine(&scratch, &given, true, CELL_KINDS, &fine, NULL));
    ck_assert(entities_find(&scratch, &fine, &found));
    for (int dimension = 0; dimension < DIMENSIONS; dimension++)
        ck_assert_int_eq(found.count[dimension], expected[_i][dimension]);
    for (int i = 0; i < found.count[1]; i++) /* a curve's ends are on its points */
        ck_assert_int_eq(found.of[1][i].node_count, found.of[1][i].cell_count - 1);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_mesh_comes_back_as_given_refined_and_quadratic, 0, SAMPLES);
    tcase_add_loop_test(tests, a_mesh_refined_in_one_place_comes_back, 0, SAMPLES);
    tcase_add_loop_test(tests, entities_are_those_of_the_drawing, 0, SAMPLES);
}
