/* Numbers in a Physical group that name nothing, which Gmsh 4.8 drops without a word. Only plain
   numbers, in statements that are sure to run, can be checked. */
#ifndef SOLVER_MESHING_GROUPS_H
#define SOLVER_MESHING_GROUPS_H

#include "solver/meshing/inputs.h"

/* Adds the commands that note them. */
void groups_request(text *script, const token_list *tokens);

bool groups_warn(const inputs *inputs, const char *notes);

#endif
