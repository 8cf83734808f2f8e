/* A quantity that may vary over the plane. */
#ifndef SOLVER_FEM_MODEL_FIELD_H
#define SOLVER_FEM_MODEL_FIELD_H

#include "mesh/util/report.h"
#include "mesh/util/vector.h"

/* A zeroed field is one that was not given, and is 0 everywhere. A program's function need not be
 * thread-safe: loops that evaluate one run in the calling thread. */
typedef struct {
    const char *name, *place; /* for messages */
    double constant;
    double (*function)(double x, double y, void *context);
    void *context;
    enum { ANY_SIGN, NOT_NEGATIVE, POSITIVE } sign;
    bool is_expression; /* so the tasks of one parallel_run may evaluate it */
    const char *(*fault)(vector at, void *context); /* why a function has no value, if it knows */
} field;

static inline bool field_given(const field *field) {
    return field->name != 0;
}
static inline bool field_is_zero(const field *field) {
    return !field->function && field->constant == 0;
}

/* The value at a point. One that is not finite or has the wrong sign is reported, and gives 1,
   so that a loop may run on and check the report once. */
double field_at(const field *field, vector at, report *report);

#endif
