/* Loads as consistent nodal forces; and, from internal_forces.c, the internal and inertial forces.
 */
#ifndef SOLVER_FEM_MODEL_LOADS_H
#define SOLVER_FEM_MODEL_LOADS_H

#include "solver/fem/element/edge.h"
#include "solver/fem/model/extras.h"
#include "solver/fem/model/model.h"

/* Adds the external forces of a load case to force, which has an entry for each node, the extra
   ones too. Temperature and the initial state are not among them: they act through the internal
   forces. */
bool loads_add_external(const model *model, const load_case *loading, vector *force,
                        report *report);

/* The resultant of each load on the nodes of its selection, about the origin; NULL on failure. */
resultant *loads_totals(arena *arena, const model *model);

/* Subtracts the internal forces of a displacement, in the case's initial state. If only is not
   NULL, the result is complete at the nodes marked in it and elsewhere not. The forces of each
   element and axial member balance to twice the working precision, so round-off adds no net load.
 */
bool loads_subtract_internal(const model *model, const load_case *loading, nodal_motion motion,
                             const bool *only, vector *force, report *report);

/* Adds factor times M u, the inertia of a vibration; with only as above. */
bool loads_add_inertia(const model *model, double factor, vector *displacement, const bool *only,
                       vector *force, report *report);

/* The same for several displacements, in one pass. */
typedef struct {
    int count;
    vector **displacements, **forces;
    double factor;
    const bool *only;
    bool uniform; /* the elements have a density of 1, and nothing else has mass */
} inertia_job;

bool loads_add_inertias(const model *model, const inertia_job *job, report *report);

/* Finds the centroid and polar moment of the edges under each moment. */
void loads_measure_moments(model *model);

/* The area of the edges of a selection. */
double loads_edge_area(const model *model, const selection *on);

/* The force per area of an edge load, where the outward normal is as given; area is that of all
   the load's edges. */
vector loads_traction(const load *load, double area, vector at, vector normal, report *report);

/* Where to evaluate a load at a point of a side. A field may have two values where two
   faces meet, so there it is just inside the side's own element. */
vector loads_own_face(const model *model, const load *load, int side, vector at, vector normal);

/* The value of any other field that is taken likewise. */
double loads_on_face(const model *model, const field *field, int side, const edge_point *point,
                     report *report);

#endif
