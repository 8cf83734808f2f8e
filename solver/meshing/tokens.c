#include "solver/meshing/tokens.h"

#include <string.h>

/* The language has no escapes, but it has both kinds of quotes. */
void tokens_add_string(text *script, const char *string) {
    text_add(script, "StrCat(\"");
    for (const char *quote; (quote = strchr(string, '"')); string = quote + 1)
        text_add(script, "%.*s\", '\"', \"", (int)(quote - string), string);
    text_add(script, "%s\")", string);
}

void tokens_add_assignment(text *script, const char *name, const char *string) {
    text_add(script, "%s = ", name);
    tokens_add_string(script, string);
    text_add(script, ";\n");
}
