/* The problem to solve: materials, supports and loads, bound to the entities of one mesh. */
#ifndef SOLVER_FEM_MODEL_MODEL_H
#define SOLVER_FEM_MODEL_MODEL_H

#include "mesh/mesh.h"
#include "solver/fem/element/elasticity.h"
#include "solver/fem/model/field.h"
#include "solver/fem/model/selection.h"

typedef struct {
    selection on;
    bool has_density, has_alpha;
    field young, angle; /* the angle is in degrees */
    orthotropy constants;
    double poisson, density, alpha, thickness;
    double strength; /* 0 if none is given */
    elasticity law;  /* unless young or angle varies */
} material;

/* A point that a selection moves rigidly with. Its slide and its turn are two extra nodes. */
typedef struct {
    const char *name;
    int support; /* the link that has its selection */
    vector at;
    double reach; /* from there to its furthest node */
    int slide, turn;
} reference_point;

/* What a support's multipoint constraints are like, for all that must allow for them. */
typedef struct {
    const char *noun;              /* for messages */
    const reference_point *leader; /* its nodes move rigidly with this point; or */
    const struct facing *across;   /* its edges are joined to these, */
    int owner;                     /* by the constraints of this support, */
    bool slides;                   /* along their normal alone */
    bool repeats; /* they are elsewhere, and stand for the next copy of the model */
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
    const reference_point *body;   /* if it holds one, and selects nothing */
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
    NODAL, /* given as the force on each node */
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
    bool spins;                  /* a gravity that is centrifugal */
    int since;                   /* when it came into force, in a sequence of solves */
    field x, y, z, xy;           /* in the order that a case lists them; a scalar has x alone */
    const reference_point *body; /* if it acts on one, and selects nothing */
    vector centroid;             /* of the edges under a moment */
    double polar_moment;         /* of their area, about that */
    side_integral *integrals;    /* of each of its sides if it varies, else NULL */
    const vector *nodal;         /* of a NODAL load: the force on each node, the extra ones too, */
    double (*stress)[3][COMPONENTS]; /* and the stress that it stands for at those of each side */
} load;

/* A load case and a combination are alike: a factor on each load, which is 1 on common ones. */
typedef struct {
    const char *name;
    double *factor;
    /* For each element that was placed on a body that had moved, the displacement of the nodes at
       which it is free of stress; NULL for the others, or for all. Later ones lie later in one
       array. */
    const vector *const *origins;
    overlay on_regions; /* the loads on regions that have a factor */
    bool has_state;     /* one of those is a state */
    double state_size;  /* the largest component of its eigenstrain, if the model varies */
} load_case;

/* The loads that act throughout an element. A loading that is NULL has none. */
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

/* A scalar field u is a model too: its equation, div (k grad u) + source = 0, is that of elasticity
   in y, with no motion in x and with k for each modulus. k grad u is then the stress (xy, yy). */
typedef struct model {
    const mesh *mesh;
    method method;
    bool is_scalar;
    int threads;

    int material_count, support_count, load_count, case_count, member_count, point_count;
    material *materials;
    support *supports;
    load *loads;
    load_case *cases;
    member *members; /* the axial ones come first */
    reference_point *points;
    /* Nodes follow other nodes, or are moved together after the solve. Either leaves round-off in
       proportion to the whole displacement. */
    bool is_linked;

    /* Any of these may be NULL. */
    const vector *datum;  /* of each node: where its supports count from */
    const vector *misfit; /* the constraints hold for the displacement less this */
    /* The value of a field at a node, where that may differ from the one at its place. */
    double (*value_at_node)(const struct model *model, const field *field, int node,
                            report *report);
    struct setup *setup; /* what the program keeps with the model */

    /* What model_complete derives. */
    int node_count;                     /* those of the mesh, and then the extra ones of extras.h */
    int axial_strain_node, strain_node; /* NONE where the model has none */
    int *material_of;                   /* each element */
    overlay held;                       /* the supports of regions */
    bool *jumps; /* each side: stress may jump across it. NULL if it can nowhere */
    int *fan;    /* beside mesh->around: elements at a node that no jump parts have one number */
    bool varies; /* the element loop evaluates a function */
    bool calls_back;             /* and it is a program's, so the loop may not be threaded */
    scheme (*schemes)[PURPOSES]; /* by cell kind */
} model;

/* Completes a model whose method, materials, supports, members and loads are set. */
bool model_complete(arena *arena, model *model);

/* Marks the nodes of the supports that are links. */
bool model_mark_links(const model *model, bool *marked, report *report);

static inline const material *model_material(const model *model, int element) {
    return &model->materials[model->material_of[element]];
}

static inline double model_value_at_node(const model *model, const field *field, int node,
                                         report *report) {
    if (model->value_at_node) return model->value_at_node(model, field, node, report);
    return field_at(field, model->mesh->position[node], report);
}

static inline bool model_is_on_axis(const model *model, int node) {
    return model->method.idealisation == AXISYMMETRIC &&
           model->mesh->position[node].x <= model->mesh->tolerance;
}

/* The point that all of an element follows, or NULL. Such an element does not strain, so nothing
   determines its stress. It is given no initial or thermal state either, and so has none. */
static inline const reference_point *model_leader_of(const model *model, int element) {
    for (const cover *c = overlay_at(model->held, element); c; c = c->next)
        if (model->supports[c->entry].link.leader) return model->supports[c->entry].link.leader;
    return NULL;
}

static inline bool support_is_link(const support *support) {
    return support->link.leader || support->link.across;
}

/* Whether the only motion that strains nothing is a slide along y. */
static inline bool model_only_slides(const model *model) {
    return model->method.idealisation == AXISYMMETRIC || model->is_scalar;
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
