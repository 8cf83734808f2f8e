/* The keys that choose the two sets of edges of a joint. */
#ifndef SOLVER_FEATURES_TIES_KEYS_H
#define SOLVER_FEATURES_TIES_KEYS_H

#include "solver/case/keys.h"

extern const record edge_record;

#define EDGE_PAIR                                                                                  \
    GROUP_KEY, CURVE_KEY, WHERE_KEY,                                                               \
        MANY("to", GROUP_OR_RECORD, ONE, &edge_record, "The other edges."), LABEL_KEY

#endif
