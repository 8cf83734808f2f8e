/* Uniform refinement, with Richardson's extrapolation of the values that settle. */
#include "solver/analysis/attempt.h"
#include "solver/results/lookup.h"

#define SLOWEST_ORDER 0.4 /* below this, convergence cannot be told from a logarithm's growth */

static const char *extrapolate(const double *v, int n, double noise, double *order, double *limit) {
    if (n >= 2 && fabs(v[n - 1] - v[n - 2]) <= noise &&
        (n < 3 || fabs(v[n - 2] - v[n - 3]) <= noise)) {
        *limit = v[n - 1];
        return "constant";
    }
    if (n < 3) return "needs three levels";
    double last = v[n - 1] - v[n - 2], before = v[n - 2] - v[n - 3], ratio = before / last;
    bool settling = fabs(last) < fabs(v[1] - v[0]);
    if (ratio < 0 && settling) return "oscillates";
    if (!(ratio >= exp2(SLOWEST_ORDER)) || !settling) return "does not converge";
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

static void add_series(arena *arena, tree *table, const tree *levels, const figure *figure,
                       const char *name) {
    double values[MAX_LEVELS] = {0}, order = NAN, limit = NAN;
    int count = 0;
    tree *row = tree_add(arena, table, name, TREE_MAP),
         *series = tree_add(arena, row, "values", TREE_LIST);
    TREE_EACH (level, levels) {
        const tree *value = tree_find(level, figure->path);
        values[count] = value ? value->number : NAN;
        tree_add_number(arena, series, NULL, values[count++]);
    }
    if (count < 2) return;
    const char *verdict = figure->is_error
                              ? error_order(values, count, figure->noise, &order)
                              : extrapolate(values, count, figure->noise, &order, &limit);
    tree_add_text(arena, row, "verdict", verdict);
    tree_add_number(arena, row, "order", order);
    tree_add_number(arena, row, "extrapolated", limit);
}

static bool tabulate(arena *arena, tree *record, const tree *levels) {
    figures list;
    tree *kept = tree_add(arena, record, "levels", TREE_LIST),
         *table = tree_add(arena, record, "convergence", TREE_MAP);
    if (!table || !kept || !record_figures(arena, record, &list) || !tree_copy(arena, levels, kept))
        return false;
    for (int i = 0; i < list.count; i++)
        if (!list.items[i].is_force)
            add_series(arena, table, levels, &list.items[i], list.items[i].name);
    return report_clean(arena->report);
}

outcome *analyse_convergence(arena *arena, job *job, int level_count, stopwatch *watch) {
    SCRATCH(attempts, arena->report);
    tree levels = {.kind = TREE_LIST};
    attempt *last = NULL;
    job->accuracy = 0; /* the study is of uniform meshes */
    for (int level = 0; level < level_count; level++) {
        if (last) arena_close(&last->arena);
        last = attempt_run(&attempts, job, (meshing){.refinements = level}, watch);
        if (!last || !last->outcome) return attempt_keep(arena, last);
        tree *copy = tree_add(arena, &levels, NULL, TREE_MAP);
        if (!copy || !tree_copy_whole(arena, last->outcome->record, copy)) return NULL;
        report_notice(arena->report, NOTICE_PASS, "level %d: %d unknowns", level + 1,
                      last->outcome->unknowns);
    }
    outcome *finest = attempt_keep(arena, last);
    return finest && tabulate(arena, finest->record, &levels) ? finest : NULL;
}
