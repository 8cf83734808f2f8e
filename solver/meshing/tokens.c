#include "solver/meshing/tokens.h"

#include <string.h>

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

/* Just past the next closing mark, or at the end of the text. */
static const char *past(const char *source, const char *closing) {
    const char *found = strstr(source, closing);
    return found ? found + strlen(closing) : source + strlen(source);
}

static const char *skip_blanks(const char *source) {
    for (;;) {
        if (text_is_space(*source))
            source++;
        else if (!strncmp(source, "//", 2))
            source = past(source, "\n");
        else if (!strncmp(source, "/*", 2))
            source = past(source + 2, "*/");
        else
            return source;
    }
}

token token_first(const char *source) {
    const char *start = skip_blanks(source);
    if (!*start) return (token){start, 0, TOKEN_END};
    if (*start == '"' || *start == '\'') {
        const char *end = past(start + 1, *start == '"' ? "\"" : "'");
        return (token){start, (int)(end - start), TOKEN_STRING};
    }
    bool number = text_is_digit(*start);
    if (!number && !is_letter(*start)) return (token){start, 1, TOKEN_SYMBOL};
    const char *end = start;
    while (is_letter(*end) || text_is_digit(*end) || (number && *end == '.'))
        end++;
    return (token){start, (int)(end - start), number ? TOKEN_NUMBER : TOKEN_NAME};
}

bool token_is(token token, const char *words) {
    if (token.kind != TOKEN_NAME && token.kind != TOKEN_SYMBOL) return false;
    while (*words) {
        size_t size = strcspn(words, " ");
        bool stem = size > 1 && words[size - 1] == '*';
        bool fits = stem ? (size_t)token.size >= size - 1 : (size_t)token.size == size;
        if (fits && !strncmp(token.at, words, size - stem)) return true;
        words += size + (words[size] == ' ');
    }
    return false;
}

bool token_is_assigned(token name) {
    token next = token_after(name);
    if (token_is(next, "+ -") && next.at[1] == next.at[0]) return true;
    if (token_is(next, "+ - * /")) return next.at[1] == '=';
    return next.at[0] == '=' && next.at[1] != '=';
}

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
