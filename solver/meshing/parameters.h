/* Whether the parameters of a case reach its .geo. */
#ifndef SOLVER_MESHING_PARAMETERS_H
#define SOLVER_MESHING_PARAMETERS_H

#include "solver/case/expression.h"
#include "solver/meshing/tokens.h"

/* Adds the commands that note what became of each parameter. Gmsh must be silent by then. */
void parameters_request(text *script, const scope *scope, const token_list *tokens);

/* Whether Gmsh got through those commands. */
bool parameters_were_noted(const char *notes);

/* Whether the notes show the parameter's name to be a word of Gmsh's language. */
bool parameters_is_reserved(const char *notes, int index);

/* Marks those that the scripts use, and refuses one that they override. */
bool parameters_check(report *report, const char *path, scope *scope, const token_list *tokens,
                      const char *notes);

#endif
