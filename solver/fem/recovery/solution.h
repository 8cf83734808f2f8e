/* A displacement field and all that follows from it. */
#ifndef SOLVER_FEM_RECOVERY_SOLUTION_H
#define SOLVER_FEM_RECOVERY_SOLUTION_H

#include "solver/fem/model/extras.h"
#include "solver/fem/model/jumps.h"

/* Stress has one value at each point. Point n is node n; a node on an edge where stress
   jumps has further points after those, one for each further fan of elements. */
typedef struct {
    const model *model;
    int count;
    struct layout_point {
        int node, next; /* next is the same node in its next fan, or NONE */
    } * points;
} layout;

bool layout_build(arena *arena, const model *model, layout *layout);

/* The point of a node as an element sees it. */
static inline int layout_point(const layout *layout, int element, int node) {
    if (!layout->model->fan || layout->points[node].next == NONE) return node;
    for (int fan = jumps_fan(layout->model, element, node); fan > 0; fan--)
        node = layout->points[node].next;
    return node;
}

typedef struct {
    double stress[COMPONENTS], strain[COMPONENTS]; /* total strain, with engineering shear */
} tensors;

static inline void tensors_add(tensors *sum, double factor, const tensors *term) {
    for (int c = 0; c < COMPONENTS; c++) {
        sum->stress[c] += factor * term->stress[c];
        sum->strain[c] += factor * term->strain[c];
    }
}

typedef struct {
    double mean, least, most; /* along an axial member; tension is positive */
} axial_range;

/* A local maximum of von Mises stress. */
typedef struct {
    int node;
    double von_mises;
    const char *singularity; /* what makes the stress unbounded there, or NULL */
    const char *doubt;       /* or a singularity within an element, which may not be its cause */
    int cause;               /* the node of either */
} peak;

/* A value no larger than that of its kind is round-off. */
typedef struct {
    double displacement, stress, force, energy;
} noise;

typedef struct solution {
    const layout *layout;
    const char *name;
    const load_case *loading; /* NULL for a free vibration */
    vector *displacement;     /* of each node, the extra ones too */
    vector *remainder;        /* its further digits, or NULL */
    vector *reaction;         /* of each node */
    vector *link_force;       /* on each node, from the links; or NULL */
    vector *inertia;          /* on each node, of a free body; or NULL */
    vector *acceleration;     /* of each node, in that rigid motion; or NULL */
    bool unit_density;   /* that inertia is of a density of 1 in the elements, and nothing else */
    double *held_loads;  /* the external force on the component that each relation eliminates */
    double *multipliers; /* of the relations */
    tensors *tensors;    /* of each point */
    double (*element_stress)[COMPONENTS]; /* the mean of each element's own */
    double *indicator;        /* of each element: its squares add up to that of error_estimate */
    axial_range *axial_force; /* of each member */
    resultant *support;       /* of each support, with its moment about the origin */
    double strain_energy, error_estimate, residual;
    double stress_integral[COMPONENTS]; /* over the elements */
    double energy_norm;                 /* what error_estimate and the indicators are relative to */
    double max_displacement, max_von_mises;
    noise noise;
    double stress_noise; /* a bound on the round-off that displacement leaves in stress */
    bool unstressed;     /* as in rigid motion or free expansion: all stress is round-off */
    bool held_exactly;   /* the elements' own stress solves the equations at every point */
    int peak_count;
    peak *peaks;      /* highest first; the first has max_von_mises */
    double frequency; /* of a free vibration */
} solution;

static inline nodal_motion solution_motion(const solution *solution) {
    return (nodal_motion){solution->displacement, solution->remainder, NULL};
}

/* A node's displacement as an element has it: from its origin, if it has one. */
static inline vector solution_moved(const solution *solution, int element, int node) {
    const vector *origin = load_case_origin(solution->loading, element);
    return origin ? vector_minus(solution->displacement[node], origin[node])
                  : solution->displacement[node];
}

/* The uniform strain of generalised plane strain; else 0. */
static inline double solution_ezz(const solution *solution) {
    const model *model = solution->layout->model;
    return model->axial_strain_node == NONE
               ? 0
               : solution->displacement[model->axial_strain_node].x / extras_length(model);
}

/* Across the plane, at a point of an element: its thickness, or the circumference of an
 * axisymmetric model. */
static inline double width_across(const model *model, int element, vector at) {
    if (model->method.idealisation == AXISYMMETRIC) return 2 * M_PI * at.x;
    return model_material(model, element)->thickness;
}

/* Replaces the stress by the one that the strain gives at a point of an element. */
void solution_apply_law(const solution *solution, int element, vector point, tensors *value);

/* The recovered values inside an element, from shape function values there. */
static inline tensors solution_interpolate(const solution *solution, int element,
                                           const double *shape) {
    const cell *cell = &solution->layout->model->mesh->elements[element];
    tensors sum = {{0}, {0}};
    for (int i = 0; i < cell_types[cell->kind].nodes; i++) {
        tensors_add(&sum, shape[i],
                    &solution->tensors[layout_point(solution->layout, element, cell->node[i])]);
    }
    return sum;
}

#endif
