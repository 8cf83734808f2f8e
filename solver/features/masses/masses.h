/* Masses at points. */
#ifndef SOLVER_FEATURES_MASSES_MASSES_H
#define SOLVER_FEATURES_MASSES_MASSES_H

#include "solver/fem/model/members.h"

typedef struct {
    selection on;
    double mass; /* at each node */
} point_mass;

extern const member_type mass_type;

#endif
