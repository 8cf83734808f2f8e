/* Running another program, without a shell. */
#ifndef SOLVER_PLATFORM_PROCESS_H
#define SOLVER_PLATFORM_PROCESS_H

#include "mesh/util/encoding.h"

/* The program reads its input from the first of these files and writes its product to the second.
   They have no name on disk, so an interrupt leaves nothing behind. */
#define PROCESS_INPUT "/dev/fd/3"
#define PROCESS_OUTPUT "/dev/fd/4"

typedef struct {
    bool missing; /* the program is not on the PATH */
    bool succeeded;
    bytes output, log; /* the log is its standard output and error */
} process_result;

bool process_run(arena *arena, const char *const *arguments, const char *input,
                 process_result *result);

#endif
