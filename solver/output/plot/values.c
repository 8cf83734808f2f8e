#include "solver/output/plot/values.h"

#include <stdlib.h>
#include <string.h>

#define TAIL 0.05       /* the share of the area whose values may be far out */
#define FAR_OUT 4       /* times as far as the rest reach */
#define HEADROOM 1.25   /* the main colours then reach this much further than the rest */
#define BOTH_SIGNS 0.01 /* less of the other sign is an error of the mesh, or round-off */
#define NO_ERROR 1e-9   /* an estimate below this is round-off */
#define SAFE_ENOUGH 5   /* times the least safety factor */

/* The direction of stress, and the error in it, mean nothing where they come of round-off. */
static bool is_round_off(const view *view, int index) {
    const solution *s = view->solution;
    const quantity *plotted = view->plotted;
    double size = fabs(view->values[index]);
    bool is_rigid_mode = !s->loading && s->frequency == 0;
    switch (plotted->kind) {
    case DISPLACEMENT: return size <= s->noise.displacement;
    case STRESS: return is_rigid_mode || size <= s->noise.stress;
    case ANGLE: return is_rigid_mode || stress_size(s->tensors[index].stress) <= s->noise.stress;
    default:
        return !strcmp(plotted->name, "error_indicator") &&
               (is_rigid_mode || s->error_estimate <= NO_ERROR);
    }
}

static bool gather(view *view) {
    const quantity *plotted = view->plotted;
    const solution *s = view->solution;
    view->on_cells = plotted->of_cell != NULL;
    int count = view->on_cells ? view->mesh->element_count : s->layout->count;
    if (!NEW(view->arena, view->values, count)) return false;
    for (int i = 0; i < count; i++) {
        double tuple[MAX_COMPONENTS] = {0};
        quantity_get(plotted, s, i, tuple);
        view->values[i] = plotted->components > 1 ? hypot(tuple[0], tuple[1]) : tuple[0];
        if (is_round_off(view, i)) view->values[i] = 0;
    }
    return true;
}

static void find_extremes(view *view) {
    colour_scale *scale = &view->scale;
    scale->least = INFINITY;
    scale->most = -INFINITY;
    for (int e = 0; e < view->mesh->element_count; e++) {
        const cell *own = &view->mesh->elements[e];
        for (int k = 0; view->visible[e] && k < cell_types[own->kind].nodes; k++) {
            double value = view->values[view_value_index(view, e, own->node[k])];
            scale->least = lesser(scale->least, value);
            scale->most = greater(scale->most, value);
        }
    }
    scale->low = scale->least;
    scale->high = scale->most;
}

typedef struct {
    double value, area;
} patch;

static int by_value(const void *a, const void *b) {
    double first = ((const patch *)a)->value;
    double second = ((const patch *)b)->value;
    return (first > second) - (first < second);
}

/* The size that values stay within on all of the area but a tail. It goes by area because a mesh
   has most of its nodes where the values are extreme. */
static bool find_reach(const view *view, double *reach) {
    enum { MOST_SAMPLED = 20000 };
    SCRATCH(scratch, view->arena->report);
    int stride = view->visible_count / MOST_SAMPLED + 1;
    int count = 0, seen = 0;
    double total = 0, below = 0;
    patch *patches;
    if (!NEW(&scratch, patches, (int64_t)(view->visible_count / stride + 1) * MAX_NODES))
        return false;
    for (int e = 0; e < view->mesh->element_count; e++) {
        if (!view->visible[e]) continue;
        bool is_sampled = seen % stride == 0;
        seen++;
        if (!is_sampled) continue;
        const cell *own = &view->mesh->elements[e];
        int nodes = cell_types[own->kind].nodes;
        double area = mesh_element_area(view->mesh, e);
        total += area;
        for (int k = 0; k < nodes; k++)
            patches[count++] =
                (patch){fabs(view->values[view_value_index(view, e, own->node[k])]), area / nodes};
    }
    qsort(patches, (size_t)count, sizeof *patches, by_value);
    for (int i = 0; i < count; i++) {
        if (below <= (1 - TAIL) * total) *reach = patches[i].value;
        below += patches[i].area;
    }
    return true;
}

/* Ends the main colours short of a stiff lining or a singular point. */
static void leave_out_tails(colour_scale *scale, double reach) {
    if (reach <= 1e-9 * greater(-scale->least, scale->most)) return; /* the rest is round-off */
    double step = round_figure(reach / 10);
    double limit = step * ceil(HEADROOM * reach / step);
    if (scale->most > FAR_OUT * reach) scale->high = limit;
    if (scale->least < -FAR_OUT * reach) scale->low = -limit;
}

/* Displacement and temperature are continuous and bounded, and so have no far-out values. */
static bool may_have_tails(const quantity *plotted) {
    return plotted->kind == STRESS || plotted->kind == OTHER_REAL;
}

/* The zero of a temperature means nothing. */
static bool has_sign(const quantity *plotted) {
    return plotted->kind != HOTNESS && plotted->components == 1 &&
           strcmp(plotted->name, "von_mises") != 0 && strcmp(plotted->name, "tresca") != 0;
}

/* Tension and compression keep their colours even where there is only one of them, unless the
   values are so far from zero that they would all look alike. */
static colour_map choose_map(const quantity *plotted, double low, double high) {
    bool straddles = lesser(-low, high) > BOTH_SIGNS * (high - low);
    bool nears_zero = greater(low, -high) < high - low;
    return has_sign(plotted) && (straddles || (plotted->kind == STRESS && nears_zero)) ? DIVERGING
                                                                                       : SEQUENTIAL;
}

/* Of a safety factor the least matters, and all above the range is one colour. */
static void cap_safety(view *view) {
    view->scale.most = view->scale.high;
    for (int i = 0; i < view->solution->layout->count; i++)
        view->values[i] = lesser(view->values[i], 2 * view->scale.high);
}

static void finish_scale(view *view) {
    const plot_options *options = view->options;
    colour_scale *scale = &view->scale;
    bool of_safety = view->plotted->kind == SAFETY;
    if (of_safety && !options->full_range)
        scale->high = lesser(scale->high, SAFE_ENOUGH * scale->low);
    double size = greater(fabs(scale->low), fabs(scale->high));
    if (scale->high - scale->low <= 1e-6 * size) { /* a uniform field must not show its round-off */
        scale->low -= size > 0 ? 0.1 * size : 0.1;
        scale->high += size > 0 ? 0.1 * size : 0.1;
    }
    if (!of_safety && scale->low > 0 && scale->low < BOTH_SIGNS * scale->high) scale->low = 0;
    if (scale->high < 0 && scale->high > BOTH_SIGNS * scale->low) scale->high = 0;
    if (options->ranged) {
        scale->low = options->low;
        scale->high = options->high;
    }
    double noise = 1e-9 * (scale->high - scale->low);
    if (scale->least > scale->low - noise) scale->least = scale->low;
    if (scale->most < scale->high + noise) scale->most = scale->high;
    scale->map = choose_map(view->plotted, scale->low, scale->high);
    if (of_safety) cap_safety(view);
}

bool values_choose(view *views, int count) {
    colour_scale shared = {SEQUENTIAL, INFINITY, INFINITY, -INFINITY, -INFINITY};
    double shared_reach = 0;
    for (view *own = views; own < views + count; own++) {
        double reach = 0;
        if (!gather(own)) return false;
        find_extremes(own);
        if (may_have_tails(own->plotted) && !own->options->full_range && !find_reach(own, &reach))
            return false;
        if (view_has_own_scales(own)) {
            leave_out_tails(&own->scale, reach);
            continue;
        }
        shared.low = shared.least = lesser(shared.least, own->scale.least);
        shared.high = shared.most = greater(shared.most, own->scale.most);
        shared_reach = greater(shared_reach, reach);
    }
    if (shared_reach > 0) leave_out_tails(&shared, shared_reach);
    for (view *own = views; own < views + count; own++) {
        if (!view_has_own_scales(own)) own->scale = shared;
        finish_scale(own);
    }
    return true;
}
