/* The singularities that come from shape, materials and supports, whatever the load. */
#ifndef SOLVER_RESULTS_CORNERS_H
#define SOLVER_RESULTS_CORNERS_H

#include "solver/model/setup.h"

typedef struct {
    const char *cause; /* what makes stress unbounded there, in words, or NULL */
    double exponent;   /* displacement goes as this power of the distance; 1 if there is no cause */
    /* If one material is far stiffer than the rest, and would have no singularity without them: the
       shear modulus times thickness that parts it from them. Otherwise 0. */
    double soft_below;
} corner_law;

#define CRACK_EXPONENT 0.5 /* it also stands in where no wedge can be posed */

/* In a model that conducts, this is of heat flux and temperature. */
bool corner_singularity(const model *model, int node, corner_law *law, report *report);

/* The side of an element that leaves one of its corner nodes, or NONE for another node. */
int corner_side(const mesh *mesh, int element, int node);

/* The directions that supports hold all along a side, at one of its ends: 0, 1 (then given) or 2.
 */
int corner_held(const model *model, int side, int end, vector *direction);

#endif
