/* The problem to solve: materials, supports and loads, bound to the entities of one mesh. */
#ifndef SOLVER_MODEL_MODEL_H
#define SOLVER_MODEL_MODEL_H

#include "mesh/mesh.h"
#include "solver/element/elasticity.h"
#include "solver/model/field.h"
#include "solver/model/selection.h"

typedef struct {
    selection on;
    bool has_density, has_alpha;
    field young, angle; /* the angle is in degrees */
    orthotropy constants;
    double poisson, density, alpha, thickness;
    double strength; /* 0 if none is given */
    elasticity law;  /* unless young or angle varies */
} material;

typedef struct {
    selection on;
    field young;
    bool has_density, has_alpha;
    double area, density, alpha;
} bar_set;

/* A selection that moves with a point. The point's slide and its turn are two extra nodes. */
typedef struct {
    const char *name;
    int support; /* the link that has its selection */
    vector at;
    double reach; /* from there to its furthest node */
    int slide, turn;
} rigid_body;

/* What a support's multipoint constraints are like, for all that must allow for them. */
typedef struct {
    const char *noun;            /* for messages */
    const rigid_body *leader;    /* its nodes move rigidly with this point; or */
    const struct facing *across; /* its edges are joined to these, */
    int owner;                   /* by the constraints of this support, */
    bool slides;                 /* along their normal alone */
    bool repeats;                /* they are elsewhere, and stand for the next copy of the model */
} link_kind;

/* At each node of a side: the normal of the true curve, and the one that a roller acts along. */
struct normals {
    vector ideal[3], bearing[3];
};

/* Whatever restrains a selection. Most hold it to the ground, and have a reaction. A link holds it
   to the rest of the body. */
typedef struct {
    selection on;
    field ux, uy, un, kn, kt; /* un is positive outwards */
    field kx, ky, rotation;
    const struct normals *normals; /* of each of its sides, if it has un */
    bool uniform[2];               /* in x, and in y */
    const rigid_body *body;        /* if it holds the point of one, and selects nothing */
    link_kind link;
} support;

/* The order matters: loads on regions begin at BODY, and states at TEMPERATURE. */
typedef enum {
    TRACTION,
    PRESSURE,
    FORCE,
    MOMENT,
    MEAN_STRAIN,
    FORCE_IN_Z,
    WITHHELD, /* the support that removed material has yet to give up */
    BODY,
    GRAVITY, /* any acceleration, a spin's too */
    TEMPERATURE,
    INITIAL_STRAIN,
    INITIAL_STRESS,
    LOAD_KINDS
} load_kind;

/* A load integrated over one side. */
typedef struct {
    vector force[3];  /* on its nodes */
    double magnitude; /* the integral without sign */
    double error;     /* what the quadrature may have missed */
} side_integral;

typedef struct {
    selection on;
    load_kind kind;
    bool spins;                      /* a gravity that is centrifugal */
    int since;                       /* the stage in which it came into force */
    field x, y, z, xy;               /* in the order that a case lists them; a scalar has x alone */
    const rigid_body *body;          /* if it acts on the point of one, and selects nothing */
    vector centroid;                 /* of the edges under a moment */
    double polar_moment;             /* of their area, about that */
    side_integral *integrals;        /* of each of its sides if it varies, else NULL */
    const vector *nodal;             /* withheld: the force on each node, the extra ones too, */
    double (*stress)[3][COMPONENTS]; /* and the stress that it stands for at those of each side */
} load;

/* A load case and a combination are alike: a factor on each load, which is 1 on common ones. */
typedef struct {
    const char *name;
    double *factor;
    /* For each element that a stage added, the displacement of the nodes when it was placed, free
       of stress; NULL for the others, or for all. Those of a later stage lie later in one array. */
    const vector *const *origins;
    overlay on_regions; /* the loads on regions that have a factor */
    bool has_state;     /* one of those is a state */
    double state_size;  /* the largest component of its stress-free strain, if the model varies */
} load_case;

/* The loads that act throughout an element. A mode, whose loading is NULL, has none. */
static inline const cover *load_case_at(const load_case *loading, int element) {
    return loading ? overlay_at(loading->on_regions, element) : NULL;
}

static inline const vector *load_case_origin(const load_case *loading, int element) {
    return loading && loading->origins ? loading->origins[element] : NULL;
}

/* A line element on a side, or a point element at a node. */
typedef struct {
    const struct member_type *type;
    const void *entry;      /* its properties, as its type has them */
    const support *ground;  /* if it holds the body to the ground; else NULL */
    int side;               /* for a node, any side of an element that has it */
    int node;               /* NONE for a side */
    const vector *origin;   /* as an element's; or NULL */
    double further_rise[2]; /* in temperature, at its Gauss points, beyond that of the loads */
} member;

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

/* The displacement of each node. Where a body moves far more than it strains, one double cannot
   hold both, and the remainder has the further digits; otherwise that is NULL. */
typedef struct {
    const vector *displacement, *remainder;
    const vector *origin; /* from which it is counted, or NULL */
} nodal_motion;

/* What is to be added to a node's displacement. */
static inline vector motion_remainder(nodal_motion motion, int node) {
    vector rest = motion.remainder ? motion.remainder[node] : (vector){0, 0};
    return motion.origin ? vector_minus(rest, motion.origin[node]) : rest;
}

/* Steady conduction is a model too: the equation of elasticity in y, with no motion in x and with
   the conductivity for each modulus. The temperature is uy, heat is a force in y, a film is a bed,
   and minus the flux is the stress (xy, yy). */
typedef struct model {
    const mesh *mesh;
    method method;
    bool conducts, is_stage;
    bool has_strength;   /* some material has */
    const int *placed;   /* in a stage: the stage that added each element; or NULL */
    const vector *datum; /* in a stage: where each node's supports count from; or NULL */
    const vector *stood; /* in a stage: the displacement as it began; or NULL */
    /* In a stage: the constraints hold for the displacement less this; or NULL. */
    const vector *misfit;
    const char **buried; /* in a stage: a singularity that fill locks in at each node, or NULL */
    const double *temperature;       /* of each node, if conduction was solved first */
    double (*conducted)[COMPONENTS]; /* and that solution's stress in each element */

    /* The entries of the case. */
    int material_count, bar_count, support_count, load_count, case_count;
    material *materials;
    bar_set *bars;
    support *supports;
    load *loads;
    load_case *cases;
    int member_count;
    member *members; /* those of bars come first */
    int body_count;
    rigid_body *bodies;

    /* The value of a field at a node, if that may differ from the one at its place; or NULL. */
    double (*value_at_node)(const struct model *model, const field *field, int node,
                            report *report);

    /* Either is NULL if it would be false throughout. */
    bool *open_faces; /* each side: it is an outer one that faces another, and may part from it */
    bool *may_touch;  /* each node: it is meant to lie against material that it is no part of */

    /* What is to be reported. */
    int probe_count, line_count;
    probe *probes;
    probe_line *lines;
    bool has_pole; /* about which polar components are given */
    vector pole;
    int modes;

    /* How it is to be solved. */
    bool free;           /* what the supports leave free is balanced by inertia */
    int unit_cases;      /* so many of the last load cases are there to homogenise the cell */
    bool has_links;      /* nodes follow other nodes */
    bool has_joints;     /* and some edges follow other edges */
    bool links_displace; /* by a prescribed amount other than 0 */
    int threads;

    /* What model_complete derives. */
    int node_count; /* those of the mesh, and then the extra ones of model/extras.h */
    int stretch_node, strain_node;             /* NONE where the model has none */
    int *material_of;                          /* each element */
    overlay cut_by_states;                     /* the states whose where ends inside each element */
    overlay held;                              /* the supports of regions */
    overlay loads_at, supports_at, members_at; /* by node: those that act at points */
    int *attached_start;                       /* border b has attached[attached_start[b] ...] */
    attachment *attached;
    vector (*bearing)[3]; /* each border: the direction in which a roller or bed pushes each node */
    bool *jumps;          /* each side: stress may jump across it. NULL if it can nowhere */
    int *fan;    /* beside mesh->around: elements at a node that no jump parts have one number */
    bool varies; /* the element loop evaluates a function */
    bool calls_back;             /* and it is a program's, so the loop may not be threaded */
    scheme (*schemes)[PURPOSES]; /* by cell kind */

    const struct kept *kept; /* what its caller keeps with it */
} model;

/* Completes a model whose method, materials, bars, supports and loads are set. */
bool model_complete(arena *arena, model *model);

/* Then finds what acts at each node and edge, and the normals of rollers. */
bool model_survey(arena *arena, model *model);

/* Refuses a mesh or loads that cannot be solved as given, and warns of doubtful ones. */
bool model_check(const model *model, report *report);

/* The parts of that which concern only the mesh. */
bool model_check_mesh(const model *model, report *report);
bool model_warn_of_mesh(const model *model, report *report);

/* Makes room for may_touch, if there is none yet. */
bool model_allow_touching(arena *arena, model *model);

/* Marks the nodes of the rigid bodies, ties and periodic edges. */
bool model_mark_links(const model *model, bool *marked, report *report);

/* Whether nodes follow other nodes, or are moved together after the solve. Either leaves round-off
   in proportion to the whole displacement. */
bool model_is_linked(const model *model);

/* Whether a displacement other than zero is prescribed; and whether there is that, or a load. */
bool model_is_displaced(const model *model);
bool model_is_loaded(const model *model);

static inline const material *model_material(const model *model, int element) {
    return &model->materials[model->material_of[element]];
}

static inline double model_value_at_node(const model *model, const field *field, int node,
                                         report *report) {
    if (model->value_at_node) return model->value_at_node(model, field, node, report);
    return field_at(field, model->mesh->position[node], report);
}

/* Above this Poisson's ratio, elements lock and a leak through a roller matters. */
static inline bool model_is_nearly_incompressible(const model *model, int element) {
    return model->method.idealisation != PLANE_STRESS &&
           model_material(model, element)->poisson > 0.49;
}

static inline bool model_has_strength(const model *model) {
    return model->has_strength;
}

static inline bool model_is_on_axis(const model *model, int node) {
    return model->method.idealisation == AXISYMMETRIC &&
           model->mesh->position[node].x <= model->mesh->tolerance;
}

/* The rigid body that an element is part of, or NULL. Such an element does not strain, so nothing
   determines its stress. It is given no initial or thermal state either, and so has none. */
static inline const rigid_body *model_rigid_body_of(const model *model, int element) {
    for (const cover *c = overlay_at(model->held, element); c; c = c->next)
        if (model->supports[c->entry].link.leader) return model->supports[c->entry].link.leader;
    return NULL;
}

static inline bool support_is_bed(const support *support) {
    return field_given(&support->kn) || field_given(&support->kt);
}

static inline bool support_is_spring(const support *support) {
    return field_given(&support->kx) || field_given(&support->ky);
}

static inline bool support_is_link(const support *support) {
    return support->link.leader || support->link.across;
}

/* Whether the only motion that strains nothing is a slide along y. */
static inline bool model_only_slides(const model *model) {
    return model->method.idealisation == AXISYMMETRIC || model->conducts;
}

static inline bool load_varies(const load *load) {
    return load->x.function || load->y.function || load->z.function || load->xy.function;
}

/* Such a load is no force: it changes the state in which the material has no stress. */
static inline bool load_is_state(load_kind kind) {
    return kind >= TEMPERATURE;
}

/* Whether the body may have stress with no displacement. */
static inline bool load_case_has_state(const load_case *loading) {
    return loading->has_state || loading->origins;
}

static inline bool load_is_on_region(load_kind kind) {
    return kind >= BODY;
}

#endif
