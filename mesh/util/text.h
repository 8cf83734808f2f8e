/* Building and comparing strings. */
#ifndef MESH_UTIL_TEXT_H
#define MESH_UTIL_TEXT_H

#include "mesh/util/arena.h"
#include "mesh/util/vector.h"

/* A growing string; start it as {.arena = arena}. A failure sticks, so check only text_finish. */
typedef struct {
    arena *arena;
    char *data;
    size_t size;
    bool failed;
} text;

void text_add(text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_add_bytes(text *text, const char *data, size_t size);

/* As text_add, with control characters replaced: for names that came from a user. */
void text_add_printable(text *text, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds a string as the content of an XML element or attribute. */
void text_add_xml(text *text, const char *string);

/* The string, owned by the arena, or NULL if memory ran out. */
char *text_finish(text *text);

/* A new string, owned by the arena, or NULL if memory ran out. */
char *text_format(arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);

/* The byte at a place in a text, as it is if the letters are small. */
int text_lower_case(const char *text, size_t at);

/* Equality ignoring the case of ASCII and Latin-1 letters, whatever the locale. */
bool text_same_letters(const char *a, const char *b);

bool text_ends_with(const char *text, const char *ending); /* ignoring case */

static inline bool text_is_digit(char c) {
    return c >= '0' && c <= '9';
}

static inline bool text_is_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
}

/* A point as "(x, y)" for people: six digits, or more where that would lose the thousandths of a
   survey coordinate. The text lasts until the end of the statement. */
typedef struct {
    char text[64];
} spot_text;
spot_text spot(vector at);

/* A fraction as a percentage with its sign "%", to so many significant digits, or else to all of
   its whole ones. The text lasts as long. */
spot_text percent(double fraction, int digits);

#endif
