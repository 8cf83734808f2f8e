/* Turns an expression as people write it into one that muparser reads in only one way. It would
   take "0,3" as 3, "x = 0" as an assignment and "0 < x < 1" as nonsense, all in silence. */
#ifndef SOLVER_CASE_FORMULA_H
#define SOLVER_CASE_FORMULA_H

#include "solver/case/expression.h"

typedef struct {
    const char *text; /* parameter i is p<i>, variable i v<i>; a where also uses slack, and ~ and #
                         for == and != */
    bool spatial;     /* it uses x or y */
    int use_count, *uses;           /* the parameters in it */
    int variable_count, *variables; /* each once */
} formula;

bool formula_translate(arena *arena, const scope *scope, const tree *node, formula *formula);

/* The length of the name that a text starts with. */
size_t formula_name_length(const char *text);

#endif
