/* Motions that belong to no node of the mesh are carried by extra nodes, numbered after those. Each
   is scaled to a length, so that one tolerance suits all unknowns.

     of a reference point: slide      (ux, uy)
                           turn       (rotation, unused) times its reach
     axial_strain_node                     (ezz, unused) times the size of the mesh
     strain_node, and the next        (exx, eyy) and (exy, unused) of a prescribed mean strain,
   likewise */
#ifndef SOLVER_FEM_MODEL_EXTRAS_H
#define SOLVER_FEM_MODEL_EXTRAS_H

#include "solver/fem/model/model.h"

typedef struct {
    vector force;
    double moment;
} resultant;

void extras_number(model *model);

static inline double extras_length(const model *model) {
    return box_size(model->mesh->bounds);
}

/* The reference point whose slide or turn a node is, or NULL. */
const reference_point *extras_point(const model *model, int node);

/* Adds the force on a node of any kind, with its moment about a centre. */
void resultant_add(resultant *sum, const model *model, int node, vector force, vector centre);

/* The mean strain that a load case prescribes: exx, eyy and the tensor exy. */
void extras_mean_strain(const model *model, const load_case *loading, double strain[3]);

#endif
