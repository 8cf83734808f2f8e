#include "solver/case/keys.h"

static const key crack_keys[] = {
    KEY("tip", PAIR, "Of the crack."),
    GROUP_KEY,
    CURVE_KEY,
    END_OF_KEYS,
};
static const record crack_record = {"crack", crack_keys,
                                    "cracks: {NAME: {tip: [5, 0], group: slit}}", false};

static const added_key keys[] = {
    {&case_record, MANY("cracks", RECORD, NAMED, &crack_record,
                        "Crack tips, each with the curve to open if it is not open yet.")},
    END_OF_KEYS,
};

const feature_keys cracks_keys = {"cracks", keys, NULL};
