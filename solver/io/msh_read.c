#include "solver/io/msh_read.h"

#include "mesh/msh/msh.h"
#include "solver/platform/file.h"

bool msh_read_draft(arena *arena, const char *path, draft *draft) {
    bytes content;
    return file_read(arena, path, (size_t)1 << 36, &content) &&
           msh_parse(arena, path, content, draft);
}

bool msh_read(arena *arena, const char *path, mesh *mesh) {
    SCRATCH(scratch, arena->report);
    draft draft;
    return msh_read_draft(&scratch, path, &draft) && draft_finish(arena, &draft, mesh);
}
