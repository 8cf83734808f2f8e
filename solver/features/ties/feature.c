/* Ties: edges that are joined whether or not their meshes match, by the dual mortar method. */
#include "mesh/curves/facing.h"
#include "solver/case/keys.h"
#include "solver/features/ties/joined.h"
#include "solver/features/ties/ties.h"
#include "solver/output/plot/symbols.h"
#include "solver/results/descriptors.h"

static bool bind(binder *b) {
    return ties_bind(b, tree_get(b->root, "ties"), false);
}

static bool complete(binder *b) {
    return joints_pair(b->arena, b->model);
}

static void trace_lap(const view *view, const selection *on, const facing *across) {
    for (int i = 0; i < on->side_count; i++)
        if (facing_covers(across, on->sides[i])) view_trace_side(view, on->sides[i], true);
}

/* Of a tie, only a set that lies wholly against the other: the rest of a longer one is free. */
static void draw_joint(const view *view, const joint *joint) {
    for (int k = 0; k < 2; k++) {
        const selection *on = &view->model->supports[joint->support[k]].on;
        if (joint->laps)
            trace_lap(view, on, &joint->across[k]);
        else if (joint->periodic || joint->covered[k])
            symbols_trace(view, on);
    }
    if (!joint->periodic) {
        symbols_stroke(view->cairo, 2, 1, 0);
        return;
    }
    cairo_set_source_rgb(view->cairo, 0.2, 0.65, 1);
    cairo_set_line_width(view->cairo, 3);
    cairo_stroke(view->cairo);
}

static bool draw_symbols(const view *view) {
    JOINT_EACH (j, view->model)
        draw_joint(view, j);
    return true;
}

static const result_value values[] = {
    {"fx", AS_FORCE, .is_unstudied = true},
    {"fy", AS_FORCE, .is_unstudied = true},
    {.dimension = AS_STRESS},
};

static const result_group results[] = {{"ties", NAMED_ROWS, "tie", "Ties", .values = values}, {0}};

extern const feature_keys ties_keys;

const feature ties_feature = {
    .keys = &ties_keys,
    .results = results,
    .bind = bind,
    .complete = complete,
    .constrain = joined_constrain,
    .record = ties_record,
    .error_bars = ties_error_bars,
    .draw_symbols = draw_symbols,
};
