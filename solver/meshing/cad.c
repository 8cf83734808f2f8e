#include "mesh/util/vector.h"
#include "solver/meshing/gmsh.h"
#include "solver/meshing/tokens.h"
#include "solver/platform/file.h"
#include "solver/platform/machine.h"

#include <stdlib.h>
#include <string.h>

/* Each is followed by a number. */
#define NOTE_SOLIDS "refused solids "
#define NOTE_NO_FACE "refused curves "
#define NOTE_LOOSE "refused loose "
#define NOTE_NOT_FLAT "refused depth "
#define NOTE_TOO_FINE "refused elements "
#define NOTE_MOST "most elements "
#define NOTE_SIZE "element size "

#define MAX_ELEMENTS 5e7

/* Less than any large solve takes. A 3-node triangle brings one unknown, and a 6-node one four. */
#define BYTES_PER_UNKNOWN 1000

#define REFUSE_IF(test, note, number)                                                              \
    "If (" test ")\n  Printf(\"" note "%.17g\", " number ")" SCRIPT_TO_NOTES "  Exit;\nEndIf\n"

/* clang-format off */
/* OpenCASCADE converts to millimetres unless told otherwise, which Gmsh 4.8 cannot do for IGES. */
static const char open_file[] =
    "SetFactory(\"OpenCASCADE\");\n"
    "General.AbortOnError = 0;\n"
    "Merge Str(airy_cad);\n"
    "airy_solids[] = Volume{:};\n"
    "airy_faces[] = Surface{:};\n"
    "airy_loose[] = Curve{:};\n"
    REFUSE_IF("#airy_solids[]", NOTE_SOLIDS, "#airy_solids[]")
    REFUSE_IF("!#airy_faces[]", NOTE_NO_FACE, "#airy_loose[]")
    "airy_edges[] = Unique(Abs(Boundary{ Surface{:}; }));\n"
    "airy_loose[] -= airy_edges[];\n"
    REFUSE_IF("#airy_loose[]", NOTE_LOOSE, "airy_loose[0]");

/* OpenCASCADE pads its boxes, so this only saves meshing what is far from flat: the nodes decide. */
static const char check_flatness[] =
    "airy_box[] = BoundingBox Surface{airy_faces[]};\n"
    "airy_dx = airy_box[3] - airy_box[0];\n"
    "airy_dy = airy_box[4] - airy_box[1];\n"
    "airy_dz = airy_box[5] - airy_box[2];\n"
    "airy_across = Sqrt(airy_dx^2 + airy_dy^2 + airy_dz^2);\n"
    "airy_depth = Min(airy_dx, Min(airy_dy, airy_dz));\n"
    REFUSE_IF("airy_depth > 1e-3 * airy_across + 0.01", NOTE_NOT_FLAT, "airy_depth");

/* A CAD file gives each face edges of its own, even where faces touch. */
static const char join_faces[] =
    "If (#airy_faces[] > 1)\n"
    "  BooleanFragments{ Surface{:}; Delete; }{}\n"
    "EndIf\n";

/* Area over perimeter is half the width of a slender part, which so gets two elements across.
   An equilateral triangle of side h covers h^2 / 2.3. */
static const char choose_sizes[] =
    "airy_faces[] = Surface{:};\n"
    "airy_edges[] = Curve{:};\n"
    "airy_area = 0;\n"
    "airy_perimeter = 0;\n"
    "For airy_i In {0 : #airy_faces[] - 1}\n"
    "  airy_mass[] = Mass Surface{airy_faces[airy_i]};\n"
    "  airy_area += Fabs(airy_mass[0]);\n"
    "EndFor\n"
    "For airy_i In {0 : #airy_edges[] - 1}\n"
    "  airy_mass[] = Mass Curve{airy_edges[airy_i]};\n"
    "  airy_perimeter += airy_mass[0];\n"
    "EndFor\n"
    "If (!airy_size)\n"
    "  airy_size = Min(airy_across / 25, airy_area / airy_perimeter);\n"
    "  airy_size = Max(airy_size, Sqrt(airy_area / 20000));\n"
    "EndIf\n"
    "airy_elements = Max(2.3 * airy_area / airy_size^2, airy_perimeter / airy_size);\n"
    "Printf(\"" NOTE_MOST "%.17g " NOTE_SIZE "%.17g\", airy_most, airy_size)" SCRIPT_TO_NOTES
    REFUSE_IF("airy_elements > airy_most", NOTE_TOO_FINE, "airy_elements")
    "Mesh.MeshSizeMax = airy_size;\n"
    "Mesh.MeshSizeFromPoints = 0;\n"
    "Mesh.MeshSizeFromCurvature = 32;\n"
    "Mesh.ElementOrder = 2;\n";
/* clang-format on */

/* Gmsh would run a file as a script if it did not know the spelling of its ending, and
   OpenCASCADE knows no byte-order mark. Gives the path of the file, or of a copy without either. */
static const char *stage(process *gmsh, const char *path, const char *absolute) {
    static const char *const known[] = {".step", ".stp", ".iges", ".igs", ".brep",
                                        ".STEP", ".STP", ".IGES", ".IGS"};
    SCRATCH(scratch, gmsh->arena->report);
    bytes content;
    if (!file_read(&scratch, path, (size_t)1 << 32, &content)) return NULL;
    const char *raw = content.data;
    if (!encoding_unwrap(&scratch, path, &content)) return NULL;
    const char *ending = strrchr(absolute, '.');
    for (int i = COUNT_OF(known) - 1; i >= 0; i--) {
        if (!text_same_letters(ending, known[i])) continue;
        if (content.data == raw && !strcmp(strrchr(absolute, '.'), known[i])) return absolute;
        ending = known[i];
    }
    process_file copy;
    if (!process_add_named_file(gmsh, ending, &copy) || !process_write(gmsh, copy, content))
        return NULL;
    return copy.path;
}

bool cad_prepare(process *gmsh, const char *path, double size, int order, const char *notes,
                 inputs *all) {
    arena *arena = gmsh->arena;
    *all = (inputs){.gmsh = gmsh, .base = *path == '/' ? "" : process_working_folder(arena)};
    const char *absolute = all->base ? text_format(arena, "%s%s", all->base, path) : NULL;
    const char *given = absolute ? stage(gmsh, path, absolute) : NULL;
    if (!given) return false;
    double fitting = machine_free_memory(0) / BYTES_PER_UNKNOWN / (order == 1 ? 1 : 4);
    text script = {.arena = arena};
    tokens_add_assignment(&script, "airy_notes", notes);
    tokens_add_assignment(&script, "airy_cad", given);
    text_add(&script, "airy_size = %.17g;\nairy_most = %.17g;\n", size,
             size > 0 ? lesser(fitting, MAX_ELEMENTS) : MAX_ELEMENTS);
    text_add(&script, "%s%s%s%s", open_file, check_flatness, join_faces, choose_sizes);
    process_file file;
    if (!text_finish(&script) || !process_add_file(gmsh, &file)) return false;
    bytes source = {script.data, script.size};
    return process_write(gmsh, file, source) &&
           APPEND(arena, all->files, all->count, ((input){absolute, file.path, source}));
}

static bool noted(const char *notes, const char *note, double *number) {
    const char *found = strstr(notes, note);
    if (found) *number = strtod(found + strlen(note), NULL);
    return found != NULL;
}

static bool refuse_size(report *report, const char *path, const char *notes, double elements) {
    double most = MAX_ELEMENTS, size = 0;
    noted(notes, NOTE_MOST, &most);
    noted(notes, NOTE_SIZE, &size);
    report_error(report, elements > MAX_ELEMENTS ? BAD_INPUT : NO_RESOURCES, path,
                 "mesh_size would make about %.2g elements, and there is memory to solve at most "
                 "%.2g; give one well over %.2g%s, and a tolerance to refine where it matters",
                 elements, most, size * sqrt(elements / most), cad_has_unit(path) ? " mm" : "");
    return false;
}

bool cad_check(report *report, const char *path, const char *notes) {
    double number = 0;
    if (noted(notes, NOTE_SOLIDS, &number))
        return FAIL_AT(report, path,
                       "this is a solid, and Airy solves in 2D; export one flat face of it, or a "
                       "section through it, and give its depth as thickness");
    if (noted(notes, NOTE_NO_FACE, &number) && number > 0)
        return FAIL_AT(report, path,
                       "this has loose curves and no face; make a face of the closed outline in "
                       "your CAD program, and export that");
    if (noted(notes, NOTE_NO_FACE, &number))
        return FAIL_AT(report, path,
                       "Gmsh found no shape in this file, which may be damaged, or not of the "
                       "format that its name says; export the face again");
    if (noted(notes, NOTE_LOOSE, &number))
        return FAIL_AT(report, path,
                       "curve %.0f is loose: it bounds no face; export the faces without sketches "
                       "or construction lines, and if it stands for a hole, cut that out",
                       number);
    if (noted(notes, NOTE_NOT_FLAT, &number))
        return FAIL_AT(report, path,
                       "the faces are curved, tilted or in several planes (they are %g deep); "
                       "export flat faces in one plane, parallel to XY, XZ or YZ",
                       number);
    return !noted(notes, NOTE_TOO_FINE, &number) || refuse_size(report, path, notes, number);
}

bool cad_has_unit(const char *path) {
    return !text_ends_with(path, ".brep");
}
