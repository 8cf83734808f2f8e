#include "solver/model/loads.h"

#include "mesh/locate.h"
#include "solver/base/twofold.h"
#include "solver/model/evaluate.h"
#include "solver/model/extras.h"
#include "solver/model/members.h"
#include "solver/model/prestress.h"

#define INSET 1e-6 /* of a side's length */

static void spread(const cell *cell, const double *shape, double measure, vector load,
                   vector *force) {
    for (int i = 0; i < cell_types[cell->kind].nodes; i++)
        force[cell->node[i]] = vector_step(force[cell->node[i]], measure * shape[i], load);
}

double loads_edge_area(const model *model, const selection *on) {
    double area = 0;
    for (int i = 0; i < on->side_count; i++) {
        edge edge;
        model_edge(model, on->sides[i], FOR_MASS, &edge);
        for (int q = 0; q < edge.count; q++)
            area += edge.points[q].area;
    }
    return area;
}

/* Over the edges of a selection, with r measured from an origin: adds the integral of r to first,
   and gives that of r . r. */
static double add_area_moments(const model *model, const selection *on, vector origin,
                               vector *first) {
    double second = 0;
    for (int i = 0; i < on->side_count; i++) {
        edge edge;
        model_edge(model, on->sides[i], FOR_MASS, &edge);
        for (int q = 0; q < edge.count; q++) {
            vector arm = vector_minus(edge.points[q].position, origin);
            *first = vector_step(*first, edge.points[q].area, arm);
            second += edge.points[q].area * vector_dot(arm, arm);
        }
    }
    return second;
}

void loads_measure_moments(model *model) {
    for (load *load = model->loads; load < model->loads + model->load_count; load++) {
        if (load->kind != MOMENT || load->body) continue;
        vector origin = model->mesh->bounds.low, first = {0, 0};
        add_area_moments(model, &load->on, origin, &first);
        load->centroid = vector_step(origin, 1 / loads_edge_area(model, &load->on), first);
        load->polar_moment = add_area_moments(model, &load->on, load->centroid, &first);
    }
}

vector loads_traction(const load *load, double area, vector at, vector normal, report *report) {
    vector value = load_at(load, at, report);
    if (load->kind == PRESSURE) return vector_times(normal, -value.x);
    if (load->kind == MOMENT)
        return vector_times(vector_left(vector_minus(at, load->centroid)),
                            value.x / load->polar_moment);
    return load->kind == FORCE ? vector_times(value, 1 / area) : value;
}

vector loads_own_face(const model *model, const load *load, int side, vector at, vector normal) {
    const mesh *mesh = model->mesh;
    if ((!load->x.fault && !load->y.fault) || mesh->twin[side] != NONE) return at;
    double inset = greater(INSET * mesh_side_chord(mesh, side), 1e-14 * vector_length(at));
    location beyond = locate_inside(mesh, vector_step(at, inset, normal), NONE);
    return beyond.element == NONE ? at : vector_step(at, -inset, normal);
}

static void add_edge_load(const model *model, const load *load, double factor, vector *force,
                          report *report) {
    double area = loads_edge_area(model, &load->on);
    for (int i = 0; i < load->on.side_count; i++) {
        edge edge;
        cell line = model_edge(model, load->on.sides[i], FOR_MASS, &edge);
        for (int q = 0; q < edge.count; q++) {
            const edge_point *point = &edge.points[q];
            vector normal = vector_right(point->tangent);
            vector at = loads_own_face(model, load, load->on.sides[i], point->position, normal);
            spread(&line, point->value, factor * point->area,
                   loads_traction(load, area, at, normal, report), force);
        }
    }
}

static void add_integrals(const model *model, const load *load, double factor, vector *force) {
    for (int i = 0; i < load->on.side_count; i++) {
        cell line = mesh_side(model->mesh, load->on.sides[i]);
        for (int k = 0; k < cell_types[line.kind].nodes; k++)
            force[line.node[k]] =
                vector_step(force[line.node[k]], factor, load->integrals[i].force[k]);
    }
}

static void add_point_load(const model *model, const load *load, double factor, vector *force,
                           report *report) {
    for (int i = 0; i < load->on.node_count; i++) {
        int node = load->on.nodes[i];
        force[node] = vector_step(force[node], factor / load->on.node_count,
                                  load_at(load, model->mesh->position[node], report));
    }
}

/* A force on an extra node is its work per unit of that node's motion. */
static void add_extra_load(const model *model, const load *load, double factor, vector *force,
                           report *report) {
    const rigid_body *body = load->body;
    if (body && load->kind == FORCE)
        force[body->slide] =
            vector_step(force[body->slide], factor, load_at(load, body->at, report));
    if (body && load->kind == MOMENT)
        force[body->turn].x += factor * load->x.constant / body->reach;
    if (load->kind == FORCE_IN_Z)
        force[model->stretch_node].x +=
            factor * load->x.constant * model->materials->thickness / extras_length(model);
}

static bool add_volume_load(const model *model, const load *load, double factor, vector *force,
                            report *report) {
    SCRATCH(scratch, report);
    element *element;
    if (!NEW(&scratch, element, 1)) return false;
    ELEMENT_EACH (e, load->on.covers) {
        if (!model_place(model, e, FOR_MASS, element, report)) return false;
        double scale = factor * (load->kind == GRAVITY ? model_material(model, e)->density : 1);
        for (int q = element->scheme->first; q < element->scheme->end; q++) {
            const element_point *point = &element->points[q];
            spread(&model->mesh->elements[e], element->scheme->points[q].shape.value,
                   scale * point->volume, load_at(load, point->position, report), force);
        }
    }
    return true;
}

static void add_weight_of_bars(const model *model, const load_case *loading, vector *force,
                               report *report) {
    for (int m = 0; m < model->member_count && model->members[m].bar; m++) {
        const member *member = &model->members[m];
        edge edge;
        cell line = model_edge(model, member->side, FOR_MASS, &edge);
        for (int q = 0; q < edge.count; q++) {
            const edge_point *point = &edge.points[q];
            spread(&line, point->value, member->bar->density * member->bar->area * point->length,
                   model_side_load(model, loading, GRAVITY, member->side, point->position, report),
                   force);
        }
    }
}

vector loads_weight(const model *model, const load_case *loading, const member *member,
                    report *report) {
    if (!member->mass) return (vector){0, 0};
    const mesh *mesh = model->mesh;
    int first = mesh->around_start[member->node], end = mesh->around_start[member->node + 1];
    vector weight = {0, 0};
    for (int i = first; i < end; i++)
        weight = vector_step(weight, member->mass->mass / (end - first),
                             model_region_load(model, loading, GRAVITY, mesh->around[i],
                                               mesh->position[member->node], report));
    return weight;
}

/* All but its weight on bars and point masses. */
static bool add_load(const model *model, const load *load, double factor, vector *force,
                     report *report) {
    if (load->kind == INITIAL_STRESS)
        return prestress_add_defect(model, load, factor, force, report);
    for (int n = 0; load->nodal && n < model->mesh->node_count; n++)
        force[n] = vector_step(force[n], factor, load->nodal[n]);
    if (load->nodal || load_is_state(load->kind)) return true;

    add_point_load(model, load, factor, force, report);
    add_extra_load(model, load, factor, force, report);
    if (load->integrals)
        add_integrals(model, load, factor, force);
    else
        add_edge_load(model, load, factor, force, report);
    return !load_is_on_region(load->kind) || add_volume_load(model, load, factor, force, report);
}

resultant *loads_totals(arena *arena, const model *model) {
    SCRATCH(scratch, arena->report);
    resultant *totals;
    vector *force;
    if (!NEW(arena, totals, model->load_count) || !NEW(&scratch, force, model->node_count))
        return NULL;
    for (int l = 0; l < model->load_count; l++) {
        SCRATCH(own, arena->report);
        int count, *nodes;
        if (!add_load(model, &model->loads[l], 1, force, arena->report) ||
            !selection_nodes(&own, model->mesh, &model->loads[l].on, &nodes, &count))
            return NULL;
        for (int i = 0; i < count; i++) {
            resultant_add(&totals[l], model, nodes[i], force[nodes[i]], (vector){0, 0});
            force[nodes[i]] = (vector){0, 0};
        }
    }
    return totals;
}

bool loads_add_external(const model *model, const load_case *loading, vector *force,
                        report *report) {
    for (int l = 0; loading && l < model->load_count; l++)
        if (loading->factor[l] != 0 &&
            !add_load(model, &model->loads[l], loading->factor[l], force, report))
            return false;
    add_weight_of_bars(model, loading, force, report);
    for (const member *m = model->members; m < model->members + model->member_count; m++)
        if (m->mass)
            force[m->node] =
                vector_step(force[m->node], 1, loads_weight(model, loading, m, report));
    return report_clean(report);
}

static void subtract(const cell *cell, const double *internal, vector *force) {
    for (int i = 0; i < cell_types[cell->kind].nodes; i++, internal += 2)
        force[cell->node[i]] =
            vector_minus(force[cell->node[i]], (vector){internal[0], internal[1]});
}

static bool has_marked_node(const cell *cell, const bool *marked) {
    bool found = false;
    for (int i = 0; i < cell_types[cell->kind].nodes; i++)
        found |= marked[cell->node[i]];
    return found;
}

/* Nodal forces, each the sum of its rounded value and what the rounding lost. */
typedef struct {
    vector *rounded, *lost;
} force_sum;

static void add_exactly(force_sum sum, int node, vector force) {
    twofold x = twofold_sum(sum.rounded[node].x, force.x);
    twofold y = twofold_sum(sum.rounded[node].y, force.y);
    sum.rounded[node] = (vector){x.high, y.high};
    sum.lost[node] = vector_step(sum.lost[node], 1, (vector){x.low, y.low});
}

/* Subtracts the internal forces of an element or a bar, less the net force and moment that
   round-off has left in them. Node 0 takes up the force, and with node 1 the moment. */
static void subtract_balanced(const model *model, const cell *cell, const double *internal,
                              force_sum sum) {
    const vector *position = model->mesh->position;
    vector origin = position[cell->node[0]];
    twofold net_x = {0, 0};
    twofold net_y = {0, 0};
    twofold moment = {0, 0};
    for (int i = 0; i < cell_types[cell->kind].nodes; i++, internal += 2) {
        vector at = position[cell->node[i]];
        vector force = {internal[0], internal[1]};
        add_exactly(sum, cell->node[i], vector_times(force, -1));
        net_x = twofold_add(net_x, force.x);
        net_y = twofold_add(net_y, force.y);
        moment = twofold_step(moment, force.y, twofold_sum(at.x, -origin.x));
        moment = twofold_step(moment, -force.x, twofold_sum(at.y, -origin.y));
    }
    vector *first = &sum.lost[cell->node[0]];
    vector *second = &sum.lost[cell->node[1]];
    first->y += twofold_value(net_y);
    if (model_only_slides(model)) return; /* in a ring, the hoop carries the rest */
    first->x += twofold_value(net_x);
    vector arm = vector_minus(position[cell->node[1]], origin);
    if (vector_dot(arm, arm) == 0) return;
    double couple = twofold_value(moment) / vector_dot(arm, arm);
    *second = vector_step(*second, couple, vector_left(arm));
    *first = vector_step(*first, -couple, vector_left(arm));
}

bool loads_subtract_internal(const model *model, const load_case *loading, nodal_motion motion,
                             const bool *only, vector *force, report *report) {
    SCRATCH(scratch, report);
    element *element;
    force_sum sum = {.rounded = force};
    if (!NEW(&scratch, element, 1) || !NEW(&scratch, sum.lost, model->node_count)) return false;
    for (int e = 0; e < model->mesh->element_count; e++) {
        const cell *cell = &model->mesh->elements[e];
        if (only && !has_marked_node(cell, only)) continue;
        double u[MAX_UNKNOWNS], internal[MAX_UNKNOWNS];
        if (!model_element(model, e, FOR_STIFFNESS, loading, element, report)) return false;
        gather_deformation(model, cell, motion, u);
        element_internal_force(element, u, internal);
        subtract_balanced(model, cell, internal, sum);
        if (model->stretch_node != NONE)
            add_exactly(sum, model->stretch_node, (vector){-internal[element->unknowns - 1], 0});
    }
    for (int m = 0; m < model->member_count; m++) {
        member_state state;
        cell line = model_member_state(model, &model->members[m], loading, motion, &state, report);
        if (model->members[m].bar)
            subtract_balanced(model, &line, state.force, sum);
        else
            subtract(&line, state.force, sum.lost);
    }
    for (int n = 0; n < model->node_count; n++)
        force[n] = vector_step(force[n], 1, sum.lost[n]);
    return report_clean(report);
}

static void add_products(const cell *cell, element_matrix M, const inertia_job *job) {
    int unknowns = 2 * cell_types[cell->kind].nodes;
    for (int k = 0; k < job->count; k++) {
        double u[MAX_UNKNOWNS] = {0}, product[MAX_UNKNOWNS] = {0};
        gather_displacement(cell, job->displacements[k], u);
        for (int i = 0; i < unknowns; i++)
            for (int j = 0; j < unknowns; j++)
                product[i] -= job->factor * M[i][j] * u[j];
        subtract(cell, product, job->forces[k]);
    }
}

bool loads_add_inertias(const model *model, const inertia_job *job, report *report) {
    SCRATCH(scratch, report);
    element *element;
    element_matrix M;
    if (!NEW(&scratch, element, 1)) return false;
    for (int e = 0; e < model->mesh->element_count; e++) {
        if (job->only && !has_marked_node(&model->mesh->elements[e], job->only)) continue;
        if (!model_place(model, e, FOR_MASS, element, report)) return false;
        element_mass(element, job->uniform ? 1 : model_material(model, e)->density, M);
        add_products(&model->mesh->elements[e], M, job);
    }
    for (int m = 0; !job->uniform && m < model->member_count; m++) {
        cell line = model_member_mass(model, &model->members[m], M);
        add_products(&line, M, job);
    }
    return true;
}

bool loads_add_inertia(const model *model, double factor, vector *displacement, const bool *only,
                       vector *force, report *report) {
    return loads_add_inertias(model, &(inertia_job){1, &displacement, &force, factor, only, false},
                              report);
}
