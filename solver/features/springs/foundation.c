#include "solver/features/springs/foundation.h"

#include "solver/base/twofold.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/loads.h"
#include "solver/model/bearings.h"

static void find_directions(const model *model, const member *member, int nodes, vector *normal,
                            vector *tangent) {
    for (int k = 0; k < nodes; k++) {
        normal[k] = bearing_normal(model, member->side, k);
        tangent[k] = vector_left(normal[k]);
    }
}

/* What kn and kt have in common acts alike in all directions. The excess of either acts on the
   interpolated normal or tangential motion of the nodes, so a stiff foundation tends to a roller;
   with each facet's own normal it would tend to a clamp. */
static void foundation_stiffness(const model *model, const member *member, element_matrix K,
                                 report *report) {
    edge edge;
    model_edge(model, member->side, FOR_MASS, &edge);
    vector normal[3] = {{0}}, tangent[3] = {{0}};
    find_directions(model, member, edge.nodes, normal, tangent);
    for (int q = 0; q < edge.count; q++) {
        const edge_point *point = &edge.points[q];
        double kn =
            point->area * loads_on_face(model, &member->ground->kn, member->side, point, report);
        double kt =
            point->area * loads_on_face(model, &member->ground->kt, member->side, point, report);
        edge_add_isotropic(&edge, point, lesser(kn, kt), K);
        edge_add_spring(&edge, point, fabs(kn - kt), kn > kt ? normal : tangent, K);
    }
}

/* A node's motion along a direction, which keeps its digits beside a far larger motion across. */
static double motion_along(nodal_motion motion, int node, vector direction) {
    vector u = motion.displacement[node];
    vector remainder = motion_remainder(motion, node);
    twofold sum = {0, 0};
    sum = twofold_step(sum, direction.x, (twofold){u.x, remainder.x});
    sum = twofold_step(sum, direction.y, (twofold){u.y, remainder.y});
    return twofold_value(sum);
}

/* Adds the force and energy of a spring on the interpolated motion along the nodes' directions. */
static void add_spring_state(const cell *line, const edge_point *point, double stiffness,
                             const vector *direction, nodal_motion motion, member_state *state) {
    int nodes = cell_types[line->kind].nodes;
    double stretch = 0;
    for (int k = 0; k < nodes; k++)
        stretch += point->value[k] * motion_along(motion, line->node[k], direction[k]);
    for (int k = 0; k < nodes; k++) {
        double force = point->value[k] * stiffness * stretch;
        state->force[2L * k] += force * direction[k].x;
        state->force[2L * k + 1] += force * direction[k].y;
    }
    state->energy += stiffness * stretch * stretch / 2;
}

/* The springs of foundation_stiffness, one by one. In K u, the slide of an inclined edge along a
   stiff foundation would give large terms that cancel. */
static void add_point_state(const model *model, const member *member, const edge_point *point,
                            nodal_motion motion, member_state *state, report *report) {
    static const vector along_x[3] = {{1, 0}, {1, 0}, {1, 0}};
    static const vector along_y[3] = {{0, 1}, {0, 1}, {0, 1}};
    cell line = mesh_side(model->mesh, member->side);
    vector normal[3] = {{0}}, tangent[3] = {{0}};
    find_directions(model, member, cell_types[line.kind].nodes, normal, tangent);
    double kn =
        point->area * loads_on_face(model, &member->ground->kn, member->side, point, report);
    double kt =
        point->area * loads_on_face(model, &member->ground->kt, member->side, point, report);
    add_spring_state(&line, point, lesser(kn, kt), along_x, motion, state);
    add_spring_state(&line, point, lesser(kn, kt), along_y, motion, state);
    add_spring_state(&line, point, fabs(kn - kt), kn > kt ? normal : tangent, motion, state);
}

static vector foundation_force(const model *model, const member *member, const edge_point *point,
                               nodal_motion motion, report *report) {
    member_state state = {0};
    motion.origin = member->origin;
    add_point_state(model, member, point, motion, &state, report);
    const double *f = state.force;
    return (vector){-(f[0] + f[2] + f[4]), -(f[1] + f[3] + f[5])};
}

static void foundation_state(const model *model, const member *member, const load_case *loading,
                             nodal_motion motion, member_state *state, report *report) {
    (void)loading;
    edge edge;
    model_edge(model, member->side, FOR_MASS, &edge);
    for (int q = 0; q < edge.count; q++)
        add_point_state(model, member, &edge.points[q], motion, state, report);
}

/* It pushes along the normal of the true curve: the facets of a circle must not hold it. */
static int foundation_holds(const model *model, const member *member, held_line *lines,
                            report *report) {
    edge edge;
    cell line = model_edge(model, member->side, FOR_MASS, &edge);
    int count = 0;
    for (int end = START; end <= END; end++) {
        const edge_point *point = &edge.points[end == END ? edge.count - 1 : 0];
        vector at = model->mesh->position[line.node[end]];
        vector normal = border_normal(model->mesh, member->side, end);
        if (!(point->area > 0)) continue;
        if (loads_on_face(model, &member->ground->kn, member->side, point, report) > 0)
            lines[count++] = (held_line){at, normal, true};
        if (loads_on_face(model, &member->ground->kt, member->side, point, report) > 0)
            lines[count++] = (held_line){at, vector_left(normal), false};
    }
    return count;
}

const member_type foundation_type = {.stiffness = foundation_stiffness,
                                     .state = foundation_state,
                                     .holds = foundation_holds,
                                     .force_at = foundation_force};
