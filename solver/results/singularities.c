/* Corners give powers of the distance. A concentrated force gives its inverse, and a step in what
   acts along a line gives its logarithm. All are judged by the sum of what acts at the node, so it
   does not matter how the entries of a case divide it. */
#include "solver/results/singularities.h"

#include "mesh/curves/borders.h"
#include "solver/model/attachments.h"
#include "solver/model/evaluate.h"
#include "solver/model/jumps.h"
#include "solver/model/loads.h"
#include "solver/model/step.h"
#include "solver/results/corners.h"
#include "solver/results/fans.h"

#define INSET 1e-7      /* of an edge or element: clear of a step at the node */
#define LEAST_STEP 1e-3 /* of the stress there: a smaller step would never show */
#define PURSUED 1e-3    /* of a stretch of outline: too near a point for any other feature */

typedef struct {
    const solution *solution;
    const model *model;
    const mesh *mesh;
    int node;
    const int *around, *around_end;
    double stress; /* the largest component there */
} site;

static site site_of(const solution *s, int node) {
    const mesh *mesh = s->layout->model->mesh;
    site here = {.solution = s,
                 .model = s->layout->model,
                 .mesh = mesh,
                 .node = node,
                 .around = &mesh->around[mesh->around_start[node]],
                 .around_end = &mesh->around[mesh->around_start[node + 1]],
                 .stress = s->stress_noise / LEAST_STEP};
    for (int p = node; p != NONE; p = s->layout->points[p].next)
        here.stress = greater(here.stress, stress_size(s->tensors[p].stress));
    return here;
}

static vector point_load(const site *here) {
    const model *model = here->model;
    const load_case *loading = here->solution->loading;
    vector sum = {0, 0};
    vector at = here->mesh->position[here->node];
    report trial = {0};
    for (const cover *c = overlay_at(model->loads_at, here->node); loading && c; c = c->next) {
        const load *load = &model->loads[c->entry];
        if (loading->factor[c->entry] == 0) continue;
        sum = vector_step(sum, loading->factor[c->entry] / load->on.node_count,
                          (vector){field_at(&load->x, at, &trial), field_at(&load->y, at, &trial)});
    }
    return sum;
}

/* The weight and the inertia of the point masses there. */
static vector force_of_masses(const site *here) {
    const solution *s = here->solution;
    const model *model = here->model;
    vector sum = {0, 0};
    report trial = {0};
    for (const cover *c = overlay_at(model->members_at, here->node); c; c = c->next) {
        const member *own = &model->members[c->entry];
        if (!own->mass || own->mass->mass == 0) continue;
        sum = vector_step(sum, 1, loads_weight(model, s->loading, own, &trial));
        sum = vector_step(sum, own->mass->mass * pow(2 * M_PI * s->frequency, 2),
                          s->displacement[own->node]);
        if (s->inertia) sum = vector_step(sum, 1, s->inertia[own->node]);
    }
    return sum;
}

/* A force along a direction that a whole edge holds is spread over that edge. */
static vector beyond_edge_supports(const site *here, vector force) {
    vector first = {0, 0};
    for (const int *e = here->around; e < here->around_end; e++)
        for (int k = 0; k < cell_types[here->mesh->elements[*e].kind].corners; k++) {
            cell line = mesh_side(here->mesh, SIDES * *e + k);
            int place = cell_find_node(&line, here->node);
            vector held;
            int count = place == NONE ? 0 : corner_held(here->model, SIDES * *e + k, place, &held);
            if (count == 0) continue;
            if (count == 2 || fabs(vector_cross(first, held)) > DEGREE) return (vector){0, 0};
            first = held;
        }
    return vector_step(force, -vector_dot(force, first), first);
}

static bool is_tied(const model *model, int side) {
    attachments list = attachments_of(model, side);
    for (int i = 0; i < list.count; i++)
        if (list.items[i].support && list.items[i].support->joint_link) return true;
    return false;
}

/* Whether the piece of material that starts at an outer side is stressed at the node. It asks the
   elements, since recovery gives a free corner no stress. */
static bool piece_is_stressed(const solution *s, int leaving) {
    const mesh *mesh = s->layout->model->mesh;
    for (int ray = leaving; ray != NONE; ray = mesh->twin[side_before(mesh, ray)])
        if (stress_size(s->element_stress[side_element(ray)]) > LEAST_STEP * s->max_von_mises)
            return true;
    return false;
}

/* The outline passes twice through a hinge, and a force that crosses it stresses both pieces. A
   clamp or a tie there spreads that force. */
bool singularity_is_loaded_hinge(const solution *s, int node) {
    const model *model = s->layout->model;
    const mesh *mesh = model->mesh;
    int pieces = 0, stressed = 0, clamped = 0;
    if (s->unstressed || s->error_estimate < 1e-8) return false;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        int leaving = corner_side(mesh, mesh->around[i], node);
        if (leaving == NONE) continue;
        const int sides[] = {[START] = leaving, [END] = side_before(mesh, leaving)};
        for (int end = START; end <= END; end++) {
            vector held;
            if (mesh->twin[sides[end]] != NONE) continue;
            if (is_tied(model, sides[end])) return false;
            clamped += corner_held(model, sides[end], end, &held) == 2;
        }
        if (mesh->twin[leaving] != NONE) continue;
        pieces++;
        stressed += piece_is_stressed(s, leaving);
    }
    return stressed > 1 && clamped < pieces;
}

const char *singularity_of_force(const constraints *constraints, const solution *s, int node) {
    site here = site_of(s, node);
    const model *model = here.model;
    vector load = vector_step(point_load(&here), 1, force_of_masses(&here));
    vector reaction = s->reaction[node];
    const cover *supports =
        constraints->restraint[node] ? overlay_at(model->supports_at, node) : NULL;
    for (const cover *c = supports; c; c = c->next)
        if (model->supports[c->entry].rigid_link)
            reaction = vector_step(reaction, 1, s->link_force[node]);
    if (!supports)
        return vector_length(beyond_edge_supports(&here, load)) > 1e-9 * vector_length(load)
                   ? "a point load"
                   : NULL;
    /* A support that only stops rigid motion carries next to nothing, beside an element's face. */
    double size = box_size(mesh_element_box(here.mesh, *here.around));
    double width = model->method.idealisation == AXISYMMETRIC
                       ? 2 * M_PI * greater(here.mesh->position[node].x, size / 2)
                       : model_material(model, *here.around)->thickness;
    vector net = beyond_edge_supports(&here, vector_step(load, 1, reaction));
    if (vector_length(net) <= 1e-2 * greater(here.stress, 1e-3 * s->max_von_mises) * size * width)
        return NULL;
    return vector_length(load) > vector_length(reaction) ? "a point load" : "a point support";
}

static vector near_end(const site *here, int side, int end) {
    cell line = mesh_side(here->mesh, side);
    return vector_between(here->mesh->position[line.node[end]], INSET,
                          here->mesh->position[line.node[end == START ? END : START]]);
}

static vector traction_near(const site *here, int side, int end) {
    report trial = {0};
    return attached_traction(here->model, here->solution->loading, side, near_end(here, side, end),
                             border_normal(here->mesh, side, end), &trial);
}

/* Of the loads and beds at a point of a side, with the normal and the displacement of one end. */
static vector traction_with_beds(const site *here, int side, int end, vector at) {
    vector normal = border_normal(here->mesh, side, end);
    vector tangent = vector_left(normal);
    vector moved = here->solution->displacement[here->node];
    report trial = {0};
    vector sum = attached_traction(here->model, here->solution->loading, side, at, normal, &trial);
    attachments list = attachments_of(here->model, side);
    for (int i = 0; i < list.count; i++) {
        const support *bed = list.items[i].support;
        if (!bed) continue;
        sum = vector_step(sum, -field_at(&bed->kn, at, &trial) * vector_dot(moved, normal), normal);
        sum =
            vector_step(sum, -field_at(&bed->kt, at, &trial) * vector_dot(moved, tangent), tangent);
    }
    return sum;
}

static double traction_along(const site *here, int side, int end, vector direction) {
    return vector_dot(traction_with_beds(here, side, end, near_end(here, side, end)), direction);
}

static double shear_near(const site *here, int side, int end) {
    return traction_along(here, side, end, border_tangent(here->mesh, side, end));
}

/* Pressure can step without harm, but shear cannot: on a smooth edge, or against a mirror. */
static bool shear_steps(const site *here, int leaving, int arriving) {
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

static double rigidity_near(const site *here, int side, int end) {
    report trial = {0};
    return side == NONE ? 0
                        : attached_rigidity(here->model, side, near_end(here, side, end), &trial);
}

/* A bar, or a load inside the body, must run straight on and unchanged. */
static const char *line_ends(const site *here, int side, int end) {
    if (!attachments_of(here->model, side).count) return NULL;
    int other = border_continuation(here->mesh, side, end);
    int far = end == START ? END : START;
    if (other == NONE) other = fans_continuation(here->model, side, end, &far);
    double rigidity = rigidity_near(here, side, end);
    if (fabs(rigidity - rigidity_near(here, other, far)) > LEAST_STEP * rigidity && rigidity > 0)
        return "the end of a bar";
    if (here->mesh->twin[side] == NONE) return NULL;
    vector beyond = other == NONE ? (vector){0, 0} : traction_near(here, other, far);
    return vector_distance(traction_near(here, side, end), beyond) > LEAST_STEP * here->stress
               ? "the end of a shear or interior load"
               : NULL;
}

static vector just_inside(const site *here, int element) {
    return vector_between(here->mesh->position[here->node], INSET,
                          mesh_element_centre(here->mesh, element));
}

static double shear_modulus_near(const site *here, int element) {
    report trial = {0};
    elasticity room;
    return model_law(here->model, element, just_inside(here, element), &room, &trial)
        ->stiffness[XY][XY];
}

/* The stress-free strain in an element at the site, times twice its shear modulus. */
static void add_free_stress(const site *here, int element, double factor, double *sum) {
    report trial = {0};
    double strain[COMPONENTS];
    double modulus = 2 * shear_modulus_near(here, element);
    model_free_strain(here->model, here->solution->loading, element, just_inside(here, element),
                      strain, &trial);
    for (int c = 0; c < COMPONENTS; c++)
        sum[c] += factor * modulus * strain[c];
}

/* Steps in free strain across rays at angles a give log r times the sum of step exp(2 i a),
   which vanishes if they are in line. At the outline, only a ray that is not square to it counts.
 */
static bool strained_corner(const site *here, int outer) {
    double real[COMPONENTS] = {0}, imaginary[COMPONENTS] = {0};
    vector datum = outer == NONE ? (vector){1, 0} : border_tangent(here->mesh, outer, START);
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
    return hypot(stress_size(real), stress_size(imaginary)) > LEAST_STEP * here->stress;
}

static const char *name_of_strained_corner(const site *here) {
    for (int l = 0; l < here->model->load_count; l++)
        if (here->model->loads[l].kind > TEMPERATURE && here->solution->loading->factor[l] != 0)
            return "a corner of a region with an initial stress or strain";
    return "a corner of a heated region";
}

/* The origin of the material that a stage added last at the site, or NULL. */
static const vector *latest_origin(const site *here) {
    const vector *latest = NULL;
    for (const int *e = here->around; e < here->around_end; e++) {
        const vector *origin = load_case_origin(here->solution->loading, *e);
        if (origin && (!latest || origin > latest)) latest = origin;
    }
    return latest;
}

/* Material is added free of stress, so a re-entrant corner that it fills keeps the stress it had.
 */
static bool is_filled_corner(const site *here) {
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

static bool has_known_traction(const site *here, int side, int end) {
    vector held;
    if (is_tied(here->model, side)) return false;
    return !corner_held(here->model, side, end, &held) && rigidity_near(here, side, end) == 0;
}

/* Most corners on a bed have a mild step, and a peak worth reporting. So the bed's traction counts
   there only once refinement has pursued that peak and found no limit. */
static bool awaits_pursuit(const site *here, int side, int end) {
    return border_corner(here->mesh, side, end) != 0 && !attached_loads_only(here->model, side) &&
           mesh_side_chord(here->mesh, side) >= PURSUED * border_find(here->mesh, side)->span;
}

/* Whether the tractions of two edges that meet are known, and fit no one tensor. */
static bool tractions_clash(const site *here, int leaving, int arriving) {
    if (!has_known_traction(here, leaving, START) || !has_known_traction(here, arriving, END))
        return false;
    double after = traction_along(here, leaving, START, border_normal(here->mesh, arriving, END));
    double before = traction_along(here, arriving, END, border_normal(here->mesh, leaving, START));
    return fabs(after - before) > LEAST_STEP * here->stress;
}

bool singularity_is_pending(const solution *s, int edge) {
    const mesh *mesh = s->layout->model->mesh;
    int leaving = mesh->outline[edge].side;
    int arriving = mesh->outline[mesh->outline[edge].previous].side;
    site here = site_of(s, mesh_side(mesh, leaving).node[START]);
    return (awaits_pursuit(&here, leaving, START) || awaits_pursuit(&here, arriving, END)) &&
           tractions_clash(&here, leaving, arriving);
}

/* On the outline, stress takes a different limit along each ray where the tractions of two edges
   fit no one tensor, or where the free strain steps. */
static bool has_many_limits(const site *here, int leaving, int arriving) {
    double step[COMPONENTS] = {0};
    add_free_stress(here, side_element(leaving), 1, step);
    add_free_stress(here, side_element(arriving), -1, step);
    if (stress_size(step) > LEAST_STEP * here->stress) return true;
    if (awaits_pursuit(here, leaving, START) || awaits_pursuit(here, arriving, END)) return false;
    return tractions_clash(here, leaving, arriving);
}

static const char *step_singularity(const singularities *known, const site *here) {
    int outer_leaving = NONE, outer_arriving = NONE;
    const char *found = NULL;
    for (const int *e = here->around; e < here->around_end; e++) {
        int leaving = corner_side(here->mesh, *e, here->node);
        if (leaving == NONE) continue;
        int arriving = side_before(here->mesh, leaving);
        if (here->mesh->twin[leaving] == NONE) outer_leaving = leaving;
        if (here->mesh->twin[arriving] == NONE) outer_arriving = arriving;
        if (found || known->constraints->restraint[here->node])
            continue; /* a support takes the end of a line */
        found = line_ends(here, leaving, START);
        if (!found && arriving == outer_arriving) found = line_ends(here, arriving, END);
    }
    if (found) return found;
    bool outer = outer_leaving != NONE && outer_arriving != NONE;
    if (outer && shear_steps(here, outer_leaving, outer_arriving))
        return "the end of a shear or interior load";
    if (strained_corner(here, outer_leaving)) return name_of_strained_corner(here);
    if (is_filled_corner(here)) return "a re-entrant corner";
    return outer && known->steps_too && has_many_limits(here, outer_leaving, outer_arriving)
               ? "a step in the load"
               : NULL;
}

static bool remembered_corner(singularities *known, const model *model, int node,
                              const char **cause) {
    arena *arena = known->index.arena;
    int index = map_find(&known->index, (uint64_t)node);
    if (index != NONE) {
        *cause = known->causes[index];
        return true;
    }
    return corner_singularity(model, node, cause, arena->report) &&
           map_store(&known->index, (uint64_t)node, known->count) &&
           APPEND(arena, known->causes, known->count, *cause);
}

bool singularity_at(singularities *known, const solution *s, int node, const char **cause) {
    *cause = NULL;
    /* A field that the mesh holds exactly has none, whatever its corners could do. */
    if (s->error_estimate < 1e-8) return true;
    *cause = singularity_of_force(known->constraints, s, node);
    for (int c = 0; c < s->layout->model->crack_count; c++)
        if (s->layout->model->cracks[c].tip == node) *cause = "the tip of a crack";
    if (!*cause && !remembered_corner(known, s->layout->model, node, cause)) return false;
    site here = site_of(s, node);
    if (!*cause && here.model->buried) *cause = here.model->buried[node];
    if (!*cause) *cause = step_singularity(known, &here);
    return true;
}

/* The path from the START of a side, which is the site, to its END. */
typedef struct {
    const site *start;
    int side;
    vector end;
} edge_path;

/* A step at either end is the node's own. */
static path_state traction_on(const void *context, double place) {
    const edge_path *path = context;
    const site *start = path->start;
    vector at = vector_between(start->mesh->position[start->node], (1 + (1 - INSET) * place) / 2,
                               path->end);
    vector traction = traction_with_beds(start, path->side, START, at);
    return (path_state){{traction.x, traction.y}};
}

static path_state displacement_on(const void *context, double place) {
    const edge_path *path = context;
    const site *start = path->start;
    vector at = vector_between(start->mesh->position[start->node], (1 + place) / 2, path->end);
    attachments list = attachments_of(start->model, path->side);
    report trial = {0};
    path_state sum = {{0}};
    for (int i = 0; i < list.count; i++) {
        const support *held = list.items[i].support;
        if (!held) continue;
        sum.values[0] += field_at(&held->ux, at, &trial);
        sum.values[1] += field_at(&held->uy, at, &trial);
        sum.values[2] += field_at(&held->un, at, &trial);
    }
    return sum;
}

/* An expression can step between two nodes, where no refinement ever puts one. */
static const char *step_in_side(const solution *s, int side) {
    const mesh *mesh = s->layout->model->mesh;
    cell line = mesh_side(mesh, side);
    site start = site_of(s, line.node[START]);
    edge_path path = {&start, side, mesh->position[line.node[END]]};
    if (s->loading && step_size(displacement_on, &path) > 0)
        return "a step in a prescribed displacement";
    return step_size(traction_on, &path) > LEAST_STEP * start.stress ? "a step in the load" : NULL;
}

/* Close to a singular point the field is the same at every scale, and so has no summit of its own.
   One that refinement has driven there is the mesh's ripple, and would follow it in for ever. */
static bool singularity_pursued(singularities *known, const solution *s, int node,
                                const char **cause, int *origin) {
    const mesh *mesh = s->layout->model->mesh;
    double size = 0;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++)
        size = greater(size, box_size(mesh_element_box(mesh, mesh->around[i])));
    if (size > PURSUED * box_size(mesh->bounds)) return true;
    for (const border *b = mesh->borders; b < mesh->borders + mesh->border_count; b++) {
        cell line = mesh_side(mesh, b->side);
        double reach = lesser(RIPPLE_ELEMENTS * size, PURSUED * b->span);
        for (int end = START; end <= END; end++) {
            if (vector_distance(mesh->position[line.node[end]], mesh->position[node]) > reach)
                continue;
            *origin = line.node[end];
            if (!singularity_at(known, s, *origin, cause)) return false;
            if (!*cause && mesh_side_chord(mesh, b->side) <= reach)
                *cause = step_in_side(s, b->side);
            if (*cause) return true;
        }
    }
    return true;
}

bool singularity_near(singularities *known, const solution *s, int node, const char **cause,
                      int *origin) {
    const mesh *mesh = s->layout->model->mesh;
    *origin = node;
    if (!singularity_at(known, s, node, cause)) return false;
    for (int i = mesh->around_start[node]; !*cause && i < mesh->around_start[node + 1]; i++)
        if (jumps_within(s->layout->model, s->loading, mesh->around[i]))
            *cause = "a step in stiffness or temperature inside an element";
    for (int i = mesh->around_start[node]; !*cause && i < mesh->around_start[node + 1]; i++) {
        const cell *cell = &mesh->elements[mesh->around[i]];
        for (int k = 0; !*cause && k < cell_types[cell->kind].nodes; k++) {
            *origin = cell->node[k];
            if (!singularity_at(known, s, *origin, cause)) return false;
        }
    }
    return *cause || singularity_pursued(known, s, node, cause, origin);
}
