/* The script that opens a CAD file in Gmsh, in the place of a user's .geo. */
#ifndef SOLVER_MESHING_CAD_H
#define SOLVER_MESHING_CAD_H

#include "solver/meshing/inputs.h"

/* As inputs_prepare. The size is that of the largest elements, or 0 to suit the part. The script
   joins the faces and says how to mesh them, or notes why it cannot and ends Gmsh. */
bool cad_prepare(process *gmsh, const char *path, double size, int order, const char *notes,
                 inputs *inputs);

/* Fails, with the cause and the remedy, if the script refused the file. */
bool cad_check(report *report, const char *path, const char *notes);

/* Whether the format declares a unit, which Gmsh then converts to millimetres. */
bool cad_has_unit(const char *path);

#endif
