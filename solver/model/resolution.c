/* A load or a stiffness on a region is integrated by each element's own rule, and here again on a
   grid of small cells. A load on edges has been subdivided already, and brings what error that
   left. */
#include "solver/model/resolution.h"

#include "mesh/util/text.h"
#include "solver/fem/model/evaluate.h"

#define TOLERATED_ON_REGION 1e-2
#define TOLERATED_ON_EDGES 1e-3
#define CLEARANCE 1e-3  /* of an element */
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
    const load *load = s->load;
    /* A tensor is folded into a vector, with weights that no likely one cancels under. */
    vector value = {field_at(&load->x, map.position, &s->trial) +
                        0.618 * field_at(&load->z, map.position, &s->trial),
                    field_at(&load->y, map.position, &s->trial) +
                        0.618 * field_at(&load->xy, map.position, &s->trial)};
    sum->volume += weight;
    if (!report_clean(&s->trial)) return;
    sum->total = vector_step(sum->total, weight, value);
    sum->magnitude += weight * (fabs(value.x) + fabs(value.y));
}

/* An initial state acts at the points of the stiffness. */
static integral by_own_rule(sampler *s, const cell *cell, const vector *position) {
    purpose purpose = load_is_state(s->load->kind) ? FOR_STIFFNESS : FOR_MASS;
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

/* These two give the error in each element of the load, in order, and return its magnitude. */
static double measure_region(const model *model, const load *load, double *error) {
    const mesh *mesh = model->mesh;
    sampler s = {.model = model, .load = load};
    int covered = load->on.covers.count;
    int least = load_is_state(load->kind) ? 2 : 1; /* one cell may be the stiffness rule itself */
    int cuts = (int)greater(least, ceil(sqrt(CELLS / greater(covered, 1))));
    double magnitude = 0;
    ELEMENT_EACH (e, load->on.covers) {
        const cell *cell = &mesh->elements[e];
        vector position[MAX_NODES];
        mesh_positions(mesh, cell, position);
        integral own = by_own_rule(&s, cell, position);
        integral fine = by_grid(&s, cell, position, cuts);
        double factor = strength(load, model_material(model, e));
        vector miss = vector_step(fine.total, -fine.volume / own.volume, own.total);
        *error++ = factor * (fabs(miss.x) + fabs(miss.y));
        magnitude += factor * fine.magnitude;
    }
    return magnitude;
}

static double measure_edges(const load *load, element_set beside, double *error) {
    double magnitude = 0;
    for (int i = 0; load->integrals && i < load->on.side_count; i++) {
        error[element_set_place(beside, side_element(load->on.sides[i]))] +=
            load->integrals[i].error;
        magnitude += load->integrals[i].magnitude;
    }
    return magnitude;
}

/* The stiffness along x, along y and in shear, and the compliances alike. A stiff layer
   shows in the mean of the first three, and a soft one in that of the others. */
enum { MODULI = 6 };
typedef struct {
    double sum[MODULI];
    double weight;
} moduli;

static void add_moduli(const model *model, int element, const vector *position, vector reference,
                       double weight, moduli *total, report *trial) {
    mapping map = cell_map_at(model->mesh->elements[element].kind, position, reference);
    elasticity room;
    trial->status = SUCCESS;
    const elasticity *law = model_law(model, element, map.position, &room, trial);
    if (!report_clean(trial)) return;
    const int components[] = {XX, YY, XY};
    weight *= fabs(map.determinant);
    for (int i = 0; i < 3; i++) {
        total->sum[i] += weight * law->stiffness[components[i]][components[i]];
        total->sum[3 + i] += weight * law->compliance[components[i]][components[i]];
    }
    total->weight += weight;
}

/* Point i of Simpson's rule on so many equal parts of [0, 1], and its weight. Unlike Gauss's rule
   it sees a step that cuts a sliver off an element; its ends keep just clear of one along the edge.
 */
static double simpson_point(int i, int cuts, double *weight) {
    bool is_end = i == 0 || i == 2 * cuts;
    double inner_weight = i % 2 ? 4 : 2;
    *weight = is_end ? 1 : inner_weight;
    return lesser(greater(0.5 * i / cuts, CLEARANCE), 1 - CLEARANCE);
}

/* The relative error of the element's own rule in the mean of a modulus, at worst. */
static double stiffness_error(const model *model, int element, const vector *position, int cuts) {
    cell_kind kind = model->mesh->elements[element].kind;
    const scheme *scheme = &model->schemes[kind][FOR_STIFFNESS];
    report trial = {0};
    moduli own = {0};
    moduli fine = {0};
    for (int q = scheme->first; q < scheme->end; q++)
        add_moduli(model, element, position, scheme->points[q].reference, scheme->points[q].weight,
                   &own, &trial);
    for (int i = 0; i <= 2 * cuts; i++)
        for (int j = 0; j <= 2 * cuts; j++) {
            vector weight;
            double a = simpson_point(i, cuts, &weight.x);
            double b = simpson_point(j, cuts, &weight.y);
            if (cell_types[kind].corners == 3)
                add_moduli(model, element, position, (vector){a, b * (1 - a)},
                           weight.x * weight.y * (1 - a), &fine, &trial);
            else
                add_moduli(model, element, position, (vector){2 * a - 1, 2 * b - 1},
                           weight.x * weight.y, &fine, &trial);
        }
    double worst = 0;
    for (int i = 0; own.weight > 0 && fine.weight > 0 && i < MODULI; i++)
        worst = greater(worst, fabs(fine.sum[i] / fine.weight / (own.sum[i] / own.weight) - 1));
    return worst;
}

/* Gives each element's error times its area, and returns the area of the material. */
static double measure_material(const model *model, const material *material, double *error) {
    const mesh *mesh = model->mesh;
    int covered = material->on.covers.count;
    int cuts = (int)ceil(sqrt(CELLS / greater(covered, 1)));
    double total = 0;
    ELEMENT_EACH (e, material->on.covers) {
        vector position[MAX_NODES];
        mesh_positions(mesh, &mesh->elements[e], position);
        double area = cell_area(mesh->elements[e].kind, position);
        *error++ = area * stiffness_error(model, e, position, cuts);
        total += area;
    }
    return total;
}

/* The elements that are not listed have a tolerable error between them. */
static bool list_unresolved(arena *arena, const mesh *mesh, element_set set, const double *error,
                            double magnitude, double tolerated, unresolved *found) {
    double total = 0, largest = 0;
    for (int i = 0; i < set.count; i++) {
        total += error[i];
        if (error[i] > largest) found->worst = set.elements[i];
        largest = greater(largest, error[i]);
    }
    found->error = total > 0 ? total / greater(magnitude, total) : 0;
    for (int i = 0; total > tolerated * magnitude && i < set.count; i++)
        if (error[i] > tolerated * magnitude / mesh->element_count &&
            !APPEND(arena, found->elements, found->count, set.elements[i]))
            return false;
    return true;
}

bool resolution_of_material(arena *arena, const model *model, const material *material,
                            double tolerated, unresolved *found) {
    SCRATCH(scratch, arena->report);
    *found = (unresolved){0};
    if (!material->young.function && !material->angle.function) return true;
    double *error;
    if (!NEW(&scratch, error, material->on.covers.count)) return false;
    double area = measure_material(model, material, error);
    return list_unresolved(arena, model->mesh, material->on.covers, error, area, tolerated, found);
}

bool resolution_of_load(arena *arena, const model *model, const load *load, double tolerated,
                        unresolved *found) {
    SCRATCH(scratch, arena->report);
    *found = (unresolved){0};
    if (!load_varies(load)) return true;
    bool on_region = load_is_on_region(load->kind);
    int *owners;
    if (!NEW(&scratch, owners, load->on.side_count)) return false;
    for (int i = 0; i < load->on.side_count; i++)
        owners[i] = side_element(load->on.sides[i]);
    element_set set = on_region ? load->on.covers : element_set_of(owners, load->on.side_count);
    double *error;
    if (!NEW(&scratch, error, set.count)) return false;
    double magnitude =
        on_region ? measure_region(model, load, error) : measure_edges(load, set, error);
    return list_unresolved(arena, model->mesh, set, error, magnitude, tolerated, found);
}

static bool warn_of_material(const model *model, const material *material, report *report) {
    SCRATCH(scratch, report);
    unresolved found;
    if (!resolution_of_material(&scratch, model, material, TOLERATED_ON_REGION, &found))
        return false;
    element *element;
    if (!NEW(&scratch, element, 1)) return false;
    if (!found.count) return true;
    ELEMENT_EACH (e, material->on.covers) /* a wrong E is the real cause */
        if (!model_element(model, e, FOR_STIFFNESS, NULL, element, report)) return false;
    WARN(report,
         "%s: the mesh does not resolve this material, whose stiffness changes too quickly near "
         "%s; use smaller elements there, or give each part a surface of its own",
         material->on.place, spot(mesh_element_centre(model->mesh, found.worst)).text);
    return true;
}

bool resolution_warn(const model *model, report *report) {
    for (int m = 0; m < model->material_count; m++)
        if (!warn_of_material(model, &model->materials[m], report)) return false;
    for (int l = 0; l < model->load_count; l++) {
        SCRATCH(scratch, report);
        const load *load = &model->loads[l];
        unresolved found;
        double tolerated = load_is_on_region(load->kind) ? TOLERATED_ON_REGION : TOLERATED_ON_EDGES;
        if (!resolution_of_load(&scratch, model, load, tolerated, &found)) return false;
        if (!found.count) continue;
        WARN(report,
             "%s: the mesh does not resolve this %s, which changes too quickly near %s, so about "
             "%s of it is missed or misplaced; %s",
             load->on.place, load->kind == BODY && !model->is_scalar ? "body force" : load->x.name,
             spot(mesh_element_centre(model->mesh, found.worst)).text,
             percent(ceil(1000 * found.error) / 1000, 3).text,
             load_is_on_region(load->kind)
                 ? "use smaller elements there, or give the loaded part a surface of its own"
                 : "round off its singularity, or use smaller elements there");
    }
    return true;
}
