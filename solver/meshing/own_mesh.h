/* A mesh that the user's file has made or merged: whether it is that of the finished model. */
#ifndef SOLVER_MESHING_OWN_MESH_H
#define SOLVER_MESHING_OWN_MESH_H

#include "mesh/mesh.h"
#include "solver/meshing/inputs.h"
#include "solver/meshing/script.h"

/* What to do with such a mesh, from the words of the scripts. It is made again if that can lose
   nothing and may gain something. */
meshing own_mesh_plan(const inputs *inputs);

/* Adds the commands that note the surfaces of the finished model. They come before any meshing. */
void own_mesh_request(text *script);

typedef struct {
    const char *notes, *msh;
    const mesh *mesh; /* read from that */
    bool file_meshed; /* the user's file ran "Mesh 2;" */
    bool is_last;     /* Gmsh will not be run again */
} gmsh_output;

/* Changes *plan if Gmsh must run again, to mesh what was left out. Fails if that would undo the
   file's edits, and warns of a surface that Gmsh gave up on. */
bool own_mesh_review(const inputs *inputs, const gmsh_output *run, meshing *plan);

/* Fails, with the cause, after a run that made no elements. */
bool own_mesh_refuse_empty(const char *path, const char *notes, report *report);

#endif
