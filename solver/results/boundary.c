/* Stress on the outline where the traction is known. There the traction gives two components, and
   the stretch of the edge itself gives the third, with no extrapolation from inside.

   Both are linear conditions on the stress. They are sampled at the superconvergent points of the
   edges and interpolated to each node as conditions, so a constant stress stays exact on facets. */
#include "mesh/outline.h"

#include "solver/model/evaluate.h"
#include "solver/model/loads.h"
#include "solver/results/samples.h"

#include <string.h>

/* stress normal = traction, and along . strain = stretch */
typedef struct {
    vector normal, traction;
    double along[COMPONENTS], stretch;
} conditions;

typedef struct {
    bool known;     /* no support or bar acts on it */
    uint64_t kinds; /* a hash of its zone and its loads; conditions may jump where this does */
    double length;
    int count;
    double place[2]; /* of each sample, as a length from the start */
    conditions samples[2];
} outer_edge;

typedef struct {
    solution *solution;
    const model *model;
    report *report;
    outer_edge *edges;
    map pointed; /* nodes with a point load or a point support */
} outline_state;

static void sample_edge(const outline_state *o, int index) {
    const mesh *mesh = o->model->mesh;
    outer_edge *own = &o->edges[index];
    edge edge;
    cell line = model_edge(o->model, mesh->outline[index].side, FOR_SAMPLES, &edge);
    double u[MAX_UNKNOWNS] = {0};
    gather_displacement(&line, o->solution->displacement, u);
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
    if (o->model->method.idealisation == AXISYMMETRIC &&
        edge.points[0].position.x <= mesh->tolerance)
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

static void add_tractions(const outline_state *o, int l) {
    const load *load = &o->model->loads[l];
    double area = loads_edge_area(o->model, &load->on),
           factor = o->solution->loading ? o->solution->loading->factor[l] : 0;
    for (int i = 0; i < load->on.side_count; i++) {
        int index = outline_find(o->model->mesh, load->on.sides[i]);
        if (index == NONE) continue;
        outer_edge *own = &o->edges[index];
        edge edge;
        model_edge(o->model, load->on.sides[i], FOR_SAMPLES, &edge);
        own->kinds = own->kinds * 0x9E3779B97F4A7C15u + ((uint64_t)(l + 1) << 32);
        for (int q = 0; factor != 0 && q < edge.count; q++) {
            conditions *sample = &own->samples[q];
            sample->traction = vector_step(
                sample->traction, factor,
                loads_traction(load, area, edge.points[q].position, sample->normal, o->report));
        }
    }
}

/* The loads of every case count as breaks and points, so that combinations superpose exactly. */
static bool survey(outline_state *o) {
    const model *model = o->model;
    for (int i = 0; i < model->mesh->outline_count; i++)
        sample_edge(o, i);
    for (int b = 0; b < model->bar_count; b++)
        mark_unknown(o, &model->bars[b].on);
    for (int s = 0; s < model->support_count; s++)
        mark_unknown(o, &model->supports[s].on);
    for (int l = 0; l < model->load_count; l++) {
        add_tractions(o, l);
        if (!mark_points(o, &model->loads[l].on)) return false;
    }
    return report_clean(o->report);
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

/* The traction is data, and comes from the nearest edges. The stretch is smoothed. */
static bool interpolate(const outline_state *o, int edge, int k, int order, conditions *sum) {
    stencil near = stencil_at(o, edge, k, 1),
            wide = stencil_at(o, edge, k, order == 1 ? LINEAR_REACH : QUADRATIC_REACH);
    double weight[MAX_SAMPLES];
    *sum = (conditions){0};
    if (!fit_weights(&near, order + 1, (vector){0, 0}, weight)) return false;
    for (int s = 0; s < near.count; s++) {
        sum->normal = vector_step(sum->normal, weight[s], near.samples[s]->normal);
        sum->traction = vector_step(sum->traction, weight[s], near.samples[s]->traction);
    }
    if (!fit_weights(&wide, order + 1, sum->normal, weight)) return false;
    for (int s = 0; s < wide.count; s++) {
        sum->stretch += weight[s] * wide.samples[s]->stretch;
        for (int c = 0; c < COMPONENTS; c++)
            sum->along[c] += weight[s] * wide.samples[s]->along[c];
    }
    return true;
}

static double dot(const double *a, const double *b) {
    return a[XX] * b[XX] + a[YY] * b[YY] + a[ZZ] * b[ZZ] + a[XY] * b[XY];
}

/* The law just inside an element; NULL if the modulus all but vanishes at the node, as a soil's may
   at its surface, since the traction then says nothing of the strain. */
static const elasticity *law_at(const outline_state *o, int element, int node, elasticity *room) {
    vector position = o->model->mesh->position[node],
           centre = mesh_element_centre(o->model->mesh, element);
    double typical = model_law(o->model, element, centre, room, o->report)->stiffness[XY][XY];
    const elasticity *law =
        model_law(o->model, element, vector_step(position, 1e-9, vector_minus(centre, position)),
                  room, o->report);
    return law->stiffness[XY][XY] > 1e-3 * typical ? law : NULL;
}

/* stress = the part that the traction gives + a (t t) + b (z z), with a and b from the strains. */
static tensors satisfy(const outline_state *o, const conditions *given, const elasticity *law,
                       int element, int node) {
    const model *model = o->model;
    idealisation idealisation = model->method.idealisation;
    vector position = model->mesh->position[node];
    double thermal =
        model_material(model, element)->alpha *
        model_region_load(model, o->solution->loading, TEMPERATURE, element, position, o->report).x;
    vector n = vector_unit(given->normal), t = vector_left(n),
           traction = vector_times(given->traction, 1 / vector_length(given->normal));
    double nn = vector_dot(traction, n), nt = vector_dot(traction, t),
           tt[] = {t.x * t.x, t.y * t.y, 0, t.x * t.y}, along[COMPONENTS];
    tensors value = {.stress = {nn * n.x * n.x + 2 * nt * n.x * t.x,
                                nn * n.y * n.y + 2 * nt * n.y * t.y, 0,
                                nn * n.x * n.y + nt * (n.x * t.y + n.y * t.x)}};
    const double *across = law->compliance[ZZ];
    elasticity_apply(law->compliance, given->along, along);
    double hoop = idealisation == AXISYMMETRIC ? o->solution->displacement[node].x / position.x : 0;
    vector rest = {given->stretch - thermal - dot(along, value.stress),
                   hoop - thermal - dot(across, value.stress)};
    vector of_a = {dot(along, tt), dot(across, tt)}, of_b = {along[ZZ], across[ZZ]};
    if (idealisation == PLANE_STRESS) of_b = (vector){0, 1};
    double a = vector_cross(rest, of_b) / vector_cross(of_a, of_b);
    for (int c = 0; c < COMPONENTS; c++)
        value.stress[c] += a * tt[c];
    if (idealisation != PLANE_STRESS)
        value.stress[ZZ] = vector_cross(of_a, rest) / vector_cross(of_a, of_b);
    sample_complete_strain(idealisation, law, thermal, &value);
    return value;
}

static bool on_axis(const model *model, int node) {
    return model->method.idealisation == AXISYMMETRIC &&
           model->mesh->position[node].x <= model->mesh->tolerance;
}

/* The conditions fail where a force is concentrated, and mean little at a re-entrant corner. */
static bool is_regular(const outline_state *o, const constraints *constraints, int edge, int k,
                       int node) {
    const outline_edge *outline = o->model->mesh->outline;
    if (map_find(&o->pointed, (uint64_t)node) != NONE || on_axis(o->model, node)) return false;
    if (k == 2) return !constraints->held[node];
    const outline_edge *before = &outline[k ? edge : outline[edge].previous];
    bool beside_support = !o->edges[k ? outline[edge].next : outline[edge].previous].known;
    if (before->corner && before->turn < 0) return false;
    return !constraints->held[node] ||
           (beside_support && before->corner && constraints_freedom(constraints, node) == 1);
}

/* On the axis, radial and hoop directions are one, and there is no shear. */
static void impose_axis_symmetry(solution *s) {
    for (int p = 0; p < s->layout->count; p++) {
        if (!on_axis(s->layout->model, s->layout->points[p].node)) continue;
        double *both[] = {s->tensors[p].stress, s->tensors[p].strain};
        for (int i = 0; i < 2; i++) {
            both[i][XX] = both[i][ZZ] = (both[i][XX] + both[i][ZZ]) / 2;
            both[i][XY] = 0;
        }
    }
}

bool recover_boundary(const constraints *constraints, solution *s, report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = s->layout->model->mesh;
    outline_state o = {s, s->layout->model, report, .pointed.arena = &scratch};
    map corrected = {.arena = &scratch};

    if (!NEW(&scratch, o.edges, mesh->outline_count) || !survey(&o)) return false;
    for (int edge = 0; edge < mesh->outline_count; edge++) {
        int element = side_element(mesh->outline[edge].side);
        cell line = mesh_side(mesh, mesh->outline[edge].side);
        for (int k = 0; o.edges[edge].known && k < cell_types[line.kind].nodes; k++) {

            conditions given;
            if (!is_regular(&o, constraints, edge, k, line.node[k]) ||
                !interpolate(&o, edge, k, cell_types[line.kind].order, &given))
                continue;
            elasticity room;
            const elasticity *law = law_at(&o, element, line.node[k], &room);
            if (!law) continue;
            int point = layout_point(s->layout, element, line.node[k]);
            tensors value = satisfy(&o, &given, law, element, line.node[k]), mean = {{0}, {0}};
            double share = map_find(&corrected, (uint64_t)point) == NONE
                               ? 1
                               : 0.5; /* each edge of a node has a say */
            tensors_add(&mean, share, &value);
            tensors_add(&mean, 1 - share, &s->tensors[point]);
            s->tensors[point] = mean;
            if (!map_store(&corrected, (uint64_t)point, 0)) return false;
        }
    }
    if (o.model->method.idealisation == AXISYMMETRIC) impose_axis_symmetry(s);
    return report_clean(report);
}
