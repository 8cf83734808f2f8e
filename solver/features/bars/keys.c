#include "solver/case/keys.h"

static const key bar_keys[] = {
    KEY("E", NUMBER, "Young's modulus."),
    KEY("area", NUMBER, "Of the cross-section."),
    KEY("density", NUMBER, "Mass per volume."),
    KEY("alpha", NUMBER, "Coefficient of thermal expansion."),
    SELECTOR_KEYS,
    END_OF_KEYS,
};
static const record bar_record = {"bar", bar_keys, NULL, false};

static const added_key keys[] = {
    {&case_record, MANY("bars", RECORD, LIST, &bar_record, "Axial members along curves.")},
    END_OF_KEYS,
};

const feature_keys bars_keys = {"bars", keys, NULL};
