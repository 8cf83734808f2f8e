/* YAML, and so JSON, into a tree whose scalars are all text. */
#ifndef SOLVER_CASE_YAML_H
#define SOLVER_CASE_YAML_H

#include "mesh/util/encoding.h"
#include "solver/base/tree.h"

/* Far above real use, and low enough that a hostile file is refused at once. */
enum { YAML_MAX_BYTES = 4 << 20, YAML_MAX_DEPTH = 32, YAML_MAX_VALUES = 200000 };

bool yaml_read(arena *arena, const char *path, tree *root);

/* The same from memory; name stands for the file in messages. */
bool yaml_parse(arena *arena, const char *name, bytes content, tree *root);

#endif
