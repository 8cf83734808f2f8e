#include "solver/analysis/converge.h"

#include "solver/analysis/attempt.h"
#include "solver/analysis/sites.h"
#include "solver/meshing/source.h"
#include "solver/results/coarseness.h"
#include "solver/results/lookup.h"

#include <string.h>

#define TOO_COARSE "too coarse to tell"
#define SLOWEST_ORDER 0.4 /* below this, convergence cannot be told from a logarithm's growth */

/* Richardson: if v = limit + C h^order and h halves, successive differences have the ratio 2^order.
 */
static const char *extrapolate(const double *v, int n, double noise, double *order, double *limit) {
    if (n >= 2 && fabs(v[n - 1] - v[n - 2]) <= noise &&
        (n < 3 || fabs(v[n - 2] - v[n - 3]) <= noise)) {
        *limit = v[n - 1];
        return "constant";
    }
    if (n < 3) return "needs three levels";
    double last = v[n - 1] - v[n - 2];
    double before = v[n - 2] - v[n - 3];
    double ratio = before / last;
    bool settling = fabs(last) < fabs(v[1] - v[0]);
    if (ratio < 0 && settling) return "oscillates";
    if (!(ratio >= exp2(SLOWEST_ORDER)) || !settling) return "does not converge";
    /* Just after a value has turned, two terms of its error still compete, and no order holds. */
    if (n > 3 && (v[n - 3] - v[n - 4]) / before < 1) return TOO_COARSE;
    *order = log2(ratio);
    *limit = v[n - 1] + last / (ratio - 1);
    return "converges";
}

/* An error tends to a known limit, zero, so two levels give its order. */
static const char *error_order(const double *v, int n, double noise, double *order) {
    if (v[n - 1] <= noise) return "constant";
    *order = log2(v[n - 2] / v[n - 1]);
    return *order >= SLOWEST_ORDER ? "converges" : "does not converge";
}

/* What the place of a figure says of its verdict, whatever the values seem to do; or NULL. */
static const char *verdict_of_place(outcome *out, const figure *f) {
    site at;
    if (!f->load_case || !(f->is_stress || f->is_displacement)) return NULL;
    if (!site_of_figure(out, f, &at)) return NULL; /* the report is checked */
    if (at.singularity) return "does not converge";
    if (!f->is_stress) return NULL;
    const model *model = &outcome_of_case(out, f->load_case)->model;
    return coarse_curve_near(model, at.place.element) > 0 ? TOO_COARSE : NULL;
}

static void add_series(arena *arena, outcome *out, tree *table, const tree *levels,
                       const figure *figure) {
    double values[MAX_LEVELS] = {0}, order = NAN, limit = NAN;
    int count = 0;
    tree *row = tree_add(arena, table, figure->name, TREE_MAP);
    tree *series = tree_add(arena, row, "values", TREE_LIST);
    TREE_EACH (level, levels) {
        const tree *value = tree_find(level, figure->path);
        values[count] = value ? value->number : NAN;
        tree_add_number(arena, series, NULL, values[count]);
        count++;
    }
    if (count < 2) return;
    const char *verdict = figure->is_error
                              ? error_order(values, count, figure->noise, &order)
                              : extrapolate(values, count, figure->noise, &order, &limit);
    /* No value converges faster than twice the elements' order, save by a passing accident. */
    double fastest = 2 * cell_types[out->model.mesh->elements->kind].order + 1.5;
    const char *overruled = verdict_of_place(out, figure);
    if (!overruled && !figure->is_error && order > fastest) overruled = TOO_COARSE;
    if (overruled && count > 2 && strcmp(verdict, "constant") != 0) {
        verdict = overruled;
        order = limit = NAN;
    }
    tree_add_text(arena, row, "verdict", verdict);
    tree_add_number(arena, row, "order", order);
    tree_add_number(arena, row, "extrapolated", limit);
}

static bool tabulate(arena *arena, outcome *out, const tree *levels) {
    tree *record = out->record;
    figures list;
    tree *kept = tree_add(arena, record, "levels", TREE_LIST);
    tree *table = tree_add(arena, record, "convergence", TREE_MAP);
    if (!table || !kept || !record_figures(arena, record, &list) || !tree_copy(arena, levels, kept))
        return false;
    for (int i = 0; i < list.count; i++)
        if (list.items[i].is_studied) add_series(arena, out, table, levels, &list.items[i]);
    return report_clean(arena->report);
}

outcome *analyse_convergence(arena *arena, job *job, int level_count, stopwatch *watch) {
    SCRATCH(attempts, arena->report);
    tree levels = {.kind = TREE_LIST};
    attempt *last = NULL;
    stopwatch_enter(watch, PHASE_READ, arena->report);
    const mesh *mesh = case_mesh(arena, job);
    for (int level = 0; level < level_count; level++) {
        if (last) arena_close(&last->arena);
        stopwatch_enter(watch, PHASE_READ, arena->report);
        if (level) mesh = case_mesh_halved(arena, job, mesh);
        if (!mesh) return NULL;
        last = attempt_begin(&attempts);
        if (!last) return NULL;
        last->outcome = analyse(&last->arena, job, mesh, NULL, watch);
        if (!last->outcome) return attempt_keep(arena, last);
        tree *copy = tree_add(arena, &levels, NULL, TREE_MAP);
        if (!copy || !tree_copy_whole(arena, last->outcome->record, copy)) return NULL;
        report_notice(arena->report, NOTICE_PASS, "level %d: %d unknowns", level + 1,
                      last->outcome->unknowns);
    }
    outcome *finest = attempt_keep(arena, last);
    return finest && tabulate(arena, finest, &levels) ? finest : NULL;
}
