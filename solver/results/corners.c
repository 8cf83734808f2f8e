/* The elements round a node make a wedge, whose exponents decide. */
#include "solver/results/corners.h"

#include "mesh/curves/borders.h"
#include "solver/fem/model/evaluate.h"
#include "solver/model/attachments.h"
#include "solver/results/fans.h"
#include "solver/results/wedge.h"

#define STIFFEST_BULK 500  /* times the shear modulus */
enum { MAX_SECTORS = 16 }; /* more materials at one point than this are singular without asking */

int corner_side(const mesh *mesh, int element, int node) {
    const cell *cell = &mesh->elements[element];
    int corners = cell_types[cell->kind].corners;
    for (int k = 0; k < corners; k++)
        if (cell->node[k] == node && cell->node[(k + 1) % corners] != node)
            return SIDES * element + k;
    return NONE;
}

/* Counts a direction, unless it is the one that is held already. */
static void hold(int *count, vector *held, vector direction) {
    if (*count == 0) {
        *held = direction;
        *count = 1;
    } else if (fabs(vector_cross(*held, direction)) > DEGREE) {
        *count = 2;
    }
}

static void hold_by(const support *s, vector normal, int *count, vector *held) {
    if (field_given(&s->ux) || s->uniform[0] || s->link.leader) hold(count, held, (vector){1, 0});
    if (field_given(&s->uy) || s->uniform[1] || s->link.leader) hold(count, held, (vector){0, 1});
    if (field_given(&s->un) || (s->link.slides)) hold(count, held, normal);
}

int corner_held(const model *model, int side, int end, vector *direction) {
    const mesh *mesh = model->mesh;
    attachments list = attachments_of(model, side);
    vector normal = border_normal(mesh, side, end);
    cell line = mesh_side(mesh, side);
    int count = 0;
    int across = side_element(mesh->twin[side] == NONE ? side : mesh->twin[side]);
    for (int i = 0; i < list.count; i++)
        if (list.items[i].support) hold_by(list.items[i].support, normal, &count, direction);
    const int beside[] = {side_element(side), across};
    for (int i = 0; i < COUNT_OF(beside); i++)
        for (const cover *c = overlay_at(model->held, beside[i]); c; c = c->next)
            hold_by(&model->supports[c->entry], normal, &count, direction);
    if (model_is_on_axis(model, line.node[START]) && model_is_on_axis(model, line.node[END]))
        hold(&count, direction, (vector){1, 0});
    return count;
}

static ray_freedom freedom_of(const model *model, int side, int end) {
    vector held = {0, 0};
    int count = corner_held(model, side, end, &held);
    if (model->is_scalar && count) count = 2; /* a temperature has no other direction */
    return (ray_freedom){2 - count, vector_left(held)};
}

/* The side of the same element that arrives at the node which a side leaves. */
static int arriving_side(const mesh *mesh, int leaving) {
    int side = side_before(mesh, leaving);
    return mesh->twin[side] == side ? side_before(mesh, side) : side;
}

/* The polynomials of a wedge would lock in rubber, and make a regular corner singular. Exponents
   approach their incompressible limit as G / K does 0, so a cap on K barely moves them. */
static void cap_bulk_modulus(sector *s) {
    double deviatoric =
        greater(s->stiffness[XY][XY],
                (s->stiffness[XX][XX] + s->stiffness[YY][YY] - 2 * s->stiffness[XX][YY]) / 4);
    double excess = greater(0, s->stiffness[XX][YY] - STIFFEST_BULK * deviatoric);
    for (int i = XX; i <= YY; i++)
        for (int j = XX; j <= YY; j++)
            s->stiffness[i][j] -= excess;
}

/* The sector of the element that has a side leaving the node. */
static sector sector_of(const model *model, int leaving, int node) {
    const mesh *mesh = model->mesh;
    int element = side_element(leaving);
    vector first = border_tangent(mesh, leaving, START);
    vector last = vector_times(border_tangent(mesh, arriving_side(mesh, leaving), END), -1);
    double angle = vector_angle(first, last);
    sector s = {atan2(first.y, first.x), angle < -M_PI / 2 ? angle + 2 * M_PI : angle,
                .first_ray = freedom_of(model, leaving, START)};
    report trial = {0};
    elasticity room;
    vector inside = vector_between(mesh->position[node], 1e-6, mesh_element_centre(mesh, element));
    const elasticity *law = model_law(model, element, inside, &room, &trial);
    for (int i = 0; i < COMPONENTS; i++)
        for (int j = 0; j < COMPONENTS; j++)
            s.stiffness[i][j] = model_material(model, element)->thickness * law->stiffness[i][j];
    cap_bulk_modulus(&s);
    return s;
}

static bool starts_sector(const model *model, int leaving) {
    return model->mesh->twin[leaving] == NONE || (model->jumps && model->jumps[leaving]);
}

/* Walks anticlockwise from a side that leaves the node, and gives the number of elements passed. */
static int gather_wedge(const model *model, int node, int first, wedge *w) {
    const mesh *mesh = model->mesh;
    int passed = 0, leaving = first;
    do {
        sector next = sector_of(model, leaving, node);
        if ((passed == 0 || starts_sector(model, leaving)) && w->count < MAX_SECTORS)
            w->sectors[w->count++] = next;
        else
            w->sectors[w->count - 1].angle += next.angle;
        passed++;
        int arriving = arriving_side(mesh, leaving);
        w->last_ray = freedom_of(model, arriving, END);
        leaving = mesh->twin[arriving];
    } while (leaving != NONE && leaving != first);
    w->closed = leaving == first;
    for (int s = 0; s < w->count; s++) /* a cusp has no angle at all */
        w->sectors[s].angle = greater(w->sectors[s].angle, DEGREE / 10);
    return passed;
}

/* A ray along a joint is held by the supports of either face. */
static ray_freedom held_by_both(ray_freedom one, ray_freedom other) {
    if (one.count == 2) return other;
    if (other.count == 2) return one;
    bool parallel = fabs(vector_cross(one.direction, other.direction)) <= DEGREE;
    return (ray_freedom){one.count && other.count && parallel, one.direction};
}

/* Adds the sectors of a fan, turned into place. */
static void gather_fan(const model *model, const fan *f, wedge *w) {
    int first = w->count;
    ray_freedom arriving = w->last_ray;
    int node = mesh_side(model->mesh, f->leaving).node[START];
    if (!f->straight) {
        gather_wedge(model, node, f->leaving, w);
    } else if (w->count < MAX_SECTORS) {
        w->sectors[w->count] = sector_of(model, f->leaving, node);
        w->sectors[w->count++].angle = M_PI;
        w->last_ray = freedom_of(model, f->leaving, START);
    }
    for (int s = first; s < w->count; s++)
        if (w->scalar)
            w->sectors[s].from += f->turn;
        else
            sector_turn(&w->sectors[s], f->turn);
    w->last_ray = ray_turned(w->last_ray, f->turn);
    if (first > 0 && first < w->count)
        w->sectors[first].first_ray = held_by_both(arriving, w->sectors[first].first_ray);
}

/* Gathers the wedge again, if joints lead beyond it. False if there is then nothing to ask of it.
 */
static bool gather_across_joints(const model *model, int first, wedge *w) {
    fans all = fans_round(model, first);
    if (all.count == 1) return !all.apex;
    w->count = 0;
    for (int i = 0; i < all.count; i++)
        gather_fan(model, &all.items[i], w);
    w->closed = all.closed;
    if (w->closed) w->sectors[0].first_ray = held_by_both(w->last_ray, w->sectors[0].first_ray);
    /* Two curves that meet across a joint are as smooth as they would be in one piece. */
    double angle = 0;
    double smooth = w->closed ? 2 * M_PI : M_PI;
    for (int s = 0; s < w->count; s++)
        angle += w->sectors[s].angle;
    if (fabs(angle - smooth) < LEAST_CORNER) w->sectors[w->count - 1].angle += smooth - angle;
    return true;
}

/* A tie may end inside a side, at a point that has no node on this side of it. */
static bool is_beside_end_of_tie(const model *model, int node) {
    const mesh *mesh = model->mesh;
    for (int i = mesh->around_start[node];
         model->setup->has_joints && i < mesh->around_start[node + 1]; i++) {
        int leaving = corner_side(mesh, mesh->around[i], node);
        if (leaving != NONE && (fans_part_along(model, leaving) ||
                                fans_part_along(model, arriving_side(mesh, leaving))))
            return true;
    }
    return false;
}

/* Where the walk should begin: on the outline, else on a jump, else anywhere. */
static int first_side(const model *model, int node) {
    const mesh *mesh = model->mesh;
    int first = NONE;
    for (int i = mesh->around_start[node]; i < mesh->around_start[node + 1]; i++) {
        int side = corner_side(mesh, mesh->around[i], node);
        if (side != NONE && mesh->twin[side] == NONE) return side;
        if (side != NONE && (first == NONE || starts_sector(model, side))) first = side;
    }
    return first;
}

static const char *name_inner_cause(const model *model, int node, const wedge *w) {
    const mesh *mesh = model->mesh;
    for (int s = w->closed ? 0 : 1; s < w->count; s++)
        if (w->sectors[s].first_ray.count < 2) return "the end of an interior support";
    const int *around = &mesh->around[mesh->around_start[node]];
    for (int i = 1; i < mesh->around_start[node + 1] - mesh->around_start[node]; i++)
        if (model_material(model, around[i])->thickness !=
            model_material(model, *around)->thickness)
            return "a step in thickness";
    return "a corner between materials";
}

static const char *name_outer_cause(int first_free, int last_free, double angle) {
    bool straight = fabs(angle - M_PI) < LEAST_CORNER;
    if (angle > 2 * M_PI - LEAST_CORNER) return "the tip of a crack";
    if (angle > M_PI && !straight) return "a re-entrant corner";
    if (first_free < 2 && last_free < 2)
        return straight ? "a change of support" : "a corner between supports";
    if (first_free == 0 || last_free == 0) return "the end of a clamp";
    return straight ? "the end of a support" : "a re-entrant corner on a plane or axis of symmetry";
}

/* The outline is to blame if it would be singular in one material too. */
static bool name_cause(const model *model, int node, const wedge *w, const char **cause,
                       report *report) {
    sector whole = w->sectors[0];
    for (int s = 1; s < w->count; s++)
        whole.angle += w->sectors[s].angle;
    double exponent = w->closed ? 1 : 0; /* of the wedge in one material */
    if (!w->closed && w->count > 1 &&
        !wedge_exponent(&(wedge){1, &whole, false, w->last_ray, w->scalar}, &exponent, report))
        return false;
    *cause = exponent < 1 ? name_outer_cause(whole.first_ray.count, w->last_ray.count, whole.angle)
                          : name_inner_cause(model, node, w);
    return true;
}

/* As a corner_law has it. */
static bool find_soft_below(const wedge *w, double *soft_below, report *report) {
    const double far_softer = 0.1;
    int stiffest = 0;
    for (int s = 1; s < w->count; s++)
        if (w->sectors[s].stiffness[XY][XY] > w->sectors[stiffest].stiffness[XY][XY]) stiffest = s;
    sector alone = w->sectors[stiffest];
    double limit = far_softer * alone.stiffness[XY][XY];
    for (int s = 0; s < w->count; s++)
        if (s != stiffest && w->sectors[s].stiffness[XY][XY] >= limit) return true;
    ray_freedom last = stiffest + 1 < w->count ? w->sectors[stiffest + 1].first_ray : w->last_ray;
    double exponent;
    if (!wedge_exponent(&(wedge){1, &alone, false, last, w->scalar}, &exponent, report))
        return false;
    if (exponent == 1) *soft_below = limit;
    return true;
}

/* A wedge says nothing of a region whose every node is held. */
static bool is_in_held_region(const model *model, int node) {
    const mesh *mesh = model->mesh;
    int first = mesh->around[mesh->around_start[node]];
    for (const cover *c = overlay_at(model->held, first); c; c = c->next) {
        bool all = true;
        for (int i = mesh->around_start[node]; all && i < mesh->around_start[node + 1]; i++)
            all = element_set_has(model->supports[c->entry].on.covers, mesh->around[i]);
        if (all) return true;
    }
    return false;
}

bool corner_singularity(const model *model, int node, corner_law *law, report *report) {
    const mesh *mesh = model->mesh;
    sector sectors[MAX_SECTORS];
    wedge w = {.sectors = sectors, .scalar = model->is_scalar};
    int first = first_side(model, node);
    *law = (corner_law){.exponent = 1};
    if (first == NONE || is_in_held_region(model, node)) return true;
    int passed = gather_wedge(model, node, first, &w);
    if (passed < mesh->around_start[node + 1] - mesh->around_start[node]) {
        *law = (corner_law){"a hinge", CRACK_EXPONENT, 0};
        return true;
    }
    if (is_beside_end_of_tie(model, node)) {
        *law = (corner_law){"the end of a tie", CRACK_EXPONENT, 0};
        return true;
    }
    if (model->setup->has_joints && mesh->twin[first] == NONE &&
        !gather_across_joints(model, first, &w))
        return true;
    law->exponent = CRACK_EXPONENT;
    if (w.count < MAX_SECTORS && !wedge_exponent(&w, &law->exponent, report)) return false;
    if (law->exponent == 1) return true;
    return name_cause(model, node, &w, &law->cause, report) &&
           (w.count == 1 || find_soft_below(&w, &law->soft_below, report));
}
