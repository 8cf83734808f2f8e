#include "solver/features/cracks/tips.h"

#include "mesh/curves/borders.h"
#include "mesh/locate.h"
#include "mesh/outline.h"
#include "mesh/util/text.h"
#include "solver/fem/model/evaluate.h"
#include "solver/model/attachments.h"
#include "solver/model/faces.h"

#define WIDEST_CRACK (5 * DEGREE) /* between its faces */
/* A face within the domains stays this near the line of the tip. */
#define MOST_TURNED (30 * DEGREE)

enum { UPPER, LOWER };

static int outer_side_from(const mesh *mesh, int node) {
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        const cell *cell = &mesh->elements[mesh->around[i]];
        int k = cell_find_node(cell, node);
        int side = SIDES * mesh->around[i] + k;
        if (k < cell_types[cell->kind].corners && mesh->twin[side] == NONE) return side;
    }
    return NONE;
}

/* Whether supports hold a side along its normal, and only so. */
static bool is_mirror(const model *model, int side) {
    attachments list = attachments_of(model, side);
    vector normal = border_normal(model->mesh, side, START);
    bool held = false;
    bool gripped = border_turning(model->mesh, side) > 0;
    for (int i = 0; i < list.count; i++) {
        const support *s = list.items[i].support;
        if (!s) continue;
        bool x = field_given(&s->ux) || s->uniform[0];
        bool y = field_given(&s->uy) || s->uniform[1];
        held |= x || y || field_given(&s->un);
        gripped |= (x && fabs(normal.y) > DEGREE) || (y && fabs(normal.x) > DEGREE) ||
                   support_is_foundation(s) || support_is_link(s);
    }
    return held && !gripped;
}

/* The upper face arrives at the tip, and the lower one leaves it. */
static int further_from_tip(const mesh *mesh, int side, int which) {
    const outline_edge *edge = &mesh->outline[outline_find(mesh, side)];
    return mesh->outline[which == UPPER ? edge->previous : edge->next].side;
}

/* A face runs to its first corner, and on past that while it lies against the other. */
static bool follow_face(arena *arena, const model *model, int side, int which, crack *c) {
    const mesh *mesh = model->mesh;
    int far = which == UPPER ? START : END;
    for (bool kinked = false; c->face_counts[which] < mesh->outline_count / 2;) {
        if (!APPEND(arena, c->faces[which], c->face_counts[which], side)) return false;
        double turn = border_corner(mesh, side, far);
        side = further_from_tip(mesh, side, which);
        kinked |= turn != 0;
        if (turn < WIDEST_CRACK - M_PI || (kinked && !face_touches_another(mesh, side)) ||
            (c->half && !attached_loads_only(model, side)))
            break;
    }
    return true;
}

/* Whether the outline passes a node more than once. */
static bool is_pinch(const mesh *mesh, int node) {
    int passes = 0;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        int element = mesh->around[i];
        passes +=
            mesh->twin[SIDES * element + cell_find_node(&mesh->elements[element], node)] == NONE;
    }
    return passes > 1;
}

/* One node carries less and less as the mesh is refined, so K would be that of no real crack. */
static bool check_faces_part(const mesh *mesh, const crack *c, report *report) {
    for (int which = UPPER; which <= LOWER; which++)
        for (int i = 0; i < c->face_counts[which]; i++) {
            int node = mesh_side(mesh, c->faces[which][i]).node[which == UPPER ? START : END];
            if (is_pinch(mesh, node))
                return FAIL_AT(
                    report, c->place,
                    "the faces of crack \"%s\" share a node at %s, which pins it shut; "
                    "in Gmsh's Crack plugin, name that point in OpenBoundaryPhysicalGroup, "
                    "or leave the plugin out and give the curve as group",
                    c->name, spot(mesh->position[node]).text);
        }
    return true;
}

static bool find_faces(arena *arena, const model *model, crack *c) {
    const mesh *mesh = model->mesh;
    int leaving = outer_side_from(mesh, c->tip);
    const char *at = text_format(arena, "the tip of crack \"%s\", %s,", c->name,
                                 spot(mesh->position[c->tip]).text);
    if (!at) return false;
    if (leaving == NONE)
        return FAIL_AT(
            arena->report, c->place,
            "%s is inside the body; give the curve to open as group, and end it at the tip", at);
    int arriving = mesh->outline[mesh->outline[outline_find(mesh, leaving)].previous].side;
    vector in = border_tangent(mesh, arriving, END);
    vector out = border_tangent(mesh, leaving, START);
    double turn = border_corner(mesh, leaving, START);
    if (turn == 0 && is_mirror(model, leaving) && attached_loads_only(model, arriving)) c->half = 1;
    if (turn == 0 && is_mirror(model, arriving) && attached_loads_only(model, leaving))
        c->half = -1;
    if (!c->half && turn > WIDEST_CRACK - M_PI)
        return FAIL_AT(
            arena->report, c->place,
            "%s is no crack tip; that is where two faces meet at under 5 degrees, or where a free "
            "edge runs on into a plane of symmetry that is held along its normal",
            at);
    c->ahead = c->half ? vector_times(out, c->half) : vector_unit(vector_minus(in, out));
    if (c->half >= 0 && !follow_face(arena, model, arriving, UPPER, c)) return false;
    if (c->half <= 0 && !follow_face(arena, model, leaving, LOWER, c)) return false;
    return true;
}

static void keep_clear_of_node(const mesh *mesh, int node, crack *c) {
    c->reach = lesser(c->reach, vector_distance(mesh->position[node], mesh->position[c->tip]));
}

static void keep_clear_of_side(const mesh *mesh, int side, crack *c) {
    cell line = mesh_side(mesh, side);
    for (int k = 0; k < cell_types[line.kind].nodes; k++)
        keep_clear_of_node(mesh, line.node[k], c);
}

static bool is_in_line(const mesh *mesh, int side, const crack *c) {
    cell line = mesh_side(mesh, side);
    for (int k = 0; k < cell_types[line.kind].nodes; k++) {
        vector arm = vector_minus(mesh->position[line.node[k]], mesh->position[c->tip]);
        if (fabs(vector_cross(c->ahead, arm)) > 1e-4 * vector_length(arm)) return false;
    }
    return true;
}

bool tip_has_ahead(const mesh *mesh, const crack *c, int side) {
    vector arm = vector_minus(side_map(mesh, side, 0).position, mesh->position[c->tip]);
    return vector_dot(arm, c->ahead) > 0 && is_in_line(mesh, side, c);
}

/* The plane of symmetry ahead of the tip; behind, it begins at another tip. A bar on it, or a
   support that bends it, would do work as the tip moves. */
static bool is_plain_ligament(const model *model, int side, const crack *c) {
    const mesh *mesh = model->mesh;
    if (!tip_has_ahead(mesh, c, side) || !is_mirror(model, side)) return false;
    attachments list = attachments_of(model, side);
    for (int i = 0; i < list.count; i++) {
        const support *s = list.items[i].support;
        if (list.items[i].bar || (s && (s->ux.function || s->uy.function || s->un.function)))
            return false;
    }
    return true;
}

/* The faces are admitted up to a corner or a support. */
static bool admit_faces(const model *model, crack *c, map *admitted) {
    const mesh *mesh = model->mesh;
    for (int which = UPPER; which <= LOWER; which++)
        for (int i = 0; i < c->face_counts[which]; i++) {
            int side = c->faces[which][i];
            int far = which == UPPER ? START : END;
            if (!attached_loads_only(model, side) ||
                fabs(vector_dot(border_tangent(mesh, side, far), c->ahead)) < cos(MOST_TURNED))
                break;
            if (!map_store(admitted, (uint64_t)side, 0)) return false;
            if (border_corner(mesh, side, far) == 0) continue;
            int corner = mesh_side(mesh, side).node[far]; /* it may be the other tip */
            keep_clear_of_node(mesh, corner, c);
            break;
        }
    return true;
}

static bool same_law(const material *a, const material *b) {
    for (int i = 0; i < COMPONENTS; i++)
        for (int j = 0; j < COMPONENTS; j++)
            if (a->law.stiffness[i][j] != b->law.stiffness[i][j]) return false;
    return a == b ||
           !(a->young.function || a->angle.function || b->young.function || b->angle.function);
}

static const char *objection_to_intensity(const model *model, const crack *c) {
    const mesh *mesh = model->mesh;
    const material *first = model_material(model, mesh->around[mesh->around_start[c->tip]]);
    for (int i = mesh->around_start[c->tip]; i < mesh->around_start[c->tip + 1]; i++) {
        const material *own = model_material(model, mesh->around[i]);
        if (!same_law(first, own) || first->thickness != own->thickness)
            return "it is on an interface";
    }
    if (first->young.function) return "its material is graded";
    return field_given(&first->young) ? NULL : "its material is orthotropic";
}

/* An interface in line with the crack does no work as the tip moves along it, so J holds across
 * that. */
static bool is_harmless(const model *model, int side, const crack *c) {
    const mesh *mesh = model->mesh;
    if (!model->jumps || !model->jumps[side]) return true;
    const material *own = model_material(model, side_element(side));
    const material *other = model_material(model, side_element(mesh->twin[side]));
    return is_in_line(mesh, side, c) && !attachments_of(model, side).count &&
           own->thickness == other->thickness && (c->no_intensity || same_law(own, other));
}

typedef struct {
    const model *model;
    crack *crack;
    map faces; /* the sides of those that are admitted */
} clearing;

static bool keep_clear_of_element(int e, void *context) {
    const clearing *own = context;
    const model *model = own->model;
    crack *c = own->crack;
    for (int k = 0; k < cell_types[model->mesh->elements[e].kind].corners; k++) {
        int side = SIDES * e + k;
        bool admitted;
        if (model->mesh->twin[side] != NONE)
            admitted = is_harmless(model, side, c);
        else
            admitted = map_find(&own->faces, (uint64_t)side) != NONE ||
                       (c->half && is_plain_ligament(model, side, c));
        if (!admitted) keep_clear_of_side(model->mesh, side, c);
    }
    return true;
}

/* Looks ever further from the tip, until it has seen all that is within the reach. */
static bool keep_clear_of_sides(const model *model, crack *c, report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = model->mesh;
    vector tip = mesh->position[c->tip];
    clearing own = {model, c, {.arena = &scratch}};
    if (!admit_faces(model, c, &own.faces)) return false;
    double seen = greater(tip_element_size(mesh, c), mesh->tolerance);
    do {
        seen *= 2;
        if (!locate_along(mesh, tip, tip, seen, keep_clear_of_element, &own)) return false;
    } while (seen < lesser(c->reach, box_size(mesh->bounds)));
    return true;
}

static void keep_clear_of_points(const model *model, crack *c) {
    const mesh *mesh = model->mesh;
    for (int l = 0; l < model->load_count; l++)
        for (int i = 0; i < model->loads[l].on.node_count; i++)
            keep_clear_of_node(mesh, model->loads[l].on.nodes[i], c);
    for (const member *m = model->members; m < model->members + model->member_count; m++)
        if (member_is_point_mass(m)) keep_clear_of_node(mesh, m->node, c);
    for (int s = 0; s < model->support_count; s++)
        for (int i = 0; i < model->supports[s].on.node_count; i++) {
            int node = model->supports[s].on.nodes[i];
            if (node == c->tip) continue; /* a pin at the tip is judged by its force */
            keep_clear_of_node(mesh, node, c);
        }
}

bool tip_survey(arena *arena, const model *model, crack *c) {
    if (!find_faces(arena, model, c) || !check_faces_part(model->mesh, c, arena->report))
        return false;
    c->no_intensity = objection_to_intensity(model, c);
    c->reach =
        model->method.idealisation == AXISYMMETRIC ? model->mesh->position[c->tip].x : INFINITY;
    keep_clear_of_points(model, c);
    if (!keep_clear_of_sides(model, c, arena->report)) return false;
    if (c->reach == 0)
        WARN(arena->report,
             "%s: crack \"%s\" has no J and no K, since an interface that is not in line with it, "
             "a bar, a support or a point load meets its tip",
             c->place, c->name);
    else if (c->no_intensity)
        WARN(arena->report,
             "%s: crack \"%s\" has J but no K, since %s at the tip, and K is found from the field "
             "of one isotropic material",
             c->place, c->name, c->no_intensity);
    return true;
}

void tip_mark_faces(const mesh *mesh, const crack *c, bool *marked) {
    for (int which = UPPER; which <= LOWER; which++) {
        int side = c->face_counts[which] ? c->faces[which][0] : NONE;
        for (int i = 0; side != NONE && i < mesh->outline_count; i++) {
            if (i >= c->face_counts[which] &&
                (side == c->faces[which][0] || !face_touches_another(mesh, side)))
                break;
            cell line = mesh_side(mesh, side);
            marked[line.node[START]] = marked[line.node[END]] = true;
            side = further_from_tip(mesh, side, which);
        }
    }
}

double tip_opening(const mesh *mesh, const crack *c) {
    if (c->half) return 0;
    vector in = border_tangent(mesh, c->faces[UPPER][0], END);
    vector out = border_tangent(mesh, c->faces[LOWER][0], START);
    return fabs(vector_angle(in, vector_times(out, -1)));
}

double tip_element_size(const mesh *mesh, const crack *c) {
    double size = 0;
    for (int i = mesh->around_start[c->tip]; i < mesh->around_start[c->tip + 1]; i++) {
        int leaving =
            SIDES * mesh->around[i] + cell_find_node(&mesh->elements[mesh->around[i]], c->tip);
        size = greater(size, greater(mesh_side_chord(mesh, leaving),
                                     mesh_side_chord(mesh, side_before(mesh, leaving))));
    }
    return size;
}
