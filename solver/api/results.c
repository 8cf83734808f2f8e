/* Reading results. */
#include "solver/analysis/verdicts.h"
#include "solver/api/handles.h"
#include "solver/output/json.h"
#include "solver/output/summary.h"
#include "solver/results/by_tag.h"
#include "solver/results/lookup.h"
#include "solver/results/quantities.h"

#include <string.h>

_Static_assert((int)EQUALS == AIRY_EQUALS && (int)BELOW == AIRY_BELOW && (int)ABOVE == AIRY_ABOVE,
               "comparisons are passed straight on");

airy_status airy_results_number(const airy_results *results, const char *path, double *number,
                                airy_error *error) {
    call call;
    const char *why;
    if (call_begin(&call) && CALL_REQUIRE(&call, results && path && number)) {
        *number = record_number(&call.scratch, results->outcome->record, NULL, path, &why);
        if (why) report_error(&call.report, BAD_INPUT, path, "%s", why);
    }
    return call_end(&call, error);
}

static double error_of(const tree *record, const figure *f) {
    const tree *bar = figure_error_bar(record, f);
    if (!bar) return NAN;
    return isfinite(bar->number) ? bar->number : INFINITY;
}

static bool list_values(arena *arena, const tree *record, const airy_value **values, int *count) {
    figures list;
    airy_value *made;
    if (!record_figures(arena, record, &list) || !NEW(arena, made, list.count)) return false;
    for (int i = 0; i < list.count; i++) {
        const figure *f = &list.items[i];
        made[i] = (airy_value){f->name, f->value, error_of(record, f), f->noise};
    }
    *values = made;
    *count = list.count;
    return true;
}

airy_status airy_results_values(airy_results *results, const airy_value **values, int *count,
                                airy_error *error) {
    call call;
    if (count) *count = 0;
    if (call_begin(&call) && CALL_REQUIRE(&call, results && values && count))
        list_values(handle_arena(&results->handle, &call), results->outcome->record, values, count);
    return call_end(&call, error);
}

static bool copy_connectivity(arena *arena, const layout *layout, airy_array *array) {
    int count = result_cell_count(layout->model);
    double *values;
    if (!NEW(arena, values, (int64_t)MAX_NODES * count)) return false;
    *array = (airy_array){(size_t)count, MAX_NODES, values};
    for (int i = 0; i < count; i++) {
        cell cell = result_cell(layout, i);
        for (int k = 0; k < MAX_NODES; k++)
            *values++ = k < cell_types[cell.kind].nodes ? cell.node[k] : NONE;
    }
    return true;
}

static bool copy_field(arena *arena, const solution *s, const char *name, airy_array *array) {
    if (!strcmp(name, "connectivity")) return copy_connectivity(arena, s->layout, array);
    const quantity *field = quantity_find(name, arena->report);
    if (!field || !quantity_check(field, s->layout->model, NULL, arena->report)) return false;
    int count = quantity_count(field, s->layout);
    double *values;
    if (!NEW(arena, values, (int64_t)field->components * count)) return false;
    *array = (airy_array){(size_t)count, field->components, values};
    for (int i = 0; i < count; i++, values += field->components)
        quantity_get(field, s, i, values);
    return true;
}

static bool renumber_points(arena *scratch, const layout *layout, double *points, size_t count) {
    const int *order = points_by_tag(scratch, layout);
    int *place;
    if (!order || !NEW(scratch, place, layout->count)) return false;
    for (int i = 0; i < layout->count; i++)
        place[order[i]] = i;
    for (size_t i = 0; i < count; i++)
        if (points[i] != NONE) points[i] = place[(int)points[i]];
    return true;
}

static bool copy_field_by_tag(arena *arena, const solution *s, const char *name,
                              airy_array *array) {
    SCRATCH(scratch, arena->report);
    airy_array own;
    if (!copy_field(&scratch, s, name, &own)) return false;
    bool connects = !strcmp(name, "connectivity");
    bool on_cells = connects || quantity_find(name, arena->report)->of_cell;
    const int *order =
        on_cells ? cells_by_tag(&scratch, s->layout->model) : points_by_tag(&scratch, s->layout);
    size_t width = (size_t)own.components;
    double *values;
    if (!order || !NEW(arena, values, (int64_t)(own.count * width))) return false;
    for (size_t i = 0; i < own.count; i++)
        memcpy(values + i * width, own.values + (size_t)order[i] * width, width * sizeof *values);
    if (connects && !renumber_points(&scratch, s->layout, values, own.count * width)) return false;
    *array = (airy_array){own.count, own.components, values};
    return true;
}

static airy_status airy_results_array(airy_results *results, int solution, const char *name,
                                      bool by_tag, airy_array *array, airy_error *error) {
    call call;
    if (call_begin(&call) && CALL_REQUIRE(&call, results && name && array)) {
        arena *arena = handle_arena(&results->handle, &call);
        const outcome *out = results->outcome;
        int count = out->solution_count;
        if (solution < 0 || solution >= count)
            report_error(&call.report, BAD_INPUT, NULL,
                         "no solution %d; they are numbered from 0 to %d", solution, count - 1);
        else if (by_tag)
            copy_field_by_tag(arena, &out->solutions[solution], name, array);
        else
            copy_field(arena, &out->solutions[solution], name, array);
    }
    return call_end(&call, error);
}

airy_status airy_results_field(airy_results *results, int solution, const char *name,
                               airy_array *array, airy_error *error) {
    return airy_results_array(results, solution, name, false, array, error);
}

airy_status airy_results_field_by_tag(airy_results *results, int solution, const char *name,
                                      airy_array *array, airy_error *error) {
    return airy_results_array(results, solution, name, true, array, error);
}

const char *airy_results_name(const airy_results *results, int solution) {
    if (!results || solution < 0 || solution >= results->outcome->solution_count) return NULL;
    return results->outcome->solutions[solution].name;
}

airy_status airy_results_text(const airy_results *results, airy_format format, char **text,
                              airy_error *error) {
    call call;
    if (text) *text = NULL;
    if (call_begin(&call) && CALL_REQUIRE(&call, results && text) &&
        CALL_REQUIRE(&call, format == AIRY_SUMMARY || format == AIRY_JSON)) {
        const tree *record = results->outcome->record;
        const char *made = format == AIRY_JSON ? json_text(&call.scratch, record)
                                               : summary_of_results(&call.scratch, record);
        call_return_text(&call, made, text);
    }
    return call_end(&call, error);
}

static bool check(arena *arena, const outcome *out, const char *baseline, double rtol,
                  const airy_check **checks, int *count) {
    verdicts list = {0};
    airy_check *made;
    int failed = 0;
    if (!verdicts_of_expectations(arena, out->record, &out->expectations, &list)) return false;
    if (baseline && !verdicts_of_baseline(arena, out->record, baseline, rtol, &list)) return false;
    if (!NEW(arena, made, list.count)) return false;
    for (int i = 0; i < list.count; i++) {
        const verdict *v = &list.items[i];
        made[i] = (airy_check){v->name,     v->note,  (airy_comparison)v->comparison,
                               v->passed,   v->value, v->target,
                               v->tolerance};
        failed += !v->passed;
    }
    *checks = made;
    *count = list.count;
    return !failed || FAIL(arena->report, UNMET, "%d of %d checks failed", failed, list.count);
}

airy_status airy_results_check(airy_results *results, const char *baseline, double rtol,
                               const airy_check **checks, int *count, airy_error *error) {
    call call;
    if (count) *count = 0;
    if (call_begin(&call) && CALL_REQUIRE(&call, results && checks && count) &&
        CALL_REQUIRE(&call, isfinite(rtol) && rtol >= 0))
        check(handle_arena(&results->handle, &call), results->outcome, baseline, rtol, checks,
              count);
    return call_end(&call, error);
}

void airy_results_destroy(airy_results *results) {
    handle_release(results);
}
