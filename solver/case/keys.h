/* The keys of a case file. The reader checks against this table, and the JSON Schema is made from
 * it. */
#ifndef SOLVER_CASE_KEYS_H
#define SOLVER_CASE_KEYS_H

#include <stdbool.h>
#include <stddef.h>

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

#define KEY(name, form, purpose)                                                                   \
    { name, form, ONE, NULL, NULL, purpose }
#define WORD(name, words, purpose)                                                                 \
    { name, TEXT, ONE, NULL, words, purpose }
#define MANY(name, form, many, record, purpose)                                                    \
    { name, form, many, record, NULL, purpose }
#define END_OF_KEYS                                                                                \
    { 0 }

#define GROUP_KEY MANY("group", TEXT, LIST, NULL, "Physical groups, by name or number.")
#define CURVE_KEY MANY("curve", NUMBER, LIST, NULL, "Curves, by the numbers that airy info lists.")
#define SURFACE_KEY                                                                                \
    MANY("surface", NUMBER, LIST, NULL, "Surfaces, by the numbers that airy info lists.")
#define WHERE_KEY                                                                                  \
    KEY("where", NUMBER,                                                                           \
        "The outer edges whose nodes all satisfy this, or the elements whose centres do.")
#define LABEL_KEY KEY("name", TEXT, "A label for this entry.")
#define SELECTOR_KEYS                                                                              \
    GROUP_KEY, CURVE_KEY, SURFACE_KEY, KEY("at", PAIR, "The node at this point."), WHERE_KEY,      \
        LABEL_KEY

/* A key that a feature adds to one of the records below. */
typedef struct {
    const record *among;
    key key;
} added_key;

/* For a key that users bring from other programs, or put in the wrong place. The nearest key in
   spelling, or a list of all the keys, would be no help. */
typedef struct {
    const record *among;
    const char *typed, *advice;
} key_advice;

/* All that a feature adds. It is in every build, so that a key of an absent feature can be told. */
typedef struct feature_keys {
    const char *name; /* of the feature */
    const added_key *keys;
    const key_advice *advice; /* or NULL */
} feature_keys;

extern const record case_record, material_record, support_record, load_record;
extern const char *const curve_shapes[], *const axis_names[];

enum { MAX_KEYS = 64 }; /* of one record */

typedef struct {
    int count;
    const key *items[MAX_KEYS];
} key_list;

/* A record's own keys, and those that the features of this build add to it. */
key_list keys_of(const record *kind);

/* The feature that has this key, if the build leaves it out; else NULL. */
const char *keys_absent_feature(const record *among, const char *typed);

/* NULL if there is none. */
const char *keys_advice(const record *among, const char *typed);

#endif
