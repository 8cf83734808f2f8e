/* The largest displacement and stress, and whether that stress would grow without bound. */
#include "solver/results/peaks.h"

#include "mesh/outline.h"
#include "solver/model/evaluate.h"
#include "solver/model/loads.h"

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
static const char *outline_singularity(const model *model, const constraints *constraints,
                                       int edge) {
    const mesh *mesh = model->mesh;
    const outline_edge *own = &mesh->outline[edge];
    int before = held_along(mesh, constraints, edge),
        after = held_along(mesh, constraints, own->next);
    double turn =
        vector_angle(outline_normal(mesh, edge, 1, NULL), outline_normal(mesh, own->next, 0, NULL));
    if (own->corner && own->turn < 0) return "a re-entrant corner";
    if (before + after == 2 && before != after && turn < 120 * DEGREE) return "the end of a clamp";
    if (before + after != 1 || turn > 80 * DEGREE) return NULL;
    return own->corner ? "a re-entrant corner on a plane or axis of symmetry"
                       : "the end of a support";
}

/* The side of a selection that ends at a node, if it is the only one there; else NONE. */
static int ending_side(const mesh *mesh, const selection *on, int node) {
    int found = NONE, count = 0;
    for (int i = 0; i < on->side_count; i++) {
        cell line = mesh_side(mesh, on->sides[i]);
        if (line.node[0] != node && line.node[1] != node) continue;
        found = on->sides[i];
        count++;
    }
    return count == 1 ? found : NONE;
}

/* Pressure can stop short without harm, but shear cannot, nor any load inside the body. */
static bool ends_abruptly(const solution *s, const load *load, int side) {
    const model *model = s->layout->model;
    edge edge;
    report trial = {0};
    model_edge(model, side, FOR_SAMPLES, &edge);
    vector along = edge.points[0].tangent,
           traction = loads_traction(load, loads_edge_area(model, &load->on),
                                     edge.points[0].position, vector_right(along), &trial);
    return model->mesh->twin[side] != NONE ||
           fabs(vector_dot(traction, along)) >
               0.1 * greater(vector_length(traction), s->max_von_mises);
}

static const char *end_singularity(const constraints *constraints, const solution *s, int node) {
    const model *model = s->layout->model;
    for (int b = 0; !constraints->held[node] && b < model->bar_count; b++)
        if (ending_side(model->mesh, &model->bars[b].on, node) != NONE) return "the end of a bar";
    for (int i = 0; i < model->support_count; i++) {
        int side = ending_side(model->mesh, &model->supports[i].on, node);
        if (side != NONE && model->mesh->twin[side] != NONE)
            return "the end of an interior support";
    }
    for (int l = 0; s->loading && l < model->load_count; l++) {
        int side =
            s->loading->factor[l] != 0 ? ending_side(model->mesh, &model->loads[l].on, node) : NONE;
        if (side != NONE && ends_abruptly(s, &model->loads[l], side))
            return "the end of a shear or interior load";
    }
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
            vector_length(s->reaction[node]) > 1e-2 * s->max_von_mises * face)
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
                found =
                    outline_singularity(s->layout->model, constraints, outline_find(mesh, side));
        }
    return found ? found : end_singularity(constraints, s, node);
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
    /* A field that the mesh holds exactly has no singularity. */
    if (s->error_estimate < 1e-8) return;
    /* Recovery can put the peak one element away from its cause. */
    for (int i = mesh->around_start[peak]; i < mesh->around_start[peak + 1]; i++) {
        const cell *cell = &mesh->elements[mesh->around[i]];
        for (int k = 0; !s->singularity && k < cell_types[cell->kind].nodes; k++) {
            s->singularity = singularity_at(constraints, s, cell->node[k]);
            s->peak_at_point_force = point_singularity(s, cell->node[k]) != NULL;
        }
    }
}
