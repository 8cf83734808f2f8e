/* The keys of a case file. The reader checks against this table, and the JSON Schema is made from
 * it. */
#ifndef SOLVER_CASE_KEYS_H
#define SOLVER_CASE_KEYS_H

#include <stdbool.h>

typedef enum {
    NUMBER,
    TEXT,
    FLAG,
    PAIR,
    TRIPLE,
    TENSOR,
    FACTORS,
    RECORD,
    POINT_OR_RECORD,
    GROUP_OR_RECORD
} form;
typedef enum { ONE, LIST, NAMED } number_of; /* one value, a list of them, or a map from names */

typedef struct {
    const char *name;
    form form;
    number_of many;
    const struct record *record;
    const char *const *words; /* that a text may be, ending with NULL; or NULL for any */
    const char *purpose;
} key;

typedef struct record {
    const char *name;
    const key *keys;     /* ending with an unnamed one */
    const char *example; /* where the first key alone does not show the form */
    bool may_be_empty;
} record;

extern const record case_record;
extern const char *const curve_shapes[], *const axis_names[];

/* For a key that users bring from other programs, or put in the wrong place; else NULL. */
const char *keys_advice(const record *among, const char *typed);

#endif
