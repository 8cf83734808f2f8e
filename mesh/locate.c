#include "mesh/locate.h"

#include "mesh/boxes.h"

bool locate_prepare(arena *arena, mesh *mesh) {
    do {
        int level = mesh->box_levels++;
        int children = child_count(mesh, level);
        mesh->box_count[level] = (children + BOX_FAN_OUT - 1) / BOX_FAN_OUT;
        if (!NEW(arena, mesh->boxes[level], mesh->box_count[level]) ||
            !NEW(arena, mesh->hulls[level], mesh->box_count[level]))
            return false;
        for (int i = 0; i < children; i++) {
            box *parent = &mesh->boxes[level][i / BOX_FAN_OUT];
            box *hull = &mesh->hulls[level][i / BOX_FAN_OUT];
            if (i % BOX_FAN_OUT == 0) *parent = *hull = EMPTY_BOX;
            *parent = box_union(*parent, child_box(mesh, level, i));
            *hull = box_union(*hull, child_hull(mesh, level, i));
        }
    } while (mesh->box_count[mesh->box_levels - 1] > 1);
    return true;
}

static bool is_in_reference(cell_kind kind, vector at) {
    if (cell_types[kind].corners == 3) return at.x >= 0 && at.y >= 0 && at.x + at.y <= 1;
    return fabs(at.x) <= 1 && fabs(at.y) <= 1;
}

bool locate_invert(cell_kind kind, const vector *position, vector point, vector *at) {
    *at = cell_reference_centre(kind);
    for (int iteration = 0; iteration < 20; iteration++) {
        mapping map = cell_map_at(kind, position, *at);
        vector miss = vector_minus(point, map.position);
        if (!(map.determinant > 0)) return false;
        vector step = {vector_cross(miss, map.along_eta), vector_cross(map.along_xi, miss)};
        step = vector_times(step, 1 / map.determinant);
        *at = vector_step(*at, 1 / greater(1, vector_length(step)), step);
        if (vector_length(step) < 1e-8) /* quadratic convergence makes that round-off */
            return is_in_reference(kind, *at);
    }
    return false;
}

static bool holds(const mesh *mesh, int element, vector point, location *found) {
    const cell *cell = &mesh->elements[element];
    vector position[MAX_NODES];
    for (int i = 0; i < cell_types[cell->kind].nodes; i++)
        position[i] = vector_minus(mesh->position[cell->node[i]], point);
    *found = (location){element, NONE, {0, 0}, 0};
    return locate_invert(cell->kind, position, (vector){0, 0}, &found->reference);
}

static bool find_holder(const mesh *mesh, int level, int parent, vector point, location *found) {
    int end = child_count(mesh, level);
    for (int i = BOX_FAN_OUT * parent; i < BOX_FAN_OUT * (parent + 1) && i < end; i++) {
        if (!box_holds(child_box(mesh, level, i), point)) continue;
        bool held =
            level ? find_holder(mesh, level - 1, i, point, found) : holds(mesh, i, point, found);
        if (held) return true;
    }
    return false;
}

location locate_inside(const mesh *mesh, vector point, int guess) {
    location found;
    bool known = guess >= 0 && guess < mesh->element_count;
    if (known && box_holds(element_box(mesh, guess), point) && holds(mesh, guess, point, &found))
        return found;
    if (known && find_holder(mesh, 0, guess / BOX_FAN_OUT, point, &found)) return found;
    if (find_holder(mesh, mesh->box_levels - 1, 0, point, &found)) return found;
    return (location){NONE, NONE, {0, 0}, INFINITY};
}
