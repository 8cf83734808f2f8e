/* How each kind of element is integrated, with its shape functions tabulated at the points. */
#ifndef SOLVER_FEM_ELEMENT_SCHEME_H
#define SOLVER_FEM_ELEMENT_SCHEME_H

#include "mesh/cell.h"

typedef enum {
    PLANE_STRAIN,
    PLANE_STRESS,
    AXISYMMETRIC,
    GENERALISED_PLANE_STRAIN,
    IDEALISATIONS
} idealisation;
typedef enum { FULL, BBAR, ENHANCED, REDUCED, FORMULATIONS } formulation;

/* As a case file spells them; each list ends with NULL. */
extern const char *const idealisation_names[IDEALISATIONS + 1];
extern const char *const formulation_names[FORMULATIONS + 1];

typedef struct {
    idealisation idealisation;
    formulation formulation; /* of quadrilaterals; triangles are always FULL */
    int quadrature;          /* points per direction on quadrilaterals, or 0 for their own rule */
} method;

typedef enum {
    FOR_STIFFNESS,
    FOR_SAMPLES,  /* where stress is superconvergent; linear elements average over these */
    FOR_ESTIMATE, /* exact for the square of a field made of the shape functions */
    FOR_MASS,     /* the same with a radius, or a curved side; also for body loads */
    FOR_EXACT,    /* fine enough to measure the error against a known solution */
    PURPOSES
} purpose;

/* There is room for the largest stiffness rule, and then the largest of the others. */
enum { MAX_QUADRATURE = 10, MAX_POINTS = MAX_QUADRATURE * MAX_QUADRATURE + 28 };

typedef struct {
    vector reference;
    double weight;
    shape shape;
} rule_point;

/* Points [first, end) serve the purpose. Points [0, own) are the stiffness rule, where the
   formulation needs that to build its strain field. */
typedef struct {
    cell_kind kind;
    method method;
    int own, first, end;
    rule_point points[MAX_POINTS];
} scheme;

void scheme_prepare(scheme *scheme, cell_kind kind, method method, purpose purpose);

/* The same for the strain at so many chosen points, at most 28, whose weights mean nothing. */
void scheme_prepare_at(scheme *scheme, cell_kind kind, method method, const vector *points,
                       int count);

/* Why a kind of element cannot be used with a method, or NULL if it can. */
const char *scheme_objection(cell_kind kind, method method);

/* Whether the stiffness rule leaves the element with modes of zero energy that can spread. */
bool scheme_has_hourglass_modes(cell_kind kind, method method);

#endif
