/* Named rows of results, as the summary and the report show them. */
#ifndef SOLVER_OUTPUT_TABLE_H
#define SOLVER_OUTPUT_TABLE_H

#include "solver/base/tree.h"
#include "solver/output/grid.h"
#include "solver/output/uncertain.h"
#include "solver/results/descriptors.h"

enum { TABLE_COLUMNS = 7 }; /* at most, before a table goes on below */

/* A value with its error bar, or to six digits if error is NULL. */
uncertain_text table_figure(double value, const tree *error);

/* The number at a path, without the sign of -0; NaN if there is none. */
double table_number(const tree *node, const char *path);

/* The value at a path, with its error bar if the owner has one. */
uncertain_text table_figure_at(const tree *owner, const char *path);

/* The same for a single value that has a descriptor. */
uncertain_text table_value(const tree *owner, const result_value *value);

/* The point that has its x and y in a map. */
spot_text table_place(const tree *point);

/* Adds "16 nodes, 9 quad4", from the "mesh" of a record. */
void table_add_counts(text *out, const tree *mesh);

/* The numbers in a map of maps; errors is a map like it, or NULL. */
grid table_of_rows(arena *arena, const char *heading, const tree *rows, const tree *errors);

/* The same for the numbers in a map, each in a row. */
grid table_of_values(arena *arena, const tree *values, const tree *errors);

/* Each value of a record on each of its levels, with its order and limit. */
grid table_of_convergence(arena *arena, const tree *record);

/* A user's name at the end of a line, which goes on below if it is too long. */
void table_add_name(text *out, const char *name);

/* For the summary: a group of a load case or a record, with any error bars that that has. */
void table_add(text *out, const result_group *group, const tree *owner);

#endif
