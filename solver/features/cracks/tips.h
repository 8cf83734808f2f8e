/* What a crack is like at its tip, and how far round that is clear for domain integrals. */
#ifndef SOLVER_FEATURES_CRACKS_TIPS_H
#define SOLVER_FEATURES_CRACKS_TIPS_H

#include "solver/case/feature.h"

typedef struct {
    const char *name, *place;
    int tip;
    vector ahead; /* a unit vector */
    int half; /* 0 for a whole crack; for one face on a plane of symmetry, 1 if the body is above,
                 else -1 */
    int face_counts[2], *faces[2]; /* the sides of the upper face and the lower, from the tip */
    double reach;             /* the radius that is clear of all that would spoil the integrals */
    const char *no_intensity; /* why K is not defined, or NULL */
} crack;

typedef struct {
    int count;
    crack *items;
} crack_list;

static inline crack_list cracks_of(const model *model) {
    const crack_list *kept = feature_kept(model, "cracks");
    return kept ? *kept : (crack_list){0};
}

// NOLINTBEGIN(bugprone-macro-parentheses): own is the name being declared
#define CRACK_EACH(own, model)                                                                     \
    for (const crack *own = cracks_of(model).items, *own##_end = own + cracks_of(model).count;     \
         own < own##_end; own++)
// NOLINTEND(bugprone-macro-parentheses)

/* Completes a crack whose name, place and tip are set, on a complete model. */
bool tip_survey(arena *arena, const model *model, crack *crack);

/* Whether a side lies on the line straight ahead of the tip. */
bool tip_has_ahead(const mesh *mesh, const crack *crack, int side);

/* Marks the corner nodes of a crack's faces, round all its kinks and branches. */
void tip_mark_faces(const mesh *mesh, const crack *crack, bool *marked);

/* The radians between the faces: 0, unless the crack is drawn as a narrow V. */
double tip_opening(const mesh *mesh, const crack *crack);

/* The longest side that ends at the tip. */
double tip_element_size(const mesh *mesh, const crack *crack);

#endif
