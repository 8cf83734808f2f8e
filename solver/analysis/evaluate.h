/* The value that an expectation is about. */
#ifndef ANALYSIS_EVALUATE_H
#define ANALYSIS_EVALUATE_H

#include "solver/case/expect.h"

/* That at its path; or if there is none, of its text as an expression of paths and parameters.
   Without a value it gives NaN and sets *why, which is otherwise NULL. */
double expectation_value(arena *arena, const tree *record, const expectation *expectation,
                         const char **why);

#endif
