/* Stress on the outline where the traction is known. There the traction gives two components, and
   the stretch of the edge itself gives the third, with no extrapolation from inside.

   Both are linear conditions on the stress. They are sampled at the superconvergent points of the
   edges and interpolated to each node as conditions, so a constant stress stays exact on facets. */
#include "mesh/outline.h"
#include "solver/model/evaluate.h"
#include "solver/model/loads.h"
#include "solver/results/samples.h"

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
    double u[MAX_UNKNOWNS];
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

/* Edges on each side of a node. Two smooth the scatter of an irregular mesh; more gain nothing. */
enum { REACH = 2, MAX_SAMPLES = 2 * (2 * REACH + 1) };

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

/* The samples near node k of an edge, with their places measured from that node. */
static stencil stencil_at(const outline_state *o, int edge, int k) {
    const outer_edge *edges = o->edges;
    stencil stencil = {0};
    double start = -edges[edge].length * (k == 2 ? 0.5 : k);
    add_samples(&stencil, &edges[edge], start);

    for (int end = 0; end < 2; end++) {
        double from = end ? start + edges[edge].length : start;
        int steps = k == !end && continuation(o, edge, k) != NONE ? REACH - 1 : REACH;
        for (int other = edge; steps-- > 0 && (other = continuation(o, other, end)) != NONE;) {
            add_samples(&stencil, &edges[other], end ? from : from - edges[other].length);
            from += end ? edges[other].length : -edges[other].length;
        }
    }
    return stencil;
}

/* The value at the node of the least-squares polynomial through the samples. */
static bool interpolate(const stencil *stencil, int degree, conditions *sum) {
    int terms = degree < stencil->count ? degree + 1 : stencil->count;
    dense_matrix normal = {{0}};
    double first_row[DENSE_MAX] = {1};
    for (int s = 0; s < stencil->count; s++)
        for (int a = 0; a < terms; a++)
            for (int b = 0; b <= a; b++)
                normal[a][b] += pow(stencil->place[s], a + b);
    if (terms < 2 || !dense_factor(terms, normal, 1e-8)) return false;
    dense_solve(terms, normal, first_row);
    *sum = (conditions){0};
    for (int s = 0; s < stencil->count; s++) {
        const conditions *sample = stencil->samples[s];
        double weight = 0;
        for (int a = terms - 1; a >= 0; a--)
            weight = weight * stencil->place[s] + first_row[a];
        sum->normal = vector_step(sum->normal, weight, sample->normal);
        sum->traction = vector_step(sum->traction, weight, sample->traction);
        sum->stretch += weight * sample->stretch;
        for (int c = 0; c < COMPONENTS; c++)
            sum->along[c] += weight * sample->along[c];
    }
    return true;
}

static double dot(const double *a, const double *b) {
    return a[XX] * b[XX] + a[YY] * b[YY] + a[ZZ] * b[ZZ] + a[XY] * b[XY];
}

/* stress = the part that the traction gives + a (t t) + b (z z), with a and b from the strains. */
static tensors satisfy(const outline_state *o, const conditions *given, int element, int node) {
    const model *model = o->model;
    idealisation idealisation = model->method.idealisation;
    /* Just inside the element, where a material that jumps or vanishes at the edge is its own. */
    vector position = model->mesh->position[node],
           inside = vector_step(position, 1e-9,
                                vector_minus(mesh_element_centre(model->mesh, element), position));
    elasticity room;
    const elasticity *law = model_law(model, element, inside, &room, o->report);
    double thermal =
        model_material(model, element)->alpha *
        model_region_load(model, o->solution->loading, TEMPERATURE, element, inside, o->report).x;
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
            stencil stencil = stencil_at(&o, edge, k);
            conditions given;
            if (!is_regular(&o, constraints, edge, k, line.node[k]) ||
                !interpolate(&stencil, cell_types[line.kind].order + 1, &given))
                continue;
            int point = layout_point(s->layout, element, line.node[k]);
            tensors value = satisfy(&o, &given, element, line.node[k]), mean = {{0}, {0}};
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
