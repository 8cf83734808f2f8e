/* What the readers of the sections of a case share. */
#ifndef SOLVER_CASE_BINDER_H
#define SOLVER_CASE_BINDER_H

#include "solver/case/case.h"
#include "solver/case/feature.h"
#include "solver/case/groups.h"
#include "solver/case/schema.h"
#include "solver/case/stage.h"

typedef struct binder {
    arena *arena;
    report *report;
    const tree *root;
    scope *scope;
    const mesh *mesh;
    model *model;
    const stage *stage; /* NULL if the case has none */
    int since;          /* the stage that has the entry in hand */
    int number;         /* of that entry among those of its kind, from 1 */
    bool absent;        /* it failed only since the mesh has nothing where it points */
    group_index groups;
} binder;

/* For a job on a mesh. The model is NULL if only selections are wanted. */
static inline binder binder_of(arena *arena, job *job, const mesh *mesh, model *model) {
    return (binder){.arena = arena,
                    .report = arena->report,
                    .root = &job->root,
                    .scope = &job->scope,
                    .mesh = mesh,
                    .model = model};
}

typedef bool entry_reader(binder *binder, const tree *entry);

/* Reads each entry of a list or map, counting binder->number on. In a stage, one that is absent is
   left out, and *count, which the reader adds to, is put back. */
bool bind_each(binder *binder, const tree *entries, int *count, entry_reader *read);

/* The same for one. */
bool bind_one(binder *binder, const tree *entry, int *count, entry_reader *read);

/* The same for the list under a key in each stage so far. */
bool bind_staged(binder *binder, const char *key, int *count, entry_reader *read);

#define FAIL_ABSENT(binder, place, ...)                                                            \
    ((binder)->absent = true, FAIL_AT((binder)->report, place, __VA_ARGS__))

/* What an entry can apply to. */
typedef enum { ON_POINTS = 1, ON_EDGES = 2, ON_REGION = 4 } target;

typedef struct {
    const char *what;   /* "a pressure", for messages */
    unsigned targets;   /* surfaces are taken only where a group has no other dimension */
    bool optional;      /* with no selector, it covers the whole mesh */
    bool owns_at;       /* the entry's "at" is no selector */
    bool joins;         /* it is one set of a tie or a periodic pair */
    bool counts_points; /* so a set of nodes stays that, and does not stand for its edges */
    const char *remedy; /* for an "at" that finds no one node, if the usual will not do */
} selector_use;

/* Reads the selector of an entry. Its label falls back on stem and number, as in support2. */
bool bind_selection(binder *binder, const tree *entry, selector_use use, const char *stem,
                    int number, selection *selection);

/* Whether an entry selects by group, curve or surface. */
bool selector_is_named(const tree *entry);

/* Whether it has a selector of any kind. */
bool selector_is_given(const tree *entry);

/* Adds to a selection the sides of the curves, or the elements of the surfaces, that the key
   "curve" or "surface" lists by number; and to label their names, as in curve3+curve4. */
bool bind_numbered(binder *binder, const tree *list, selector_use use, text *label,
                   selection *selection);

/* Reads the group, curve or surface of an entry whose other keys, such as "at", are its own. */
bool bind_named(binder *binder, const tree *entry, selector_use use, selection *selection);

/* In a stage, keeps of a region only the elements placed from stage first to that of the entry. */
bool bind_placed(binder *binder, int first, selection *selection);

/* Reads one key of an entry as if it were the selector "group" or "at". */
bool bind_key_as(binder *binder, const tree *node, const char *selector, selector_use use,
                 selection *selection);

/* For an entry that may act on the point of a rigid body, which it then selects in place of any
   part of the mesh. Sets *body to that, or to NULL. */
bool bind_body(binder *binder, const tree *entry, const reference_point **body,
               selection *selection);

/* Appends an empty support, and gives its number in *index; NULL on failure. */
support *bind_add_support(binder *binder, int *index);

/* Appends a load case that has one new load, and no other. */
bool bind_add_case(binder *binder, const char *name, load load);

/* Refuses a selection with an inner edge, which has no outside. */
bool bind_outer_edges(binder *binder, const selection *selection, const char *what,
                      const char *remedy);

/* Refuses an inner edge between unequal thicknesses, where "per area" has two meanings. */
bool bind_one_thickness(binder *binder, const selection *selection);

/* The elements that a point or a line may read from: those of its group, or (NULL) all. */
bool bind_side(binder *binder, const tree *entry, const char *what, const element_set **covers);

/* Reads the keys "from" and "to". */
bool bind_ends(binder *binder, const tree *entry, const char *example, vector *from, vector *to);

/* The field under a key of an entry, if it is there. */
static inline bool bind_field(binder *b, const tree *entry, const char *key, field *field) {
    return expression_field(b->arena, b->scope, tree_get(entry, key), key, field);
}

/* What the key "model" says; plane strain if it is absent. */
static inline bool bind_idealisation(binder *b, idealisation *out) {
    const tree *node = tree_get(b->root, "model");
    int index = PLANE_STRAIN;
    if (node && !schema_keyword(node, idealisation_names, &index, b->report)) return false;
    *out = (idealisation)index;
    return true;
}

bool bind_materials(binder *binder);
bool bind_supports(binder *binder);
bool bind_loads(binder *binder);  /* with the load cases and combinations */
bool bind_probes(binder *binder); /* and the lines; after the model is complete */

bool bind_features(binder *binder); /* their entries, after the supports */

/* Completes a model that has all its entries. */
bool bind_complete(binder *binder);

/* As many as the job asks for, or as suit the machine and the mesh. */
int bind_thread_count(const job *job, const mesh *mesh);

#endif
