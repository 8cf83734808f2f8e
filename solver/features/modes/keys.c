#include "solver/case/keys.h"

static const added_key keys[] = {
    {&case_record, KEY("modes", NUMBER, "How many natural frequencies to find.")},
    END_OF_KEYS,
};

const feature_keys modes_keys = {"modes", keys, NULL};
