/* A section as it lies in the model. */
#ifndef SOLVER_FEATURES_SECTIONS_SECTION_H
#define SOLVER_FEATURES_SECTIONS_SECTION_H

#include "solver/case/feature.h"
#include "solver/features/sections/cut_line.h"

/* A Gauss point of a section. */
typedef struct {
    probe place;
    double along, length; /* from the start; and its share */
} section_point;

/* Where a section crosses an edge of a bar. */
typedef struct {
    int member;
    double xi, along;
    double share; /* a half at a node between two edges */
} section_bar;

/* A tie, periodic pair or rigid body whose forces pass through a section. */
typedef struct {
    const support *link;
    int side; /* of a joint, where the cut crosses it; NONE for a rigid body */
} band_link;

/* All that the cut divides, if it runs from outline to outline; else it has no elements. */
typedef struct {
    cut_line line;
    element_set elements, round_ends; /* all of them, and those that only touch an end */
    bool ends_on_support;             /* whose traction is only estimated */
    int side_count, link_count;
    int *sides; /* one of each pair of twins */
    band_link *links;
} band;

/* A straight cut, clipped to the body. */
typedef struct {
    const char *name;
    vector from, to;
    band band;
    int point_count, bar_count;
    section_point *points;
    section_bar *bars;
} section;

typedef struct {
    int count;
    section *items;
} section_list;

static inline section_list sections_of(const model *model) {
    const section_list *kept = feature_kept(model, "sections");
    return kept ? *kept : (section_list){0};
}

// NOLINTBEGIN(bugprone-macro-parentheses): own is the name being declared
#define SECTION_EACH(own, model)                                                                   \
    for (const section *own = sections_of(model).items,                                            \
                       *own##_end = own + sections_of(model).count;                                \
         own < own##_end; own++)
// NOLINTEND(bugprone-macro-parentheses)

#endif
