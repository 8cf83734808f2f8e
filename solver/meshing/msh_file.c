#include "solver/meshing/msh_file.h"

#include "mesh/msh/msh.h"
#include "solver/platform/file.h"

bool msh_read(arena *arena, const char *path, mesh *mesh) {
    SCRATCH(scratch, arena->report);
    bytes content;
    return file_read(&scratch, path, (size_t)1 << 36, &content) &&
           msh_parse(arena, path, content, mesh);
}
