/* The message for relations that contradict each other. */
#ifndef SOLVER_FEM_CONSTRAINTS_CONFLICT_H
#define SOLVER_FEM_CONSTRAINTS_CONFLICT_H

#include "solver/fem/constraints/affine.h"

/* Names the entries that a relation was found to contradict, by so much. If it was only under the
   mean strain of one load case, that is given. Always false. */
bool conflict_refuse(const affine *map, const relations *rows, int row, const load_case *loading,
                     double miss, report *report);

#endif
