#include "solver/fem/model/loads.h"

#include "mesh/locate.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/extras.h"
#include "solver/fem/model/members.h"
#include "solver/fem/model/prestress.h"

#define INSET 1e-6 /* of a side's length */

/* One point of the integral of N load: measure is its length, area or volume. */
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
        vector origin = model->mesh->bounds.low;
        vector first = {0, 0};
        add_area_moments(model, &load->on, origin, &first);
        load->centroid = vector_step(origin, 1 / loads_edge_area(model, &load->on), first);
        load->polar_moment = add_area_moments(model, &load->on, load->centroid, &first);
    }
}

/* A moment M is spread as the traction M r / J across each arm r from the centroid, which has no
   resultant force. */
vector loads_traction(const load *load, double area, vector at, vector normal, report *report) {
    vector value = load_at(load, at, report);
    if (load->kind == PRESSURE) return vector_times(normal, -value.x);
    if (load->kind == MOMENT)
        return vector_times(vector_left(vector_minus(at, load->centroid)),
                            value.x / load->polar_moment);
    return load->kind == FORCE ? vector_times(value, 1 / area) : value;
}

static vector own_face(const mesh *mesh, int side, vector at, vector normal) {
    if (mesh->twin[side] != NONE) return at;
    /* The second term keeps the step above the round-off of the coordinates. */
    double inset = greater(INSET * mesh_side_chord(mesh, side), 1e-14 * vector_length(at));
    location beyond = locate_inside(mesh, vector_step(at, inset, normal), NONE);
    return beyond.element == NONE ? at : vector_step(at, -inset, normal);
}

vector loads_own_face(const model *model, const load *load, int side, vector at, vector normal) {
    bool is_expression = load->x.fault || load->y.fault;
    return is_expression ? own_face(model->mesh, side, at, normal) : at;
}

double loads_on_face(const model *model, const field *field, int side, const edge_point *point,
                     report *report) {
    vector at = point->position;
    if (field->fault) at = own_face(model->mesh, side, at, vector_right(point->tangent));
    return field_at(field, at, report);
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
        vector value = {model_value_at_node(model, &load->x, node, report),
                        model_value_at_node(model, &load->y, node, report)};
        force[node] = vector_step(force[node], factor / load->on.node_count, value);
    }
}

/* A force on an extra node is its work per unit of that node's motion. */
static void add_extra_load(const model *model, const load *load, double factor, vector *force,
                           report *report) {
    const reference_point *body = load->body;
    if (body && load->kind == FORCE)
        force[body->slide] =
            vector_step(force[body->slide], factor, load_at(load, body->at, report));
    if (body && load->kind == MOMENT)
        force[body->turn].x += factor * load->x.constant / body->reach;
    if (load->kind == FORCE_IN_Z)
        force[model->axial_strain_node].x +=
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

/* All but its weight on members. */
static bool add_load(const model *model, const load *load, double factor, vector *force,
                     report *report) {
    if (load->kind == INITIAL_STRESS)
        return prestress_add_defect(model, load, factor, force, report);
    if (load_is_state(load->kind)) return true;
    if (load->nodal) {
        for (int n = 0; n < model->node_count; n++)
            force[n] = vector_step(force[n], factor, load->nodal[n]);
        return true;
    }

    /* Each of these does nothing if the load selects nothing of its kind. */
    add_point_load(model, load, factor, force, report);
    add_extra_load(model, load, factor, force, report);
    if (load->integrals)
        add_integrals(model, load, factor, force);
    else
        add_edge_load(model, load, factor, force, report);
    if (load_is_on_region(load->kind)) return add_volume_load(model, load, factor, force, report);
    return true;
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
    for (const member *m = model->members; m < model->members + model->member_count; m++) {
        if (!m->type->weigh) continue;
        vector weight[3] = {{0, 0}};
        cell own = member_cell(model->mesh, m);
        m->type->weigh(model, m, loading, weight, report);
        for (int k = 0; k < cell_types[own.kind].nodes; k++)
            force[own.node[k]] = vector_step(force[own.node[k]], 1, weight[k]);
    }
    return report_clean(report);
}
