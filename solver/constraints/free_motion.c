/* Each part moves by (slide x, slide y, turn). Every restraint is a linear condition on these,
   and the free motions are the null space of the Gram matrix of the conditions. */
#include "solver/constraints/free_motion.h"
#include "mesh/util/text.h"

#include "mesh/curves/borders.h"
#include "mesh/util/sets.h"
#include "solver/model/evaluate.h"
#include "solver/platform/lapack.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define NEGLIGIBLE 1e-13 /* of the largest eigenvalue: a lever under 3e-7 of the part's size */
enum { MAX_LINKED_PARTS = 400 };

typedef struct {
    box bounds;
    double gram[9];
    int element;     /* the one with the lowest tag */
    int next, place; /* the next part in its linkage, and its place there */
    bool grounded;
} body;

typedef struct {
    int a, b;
    vector at;
} hinge;

typedef struct {
    arena *arena;
    const model *model;
    body *bodies;
    int hinge_count;
    hinge *hinges;
} frame;

/* How far each of a body's motions moves a point in a direction. */
static void leverage(const body *body, vector at, vector direction, double row[3]) {
    row[0] = direction.x;
    row[1] = direction.y;
    row[2] = vector_cross(vector_minus(at, box_centre(body->bounds)), direction) /
             box_size(body->bounds);
}

static void restrain(body *body, vector at, vector direction) {
    double row[3];
    leverage(body, at, direction, row);
    for (int i = 0; i < 9; i++)
        body->gram[i] += row[i / 3] * row[i % 3];
}

static void pin(body *body, vector at) {
    restrain(body, at, (vector){1, 0});
    restrain(body, at, (vector){0, 1});
}

/* A bed pushes along the normal of the true curve: the facets of a circle must not hold it. */
static void restrain_by_bed(frame *f, const member *member) {
    const mesh *mesh = f->model->mesh;
    body *body = &f->bodies[mesh->part[side_element(member->side)]];
    edge edge;
    cell line = model_edge(f->model, member->side, FOR_MASS, &edge);
    for (int end = 0; end < 2; end++) {
        const edge_point *point = &edge.points[end ? edge.count - 1 : 0];
        vector at = mesh->position[line.node[end]];
        vector normal = border_normal(mesh, member->side, end);
        if (!(point->area > 0)) continue;
        if (field_at(&member->bed->kn, point->position, f->arena->report) > 0)
            restrain(body, at, normal);
        if (field_at(&member->bed->kt, point->position, f->arena->report) > 0)
            restrain(body, at, vector_left(normal));
    }
}

static bool gather(frame *f, const constraints *constraints) {
    const mesh *mesh = f->model->mesh;
    if (!NEW(f->arena, f->bodies, mesh->part_count)) return false;
    for (int p = 0; p < mesh->part_count; p++)
        f->bodies[p] = (body){.bounds = EMPTY_BOX, .element = NONE, .next = NONE};
    for (int e = 0; e < mesh->element_count; e++) {
        body *body = &f->bodies[mesh->part[e]];
        if (body->element == NONE || mesh->elements[e].tag < mesh->elements[body->element].tag)
            body->element = e;
    }
    for (int i = 0; i < mesh->outline_count; i++) {
        body *body = &f->bodies[mesh->part[side_element(mesh->outline[i].side)]];
        body->bounds =
            box_with(body->bounds, mesh->position[mesh_side(mesh, mesh->outline[i].side).node[0]]);
    }
    for (int p = 0; f->model->method.idealisation == AXISYMMETRIC && p < mesh->part_count; p++)
        f->bodies[p].gram[0] = f->bodies[p].gram[8] = 1; /* both would stretch the hoop */
    for (int h = 0; h < constraints->count; h++) {
        const hold *hold = &constraints->holds[h];
        body *body = &f->bodies[mesh->part[mesh->around[mesh->around_start[hold->node]]]];
        for (int k = 0; k < hold->count; k++)
            restrain(body, mesh->position[hold->node], k ? hold->direction[1] : hold->ideal);
    }
    for (int m = 0; m < f->model->member_count; m++)
        if (f->model->members[m].bed) restrain_by_bed(f, &f->model->members[m]);
    for (int n = 0; mesh->oddities.hinge.count && n < mesh->node_count; n++)
        for (int i = mesh->around_start[n] + 1; i < mesh->around_start[n + 1]; i++) {
            hinge joint = {mesh->part[mesh->around[i - 1]], mesh->part[mesh->around[i]],
                           mesh->position[n]};
            if (joint.a != joint.b && !APPEND(f->arena, f->hinges, f->hinge_count, joint))
                return false;
        }
    return report_clean(f->arena->report);
}

/* Replaces a Gram matrix with its eigenvectors, the null ones first, and counts those. */
static bool null_space(report *report, int n, double *gram, int *count) {
    SCRATCH(scratch, report);
    int work_size = 64 * n, info;
    double *values;
    if (!NEW(&scratch, values, n + work_size)) return false;
    dsyev_("V", "L", &n, gram, &n, values, values + n, &work_size, &info, 1, 1);
    if (info)
        return FAIL(report, UNSOLVABLE,
                    "the test for rigid-body motion failed (LAPACK dsyev gave %d)", info);
    for (*count = 0; *count < n && values[*count] <= NEGLIGIBLE * values[n - 1];)
        ++*count;
    return true;
}

/* A part that is held becomes ground, and its hinges become pins for its neighbours. */
static bool spread_ground(frame *f) {
    for (bool spreading = true; spreading;) {
        for (int p = 0; p < f->model->mesh->part_count; p++) {
            double gram[9];
            int free = 0;
            memcpy(gram, f->bodies[p].gram, sizeof gram);
            if (!f->bodies[p].grounded && !null_space(f->arena->report, 3, gram, &free))
                return false;
            f->bodies[p].grounded = free == 0;
        }
        int kept = 0;
        for (int h = 0; h < f->hinge_count; h++) {
            hinge joint = f->hinges[h];
            if (f->bodies[joint.a].grounded)
                pin(&f->bodies[joint.b], joint.at);
            else if (f->bodies[joint.b].grounded)
                pin(&f->bodies[joint.a], joint.at);
            else
                f->hinges[kept++] = joint;
        }
        spreading = kept < f->hinge_count;
        f->hinge_count = kept;
    }
    return true;
}

static double tidy(double value, double scale) {
    return fabs(value) < 1e-7 * scale ? 0 : value;
}

static bool refuse_motion(const frame *f, const body *body, const double *motion, int count) {
    const mesh *mesh = f->model->mesh;
    double size = box_size(body->bounds);
    vector slide = {motion[0], motion[1]};
    bool no_x = body->gram[0] <= NEGLIGIBLE * body->gram[4],
         no_y = body->gram[4] <= NEGLIGIBLE * body->gram[0];
    bool linked = body->next != NONE || body->place > 0;
    char how[256];
    if (!linked && count == 3) {
        (void)snprintf(how, sizeof how,
                       "slide in x, slide in y and turn, since nothing holds it; add supports");
    } else if (!linked && (no_x || no_y)) {
        (void)snprintf(how, sizeof how, "slide in %c%s; hold u%c at one of its points",
                       no_x ? 'x' : 'y', count > 1 ? " and to turn" : "", no_x ? 'x' : 'y');
    } else if (fabs(motion[2]) < 1e-6 * vector_length(slide)) {
        slide = vector_unit(vector_times(slide, slide.x < 0 ? -1 : 1));
        (void)snprintf(how, sizeof how,
                       "slide along (%.4g, %.4g); hold one of its points in that direction",
                       tidy(slide.x, 1), tidy(slide.y, 1));
    } else {
        vector pivot = vector_step(box_centre(body->bounds), size / motion[2], vector_left(slide));
        (void)snprintf(how, sizeof how, "turn about %s; hold it at a second point",
                       spot((vector){tidy(pivot.x, size), tidy(pivot.y, size)}).text);
    }
    vector near = mesh_element_centre(mesh, body->element);
    return FAIL(f->arena->report, UNSOLVABLE,
                "the part with element %" PRIu64 ", near %s, is free to %s%s",
                mesh->elements[body->element].tag, spot(near).text, how,
                mesh->oddities.hinge.count
                    ? " (parts joined at one node form a hinge, which carries no moment)"
                    : "");
}

static void add_hinge(const frame *f, const hinge *joint, int n, double *gram) {
    const body *a = &f->bodies[joint->a], *b = &f->bodies[joint->b];
    for (int axis = 0; axis < 2; axis++) {
        double row[6];
        leverage(a, joint->at, (vector){axis == 0, axis == 1}, row);
        leverage(b, joint->at, (vector){-(axis == 0), -(axis == 1)}, row + 3);
        for (int i = 0; i < 6; i++)
            for (int j = 0; j < 6; j++)
                gram[n * (3 * (i < 3 ? a : b)->place + i % 3) + 3 * (j < 3 ? a : b)->place +
                     j % 3] += row[i] * row[j];
    }
}

/* A linkage is a set of loose parts hinged to each other; it may still be rigid, as an arch is. */
static bool check_linkage(const frame *f, int *leader, int first, int *motions) {
    SCRATCH(scratch, f->arena->report);
    int parts = 0, count;
    for (int p = first; p != NONE; p = f->bodies[p].next)
        f->bodies[p].place = parts++;
    if (parts > MAX_LINKED_PARTS)
        return FAIL(scratch.report, UNSOLVABLE,
                    "%d parts hang on each other by single nodes, too many to test for a "
                    "mechanism; join them along edges",
                    parts);
    int n = 3 * parts;
    double *gram;
    if (!NEW(&scratch, gram, (int64_t)n * n)) return false;
    for (int p = first; p != NONE; p = f->bodies[p].next)
        for (int i = 0; i < 9; i++)
            gram[(n + 1) * 3 * f->bodies[p].place + n * (i / 3) + i % 3] = f->bodies[p].gram[i];
    for (int h = 0; parts > 1 && h < f->hinge_count; h++)
        if (sets_leader(leader, f->hinges[h].a) == first) add_hinge(f, &f->hinges[h], n, gram);
    if (!null_space(scratch.report, n, gram, &count)) return false;
    if (motions) *motions += count;
    if (motions || !count) return true;
    int largest = 0, mover = first;
    for (int i = 0; i < n; i++)
        if (fabs(gram[i]) > fabs(gram[largest])) largest = i;
    while (f->bodies[mover].place != largest / 3)
        mover = f->bodies[mover].next;
    return refuse_motion(f, &f->bodies[mover], &gram[largest - largest % 3], count);
}

bool free_motion_check(const model *model, const constraints *constraints, int *motions,
                       report *report) {
    SCRATCH(scratch, report);
    frame f = {.arena = &scratch, .model = model};
    int parts = model->mesh->part_count, *leader;
    if (!gather(&f, constraints) || !spread_ground(&f) || !NEW(&scratch, leader, parts))
        return false;
    for (int p = 0; p < parts; p++)
        leader[p] = p;
    for (int h = 0; h < f.hinge_count; h++)
        sets_join(leader, f.hinges[h].a, f.hinges[h].b);
    for (int p = parts - 1; p >= 0; p--) {
        body *first = &f.bodies[sets_leader(leader, p)];
        if (first == &f.bodies[p]) continue;
        f.bodies[p].next = first->next;
        first->next = p;
    }
    if (motions) *motions = 0;
    for (int p = 0; p < parts; p++)
        if (!f.bodies[p].grounded && leader[p] == p && !check_linkage(&f, leader, p, motions))
            return false;
    return true;
}
