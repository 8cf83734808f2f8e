/* Meshing a .geo or a CAD file by running Gmsh. */
#ifndef SOLVER_MESHING_GEO_H
#define SOLVER_MESHING_GEO_H

#include "mesh/mesh.h"
#include "solver/case/expression.h"

/* Start it as {0} to leave everything to the file. */
typedef struct {
    int order;        /* 1 or 2; for a CAD file 0 is 2 */
    double size;      /* of a CAD file's largest elements; 0 suits the part */
    bool needs_quads; /* a mesh of nothing else must stay so when it is repaired */
} mesh_request;

/* Parameters are passed with -setnumber, and marked as used if a script names them. The mesh's true
   curves are those of the drawing, and the elements that Gmsh left invalid are repaired. */
bool geo_read(arena *arena, const char *path, scope *scope, mesh_request request, mesh *mesh);

/* The same for a CAD file. */
bool geo_read_cad(arena *arena, const char *path, mesh_request request, mesh *mesh);

#endif
