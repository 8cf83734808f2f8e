#include "solver/features/ties/joints.h"

#include "mesh/curves/facing.h"
#include "mesh/util/text.h"
#include "solver/features/ties/buried.h"
#include "solver/features/ties/laps.h"

#define NOTICED 1e-5 /* of the size of a set of edges */

#define LEAST_SECTOR 1e-5 /* radians; a smaller turn is the rounding of a file's coordinates */
#define SLIGHT_TURN 1e-3  /* radians; a turn under this may still be that */

/* What the ends of a set of edges say of it, whatever its mesh is like between them. */
typedef struct {
    vector centre; /* of the ends */
    vector span;   /* from the starts to the finishes */
    int ends;
    bool precise; /* a coordinate has more digits than a file of single precision would keep */
} outline_ends;

/* Whether it is neither a float nor a decimal of seven digits. */
static bool is_precise(double coordinate) {
    if (coordinate == 0 || coordinate == (float)coordinate) return false;
    double units = coordinate * pow(10, 6 - floor(log10(fabs(coordinate))));
    return fabs(units - round(units)) > 1e-7;
}

static bool find_ends(const mesh *mesh, const selection *on, outline_ends *out, report *report) {
    SCRATCH(scratch, report);
    map at_end[2] = {{.arena = &scratch}, {.arena = &scratch}};
    for (int i = 0; i < on->side_count; i++)
        for (int end = START; end <= END; end++)
            if (!map_store(&at_end[end], (uint64_t)mesh_side(mesh, on->sides[i]).node[end], 0))
                return false;
    *out = (outline_ends){0};
    for (int i = 0; i < on->side_count; i++)
        for (int end = START; end <= END; end++) {
            int node = mesh_side(mesh, on->sides[i]).node[end];
            if (map_find(&at_end[end == START ? END : START], (uint64_t)node) != NONE) continue;
            out->precise |=
                is_precise(mesh->position[node].x) || is_precise(mesh->position[node].y);
            out->ends++;
            out->centre = vector_between(out->centre, 1.0 / out->ends, mesh->position[node]);
            out->span = vector_step(out->span, end == END ? 1 : -1,
                                    vector_minus(mesh->position[node], mesh->bounds.low));
        }
    return true;
}

/* Rounded ends can turn a cell's edges a little, about a centre that is far away. */
static bool is_turn(const mesh *mesh, const outline_ends ends[2], double angle) {
    double period = vector_distance(ends[0].centre, ends[1].centre);
    bool slight = fabs(angle) < SLIGHT_TURN * lesser(1, 10 * period / box_size(mesh->bounds));
    return fabs(angle) >= LEAST_SECTOR && (!slight || ends[0].precise || ends[1].precise);
}

/* The pairs of one sector must share a centre exactly, or they would hold it from turning. */
static void share_turn(const model *model, const joint *j, isometry *move) {
    const joint_list all = joints_of(model);
    for (const joint *earlier = all.items; earlier && earlier < j; earlier++)
        for (const facing *f = earlier->across; joint_is_cyclic(earlier) && f < earlier->across + 2;
             f++) {
            double turned = fabs(remainder(f->move.angle - move->angle, 2 * M_PI));
            double moved = vector_distance(facing_point(f, move->from), move->to);
            if (turned > SLIGHT_TURN || moved > 10 * NOTICED * box_size(model->mesh->bounds))
                continue;
            *move = f->move;
            return;
        }
}

/* The two sets run opposite ways once they lie against each other. */
static bool find_motion(const model *model, const joint *j, isometry *move, report *report) {
    outline_ends ends[2];
    for (int k = 0; k < 2; k++) {
        const selection *on = &model->supports[j->support[k]].on;
        if (!find_ends(model->mesh, on, &ends[k], report)) return false;
        if (vector_length(ends[k].span) <= model->mesh->tolerance)
            return FAIL_AT(report, on->place,
                           "\"%s\" is a closed loop, or has edges on opposite sides; give each "
                           "pair of periodic edges an entry of its own",
                           on->label);
    }
    double angle = vector_angle(ends[1].span, vector_times(ends[0].span, -1));
    *move =
        (isometry){ends[1].centre, ends[0].centre, is_turn(model->mesh, ends, angle) ? angle : 0};
    if (move->angle == 0 && vector_distance(move->from, move->to) <= model->mesh->tolerance)
        return FAIL_AT(report, model->supports[j->support[0]].on.place,
                       "these periodic edges already lie against each other, so nothing repeats; "
                       "join them under ties");
    if (move->angle != 0) share_turn(model, j, move);
    bool radial = move->angle != 0 ||
                  fabs(move->to.x - move->from.x) > NOTICED * box_size(model->mesh->bounds);
    if (model->method.idealisation == AXISYMMETRIC && radial)
        return FAIL_AT(report, model->supports[j->support[0]].on.place,
                       "an axisymmetric model can be periodic only along its axis, y; for a cyclic "
                       "sector use plane_strain or plane_stress");
    return true;
}

static double distance_to_nodes(const facing *across, vector at) {
    double least = INFINITY;
    for (int i = 0; i < across->count; i++)
        for (int xi = -1; xi <= 1; xi++) {
            vector node = side_map(across->mesh, across->sides[i], xi).position;
            least = lesser(least, vector_distance(at, facing_point(across, node)));
        }
    return least;
}

static bool refuse_misfit(const model *model, const joint *j, int k, misfit worst, report *report) {
    const selection *own = &model->supports[j->support[k]].on;
    const selection *other = &model->supports[j->support[1 - k]].on;
    /* A tie may overhang, so a gap is the likelier mistake. */
    misfit gap = misfit_worst(own->sides, own->side_count, &j->across[k], true);
    if (!j->periodic && gap.sure > FURTHEST_MISFIT * box_size(j->across[k].boxes[1])) worst = gap;
    bool faces = isfinite(worst.distance);
    if (!faces) worst.distance = distance_to_nodes(&j->across[k], worst.at);
    if (j->periodic)
        return FAIL_AT(
            report, own->place,
            "\"%s\" and \"%s\" do not correspond: with one %s onto the other, \"%s\" at %s is a "
            "distance of %.4g from it; periodic edges need the same shape and length, and a mesh "
            "fine enough to show it",
            own->label, other->label, joint_is_cyclic(j) ? "turned" : "moved", own->label,
            spot(worst.at).text, worst.distance);
    return FAIL_AT(report, own->place,
                   "\"%s\" at %s is a distance of %.4g from \"%s\"%s; tied edges must lie "
                   "against each other until one ends, so check the groups, or split the curves "
                   "where they part",
                   own->label, spot(worst.at).text, worst.distance, other->label,
                   faces ? "" : ", and does not face it");
}

/* Keeps the edges of the longer set that the shorter one reaches. */
static bool trim(selection *longer, const selection *shorter, const joint *j, int k,
                 report *report) {
    SCRATCH(scratch, report);
    map reached = {.arena = &scratch};
    contact found;
    for (int i = 0; i < shorter->side_count; i++)
        if (facing_meets(&j->across[1 - k], shorter->sides[i], 0, &found) &&
            !map_store(&reached, (uint64_t)found.side, 0))
            return false;
    int kept = 0;
    for (int i = 0; i < longer->side_count; i++) {
        int side = longer->sides[i];
        if (map_find(&reached, (uint64_t)side) != NONE ||
            facing_meets(&j->across[k], side, -NEAR_SIDE_END, &found) ||
            facing_meets(&j->across[k], side, NEAR_SIDE_END, &found))
            longer->sides[kept++] = side;
    }
    longer->side_count = kept;
    return true;
}

static bool check_distinct(const selection *a, const selection *b, const mesh *mesh,
                           report *report) {
    SCRATCH(scratch, report);
    map seen = {.arena = &scratch};
    for (int i = 0; i < a->side_count; i++)
        if (!map_store(&seen, (uint64_t)a->sides[i], 0)) return false;
    for (int i = 0; i < b->side_count; i++)
        if (map_find(&seen, (uint64_t)b->sides[i]) != NONE)
            return FAIL_AT(report, a->place,
                           "the edge at %s is in both \"%s\" and \"%s\"; give each side its own "
                           "Physical Curve",
                           spot(side_map(mesh, b->sides[i], 0).position).text, a->label, b->label);
    return true;
}

static void warn_of_misfit(const model *model, const joint *j, misfit worst, report *report) {
    const selection *own = &model->supports[j->support[0]].on;
    double size = lesser(box_size(j->across[0].boxes[1]), box_size(j->across[1].boxes[1]));
    if (worst.distance > NOTICED * size)
        WARN(report,
             "%s: \"%s\" and \"%s\" miss each other by %.2g at %s; they are joined as they lie%s",
             own->place, own->label, model->supports[j->support[1]].on.label, worst.distance,
             spot(worst.at).text, j->periodic ? "" : ", and only overlap makes an interference");
}

/* A side in which the tie ends cannot kink there, which no estimate of its error shows. */
static bool note_ragged(arena *arena, selection *on, const facing *across) {
    for (int i = 0; i < on->side_count; i++)
        if (!facing_covers(across, on->sides[i]) &&
            !APPEND(arena, on->ragged, on->ragged_count, on->sides[i]))
            return false;
    return true;
}

static bool pair_lap(arena *arena, model *model, joint *j) {
    report *report = arena->report;
    selection *on[] = {&model->supports[j->support[0]].on, &model->supports[j->support[1]].on};
    if (!trim(on[0], on[1], j, 0, report) || !trim(on[1], on[0], j, 1, report)) return false;
    warn_of_misfit(model, j, misfit_worst(on[0]->sides, on[0]->side_count, &j->across[0], true),
                   report);
    int stray = NONE;
    for (int k = 0; k < 2; k++) {
        if (!note_ragged(arena, on[k], &j->across[k])) return false;
        stray = lap_stray_side(on[k], j, k);
        j->covered[k] = stray == NONE;
    }
    if (j->covered[0] || j->covered[1]) return true;
    return FAIL_AT(report, on[0]->place,
                   "near %s, \"%s\" and \"%s\" lap by less than an edge of the mesh; use smaller "
                   "elements there, or split one curve at the end of the other",
                   spot(side_map(model->mesh, stray, 0).position).text, on[0]->label, on[1]->label);
}

static bool pair(arena *arena, model *model, joint *j) {
    report *report = arena->report;
    const mesh *mesh = model->mesh;
    selection *on[] = {&model->supports[j->support[0]].on, &model->supports[j->support[1]].on};
    isometry move = {0};
    if (!check_distinct(on[0], on[1], mesh, report) ||
        (j->periodic && !find_motion(model, j, &move, report)))
        return false;
    isometry back = {move.to, move.from, -move.angle};
    if (!facing_build(arena, mesh, on[1]->sides, on[1]->side_count, move, &j->across[0]) ||
        !facing_build(arena, mesh, on[0]->sides, on[0]->side_count, back, &j->across[1]))
        return false;
    double size = lesser(box_size(j->across[0].boxes[1]), box_size(j->across[1].boxes[1]));
    misfit worst[2];
    for (int k = 0; k < 2; k++) {
        worst[k] = misfit_worst(on[k]->sides, on[k]->side_count, &j->across[k], false);
        j->covered[k] = worst[k].sure <= FURTHEST_MISFIT * size;
    }
    /* Both sets of a periodic pair must fit; of a tie, one is enough. */
    int better = worst[1].distance < worst[0].distance ? 1 : 0;
    if (j->covered[0] != j->covered[1]) better = j->covered[1];
    int worse = 1 - better;
    int judged = j->periodic ? worse : better;
    if (!j->periodic && !j->covered[judged] && !lap_recognise(model, j, &j->laps, report))
        return false;
    if (j->laps) return pair_lap(arena, model, j);
    if (!j->covered[judged]) return refuse_misfit(model, j, judged, worst[judged], report);
    warn_of_misfit(model, j, worst[judged], report);
    if (j->covered[worse]) return true;
    return trim(on[worse], on[better], j, worse, report) &&
           note_ragged(arena, on[worse], &j->across[worse]);
}

bool joints_pair(arena *arena, model *model) {
    JOINT_EACH (j, model) {
        if (!pair(arena, model, j)) return false;
        for (int k = 0; k < 2; k++)
            model->supports[j->support[k]].link.across = &j->across[k];
    }
    return buried_leave_out(arena, model);
}
