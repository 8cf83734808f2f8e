/* Sets of elements, and which of many such sets have a given element. Both cost in proportion to
   the sets, not to the mesh, since a case may have a set for each element. */
#ifndef SOLVER_FEM_MODEL_ELEMENT_SET_H
#define SOLVER_FEM_MODEL_ELEMENT_SET_H

#include "mesh/util/map.h"

/* Sets may share their lists. */
typedef struct {
    int count;
    const int *elements; /* ascending */
} element_set;

// NOLINTBEGIN(bugprone-macro-parentheses): e is the name being declared
#define ELEMENT_EACH(e, set)                                                                       \
    for (int e##_place = 0, e = 0;                                                                 \
         e##_place < (set).count && (e = (set).elements[e##_place], true); e##_place++)
// NOLINTEND(bugprone-macro-parentheses)

/* The set of the elements in a list, which it sorts, rids of repeats and goes on using. */
element_set element_set_of(int *list, int count);

/* Where an element stands in a set, or NONE. */
int element_set_place(element_set set, int element);

static inline bool element_set_has(element_set set, int element) {
    return element_set_place(set, element) != NONE;
}

/* As a filter for mesh/locate.h: whether the set, if there is one, has the element. */
bool element_set_admits(int element, const void *set);

/* One of the entries that cover an element. Elements with the same entries share one list. */
typedef struct cover {
    int entry;
    const struct cover *next;
    struct cover *latest_before; /* the last one made that has this as its next */
} cover;

/* Start it zeroed. */
typedef struct {
    cover **first; /* of each element; NULL if nothing is covered */
} overlay;

/* Puts an entry at the head of the list of each element in its set. */
bool overlay_add(arena *arena, overlay *overlay, int element_count, int entry, element_set set);

/* The same for an overlay of nodes, which may come in any order. */
static inline bool overlay_add_nodes(arena *arena, overlay *overlay, int node_count, int entry,
                                     int count, const int *nodes) {
    return overlay_add(arena, overlay, node_count, entry, (element_set){count, nodes});
}

static inline const cover *overlay_at(overlay overlay, int element) {
    return overlay.first ? overlay.first[element] : NULL;
}

#endif
