#include "mesh/catalogue.h"

#include "mesh/curves/curve.h"

#include <stdlib.h>

/* Of a curve's length: how far its points may be from a line or a circle that it is said to be. */
#define CLOSE 1e-6

enum { SAMPLES = 3 }; /* of each border: START, END and MIDDLE */

const char *curve_form_name(curve_form form) {
    static const char *const names[] = {"line", "arc", "circle", "other"};
    return names[form];
}

static void sample(const mesh *mesh, const border *b, vector *point) {
    cell line = mesh_side(mesh, b->side);
    point[START] = mesh->position[line.node[START]];
    point[END] = mesh->position[line.node[END]];
    point[MIDDLE] = b->curve ? curve_point(b->curve, (b->along[START] + b->along[END]) / 2)
                             : vector_between(point[START], 0.5, point[END]);
}

static bool is_before(vector a, vector b, double slack) {
    return fabs(a.x - b.x) > slack ? a.x < b.x : a.y < b.y;
}

/* The ends are the nodes that only one of the edges has. Uses is zero before and after. */
static bool find_ends(const mesh *mesh, const border *borders, int *uses, listed_curve *out) {
    for (int i = 0; i < out->edge_count; i++)
        for (int end = START; end <= END; end++)
            uses[mesh_side(mesh, borders[i].side).node[end]]++;
    bool open = false;
    out->from = out->to = mesh->position[mesh_side(mesh, borders->side).node[START]];
    for (int i = 0; i < out->edge_count; i++)
        for (int end = START; end <= END; end++) {
            int node = mesh_side(mesh, borders[i].side).node[end];
            vector at = mesh->position[node];
            if (uses[node] == 1) {
                if (!open || is_before(at, out->from, mesh->tolerance)) out->from = at;
                if (!open || is_before(out->to, at, mesh->tolerance)) out->to = at;
                open = true;
            }
            uses[node] = 0;
        }
    return open;
}

/* Tries the line through two points that are far apart, and then the circle through those and the
   point that is farthest from that line. */
static void recognise(const vector *point, int count, bool open, listed_curve *out) {
    vector origin = out->from, far = {0, 0}, aside = {0, 0};
    for (int i = 0; i < count; i++)
        if (vector_distance(point[i], origin) > vector_length(far))
            far = vector_minus(point[i], origin);
    for (int i = 0; i < count; i++) {
        vector offset = vector_minus(point[i], origin);
        if (fabs(vector_cross(far, offset)) > fabs(vector_cross(far, aside))) aside = offset;
    }
    double cross = vector_cross(far, aside);
    out->form = SHAPE_LINE;
    if (fabs(cross) <= CLOSE * out->length * vector_length(far)) return;

    /* With f = far and a = aside, the centre c solves 2 c.f = f.f and 2 c.a = a.a. */
    vector weighted =
        vector_step(vector_times(aside, vector_dot(far, far)), -vector_dot(aside, aside), far);
    vector centre = vector_step(origin, 0.5 / cross, vector_right(weighted));
    double radius = vector_distance(centre, origin);
    out->form = SHAPE_OTHER;
    for (int i = 0; i < count; i++)
        if (fabs(vector_distance(point[i], centre) - radius) > CLOSE * out->length) return;
    out->form = open ? SHAPE_ARC : SHAPE_CIRCLE;
    out->centre = centre;
    out->radius = radius;
    out->length = 0;
    for (const vector *edge = point; edge < point + count; edge += SAMPLES)
        for (int end = START; end <= END; end++)
            out->length += radius * fabs(vector_angle(vector_minus(edge[end], centre),
                                                      vector_minus(edge[MIDDLE], centre)));
}

static void describe(const mesh *mesh, const border *borders, vector *points, int *uses,
                     listed_curve *out) {
    out->inner = true;
    for (int i = 0; i < out->edge_count; i++) {
        const border *b = &borders[i];
        sample(mesh, b, points + (int64_t)SAMPLES * i);
        out->inner &= mesh->twin[b->side] != NONE;
        out->length += b->curve ? curve_length(b->curve, b->along[START], b->along[END])
                                : mesh_side_chord(mesh, b->side);
    }
    bool open = find_ends(mesh, borders, uses, out);
    recognise(points, SAMPLES * out->edge_count, open, out);
}

static int by_entity(const void *first, const void *second) {
    const border *a = first, *b = second;
    return a->entity != b->entity ? a->entity - b->entity : a->side - b->side;
}

static bool list_curves(arena *arena, const mesh *mesh, catalogue *out) {
    SCRATCH(scratch, arena->report);
    int count = mesh->border_count, *uses;
    border *sorted;
    vector *points;
    if (!NEW(&scratch, sorted, count) || !NEW(&scratch, points, (int64_t)SAMPLES * count) ||
        !NEW(&scratch, uses, mesh->node_count))
        return false;
    for (int b = 0; b < count; b++)
        sorted[b] = mesh->borders[b];
    qsort(sorted, (size_t)count, sizeof *sorted, by_entity);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && sorted[end].entity == sorted[first].entity)
            end++;
        if (!sorted[first].entity) continue;
        listed_curve found = {.number = sorted[first].entity, .edge_count = end - first};
        describe(mesh, sorted + first, points, uses, &found);
        if (!APPEND(arena, out->curves, out->curve_count, found)) return false;
    }
    return true;
}

static int by_number(const void *a, const void *b) {
    return ((const listed_surface *)a)->number - ((const listed_surface *)b)->number;
}

static bool list_surfaces(arena *arena, const mesh *mesh, catalogue *out) {
    SCRATCH(scratch, arena->report);
    map index_of = {.arena = &scratch};
    for (int e = 0; e < mesh->element_count; e++) {
        int number = mesh->surface[e];
        if (!number) continue;
        int index = map_find(&index_of, (uint64_t)number);
        if (index == NONE) {
            index = out->surface_count;
            listed_surface added = {.number = number, .bounds = EMPTY_BOX};
            if (!map_store(&index_of, (uint64_t)number, index) ||
                !APPEND(arena, out->surfaces, out->surface_count, added))
                return false;
        }
        listed_surface *own = &out->surfaces[index];
        const cell *element = &mesh->elements[e];
        vector position[MAX_NODES] = {{0}};
        mesh_positions(mesh, element, position);
        own->element_count++;
        own->area += fabs(cell_area(element->kind, position));
        for (int k = 0; k < cell_types[element->kind].nodes; k++)
            own->bounds = box_with(own->bounds, position[k]);
    }
    if (out->surface_count)
        qsort(out->surfaces, (size_t)out->surface_count, sizeof *out->surfaces, by_number);
    return true;
}

bool catalogue_make(arena *arena, const mesh *mesh, catalogue *out) {
    *out = (catalogue){0};
    return list_curves(arena, mesh, out) && list_surfaces(arena, mesh, out);
}
