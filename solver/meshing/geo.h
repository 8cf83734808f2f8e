/* Meshing a .geo file by running Gmsh. */
#ifndef SOLVER_MESHING_GEO_H
#define SOLVER_MESHING_GEO_H

#include "mesh/mesh.h"
#include "mesh/util/encoding.h"
#include "solver/case/expression.h"

/* Zeroed, it asks for the mesh that the file itself describes. */
typedef struct {
    int order;           /* 1 or 2, or 0 to leave it to the file */
    int refinements;     /* uniform ones, with new nodes placed on the true curves */
    const mesh *sized;   /* if not NULL, element sizes come from this mesh's nodes: */
    const double *sizes; /* one for each */
} meshing;

/* Parameters are passed with -setnumber, and marked as used if a script names them. If msh is not
   NULL, it receives the MSH file. */
bool geo_read(arena *arena, const char *path, scope *scope, const meshing *meshing, mesh *mesh,
              bytes *msh);

#endif
