#include "solver/features/ties/mortar.h"

#include "mesh/curves/borders.h"
#include "mesh/curves/facing.h"
#include "solver/base/dense.h"
#include "solver/fem/element/gauss.h"

#define COINCIDENT 1e-7 /* in xi: nodes that match, but for the rounding of their coordinates */

enum { POINTS = 4 };

static bool add_share(arena *arena, gap *g, int node, double weight) {
    for (int i = g->count - 1; i >= 0; i--) {
        if (g->leaders[i].node != node) continue;
        g->leaders[i].weight += weight;
        return true;
    }
    return weight == 0 || APPEND(arena, g->leaders, g->count, ((share){node, weight}));
}

static bool add_contact(arena *arena, const mesh *mesh, contact found, double weight, gap *g) {
    cell line = mesh_side(mesh, found.side);
    shape shape;
    cell_types[line.kind].shape((vector){found.xi, 0}, &shape);
    g->opposite = found.side;
    for (int k = 0; k < cell_types[line.kind].nodes; k++)
        if (!add_share(arena, g, line.node[k], weight * shape.value[k])) return false;
    return true;
}

static bool is_weighted_by_radius(const model *model, int side) {
    return model->method.idealisation == AXISYMMETRIC && mesh_side(model->mesh, side).kind == LINE2;
}

static double thickness_of(const model *model, int side) {
    return model_material(model, side_element(side))->thickness;
}

double mortar_width(const model *model, int side, const gap *g) {
    if (model->method.idealisation != AXISYMMETRIC)
        return lesser(thickness_of(model, side), thickness_of(model, g->opposite));
    return 2 * M_PI * (is_weighted_by_radius(model, side) ? 1 : model->mesh->position[g->node].x);
}

typedef struct {
    double weight;
    shape shape;
    contact opposite;
} station;

/* Gauss points on each piece between the breaks. NULL on failure. */
static station *place_stations(arena *scratch, const model *model, const facing *across, int side,
                               const double *breaks, int break_count) {
    double points[POINTS], weights[POINTS];
    station *stations;
    if (!NEW(scratch, stations, POINTS * (break_count + 1L))) return NULL;
    gauss_legendre(POINTS, points, weights);
    for (int piece = 0; piece <= break_count; piece++) {
        double from = piece ? breaks[piece - 1] : -1;
        double to = piece < break_count ? breaks[piece] : 1;
        for (int q = 0; q < POINTS; q++) {
            station *s = &stations[POINTS * piece + q];
            double xi = (from + to) / 2 + points[q] * (to - from) / 2;
            mapping map = side_map(model->mesh, side, xi);
            s->weight = weights[q] * (to - from) / 2 * vector_length(map.along_xi);
            if (is_weighted_by_radius(model, side)) s->weight *= map.position.x;
            cell_types[mesh_side(model->mesh, side).kind].shape((vector){xi, 0}, &s->shape);
            s->opposite = facing_from_side(across, side, xi);
        }
    }
    return stations;
}

static bool refuse_side(const mesh *mesh, int side, report *report) {
    vector at = side_map(mesh, side, 0).position;
    return FAIL(report, BAD_INPUT,
                "the joined edge at (%g, %g) has no area, or nothing faces it; leave it out of the "
                "tie or periodic pair",
                at.x, at.y);
}

/* psi = D inverse(M) N, with M the integral of N N' and D that of N. */
bool mortar_integrate(arena *arena, const model *model, const facing *across, int side,
                      const double *breaks, int break_count, gap *gaps[3]) {
    SCRATCH(scratch, arena->report);
    int nodes = cell_types[mesh_side(model->mesh, side).kind].nodes;
    const station *stations = place_stations(&scratch, model, across, side, breaks, break_count);
    if (!stations) return false;
    const station *end = stations + POINTS * (break_count + 1L);
    dense_matrix M = {{0}};
    double D[3] = {0};
    for (const station *s = stations; s < end; s++)
        for (int a = 0; a < nodes; a++) {
            D[a] += s->weight * s->shape.value[a];
            for (int b = 0; b <= a; b++)
                M[a][b] += s->weight * s->shape.value[a] * s->shape.value[b];
        }
    if (!dense_factor(nodes, M, 0)) return refuse_side(model->mesh, side, arena->report);
    for (const station *s = stations; s < end; s++) {
        double psi[DENSE_MAX] = {s->shape.value[0], s->shape.value[1],
                                 nodes == 3 ? s->shape.value[2] : 0};
        if (s->opposite.side == NONE) return refuse_side(model->mesh, side, arena->report);
        dense_solve(nodes, M, psi);
        for (int a = 0; a < nodes; a++)
            if (!add_contact(arena, model->mesh, s->opposite, s->weight * D[a] * psi[a], gaps[a]))
                return false;
    }
    for (int a = 0; a < nodes; a++)
        gaps[a]->measure += D[a];
    return true;
}

/* Where a crack crosses the joint, two leaders end at one place, each with a node of its own. The
   one that counts lies against the side. */
static contact on_own_face(const facing *across, int side, int end, contact found) {
    const mesh *mesh = across->mesh;
    contact beside = facing_from_side(across, side, end == START ? -NEAR_SIDE_END : NEAR_SIDE_END);
    if (beside.side == NONE) return found;
    int node = mesh_side(mesh, beside.side).node[end == START ? END : START];
    cell line = mesh_side(mesh, found.side);
    double apart =
        vector_distance(mesh->position[node], side_map(mesh, found.side, found.xi).position);
    if (cell_find_node(&line, node) != NONE || apart > mesh->tolerance) return found;
    beside.xi = end == START ? 1 : -1;
    return beside;
}

bool mortar_at_end(arena *arena, const facing *across, int side, int end, gap *g) {
    contact found = facing_from_side(across, side, end == START ? -1 : 1);
    if (found.side == NONE) return refuse_side(across->mesh, side, arena->report);
    found = on_own_face(across, side, end, found);
    if (fabs(found.xi - round(found.xi)) < COINCIDENT) found.xi = round(found.xi);
    *g = (gap){mesh_side(across->mesh, side).node[end], .measure = 1};
    return add_contact(arena, across->mesh, found, 1, g);
}

static vector true_normal(const mesh *mesh, int side, vector point) {
    const border *b = border_find(mesh, side);
    if (!b->curve) return border_normal(mesh, side, START);
    double along = curve_nearest(b->curve, b->along[START], b->along[END], point);
    vector tangent = curve_tangent(b->curve, along);
    return b->along[END] > b->along[START] ? vector_right(tangent) : vector_left(tangent);
}

/* The gap at xi of a side. The node's own term cancels, and the side's nodes stand as leaders. */
static bool take_gap(arena *arena, const facing *across, contact own, int node, double measure,
                     point_gap *out) {
    const mesh *mesh = across->mesh;
    vector at = side_map(mesh, own.side, own.xi).position;
    contact found = facing_from_side(across, own.side, own.xi);
    if (found.side == NONE) return refuse_side(mesh, own.side, arena->report);
    out->normal = true_normal(mesh, own.side, at);
    out->gap = (gap){node, measure, .shift = vector_minus(at, mesh->position[node])};
    return add_share(arena, &out->gap, node, measure) &&
           add_contact(arena, mesh, own, -measure, &out->gap) &&
           add_contact(arena, mesh, found, measure, &out->gap);
}

/* In an axisymmetric model, the samples are weighted so that a uniform traction has the node's
 * multiplier. */
static bool sample_between(arena *arena, const model *model, const facing *across, contact from,
                           double to, int node, remnant *piece) {
    double points[POINTS], weights[POINTS];
    gauss_legendre(POINTS, points, weights);
    for (int q = 0; q < POINTS; q++) {
        contact own = {from.side, .xi = (from.xi + to) / 2 + points[q] * (to - from.xi) / 2};
        mapping map = side_map(model->mesh, own.side, own.xi);
        double weight = weights[q] * fabs(to - from.xi) / 2 * vector_length(map.along_xi);
        if (model->method.idealisation == AXISYMMETRIC)
            weight *=
                2 * M_PI * map.position.x / mortar_width(model, own.side, &(gap){.node = node});
        point_gap sample;
        if (!take_gap(arena, across, own, node, weight, &sample) ||
            !APPEND(arena, piece->samples, piece->count, sample))
            return false;
    }
    return true;
}

bool mortar_remnant(arena *arena, const model *model, const facing *across, int side, int end,
                    const double *breaks, int break_count, remnant *piece) {
    int node = mesh_side(model->mesh, side).node[end];
    contact reached = {side, .xi = end == START ? -1 : 1};
    *piece = (remnant){0};
    for (int i = 0; i < break_count; i++) {
        double next = breaks[end == START ? i : break_count - 1 - i];
        contact found;
        if (fabs(next - reached.xi) < COINCIDENT) continue;
        if (!facing_meets(across, side, (reached.xi + next) / 2, &found)) break;
        if (!sample_between(arena, model, across, reached, next, node, piece)) return false;
        reached.xi = next;
    }
    return piece->count == 0 || take_gap(arena, across, reached, node, 1, &piece->tip);
}
