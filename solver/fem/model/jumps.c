#include "solver/fem/model/jumps.h"

#include "mesh/util/sets.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/step.h"

#include <string.h>

static path_state state_at(const void *path, double place) {
    const crossing *c = path;
    int element = c->element[place > 0];
    vector at = vector_between(c->middle, fabs(place), c->centre[place > 0]);
    path_state found = {{0}};
    elasticity room;
    if (c->loading)
        model_eigenstrain(c->model, c->loading, element, at, found.values, c->ignored);
    else
        memcpy(found.values, model_law(c->model, element, at, &room, c->ignored)->stiffness,
               sizeof found);
    return found;
}

/* The tail of a smooth field, such as a Gaussian, falls to 0 in steps of round-off. */
bool jumps_along(const crossing *c) {
    return step_size(state_at, c) > (c->loading ? 1e-9 * c->loading->state_size : 0);
}

/* A search can lose a small step in a steep slope, so two elements are also compared at one point.
 */
static bool jumps_between(const crossing *c) {
    crossing on_the_spot = *c;
    on_the_spot.centre[0] = on_the_spot.centre[1] = c->middle;
    return jumps_along(&on_the_spot) || jumps_along(c);
}

typedef struct {
    const model *model;
    vector *centres;
    int strained_count;
    int *strained; /* the load cases that have an initial state */
    report ignored;
} search;

static bool jumps_across(search *s, int side) {
    const model *model = s->model;
    int a = side_element(side);
    int b = side_element(model->mesh->twin[side]);
    const material *first = model_material(model, a);
    const material *second = model_material(model, b);
    if (first->thickness != second->thickness) return true;
    if (overlay_at(model->held, a) != overlay_at(model->held, b)) return true;
    cell line = mesh_side(model->mesh, side);
    const vector *position = model->mesh->position;
    vector middle = vector_between(position[line.node[START]], 0.5, position[line.node[END]]);
    crossing c = {.model = model,
                  .element = {a, b},
                  .centre = {s->centres[a], s->centres[b]},
                  .middle = middle,
                  .ignored = &s->ignored};
    bool may_differ = first != second || first->young.function || first->angle.function;
    if (may_differ && jumps_between(&c)) return true;
    for (int i = 0; i < s->strained_count; i++) {
        c.loading = &model->cases[s->strained[i]];
        if (load_case_origin(c.loading, a) != load_case_origin(c.loading, b) || jumps_between(&c))
            return true;
    }
    return false;
}

static bool mark(arena *arena, model *model, int side) {
    if (!model->jumps && !NEW(arena, model->jumps, (int64_t)SIDES * model->mesh->element_count))
        return false;
    model->jumps[side] = model->jumps[model->mesh->twin[side]] = true;
    return true;
}

static void measure_state(search *s, load_case *loading) {
    for (int e = 0; e < s->model->mesh->element_count; e++) {
        double strain[COMPONENTS];
        model_eigenstrain(s->model, loading, e, s->centres[e], strain, &s->ignored);
        loading->state_size = greater(loading->state_size, stress_size(strain));
    }
}

static bool mark_regions(arena *arena, model *model) {
    SCRATCH(scratch, arena->report);
    const mesh *mesh = model->mesh;
    search s = {.model = model};
    for (int c = 0; c < model->case_count; c++)
        if (load_case_has_state(&model->cases[c]) &&
            !APPEND(&scratch, s.strained, s.strained_count, c))
            return false;
    if (model->material_count == 1 && !model->varies && !s.strained_count && !model->held.first)
        return true;
    if (!NEW(&scratch, s.centres, mesh->element_count)) return false;
    for (int e = 0; e < mesh->element_count; e++)
        s.centres[e] = mesh_element_centre(mesh, e);
    for (int i = 0; model->varies && i < s.strained_count; i++)
        measure_state(&s, &model->cases[s.strained[i]]);
    for (int side = 0; side < SIDES * mesh->element_count; side++)
        if (mesh->twin[side] > side && jumps_across(&s, side) && !mark(arena, model, side))
            return false;
    return true;
}

/* Joins the elements on either side of a smooth edge at each of its nodes, then numbers the sets.
 */
static bool number_fans(arena *arena, model *model) {
    const mesh *mesh = model->mesh;
    int *fan;
    int uses = mesh->around_start[mesh->node_count];
    if (!NEW(arena, fan, uses)) return false;
    for (int i = 0; i < uses; i++)
        fan[i] = i;
    for (int side = 0; side < SIDES * mesh->element_count; side++) {
        if (mesh->twin[side] <= side || model->jumps[side]) continue;
        cell line = mesh_side(mesh, side);
        int other = side_element(mesh->twin[side]);
        for (int k = 0; k < cell_types[line.kind].nodes; k++)
            if (cell_find_node(&mesh->elements[other], line.node[k]) != NONE)
                sets_join(fan, mesh_place_around(mesh, line.node[k], side_element(side)),
                          mesh_place_around(mesh, line.node[k], other));
    }
    /* A parent precedes its children, so it already holds the set's number. */
    for (int n = 0; n < mesh->node_count; n++)
        for (int i = mesh->around_start[n], count = 0; i < mesh->around_start[n + 1]; i++)
            fan[i] = fan[i] == i ? count++ : fan[fan[i]];
    model->fan = fan;
    return true;
}

static bool mark_inner(arena *arena, model *model, const int *sides, int count) {
    for (int i = 0; i < count; i++)
        if (model->mesh->twin[sides[i]] != NONE && !mark(arena, model, sides[i])) return false;
    return true;
}

bool jumps_find(arena *arena, model *model) {
    for (const load *l = model->loads; l < model->loads + model->load_count; l++)
        if (!mark_inner(arena, model, l->on.sides, l->on.side_count)) return false;
    for (const support *s = model->supports; s < model->supports + model->support_count; s++)
        if (!mark_inner(arena, model, s->on.sides, s->on.side_count)) return false;
    for (const member *m = model->members; m < model->members + model->member_count; m++)
        if (m->node == NONE && !mark_inner(arena, model, &m->side, 1)) return false;
    if (!mark_regions(arena, model)) return false;
    return !model->jumps || number_fans(arena, model);
}
