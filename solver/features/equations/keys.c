#include "solver/case/keys.h"

static const key term_keys[] = {
    KEY("at", PAIR, "The point."), GROUP_KEY,   KEY("ux", NUMBER, "Along x."),
    KEY("uy", NUMBER, "Along y."), END_OF_KEYS,
};
static const record term_record = {"term", term_keys, NULL, false};

static const key equation_keys[] = {
    MANY("terms", RECORD, LIST, &term_record, "Displacements, each with its factor."),
    KEY("equals", NUMBER, "The sum of the terms; 0 by default."),
    KEY("name", TEXT, "A label for this entry."),
    END_OF_KEYS,
};
static const record equation_record = {
    "equation", equation_keys, "equations: [{terms: [{at: [0, 0], ux: 1}, {at: [1, 0], ux: -1}]}]",
    false};

static const added_key keys[] = {
    {&case_record,
     MANY("equations", RECORD, LIST, &equation_record, "Linear relations between displacements.")},
    {&support_record, WORD("uniform", axis_names, "All the nodes share this displacement.")},
    END_OF_KEYS,
};

static const key_advice advice[] = {
    {&term_record, "rigid",
     "a term is the motion of a node; select one of the body's with at or group"},
    END_OF_KEYS,
};

const feature_keys equations_keys = {"equations", keys, advice};
