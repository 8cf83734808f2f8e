/* What the values of a record are. The summary, the report, baselines, sweeps and the convergence
   study all walk these descriptors: those of the plain solve, and then each feature's. */
#ifndef SOLVER_RESULTS_DESCRIPTORS_H
#define SOLVER_RESULTS_DESCRIPTORS_H

#include "solver/base/tree.h"

#define RELATIVE_ROUND_OFF 1e-9

struct page;

/* A value's round-off follows from its dimension, and from the sizes in its load case. Outside a
   load case there are no such sizes, and it is in proportion to the value. */
typedef enum {
    NOT_JUDGED, /* shown, but never compared: a count, a position, a direction */
    AS_DISPLACEMENT,
    AS_STRAIN, /* or a rotation */
    AS_STRESS,
    AS_FORCE,
    AS_MOMENT,
    AS_ENERGY,
    AS_ERROR, /* relative, tending to 0, and shown as a percentage */
    AS_ITSELF /* any other: its round-off is in proportion to its own size */
} dimension;

/* Where a value is in a record. That may be a baseline from a file, and lack any key. */
typedef struct result_place {
    const tree *record, *load_case, *row, *leaf;
} result_place;

typedef struct {
    /* NULL ends a list, with an entry that describes all the other values of the group. */
    const char *key;
    dimension dimension;
    bool is_optional;  /* it is not a number where it does not apply */
    bool is_unstudied; /* the convergence study leaves it out */
    bool has_site;     /* it is a probe's, or the body's greatest */
    /* With a title, it is among the main values. The sense follows it, as "in the energy norm". */
    const char *title, *sense;
    double (*round_off)(const result_place *at); /* where the dimension does not give it */
} result_value;

/* A group is in each load case, or at the top of the record and shown in one of three places. */
typedef enum { IN_EACH_CASE, WITH_THE_MESH, BEFORE_THE_CASES, AFTER_THE_CASES } result_scope;

typedef enum {
    UNSHOWN,     /* except by its hooks, and the titles of its values */
    NAMED_ROWS,  /* a map of maps of numbers */
    NAMED_VALUES /* a map of numbers */
} result_shape;

typedef struct result_group {
    const char *key; /* NULL for single values, which are directly in the load case */
    result_shape shape;
    const char *label, *title;  /* what heads its table, and the report's caption */
    const result_value *values; /* NULL if none is judged */
    result_scope scope;
    bool needs_two_rows; /* one alone repeats the single values, and only the report has it */

    /* For what the above cannot describe. The owner is the load case or the record; it has the key.
       These two follow the table, if there is one. */
    void (*summarise)(text *out, const tree *owner);
    void (*report)(text *out, const struct page *page, const tree *owner);
    /* Adds to the report's part on equilibrium. */
    void (*report_balance)(text *out, const tree *owner);
    /* Sets to 0 the round-off in the values that are not judged, once the others have none. */
    void (*clear_round_off)(const tree *values);
} result_group;

/* The values of a probe are described by the table of quantities. The walk leaves them out. */
extern const result_group probes_group;

/* The first group with a scope after a group, or after NULL the first of all; NULL at the end. */
const result_group *result_group_next(const result_group *after, result_scope scope);

// NOLINTBEGIN(bugprone-macro-parentheses): g and v are the names being declared
#define RESULT_GROUP_EACH(g, scope)                                                                \
    for (const result_group *g = NULL; (g = result_group_next(g, scope));)

/* Each value that a group lists by its key. */
#define RESULT_VALUE_EACH(v, group) for (const result_value *v = (group)->values; v && v->key; v++)
// NOLINTEND(bugprone-macro-parentheses)

/* What a load case or a record has of a keyed group; NULL if that is nothing worth telling. */
const tree *result_group_in(const result_group *group, const tree *owner);

/* The number under a key, or 0 if there is none. */
double result_number(const tree *map, const char *key);

/* A typical length of the mesh. */
double result_length(const tree *record);

/* A difference below this is round-off. */
double result_round_off(const result_place *at, dimension dimension);

#endif
