/* The elements and edges of a model, made ready for arithmetic.
   A NULL load case is one without loads. */
#ifndef SOLVER_FEM_MODEL_EVALUATE_H
#define SOLVER_FEM_MODEL_EVALUATE_H

#include "solver/fem/element/edge.h"
#include "solver/fem/model/model.h"

/* Reports an element as folded. Always false. */
bool model_refuse_element(const model *model, int index, report *report);

/* Geometry alone. */
bool model_place(const model *model, int index, purpose purpose, element *element, report *report);

/* Material, stress-free state and formulation, of an element that is placed. */
bool model_formulate(const model *model, int index, const load_case *loading, element *element,
                     report *report);

/* Both. */
bool model_element(const model *model, int index, purpose purpose, const load_case *loading,
                   element *element, report *report);

/* The law of an element's material at a point; room holds it if the material varies. */
const elasticity *model_law(const model *model, int element, vector at, elasticity *room,
                            report *report);

/* That law's shear modulus, for estimates. A fault in it is left for the assembly to report. */
double model_shear_modulus(const model *model, int element, vector at);

/* The x and y of a load at a point. */
static inline vector load_at(const load *load, vector at, report *report) {
    return (vector){field_at(&load->x, at, report), field_at(&load->y, at, report)};
}

/* The sum of the loads of one kind on an element, at a point; a scalar is in x. */
vector model_region_load(const model *model, const load_case *loading, load_kind kind, int element,
                         vector at, report *report);

/* What the loads make of a point before it moves. */
typedef struct {
    double strain[COMPONENTS]; /* thermal and initial, which causes no stress */
    double stress[COMPONENTS]; /* initial */
} initial_state;

initial_state model_initial_state(const model *model, const load_case *loading, int element,
                                  vector at, report *report);

/* The strain at which a point has no stress: that strain, less the one that the stress needs. */
void model_eigenstrain(const model *model, const load_case *loading, int element, vector at,
                       double *strain, report *report);

/* Places an edge on a side, and returns the side as a cell. */
cell model_edge(const model *model, int side, purpose purpose, edge *edge);

/* The same, at the points of any scheme for that kind of line. */
cell model_edge_by(const model *model, int side, const scheme *scheme, edge *edge);

/* The mass of an element, using element as room to work. */
bool model_element_mass(const model *model, int index, element *element, element_matrix M,
                        report *report);

/* The displacements of the nodes of an element or an edge, less its rigid motion, as u1 v1 u2 v2.
   They give the same strain as the whole displacements do, without the round-off. Any stretch in z
   comes last. */
void gather_deformation(const model *model, const cell *cell, nodal_motion motion, double *u);

/* Adds the forces on the unknowns of a formulated element, times a factor, to nodal ones. */
void scatter_forces(const model *model, const cell *cell, double factor, const double *own,
                    vector *force);

/* The displacements of a cell's nodes, as u1 v1 u2 v2. */
static inline void gather_displacement(const cell *cell, const vector *displacement, double *u) {
    for (int i = 0; i < cell_types[cell->kind].nodes; i++) {
        *u++ = displacement[cell->node[i]].x;
        *u++ = displacement[cell->node[i]].y;
    }
}

#endif
