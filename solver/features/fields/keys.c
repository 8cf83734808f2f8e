#include "solver/case/keys.h"

static const key field_keys[] = {
    KEY("file", TEXT, "A .msh; the case's mesh by default."),
    KEY("name", TEXT, "Of the view."),
    KEY("step", NUMBER, "From 0."),
    KEY("component", NUMBER, "From 0."),
    KEY("missing", NUMBER, "Where the view has no value."),
    KEY("outside", NUMBER, "A value, or nearest."),
    END_OF_KEYS,
};
static const record field_record = {"field", field_keys, NULL, true};

static const added_key keys[] = {
    {&case_record,
     MANY("fields", RECORD, NAMED, &field_record, "Views of MSH files, for expressions.")},
    END_OF_KEYS,
};

const feature_keys fields_keys = {"fields", keys, NULL};
