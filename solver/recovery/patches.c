/* Superconvergent patch recovery (Zienkiewicz and Zhu).

   Each corner node inside a zone is the centre of a patch: a polynomial fitted to the samples of
   the elements around it. Other nodes take the mean of the patches that reach them. A node that
   none reaches, as in a strip one element thick, takes the mean of its own elements' stress. */
#include "solver/recovery/patches.h"

#include "solver/model/evaluate.h"
#include "solver/platform/parallel.h"
#include "solver/platform/speed.h"
#include "solver/recovery/samples.h"

enum { MAX_PATCH_SAMPLES = 256 };

typedef struct {
    solution *solution;
    const model *model;
    const mesh *mesh;
    sampling sampling;
    bool *on_border; /* each node: of the mesh or of a zone */
    bool *is_centre;
    uint32_t *owners; /* each element: the tasks that own its nodes, as bits */
    int *votes;       /* each point */
} recovery;

/* Each task writes only to its own run of nodes, so the sums do not depend on the threads. */
static int owner(const recovery *r, int node) {
    return (int)((int64_t)node * r->model->threads / r->mesh->node_count);
}

static void classify(recovery *r) {
    const mesh *mesh = r->mesh;
    for (int i = 0; i < mesh->outline_count; i++) {
        cell line = mesh_side(mesh, mesh->outline[i].side);
        for (int k = 0; k < cell_types[line.kind].nodes; k++)
            r->on_border[line.node[k]] = true;
    }
    for (int p = mesh->node_count; p < r->solution->layout->count; p++)
        r->on_border[r->solution->layout->points[p].node] = true;
    for (int e = 0; e < mesh->element_count; e++) {
        const cell *cell = &mesh->elements[e];
        int lowest = cell->node[0], highest = lowest;
        for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
            int node = cell->node[k];
            r->is_centre[node] = k < cell_types[cell->kind].corners && !r->on_border[node];
            lowest = node < lowest ? node : lowest;
            highest = node > highest ? node : highest;
        }
        r->owners[e] = (UINT32_MAX << owner(r, lowest)) & (UINT32_MAX >> (31 - owner(r, highest)));
    }
}

static void vote(const recovery *r, int element, int node, const fit *fit) {
    int point = layout_point(r->solution->layout, element, node);
    tensors value = fit_value(fit, r->mesh->position[node]);
    tensors_add(&r->solution->tensors[point], 1, &value);
    r->votes[point]++;
}

/* Whether node k of a cell is the middle of the cell, or of a side that ends at centre. */
static bool adjoins(const cell *cell, int k, int centre) {
    int corners = cell_types[cell->kind].corners;
    return k >= corners && (k == 2 * corners || cell->node[k - corners] == centre ||
                            cell->node[(k + 1) % corners] == centre);
}

static void apply_patch(const recovery *r, int task, int centre) {
    const mesh *mesh = r->mesh;
    const int *elements = &mesh->around[mesh->around_start[centre]], *start = r->sampling.start;
    int element_count = mesh->around_start[centre + 1] - mesh->around_start[centre], count = 0;
    const sample *samples[MAX_PATCH_SAMPLES];
    uint32_t owners = 0;
    fit fit;
    for (int i = 0; i < element_count; i++) {
        owners |= r->owners[elements[i]];
        for (int s = start[elements[i]]; s < start[elements[i] + 1] && count < MAX_PATCH_SAMPLES;
             s++)
            samples[count++] = &r->sampling.samples[s];
    }
    if (!(owners >> task & 1) ||
        !fit_samples(&fit, cell_types[mesh->elements[*elements].kind].order, mesh->position[centre],
                     samples, count))
        return;
    if (owner(r, centre) == task) vote(r, *elements, centre, &fit);
    for (int i = 0; i < element_count; i++) {
        const cell *cell = &mesh->elements[elements[i]];
        for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
            int node = cell->node[k];
            if ((r->on_border[node] || adjoins(cell, k, centre)) && owner(r, node) == task)
                vote(r, elements[i], node, &fit);
        }
    }
}

VECTORISED static bool apply_patches(arena *arena, int task, void *context) {
    const recovery *r = context;
    for (int node = 0; node < r->mesh->node_count; node++)
        if (r->is_centre[node]) apply_patch(r, task, node);
    return report_clean(arena->report);
}

/* A linear fit to one element's own stress, which no mesh is too coarse for. */
static bool fit_element(const recovery *r, int e, element *element, fit *fit, report *report) {
    const model *model = r->model;
    sample samples[MAX_POINTS];
    const sample *listed[MAX_POINTS];
    double u[MAX_UNKNOWNS];
    int count = 0;
    if (!model_element(model, e, FOR_SAMPLES, r->solution->loading, element, report)) return false;
    gather_displacement(&r->mesh->elements[e], r->solution->displacement, u);
    for (int q = element->scheme->first; q < element->scheme->end; q++, count++) {
        samples[count] = sample_at(element, &element->points[q], u);
        listed[count] = &samples[count];
    }
    vector centre = mesh_element_centre(r->mesh, e);
    return fit_samples(fit, 1, centre, listed, count) || fit_samples(fit, 0, centre, listed, count);
}

static bool settle_points(const recovery *r, arena *scratch) {
    const layout *layout = r->solution->layout;
    element *element;
    if (!NEW(scratch, element, 1)) return false;
    for (int p = 0; p < layout->count; p++) {
        int node = layout->points[p].node;
        if (r->votes[p] == 1) continue;
        for (int i = r->mesh->around_start[node], reached = r->votes[p];
             !reached && i < r->mesh->around_start[node + 1]; i++) {
            fit fit;
            if (r->model->zone_of[r->mesh->around[i]] != layout->points[p].zone) continue;
            if (!fit_element(r, r->mesh->around[i], element, &fit, scratch->report)) return false;
            vote(r, r->mesh->around[i], node, &fit);
        }
        tensors mean = {{0}, {0}};
        tensors_add(&mean, 1.0 / r->votes[p], &r->solution->tensors[p]);
        r->solution->tensors[p] = mean;
    }
    return true;
}

bool recover_stress(arena *arena, solution *s) {
    SCRATCH(scratch, arena->report);
    const model *model = s->layout->model;
    recovery r = {.solution = s, .model = model, .mesh = model->mesh};
    if (!(NEW(arena, s->tensors, s->layout->count) && NEW(&scratch, r.votes, s->layout->count) &&
          NEW(&scratch, r.on_border, r.mesh->node_count) &&
          NEW(&scratch, r.is_centre, r.mesh->node_count) &&
          NEW(&scratch, r.owners, r.mesh->element_count) && samples_take(&scratch, s, &r.sampling)))
        return false;
    classify(&r);
    return parallel_run(&scratch, model->threads, true, apply_patches, &r) &&
           settle_points(&r, &scratch);
}
