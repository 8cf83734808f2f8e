#include "solver/results/fans.h"

#include "mesh/curves/borders.h"
#include "mesh/curves/facing.h"
#include "mesh/outline.h"
#include "solver/model/attachments.h"

#define NEAR_END (1 - 1e-4) /* in xi */

/* The edges that lie against one end of a side, or NULL; with bonded_only, not those that slide. */
static const facing *joined_at(const model *model, int side, int end, bool bonded_only,
                               contact *found) {
    attachments list = attachments_of(model, side);
    for (int i = 0; i < list.count; i++) {
        const support *link = list.items[i].support;
        if (!link || !link->link.across || (bonded_only && link->link.slides)) continue;
        if (facing_meets(link->link.across, side, end == START ? -NEAR_END : NEAR_END, found))
            return link->link.across;
    }
    return NULL;
}

/* The fan across the last ray of one, or across its first. Its side is NONE at a free ray. */
static fan next_fan(const model *model, fan from, bool anticlockwise) {
    const mesh *mesh = model->mesh;
    int side = anticlockwise
                   ? mesh->outline[mesh->outline[outline_find(mesh, from.leaving)].previous].side
                   : from.leaving;
    int end = anticlockwise ? END : START;
    contact found;
    const facing *across = joined_at(model, side, end, true, &found);
    if (!across) return (fan){.leaving = NONE};
    vector point = mesh->position[mesh_side(mesh, side).node[end]];
    vector nearest = mesh->position[mesh_side(mesh, found.side).node[anticlockwise ? START : END]];
    vector along = vector_unit(side_map(mesh, side, anticlockwise ? 1 : -1).along_xi);
    double past = fabs(vector_dot(vector_minus(facing_point(across, nearest), point), along));
    double shorter = lesser(mesh_side_chord(mesh, side), mesh_side_chord(mesh, found.side));
    fan next = {found.side, .straight = past > 1e-3 * shorter,
                .turn = from.turn + across->move.angle};
    if (!anticlockwise && !next.straight)
        next.leaving = mesh->outline[mesh->outline[outline_find(mesh, found.side)].next].side;
    return next;
}

/* Lists the fans beyond the first, one way round; true if that leads back to it. */
static bool walk(const model *model, int leaving, bool anticlockwise, fan *list, int *count,
                 bool *apex) {
    fan at = {.leaving = leaving};
    *count = 0;
    while (*count < MAX_FANS - 1 && !at.straight) {
        at = next_fan(model, at, anticlockwise);
        if (at.leaving == NONE) return false;
        if (at.leaving == leaving && !at.straight) {
            *apex = fabs(at.turn) > 1e-3;
            return true;
        }
        list[(*count)++] = at;
    }
    return false;
}

fans fans_round(const model *model, int leaving) {
    fans all = {0};
    fan before[MAX_FANS], after[MAX_FANS];
    int behind = 0, ahead = 0;
    all.closed = walk(model, leaving, true, after, &ahead, &all.apex);
    if (!all.closed) walk(model, leaving, false, before, &behind, &all.apex);
    if (behind && ahead && before[behind - 1].straight && after[ahead - 1].straight) {
        all.closed = true; /* the same half plane, reached both ways */
        behind--;
    }
    while (behind > 0)
        all.items[all.count++] = before[--behind];
    all.items[all.count++] = (fan){.leaving = leaving};
    for (int i = 0; i < ahead; i++)
        all.items[all.count++] = after[i];
    return all;
}

bool fans_part_along(const model *model, int side) {
    contact found;
    return attached_tie(model, side) && !(joined_at(model, side, START, false, &found) &&
                                          joined_at(model, side, END, false, &found));
}

/* The unit direction in which a side runs away from one of its ends. */
static vector away_from(const mesh *mesh, int side, int end, double turn) {
    vector own = vector_times(border_tangent(mesh, side, end), end == START ? 1 : -1);
    return vector_step(vector_times(own, cos(turn)), sin(turn), vector_left(own));
}

int fans_continuation(const model *model, int side, int end, int *other_end) {
    const mesh *mesh = model->mesh;
    int node = mesh_side(mesh, side).node[end];
    int leaving = NONE;
    for (int i = mesh->around_start[node];
         model->setup->has_joints && i < mesh->around_start[node + 1]; i++) {
        int own = SIDES * mesh->around[i] + cell_find_node(&mesh->elements[mesh->around[i]], node);
        if (mesh->twin[own] == NONE) leaving = own;
    }
    if (leaving == NONE) return NONE;
    fans all = fans_round(model, leaving);
    vector wanted = vector_times(away_from(mesh, side, end, 0), -1);
    for (const fan *f = all.items; f < all.items + all.count; f++) {
        if (f->straight || f->leaving == leaving) continue;
        /* Each element of the fan has a side that starts at the point, and one that ends there. */
        for (int ray = f->leaving; ray != NONE; ray = mesh->twin[side_before(mesh, ray)]) {
            const int sides[] = {[START] = ray, [END] = side_before(mesh, ray)};
            for (int near = START; near <= END; near++) {
                vector direction = away_from(mesh, sides[near], near, f->turn);
                if (vector_dot(direction, wanted) > cos(LEAST_CORNER)) {
                    *other_end = near;
                    return sides[near];
                }
            }
        }
    }
    return NONE;
}
