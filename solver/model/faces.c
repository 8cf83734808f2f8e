#include "solver/model/faces.h"

#include "mesh/curves/facing.h"
#include "mesh/locate.h"

/* Samples lie this part of the mesh's size apart, which is clear of the rounding of coordinates,
   but within a part of an edge. */
#define SPACING 1e-5
#define WIDEST_SPACING 0.1
enum { SAMPLES = 3 };

static bool is_other_element(int element, const void *own) {
    return element != *(const int *)own;
}

bool face_touches_another(const mesh *mesh, int side) {
    int own = side_element(side);
    double reach = 1e-3 * mesh_side_chord(mesh, side);
    location found =
        locate_nearest(mesh, side_map(mesh, side, 0).position, reach, is_other_element, &own);
    return found.element != NONE && found.distance <= reach;
}

static bool is_joined(const model *model, int side) {
    for (const support *s = model->supports; s < model->supports + model->support_count; s++)
        if (s->link.across && facing_has(s->link.across, side)) return true;
    return false;
}

bool face_is_open(const model *model, int side) {
    if (model->setup->open_faces && model->setup->open_faces[side]) return true;
    return model->mesh->oddities.touch.count && face_touches_another(model->mesh, side) &&
           !is_joined(model, side);
}

/* An outer side, and where a node is on it. */
typedef struct {
    int side;
    double xi;
} side_place;

/* Gives how many outer sides have a node, and the first two. */
static int outer_sides_at(const mesh *mesh, int node, side_place found[2]) {
    int count = 0;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        for (int k = 0; k < cell_types[mesh->elements[mesh->around[i]].kind].corners; k++) {
            int side = SIDES * mesh->around[i] + k;
            cell line = mesh_side(mesh, side);
            int place = cell_find_node(&line, node);
            if (mesh->twin[side] != NONE || place == NONE) continue;
            if (count < 2)
                found[count] = (side_place){side, cell_types[line.kind].reference[place].x};
            count++;
        }
    return count;
}

static double spacing_on(const mesh *mesh, int side) {
    return lesser(SPACING * box_size(mesh->bounds), WIDEST_SPACING * mesh_side_chord(mesh, side));
}

static void sample_along(const mesh *mesh, side_place from, vector *at) {
    double step = -2 * from.xi * spacing_on(mesh, from.side) / mesh_side_chord(mesh, from.side);
    for (int k = 0; k < SAMPLES; k++)
        at[k] = side_map(mesh, from.side, from.xi + (k + 1) * step).position;
}

/* False at a tip, where the faces look opposite ways. */
static bool sample_inwards(const mesh *mesh, int node, const side_place *faces, int count,
                           vector *at) {
    vector inwards = {0, 0};
    double step = INFINITY;
    for (const side_place *face = faces; face < faces + count; face++) {
        vector tangent = vector_unit(side_map(mesh, face->side, face->xi).along_xi);
        inwards = vector_step(inwards, 1, vector_left(tangent));
        step = lesser(step, spacing_on(mesh, face->side));
    }
    if (vector_length(inwards) < DEGREE) return false;
    for (int k = 0; k < SAMPLES; k++)
        at[k] = vector_step(mesh->position[node], (k + 1) * step, vector_unit(inwards));
    return true;
}

/* Evenly spaced points that lead away from the other face; false if the node is on none. From a
   mouth they keep to the outline, since a boundary value may mean nothing off it. */
static bool sample_own_side(const model *model, int node, vector *at) {
    side_place sides[2];
    int count = outer_sides_at(model->mesh, node, sides);
    if (count != 1 && count != 2) return false;
    bool first = face_is_open(model, sides[0].side);
    bool last = count == 1 ? first : face_is_open(model, sides[1].side);
    if (first == last) return first && sample_inwards(model->mesh, node, sides, count, at);
    sample_along(model->mesh, sides[first ? 1 : 0], at);
    return true;
}

/* The limit is that of a parabola through the samples. A continuous function misses it by less than
   its second difference, or by a few times that at a cusp, and keeps its own value exactly. */
double face_value(const model *model, const field *field, int node, report *faults) {
    double own = field_at(field, model->mesh->position[node], faults);
    vector at[SAMPLES];
    if (!field->function || !sample_own_side(model, node, at)) return own;
    report trial = {0};
    double f[SAMPLES];
    for (int k = 0; k < SAMPLES; k++)
        f[k] = field_at(field, at[k], &trial);
    double first_difference = f[1] - f[0], second_difference = f[2] - f[1] - first_difference;
    double limit = f[0] - first_difference + second_difference;
    double smooth_miss = 100 * fabs(second_difference) + 1e-3 * fabs(first_difference);
    if (!report_clean(&trial) || fabs(own - limit) <= smooth_miss) return own;
    return field->sign == ANY_SIGN ? limit : greater(limit, 0);
}
