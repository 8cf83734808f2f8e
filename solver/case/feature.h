/* A capability is a folder of solver/features. The rest of the program knows it only through these
   hooks, which it calls for each feature in turn. Any hook may be NULL. They are listed in the
   order of a run. */
#ifndef SOLVER_CASE_FEATURE_H
#define SOLVER_CASE_FEATURE_H

#include "solver/base/tree.h"
#include "solver/model/setup.h"
#include "solver/platform/clock.h"

struct binder;
struct halving;
struct constraints;
struct feature_keys;
struct job;
struct outcome;
struct quantity;
struct result_group;
struct solution;
struct view;

typedef struct {
    const struct feature_keys *keys;

    /* Describes what it records, and adds to the table of quantities. Each list ends with {0}. */
    const struct result_group *results;
    const struct quantity *quantities;

    /* Declares any names that it gives to expressions. */
    bool (*open)(arena *arena, struct job *job);

    /* Gives the mesh as the feature needs it, which may be the same; NULL on failure. */
    const mesh *(*prepare_mesh)(arena *arena, struct job *job, const mesh *given);

    /* Drivers, which replace the plain ones if the case has one of the feature's keys: that of a
       whole run, as run_case; and that of the solves on one mesh, as analyse. */
    struct outcome *(*run)(arena *arena, struct job *job, stopwatch *watch, char *shortfall);
    struct outcome *(*analyse)(arena *arena, struct job *job, const mesh *mesh, arena_type *system,
                               stopwatch *watch);

    /* Reads its entries, after the materials and supports, and before the loads. */
    bool (*bind)(struct binder *binder);

    /* Makes any change to the entries of the model, once it has them all. */
    bool (*complete)(struct binder *binder);

    /* Reads the entries that refer to the complete model, and checks them against it. */
    bool (*locate)(struct binder *binder);

    /* Adds its multipoint constraints. */
    bool (*constrain)(const model *model, struct constraints *constraints);

    /* Finds the displacements of solutions that are no load cases, once those are solved. */
    bool (*solve)(arena *arena, struct outcome *outcome, stopwatch *watch);

    /* Adds to a solution what follows from its displacement. */
    bool (*derive)(arena *arena, struct solution *solution);

    /* Why the stress at a node has no limit, where only the feature can know; or NULL. */
    const char *(*singularity)(const model *model, int node);

    /* Adds the values of a load case to its record. The report is to be checked. */
    void (*record)(arena *arena, const struct outcome *outcome, const struct solution *solution,
                   tree *record);

    /* The same for values that belong to no one load case, at the top of the record. */
    void (*record_whole)(arena *arena, const struct outcome *outcome, tree *record);

    /* In a run with no error bars: warns where the mesh is too coarse for those values. */
    bool (*warn_of_mesh)(struct outcome *outcome, report *report);

    /* In one with them: marks the elements that are plainly too large, and gives the bars. */
    void (*mark)(const struct outcome *outcome, double tolerance, bool *marked);
    void (*error_bars)(struct halving *halving);

    /* Draws on a picture: what acts on the body, and the places that it reports on. */
    bool (*draw_symbols)(const struct view *view);
    void (*draw_marks)(struct view *view);
} feature;

/* Those of this build, and the keys of the others. CMake lists them; each list ends with NULL. */
extern const feature *const features[];
extern const struct feature_keys *const absent_features[];

/* Each feature that has a hook. */
// NOLINTBEGIN(bugprone-macro-parentheses): f is the name being declared
#define FEATURE_EACH(f, hook)                                                                      \
    for (const feature *const *f##_at = features, *f; (f = *f##_at); f##_at++)                     \
        if (f->hook)
// NOLINTEND(bugprone-macro-parentheses)

/* Whether a case gives a value to one of the keys that a feature adds at its top level. */
bool feature_is_used(const feature *feature, const tree *root);

/* Makes zeroed room for what a feature keeps with a model, under its name; NULL on failure. */
void *feature_keep(arena *arena, model *model, const char *name, size_t size);

/* What it keeps there, or NULL. */
void *feature_kept(const model *model, const char *name);

#endif
