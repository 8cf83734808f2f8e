/* What Gmsh said. */
#ifndef SOLVER_MESHING_LOG_H
#define SOLVER_MESHING_LOG_H

#include "solver/meshing/inputs.h"

typedef struct {
    int count;
    const char **items;
} log_lines;

typedef struct {
    log_lines errors, warnings; /* the first few different ones, with the user's names for files */
    int more_warnings;
    bool file_meshed; /* surfaces were meshed before Airy's own script was read */
    bool left_chords; /* some mid-side nodes may be on the chords of their curves */
    log_lines files;  /* that it read, but for Airy's own script */
} gmsh_log;

bool log_parse(arena *arena, const char *output, const inputs *inputs, const char *own_script,
               gmsh_log *log);

#endif
