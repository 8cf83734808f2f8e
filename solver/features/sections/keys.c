#include "solver/case/keys.h"

static const key section_keys[] = {
    KEY("from", PAIR, "Where it starts."),
    KEY("to", PAIR, "Where it ends."),
    GROUP_KEY,
    SURFACE_KEY,
    END_OF_KEYS,
};
static const record section_record = {"section", section_keys,
                                      "sections: {NAME: {from: [0, 0], to: [0, 1]}}", false};

static const added_key keys[] = {
    {&case_record, MANY("sections", RECORD, NAMED, &section_record,
                        "Straight cuts, for forces and for stress made linear.")},
    END_OF_KEYS,
};

const feature_keys sections_keys = {"sections", keys, NULL};
