/* What a crack is like at its tip, and how far round that is clear for domain integrals. */
#ifndef MODEL_TIPS_H
#define MODEL_TIPS_H

#include "solver/model/model.h"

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
