#include "solver/meshing/geo.h"

#include "mesh/msh/msh.h"
#include "solver/case/formula.h"
#include "solver/meshing/strokes.h"
#include "solver/meshing/tokens.h"
#include "solver/platform/file.h"

#include <stdlib.h>
#include <string.h>

#define OVERRIDDEN "airy-overridden "
#define MESHED "airy-meshed "

/* The view is in the file's own units, which Mesh.ScalingFactor changes on the way out. */
static void add_triangle(text *script, const vector at[3], const double size[3]) {
    for (int i = 0; i < 3; i++)
        text_add(script, "%s%.17g/k_,%.17g/k_,z_", i ? "," : "ST(", at[i].x, at[i].y);
    text_add(script, "){%g/k_,%g/k_,%g/k_};\n", size[0], size[1], size[2]);
}

static void add_size_field(text *script, const mesh *mesh, const double *size) {
    const vector *at = mesh->position;
    text_add(script, "k_ = Mesh.ScalingFactor; z_ = %.17g/k_;\nView \"sizes\" {\n", mesh->z);
    for (int e = 0; e < mesh->element_count; e++) {
        const int *n = mesh->elements[e].node;
        for (int k = 2; k < cell_types[mesh->elements[e].kind].corners; k++)
            add_triangle(script, (vector[]){at[n[0]], at[n[k - 1]], at[n[k]]},
                         (double[]){size[n[0]], size[n[k - 1]], size[n[k]]});
    }
    /* A convex curve lies outside its chords, where Gmsh would find no size; a skirt covers it. */
    for (int i = 0; i < mesh->outline_count; i++) {
        cell line = mesh_side(mesh, mesh->outline[i].side);
        int a = line.node[0], b = line.node[1];
        vector half = vector_times(vector_minus(at[b], at[a]), 0.5);
        add_triangle(script,
                     (vector[]){at[b], at[a],
                                vector_step(vector_step(at[a], 1, half), 1, vector_right(half))},
                     (double[]){size[b], size[a], (size[a] + size[b]) / 2});
    }
    text_add(script, "};\nBackground Mesh View[PostProcessing.NbViews - 1];\n"
                     "Mesh.CharacteristicLengthFromPoints = 0; "
                     "Mesh.CharacteristicLengthExtendFromBoundary = 0;\n"
                     "Mesh.CharacteristicLengthMin = 0; Mesh.CharacteristicLengthMax = 1e22; "
                     "Mesh.CharacteristicLengthFactor = 1;\n"
                     "Mesh 1; Mesh 2;\n");
}

/* What Gmsh runs after the user's file. A file that makes its own mesh keeps it. */
static const char *write_script(process *gmsh, const scope *scope, const meshing *meshing,
                                process_file output, stroke_files *strokes) {
    text script = {.arena = gmsh->arena};
    text_add(&script, "General.Verbosity = 3;\nGeneral.Terminal = 1;\n");
    for (int i = 0; i < scope->count; i++) {
        const parameter *p = &scope->parameters[i];
        if (p->in_geometry)
            text_add(&script, "If (%s != %.17g) Printf(\"" OVERRIDDEN "%s\"); EndIf\n",
                     p->node->key, p->value, p->node->key);
    }
    text_add(&script, "airy_volumes[] = Volume{:};\nIf (#airy_volumes[]) Error(\"the model is 3D, "
                      "and Airy solves in 2D; draw a section in the XY plane\"); Abort; EndIf\n");
    if (meshing->order) text_add(&script, "Mesh.ElementOrder = %d;\n", meshing->order);
    /* RefineMesh loses the elements, or aborts, while Gmsh is set to make 8-node quads. */
    if (meshing->refinements)
        text_add(&script, "order_ = Mesh.ElementOrder; incomplete_ = "
                          "Mesh.SecondOrderIncomplete;\nMesh.ElementOrder = 1; "
                          "Mesh.SecondOrderIncomplete = 0;\n");
    if (meshing->sized) add_size_field(&script, meshing->sized, meshing->sizes);
    text_add(&script, "If (Mesh.NbTriangles + Mesh.NbQuadrangles == 0) Mesh 2; EndIf\n");
    for (int i = 0; i < meshing->refinements; i++)
        text_add(&script, "RefineMesh;\n");
    if (meshing->refinements)
        text_add(&script,
                 "Mesh.ElementOrder = order_; Mesh.SecondOrderIncomplete = incomplete_;\n");
    if (meshing->order || meshing->refinements) text_add(&script, "SetOrder Mesh.ElementOrder;\n");
    text_add(&script, "Mesh.Format = 1; Mesh.MshFileVersion = 4.1; Mesh.Binary = 0;\n");
    tokens_add_assignment(&script, "airy_output", output.path);
    text_add(&script, "Save Str(airy_output);\n");
    text_add(&script, "Printf(\"" MESHED "%%.0f\", Mesh.NbTriangles + Mesh.NbQuadrangles);\n");
    return strokes_request(gmsh, &script, strokes) ? text_finish(&script) : NULL;
}

/* Whether the word occurs outside comments. */
static bool mentions(const char *source, const char *word) {
    for (size_t size; *source; source += size ? size : 1) {
        if (!strncmp(source, "//", 2))
            size = strcspn(source, "\n");
        else if (!strncmp(source, "/*", 2))
            size = strstr(source, "*/") ? (size_t)(strstr(source, "*/") - source) : strlen(source);
        else
            size = formula_name_length(source);
        if (size == strlen(word) && !strncmp(source, word, size)) return true;
    }
    return false;
}

static bool explain_failure(report *report, const char *path, const process_result *run) {
    SCRATCH(scratch, report);
    if (run->missing)
        return FAIL_AT(
            report, path,
            "a .geo needs the gmsh program, which is not on the PATH; install it, or give a .msh");
    text errors = {.arena = &scratch};
    int count = 0;
    for (const char *line = run->log.data; count < 3 && (line = strstr(line, "Error   : "));
         count++) {
        line += strlen("Error   : ");
        if (*line == '-') break; /* Gmsh's closing tally */
        text_add(&errors, "%s%.*s", count ? "; " : "", (int)strcspn(line, "\r\n\x1B"), line);
    }
    if (!text_finish(&errors)) return false;
    return FAIL_AT(
        report, path, "Gmsh failed: %s",
        count ? errors.data
        : run->crashed
            ? "it crashed; try the file in Gmsh, or another Mesh.Algorithm"
            : "it stopped without a mesh; remove any Exit from the file, and try it in Gmsh");
}

static bool check_overridden(report *report, const char *path, const char *log) {
    const char *name = strstr(log, OVERRIDDEN);
    if (!name) return true;
    name += strlen(OVERRIDDEN);
    int size = (int)formula_name_length(name);
    return FAIL_AT(report, path,
                   "the file assigns its own value to %.*s, so the parameter of that name would "
                   "not reach it; declare it there as DefineConstant[ %.*s = ... ];",
                   size, name, size, name);
}

static bool run_gmsh(arena *arena, const char *path, scope *scope, const meshing *meshing,
                     process_result *run, bytes *msh, drawing *curves) {
    SCRATCH(scratch, arena->report);
    process gmsh = {.arena = arena, .program = "gmsh"};
    process_file input, output;
    stroke_files strokes;
    if (!process_add_file(&gmsh, &input) || !process_add_file(&gmsh, &output)) return false;
    bytes source;
    const char **arguments;
    if (!file_read(&scratch, path, (size_t)1 << 30, &source) ||
        !NEW(&scratch, arguments, 3L * scope->count + 16))
        return false;
    const char *fixed[] = {
        "gmsh",     text_format(&scratch, "%s%s", *path == '-' ? "./" : "", path),
        input.path, "-parse_and_exit",
        "-v",       "3"};
    int count = COUNT_OF(fixed);
    memcpy(arguments, fixed, sizeof fixed);
    bool includes = mentions(source.data, "Include") || mentions(source.data, "Merge");
    for (int i = 0; i < scope->count; i++) {
        parameter *p = &scope->parameters[i];
        p->in_geometry = includes || mentions(source.data, p->node->key);
        p->used |= p->in_geometry;
        arguments[count++] = "-setnumber";
        arguments[count++] = p->node->key;
        arguments[count++] = text_format(&scratch, "%.17g", p->value);
    }
    const char *script = write_script(&gmsh, scope, meshing, output, &strokes);
    if (!report_clean(arena->report) ||
        !process_write(&gmsh, input, (bytes){script, strlen(script)}) ||
        !process_run(&gmsh, arguments, "GMSH_HOME=/dev/null", run))
        return false;
    if (run->missing || !strstr(run->log.data, MESHED) || strstr(run->log.data, "Error   : "))
        return explain_failure(arena->report, path, run);
    return check_overridden(arena->report, path, run->log.data) &&
           process_read(arena, &gmsh, output, msh) && strokes_read(arena, &gmsh, &strokes, curves);
}

bool geo_read(arena *arena, const char *path, scope *scope, const meshing *meshing, mesh *mesh,
              bytes *msh) {
    SCRATCH(scratch, arena->report);
    process_result run;
    bytes output;
    drawing curves;
    const char *label = text_format(&scratch, "the mesh of %s", path);
    if (!label || !run_gmsh(msh ? arena : &scratch, path, scope, meshing, &run, &output, &curves) ||
        !msh_parse(arena, label, output, mesh))
        return false;
    const char *counted = strstr(run.log.data, MESHED);
    long lost = counted ? strtol(counted + strlen(MESHED), NULL, 10) - mesh->element_count : 0;
    mesh->oddities.ungrouped = lost > 0 ? (int)lost : 0;
    if (msh) *msh = output;
    return (mesh->name = text_format(arena, "%s", path)) != NULL;
}
