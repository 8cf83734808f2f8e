/* The commands that Gmsh runs after the user's file, in the order that they are added. They answer
   in a file of notes, a line each, which nothing in the user's file can hide or imitate. */
#ifndef SOLVER_MESHING_SCRIPT_H
#define SOLVER_MESHING_SCRIPT_H

#include "solver/meshing/history.h"

#define SCRIPT_TO_NOTES " >> Str(airy_notes);\n" /* ends a Printf */

/* Each is followed by a number of elements: those that the file left, and those at the end. */
#define NOTE_OWN_ELEMENTS "own "
#define NOTE_SAVED "saved "

void script_add_opening(text *script, const char *notes);
void script_add_meshing(text *script, int order, history_kind history);

/* From here on Gmsh is silent, and its errors do not count. */
void script_add_saving(text *script, const char *output);

#endif
