/* The commands that Gmsh runs after the user's file, in the order that they are added. They answer
   in a file of notes, a line each, which nothing in the user's file can hide or imitate. */
#ifndef SOLVER_MESHING_SCRIPT_H
#define SOLVER_MESHING_SCRIPT_H

#include "mesh/util/text.h"

#define SCRIPT_TO_NOTES " >> Str(airy_notes);\n" /* ends a Printf */

#define SCRIPT_ELEMENTS "(Mesh.NbTriangles + Mesh.NbQuadrangles)"

#define NOTE_SAVED "saved " /* then the number of elements at the end */

/* What becomes of a mesh that the file has left. */
typedef enum { KEEP_MESH, MESH_AGAIN, MESH_THE_REST } meshing;

void script_add_opening(text *script, const char *notes);
void script_add_meshing(text *script, int order, meshing plan);

/* From here on Gmsh is silent, and its errors do not count. */
void script_add_saving(text *script, const char *output);

#endif
