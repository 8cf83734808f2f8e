/* Meshing a .geo or a CAD file by running Gmsh. */
#ifndef SOLVER_MESHING_GEO_H
#define SOLVER_MESHING_GEO_H

#include "mesh/mesh.h"
#include "solver/case/expression.h"

/* Parameters are passed with -setnumber, and marked as used if a script names them. The order is 1
   or 2, or 0 to leave it to the file. The mesh's true curves are those of the drawing. */
bool geo_read(arena *arena, const char *path, scope *scope, int order, mesh *mesh);

/* The same for a CAD file, with elements no larger than size, or 0 to suit the part. Order 0 is 2.
 */
bool geo_read_cad(arena *arena, const char *path, double size, int order, mesh *mesh);

#endif
