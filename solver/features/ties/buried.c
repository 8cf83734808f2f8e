#include "solver/features/ties/buried.h"

#include "mesh/curves/facing.h"
#include "mesh/util/text.h"
#include "solver/features/ties/joints.h"
#include "solver/features/ties/laps.h"

#define SLIGHT_SHARE 1e-3 /* of the length of a selection */

typedef struct {
    arena *arena;
    const model *model;
    map set_of; /* each joined side: twice its joint's index, plus 1 if it is in the second set */
} sifter;

static const joint *joint_of(const sifter *s, int set) {
    return &joints_of(s->model).items[set / 2];
}

/* What the joints do to one selection. */
typedef struct {
    selection kept;
    const joint *dropped; /* one whose edges it loses, a periodic pair if any; or NULL */
    int partial;          /* the longest side in which a tie ends, or NONE */
} sifting;

/* A side in which a tie ends goes with its larger part, and is ragged. */
static bool sift_side(const sifter *s, const map *selected_sets, int side, sifting *out) {
    const mesh *mesh = s->model->mesh;
    selection *kept = &out->kept;
    int set = map_find(&s->set_of, (uint64_t)side);
    const joint *j = set == NONE ? NULL : joint_of(s, set);
    bool buried = j && (!j->periodic || map_find(selected_sets, (uint64_t)(set ^ 1)) != NONE);
    bool overhangs = buried && (j->laps || !j->covered[set % 2]);
    if (overhangs && !facing_covers(&j->across[set % 2], side)) {
        contact found;
        buried = facing_meets(&j->across[set % 2], side, 0, &found);
        if (out->partial == NONE ||
            mesh_side_chord(mesh, side) > mesh_side_chord(mesh, out->partial))
            out->partial = side;
        if (!APPEND(s->arena, kept->ragged, kept->ragged_count, side)) return false;
    }
    if (buried && (!out->dropped || j->periodic)) out->dropped = j;
    return buried || APPEND(s->arena, kept->sides, kept->side_count, side);
}

static bool sift(const sifter *s, const selection *on, sifting *out) {
    SCRATCH(scratch, s->arena->report);
    map selected_sets = {.arena = &scratch};
    selection *kept = &out->kept;
    *out = (sifting){*on, NULL, NONE};
    kept->side_count = kept->ragged_count = 0;
    kept->sides = kept->ragged = NULL; /* two entries may share the old lists */
    for (int i = 0; i < on->side_count; i++) {
        int set = map_find(&s->set_of, (uint64_t)on->sides[i]);
        if (set != NONE && !map_store(&selected_sets, (uint64_t)set, 0)) return false;
    }
    for (int i = 0; i < on->side_count; i++)
        if (!sift_side(s, &selected_sets, on->sides[i], out)) return false;
    for (int i = 0; i < on->ragged_count; i++)
        if (!APPEND(s->arena, kept->ragged, kept->ragged_count, on->ragged[i])) return false;
    return true;
}

/* A value that is prescribed is the same on one face or on two, but anything else adds up. */
static bool leave_out(const sifter *s, selection *on, bool prescribes) {
    const mesh *mesh = s->model->mesh;
    report *report = s->arena->report;
    sifting found;
    if (!on->by_where) return true;
    if (!sift(s, on, &found)) return false;
    if (found.dropped && !found.kept.side_count) {
        if (!prescribes)
            WARN(report,
                 "%s: where selects only edges that %s joins, so this entry acts on both faces "
                 "of the joint; to act on one, give its group",
                 on->place, found.dropped->periodic ? "a periodic pair" : "a tie");
        return true;
    }
    *on = found.kept;
    if (prescribes && found.dropped && found.dropped->periodic)
        WARN(report,
             "%s: where leaves out the periodic edges, which are inside the whole body; to "
             "prescribe a value on them too, give their groups",
             on->place);
    if (found.partial != NONE &&
        mesh_side_chord(mesh, found.partial) > SLIGHT_SHARE * selection_length(mesh, on))
        WARN(report,
             "%s: a tie buries part of the edge at %s, and where takes or leaves that edge whole; "
             "put a node where the tie ends, or use --tolerance",
             on->place, spot(side_map(mesh, found.partial, 0).position).text);
    return true;
}

bool buried_leave_out(arena *arena, model *model) {
    SCRATCH(scratch, arena->report);
    sifter s = {arena, model, {.arena = &scratch}};
    if (!joints_of(model).count) return true;
    for (int set = 0; set < 2 * joints_of(model).count; set++) {
        const selection *on = &model->supports[joint_of(&s, set)->support[set % 2]].on;
        for (int i = 0; i < on->side_count; i++)
            if (!map_store(&s.set_of, (uint64_t)on->sides[i], set)) return false;
    }
    for (support *own = model->supports; own < model->supports + model->support_count; own++)
        if (!own->link.across && !leave_out(&s, &own->on, !support_is_foundation(own)))
            return false;
    for (int l = 0; l < model->load_count; l++)
        if (!leave_out(&s, &model->loads[l].on, false)) return false;
    for (int b = 0; b < model->setup->bar_count; b++)
        if (!leave_out(&s, &model->setup->bars[b].on, false)) return false;
    return true;
}
