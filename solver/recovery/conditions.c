/* The stretch is sampled at the superconvergent points of the edges. Each sample is a linear
   condition on the stress, under the law and temperature at its own place, and it is these that are
   smoothed. So a uniform stress stays exact on facets, and however the material varies. */
#include "solver/recovery/conditions.h"

#include "mesh/curves/borders.h"
#include "solver/base/dense.h"
#include "solver/fem/model/evaluate.h"
#include "solver/model/attachments.h"

#include <string.h>

#define INSET 1e-7      /* of an edge or element: clear of a step at its end */
#define LEAST_STEP 1e-4 /* a smaller change, relative to the traction, is no step */

static vector just_inside(const mesh *mesh, int element, vector at) {
    return vector_between(at, INSET / 100, mesh_element_centre(mesh, element));
}

const elasticity *conditions_law(const model *model, int element, vector at, elasticity *room) {
    report trial = {0};
    vector centre = mesh_element_centre(model->mesh, element);
    double typical = model_law(model, element, centre, room, &trial)->stiffness[XY][XY];
    const elasticity *law =
        model_law(model, element, just_inside(model->mesh, element, at), room, &trial);
    return report_clean(&trial) && law->stiffness[XY][XY] > 1e-3 * typical ? law : NULL;
}

/* The limit from inside, by extrapolation, so that a smooth temperature keeps all its digits. */
void conditions_eigenstrain(const solution *s, int element, vector at, double *strain,
                            report *report) {
    const model *model = s->layout->model;
    vector near = just_inside(model->mesh, element, at);
    double further[COMPONENTS];
    model_eigenstrain(model, s->loading, element, near, strain, report);
    model_eigenstrain(model, s->loading, element, vector_between(at, 2, near), further, report);
    for (int c = 0; c < COMPONENTS; c++)
        strain[c] = 2 * strain[c] - further[c];
}

static bool differ(vector a, vector b) {
    return !(vector_distance(a, b) <= LEAST_STEP * greater(vector_length(a), vector_length(b)));
}

/* The traction at a node as one edge has it. A load that is sound at the Gauss points may still be
   singular at a node, which is no error, and gives NaN. */
static vector traction_at(const model *model, const load_case *loading, int side, int node) {
    const mesh *mesh = model->mesh;
    if (!attachments_of(model, side).count) return (vector){0, 0};
    cell line = mesh_side(mesh, side);
    vector at = mesh->position[line.node[node]];
    vector normal = border_normal(mesh, side, node);
    vector inwards =
        vector_between(at, INSET, mesh->position[line.node[node == START ? END : START]]);
    report trial = {0};
    vector value = attached_traction(model, loading, side, at, normal, &trial);
    vector near = attached_traction(model, loading, side, inwards, normal, &trial);
    vector further =
        attached_traction(model, loading, side, vector_between(at, 2, inwards), normal, &trial);
    vector inside = vector_between(further, 2, near);
    if (!report_clean(&trial)) return (vector){NAN, NAN};
    return differ(value, inside) ? inside : value;
}

/* A step is judged against the traction along both edges, since a smooth one may pass through 0. */
static bool traction_steps(const model *model, const load_case *loading, int side, int next) {
    vector before = traction_at(model, loading, side, END);
    vector after = traction_at(model, loading, next, START);
    double size = fmax(vector_length(traction_at(model, loading, side, START)),
                       vector_length(traction_at(model, loading, next, END)));
    return differ(before, after) && !(vector_distance(before, after) <= LEAST_STEP * size);
}

static bool runs_on(const outline_state *o, int edge) {
    const model *model = o->model;
    const outline_edge *own = &model->mesh->outline[edge];
    int side = own->side;
    int next = model->mesh->outline[own->next].side;
    int node = mesh_side(model->mesh, side).node[END];
    if (!o->edges[edge].known || !o->edges[own->next].known ||
        border_corner(model->mesh, side, END) != 0 ||
        map_find(&o->pointed, (uint64_t)node) != NONE ||
        jumps_fan(model, side_element(side), node) != jumps_fan(model, side_element(next), node))
        return false;
    for (int c = 0; c < model->case_count; c++)
        if (traction_steps(model, &model->cases[c], side, next)) return false;
    return true;
}

static void measure_edge(const model *model, int side, outer_edge *own) {
    edge edge;
    cell line = model_edge(model, side, FOR_SAMPLES, &edge);
    *own = (outer_edge){attached_loads_only(model, side), .count = edge.count};
    for (int q = 0; q < edge.count; q++)
        own->length += edge.points[q].length;
    for (int q = 0; q < edge.count; q++) {
        elasticity room;
        own->place[q] =
            own->length * (1 + model->schemes[line.kind][FOR_SAMPLES].points[q].reference.x) / 2;
        own->normal[q] = vector_right(edge.points[q].tangent);
        own->known &=
            conditions_law(model, side_element(side), edge.points[q].position, &room) != NULL;
    }
}

bool conditions_survey(arena *arena, const model *model, outline_state *o) {
    const mesh *mesh = model->mesh;
    *o = (outline_state){model, .pointed.arena = arena};
    if (!NEW(arena, o->edges, mesh->outline_count)) return false;
    for (int l = 0; l < model->load_count; l++)
        for (int i = 0; i < model->loads[l].on.node_count; i++)
            if (!map_store(&o->pointed, (uint64_t)model->loads[l].on.nodes[i], 0)) return false;
    for (int i = 0; i < mesh->outline_count; i++)
        measure_edge(model, mesh->outline[i].side, &o->edges[i]);
    for (int i = 0; i < mesh->outline_count; i++)
        o->edges[i].runs_on = runs_on(o, i);
    return true;
}

/* With t the tangent and S the compliance: (t t) . S stress = stretch - (t t) . eigenstrain. It is
   scaled to the units of stress, so that soft and stiff samples count alike. */
static void sample_edge(const outline_state *o, int index, report *report) {
    const model *model = o->model;
    int side = model->mesh->outline[index].side;
    int element = side_element(side);
    edge edge;
    cell line = model_edge(model, side, FOR_SAMPLES, &edge);
    double u[MAX_UNKNOWNS] = {0};
    nodal_motion motion = solution_motion(o->solution);
    motion.origin = load_case_origin(o->solution->loading, element);
    gather_deformation(o->model, &line, motion, u);
    for (int q = 0; q < edge.count; q++) {
        const edge_point *point = &edge.points[q];
        stretch_condition *sample = &o->edges[index].samples[q];
        const vector t = point->tangent;
        const double along[COMPONENTS] = {t.x * t.x, t.y * t.y, 0, t.x * t.y};
        elasticity room;
        const elasticity *law = conditions_law(model, element, point->position, &room);
        if (!law) continue; /* such an edge is not known, and so not sampled */
        elasticity_apply(law->compliance, along, sample->row);
        double eigenstrain[COMPONENTS];
        conditions_eigenstrain(o->solution, element, point->position, eigenstrain, report);
        sample->value = -elasticity_work(along, eigenstrain);
        for (int i = 0; i < 2 * edge.nodes; i++)
            sample->value += edge_strain_term(point, i) * u[i];
        double modulus = 1 / elasticity_work(sample->row, along);
        sample->value *= modulus;
        for (int c = 0; c < COMPONENTS; c++)
            sample->row[c] *= modulus;
    }
}

void conditions_sample(outline_state *o, const solution *s, report *report) {
    o->solution = s;
    for (int i = 0; i < o->model->mesh->outline_count; i++)
        if (o->edges[i].known) sample_edge(o, i, report);
}

/* The edge that continues one past its START or END, or NONE. */
static int continuation(const outline_state *o, int edge, int end) {
    const outline_edge *own = &o->model->mesh->outline[edge];
    if (end == END) return o->edges[edge].runs_on ? own->next : NONE;
    return o->edges[own->previous].runs_on ? own->previous : NONE;
}

/* Edges on each side of a node over which the stretch is smoothed. Fewer leave the scatter of an
   irregular mesh; more blunt the peak in a fillet. */
enum { LINEAR_REACH = 3, QUADRATIC_REACH = 2, MAX_SAMPLES = 2 * (2 * QUADRATIC_REACH + 1) };

typedef struct {
    int count;
    const stretch_condition *samples[MAX_SAMPLES];
    vector normal[MAX_SAMPLES];
    double place[MAX_SAMPLES];
} stencil;

static void add_samples(stencil *stencil, const outer_edge *edge, double start) {
    for (int q = 0; q < edge->count; q++) {
        stencil->samples[stencil->count] = &edge->samples[q];
        stencil->normal[stencil->count] = edge->normal[q];
        stencil->place[stencil->count] = start + edge->place[q];
        stencil->count++;
    }
}

static int edges_beyond(const outline_state *o, int edge, int end, int most) {
    int count = 0;
    for (; count < most; count++) {
        edge = continuation(o, edge, end);
        if (edge == NONE) break;
    }
    return count;
}

/* The samples near a node of an edge, with their places measured from that node. Where the curve
   ends on one side, the other makes up the number. */
static stencil stencil_at(const outline_state *o, int edge, int node) {
    static const double fraction[] = {[START] = 0, [END] = 1, [MIDDLE] = 0.5};
    const outer_edge *edges = o->edges;
    int reach = edges[edge].count == 1 ? LINEAR_REACH : QUADRATIC_REACH;
    int behind = reach - (node == END);
    int ahead = reach - (node == START);
    int steps_back = behind + ahead - edges_beyond(o, edge, END, ahead);
    int steps_on = behind + ahead - edges_beyond(o, edge, START, behind);
    double low = -edges[edge].length * fraction[node];
    double high = low + edges[edge].length;
    stencil stencil = {0};
    add_samples(&stencil, &edges[edge], low);
    for (int step = 0, other = edge; step < steps_back; step++) {
        other = continuation(o, other, START);
        if (other == NONE) break;
        low -= edges[other].length;
        add_samples(&stencil, &edges[other], low);
    }
    for (int step = 0, other = edge; step < steps_on; step++) {
        other = continuation(o, other, END);
        if (other == NONE) break;
        add_samples(&stencil, &edges[other], high);
        high += edges[other].length;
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
        double angle = vector_angle(normal, stencil->normal[s]);
        double odd = stencil->place[s] * sinc(2 * angle);
        double even = pow(stencil->place[s] * sinc(angle), 2);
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

bool conditions_at(const outline_state *o, int edge, int node, conditions *out) {
    const outer_edge *own = &o->edges[edge];
    if (!own->known) return false;
    int side = o->model->mesh->outline[edge].side;
    *out = (conditions){border_normal(o->model->mesh, side, node),
                        .traction = traction_at(o->model, o->solution->loading, side, node)};
    stencil stencil = stencil_at(o, edge, node);
    double weight[MAX_SAMPLES];
    if (isnan(out->traction.x) || !fit_weights(&stencil, own->count + 1, out->normal, weight))
        return false;
    for (int s = 0; s < stencil.count; s++) {
        out->stretch.value += weight[s] * stencil.samples[s]->value;
        for (int c = 0; c < COMPONENTS; c++)
            out->stretch.row[c] += weight[s] * stencil.samples[s]->row[c];
    }
    return true;
}
