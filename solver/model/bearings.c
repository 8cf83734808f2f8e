/* On facets there are two candidates. The sealed normal, the integral of N n over the node's edges,
   lets no material through and balances a uniform pressure exactly. The true normal lets the body
   slide exactly as the curve does. They differ little where nodes lie on the curve, and the sealed
   one is then used, unless the body could spin. Where nodes lie on the facets of a coarser mesh,
   sealing would turn the curve into a polygon, which grips. */
#include "solver/model/bearings.h"

#include "mesh/util/text.h"
#include "solver/base/dense.h"
#include "solver/fem/model/evaluate.h"
#include "solver/model/attachments.h"

static bool bears(const model *model, int side) {
    attachments list = attachments_of(model, side);
    for (int i = 0; i < list.count; i++) {
        const support *s = list.items[i].support;
        if (s && (field_given(&s->un) || support_is_foundation(s))) return true;
    }
    return false;
}

static vector flux(const model *model, int side, int node) {
    edge edge;
    vector sum = {0, 0};
    model_edge(model, side, FOR_MASS, &edge);
    for (int q = 0; q < edge.count; q++) {
        const edge_point *point = &edge.points[q];
        sum = vector_step(sum, point->area * point->value[node], vector_right(point->tangent));
    }
    return sum;
}

static vector sealed_normal(const model *model, int side, int node, vector true_normal) {
    vector sum = flux(model, side, node);
    int other = node == MIDDLE ? NONE : border_continuation(model->mesh, side, node);
    if (other != NONE && bears(model, other))
        sum = vector_step(sum, 1, flux(model, other, node == START ? END : START));
    sum = vector_unit(sum);
    return vector_dot(sum, true_normal) > 0.8 ? sum : true_normal; /* on the axis it has no area */
}

static bool is_off_its_curve(const mesh *mesh, const border *b) {
    cell line = mesh_side(mesh, b->side);
    double length = mesh_side_chord(mesh, b->side);
    for (int k = 0; b->given_count && k < cell_types[line.kind].nodes; k++)
        if (border_gap(mesh, b->side, mesh->position[line.node[k]]) > 1e-4 * length) return true;
    return false;
}

/* Adds a line of action to the Gram matrix of a part's slides and its turn. */
static void add_line(const mesh *mesh, vector at, vector direction, dense_matrix gram) {
    vector arm =
        vector_times(vector_minus(at, box_centre(mesh->bounds)), 1 / box_size(mesh->bounds));
    const double row[] = {direction.x, direction.y, vector_cross(arm, direction)};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j <= i; j++)
            gram[i][j] += row[i] * row[j];
}

static void add_lines(const mesh *mesh, const support *s, int side, dense_matrix gram) {
    for (int end = START; end <= END; end++) {
        vector at = mesh->position[mesh_side(mesh, side).node[end]];
        vector normal = border_normal(mesh, side, end);
        if (field_given(&s->ux)) add_line(mesh, at, (vector){1, 0}, gram);
        if (field_given(&s->uy)) add_line(mesh, at, (vector){0, 1}, gram);
        if (field_given(&s->un) || !field_is_zero(&s->kn)) add_line(mesh, at, normal, gram);
        if (!field_is_zero(&s->kt)) add_line(mesh, at, vector_left(normal), gram);
    }
}

/* Marks the parts that their supported edges alone would leave free to move. */
static bool find_spinners(arena *scratch, const model *model, bool *spins) {
    const mesh *mesh = model->mesh;
    dense_matrix *grams;
    if (model->method.idealisation == AXISYMMETRIC) return true;
    if (!NEW(scratch, grams, mesh->part_count)) return false;
    for (int s = 0; s < model->support_count; s++) {
        const selection *on = &model->supports[s].on;
        for (int i = 0; i < on->side_count; i++)
            add_lines(mesh, &model->supports[s], on->sides[i],
                      grams[mesh->part[side_element(on->sides[i])]]);
    }
    for (int p = 0; p < mesh->part_count; p++) {
        double lines = grams[p][0][0] + grams[p][1][1];
        /* The last pivot is the sum of the squared levers about the best centre. */
        spins[p] = !dense_factor(3, grams[p], 0) || 1 / grams[p][2][2] < 1e-12 * lines;
    }
    return true;
}

/* A polygon that was drawn to stand for a curve holds a roller at each of its corners. */
static bool is_gripped(const model *model, int side) {
    const mesh *mesh = model->mesh;
    double turn = mesh->twin[side] == NONE ? fabs(border_corner(mesh, side, END)) : 0;
    return turn > 0 && turn < 35 * DEGREE;
}

static void warn_of_bearings(const finding *gripped, const finding *faceted, report *report) {
    if (gripped->count > 2)
        WARN(report,
             "a roller or foundation runs over %d shallow corners, one at %s, and cannot slide "
             "past them; "
             "if they stand for a curve, draw it as an arc or a spline",
             gripped->count, spot(gripped->at).text);
    if (faceted->count)
        WARN(report,
             "near %s a nearly incompressible material slides on a curve whose new nodes lie on "
             "facets, which grip it; set \"curves: smooth\"",
             spot(faceted->at).text);
}

static bool give_normals(arena *arena, const model *model, support *roller) {
    struct normals *normals;
    if (!NEW(arena, normals, roller->on.side_count)) return false;
    for (int i = 0; i < roller->on.side_count; i++) {
        int side = roller->on.sides[i];
        for (int k = 0; k < cell_types[mesh_side(model->mesh, side).kind].nodes; k++) {
            normals[i].ideal[k] = border_normal(model->mesh, side, k);
            normals[i].bearing[k] = bearing_normal(model, side, k);
        }
    }
    roller->normals = normals;
    return true;
}

bool bearings_find(arena *arena, model *model) {
    SCRATCH(scratch, arena->report);
    const mesh *mesh = model->mesh;
    finding gripped = {0}, faceted = {0};
    bool *spins;
    if (!NEW(arena, model->setup->bearing, mesh->border_count) ||
        !NEW(&scratch, spins, mesh->part_count) || !find_spinners(&scratch, model, spins))
        return false;
    for (int b = 0; b < mesh->border_count; b++) {
        int side = mesh->borders[b].side;
        int element = side_element(side);
        if (!bears(model, side)) continue;
        cell line = mesh_side(mesh, side);
        bool off = is_off_its_curve(mesh, &mesh->borders[b]);
        bool must_seal = model_is_nearly_incompressible(model, element);
        bool sealed = must_seal || !(off || spins[mesh->part[element]]);
        for (int k = 0; k < cell_types[line.kind].nodes; k++) {
            vector normal = border_normal(mesh, side, k);
            model->setup->bearing[b][k] = sealed ? sealed_normal(model, side, k, normal) : normal;
        }
        if (is_gripped(model, side))
            finding_note(&gripped, element, mesh->position[line.node[END]]);
        if (off && must_seal) finding_note(&faceted, element, mesh->position[line.node[END]]);
    }
    warn_of_bearings(&gripped, &faceted, arena->report);
    for (support *s = model->supports; s < model->supports + model->support_count; s++)
        if (field_given(&s->un) && !give_normals(arena, model, s)) return false;
    return true;
}
