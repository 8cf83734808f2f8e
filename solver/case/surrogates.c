#include "solver/case/surrogates.h"

#include "mesh/util/text.h"

#include <stdlib.h>
#include <string.h>

enum { ESCAPE = 6, PAIR = 2 * ESCAPE, LONG_ESCAPE = 10 }; /* lengths */
enum { HIGH = 0xD800, LOW = 0xDC00, HALF = 0x400 };

/* The place of an escape in the range of surrogates that starts at first, or -1. */
static long half_at(const char *at, long first) {
    char digits[5] = "";
    if (at[0] != '\\' || at[1] != 'u' || strspn(at + 2, "0123456789abcdefABCDEF") < 4) return -1;
    memcpy(digits, at + 2, 4);
    long offset = strtol(digits, NULL, 16) - first;
    return offset >= 0 && offset < HALF ? offset : -1;
}

/* Copies the string that opens at a double quote, and returns what follows it. */
static const char *copy_string(text *out, const char *at, const char *end) {
    int saved = 0;
    text_add_bytes(out, at++, 1);
    while (at < end && *at != '"') {
        long high = half_at(at, HIGH);
        long low = high < 0 ? -1 : half_at(at + ESCAPE, LOW);
        if (low >= 0) {
            text_add(out, "\\U%08lX", (unsigned long)(0x10000 + high * HALF + low));
            saved += PAIR - LONG_ESCAPE;
            at += PAIR;
        } else {
            size_t size = *at == '\\' && at + 1 < end ? 2 : 1;
            text_add_bytes(out, at, size);
            at += size;
        }
    }
    if (at == end) return end;
    text_add(out, "\"%*s", saved, "");
    return at + 1;
}

/* A quote opens a string only at the start of a value; in a plain one it is a letter. */
static bool starts_value(const char *start, const char *at) {
    while (at > start && (at[-1] == ' ' || at[-1] == '\t'))
        at--;
    return at == start || strchr("\r\n[{,:-?", at[-1]);
}

/* The length of a comment or a string in single quotes, where a backslash is a letter; else 1. */
static size_t verbatim_size(const char *start, const char *at) {
    if (*at == '#' && (at == start || text_is_space(at[-1]))) return strcspn(at, "\r\n");
    if (*at != '\'' || !starts_value(start, at)) return 1;
    size_t size = 0;
    while (at[size] == '\'') { /* a doubled quote goes on */
        size += 1 + strcspn(at + size + 1, "'");
        size += at[size] == '\'';
    }
    return size;
}

bool surrogates_join(arena *arena, bytes *content) {
    const char *start = content->data;
    const char *end = start + content->size;
    if (!strstr(start, "\\ud") && !strstr(start, "\\uD")) return true;
    text out = {.arena = arena};
    for (const char *at = start; at < end;) {
        if (*at == '"' && starts_value(start, at)) {
            at = copy_string(&out, at, end);
        } else {
            size_t size = verbatim_size(start, at);
            text_add_bytes(&out, at, size);
            at += size;
        }
    }
    if (!text_finish(&out)) return false;
    *content = (bytes){out.data, out.size};
    return true;
}
