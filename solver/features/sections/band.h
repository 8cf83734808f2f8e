/* The band of elements that a section divides, from which equilibrium gives its forces. */
#ifndef SOLVER_FEATURES_SECTIONS_BAND_H
#define SOLVER_FEATURES_SECTIONS_BAND_H

#include "solver/features/sections/section.h"

/* Sets the band of a section that is clipped to the elements in covers (all, if that is NULL). It
   stays empty if the cut ends inside the body, or passes through a region that a support holds. */
bool band_find(arena *arena, const model *model, const element_set *covers, section *cut);

/* The line as one of the band's elements sees it. */
static inline cut_line band_line(const band *band, int element) {
    cut_line line = band->line;
    line.round_end = element_set_has(band->round_ends, element);
    return line;
}

/* Whether a link's forces at a side of the band pass through the section. Otherwise the link acts
   there from outside, as a support does. */
bool band_has_link(const band *band, const support *link, int side);

#endif
