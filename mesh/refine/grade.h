/* Grading a linear mesh towards its small curves and lines. Left to itself, Gmsh joins a tiny hole
   to the large elements round it with needles, and splitting a needle in four only makes more of
   them. */
#ifndef MESH_REFINE_GRADE_H
#define MESH_REFINE_GRADE_H

#include "mesh/refine/forest.h"

/* Works on a forest that has just been planted. Each edge of a triangle whose curve turns by more
   than so many radians is halved, as is each long one of a sliver that spans a thin wall. Round
   those, and where the elements at a curve are far larger than such an edge, sizes are made to grow
   gently. *changed says whether there was any such place.
 */
bool forest_grade(forest *forest, double turning, bool *changed);

/* Whether a mesh has such a place at a straight line. */
bool grading_is_wanted_at_lines(const mesh *mesh);

#endif
