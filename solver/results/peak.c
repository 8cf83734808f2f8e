/* The largest displacement and stress, and whether that stress would grow without bound. */
#include "mesh/outline.h"
#include "solver/results/solution.h"

static bool lists(const selection *on, int node) {
    for (int i = 0; i < on->node_count; i++)
        if (on->nodes[i] == node) return true;
    return false;
}

/* How many directions are held all along an outer edge. */
static int held_along(const mesh *mesh, const constraints *constraints, int edge) {
    cell line = mesh_side(mesh, mesh->outline[edge].side);
    int least = 2;
    for (int i = 0; i < cell_types[line.kind].nodes; i++)
        if (2 - constraints_freedom(constraints, line.node[i]) < least)
            least = 2 - constraints_freedom(constraints, line.node[i]);
    return least;
}

/* At the end of an outer edge. A roller is a mirror, so it doubles the angle of the corner. */
static const char *outline_singularity(const mesh *mesh, const constraints *constraints, int edge) {
    const outline_edge *own = &mesh->outline[edge];
    int before = held_along(mesh, constraints, edge),
        after = held_along(mesh, constraints, own->next);
    if (own->corner && own->turn < 0) return "a re-entrant corner";
    if (before + after == 2 && before != after && own->turn < 120 * DEGREE)
        return "the end of a clamp";
    if (before + after == 1 && own->turn < 70 * DEGREE) return "the end of a support";
    return NULL;
}

static const char *point_singularity(const solution *s, int node) {
    const model *model = s->layout->model;
    for (int l = 0; s->loading && l < model->load_count; l++)
        if (s->loading->factor[l] != 0 && lists(&model->loads[l].on, node)) return "a point load";
    /* A support that only stops rigid motion carries nothing. */
    int element = model->mesh->around[model->mesh->around_start[node]];
    double face = box_size(mesh_element_box(model->mesh, element)) *
                  model_material(model, element)->thickness;
    for (int i = 0; i < model->support_count; i++)
        if (lists(&model->supports[i].on, node) &&
            vector_length(s->support[i].force) > 1e-2 * s->max_von_mises * face)
            return "a point support";
    return NULL;
}

static const char *singularity_at(const constraints *constraints, const solution *s, int node) {
    const mesh *mesh = s->layout->model->mesh;
    const char *found = point_singularity(s, node);
    for (int i = mesh->around_start[node]; !found && i < mesh->around_start[node + 1]; i++)
        for (int k = 0; !found && k < cell_types[mesh->elements[mesh->around[i]].kind].corners;
             k++) {
            int side = SIDES * mesh->around[i] + k;
            if (mesh->twin[side] == NONE && mesh_side(mesh, side).node[1] == node)
                found = outline_singularity(mesh, constraints, outline_find(mesh, side));
        }
    return found;
}

void find_peaks(const constraints *constraints, solution *s) {
    const mesh *mesh = s->layout->model->mesh;
    int peak = 0;
    for (int p = 0; p < s->layout->count; p++) {
        int node = s->layout->points[p].node;
        double von_mises = stress_von_mises(s->tensors[p].stress);
        s->max_displacement = greater(s->max_displacement, vector_length(s->displacement[node]));
        if (von_mises <= s->max_von_mises) continue;
        s->max_von_mises = von_mises;
        peak = node;
    }
    s->peak = mesh->position[peak];
    if (s->error_estimate < 1e-8)
        return; /* a field that the mesh holds exactly has no singularity */
    /* Recovery can put the peak one element away from its cause. */
    for (int i = mesh->around_start[peak]; i < mesh->around_start[peak + 1]; i++) {
        const cell *cell = &mesh->elements[mesh->around[i]];
        for (int k = 0; !s->singularity && k < cell_types[cell->kind].nodes; k++)
            s->singularity = singularity_at(constraints, s, cell->node[k]);
    }
}
