/* An expression may jump, or act on a strip between the Gauss points of an edge. So the loaded
   edges are cut into short panels, and a panel is halved while Gauss's rule and Lobatto's disagree
   on it. Lobatto's includes the ends, so the two disagree on a jump wherever it is. */
#include "solver/model/edge_loads.h"

#include "solver/fem/element/gauss.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/loads.h"

#define TOLERANCE 1e-11        /* of the force on the panel that the halving started from */
#define LARGEST_UNDEFINED 1e-6 /* of an edge: what may have no value, beside a singular point */
#define NARROWEST 1e-14        /* in xi: near the spacing of the doubles */
enum {
    POINTS = 5,
    PANELS = 2048,    /* along all the edges of a load */
    LEAST_PANELS = 4, /* on one edge */
    MAX_PIECES = 200  /* of one panel: enough for several jumps */
};

typedef struct {
    double points[POINTS], weights[POINTS];
} rule;

typedef struct {
    double from, to; /* in xi */
    side_integral integral;
    double undefined; /* the part of it on which the load has no value */
} panel;

typedef struct {
    const model *model;
    const side_force *force;
    rule gauss;
    scheme scheme;    /* room for a rule on one panel */
    double undefined; /* the length, of the side's 2, on which the load has no value */
    edge_point undefined_at;
    report trial;
} integrator;

static const rule lobatto = {{-1, -0.65465367070797714, 0, 0.65465367070797714, 1}, /* sqrt(3/7) */
                             {0.1, 49.0 / 90, 32.0 / 45, 49.0 / 90, 0.1}};

/* One rule on the part of the side from xi = from to xi = to. A point at which the load has no
   value adds nothing; undefined is the length that such points stand for. */
static side_integral apply(integrator *it, const rule *rule, double from, double to,
                           double *undefined) {
    scheme *scheme = &it->scheme;
    for (int q = 0; q < POINTS; q++) {
        rule_point *point = &scheme->points[q];
        point->reference.x = (from + to) / 2 + rule->points[q] * (to - from) / 2;
        point->weight = rule->weights[q] * (to - from) / 2;
        cell_types[scheme->kind].shape(point->reference, &point->shape);
    }
    edge edge;
    side_integral sum = {0};
    *undefined = 0;
    model_edge_by(it->model, it->force->side, scheme, &edge);
    for (int q = 0; q < POINTS; q++) {
        const edge_point *point = &edge.points[q];
        it->trial.status = SUCCESS;
        vector force = it->force->at(it->force, point, &it->trial);
        if (!report_clean(&it->trial)) {
            *undefined += scheme->points[q].weight;
            it->undefined_at = *point;
            continue;
        }
        sum.magnitude += fabs(force.x) + fabs(force.y);
        for (int i = 0; i < edge.nodes; i++)
            sum.force[i] = vector_step(sum.force[i], point->value[i], force);
    }
    return sum;
}

static double disagreement(const side_integral *a, const side_integral *b) {
    double sum = 0;
    for (int i = 0; i < COUNT_OF(a->force); i++)
        sum += fabs(a->force[i].x - b->force[i].x) + fabs(a->force[i].y - b->force[i].y);
    return sum;
}

static panel measure(integrator *it, double from, double to) {
    panel panel = {.from = from, .to = to};
    side_integral closed = apply(it, &lobatto, from, to, &panel.undefined);
    panel.integral = apply(it, &it->gauss, from, to, &panel.undefined);
    panel.integral.error = disagreement(&panel.integral, &closed);
    return panel;
}

/* The one with the largest error over the tolerance that can still be halved, or NULL. */
static panel *worst_of(panel *pieces, int count, double tolerance) {
    panel *worst = NULL;
    for (panel *piece = pieces; piece < pieces + count; piece++)
        if (piece->to - piece->from > NARROWEST &&
            piece->integral.error > (worst ? worst->integral.error : tolerance))
            worst = piece;
    return worst;
}

static void add_panel(integrator *it, double from, double to, side_integral *total) {
    panel pieces[MAX_PIECES];
    int count = 1;
    pieces[0] = measure(it, from, to);
    double tolerance = TOLERANCE * (pieces[0].integral.magnitude + pieces[0].integral.error);
    while (count < MAX_PIECES) {
        panel *worst = worst_of(pieces, count, tolerance);
        if (!worst) break;
        double middle = (worst->from + worst->to) / 2;
        pieces[count++] = measure(it, middle, worst->to);
        *worst = measure(it, worst->from, middle);
    }
    for (const panel *piece = pieces; piece < pieces + count; piece++) {
        for (int i = 0; i < COUNT_OF(total->force); i++)
            total->force[i] = vector_step(total->force[i], 1, piece->integral.force[i]);
        total->magnitude += piece->integral.magnitude;
        total->error += piece->integral.error;
        it->undefined += piece->undefined;
    }
}

bool side_force_integrate(const model *model, const side_force *force, double from, double to,
                          int panels, side_integral *total, report *report) {
    integrator it = {
        model, force,
        .scheme = {mesh_side(model->mesh, force->side).kind, model->method, .end = POINTS}};
    gauss_legendre(POINTS, it.gauss.points, it.gauss.weights);
    *total = (side_integral){0};
    for (int p = 0; p < panels; p++)
        add_panel(&it, from + (to - from) * p / panels, from + (to - from) * (p + 1) / panels,
                  total);
    if (it.undefined > 2 * LARGEST_UNDEFINED) /* once more, for the message */
        force->at(force, &it.undefined_at, report);
    return report_clean(report);
}

typedef struct {
    const model *model;
    const load *load;
    double area; /* of all its edges */
} edge_load;

static vector force_of_load(const side_force *force, const edge_point *point, report *report) {
    const edge_load *own = force->context;
    vector normal = vector_right(point->tangent);
    vector at = loads_own_face(own->model, own->load, force->side, point->position, normal);
    return vector_times(loads_traction(own->load, own->area, at, normal, report), point->area);
}

static bool integrate_load(arena *arena, const model *model, load *load) {
    const selection *on = &load->on;
    if (!NEW(arena, load->integrals, on->side_count)) return false;
    edge_load own = {model, load, loads_edge_area(model, on)};
    double length = selection_length(model->mesh, on);
    for (int i = 0; i < on->side_count; i++) {
        double its_share = PANELS * mesh_side_chord(model->mesh, on->sides[i]) / length;
        int panels = (int)greater(ceil(its_share), LEAST_PANELS);
        side_force force = {on->sides[i], force_of_load, &own};
        if (!side_force_integrate(model, &force, -1, 1, panels, &load->integrals[i], arena->report))
            return false;
    }
    return true;
}

bool edge_loads_integrate(arena *arena, model *model) {
    for (load *load = model->loads; load < model->loads + model->load_count; load++)
        if (load->on.side_count && load_varies(load) && !integrate_load(arena, model, load))
            return false;
    return true;
}
