#include "solver/features/ties/keys.h"

static const key entry_keys[] = {
    EDGE_PAIR,
    END_OF_KEYS,
};
static const record periodic_record = {"periodic", entry_keys,
                                       "periodic: [{group: left, to: right}]", false};

static const added_key keys[] = {
    {&case_record,
     MANY("periodic", RECORD, LIST, &periodic_record, "Pairs of edges that move alike.")},
    {&case_record, KEY("homogenise", FLAG, "Find the stiffness of a periodic cell.")},
    {&load_record, KEY("mean_strain", TRIPLE, "Of a periodic cell: exx, eyy and the tensor exy.")},
    END_OF_KEYS,
};

static const key_advice advice[] = {
    {&periodic_record, "angle", "Airy finds the rotation from the edges; remove it"},
    {&case_record, "mean_strain", "it is a load, as in loads: [{mean_strain: [0.001, 0, 0]}]"},
    {&load_record, "mean_stress",
     "that is a result; give mean_strain, which homogenise: true relates to it"},
    END_OF_KEYS,
};

const feature_keys periodic_keys = {"periodic", keys, advice};
