/* Give the part on the left of the cut a rigid virtual motion r. The mesh can follow that only by
   moving its nodes on the left, which is a field w that differs from it just in the band of
   elements that the cut divides. The solution is in equilibrium under w, and the free body under r.
   Subtract one from the other, and all that is outside the band cancels. Within it,

       force on the cut . r  =  (loads - internal forces) . w  -  (loads on the left) . r

   So the forces are those of statics on any mesh, though the cut need not part the body in two. */
#include "solver/features/sections/free_body.h"

#include "mesh/locate.h"
#include "solver/features/sections/band.h"
#include "solver/fem/element/gauss.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/members.h"
#include "solver/fem/model/prestress.h"
#include "solver/model/attachments.h"
#include "solver/model/edge_loads.h"
#include "solver/recovery/body_force.h"

enum {
    POINTS =
        5, /* per direction: exact for a linear load on a curved element of an axisymmetric model */
    PANELS = 256 /* on a side whose load varies */
};

typedef struct {
    const solution *solution;
    const model *model;
    const band *band;
    cut_line line; /* as the element in hand sees it */
    vector centre;
    resultant sum;
    report *report;
} free_body;

static void add_force(free_body *b, vector at, double factor, vector force) {
    b->sum.force = vector_step(b->sum.force, factor, force);
    b->sum.moment += factor * vector_cross(vector_minus(at, b->centre), force);
}

static bool is_left(const free_body *b, int node) {
    const reference_point *body = extras_point(b->model, node);
    if (!body && node >= b->model->mesh->node_count) return false;
    return cut_line_has_on_left(&b->line, body ? body->at : b->model->mesh->position[node]);
}

/* The work of a cell's nodal forces under w. */
static void add_nodal(free_body *b, const cell *cell, double factor, const double *force) {
    for (int k = 0; k < cell_types[cell->kind].nodes; k++, force += 2)
        if (is_left(b, cell->node[k]))
            add_force(b, b->model->mesh->position[cell->node[k]], factor,
                      (vector){force[0], force[1]});
}

static bool add_internal_forces(free_body *b, int e, element *element) {
    const model *model = b->model;
    const load_case *loading = b->solution->loading;
    const cell *cell = &model->mesh->elements[e];
    double u[MAX_UNKNOWNS], force[MAX_UNKNOWNS];
    if (!model_element(model, e, FOR_STIFFNESS, loading, element, b->report)) return false;
    gather_deformation(model, cell, solution_motion(b->solution), u);
    element_internal_force(element, u, force);
    add_nodal(b, cell, -1, force);
    for (const cover *c = load_case_at(loading, e); c; c = c->next) {
        const load *load = &model->loads[c->entry];
        if (load->kind != INITIAL_STRESS) continue;
        if (!prestress_defect(model, load, e, element, force, b->report)) return false;
        add_nodal(b, cell, loading->factor[c->entry], force);
    }
    return true;
}

static bool add_nodal_body_force(free_body *b, int e, element *element) {
    const cell *cell = &b->model->mesh->elements[e];
    if (!model_place(b->model, e, FOR_MASS, element, b->report)) return false;
    for (int q = element->scheme->first; q < element->scheme->end; q++) {
        const element_point *point = &element->points[q];
        vector force = solution_body_force(b->solution, e, point->position, b->report);
        for (int k = 0; k < cell_types[cell->kind].nodes; k++)
            if (is_left(b, cell->node[k]))
                add_force(b, element->position[k],
                          point->volume * element->scheme->points[q].shape.value[k], force);
    }
    return true;
}

/* The force per area of the plane. In an axisymmetric model the hoop stress pulls inwards, as a
   load would. The point may be just beyond a curved side, where a load need not have a value. */
static vector force_per_area(const free_body *b, int e, vector at) {
    report trial = {0};
    location in = locate_in_element(b->model->mesh, e, at);
    vector force = solution_body_force(b->solution, e, at, &trial);
    if (!report_clean(&trial))
        force =
            solution_body_force(b->solution, e, mesh_element_centre(b->model->mesh, e), b->report);
    force = vector_times(force, width_across(b->model, e, at));
    if (b->model->method.idealisation != AXISYMMETRIC) return force;
    reading here = solution_read(b->solution, &(probe){NULL, e, at, in.reference});
    return (vector){force.x - 2 * M_PI * here.tensors.stress[ZZ], force.y};
}

/* The left part of an element is a fan of curved triangles, from a point on the cut to each piece
   of side that is on the left: x = apex + s (side(xi) - apex). The cut itself sweeps no area. */
static void subtract_body_force_on_left(free_body *b, int e) {
    const cut_line *line = &b->line;
    int corners = cell_types[line->mesh->elements[e].kind].corners;
    side_pieces sides[SIDES];
    double first = INFINITY, last = -INFINITY;
    for (int k = 0; k < corners; k++) {
        sides[k] = cut_line_split(line, SIDES * e + k);
        first = lesser(first, sides[k].first);
        last = greater(last, sides[k].last);
    }
    vector apex = vector_step(line->origin, (first + last) / 2, line->tangent);
    double s[POINTS], ds[POINTS], xi[POINTS], dxi[POINTS];
    gauss_interval(POINTS, 0, 1, s, ds);
    for (int k = 0; k < corners; k++)
        for (int piece = 0; piece < sides[k].count; piece++) {
            if (!sides[k].left[piece]) continue;
            gauss_interval(POINTS, sides[k].xi[piece], sides[k].xi[piece + 1], xi, dxi);
            for (int i = 0; i < POINTS; i++) {
                mapping rim = side_map(line->mesh, SIDES * e + k, xi[i]);
                double swept =
                    dxi[i] * vector_cross(vector_minus(rim.position, apex), rim.along_xi);
                for (int j = 0; j < POINTS; j++) {
                    vector at = vector_between(apex, s[j], rim.position);
                    add_force(b, at, -swept * s[j] * ds[j], force_per_area(b, e, at));
                }
            }
        }
}

/* The work under w, less that under r on the left, of a force that is spread along a side. */
static bool add_side_force(free_body *b, const side_force *force, int panels) {
    const mesh *mesh = b->model->mesh;
    cell line = mesh_side(mesh, force->side);
    side_pieces pieces = cut_line_split(&b->line, force->side);
    for (int i = 0; i < pieces.count; i++) {
        side_integral own;
        if (!side_force_integrate(b->model, force, pieces.xi[i], pieces.xi[i + 1], panels, &own,
                                  b->report))
            return false;
        for (int k = 0; k < cell_types[line.kind].nodes; k++)
            add_force(b, mesh->position[line.node[k]], is_left(b, line.node[k]) - pieces.left[i],
                      own.force[k]);
    }
    return true;
}

/* What the elements at a side need from outside, by the recovered stress. */
static vector recovered_force(const free_body *b, int side, const edge_point *point) {
    const solution *s = b->solution;
    cell line = mesh_side(b->model->mesh, side);
    const int sides[] = {side, b->model->mesh->twin[side]};
    vector sum = {0, 0};
    for (int i = 0; i < 2 && sides[i] != NONE; i++) {
        int e = side_element(sides[i]);
        double area = point->length * width_across(b->model, e, point->position);
        for (int k = 0; k < cell_types[line.kind].nodes; k++) {
            const double *stress = s->tensors[layout_point(s->layout, e, line.node[k])].stress;
            sum = vector_step(sum, (i ? -area : area) * point->value[k],
                              stress_traction(stress, vector_right(point->tangent)));
        }
    }
    return sum;
}

/* The sources of force on one side of the band. */
typedef struct {
    const free_body *body;
    int member_count;
    const member **members; /* its bars and foundations */
    bool periodic_is_support;
} side_sources;

/* The part of a force that the supports of a side can exert. */
static vector supported_part(const side_sources *on, int side, vector normal, vector force) {
    attachments list = attachments_of(on->body->model, side);
    bool x = false, y = false, n = false;
    for (int i = 0; i < list.count; i++) {
        const support *s = list.items[i].support;
        if (!s) continue;
        bool is_support = s->link.repeats && on->periodic_is_support;
        if (!is_support && band_has_link(on->body->band, s, side)) continue;
        bool slides = s->link.slides;
        bool grips = support_is_link(s) && !slides;
        x |= grips || field_given(&s->ux) || s->uniform[0];
        y |= grips || field_given(&s->uy) || s->uniform[1];
        n |= slides || field_given(&s->un);
    }
    if (n && ((x && fabs(normal.y) > DEGREE) || (y && fabs(normal.x) > DEGREE))) return force;
    if (n && !x && !y) return vector_times(normal, vector_dot(force, normal));
    return (vector){x * force.x, y * force.y};
}

/* Its weight and inertia, per length. */
static vector load_on_bar(const solution *s, const member *bar, vector at, report *report) {
    vector gravity = model_side_load(s->layout->model, s->loading, GRAVITY, bar->side, at, report);
    if (!s->unit_density)
        gravity = vector_minus(gravity, solution_acceleration(s, side_element(bar->side), at));
    return vector_times(gravity, member_bar(bar)->density * member_bar(bar)->area);
}

/* Loads, foundations and the weight of bars are known at every point. A support's force is known
   only at the nodes, so it is taken as whatever the recovered stress lacks in the directions that
   it holds.
 */
static vector force_on_side(const side_force *force, const edge_point *point, report *report) {
    const side_sources *on = force->context;
    const solution *s = on->body->solution;
    const model *model = on->body->model;
    vector normal = vector_right(point->tangent);
    vector sum = vector_times(
        attached_traction(model, s->loading, force->side, point->position, normal, report),
        point->area);
    for (int i = 0; i < on->member_count; i++) {
        const member *m = on->members[i];
        if (member_bar(m)) {
            sum = vector_step(sum, point->length, load_on_bar(s, m, point->position, report));
            continue;
        }
        edge_point own =
            *point; /* the foundation may be on the twin, whose ends are the other way round */
        if (m->side != force->side) {
            own.value[START] = point->value[END];
            own.value[END] = point->value[START];
        }
        sum = vector_step(sum, 1, m->type->force_at(model, m, &own, solution_motion(s), report));
    }
    vector lacking = vector_minus(recovered_force(on->body, force->side, point), sum);
    return vector_step(sum, 1, supported_part(on, force->side, normal, lacking));
}

static bool add_side(free_body *b, int side) {
    SCRATCH(scratch, b->report);
    const model *model = b->model;
    side_sources on = {.body = b};
    attachments list = attachments_of(model, side);
    int panels = 1;
    bool periodic = false;
    if (!list.count) return true;
    for (const attachment *a = list.items; a < list.items + list.count; a++) {
        if (a->load && a->load->integrals) panels = PANELS;
        periodic |= a->support && a->support->link.repeats;
    }
    for (const member *m = model->members; m < model->members + model->member_count; m++) {
        if (m->node != NONE || (m->side != side && m->side != model->mesh->twin[side])) continue;
        if (!APPEND(&scratch, on.members, on.member_count, m)) return false;
        if (!member_bar(m)) continue;
        member_state state;
        cell line = model_member_state(model, m, b->solution->loading, solution_motion(b->solution),
                                       &state, b->report);
        add_nodal(b, &line, -1, state.force);
    }
    side_force force = {side, force_on_side, &on};
    free_body turned = *b;
    if (!add_side_force(b, &force, panels)) return false;
    if (!periodic) return true;
    /* A turn is not periodic, so for the moment the next cell is a support. */
    on.periodic_is_support = true;
    if (!add_side_force(&turned, &force, panels)) return false;
    b->sum.moment = turned.sum.moment;
    return true;
}

static bool is_divided(const free_body *b, const relations *rows, const relation *row) {
    for (const band_link *own = b->band->links; own < b->band->links + b->band->link_count; own++) {
        if (row->owner != own->link->link.owner) continue;
        if (!own->link->link.across) return true;
        cell line = mesh_side(b->model->mesh, own->side);
        for (int t = row->first; t < row->first + row->count; t++)
            if (cell_find_node(&line, rows->terms[t].component / 2) != NONE) return true;
    }
    return false;
}

/* The relations of a tie or a rigid body are elements of the band too. */
static void add_links(free_body *b, const relations *rows) {
    for (int r = 0; b->band->link_count && r < rows->count; r++) {
        const relation *row = &rows->items[r];
        if (!is_divided(b, rows, row)) continue;
        double moment = b->sum.moment;
        for (const term *t = &rows->terms[row->first]; t < &rows->terms[row->first + row->count];
             t++)
            if (is_left(b, t->component / 2))
                resultant_add(&b->sum, b->model, t->component / 2,
                              vector_times(component_axis(t->component),
                                           b->solution->multipliers[r] * t->weight),
                              b->centre);
        if (b->model->supports[row->owner].link.repeats) b->sum.moment = moment;
    }
}

bool free_body_forces(const relations *rows, const solution *s, const band *band, vector centre,
                      resultant *forces, report *report) {
    SCRATCH(scratch, report);
    free_body b = {s, s->layout->model, band, band->line, centre, .report = report};
    element *element;
    if (!NEW(&scratch, element, 1)) return false;
    ELEMENT_EACH (e, band->elements) {
        b.line = band_line(band, e);
        if (!add_internal_forces(&b, e, element) || !add_nodal_body_force(&b, e, element))
            return false;
        subtract_body_force_on_left(&b, e);
    }
    for (int i = 0; i < band->side_count; i++) {
        b.line = band_line(band, side_element(band->sides[i]));
        if (!add_side(&b, band->sides[i])) return false;
    }
    b.line = band->line;
    add_links(&b, rows);
    *forces = b.sum;
    return report_clean(report);
}
