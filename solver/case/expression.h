/* Numbers and expressions of a case, and the parameters that they use. */
#ifndef SOLVER_CASE_EXPRESSION_H
#define SOLVER_CASE_EXPRESSION_H

#include "solver/base/tree.h"
#include "solver/case/variable.h"
#include "solver/fem/model/field.h"

enum { MAX_PARAMETERS = 500 };

typedef struct {
    const tree *node;
    double value;
    enum { UNKNOWN, EVALUATING, KNOWN } state;
    bool used; /* by an expression or a .geo */
} parameter;

typedef struct {
    int count;
    parameter *parameters;
    double tolerance; /* of near() */
    int variable_count;
    variable *variables;
} scope;

/* Evaluates a map of parameters (or NULL), which may use each other in any order. */
bool scope_create(arena *arena, const tree *parameters, scope *scope);

/* Adds a variable, if its name is free. The pointer holds until the next call; NULL on failure. */
variable *scope_declare(arena *arena, scope *scope, const char *name, const char *place);

variable *scope_variable(const scope *scope, const char *name);

/* A value that may vary with x and y. An absent node leaves the field as it is. The field's sign
   is set beforehand, and checked here if the field is constant. */
bool expression_field(arena *arena, scope *scope, const tree *node, const char *name, field *field);

/* A value that may not vary. An absent node leaves the number as it is. */
bool expression_number(scope *scope, const tree *node, double *number, report *report);

/* The same for a number of a given sign, a whole number in a range, and a pair (which must be
 * present). */
bool expression_not_negative(scope *scope, const tree *node, double *number, report *report);
bool expression_positive(scope *scope, const tree *node, double *number, report *report);
bool expression_whole(scope *scope, const tree *node, int least, int most, int *number,
                      report *report);
bool expression_point(scope *scope, const tree *node, vector *point, report *report);

#endif
