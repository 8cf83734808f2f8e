/* The steps of a run of Gmsh, which geo.c takes in turn: what it is given, and what came of it. */
#ifndef SOLVER_MESHING_GMSH_H
#define SOLVER_MESHING_GMSH_H

#include "mesh/curves/follow.h"
#include "mesh/mesh.h"
#include "mesh/plane.h"
#include "mesh/util/text.h"
#include "solver/case/expression.h"
#include "solver/meshing/tokens.h"
#include "solver/platform/process.h"

/* inputs.c: the scripts that Gmsh reads: a .geo and those that it includes or merges. Gmsh reads
   each where it is, unless it would misread it, fall silent, or take options from beside it. Then
   it gets a mended copy, with the same line numbers. */
typedef struct {
    const char *path;  /* absolute */
    const char *given; /* to Gmsh: the path, or that of the copy */
    bytes source;
} input;

typedef struct {
    process *gmsh;
    const char *base; /* what was put before the .geo's path to make it absolute */
    int count;
    input *files;      /* the .geo is the first */
    token_list tokens; /* of all, in the order that they run */
    bool writes_files; /* so far; then a file may change before Gmsh reads it */
    bool any_late;     /* some tokens were added after the run, and so are out of order */
} inputs;

/* Allocates in the arena of the process. */
bool inputs_prepare(process *gmsh, const char *path, inputs *inputs);

/* Takes note of a file that Gmsh has read. If its name was computed, so that it was not known
   beforehand, its tokens are added, and *flaw may say what could not be mended; else it is NULL. */
bool inputs_add_late(inputs *inputs, const char *path, const char **flaw);

/* A path as the user would write it. */
const char *inputs_short_path(const inputs *inputs, const char *path);

/* "file:line" of one of the tokens, or NULL if memory ran out. */
const char *inputs_place(const inputs *inputs, token token);

/* cad.c: the script that opens a CAD file in Gmsh, in the place of a user's .geo. */

/* As inputs_prepare. The size is that of the largest elements, or 0 to suit the part. The script
   joins the faces and says how to mesh them, or notes why it cannot and ends Gmsh. */
bool cad_prepare(process *gmsh, const char *path, double size, int order, const char *notes,
                 inputs *inputs);

/* Fails, with the cause and the remedy, if the script refused the file. */
bool cad_check(report *report, const char *path, const char *notes);

/* Whether the format declares a unit, which Gmsh then converts to millimetres. */
bool cad_has_unit(const char *path);

/* script.c: the commands that Gmsh runs after the user's file, in the order that they are added.
   They answer in a file of notes, a line each, which nothing in the user's file can hide or
   imitate. */
#define SCRIPT_TO_NOTES " >> Str(airy_notes);\n" /* ends a Printf */

#define SCRIPT_ELEMENTS "(Mesh.NbTriangles + Mesh.NbQuadrangles)"

#define NOTE_SAVED "saved " /* then the number of elements at the end */

/* What becomes of a mesh that the file has left. */
typedef enum { KEEP_MESH, MESH_AGAIN, MESH_THE_REST } meshing;

void script_add_opening(text *script, const char *notes);
void script_add_meshing(text *script, int order, meshing plan);

/* From here on Gmsh is silent, and its errors do not count. */
void script_add_saving(text *script, const char *output);

/* parameters.c: whether the parameters of a case reach its .geo. */

/* Adds the commands that note what became of each parameter. Gmsh must be silent by then. */
void parameters_request(text *script, const scope *scope, const token_list *tokens);

/* Whether Gmsh got through those commands. */
bool parameters_were_noted(const char *notes);

/* Whether the notes show the parameter's name to be a word of Gmsh's language. */
bool parameters_is_reserved(const char *notes, int index);

/* Marks those that the scripts use, and refuses one that they override. */
bool parameters_check(report *report, const char *path, scope *scope, const token_list *tokens,
                      const char *notes);

/* groups.c: numbers in a Physical group that name nothing, which Gmsh 4.8 drops without a word.
   Only plain numbers, in statements that are sure to run, can be checked. */

/* Adds the commands that note them. */
void groups_request(text *script, const token_list *tokens);

bool groups_warn(const inputs *inputs, const char *notes);

/* curve_samples.c: for the drawing, Gmsh meshes copies of the curves once more, finely, after the
 * mesh is saved. */
typedef struct {
    process_file fine, even; /* the curves meshed by their turning, and in equal parts */
    process_file shifts;     /* what to add to the points of the curves that were moved */
} curve_sample_files;

/* Adds the commands, which must come last: they destroy the mesh, and silence Gmsh. */
bool curve_samples_request(process *gmsh, text *script, curve_sample_files *files);

/* A curve turns about a degree at most at each point, and has 9 points at least. Discrete curves
   and kinked ones are left out. If Gmsh did not get through, the drawing is empty. */
bool curve_samples_read(arena *arena, const process *gmsh, const curve_sample_files *files,
                        plane plane, drawing *out);

/* log.c: what Gmsh said. */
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

/* own_mesh.c: whether a mesh that the user's file has made or merged is that of the finished model.
 */

/* What to do with such a mesh, from the words of the scripts. It is made again if that can lose
   nothing and may gain something. */
meshing own_mesh_plan(const inputs *inputs);

/* Adds the commands that note the surfaces of the finished model. They come before any meshing. */
void own_mesh_request(text *script);

typedef struct {
    const char *notes, *msh;
    const mesh *mesh; /* read from that */
    bool file_meshed; /* the user's file ran "Mesh 2;" */
    bool is_last;     /* Gmsh will not be run again */
} gmsh_output;

/* Changes *plan if Gmsh must run again, to mesh what was left out. Fails if that would undo the
   file's edits, and warns of a surface that Gmsh gave up on. */
bool own_mesh_review(const inputs *inputs, const gmsh_output *run, meshing *plan);

/* Fails, with the cause, after a run that made no elements. */
bool own_mesh_refuse_empty(const char *path, const char *notes, report *report);

#endif
