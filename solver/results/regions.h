/* The highest stress and the safety factor of each material. */
#ifndef RESULTS_REGIONS_H
#define RESULTS_REGIONS_H

#include "solver/base/tree.h"
#include "solver/recovery/reading.h"

/* Strength over von Mises stress at a point, but no more than a million, which is also that of a
   material with no strength. */
double point_safety_factor(const solution *solution, int point);

typedef struct {
    int element, node; /* with the highest von Mises stress; NONE if the material has no elements */
    double von_mises, area, volume;
} region_state;

/* One for each material; NULL on failure. */
region_state *regions_survey(arena *arena, const solution *solution);

/* The report is to be checked. */
void regions_record(arena *arena, const solution *solution, tree *out);

#endif
