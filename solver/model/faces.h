/* The faces of cracks, where one place has two nodes and a function may have two values. */
#ifndef SOLVER_MODEL_FACES_H
#define SOLVER_MODEL_FACES_H

#include "solver/model/setup.h"

/* Whether an outer side lies against another element. */
bool face_touches_another(const mesh *mesh, int side);

/* Whether it does, and no tie joins the two; or is a face of a crack that the case names. */
bool face_is_open(const model *model, int side);

/* The value of a field at a node. On an open face, one that jumps there gives its limit from the
   node's own side. */
double face_value(const model *model, const field *field, int node, report *faults);

#endif
