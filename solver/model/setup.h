/* What the program keeps with a model, beyond what the kernel needs to solve it. */
#ifndef SOLVER_MODEL_SETUP_H
#define SOLVER_MODEL_SETUP_H

#include "solver/fem/model/model.h"

typedef struct {
    selection on;
    field young;
    bool has_density, has_alpha;
    double area, density, alpha;
} bar_set;

/* An entry of the case, as one of its edges sees it: a load, a support or a set of bars. */
typedef struct {
    const load *load;
    const support *support;
    const bar_set *bar;
    double area; /* of all the load's edges */
    int index;   /* of this one among them */
} attachment;

typedef struct {
    const char *name;
    int element; /* NONE for a point of a line that is outside the mesh */
    vector at, reference;
} probe;

typedef struct {
    const char *name;
    int count;
    probe *points;
    double *distances; /* of each, along it */
} probe_line;

typedef struct setup {
    int bar_count, probe_count, line_count;
    bar_set *bars;
    probe *probes;
    probe_line *lines;
    bool has_pole; /* about which polar components are given */
    vector pole;
    bool has_strength; /* some material has */

    /* How it is to be solved. */
    bool free;      /* what the supports leave free is balanced by inertia */
    int modes;      /* so many solutions follow those of the load cases */
    int unit_cases; /* so many of the last load cases have loads of a nominal size */

    /* What the features tell the rest. A list is NULL if it would be false throughout. */
    bool has_joints;     /* some edges follow other edges */
    bool links_displace; /* by a prescribed amount other than 0 */
    bool *open_faces; /* each side: it is an outer one that faces another, and may part from it */
    bool *may_touch;  /* each node: it is meant to lie against material that it is no part of */
    const struct kept *kept; /* and what they keep to themselves */

    /* In a stage; else false or NULL. */
    bool is_stage;
    const int *placed;   /* the stage that added each element */
    const vector *stood; /* the displacement as it began */
    const char **buried; /* a singularity that fill locks in at each node, or NULL */

    /* If conduction was solved first. */
    const double *temperature;       /* of each node */
    double (*conducted)[COMPONENTS]; /* that solution's stress in each element */

    /* What model_survey derives. */
    overlay cut_by_states;                     /* the states whose where ends inside each element */
    overlay loads_at, supports_at, members_at; /* by node: those that act at points */
    int *attached_start;                       /* border b has attached[attached_start[b] ...] */
    attachment *attached;
    vector (*bearing)[3]; /* each border: the direction in which a roller or foundation pushes each
                             node */
} setup;

/* On a complete model, finds what acts at each node and edge, and the normals of rollers. */
bool model_survey(arena *arena, model *model);

/* Refuses a mesh or loads that cannot be solved as given, and warns of doubtful ones. */
bool model_check(const model *model, report *report);

/* The parts of that which concern only the mesh. */
bool model_check_mesh(const model *model, report *report);
bool model_warn_of_mesh(const model *model, report *report);

/* Makes room for may_touch, if there is none yet. */
bool model_allow_touching(arena *arena, model *model);

/* Whether a displacement other than zero is prescribed; and whether there is that, or a load. */
bool model_is_displaced(const model *model);
bool model_is_loaded(const model *model);

/* Above this Poisson's ratio, elements lock and a leak through a roller matters. */
static inline bool model_is_nearly_incompressible(const model *model, int element) {
    return model->method.idealisation != PLANE_STRESS &&
           model_material(model, element)->poisson > 0.49;
}

static inline bool model_has_strength(const model *model) {
    return model->setup->has_strength;
}

static inline bool support_is_foundation(const support *support) {
    return field_given(&support->kn) || field_given(&support->kt);
}

static inline bool support_is_spring(const support *support) {
    return field_given(&support->kx) || field_given(&support->ky);
}

#endif
