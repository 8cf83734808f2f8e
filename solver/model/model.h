/* The problem to solve: materials, supports and loads, bound to the entities of one mesh. */
#ifndef SOLVER_MODEL_MODEL_H
#define SOLVER_MODEL_MODEL_H

#include "mesh/mesh.h"
#include "solver/element/elasticity.h"
#include "solver/model/field.h"

/* What an entry of the case applies to. Each item is listed once. */
typedef struct {
    const char *label; /* its name, else its group, else its kind and number */
    const char *place; /* of the entry, for messages */
    int node_count, side_count;
    int *nodes, *sides;
    int ragged_count, *ragged; /* outer sides that are left out because a where ends inside them */
    bool *covers;              /* for a region: whether each element is in it */
} selection;

typedef struct {
    selection on;
    bool has_density, has_alpha;
    field young, angle; /* the angle is in degrees */
    orthotropy constants;
    double poisson, density, alpha, thickness;
    elasticity law; /* unless young or angle varies */
} material;

typedef struct {
    selection on;
    field young;
    bool has_density, has_alpha;
    double area, density, alpha;
} bar_set;

typedef struct {
    selection on;
    field ux, uy, un, kn, kt; /* un is positive outwards */
} support;

typedef enum { TRACTION, PRESSURE, FORCE, BODY, GRAVITY, TEMPERATURE, LOAD_KINDS } load_kind;

/* A load integrated over one side. */
typedef struct {
    vector force[3]; /* on its nodes */
    double magnitude,
        error; /* the integral without sign, and what the quadrature may have missed */
} side_integral;

typedef struct {
    selection on;
    load_kind kind;
    field x, y;               /* a scalar load has x alone */
    side_integral *integrals; /* of each of its sides if it varies, else NULL */
} load;

/* A load case and a combination are alike: a factor on each load, which is 1 on common ones. */
typedef struct {
    const char *name;
    double *factor;
} load_case;

/* One edge of a bar or of an elastic bed. */
typedef struct {
    int side;
    const bar_set *bar;
    const support *bed;
} member;

/* An entry of the case, as one of its edges sees it: a load, a support or a set of bars. */
typedef struct {
    const load *load;
    const support *support;
    const bar_set *bar;
    double area; /* of all the load's edges */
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
} probe_line;

/* The displacement of each node. Where a body moves far more than it strains, one double cannot
   hold both, and the remainder has the further digits; otherwise that is NULL. */
typedef struct {
    const vector *displacement, *remainder;
} nodal_motion;

typedef struct {
    const mesh *mesh;
    method method;
    int material_count, bar_count, support_count, load_count, case_count, member_count, probe_count,
        line_count;
    material *materials;
    bar_set *bars;
    support *supports;
    load *loads;
    load_case *cases;
    member *members;
    probe *probes;
    probe_line *lines;
    field exact[2];
    int modes;
    int *material_of;    /* each element */
    int *attached_start; /* border b has attached[attached_start[b] ...] */
    attachment *attached;
    vector (*bearing)[3]; /* each border: the direction in which a roller or bed pushes each node */
    bool *jumps;          /* each side: stress may jump across it. NULL if it can nowhere */
    int *fan;    /* beside mesh->around: elements at a node that no jump parts have one number */
    bool varies; /* the element loop evaluates a function, and so may not be threaded */
    int threads;
    scheme (*schemes)[PURPOSES]; /* by cell kind */
} model;

/* Completes a model whose method, materials, bars, supports and loads are set. */
bool model_complete(arena *arena, model *model);

/* Refuses a mesh or loads that cannot be solved as given, and warns of doubtful ones. */
bool model_check(const model *model, report *report);

/* Whether a displacement other than zero is prescribed; and whether there is that, or a load. */
bool model_is_displaced(const model *model);
bool model_is_loaded(const model *model);

static inline const material *model_material(const model *model, int element) {
    return &model->materials[model->material_of[element]];
}

/* Above this Poisson's ratio, elements lock and a leak through a roller matters. */
static inline bool model_is_nearly_incompressible(const model *model, int element) {
    return model->method.idealisation != PLANE_STRESS &&
           model_material(model, element)->poisson > 0.49;
}

static inline bool model_is_on_axis(const model *model, int node) {
    return model->method.idealisation == AXISYMMETRIC &&
           model->mesh->position[node].x <= model->mesh->tolerance;
}

static inline bool support_is_bed(const support *support) {
    return field_given(&support->kn) || field_given(&support->kt);
}

static inline bool load_varies(const load *load) {
    return load->x.function || load->y.function;
}

static inline bool load_case_is_heated(const model *model, const load_case *loading) {
    for (int l = 0; l < model->load_count; l++)
        if (model->loads[l].kind == TEMPERATURE && loading->factor[l] != 0) return true;
    return false;
}

static inline bool load_is_on_region(load_kind kind) {
    return kind >= BODY;
}

#endif
