#include "solver/case/keys.h"

static const added_key keys[] = {
    {&support_record, KEY("kn", NUMBER, "Normal stiffness per area of an elastic foundation.")},
    {&support_record, KEY("kt", NUMBER, "Tangential stiffness per area of an elastic foundation.")},
    {&support_record, KEY("kx", NUMBER, "A spring in x at each point.")},
    {&support_record, KEY("ky", NUMBER, "A spring in y at each point.")},
    END_OF_KEYS,
};

static const key_advice advice[] = {
    {&case_record, "springs", "a spring is a support, as in supports: [{at: [0, 0], ky: 100}]"},
    END_OF_KEYS,
};

const feature_keys springs_keys = {"springs", keys, advice};
