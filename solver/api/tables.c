/* What the library knows of itself, and all of a result at once. */
#include "solver/api/handles.h"

#include "mesh/util/text.h"
#include "solver/output/json_schema.h"
#include "solver/results/lookup.h"
#include "solver/results/quantities.h"

#include <string.h>

static const char *names_in(arena *arena, airy_table table) {
    text out = {.arena = arena};
    for (int i = 0; table == AIRY_MODELS && i < IDEALISATIONS; i++)
        text_add(&out, "%s%s", i ? " " : "", idealisation_names[i]);
    QUANTITY_EACH (q, NULL, table == AIRY_PLOT_FIELDS ? IN_PLOTS : 0)
        text_add(&out, "%s%s", out.size ? " " : "", q->name);
    if (table == AIRY_PLOT_FIELDS) text_add(&out, " model");
    return text_finish(&out);
}

airy_status airy_table_text(airy_table table, char **text, airy_error *error) {
    call call;
    if (text) *text = NULL;
    if (call_begin(&call) &&
        CALL_REQUIRE(&call, text && table >= AIRY_SCHEMA && table <= AIRY_PLOT_FIELDS))
        call_return_text(&call,
                         table == AIRY_SCHEMA ? json_schema_text(&call.scratch)
                                              : names_in(&call.scratch, table),
                         text);
    return call_end(&call, error);
}

static double error_of(const tree *record, const figure *f) {
    const tree *owner = f->load_case ? tree_get(tree_get(record, "cases"), f->load_case) : record;
    size_t skipped = f->load_case ? strlen("cases..") + strlen(f->load_case) : 0;
    const tree *bar = tree_find(tree_get(owner, "errors"), f->path + skipped);
    return !bar ? NAN : isfinite(bar->number) ? bar->number : INFINITY;
}

airy_status airy_results_values(airy_results *results, const airy_value **values, int *count,
                                airy_error *error) {
    call call;
    if (count) *count = 0;
    if (call_begin(&call) && CALL_REQUIRE(&call, results && values && count)) {
        arena *arena = handle_arena(&results->handle, &call);
        const tree *record = results->outcome->record;
        figures list;
        airy_value *made;
        if (record_figures(arena, record, &list) && NEW(arena, made, list.count)) {
            for (int i = 0; i < list.count; i++) {
                const figure *f = &list.items[i];
                made[i] = (airy_value){f->name, f->value, error_of(record, f), f->noise};
            }
            *values = made;
            *count = list.count;
        }
    }
    return call_end(&call, error);
}
