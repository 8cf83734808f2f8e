/* The tokens of Gmsh's language. */
#ifndef SOLVER_MESHING_TOKENS_H
#define SOLVER_MESHING_TOKENS_H

#include "mesh/util/text.h"

typedef enum {
    TOKEN_END,
    TOKEN_NAME,
    TOKEN_NUMBER,
    TOKEN_STRING, /* with its quotes */
    TOKEN_SYMBOL  /* one character */
} token_kind;

typedef struct {
    const char *at;
    int size;
    token_kind kind;
} token;

typedef struct {
    int count;
    token *items;
} token_list;

/* The first token of a text, past blanks and comments. */
token token_first(const char *source);

static inline token token_after(token before) {
    return token_first(before.at + before.size);
}

/* Outside the list, this is the end. */
static inline token token_at(const token_list *list, int index) {
    return index >= 0 && index < list->count ? list->items[index] : (token){"", 0, TOKEN_END};
}

/* Whether it is one of the blank-separated words. A word "Stem*" stands for all that start so. */
bool token_is(token token, const char *words);

/* Whether it is followed by =, +=, -=, *= or /=, and not by ==. */
bool token_is_assigned(token name);

/* Adds an expression whose value is the string. */
void tokens_add_string(text *script, const char *string);

/* Adds a line that gives the string to a variable. */
void tokens_add_assignment(text *script, const char *name, const char *string);

#endif
