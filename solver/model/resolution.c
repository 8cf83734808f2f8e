/* A load on a region is integrated by each element's own rule, and here again on a grid of small
   cells. A load on edges has been subdivided already, and brings what error that left. */
#include "solver/model/resolution.h"

#include "mesh/util/text.h"
#include "solver/model/evaluate.h"

#define TOLERATED_ON_REGION 1e-2
#define TOLERATED_ON_EDGES 1e-3
enum { CELLS = 16384 }; /* over a whole region, each with 2 x 2 Gauss points */

typedef struct {
    vector total;
    double magnitude, volume;
} integral;

typedef struct {
    const model *model;
    const load *load;
    report trial; /* a singular point is no error unless the element's own rule meets it */
} sampler;

static void add_sample(sampler *s, const cell *cell, const vector *position, vector reference,
                       double weight, integral *sum) {
    mapping map = cell_map_at(cell->kind, position, reference);
    weight *= fabs(map.determinant);
    if (s->model->method.idealisation == AXISYMMETRIC) weight *= fabs(map.position.x);
    s->trial.status = SUCCESS;
    vector value = {field_at(&s->load->x, map.position, &s->trial),
                    field_at(&s->load->y, map.position, &s->trial)};
    sum->volume += weight;
    if (!report_clean(&s->trial)) return;
    sum->total = vector_step(sum->total, weight, value);
    sum->magnitude += weight * (fabs(value.x) + fabs(value.y));
}

/* Temperature acts at the points of the stiffness. */
static integral by_own_rule(sampler *s, const cell *cell, const vector *position) {
    purpose purpose = s->load->kind == TEMPERATURE ? FOR_STIFFNESS : FOR_MASS;
    const scheme *scheme = &s->model->schemes[cell->kind][purpose];
    integral sum = {0};
    for (int q = scheme->first; q < scheme->end; q++)
        add_sample(s, cell, position, scheme->points[q].reference, scheme->points[q].weight, &sum);
    return sum;
}

/* Point i of Gauss's two-point rule, repeated on so many equal parts of [0, 1]. */
static double grid_point(int i, int cuts) {
    int part = i / 2;
    return (part + 0.5 + (i % 2 ? 0.5 : -0.5) / sqrt(3)) / cuts;
}

/* A triangle is the unit square with one side collapsed. */
static integral by_grid(sampler *s, const cell *cell, const vector *position, int cuts) {
    double weight = 0.25 / (cuts * cuts);
    integral sum = {0};
    for (int i = 0; i < 2 * cuts; i++)
        for (int j = 0; j < 2 * cuts; j++) {
            double a = grid_point(i, cuts);
            double b = grid_point(j, cuts);
            if (cell_types[cell->kind].corners == 3)
                add_sample(s, cell, position, (vector){a, b * (1 - a)}, weight * (1 - a), &sum);
            else
                add_sample(s, cell, position, (vector){2 * a - 1, 2 * b - 1}, 4 * weight, &sum);
        }
    return sum;
}

/* What the load is multiplied by in a material. */
static double strength(const load *load, const material *material) {
    if (load->kind == GRAVITY) return material->thickness * material->density;
    if (load->kind == TEMPERATURE) return material->thickness * fabs(material->alpha);
    return material->thickness;
}

/* These two give the error in each element, and return the magnitude of the whole load. */
static double measure_region(const model *model, const load *load, double *error) {
    const mesh *mesh = model->mesh;
    sampler s = {.model = model, .load = load};
    int covered = 0;
    for (int e = 0; e < mesh->element_count; e++)
        covered += load->on.covers[e];
    int least = load->kind == TEMPERATURE ? 2 : 1; /* one cell may be the stiffness rule itself */
    int cuts = (int)greater(least, ceil(sqrt(CELLS / greater(covered, 1))));
    double magnitude = 0;
    for (int e = 0; e < mesh->element_count; e++) {
        if (!load->on.covers[e]) continue;
        const cell *cell = &mesh->elements[e];
        vector position[MAX_NODES];
        mesh_positions(mesh, cell, position);
        integral own = by_own_rule(&s, cell, position);
        integral fine = by_grid(&s, cell, position, cuts);
        double factor = strength(load, model_material(model, e));
        vector miss = vector_step(fine.total, -fine.volume / own.volume, own.total);
        error[e] = factor * (fabs(miss.x) + fabs(miss.y));
        magnitude += factor * fine.magnitude;
    }
    return magnitude;
}

static double measure_edges(const load *load, double *error) {
    double magnitude = 0;
    for (int i = 0; load->integrals && i < load->on.side_count; i++) {
        error[side_element(load->on.sides[i])] += load->integrals[i].error;
        magnitude += load->integrals[i].magnitude;
    }
    return magnitude;
}

bool resolution_find(arena *arena, const model *model, const load *load, unresolved *found) {
    SCRATCH(scratch, arena->report);
    int elements = model->mesh->element_count;
    *found = (unresolved){0};
    if (!load_varies(load)) return true;
    double *error;
    if (!NEW(&scratch, error, elements)) return false;
    bool on_region = load_is_on_region(load->kind);
    double magnitude = on_region ? measure_region(model, load, error) : measure_edges(load, error);
    double tolerated = magnitude * (on_region ? TOLERATED_ON_REGION : TOLERATED_ON_EDGES);
    double total = 0;
    for (int e = 0; e < elements; e++) {
        total += error[e];
        if (error[e] > error[found->worst]) found->worst = e;
    }
    found->error = total > 0 ? total / greater(magnitude, total) : 0;
    /* The elements that are not listed have a tolerable error between them. */
    for (int e = 0; total > tolerated && e < elements; e++)
        if (error[e] > tolerated / elements && !APPEND(arena, found->elements, found->count, e))
            return false;
    return true;
}

bool resolution_warn(const model *model, report *report) {
    for (int l = 0; l < model->load_count; l++) {
        SCRATCH(scratch, report);
        const load *load = &model->loads[l];
        unresolved found;
        if (!resolution_find(&scratch, model, load, &found)) return false;
        if (!found.count) continue;
        WARN(report,
             "%s: the mesh does not resolve this %s, which changes too quickly near %s, so about "
             "%.3g%% of it is missed or misplaced; %s",
             load->on.place, load->kind == BODY ? "body force" : load->x.name,
             spot(mesh_element_centre(model->mesh, found.worst)).text,
             ceil(1000 * found.error) / 10,
             load_is_on_region(load->kind)
                 ? "use smaller elements there, or give the loaded part a surface of its own"
                 : "round off its singularity, or use smaller elements there");
    }
    return true;
}
