#include "solver/features/bars/bars.h"

#include "mesh/curves/borders.h"

typedef struct {
    const model *model;
    axial_range *forces;
    map member_on; /* a side: the first member on it */
} rods;

/* The member of a like bar on a side, or NONE. */
static int like_member(const rods *r, int m, int side) {
    if (side == NONE) return NONE;
    const border *b = border_find(r->model->mesh, side);
    int other = map_find(&r->member_on, (uint64_t)b->side);
    if (other == NONE) return NONE;
    const bar_set *own = member_bar(&r->model->members[m]),
                  *next = member_bar(&r->model->members[other]);
    return own->area == next->area && own->young.constant == next->young.constant ? other : NONE;
}

/* The slopes of the force over the next two joints past one end of a member, in its own direction.
   Gives how many there are. */
static int slopes_beyond(const rods *r, int m, int end, double slope[2]) {
    const mesh *mesh = r->model->mesh;
    int side = r->model->members[m].side, count = 0;
    for (; count < 2; count++) {
        int next_side = border_continuation(mesh, side, end);
        int next = like_member(r, m, next_side);
        if (next == NONE) break;
        double distance = (mesh_side_chord(mesh, side) + mesh_side_chord(mesh, next_side)) / 2;
        slope[count] =
            (end == END ? 1 : -1) * (r->forces[next].mean - r->forces[m].mean) / distance;
        m = next;
        side = next_side;
    }
    return count;
}

/* A 2-node bar has one force. Its slope is the gentler of the two nearest, and 0 if they disagree,
   so that a linear force is exact at the ends and a step is not overshot. */
static double limited_slope(const rods *r, int m) {
    double behind[2], ahead[2];
    int back = slopes_beyond(r, m, START, behind);
    int on = slopes_beyond(r, m, END, ahead);
    if (back + on == 0) return 0;
    double first, second;
    if (back && on) {
        first = behind[0];
        second = ahead[0];
    } else if (back) {
        first = behind[0];
        second = behind[back - 1];
    } else {
        first = ahead[0];
        second = ahead[on - 1];
    }
    if (first * second <= 0) return 0;
    return fabs(first) < fabs(second) ? first : second;
}

static void set_range(axial_range *force, double swing) {
    force->least = force->mean - fabs(swing);
    force->most = force->mean + fabs(swing);
}

bool bars_find_forces(arena *arena, solution *s) {
    SCRATCH(scratch, arena->report);
    const model *model = s->layout->model;
    rods r = {model, .member_on.arena = &scratch};
    int count = 0;
    if (!NEW(arena, s->axial_force, model->member_count)) return false;
    r.forces = s->axial_force;
    for (; count < model->member_count && member_bar(&model->members[count]); count++) {
        const member *member = &model->members[count];
        member_state state;
        model_member_state(model, member, s->loading, solution_motion(s), &state, arena->report);
        s->strain_energy += state.energy;
        r.forces[count].mean = (state.axial_force[0] + state.axial_force[1]) / 2;
        /* The Gauss points are 1 / sqrt(3) of the way from the middle to the ends. */
        set_range(&r.forces[count], sqrt(3) * (state.axial_force[1] - state.axial_force[0]) / 2);
        if (map_find(&r.member_on, (uint64_t)member->side) == NONE &&
            !map_store(&r.member_on, (uint64_t)member->side, count))
            return false;
    }
    for (int m = 0; m < count; m++) {
        int side = model->members[m].side;
        if (mesh_side(model->mesh, side).kind == LINE2 &&
            map_find(&r.member_on, (uint64_t)side) == m)
            set_range(&r.forces[m], limited_slope(&r, m) * mesh_side_chord(model->mesh, side) / 2);
    }
    return report_clean(arena->report);
}

/* Sets with one label are reported together. */
void bars_record(arena *arena, const outcome *solved, const solution *s, tree *out) {
    const model *model = &solved->model;
    for (int m = 0; m < model->member_count && member_bar(&model->members[m]); m++) {
        const char *label = member_bar(&model->members[m])->on.label;
        tree *range = tree_section(arena, tree_section(arena, out, "bars"), label);
        tree *least = tree_number(arena, range, "min_axial_force", INFINITY);
        tree *most = tree_number(arena, range, "max_axial_force", -INFINITY);
        if (!least || !most) return;
        least->number = lesser(least->number, s->axial_force[m].least);
        most->number = greater(most->number, s->axial_force[m].most);
    }
}
