/* $InterpolationScheme: the polynomials whose coefficients a view holds, in place of values at the
   nodes. With F and P its two matrices, function i is the sum over j of F[i][j] u^P[j][0] v^P[j][1]
   w^P[j][2], in the element's reference coordinates. */
#ifndef MESH_MSH_SCHEME_H
#define MESH_MSH_SCHEME_H

#include "mesh/cell.h"
#include "mesh/msh/scanner.h"
#include "mesh/util/arena.h"

/* A scheme's functions on one kind of element. */
typedef struct {
    int count;                    /* 0 if the scheme leaves this kind to its shape functions */
    double (*at_node)[MAX_NODES]; /* the value of each function at each node */
    bool too_high;                /* the shape functions cannot represent them */
    bool remaps;                  /* the scheme gives the element another geometry than its own */
} view_basis;

typedef struct {
    const char *name;
    view_basis of[ELEMENT_KINDS];
} view_scheme;

/* Reads what follows a scheme's name. */
bool view_scheme_read(arena *arena, scanner *in, view_scheme *scheme);

/* Whether the coefficients are simply the values at the nodes. */
bool view_basis_is_nodal(const view_basis *basis, cell_kind kind);

#endif
