/* Where a straight cut runs through the elements and bars. */
#ifndef SOLVER_FEATURES_SECTIONS_CUTS_H
#define SOLVER_FEATURES_SECTIONS_CUTS_H

#include "solver/features/sections/section.h"

/* Clips a section, whose name and ends are set, to the elements in covers (or all, if it is NULL),
   and places its points. Fails if it misses them; warns if it crosses a hole. */
bool cut_place(arena *arena, const model *model, const element_set *covers, const char *place,
               section *cut);

#endif
