#include "solver/case/keys.h"

static const key entry_keys[] = {
    KEY("ux", NUMBER, "Along x."),
    KEY("uy", NUMBER, "Along y."),
    END_OF_KEYS,
};
static const record exact_record = {"exact", entry_keys, NULL, false};

static const added_key keys[] = {
    {&case_record,
     MANY("exact", RECORD, ONE, &exact_record, "A known solution, to measure the true error.")},
    END_OF_KEYS,
};

const feature_keys exact_keys = {"exact", keys, NULL};
