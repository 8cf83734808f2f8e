/* The stretch is sampled at the superconvergent points of the edges, and carried to each node as a
   condition on the strain, not as a number, so a constant stress stays exact on facets. */
#include "solver/recovery/conditions.h"

#include "mesh/outline.h"
#include "solver/base/dense.h"
#include "solver/model/evaluate.h"
#include "solver/model/loads.h"

#include <string.h>

static void sample_edge(const outline_state *o, const solution *s, int index) {
    const mesh *mesh = o->model->mesh;
    outer_edge *own = &o->edges[index];
    edge edge;
    cell line = model_edge(o->model, mesh->outline[index].side, FOR_SAMPLES, &edge);
    double u[MAX_UNKNOWNS] = {0};
    gather_displacement(&line, s->displacement, u);
    *own = (outer_edge){true, (uint64_t)o->model->zone_of[side_element(mesh->outline[index].side)],
                        .count = edge.count};
    for (int q = 0; q < edge.count; q++)
        own->length += edge.points[q].length;
    for (int q = 0; q < edge.count; q++) {
        vector t = edge.points[q].tangent;
        own->place[q] =
            own->length * (1 + o->model->schemes[line.kind][FOR_SAMPLES].points[q].reference.x) / 2;
        own->samples[q] =
            (conditions){.normal = vector_right(t), .along = {t.x * t.x, t.y * t.y, 0, t.x * t.y}};
        for (int i = 0; i < 2 * edge.nodes; i++)
            own->samples[q].stretch += bar_strain_term(&edge.points[q], i) * u[i];
    }
    if (model_is_on_axis(o->model, line.node[0]) && model_is_on_axis(o->model, line.node[1]))
        own->known = false;
}

static bool mark_points(outline_state *o, const selection *on) {
    for (int i = 0; i < on->node_count; i++)
        if (!map_store(&o->pointed, (uint64_t)on->nodes[i], 0)) return false;
    return true;
}

static void mark_unknown(const outline_state *o, const selection *on) {
    const mesh *mesh = o->model->mesh;
    for (int i = 0; i < on->side_count; i++)
        if (mesh->twin[on->sides[i]] == NONE)
            o->edges[outline_find(mesh, on->sides[i])].known = false;
    for (int i = 0; on->covers && i < mesh->outline_count; i++)
        if (on->covers[side_element(mesh->outline[i].side)]) o->edges[i].known = false;
}

/* A load that is sound at the Gauss points may still be singular at a node, which is no error. */
static void add_tractions(const outline_state *o, int l, double factor) {
    const mesh *mesh = o->model->mesh;
    const load *load = &o->model->loads[l];
    double area = loads_edge_area(o->model, &load->on);
    for (int i = 0; i < load->on.side_count; i++) {
        int index = outline_find(mesh, load->on.sides[i]);
        if (index == NONE) continue;
        outer_edge *own = &o->edges[index];
        cell line = mesh_side(mesh, load->on.sides[i]);
        own->kinds = own->kinds * 0x9E3779B97F4A7C15u + ((uint64_t)(l + 1) << 32);
        for (int k = 0; factor != 0 && k < cell_types[line.kind].nodes; k++) {
            report trial = {0};
            vector value =
                loads_traction(load, area, mesh->position[line.node[k]], (vector){-1, 0}, &trial);
            if (!report_clean(&trial))
                own->pressure[k] = NAN;
            else if (load->kind == PRESSURE)
                own->pressure[k] += factor * value.x;
            else
                own->traction[k] = vector_step(own->traction[k], factor, value);
        }
    }
}

/* The loads of every case count as breaks and points, so that combinations superpose exactly. */
bool conditions_survey(arena *arena, const solution *s, outline_state *o) {
    const model *model = s->layout->model;
    *o = (outline_state){model, .pointed.arena = arena};
    if (!NEW(arena, o->edges, model->mesh->outline_count)) return false;
    for (int i = 0; i < model->mesh->outline_count; i++)
        sample_edge(o, s, i);
    for (int b = 0; b < model->bar_count; b++)
        mark_unknown(o, &model->bars[b].on);
    for (int i = 0; i < model->support_count; i++)
        mark_unknown(o, &model->supports[i].on);
    for (int l = 0; l < model->load_count; l++) {
        add_tractions(o, l, s->loading ? s->loading->factor[l] : 0);
        if (!mark_points(o, &model->loads[l].on)) return false;
    }
    return true;
}

static int continuation(const outline_state *o, int edge, int end) {
    int other = outline_continuation(o->model->mesh, edge, end, NULL);
    if (other == NONE || !o->edges[other].known || o->edges[other].kinds != o->edges[edge].kinds)
        return NONE;
    int shared = mesh_side(o->model->mesh, o->model->mesh->outline[edge].side).node[end];
    return map_find(&o->pointed, (uint64_t)shared) == NONE ? other : NONE;
}

/* Edges on each side of a node over which the stretch is smoothed. Fewer leave the scatter of an
   irregular mesh; more blunt the peak in a fillet. */
enum { LINEAR_REACH = 3, QUADRATIC_REACH = 2, MAX_SAMPLES = 2 * (2 * QUADRATIC_REACH + 1) };

typedef struct {
    int count;
    const conditions *samples[MAX_SAMPLES];
    double place[MAX_SAMPLES];
} stencil;

static void add_samples(stencil *stencil, const outer_edge *edge, double start) {
    for (int q = 0; q < edge->count; q++) {
        stencil->samples[stencil->count] = &edge->samples[q];
        stencil->place[stencil->count++] = start + edge->place[q];
    }
}

static int edges_beyond(const outline_state *o, int edge, int end, int most) {
    int count = 0;
    while (count < most && (edge = continuation(o, edge, end)) != NONE)
        count++;
    return count;
}

/* The samples near node k of an edge, with their places measured from that node. Where the curve
   ends on one side, the other makes up the number. */
static stencil stencil_at(const outline_state *o, int edge, int k, int reach) {
    const outer_edge *edges = o->edges;
    stencil stencil = {0};
    double start = -edges[edge].length * (k == 2 ? 0.5 : k);

    int wanted[] = {reach - (k == 1), reach - (k == 0)};
    add_samples(&stencil, &edges[edge], start);
    for (int end = 0; end < 2; end++) {
        double from = end ? start + edges[edge].length : start;
        int steps = wanted[end] + wanted[!end] - edges_beyond(o, edge, !end, wanted[!end]);
        for (int other = edge; steps-- > 0 && (other = continuation(o, other, end)) != NONE;) {
            add_samples(&stencil, &edges[other], end ? from : from - edges[other].length);
            from += end ? edges[other].length : -edges[other].length;
        }
    }
    return stencil;
}

static double sinc(double x) {
    return fabs(x) < 1e-8 ? 1 : sin(x) / x;
}

/* Weights that give, at the node, the least-squares fit to the samples. On a straight edge the fit
   is a polynomial in length. Where the edge turns by an angle a from the normal given, its terms
   become 1, sin 2a and sin^2 a, which is how a constant strain looks from a circle. */
static bool fit_weights(const stencil *stencil, int degree, vector normal, double *weight) {
    int terms = degree < stencil->count ? degree + 1 : stencil->count;
    double basis[MAX_SAMPLES][4], first_row[DENSE_MAX] = {1};
    dense_matrix gram = {{0}};
    for (int s = 0; s < stencil->count; s++) {
        double angle =
            vector_length(normal) > 0 ? vector_angle(normal, stencil->samples[s]->normal) : 0;
        double odd = stencil->place[s] * sinc(2 * angle),
               even = pow(stencil->place[s] * sinc(angle), 2);
        memcpy(basis[s], (double[]){1, odd, even, stencil->place[s] * even}, sizeof *basis);
        for (int a = 0; a < terms; a++)
            for (int b = 0; b <= a; b++)
                gram[a][b] += basis[s][a] * basis[s][b];
    }
    if (terms < 2 || !dense_factor(terms, gram, 1e-8)) return false;
    dense_solve(terms, gram, first_row);
    for (int s = 0; s < stencil->count; s++) {
        weight[s] = 0;
        for (int a = 0; a < terms; a++)
            weight[s] += first_row[a] * basis[s][a];
    }
    return true;
}

bool conditions_at(const outline_state *o, int edge, int k, conditions *sum) {
    const outer_edge *own = &o->edges[edge];
    int order = own->count;
    stencil near = stencil_at(o, edge, k, 1),
            wide = stencil_at(o, edge, k, order == 1 ? LINEAR_REACH : QUADRATIC_REACH);
    double weight[MAX_SAMPLES];
    *sum = (conditions){0};
    if (!own->known || isnan(own->pressure[k]) ||
        !fit_weights(&near, order + 1, (vector){0, 0}, weight))
        return false;
    for (int s = 0; s < near.count; s++)
        sum->normal = vector_step(sum->normal, weight[s], near.samples[s]->normal);
    sum->normal = vector_unit(sum->normal);
    sum->traction = vector_step(own->traction[k], -own->pressure[k], sum->normal);
    if (!fit_weights(&wide, order + 1, sum->normal, weight)) return false;
    for (int s = 0; s < wide.count; s++) {
        sum->stretch += weight[s] * wide.samples[s]->stretch;
        for (int c = 0; c < COMPONENTS; c++)
            sum->along[c] += weight[s] * wide.samples[s]->along[c];
    }
    return true;
}
