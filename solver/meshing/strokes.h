/* The drawing: Gmsh meshes copies of the curves once more, finely, after the mesh is saved. */
#ifndef SOLVER_MESHING_STROKES_H
#define SOLVER_MESHING_STROKES_H

#include "mesh/drawing.h"
#include "mesh/plane.h"
#include "mesh/util/text.h"
#include "solver/platform/process.h"

typedef struct {
    process_file fine, even; /* the curves meshed by their turning, and in equal parts */
    process_file shifts;     /* what to add to the points of the curves that were moved */
} stroke_files;

/* Adds the commands, which must come last: they destroy the mesh, and silence Gmsh. */
bool strokes_request(process *gmsh, text *script, stroke_files *files);

/* A curve turns about a degree at most at each point, and has 9 points at least. Discrete curves
   and kinked ones are left out. If Gmsh did not get through, the drawing is empty. */
bool strokes_read(arena *arena, const process *gmsh, const stroke_files *files, plane plane,
                  drawing *out);

#endif
