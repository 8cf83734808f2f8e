/* libFuzzer target: any bytes as a mesh, then what "airy info" and refinement do with it; and as
 * views. */
#include "mesh/curves/borders.h"
#include "mesh/msh/msh.h"
#include "mesh/msh/views.h"
#include "mesh/node_sets.h"
#include "mesh/refine/refine.h"
#include "mesh/survey.h"

#include <stdlib.h>
#include <string.h>

static void read_views(bytes content) {
    report report = {0};
    SCRATCH(scratch, &report);
    view_file file;
    interpolant values;
    bool done = msh_parse_views(&scratch, "fuzz.msh", content, &file);
    if (done && file.count && file.draft.cell_count) {
        view_choice choice = {file.blocks->name, file.blocks->step, file.blocks->components - 1};
        done = views_interpolant(&scratch, &file, choice, NULL, &values);
        if (done) interpolant_at(&values, &(location){.element = 0});
    }
    if (done != report_clean(&report)) abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    report report = {0};
    SCRATCH(scratch, &report);
    char *content;
    draft draft;
    mesh read, raised, refined;
    if (!NEW(&scratch, content, (int64_t)size + 1)) return 0;
    memcpy(content, data, size);
    read_views((bytes){content, size});
    bool done = msh_parse(&scratch, "fuzz.msh", (bytes){content, size}, &draft) &&
                draft_finish_with_curves(&scratch, &draft, &read) &&
                node_sets_add_edges(&scratch, &draft, &read) &&
                mesh_survey(&read).oddity_count >= 0 &&
                mesh_change_order(&scratch, &read, (element_kinds){QUAD9, TRI6}, true, &raised) &&
                mesh_refine(&scratch, &read, true, CELL_KINDS, &refined, NULL);
    if (done != report_clean(&report))
        abort(); /* every failure has a message, and no success has */
    return 0;
}
