/* Superconvergent patch recovery (Zienkiewicz and Zhu).

   Each corner node that is on no outline and no jump is the centre of a patch: a polynomial fitted
   to the samples of the elements around it. Other nodes take the mean of the patches that reach
   them. A node that none reaches, as in a strip one element thick, takes the mean of its own
   elements' stress, carried out from their samples.

   Where the law or the temperature varies, either stress or strain may be the smoother: in series
   or in parallel. Each patch believes the one that it fits clearly better. */
#include "solver/fem/recovery/patches.h"

#include "solver/fem/model/evaluate.h"
#include "solver/fem/recovery/samples.h"
#include "solver/platform/parallel.h"
#include "solver/platform/speed.h"

enum { MAX_PATCH_SAMPLES = 256 };

typedef struct {
    solution *solution;
    const model *model;
    const mesh *mesh;
    sampling sampling;
    bool *on_border; /* each node: on the outline, or where stress jumps */
    bool *is_centre;
    uint32_t *owners; /* each element: the tasks that own its nodes, as bits */
    int *votes;       /* each point */
} recovery;

/* Each task writes only to its own run of nodes, so the sums do not depend on the threads. */
static int owner(const recovery *r, int node) {
    return (int)((int64_t)node * r->model->threads / r->mesh->node_count);
}

static void mark_border(const recovery *r, int side) {
    cell line = mesh_side(r->mesh, side);
    for (int k = 0; k < cell_types[line.kind].nodes; k++)
        r->on_border[line.node[k]] = true;
}

/* As bits, the tasks that own the nodes from lowest to highest. */
static uint32_t owners_of_range(const recovery *r, int lowest, int highest) {
    _Static_assert(MAX_THREADS <= 32, "each task needs a bit");
    uint32_t from_first = UINT32_MAX << owner(r, lowest);
    uint32_t up_to_last = UINT32_MAX >> (31 - owner(r, highest));
    return from_first & up_to_last;
}

static void classify(recovery *r) {
    const mesh *mesh = r->mesh;
    for (int i = 0; i < mesh->outline_count; i++)
        mark_border(r, mesh->outline[i].side);
    for (int side = 0; r->model->jumps && side < SIDES * mesh->element_count; side++)
        if (r->model->jumps[side]) mark_border(r, side);
    for (int e = 0; e < mesh->element_count; e++) {
        const cell *cell = &mesh->elements[e];
        int lowest = cell->node[0], highest = lowest;
        for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
            int node = cell->node[k];
            r->is_centre[node] = k < cell_types[cell->kind].corners && !r->on_border[node];
            lowest = node < lowest ? node : lowest;
            highest = node > highest ? node : highest;
        }
        r->owners[e] = owners_of_range(r, lowest, highest);
    }
}

typedef struct {
    fit fit;
    bool by_strain; /* its stress is to come from the fitted strain */
} patch;

/* The misses are compared as stresses. Strain must win clearly, and by more than round-off. */
static bool strain_fits_better(const recovery *r, int element, const fit *fit,
                               const sample *const *samples, int count) {
    report trial = {0};
    elasticity room;
    const elasticity *law =
        model_law(r->model, element, mesh_element_centre(r->mesh, element), &room, &trial);
    double stress_miss = 0, strain_miss = 0, size = 0;
    for (int i = 0; i < count; i++) {
        tensors miss = fit_value(fit, samples[i]->at);
        tensors_add(&miss, -1, &samples[i]->value);
        elasticity_apply(law->stiffness, miss.strain, miss.strain);
        stress_miss += stress_size(miss.stress);
        strain_miss += stress_size(miss.strain);
        size += stress_size(samples[i]->value.stress);
    }
    return stress_miss > 4 * strain_miss + 1e-6 * size;
}

static void vote(const recovery *r, int element, int node, const patch *patch) {
    int point = layout_point(r->solution->layout, element, node);
    tensors value = fit_value(&patch->fit, r->mesh->position[node]);
    if (patch->by_strain) solution_apply_law(r->solution, element, r->mesh->position[node], &value);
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
    const int *elements = &mesh->around[mesh->around_start[centre]];
    const int *start = r->sampling.start;
    int element_count = mesh->around_start[centre + 1] - mesh->around_start[centre];
    int count = 0;
    const sample *samples[MAX_PATCH_SAMPLES];
    uint32_t owners = 0;
    patch patch;
    for (int i = 0; i < element_count; i++) {
        owners |= r->owners[elements[i]];
        for (int s = start[elements[i]]; s < start[elements[i] + 1] && count < MAX_PATCH_SAMPLES;
             s++)
            samples[count++] = &r->sampling.samples[s];
    }
    if (!(owners >> task & 1)) return;
    int degree = cell_types[mesh->elements[*elements].kind].order;
    if (!fit_samples(&patch.fit, degree, mesh->position[centre], samples, count)) return;
    patch.by_strain =
        r->model->varies && strain_fits_better(r, *elements, &patch.fit, samples, count);
    if (owner(r, centre) == task) vote(r, *elements, centre, &patch);
    for (int i = 0; i < element_count; i++) {
        const cell *cell = &mesh->elements[elements[i]];
        for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
            int node = cell->node[k];
            if ((r->on_border[node] || adjoins(cell, k, centre)) && owner(r, node) == task)
                vote(r, elements[i], node, &patch);
        }
    }
}

VECTORISED static bool apply_patches(arena *arena, int task, void *context) {
    const recovery *r = context;
    for (int node = 0; node < r->mesh->node_count; node++)
        if (r->is_centre[node]) apply_patch(r, task, node);
    return report_clean(arena->report);
}

/* The share of the sample at one reference point in the value at another: by the bilinear function
   through the four of a quad, or the linear one through the three of a triangle. */
static double extrapolation_weight(int corners, vector sample, vector to) {
    if (corners == 4) return (1 + to.x / sample.x) * (1 + to.y / sample.y) / 4;
    /* The area coordinate of the corner that the sample is nearest. It is 2/3 at that sample, and
       1/6 at the others. */
    double nearness = 1 - to.x - to.y;
    if (sample.x > 0.5)
        nearness = to.x;
    else if (sample.y > 0.5)
        nearness = to.y;
    return 2 * nearness - 1.0 / 3;
}

/* Adds an element's own stress at one of its nodes, which no mesh is too coarse to give. */
static bool add_own_stress(const recovery *r, int e, int node, element *element, tensors *sum,
                           report *report) {
    const cell *cell = &r->mesh->elements[e];
    const cell_type *type = &cell_types[cell->kind];
    double u[MAX_UNKNOWNS];
    if (!model_element(r->model, e, FOR_SAMPLES, r->solution->loading, element, report))
        return false;
    gather_deformation(r->model, cell, solution_motion(r->solution), u);
    const scheme *scheme = element->scheme;
    int count = scheme->end - scheme->first;
    sample samples[MAX_POINTS];
    const sample *listed[MAX_POINTS];
    tensors value = {{0}, {0}};
    for (int i = 0; i < count; i++) {
        int q = scheme->first + i;
        samples[i] = sample_at(element, &element->points[q], u);
        listed[i] = &samples[i];
        /* An element that is not convex may have been placed at other points. */
        double weight = count == type->corners
                            ? extrapolation_weight(count, scheme->points[q].reference,
                                                   type->reference[cell_find_node(cell, node)])
                            : 1.0 / count;
        tensors_add(&value, weight, &samples[i].value);
    }
    fit mean;
    if (r->model->varies && fit_samples(&mean, 0, *element->position, listed, count) &&
        strain_fits_better(r, e, &mean, listed, count))
        solution_apply_law(r->solution, e, r->mesh->position[node], &value);
    tensors_add(sum, 1, &value);
    return true;
}

static bool settle_points(const recovery *r, arena *scratch) {
    const layout *layout = r->solution->layout;
    element *element;
    if (!NEW(scratch, element, 1)) return false;
    for (int p = 0; p < layout->count; p++) {
        int node = layout->points[p].node;
        if (r->votes[p] == 1) continue;
        bool reached = r->votes[p] > 0;
        for (int i = r->mesh->around_start[node]; !reached && i < r->mesh->around_start[node + 1];
             i++) {
            int e = r->mesh->around[i];
            if (layout_point(layout, e, node) != p) continue;
            if (!add_own_stress(r, e, node, element, &r->solution->tensors[p], scratch->report))
                return false;
            r->votes[p]++;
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
    if (!NEW(arena, s->tensors, s->layout->count) ||
        !NEW(arena, s->element_stress, r.mesh->element_count) ||
        !NEW(&scratch, r.votes, s->layout->count) ||
        !NEW(&scratch, r.on_border, r.mesh->node_count) ||
        !NEW(&scratch, r.is_centre, r.mesh->node_count) ||
        !NEW(&scratch, r.owners, r.mesh->element_count))
        return false;
    if (!samples_take(&scratch, s, &r.sampling)) return false;
    classify(&r);
    return parallel_run(&scratch, model->threads, !model->calls_back, apply_patches, &r) &&
           settle_points(&r, &scratch);
}
