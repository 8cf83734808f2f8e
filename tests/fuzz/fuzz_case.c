/* libFuzzer target: any bytes as a case, bound to a fixed mesh. It never opens a file that the case
   names, and so never runs Gmsh. */
#include "solver/analysis/analysis.h"
#include "solver/case/expect.h"
#include "solver/case/yaml.h"
#include "solver/features/heat/heat.h"
#include "solver/features/stages/stages.h"
#include "solver/meshing/source.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    report report = {0};
    SCRATCH(scratch, &report);
    char *content;
    mesh plate;
    case_source source = {.mesh = &plate};
    job job;
    model model;
    expectations expectations;
    dirichlet_conditions supported;
    constraints constraints;
    if (!msh_read_with_curves(&scratch, FIXTURES "/plate22.msh", &plate) ||
        !NEW(&scratch, content, (int64_t)size + 1))
        abort();
    memcpy(content, data, size);
    bool opened = yaml_parse(&scratch, "fuzz.yaml", (bytes){content, size}, &source.root) &&
                  case_open(&scratch, &source, &job);
    if (opened && tree_get(&job.root, "fields")) return 0;
    const mesh *mesh = opened ? case_mesh(&scratch, &job) : NULL;
    stage_plan plan;
    bool done =
        mesh &&
        (!tree_count(tree_get(&job.root, "heat")) || heat_bind(&scratch, &job, mesh, &model)) &&
        (!tree_count(tree_get(&job.root, "stages")) || stages_plan(&scratch, &job, mesh, &plan)) &&
        case_bind(&scratch, &job, mesh, &model) &&
        case_expectations(&scratch, &job, &expectations) &&
        dirichlet_find(&scratch, &model, &supported) &&
        analyse_constraints(&scratch, &model, &supported, &constraints);
    if (done != report_clean(&report))
        abort(); /* every failure has a message, and no success has */
    return 0;
}
