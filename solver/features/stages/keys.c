#include "solver/case/keys.h"

static const key region_keys[] = {GROUP_KEY, SURFACE_KEY, END_OF_KEYS};
static const record region_record = {"region", region_keys, NULL, false};

static const key stage_keys[] = {
    MANY("remove", GROUP_OR_RECORD, ONE, &region_record, "The surfaces that go."),
    KEY("release", NUMBER, "The share of support given up."),
    MANY("add", RECORD, LIST, &material_record, "Placed free of stress."),
    MANY("loads", RECORD, LIST, &load_record, "Added from this stage on."),
    END_OF_KEYS,
};
static const record stage_record = {"stage", stage_keys, NULL, true};

static const added_key keys[] = {
    {&case_record, MANY("stages", RECORD, NAMED, &stage_record, "Stages of the works, in order.")},
    END_OF_KEYS,
};

static const key_advice advice[] = {
    {&stage_record, "bars",
     "bars are there wherever their edges are; for a strut, add a thin surface"},
    {&stage_record, "supports",
     "supports are the same in all stages, and act wherever their edges are there"},
    END_OF_KEYS,
};

const feature_keys stages_keys = {"stages", keys, advice};
