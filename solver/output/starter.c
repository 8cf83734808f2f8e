#include "solver/output/starter.h"

#include "solver/output/json.h"
#include "solver/output/listing.h"
#include "solver/results/entities.h"

#include <string.h>

static void add_name(text *out, const group *group) {
    if (*group->name)
        json_add_string(out, group->name);
    else
        text_add(out, "%d", group->tag);
}

static void add_groups(text *out, const mesh *mesh) {
    static const char *const dimensions[] = {"point", "curve", "surface"};
    text_add(
        out,
        mesh->group_count
            ? "# Its groups:\n"
            : "# It has no physical groups, so select with curve:, surface:, where: or at:.\n");
    for (int g = 0; g < mesh->group_count; g++) {
        text_add(out, "#   %-8s", dimensions[mesh->groups[g].dimension]);
        add_name(out, &mesh->groups[g]);
        text_add(out, " (%d elements)\n", mesh->groups[g].count);
    }
}

static bool is_outer_curve(const mesh *mesh, const group *group) {
    bool outer = group->dimension == 1 && group->count && !group->strays;
    for (int i = 0; outer && i < group->count; i++)
        outer = mesh->twin[group->members[i]] == NONE;
    return outer;
}

/* The number of the outer curve whose edges lie farthest to the left, or to the right; or 0. */
static int extreme_curve(const mesh *mesh, bool right) {
    int number = 0;
    double farthest = -INFINITY;
    for (const border *b = mesh->borders; b < mesh->borders + mesh->border_count; b++) {
        cell line = mesh_side(mesh, b->side);
        double x = mesh->position[line.node[START]].x + mesh->position[line.node[END]].x;
        double reach = right ? x : -x;
        if (mesh->twin[b->side] != NONE || reach <= farthest) continue;
        farthest = reach;
        number = b->entity;
    }
    return number;
}

/* A commented entry on the first or the last outer group, or else on the left or the right edge. */
static void add_example(text *out, const mesh *mesh, bool last, const char *rest) {
    const group *chosen = NULL;
    for (int g = 0; g < mesh->group_count; g++)
        if (is_outer_curve(mesh, &mesh->groups[g]) && (last || !chosen)) chosen = &mesh->groups[g];
    int curve = extreme_curve(mesh, last);
    text_add(out, "  # - {");
    if (chosen) {
        text_add(out, "group: ");
        add_name(out, chosen);
    } else if (curve) {
        text_add(out, "curve: %d", curve);
    } else {
        text_add(out, "where: \"near(x, %.10g)\"", last ? mesh->bounds.high.x : mesh->bounds.low.x);
    }
    text_add(out, ", %s\n", rest);
}

char *starter_case(arena *arena, const mesh *mesh) {
    const char *slash = strrchr(mesh->name, '/');
    vector inside = mesh_element_centre(mesh, mesh->element_count / 2);
    text out = {.arena = arena};
    text_add(&out,
             "# A starter case. It solves as it stands; put your own material, supports and loads "
             "in it.\n"
             "# Units are yours, and must be consistent: mm, N and MPa, or m, N and Pa.\nmesh: ");
    json_add_string(&out, slash ? slash + 1 : mesh->name);
    text_add(&out, "\n# The mesh spans %s to %s.\n", spot(mesh->bounds.low).text,
             spot(mesh->bounds.high).text);
    tree drawing = {.kind = TREE_MAP};
    frame_record(arena, mesh, &drawing);
    entities_record(arena, mesh, &drawing);
    if (!report_clean(arena->report)) return NULL;
    listing_add_frame(&out, "# Note: ", &drawing);
    add_groups(&out, mesh);
    listing_add_entities(&out, "# ", &drawing);
    text_add(&out,
             "\nmodel: plane_strain  # or plane_stress, axisymmetric, generalised_plane_strain\n"
             "# thickness: 1\n"
             "# tolerance: 0.01  # refine until each value is known to 1%%, and give error "
             "bars\nmaterial: "
             "{E: 210e3, nu: 0.3}  # steel, in MPa\n\n"
             "supports:\n  - {where: 1, fixed: true}  # a placeholder: clamps the whole outline\n");
    add_example(&out, mesh, false, "fixed: true}");
    add_example(&out, mesh, false, "ux: 0}  # a roller, or a plane of symmetry");
    text_add(&out, "\nloads:\n  - {body: [0, -1]}  # a placeholder: force per volume\n");
    add_example(&out, mesh, true, "traction: [1, 0]}  # force per area");
    add_example(&out, mesh, true, "pressure: 1}  # positive pushes into the body");
    text_add(&out, "\nprobes:\n  A: [%.10g, %.10g]\n", inside.x, inside.y);
    return text_finish(&out);
}
