/* The files of a run, and their names. */
#ifndef SOLVER_OUTPUT_FILES_H
#define SOLVER_OUTPUT_FILES_H

#include "mesh/util/text.h"
#include "solver/output/results_vtu.h"
#include "solver/platform/outputs.h"

/* Refuses a name for the VTK output that promises another format, or is a folder's. */
bool files_check_name(const char *path, report *report);

bool files_has_vtk_ending(const char *path);

/* path, less any .vtu or .pvd. */
const char *files_stem(arena *arena, const char *path);

/* One solution goes to path. Several go to STEM.name.vtu each, with a STEM.pvd that lists them.
   Either way, the VTK files of an earlier run under that name go. */
bool files_add_vtk(outputs *outputs, const char *path, const solution *solutions, int count,
                   array_encoding encoding);

/* STEM.name.csv for each line of the model. */
bool files_add_lines(outputs *outputs, const char *stem, const solution *solutions, int count);

/* STEM.NAME and an ending, with the user's name made safe for a file; NULL on failure. */
const char *files_named(arena *arena, const char *stem, const char *name, const char *ending);

/* Adds a user's name as a cell of CSV. */
void files_add_csv_name(text *out, const char *name);

/* Writes a text, and empties it. */
bool files_pass_on(text *out, output *file);

#endif
