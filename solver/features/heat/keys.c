#include "solver/case/keys.h"

static const key entry_keys[] = {
    KEY("temperature", NUMBER, "Prescribed."),
    KEY("flux", NUMBER, "Inwards, per area."),
    KEY("film", NUMBER, "Coefficient of heat transfer."),
    KEY("ambient", NUMBER, "Beyond the film."),
    KEY("source", NUMBER, "Per volume."),
    SELECTOR_KEYS,
    END_OF_KEYS,
};
static const record heat_record = {"heat", entry_keys, NULL, false};

static const added_key keys[] = {
    {&case_record, MANY("heat", RECORD, LIST, &heat_record, "Steady conduction.")},
    {&material_record, KEY("conductivity", NUMBER, "Needed by heat.")},
    END_OF_KEYS,
};

static const key_advice advice[] = {
    {&heat_record, "convection", "write film, with ambient"},
    {&heat_record, "h", "write film, with ambient"},
    {&heat_record, "T", "write temperature"},
    {&heat_record, "insulated", "an edge with no entry is insulated; remove this one"},
    {&material_record, "k", "write conductivity"},
    END_OF_KEYS,
};

const feature_keys heat_keys = {"heat", keys, advice};
