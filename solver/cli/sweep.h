/* What the parts of airy sweep share. */
#ifndef SOLVER_CLI_SWEEP_H
#define SOLVER_CLI_SWEEP_H

#include "solver/cli/cli.h"
#include "solver/platform/outputs.h"

typedef struct {
    const char *name;
    int count, stride; /* of its values; and the runs from one to the next */
    double *values;
} axis;

typedef struct {
    status status;
    const char *message; /* "" if it did all that was asked */
    const char *json;    /* of its results; "" if it has none, or they are not wanted */
    int count;
    airy_value *values;
} sweep_run;

/* The last axis changes fastest. */
typedef struct {
    const arguments *arguments;
    arena *arena;
    int axis_count, run_count, column_count;
    axis *axes;
    sweep_run *runs;
    const char **columns; /* the paths to show */
    int threads;
} sweep;

/* From the --vary options. */
bool sweep_read_axes(sweep *sweep);

static inline int sweep_place(const axis *axis, int run) {
    return run / axis->stride % axis->count;
}

static inline double sweep_parameter(const axis *axis, int run) {
    return axis->values[sweep_place(axis, run)];
}

/* NULL if the run lacks it. The guess is where to look first. */
const airy_value *sweep_value(const sweep_run *run, const char *path, int guess);

/* Such as "r=3, load=2", from the axis first on. NULL on failure. */
const char *sweep_label(arena *arena, const sweep *sweep, int run, int first);

/* These give NULL on failure. */
const char *sweep_table(const sweep *sweep);
const char *sweep_csv(const sweep *sweep);
const char *sweep_json(const sweep *sweep);

/* Draws the columns against the first axis, to a .png or .svg. */
bool sweep_draw(const sweep *sweep, outputs *files, const char *path);

/* A value for people: 0 if it is round-off. */
static inline double sweep_shown(const airy_value *own) {
    return fabs(own->value) <= own->noise ? 0 : own->value;
}

#endif
