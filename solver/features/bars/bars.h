/* Bars: axial members along the edges of the mesh. */
#ifndef SOLVER_FEATURES_BARS_BARS_H
#define SOLVER_FEATURES_BARS_BARS_H

#include "solver/analysis/analysis.h"
#include "solver/model/attachments.h"

extern const member_type bar_type;

/* Adds the stiffness of an edge of rigidity E A; and its consistent mass, in both directions. */
void bar_add_stiffness(const edge *edge, double rigidity, element_matrix K);
void bar_add_mass(const edge *edge, double mass_per_length, element_matrix M);

/* Finds the range of force along each edge, and adds the bars' strain energy. */
bool bars_find_forces(arena *arena, solution *solution);

void bars_record(arena *arena, const outcome *outcome, const solution *solution, tree *out);

#endif
