#include "solver/features/ties/keys.h"

static const key edge_keys[] = {
    GROUP_KEY,
    CURVE_KEY,
    KEY("where", NUMBER, "The outer edges whose nodes all satisfy this."),
    END_OF_KEYS,
};
const record edge_record = {"edges", edge_keys, NULL, false};

static const key tie_keys[] = {
    EDGE_PAIR,
    KEY("slide", FLAG, "Join only along the normal."),
    KEY("overlap", NUMBER, "An interference."),
    END_OF_KEYS,
};
static const record tie_record = {"tie", tie_keys, "ties: [{group: bore, to: shaft}]", false};

static const added_key keys[] = {
    {&case_record,
     MANY("ties", RECORD, LIST, &tie_record, "Pairs of edges that are joined, matching or not.")},
    END_OF_KEYS,
};

static const key_advice advice[] = {
    {&tie_record, "master", "name the two sides with group and to, in either order"},
    {&tie_record, "slave", "name the two sides with group and to, in either order"},
    {&tie_record, "friction", "a tie is bonded, or with slide: true has no friction; remove it"},
    {&tie_record, "interference", "write overlap"},
    {&tie_record, "preload",
     "give the shortening as overlap, and scale it by the force that results"},
    END_OF_KEYS,
};

const feature_keys ties_keys = {"ties", keys, advice};
