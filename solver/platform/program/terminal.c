#include "solver/platform/program/console.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool terminal_takes_colour(FILE *stream) {
    const char *refusal = getenv("NO_COLOR");
    if (refusal && *refusal) return false;
    const char *kind = getenv("TERM");
    return !(kind && !strcmp(kind, "dumb")) && isatty(fileno(stream));
}
