/* fields: the views of MSH files, as variables of expressions. */
#ifndef SOLVER_MESHING_FIELDS_H
#define SOLVER_MESHING_FIELDS_H

#include "solver/case/case.h"

/* A view that has no mesh of its own goes by the tags of given, the case's mesh as it was read. */
bool fields_read(arena *arena, job *job, const mesh *given);

#endif
