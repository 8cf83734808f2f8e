/* A step along a line gives the logarithm of the distance. It is judged by the sum of what acts
   there, so it does not matter how the entries of a case divide it. */
#include "solver/results/steps.h"

#include "mesh/curves/borders.h"
#include "solver/fem/model/evaluate.h"
#include "solver/fem/model/loads.h"
#include "solver/fem/model/step.h"
#include "solver/model/attachments.h"
#include "solver/model/faces.h"
#include "solver/results/corners.h"
#include "solver/results/fans.h"
#include "solver/results/vicinity.h"

#define INSET 1e-7 /* of an edge or element: clear of a step at the node */

static vector near_end(const mesh *mesh, int side, int end) {
    cell line = mesh_side(mesh, side);
    return vector_between(mesh->position[line.node[end]], INSET,
                          mesh->position[line.node[end == START ? END : START]]);
}

static vector traction_near(const vicinity *here, int side, int end) {
    report trial = {0};
    return attached_traction(here->model, here->solution->loading, side,
                             near_end(here->mesh, side, end), border_normal(here->mesh, side, end),
                             &trial);
}

/* Of the loads and foundations at a point of a side, with the normal and the displacement of one
 * end. */
static vector traction_with_foundations(const vicinity *here, int side, int end, vector at) {
    vector normal = border_normal(here->mesh, side, end);
    vector tangent = vector_left(normal);
    vector moved = here->solution->displacement[here->node];
    report trial = {0};
    vector sum = attached_traction(here->model, here->solution->loading, side, at, normal, &trial);
    attachments list = attachments_of(here->model, side);
    for (int i = 0; i < list.count; i++) {
        const support *foundation = list.items[i].support;
        if (!foundation) continue;
        sum = vector_step(sum, -field_at(&foundation->kn, at, &trial) * vector_dot(moved, normal),
                          normal);
        sum = vector_step(sum, -field_at(&foundation->kt, at, &trial) * vector_dot(moved, tangent),
                          tangent);
    }
    return sum;
}

static double traction_along(const vicinity *here, int side, int end, vector direction) {
    return vector_dot(traction_with_foundations(here, side, end, near_end(here->mesh, side, end)),
                      direction);
}

static double shear_near(const vicinity *here, int side, int end) {
    return traction_along(here, side, end, border_tangent(here->mesh, side, end));
}

/* Pressure can step without harm, but shear cannot: on a smooth edge, or against a mirror. */
static bool shear_steps(const vicinity *here, int leaving, int arriving) {
    vector held;
    int held_after = corner_held(here->model, leaving, START, &held);
    int held_before = corner_held(here->model, arriving, END, &held);
    double turn = border_corner(here->mesh, leaving, START);
    double after = held_after ? 0 : shear_near(here, leaving, START);
    double before = held_before ? 0 : shear_near(here, arriving, END);
    bool smooth = turn == 0 && held_before + held_after == 0;
    bool mirrored = fabs(turn - M_PI / 2) < LEAST_CORNER && held_before + held_after == 1;
    return (smooth || mirrored) && fabs(after - before) > LEAST_STEP * here->stress;
}

static double rigidity_near(const model *model, int side, int end) {
    report trial = {0};
    return side == NONE ? 0
                        : attached_rigidity(model, side, near_end(model->mesh, side, end), &trial);
}

/* The side that runs straight on from an end of one, or NONE. *far is its end there. */
static int continuation(const model *model, int side, int end, int *far) {
    int other = border_continuation(model->mesh, side, end);
    *far = end == START ? END : START;
    return other != NONE ? other : fans_continuation(model, side, end, far);
}

bool steps_bar_ends(const model *model, int side, int end) {
    double rigidity = rigidity_near(model, side, end);
    if (!(rigidity > 0)) return false;
    int far;
    int other = continuation(model, side, end, &far);
    return fabs(rigidity - rigidity_near(model, other, far)) > LEAST_STEP * rigidity;
}

static bool has_firm_bed(const model *model, int side, int end, double firm) {
    report trial = {0};
    attachments list = attachments_of(model, side);
    for (int i = 0; i < list.count; i++) {
        const support *foundation = list.items[i].support;
        if (!foundation) continue;
        vector at = near_end(model->mesh, side, end);
        if (greater(field_at(&foundation->kn, at, &trial), field_at(&foundation->kt, at, &trial)) >
            firm)
            return true;
    }
    return false;
}

bool steps_firm_foundation_ends(const model *model, int side, int end) {
    if (!attachments_of(model, side).count) return false;
    int element = side_element(side);
    vector centre = mesh_element_centre(model->mesh, element);
    double firm = model_shear_modulus(model, element, centre) / mesh_side_chord(model->mesh, side);
    if (!has_firm_bed(model, side, end, firm)) return false;
    int far;
    int other = continuation(model, side, end, &far);
    return other == NONE || !has_firm_bed(model, other, far, firm);
}

/* A bar, or a load inside the body, must run straight on and unchanged. */
static const char *line_ends(const vicinity *here, int side, int end) {
    if (!attachments_of(here->model, side).count) return NULL;
    if (steps_bar_ends(here->model, side, end)) return "the end of a bar";
    if (here->mesh->twin[side] == NONE) return NULL;
    int far;
    int other = continuation(here->model, side, end, &far);
    vector beyond = other == NONE ? (vector){0, 0} : traction_near(here, other, far);
    return vector_distance(traction_near(here, side, end), beyond) > LEAST_STEP * here->stress
               ? "the end of a shear or interior load"
               : NULL;
}

static vector just_inside(const vicinity *here, int element) {
    return vector_between(here->mesh->position[here->node], INSET,
                          mesh_element_centre(here->mesh, element));
}

static double shear_modulus_near(const vicinity *here, int element) {
    return model_shear_modulus(here->model, element, just_inside(here, element));
}

/* The eigenstrain in an element at the node, times twice its shear modulus. */
static void add_free_stress(const vicinity *here, int element, double factor, double *sum) {
    report trial = {0};
    double strain[COMPONENTS];
    double modulus = 2 * shear_modulus_near(here, element);
    model_eigenstrain(here->model, here->solution->loading, element, just_inside(here, element),
                      strain, &trial);
    for (int c = 0; c < COMPONENTS; c++)
        sum[c] += factor * modulus * strain[c];
}

/* The same in any axes. The shear is the engineering one. */
static double strain_norm(const double *e) {
    return sqrt(e[XX] * e[XX] + e[YY] * e[YY] + e[ZZ] * e[ZZ] + e[XY] * e[XY] / 2);
}

/* Steps in eigenstrain across rays at angles a give log r times the sum of step exp(2 i a),
   which vanishes if they are in line. At the outline, only a ray that is not square to it counts.
 */
static bool strained_corner(const vicinity *here, int outer, int end) {
    double real[COMPONENTS] = {0}, imaginary[COMPONENTS] = {0};
    vector datum = outer == NONE ? (vector){1, 0} : border_tangent(here->mesh, outer, end);
    for (const int *e = here->around; here->model->jumps && e < here->around_end; e++) {
        int side = corner_side(here->mesh, *e, here->node);
        if (side == NONE || !here->model->jumps[side]) continue;
        int other = side_element(here->mesh->twin[side]);
        double angle = vector_angle(datum, border_tangent(here->mesh, side, START));
        add_free_stress(here, *e, sin(2 * angle), imaginary);
        add_free_stress(here, other, -sin(2 * angle), imaginary);
        if (outer != NONE) continue;
        add_free_stress(here, *e, cos(2 * angle), real);
        add_free_stress(here, other, -cos(2 * angle), real);
    }
    return hypot(strain_norm(real), strain_norm(imaginary)) > LEAST_STEP * here->stress;
}

static const char *name_of_strained_corner(const vicinity *here) {
    for (int l = 0; l < here->model->load_count; l++)
        if (here->model->loads[l].kind > TEMPERATURE && here->solution->loading->factor[l] != 0)
            return "a corner of a region with an initial stress or strain";
    return "a corner of a heated region";
}

/* The origin of the material that a stage added last at the node, or NULL. */
static const vector *latest_origin(const vicinity *here) {
    const vector *latest = NULL;
    for (const int *e = here->around; e < here->around_end; e++) {
        const vector *origin = load_case_origin(here->solution->loading, *e);
        if (origin && (!latest || origin > latest)) latest = origin;
    }
    return latest;
}

/* Material is added free of stress, so a re-entrant corner that it fills keeps the stress it had.
 */
static bool is_filled_corner(const vicinity *here) {
    const mesh *mesh = here->mesh;
    const vector *origin = latest_origin(here);
    if (!origin) return false;
    double angle = 0;  /* of the older material */
    double locked = 0; /* 2 G times the largest stretch that its sides then had */
    for (const int *e = here->around; e < here->around_end; e++) {
        int leaving = corner_side(mesh, *e, here->node);
        if (leaving == NONE || load_case_origin(here->solution->loading, *e) == origin) continue;
        vector first = border_tangent(mesh, leaving, START);
        vector last = vector_times(border_tangent(mesh, side_before(mesh, leaving), END), -1);
        angle += fabs(vector_angle(first, last));

        int far = mesh_side(mesh, leaving).node[END];
        vector chord = vector_minus(mesh->position[far], mesh->position[here->node]);
        vector moved = vector_minus(origin[far], origin[here->node]);
        double stretch = vector_dot(moved, chord) / vector_dot(chord, chord);
        locked = greater(locked, 2 * shear_modulus_near(here, *e) * fabs(stretch));
    }
    return angle > M_PI + LEAST_CORNER && locked > LEAST_STEP * here->stress;
}

static bool has_known_traction(const vicinity *here, int side, int end) {
    vector held;
    if (attached_tie(here->model, side)) return false;
    return !corner_held(here->model, side, end, &held) &&
           rigidity_near(here->model, side, end) == 0;
}

/* Most corners on a foundation have a mild step, and a peak worth reporting. So the foundation's
   traction counts there only once refinement has pursued that peak and found no limit. */
static bool awaits_pursuit(const vicinity *here, int side, int end) {
    return border_corner(here->mesh, side, end) != 0 && !attached_loads_only(here->model, side) &&
           mesh_side_chord(here->mesh, side) >= PURSUED * border_find(here->mesh, side)->span;
}

/* Whether the tractions of two edges that meet are known, and fit no one tensor. */
static bool tractions_clash(const vicinity *here, int leaving, int arriving) {
    if (!has_known_traction(here, leaving, START) || !has_known_traction(here, arriving, END))
        return false;
    double after = traction_along(here, leaving, START, border_normal(here->mesh, arriving, END));
    double before = traction_along(here, arriving, END, border_normal(here->mesh, leaving, START));
    return fabs(after - before) > LEAST_STEP * here->stress;
}

bool steps_pending(const solution *s, int edge) {
    const mesh *mesh = s->layout->model->mesh;
    int leaving = mesh->outline[edge].side;
    int arriving = mesh->outline[mesh->outline[edge].previous].side;
    vicinity here = vicinity_of(s, mesh_side(mesh, leaving).node[START]);
    return (awaits_pursuit(&here, leaving, START) || awaits_pursuit(&here, arriving, END)) &&
           tractions_clash(&here, leaving, arriving);
}

/* On the outline, stress takes a different limit along each ray where the tractions of two edges
   fit no one tensor, or where the eigenstrain steps. */
static bool has_many_limits(const vicinity *here, int leaving, int arriving) {
    double step[COMPONENTS] = {0};
    add_free_stress(here, side_element(leaving), 1, step);
    add_free_stress(here, side_element(arriving), -1, step);
    if (stress_size(step) > LEAST_STEP * here->stress) return true;
    if (awaits_pursuit(here, leaving, START) || awaits_pursuit(here, arriving, END)) return false;
    return tractions_clash(here, leaving, arriving);
}

const char *steps_at(const solution *s, int node, bool held, bool bounded_too) {
    const vicinity own = vicinity_of(s, node), *here = &own;
    int outer_leaving = NONE, outer_arriving = NONE;
    const char *found = NULL;
    for (const int *e = here->around; e < here->around_end; e++) {
        int leaving = corner_side(here->mesh, *e, here->node);
        if (leaving == NONE) continue;
        int arriving = side_before(here->mesh, leaving);
        if (here->mesh->twin[leaving] == NONE) outer_leaving = leaving;
        if (here->mesh->twin[arriving] == NONE) outer_arriving = arriving;
        if (found || held) continue;
        found = line_ends(here, leaving, START);
        if (!found && arriving == outer_arriving) found = line_ends(here, arriving, END);
    }
    if (found) return found;
    bool outer = outer_leaving != NONE && outer_arriving != NONE;
    if (outer && shear_steps(here, outer_leaving, outer_arriving))
        return "the end of a shear or interior load";
    if (strained_corner(here, outer_leaving, START) ||
        (outer && strained_corner(here, outer_arriving, END)))
        return name_of_strained_corner(here);
    if (is_filled_corner(here)) return "a re-entrant corner";
    return outer && bounded_too && has_many_limits(here, outer_leaving, outer_arriving)
               ? "a step in the load"
               : NULL;
}

/* The path from the START of a side, which is the node of the vicinity, to its END. */
typedef struct {
    const vicinity *start;
    int side;
    vector end;
} edge_path;

/* A step at either end is the node's own. */
static path_state traction_on(const void *context, double place) {
    const edge_path *path = context;
    const vicinity *start = path->start;
    vector at = vector_between(start->mesh->position[start->node], (1 + (1 - INSET) * place) / 2,
                               path->end);
    vector traction = traction_with_foundations(start, path->side, START, at);
    return (path_state){{traction.x, traction.y}};
}

/* On a crack, and at its mouth, the value is that of the side's own element. */
static double prescribed_on(const edge_path *path, const field *value, double place) {
    const vicinity *start = path->start;
    report trial = {0};
    cell line = mesh_side(start->mesh, path->side);
    if (fabs(place) == 1)
        return face_value(start->model, value, line.node[place < 0 ? START : END], &trial);
    vector from = start->mesh->position[start->node];
    edge_point point = {.position = vector_between(from, (1 + place) / 2, path->end),
                        .tangent = vector_unit(vector_minus(path->end, from))};
    return loads_on_face(start->model, value, path->side, &point, &trial);
}

static path_state displacement_on(const void *context, double place) {
    const edge_path *path = context;
    attachments list = attachments_of(path->start->model, path->side);
    path_state sum = {{0}};
    for (int i = 0; i < list.count; i++) {
        const support *held = list.items[i].support;
        if (!held) continue;
        sum.values[0] += prescribed_on(path, &held->ux, place);
        sum.values[1] += prescribed_on(path, &held->uy, place);
        sum.values[2] += prescribed_on(path, &held->un, place);
    }
    return sum;
}

const char *steps_within(const solution *s, int side) {
    const mesh *mesh = s->layout->model->mesh;
    cell line = mesh_side(mesh, side);
    vicinity start = vicinity_of(s, line.node[START]);
    edge_path path = {&start, side, mesh->position[line.node[END]]};
    if (s->loading && step_size(displacement_on, &path) > 0)
        return "a step in a prescribed displacement";
    return step_size(traction_on, &path) > LEAST_STEP * start.stress ? "a step in the load" : NULL;
}
