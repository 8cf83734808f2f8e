/* The forces of the supports on the body. */
#include "solver/fem/recovery/reactions.h"

#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/loads.h"
#include "solver/fem/model/members.h"

static void add_reaction(solution *s, int support, int node, vector force) {
    const model *model = s->layout->model;
    resultant_add(&s->support[support], model, node, force, (vector){0, 0});
    s->reaction[node] = vector_step(s->reaction[node], 1, force);
}

/* A link's forces balance each other, so its resultant is taken on one side alone. */
static void add_relation(solution *s, const relations *rows, int r) {
    const relation *row = &rows->items[r];
    if (row->owner == NONE) return; /* the axis is no support */
    bool is_link = support_is_link(&s->layout->model->supports[row->owner]);
    s->support[row->owner].force =
        vector_step(s->support[row->owner].force, s->multipliers[r], row->push);
    for (const term *t = &rows->terms[row->first]; t < &rows->terms[row->first + row->count]; t++) {
        vector force = {0, 0};
        *component_of(&force, t->component % 2) = s->multipliers[r] * t->weight;
        if (is_link)
            *component_of(s->link_force, t->component) += s->multipliers[r] * t->weight;
        else
            add_reaction(s, row->owner, t->component / 2, force);
    }
}

static void add_ground_force(solution *s, int m, report *report) {
    const model *model = s->layout->model;
    const member *member = &model->members[m];
    member_state state;
    cell line = model_member_state(model, member, s->loading, solution_motion(s), &state, report);
    s->strain_energy += state.energy;
    const double *force = state.force;
    for (int i = 0; i < cell_types[line.kind].nodes; i++, force += 2)
        add_reaction(s, (int)(member->ground - model->supports), line.node[i],
                     (vector){-force[0], -force[1]});
}

/* The forces that the relations must supply: complete on the components that follow, which is
 * enough. */
static bool find_lacking(const affine *map, const solution *s, vector *force, report *report) {
    const model *model = s->layout->model;
    for (int r = 0; s->held_loads && r < map->count; r++)
        if (map->rows[r].pivot != NONE) *component_of(force, map->rows[r].pivot) = s->held_loads[r];
    if (!loads_subtract_internal(model, s->loading, solution_motion(s), map->follows, force,
                                 report))
        return false;
    if (!s->loading && !loads_add_inertia(model, pow(2 * M_PI * s->frequency, 2), s->displacement,
                                          map->follows, force, report))
        return false;
    for (int n = 0; n < model->node_count; n++)
        force[n] = vector_times(force[n], -1);
    return true;
}

bool reactions_keep_loads(arena *arena, const constraints *constraints, const vector *force,
                          solution *s) {
    const affine *map = &constraints->map;
    if (!NEW(arena, s->held_loads, map->count)) return false;
    for (int r = 0; r < map->count; r++)
        if (map->rows[r].pivot != NONE) s->held_loads[r] = component_in(force, map->rows[r].pivot);
    return true;
}

bool find_reactions(arena *arena, const constraints *constraints, solution *s) {
    SCRATCH(scratch, arena->report);
    const model *model = s->layout->model;
    const relations *rows = &constraints->relations;
    vector *lacking;
    if (!NEW(arena, s->reaction, model->node_count) ||
        !NEW(arena, s->support, model->support_count) || !NEW(arena, s->multipliers, rows->count))
        return false;
    if (model->is_linked && !NEW(arena, s->link_force, model->node_count)) return false;
    if (!NEW(&scratch, lacking, model->node_count) ||
        !find_lacking(&constraints->map, s, lacking, arena->report))
        return false;
    affine_carry(&constraints->map, lacking, s->multipliers);
    for (int r = 0; r < rows->count; r++)
        add_relation(s, rows, r);
    for (int m = 0; m < model->member_count; m++)
        if (model->members[m].ground) add_ground_force(s, m, arena->report);
    return report_clean(arena->report);
}
