#include "solver/case/keys.h"

static const key entry_keys[] = {
    GROUP_KEY,
    CURVE_KEY,
    SURFACE_KEY,
    KEY("where", NUMBER, "The outer edges whose nodes all satisfy this."),
    KEY("at", PAIR, "The point."),
    END_OF_KEYS,
};
static const record rigid_record = {"rigid", entry_keys, "rigid: {NAME: {group: end, at: [0, 0]}}",
                                    false};

static const added_key keys[] = {
    {&case_record, MANY("rigid", RECORD, NAMED, &rigid_record, "Rigid bodies, by name.")},
    {&support_record, KEY("rigid", TEXT, "The rigid body at whose point this acts.")},
    {&support_record, KEY("rotation", NUMBER, "Of a rigid body, in radians.")},
    {&load_record, KEY("rigid", TEXT, "The rigid body at whose point this acts.")},
    END_OF_KEYS,
};

static const key_advice advice[] = {
    {&support_record, "rz", "write rotation, which holds a rigid body"},
    END_OF_KEYS,
};

const feature_keys rigid_keys = {"rigid", keys, advice};
