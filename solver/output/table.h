/* Named rows of results, as the summary prints them. */
#ifndef SOLVER_OUTPUT_TABLE_H
#define SOLVER_OUTPUT_TABLE_H

#include "solver/base/tree.h"
#include "solver/output/uncertain.h"

enum { TABLE_COLUMNS = 7 }; /* of a table, before it goes on below */

/* A value with its error bar, or to six digits if error is NULL. */
uncertain_text table_figure(double value, const tree *error);

/* The width of a column that holds the map's keys. */
int table_key_width(const tree *map, int least);

/* The map of maps that own has under key, if any, with its error bars if own has those. */
void table_add(text *out, const tree *own, const char *heading, const char *key);

#endif
