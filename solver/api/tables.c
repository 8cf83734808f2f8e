/* What the library knows of itself. */
#include "solver/api/handles.h"

#include "mesh/util/text.h"
#include "solver/output/json_schema.h"
#include "solver/results/quantities.h"

static const char *model_names(arena *arena) {
    text out = {.arena = arena};
    for (int i = 0; i < IDEALISATIONS; i++)
        text_add(&out, "%s%s", i ? " " : "", idealisation_names[i]);
    return text_finish(&out);
}

static const char *plot_field_names(arena *arena) {
    text out = {.arena = arena};
    QUANTITY_EACH (q, NULL, IN_PLOTS)
        text_add(&out, "%s ", q->name);
    text_add(&out, "model");
    return text_finish(&out);
}

static const char *text_of(arena *arena, airy_table table) {
    if (table == AIRY_SCHEMA) return json_schema_text(arena);
    return table == AIRY_MODELS ? model_names(arena) : plot_field_names(arena);
}

airy_status airy_table_text(airy_table table, char **text, airy_error *error) {
    call call;
    if (text) *text = NULL;
    if (call_begin(&call) &&
        CALL_REQUIRE(&call, text && table >= AIRY_SCHEMA && table <= AIRY_PLOT_FIELDS))
        call_return_text(&call, text_of(&call.scratch, table), text);
    return call_end(&call, error);
}
