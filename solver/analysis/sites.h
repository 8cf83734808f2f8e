/* Quantities of interest: the values that a tolerance applies to, and where each stands on a mesh.
 */
#ifndef SOLVER_ANALYSIS_SITES_H
#define SOLVER_ANALYSIS_SITES_H

#include "solver/analysis/analysis.h"
#include "solver/results/lookup.h"

#define ROUND_OFF 1e-9 /* of the scale of a value */

typedef enum {
    PROBE_DISPLACEMENT, /* or the temperature, in a model that conducts */
    PROBE_STRESS,
    LARGEST_DISPLACEMENT,
    HIGHEST_PEAK,
    FREQUENCY,
    TOTALS /* integrals: what rigid bodies, cells, the strain in z, cracks, sections and heat report
            */
} goal_kind;

/* Values that are judged together: the components of one kind at one place. */
typedef struct {
    goal_kind kind;
    int solution, probe;
    double bound;     /* on its error, from the estimates on the latest mesh */
    int node;         /* where that bound holds, or NONE */
    double pollution; /* the error that singular corners will leave when that mesh is halved */
    double tail;      /* and for each unit of change, as far as they make up the bound */
    double gain;      /* the error bar that is expected for each unit of that bound */
    double excess;    /* its last error bar over what is allowed */
    const char *path; /* of its worst value then */
    int culprit;      /* the element of the halved mesh that most widens its error bar, or NONE */
    bool glimpsed;    /* a halved mesh has shown a finite peak, */
    vector glimpse;   /* and where. It stands in while the passes show none, or another */
} goal;

static inline bool goal_is_stress(const goal *g) {
    return g->kind == PROBE_STRESS || g->kind == HIGHEST_PEAK;
}

/* Raises a goal's excess to that of an error bar, if that is more. NaN never is. */
static inline void goal_note_bar(goal *g, double bar, double allowed, const char *path) {
    if (!(bar > g->excess * allowed)) return;
    g->excess = bar / allowed;
    g->path = path;
}

typedef struct {
    probe place; /* its element is NONE for a frequency, or if there is no finite peak */
    int node;    /* that the place is at, or NONE */
    const char *singularity; /* why the value has no limit, or NULL */
    double scale;            /* what it is judged against */
    double noise;            /* round-off */
    double allowed;          /* its error */
} site;

/* The goals of a model, with those of one probe and kind next to each other. */
bool goals_list(arena *arena, const model *model, goal **goals, int *count);

bool site_of(outcome *outcome, const goal *goal, double tolerance, site *site);

/* The same, unless a halved mesh has shown another peak than this one does. */
bool site_to_refine(outcome *outcome, const goal *goal, double tolerance, site *site);

/* For a stress or a displacement of a load case. The highest stress may be singular here. */
bool site_of_figure(outcome *outcome, const figure *figure, site *site);

/* A node as a place, in the element where its von Mises stress is highest. */
probe sites_place_at(const solution *solution, int node);

/* The highest peak that is no singularity, or NULL. */
const peak *sites_finite_peak(const solution *solution);

/* Where every peak is singular, the mean over the body stands for it. */
double sites_largest_finite_stress(const solution *solution);

/* The least stress that an integral is judged against. It takes a pass over the mesh. */
double sites_least_stress(const solution *solution);

/* The cause, if a point support or a hinge carries force or, with loads_too, if there is a point
 * load. */
const char *sites_point_force(const outcome *outcome, const solution *solution, bool loads_too);

#endif
