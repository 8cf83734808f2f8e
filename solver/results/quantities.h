/* The named quantities of a solution. Probes, lines, VTK files, pictures and programs all take
   them from one table, to which features add. */
#ifndef SOLVER_RESULTS_QUANTITIES_H
#define SOLVER_RESULTS_QUANTITIES_H

#include "solver/results/cells.h"
#include "solver/results/descriptors.h"

/* Values of one kind have the same unit, and are judged against each other. */
typedef enum {
    DISPLACEMENT,
    STRESS,
    HOTNESS,
    ANGLE,
    SAFETY,
    OTHER_REAL,
    WHOLE_NUMBER,
    TAG
} quantity_kind;

/* Lines are as probes. A model that conducts has only those that are IN_CONDUCTION. */
typedef enum { IN_PROBES = 1, IN_PLOTS = 2, IN_VTK = 4, IN_CONDUCTION = 8 } quantity_use;

enum { MAX_COMPONENTS = 6 };

/* It has one of the three ways to find it. Only a scalar that comes from a reading can be probed.
 */
typedef struct quantity {
    const char *name, *title;
    quantity_kind kind;
    unsigned uses;
    int components;
    void (*of_reading)(const reading *reading, double *values);
    void (*of_point)(const solution *solution, int point, double *values);
    void (*of_cell)(const solution *solution, int cell, double *values);
    bool (*exists)(const model *model);          /* NULL if it always does */
    const char *needs;                           /* the key that makes it exist */
    double (*round_off)(const result_place *at); /* at a probe, where the kind does not give it */
} quantity;

/* The first with a use after a quantity, or after NULL the first of all; NULL at the end. With a
   model, only those that it has. */
const quantity *quantity_next(const quantity *after, const model *model, quantity_use use);

/* Fails if a model does not have it. */
bool quantity_check(const quantity *q, const model *model, const char *case_path, report *report);

// NOLINTBEGIN(bugprone-macro-parentheses): q is the name being declared
#define QUANTITY_EACH(q, model, use)                                                               \
    for (const quantity *q = NULL; (q = quantity_next(q, model, use));)
// NOLINTEND(bugprone-macro-parentheses)

/* The quantity with this name, or NULL with an error that lists them. */
const quantity *quantity_find(const char *name, report *report);

/* How many points or cells have it. */
static inline int quantity_count(const quantity *q, const layout *layout) {
    return q->of_cell ? result_cell_count(layout->model) : layout->count;
}

/* Its components at a point or a cell. */
void quantity_get(const quantity *q, const solution *solution, int index, double *values);

/* The value of one that can be probed. */
static inline double quantity_read(const quantity *q, const reading *reading) {
    double value;
    q->of_reading(reading, &value);
    return value;
}

#endif
