#include "solver/features/cracks/fracture.h"

#include "mesh/locate.h"
#include "solver/features/cracks/tips.h"
#include "solver/fem/element/gauss.h"
#include "solver/fem/model/evaluate.h"
#include "solver/model/attachments.h"
#include "solver/recovery/body_force.h"

#include <string.h>

#define PLATEAU 0.3 /* of a domain's radius: q is 1 within this */
#define STEP 1e-4   /* of central differences: in radians, or of an element's size */
enum { FACE_POINTS = 6 };

static const double radii[DOMAINS] = {0.95, 0.75, 0.55}; /* of the reach */

/* An elastic state at a point. */
typedef struct {
    double stress[COMPONENTS], strain[COMPONENTS];
    vector slope[2];              /* du/dx and du/dy */
    double hoop;                  /* u / r in an axisymmetric model */
    double straining[COMPONENTS]; /* d eigenstrain */
    vector force;                 /* on a volume; or on a face, its traction */
} state;

typedef struct {
    const solution *solution;
    const model *model;
    const crack *crack;
    report *report;
    bool axisymmetric;
    const material *material; /* at the tip */
    element element;
    scheme scheme;
    int index;                    /* of the element */
    double angle;                 /* of its centre */
    double u[MAX_UNKNOWNS];       /* its deformation */
    double q[DOMAINS][MAX_NODES]; /* at its nodes */
    fracture *sums;
} integrator;

static vector derivative(const state *s, vector direction) {
    return vector_step(vector_times(s->slope[0], direction.x), direction.y, s->slope[1]);
}

static vector tip_of(const integrator *it) {
    return it->model->mesh->position[it->crack->tip];
}

static double kolosov(const integrator *it) {
    double nu = it->material->poisson;
    return it->model->method.idealisation == PLANE_STRESS ? (3 - nu) / (1 + nu) : 3 - 4 * nu;
}

/* Williams' displacement for a unit K of mode 0 (opening) or 1 (sliding). */
static vector williams_displacement(const integrator *it, int mode, double r, double angle) {
    double kappa = kolosov(it);
    double c = cos(angle / 2);
    double s = sin(angle / 2);
    vector own = mode ? (vector){s * (kappa + 2 + cos(angle)), -c * (kappa - 2 + cos(angle))}
                      : vector_times((vector){c, s}, kappa - cos(angle));
    own = vector_times(own, sqrt(r / (2 * M_PI)) / (2 * it->material->law.stiffness[XY][XY]));
    return vector_step(vector_times(it->crack->ahead, own.x), own.y, vector_left(it->crack->ahead));
}

/* The angle of the upper face at a distance from the tip: pi, unless the crack curves. */
static double angle_of_face(const integrator *it, double distance) {
    const mesh *mesh = it->model->mesh;
    const crack *c = it->crack;
    double near = 0;
    for (int i = 0; i < c->face_counts[0]; i++) {
        double far = vector_distance(side_map(mesh, c->faces[0][i], -1).position, tip_of(it));
        if (far >= distance) {
            vector at =
                side_map(mesh, c->faces[0][i], 1 - 2 * (distance - near) / (far - near)).position;
            return M_PI + vector_angle(c->ahead, vector_minus(tip_of(it), at));
        }
        near = far;
    }
    return M_PI;
}

/* Angles run from the lower face round to the upper, so they can pass pi on one side. */
static double angle_of_element(const integrator *it) {
    vector arm = vector_minus(mesh_element_centre(it->model->mesh, it->index), tip_of(it));
    double angle = vector_angle(it->crack->ahead, arm);
    double face = angle_of_face(it, vector_length(arm));
    if (angle > face) return angle - 2 * M_PI;
    if (angle < face - 2 * M_PI) return angle + 2 * M_PI;
    return angle;
}

/* That of a point of the element, on the same turn. */
static double angle_at(const integrator *it, vector arm) {
    return it->angle + remainder(vector_angle(it->crack->ahead, arm) - it->angle, 2 * M_PI);
}

/* In an axisymmetric model the plane field also strains the hoop, and needs a body force to stay in
 * equilibrium.
 */
static state williams_state(const integrator *it, int mode, vector at, double angle) {
    vector arm = vector_minus(at, tip_of(it));
    vector out = vector_unit(arm);
    vector round = vector_left(out);
    double r = vector_length(arm);
    vector u = williams_displacement(it, mode, r, angle);
    vector by_radius = vector_times(u, 0.5 / r); /* u goes as sqrt(r) */
    vector by_arc = vector_times(vector_minus(williams_displacement(it, mode, r, angle + STEP),
                                              williams_displacement(it, mode, r, angle - STEP)),
                                 0.5 / (STEP * r));
    state w = {.slope = {vector_step(vector_times(by_radius, out.x), round.x, by_arc),
                         vector_step(vector_times(by_radius, out.y), round.y, by_arc)},
               .hoop = it->axisymmetric ? u.x / at.x : 0};
    memcpy(w.strain, (double[]){w.slope[0].x, w.slope[1].y, w.hoop, w.slope[0].y + w.slope[1].x},
           sizeof w.strain);
    elasticity_apply(it->material->law.stiffness, w.strain, w.stress);
    double lambda = it->material->law.stiffness[XX][ZZ];
    vector divergence = {lambda * (w.slope[0].x - w.hoop) + w.stress[XX] - w.stress[ZZ],
                         lambda * w.slope[1].x + w.stress[XY]};
    if (it->axisymmetric) w.force = vector_times(divergence, -1 / at.x);
    return w;
}

/* The gradient of a nodal field's component, given that of the shape functions. */
static vector gradient_of(const integrator *it, int point, const double *values, int stride) {
    const rule_point *rule = &it->element.scheme->points[point];
    int nodes = cell_types[it->element.scheme->kind].nodes;
    mapping map = cell_map(nodes, it->element.position, &rule->shape);
    vector natural = {0, 0};
    for (int k = 0; k < nodes; k++, values += stride)
        natural = vector_step(natural, *values / map.determinant, rule->shape.gradient[k]);
    return vector_step(vector_times(vector_right(map.along_eta), natural.x), natural.y,
                       vector_left(map.along_xi));
}

static double value_of(const integrator *it, int point, const double *values, int stride) {
    double sum = 0;
    for (int k = 0; k < cell_types[it->element.scheme->kind].nodes; k++, values += stride)
        sum += *values * it->element.scheme->points[point].shape.value[k];
    return sum;
}

static state solved_state(const integrator *it, int point) {
    const element_point *p = &it->element.points[point];
    double u[MAX_UNKNOWNS] = {0};
    const cell *cell = &it->model->mesh->elements[it->index];
    for (int64_t k = 0; k < cell_types[cell->kind].nodes; k++) {
        vector moved = solution_moved(it->solution, it->index, cell->node[k]);
        u[2 * k] = moved.x;
        u[2 * k + 1] = moved.y;
    }
    vector of_x = gradient_of(it, point, u, 2);
    vector of_y = gradient_of(it, point, u + 1, 2);
    state s = {.slope = {{of_x.x, of_y.x}, {of_x.y, of_y.y}},
               .hoop = it->axisymmetric ? value_of(it, point, u, 2) / p->position.x : 0};
    element_elastic_strain(&it->element, p, it->u, s.strain);
    elasticity_apply(p->law->stiffness, s.strain, s.stress);
    return s;
}

/* Adds the loads to a state, and gives the rate at which a graded material alone changes its energy
 * along e. */
static double add_loads(const integrator *it, vector at, state *s) {
    const model *model = it->model;
    const load_case *loading = it->solution->loading;
    double step = STEP * box_size(mesh_element_box(model->mesh, it->index));
    double gained = 0;
    for (int way = -1; way <= 1; way += 2) {
        vector near = vector_step(at, way * step, it->crack->ahead);
        elasticity room;
        double eigenstrain[COMPONENTS];
        model_eigenstrain(model, loading, it->index, near, eigenstrain, it->report);
        for (int c = 0; c < COMPONENTS; c++)
            s->straining[c] += way * eigenstrain[c] / (2 * step);
        const elasticity *law = model_law(model, it->index, near, &room, it->report);
        gained += way * elasticity_form(law->stiffness, s->strain) / (4 * step);
    }
    s->force = solution_body_force(it->solution, it->index, at, it->report);
    return gained;
}

/* The weight at a point. spread is q e / r in an axisymmetric model. */
typedef struct {
    double value, spread;
    vector gradient;
} weight;

/* These two are the integrands of B(a, b), as fracture.h has them. */
static double in_volume(const state *a, const state *b, vector e, weight q) {
    double flux = vector_dot(stress_traction(a->stress, q.gradient), derivative(b, e)) +
                  a->stress[ZZ] * b->hoop * q.spread;
    double energy = elasticity_work(a->stress, b->strain) / 2;
    double sources =
        elasticity_work(a->stress, b->straining) - vector_dot(a->force, derivative(b, e));
    return flux - energy * (vector_dot(q.gradient, e) + q.spread) + sources * q.value;
}

static double on_face(const state *a, const state *b, vector e, vector normal) {
    return elasticity_work(a->stress, b->strain) / 2 * vector_dot(normal, e) -
           vector_dot(a->force, derivative(b, e));
}

static int modes_of(const crack *c) {
    if (c->no_intensity) return 0;
    return c->half ? 1 : 2; /* a plane of symmetry allows no sliding */
}

static void add_volume_point(integrator *it, int point) {
    const element_point *p = &it->element.points[point];
    vector e = it->crack->ahead;
    state u = solved_state(it, point);
    state w[2];
    double gained = add_loads(it, p->position, &u);
    int modes = modes_of(it->crack);
    for (int mode = 0; mode < modes; mode++)
        w[mode] = williams_state(it, mode, p->position,
                                 angle_at(it, vector_minus(p->position, tip_of(it))));
    for (int d = 0; d < DOMAINS; d++) {
        weight q = {value_of(it, point, it->q[d], 1), 0, gradient_of(it, point, it->q[d], 1)};
        if (it->axisymmetric) q.spread = q.value * e.x / p->position.x;
        it->sums[d].J += p->volume * (in_volume(&u, &u, e, q) - gained * q.value);
        for (int mode = 0; mode < modes; mode++)
            it->sums[d].K[mode] +=
                p->volume * (in_volume(&u, &w[mode], e, q) + in_volume(&w[mode], &u, e, q));
    }
}

/* False if q is 0 all over the element. It falls along a cubic, so that it has no kinks. */
static bool enter_element(integrator *it, int e) {
    const cell *cell = &it->model->mesh->elements[e];
    bool inside = false;
    for (int k = 0; k < cell_types[cell->kind].nodes; k++) {
        double r = vector_distance(it->model->mesh->position[cell->node[k]], tip_of(it)) /
                   it->crack->reach;
        for (int d = 0; d < DOMAINS; d++) {
            double t = greater(0, lesser(1, (1 - r / radii[d]) / (1 - PLATEAU)));
            it->q[d][k] = t * t * (3 - 2 * t);
            inside |= t > 0;
        }
    }
    it->index = e;
    if (!inside) return false;
    it->angle = angle_of_element(it);
    gather_deformation(it->model, cell, solution_motion(it->solution), it->u);
    return true;
}

/* With xi = s^2 measured from the end nearer the tip, which takes out the root in Williams' field.
 */
static bool add_face(integrator *it, int side, int near_end) {
    const model *model = it->model;
    const cell *cell = &model->mesh->elements[side_element(side)];
    const vector *corners = cell_types[cell->kind].reference;
    double s[FACE_POINTS], weights[FACE_POINTS], xi[FACE_POINTS];
    vector reference[FACE_POINTS], e = it->crack->ahead;
    if (!enter_element(it, side_element(side))) return true;
    gauss_legendre(FACE_POINTS, s, weights);
    for (int i = 0; i < FACE_POINTS; i++) {
        xi[i] = (near_end == START ? 1 : -1) * (pow(1 + s[i], 2) / 2 - 1);
        reference[i] = vector_between(corners[side % SIDES], (1 + xi[i]) / 2,
                                      corners[side_after(model->mesh, side) % SIDES]);
    }
    scheme_prepare_at(&it->scheme, cell->kind, model->method, reference, FACE_POINTS);
    mesh_positions(model->mesh, cell, it->element.position);
    if (!element_place(&it->element, &it->scheme, 1))
        return model_refuse_element(model, it->index, it->report);
    if (!model_formulate(model, it->index, it->solution->loading, &it->element, it->report))
        return false;
    for (int i = 0; i < FACE_POINTS; i++) {
        mapping map = side_map(model->mesh, side, xi[i]);
        vector normal = vector_right(vector_unit(map.along_xi));
        double area = weights[i] * (1 + s[i]) * vector_length(map.along_xi) *
                      (it->axisymmetric ? 2 * M_PI * map.position.x : it->material->thickness);
        state u = solved_state(it, it->scheme.first + i);
        u.force =
            attached_traction(model, it->solution->loading, side, map.position, normal, it->report);
        fracture here = {.J = on_face(&u, &u, e, normal)};
        for (int mode = 0; mode < modes_of(it->crack); mode++) {
            state w = williams_state(it, mode, map.position,
                                     angle_at(it, vector_minus(map.position, tip_of(it))));
            w.force = stress_traction(w.stress, normal);
            here.K[mode] = on_face(&u, &w, e, normal) + on_face(&w, &u, e, normal);
        }
        for (int d = 0; d < DOMAINS; d++) {
            double share = area * value_of(it, it->scheme.first + i, it->q[d], 1);
            it->sums[d].J += share * here.J;
            it->sums[d].K[0] += share * here.K[0];
            it->sums[d].K[1] += share * here.K[1];
        }
    }
    return true;
}

/* An element that is integrated at few points has a wild pressure everywhere else. */
static purpose rule_for(const model *model, int element) {
    cell_kind kind = model->mesh->elements[element].kind;
    bool few = model->method.formulation == REDUCED ||
               (model->method.quadrature && model->method.quadrature <= cell_types[kind].order);
    return few && cell_types[kind].corners == 4 ? FOR_STIFFNESS : FOR_EXACT;
}

static bool add_element(int e, void *context) {
    integrator *it = context;
    if (!enter_element(it, e)) return true;
    if (!model_element(it->model, e, rule_for(it->model, e), it->solution->loading, &it->element,
                       it->report))
        return false;
    for (int point = it->element.scheme->first; point < it->element.scheme->end; point++)
        add_volume_point(it, point);
    return true;
}

/* A load along a plane of symmetry does work there as it would on a face. */
static bool add_ligament(integrator *it) {
    const mesh *mesh = it->model->mesh;
    for (int i = 0; it->crack->half && i < mesh->outline_count; i++) {
        int side = mesh->outline[i].side;
        if (tip_has_ahead(mesh, it->crack, side) &&
            !add_face(it, side, it->crack->half > 0 ? START : END))
            return false;
    }
    return true;
}

bool fracture_integrate(const solution *s, const crack *c, fracture found[DOMAINS],
                        report *report) {
    SCRATCH(scratch, report);
    const model *model = s->layout->model;
    const mesh *mesh = model->mesh;
    integrator *it;
    if (!NEW(&scratch, it, 1)) return false;
    int at_tip = mesh->around[mesh->around_start[c->tip]];
    *it = (integrator){.solution = s,
                       .model = model,
                       .crack = c,
                       .report = report,
                       .axisymmetric = model->method.idealisation == AXISYMMETRIC,
                       .material = model_material(model, at_tip),
                       .sums = found};
    memset(found, 0, DOMAINS * sizeof *found);
    if (!locate_along(mesh, tip_of(it), tip_of(it), c->reach, add_element, it)) return false;
    for (int which = 0; which < 2; which++)
        for (int i = 0; i < c->face_counts[which]; i++)
            if (!add_face(it, c->faces[which][i], which ? START : END)) return false;
    if (!add_ligament(it)) return false;
    /* The interaction integral is 2 K / E', and E' = 8 G / (kappa + 1). */
    double front = width_across(model, at_tip, tip_of(it)) / (c->half ? 2 : 1);
    double per_integral = 4 * it->material->law.stiffness[XY][XY] / (kolosov(it) + 1) / front;
    for (int d = 0; d < DOMAINS; d++) {
        found[d].J /= front;
        found[d].K[0] *= per_integral;
        found[d].K[1] *= per_integral;
    }
    return report_clean(report);
}
