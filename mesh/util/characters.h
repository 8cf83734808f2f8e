/* The characters of UTF-8 text. */
#ifndef MESH_UTIL_CHARACTERS_H
#define MESH_UTIL_CHARACTERS_H

/* The length of the valid UTF-8 character at the start of a NUL-terminated text, or 0. */
int character_size(const char *text);

/* Replaces control characters and invalid bytes with '?'. */
void characters_make_printable(char *text);

#endif
