/* The characters of UTF-8 text. */
#ifndef MESH_UTIL_CHARACTERS_H
#define MESH_UTIL_CHARACTERS_H

#include <stdbool.h>
#include <stdint.h>

/* The length of the valid UTF-8 character at the start of a NUL-terminated text, or 0. */
int character_size(const char *text);

/* The code point of a valid character. */
uint32_t character_code(const char *text);

/* Whether a character changes the direction of the text round it, or breaks its line, unseen. */
bool character_rearranges(uint32_t code);

/* Replaces each byte of those, of control characters and of invalid ones with '?'. */
void characters_make_printable(char *text);

#endif
