/* Laying out printable text in the columns of a terminal. */
#ifndef MESH_UTIL_COLUMNS_H
#define MESH_UTIL_COLUMNS_H

#include "mesh/util/text.h"

enum { LINE_COLUMNS = 80 };

/* The width of a string: a Chinese character takes two columns, and a combining accent none. */
int columns_of(const char *string);

/* The width of the last line so far. */
int columns_used(const text *out);

/* Adds spaces until the line is so wide. */
void columns_pad(text *out, int column);

/* Adds at least one space, and a string that ends at a column if there is room. */
void columns_add_right(text *out, const char *string, int end);

/* Adds a string, going on in indented lines wherever it would pass the column end. */
void columns_add_wrapped(text *out, const char *string, int indent, int end);

#endif
