/* An elastic (Winkler) foundation, an edge at a time. */
#ifndef SOLVER_FEATURES_SPRINGS_FOUNDATION_H
#define SOLVER_FEATURES_SPRINGS_FOUNDATION_H

#include "solver/fem/model/members.h"

extern const member_type foundation_type;

#endif
