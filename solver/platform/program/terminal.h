/* What the terminal can show. */
#ifndef SOLVER_PLATFORM_PROGRAM_TERMINAL_H
#define SOLVER_PLATFORM_PROGRAM_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

/* Whether a stream is a terminal, and neither NO_COLOR nor TERM=dumb asks for plain text. */
bool terminal_takes_colour(FILE *stream);

#endif
