/* Corners give powers of the distance, a concentrated force its inverse, and a step in what acts
   along a line its logarithm. */
#include "solver/results/singularities.h"

#include "solver/model/jumps.h"
#include "solver/results/point_forces.h"
#include "solver/results/steps.h"
#include "solver/results/vicinity.h"

bool singularity_of_corner(singularities *known, const model *model, int node, corner_law *law) {
    arena *arena = known->index.arena;
    int index = map_find(&known->index, (uint64_t)node);
    if (index != NONE) {
        *law = known->laws[index];
        return true;
    }
    return corner_singularity(model, node, law, arena->report) &&
           map_store(&known->index, (uint64_t)node, known->count) &&
           APPEND(arena, known->laws, known->count, *law);
}

bool singularity_at(singularities *known, const solution *s, int node, const char **cause) {
    *cause = NULL;
    /* A field that the mesh holds exactly has none, whatever its corners could do. */
    if (s->error_estimate < 1e-8) return true;
    *cause = point_force_at(known->constraints, s, node);
    for (int c = 0; c < s->layout->model->crack_count; c++)
        if (s->layout->model->cracks[c].tip == node) *cause = "the tip of a crack";
    if (*cause) return true;
    corner_law law;
    if (!singularity_of_corner(known, s->layout->model, node, &law)) return false;
    *cause = law.cause;
    if (!*cause && s->layout->model->buried) *cause = s->layout->model->buried[node];
    if (!*cause) *cause = steps_at(s, node, known->constraints->restraint[node], known->steps_too);
    return true;
}

/* Close to a singular point the field is the same at every scale, and so has no summit of its own.
   One that refinement has driven there is the mesh's ripple, and would follow it in for ever. */
static bool singularity_pursued(singularities *known, const solution *s, int node,
                                const char **cause, int *origin) {
    const mesh *mesh = s->layout->model->mesh;
    double size = 0;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        size = greater(size, box_size(mesh_element_box(mesh, mesh->around[i])));
    if (size > PURSUED * box_size(mesh->bounds)) return true;
    for (const border *b = mesh->borders; b < mesh->borders + mesh->border_count; b++) {
        cell line = mesh_side(mesh, b->side);
        double reach = lesser(RIPPLE_ELEMENTS * size, PURSUED * b->span);
        for (int end = START; end <= END; end++) {
            if (vector_distance(mesh->position[line.node[end]], mesh->position[node]) > reach)
                continue;
            *origin = line.node[end];
            if (!singularity_at(known, s, *origin, cause)) return false;
            if (!*cause && mesh_side_chord(mesh, b->side) <= reach)
                *cause = steps_within(s, b->side);
            if (*cause) return true;
        }
    }
    return true;
}

bool singularity_near(singularities *known, const solution *s, int node, const char **cause,
                      int *origin) {
    const mesh *mesh = s->layout->model->mesh;
    *origin = node;
    if (!singularity_at(known, s, node, cause)) return false;
    for (int i = mesh->around_start[node]; !*cause && i < mesh->around_start[node + 1]; i++)
        if (jumps_within(s->layout->model, s->loading, mesh->around[i]))
            *cause = "a step in stiffness or temperature inside an element";
    for (int i = mesh->around_start[node]; !*cause && i < mesh->around_start[node + 1]; i++) {
        const cell *cell = &mesh->elements[mesh->around[i]];
        for (int k = 0; !*cause && k < cell_types[cell->kind].nodes; k++) {
            *origin = cell->node[k];
            if (!singularity_at(known, s, *origin, cause)) return false;
        }
    }
    return *cause || singularity_pursued(known, s, node, cause, origin);
}
