#include "solver/model/jumps.h"

#include "mesh/util/sets.h"
#include "solver/model/attachments.h"
#include "solver/model/evaluate.h"

#include <string.h>

/* From the centre of one element (at -1), through the middle of a side, to the next (at 1). */
typedef struct {
    const model *model;
    const load_case *loading; /* whose thermal strain is followed; NULL to follow the stiffness */
    int element[2];
    vector centre[2], middle;
} crossing;

typedef struct {
    double values[COMPONENTS * COMPONENTS];
} state;

/* A value that is wrong here is reported where it matters, at the Gauss points. */
static state state_at(const crossing *c, double place, report *ignored) {
    int element = c->element[place > 0];
    vector at = vector_between(c->middle, fabs(place), c->centre[place > 0]);
    state found = {{0}};
    elasticity room;
    if (c->loading)
        found.values[0] = model_thermal_strain(c->model, c->loading, element, at, ignored);
    else
        memcpy(found.values, model_law(c->model, element, at, &room, ignored)->stiffness,
               sizeof found);
    return found;
}

static double difference(const state *a, const state *b) {
    double largest = 0;
    for (int i = 0; i < COUNT_OF(a->values); i++)
        largest = greater(largest, fabs(a->values[i] - b->values[i]));
    return largest;
}

/* Halves the path again and again, keeping the half that changes more. A smooth change soon
   dwindles, and a step does not. */
static bool has_step(const crossing *c, report *ignored) {
    double from = -1, to = 1;
    state before = state_at(c, from, ignored), after = state_at(c, to, ignored);
    double largest = difference(&before, &after);
    if (largest <= 1e-9 * difference(&before, &(state){{0}})) return false;
    for (int halving = 0; halving < 24; halving++) {
        double middle = (from + to) / 2;
        state between = state_at(c, middle, ignored);
        double first = difference(&before, &between), second = difference(&between, &after);
        *(first > second ? &to : &from) = middle;
        *(first > second ? &after : &before) = between;
        largest = greater(largest, greater(first, second));
        if (greater(first, second) < 0.1 * largest) return false;
    }
    return true;
}

typedef struct {
    const model *model;
    vector *centres;
    int heated_count, held_count;
    int *heated; /* the load cases that have a temperature */
    int *held;   /* the supports that hold a region */
    report ignored;
} search;

static bool jumps_across(search *s, int side) {
    const model *model = s->model;
    int a = side_element(side), b = side_element(model->mesh->twin[side]);
    const material *first = model_material(model, a), *second = model_material(model, b);
    if (first->thickness != second->thickness) return true;
    for (int i = 0; i < s->held_count; i++) {
        const bool *covers = model->supports[s->held[i]].on.covers;
        if (covers[a] != covers[b]) return true;
    }
    cell line = mesh_side(model->mesh, side);
    crossing c = {model,
                  NULL,
                  {a, b},
                  {s->centres[a], s->centres[b]},
                  vector_between(model->mesh->position[line.node[START]], 0.5,
                                 model->mesh->position[line.node[END]])};
    bool may_differ = first != second || first->young.function || first->angle.function;
    if (may_differ && has_step(&c, &s->ignored)) return true;
    for (int i = 0; i < s->heated_count; i++) {
        c.loading = &model->cases[s->heated[i]];
        if (has_step(&c, &s->ignored)) return true;
    }
    return false;
}

static bool mark(arena *arena, model *model, int side) {
    if (!model->jumps && !NEW(arena, model->jumps, (int64_t)SIDES * model->mesh->element_count))
        return false;
    model->jumps[side] = model->jumps[model->mesh->twin[side]] = true;
    return true;
}

static bool mark_regions(arena *arena, model *model) {
    SCRATCH(scratch, arena->report);
    const mesh *mesh = model->mesh;
    search s = {.model = model};
    for (int c = 0; c < model->case_count; c++)
        if (load_case_is_heated(model, &model->cases[c]) &&
            !APPEND(&scratch, s.heated, s.heated_count, c))
            return false;
    for (int i = 0; i < model->support_count; i++)
        if (model->supports[i].on.covers && !APPEND(&scratch, s.held, s.held_count, i))
            return false;
    if (model->material_count == 1 && !model->varies && !s.heated_count && !s.held_count)
        return true;
    if (!NEW(&scratch, s.centres, mesh->element_count)) return false;
    for (int e = 0; e < mesh->element_count; e++)
        s.centres[e] = mesh_element_centre(mesh, e);
    for (int side = 0; side < SIDES * mesh->element_count; side++)
        if (mesh->twin[side] > side && jumps_across(&s, side) && !mark(arena, model, side))
            return false;
    return true;
}

/* Joins the elements on either side of a smooth edge at each of its nodes, then numbers the sets.
 */
static bool number_fans(arena *arena, model *model) {
    const mesh *mesh = model->mesh;
    int *fan, uses = mesh->around_start[mesh->node_count];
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

bool jumps_find(arena *arena, model *model) {
    const mesh *mesh = model->mesh;
    for (int b = 0; b < mesh->border_count; b++) {
        int side = mesh->borders[b].side;
        if (mesh->twin[side] != NONE && attachments_of(model, side).count &&
            !mark(arena, model, side))
            return false;
    }
    return mark_regions(arena, model) && (!model->jumps || number_fans(arena, model));
}
