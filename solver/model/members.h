/* Bars and elastic beds, an edge at a time; springs and masses, a node at a time. */
#ifndef SOLVER_MODEL_MEMBERS_H
#define SOLVER_MODEL_MEMBERS_H

#include "solver/element/edge.h"
#include "solver/model/model.h"

/* The kx and ky of a member at a node. */
vector model_spring(const model *model, const member *member, report *report);

/* The stiffness of a member, on the nodes of the cell that is returned. */
cell model_member_stiffness(const model *model, const member *member, element_matrix K,
                            report *report);

/* Its mass, which is 0 for a bed. */
cell model_member_mass(const model *model, const member *member, element_matrix M);

typedef struct {
    double force[6];       /* internal, on the unknowns of the edge */
    double axial_force[2]; /* at a bar's two Gauss points, tension positive */
    double energy;
} member_state;

cell model_member_state(const model *model, const member *member, const load_case *loading,
                        nodal_motion motion, member_state *state, report *report);

/* The force of a bed on the body, at one quadrature point of its side. */
vector model_bed_force(const model *model, const member *member, const edge_point *point,
                       nodal_motion motion, report *report);

#endif
