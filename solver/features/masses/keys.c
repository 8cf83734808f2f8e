#include "solver/case/keys.h"

static const key mass_keys[] = {
    KEY("mass", NUMBER, "At each point."),
    SELECTOR_KEYS,
    END_OF_KEYS,
};
static const record mass_record = {"mass", mass_keys, NULL, false};

static const added_key keys[] = {
    {&case_record, MANY("masses", RECORD, LIST, &mass_record, "Masses at points.")},
    END_OF_KEYS,
};

static const key_advice advice[] = {
    {&mass_record, "rigid", "a mass goes on nodes; select one of the body's with at or group"},
    END_OF_KEYS,
};

const feature_keys masses_keys = {"masses", keys, advice};
