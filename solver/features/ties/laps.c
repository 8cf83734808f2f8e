#include "solver/features/ties/laps.h"

#include "mesh/curves/borders.h"
#include "mesh/curves/facing.h"
#include "mesh/outline.h"

enum { SAMPLES = 3 };

static const double sample_xi[SAMPLES] = {
    [START] = -NEAR_SIDE_END, [END] = NEAR_SIDE_END, [MIDDLE] = 0};

static bool meets_at(const facing *across, int side, int place) {
    contact found;
    return facing_meets(across, side, sample_xi[place], &found);
}

static int samples_met(const facing *across, int side) {
    int count = 0;
    for (int place = 0; place < SAMPLES; place++)
        count += meets_at(across, side, place);
    return count;
}

/* Some point of the set has the other opposite it, across a gap. */
static bool stands_off(const facing *own, const facing *across) {
    for (int i = 0; i < own->count; i++)
        for (int place = 0; place < SAMPLES; place++) {
            contact found;
            if (!facing_meets(across, own->sides[i], sample_xi[place], &found) && found.abreast)
                return true;
        }
    return false;
}

/* The next side of the set along the outline, or NONE. */
static int neighbour(const facing *own, int side, int end) {
    const outline_edge *edge = &own->mesh->outline[outline_find(own->mesh, side)];
    int other = own->mesh->outline[end == END ? edge->next : edge->previous].side;
    return facing_has(own, other) ? other : NONE;
}

/* Counts the sides in those unbroken pieces of a set that touch the other somewhere. */
static bool count_attached(const facing *own, const facing *across, int *count, report *report) {
    SCRATCH(scratch, report);
    map seen = {.arena = &scratch};
    *count = 0;
    for (int i = 0; i < own->count; i++) {
        if (samples_met(across, own->sides[i]) == 0) continue;
        for (int end = START; end <= END; end++) {
            int side = end == START ? own->sides[i] : neighbour(own, own->sides[i], END);
            while (side != NONE && map_find(&seen, (uint64_t)side) == NONE) {
                if (!map_store(&seen, (uint64_t)side, 0)) return false;
                (*count)++;
                side = neighbour(own, side, end);
            }
        }
    }
    return true;
}

bool lap_recognise(const model *model, const joint *tie, bool *laps, report *report) {
    *laps = false;
    if (stands_off(&tie->across[0], &tie->across[1]) ||
        stands_off(&tie->across[1], &tie->across[0]))
        return true;
    for (int k = 0; k < 2; k++) {
        int attached;
        if (!count_attached(&tie->across[1 - k], &tie->across[k], &attached, report)) return false;
        *laps |= attached == model->supports[tie->support[k]].on.side_count;
    }
    return true;
}

static bool is_stray(const facing *own, const facing *across, int side) {
    if (facing_covers(across, side)) return false;
    bool anchored = false;
    for (int end = START; end <= END; end++) {
        if (!meets_at(across, side, end)) continue;
        int next = border_continuation(own->mesh, side, end);
        if (next == NONE || !facing_has(own, next) || !facing_covers(across, next)) return true;
        anchored = true;
    }
    return !anchored;
}

int lap_stray_side(const selection *touching, const joint *tie, int k) {
    for (int i = 0; i < touching->side_count; i++)
        if (is_stray(&tie->across[1 - k], &tie->across[k], touching->sides[i]))
            return touching->sides[i];
    return NONE;
}
