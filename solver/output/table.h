/* Named rows of results, as the summary and the report show them. */
#ifndef SOLVER_OUTPUT_TABLE_H
#define SOLVER_OUTPUT_TABLE_H

#include "solver/base/tree.h"
#include "solver/output/grid.h"
#include "solver/output/uncertain.h"

enum { TABLE_COLUMNS = 7 }; /* at most, before a table goes on below */

/* A value with its error bar, or to six digits if error is NULL. */
uncertain_text table_figure(double value, const tree *error);

/* The number at a path, without the sign of -0; NaN if there is none. */
double table_number(const tree *node, const char *path);

/* The value at a path, with its error bar if the owner has one. */
uncertain_text table_figure_at(const tree *owner, const char *path);

/* The point that has its x and y in a map. */
spot_text table_place(const tree *point);

/* Adds "16 nodes, 9 quad4", from the "mesh" of a record. */
void table_add_counts(text *out, const tree *mesh);

/* The numbers in a map of maps; errors is a map like it, or NULL. */
grid table_of_rows(arena *arena, const char *heading, const tree *rows, const tree *errors);

/* The homogenised stiffness of a record. */
grid table_of_stiffness(arena *arena, const tree *record);

/* Each value of a record on each of its levels, with its order and limit. */
grid table_of_convergence(arena *arena, const tree *record);

/* A user's name at the end of a line, which goes on below if it is too long. */
void table_add_name(text *out, const char *name);

/* The map of maps that own has under key, if any, with its error bars if own has those. */
void table_add(text *out, const tree *own, const char *heading, const char *key);

#endif
