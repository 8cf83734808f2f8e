/* A tree of values, as in YAML or JSON: a case on its way in, and results on their way out. */
#ifndef SOLVER_BASE_TREE_H
#define SOLVER_BASE_TREE_H

#include "mesh/util/names.h"

typedef enum { TREE_NULL, TREE_TEXT, TREE_NUMBER, TREE_FUNCTION, TREE_LIST, TREE_MAP } tree_kind;

typedef struct tree {
    tree_kind kind;
    const char *key; /* in a map */
    const char *text;
    double number;
    double (*function)(double x, double y, void *context);
    void *context;
    const char *place, *key_place; /* for messages: file:line:column, or a path */
    bool from_file;                /* the value, as against one set by a flag or a program */
    bool added;                    /* by a flag or a program, where the file had no such key */
    bool garbled, garbled_key;     /* read from a file in an unknown code page */
    int count;
    int position; /* among its parent's children, from 0 */
    struct tree *first, *last, *next;
    struct tree **index; /* a long map's children, hashed by key; their keys must not change */
} tree;

// NOLINTNEXTLINE(bugprone-macro-parentheses): child is the name being declared
#define TREE_EACH(child, parent) for (tree *child = tree_first(parent); child; child = child->next)

static inline tree *tree_first(const tree *parent) {
    return parent ? parent->first : NULL;
}
static inline int tree_count(const tree *parent) {
    return parent ? parent->count : 0;
}

/* Whether a key of a case is there, and is no empty heading. */
static inline bool tree_has_value(const tree *node) {
    return node && node->kind != TREE_NULL && (node->count || node->kind < TREE_LIST);
}

/* These keep key and text without copying. They give NULL if parent is NULL or memory runs out, so
   a whole tree can be built before one check of the report. */
tree *tree_add(arena *arena, tree *parent, const char *key, tree_kind kind);
tree *tree_add_number(arena *arena, tree *parent, const char *key, double number);
tree *tree_add_text(arena *arena, tree *parent, const char *key, const char *text);

/* The member of a map with this key, which is added if it is new: an empty map, or this number. */
tree *tree_section(arena *arena, tree *map, const char *key);
tree *tree_number(arena *arena, tree *map, const char *key, double start);

/* Gives to a copy of from's value and children, which share its strings. */
bool tree_copy(arena *arena, const tree *from, tree *to);

/* The same for results, with keys and text copied too, so that it can outlive from. */
bool tree_copy_whole(arena *arena, const tree *from, tree *to);

/* The member of a map with exactly this key; NULL if it or the map is absent. */
tree *tree_get(const tree *map, const char *key);

/* The value at a dotted path such as "probes.D.syy" or "frequencies.0", or NULL. Keys may hold
   dots, and match ignoring case where none matches exactly. */
const tree *tree_find(const tree *root, const char *path);

/* For a path that tree_find missed: how far it goes, and what could follow. */
const char *tree_advise(const tree *root, const char *path, suggestion *suggestion);

/* The value at a dotted path, made where it is missing: a number indexes a list, at most one past
   its end. Its earlier content is dropped. */
tree *tree_reach(arena *arena, tree *root, const char *path);

/* The same, with origin (which is kept, not copied) as the place of all that it makes or drops.
   If that is NULL, the places are paths. */
tree *tree_reach_from(arena *arena, tree *root, const char *path, const char *origin);

/* The number under a key that a map is known to have. */
static inline double tree_get_number(const tree *map, const char *key) {
    return tree_get(map, key)->number;
}

/* Adds a copy of a member to another map, unless it is NULL or that has its key. */
void tree_copy_member(arena *arena, const tree *member, tree *map);

#endif
