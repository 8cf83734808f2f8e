/* The keys of a case file and the form of their values. */
#ifndef SOLVER_CASE_SCHEMA_H
#define SOLVER_CASE_SCHEMA_H

#include "solver/base/tree.h"

/* Checks a case, and tidies it for the code that reads it: keys get their usual spelling, a lone
   entry becomes a list of one, and a probe's [x, y] becomes {at: [x, y]}. */
bool schema_check(arena *arena, tree *root);

/* The place of a value among words (ending in NULL), in any case and with - or blank for _. */
bool schema_keyword(const tree *node, const char *const *words, int *index, report *report);

/* The member that an entry must have, or NULL with an error that shows the example. */
const tree *schema_require(const tree *entry, const char *key, const char *example, report *report);

/* Yes or no; an absent node is no. */
bool schema_flag(const tree *node, bool *flag, report *report);

#endif
