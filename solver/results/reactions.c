/* The forces of the supports on the body. */
#include "solver/results/reactions.h"

#include "solver/model/evaluate.h"
#include "solver/model/loads.h"
#include "solver/model/members.h"

static void add_reaction(solution *s, int support, int node, vector force) {
    if (support == NONE) return; /* the axis is no support */
    resultant *total = &s->support[support];
    total->force = vector_step(total->force, 1, force);
    total->moment += vector_cross(s->layout->model->mesh->position[node], force);
    s->reaction[node] = vector_step(s->reaction[node], 1, force);
}

/* The force at a node, resolved along its held directions, goes to the first support of each. */
static void share_out(solution *s, const hold *hold, vector force) {
    const vector *d = hold->direction;
    if (hold->count == 1) {
        add_reaction(s, hold->support[0], hold->node, vector_times(d[0], vector_dot(force, d[0])));
        return;
    }
    add_reaction(s, hold->support[0], hold->node,
                 vector_times(d[0], vector_cross(force, d[1]) / vector_cross(d[0], d[1])));
    add_reaction(s, hold->support[1], hold->node,
                 vector_times(d[1], vector_cross(d[0], force) / vector_cross(d[0], d[1])));
}

static void add_bed(solution *s, int m, report *report) {
    const model *model = s->layout->model;
    const member *member = &model->members[m];
    member_state state;
    cell line = model_member_state(model, member, s->loading, solution_motion(s), &state, report);
    s->strain_energy += state.energy;
    const double *force = state.force;
    for (int i = 0; i < cell_types[line.kind].nodes; i++, force += 2)
        add_reaction(s, (int)(member->bed - model->supports), line.node[i],
                     (vector){-force[0], -force[1]});
}

bool find_reactions(arena *arena, const constraints *constraints, solution *s) {
    SCRATCH(scratch, arena->report);
    const model *model = s->layout->model;
    vector *unbalanced;
    if (!(NEW(arena, s->reaction, model->mesh->node_count) &&
          NEW(arena, s->support, model->support_count) &&

          NEW(&scratch, unbalanced, model->mesh->node_count) &&
          loads_add_external(model, s->loading, unbalanced, arena->report) &&
          loads_subtract_internal(model, s->loading, solution_motion(s), constraints->held,
                                  unbalanced, arena->report)))
        return false;
    if (!s->loading && !loads_add_inertia(model, pow(2 * M_PI * s->frequency, 2), s->displacement,
                                          constraints->held, unbalanced, arena->report))
        return false;
    for (int h = 0; h < constraints->count; h++)
        share_out(s, &constraints->holds[h],
                  vector_times(unbalanced[constraints->holds[h].node], -1));
    for (int m = 0; m < model->member_count; m++)
        if (model->members[m].bed) add_bed(s, m, arena->report);
    return report_clean(arena->report);
}
