#include "mesh/locate.h"
#include "solver/meshing/gmsh.h"

#include <stdlib.h>
#include <string.h>

#define NOTE_OWN_MESH "own mesh"
#define NOTE_SURFACE "surface " /* then its number, and whether it is in a group */
#define NOTE_CORNER "corner "   /* of that surface; then X, Y and Z */

#define NOT_MESHED                                                                                 \
    "Gmsh could not mesh surface %d, and left it out; check that its curves do not cross, and "    \
    "mesh it more finely if it is very thin"

static bool mentions(const token_list *tokens, const char *words) {
    for (int i = 0; i < tokens->count; i++)
        if (token_is(tokens->items[i], words)) return true;
    return false;
}

/* The index of the last "Mesh n", or NONE. */
static int find_last_meshing(const token_list *tokens) {
    for (int i = tokens->count - 1; i >= 0; i--) {
        token next = token_at(tokens, i + 1);
        if (token_is(tokens->items[i], "Mesh") &&
            !token_is(token_at(tokens, i - 1), "Coherence Background .") &&
            (next.kind != TOKEN_SYMBOL || token_is(next, "(")))
            return i;
    }
    return NONE;
}

static bool may_edit(const token_list *tokens) {
    for (int i = 1; i < tokens->count; i++) {
        token before = tokens->items[i - 1];
        token t = tokens->items[i];
        if ((token_is(before, "Coherence") && token_is(t, "Mesh")) ||
            (token_is(before, ".") && token_is(t, "Run")))
            return true;
    }
    return mentions(tokens, "RefineMesh RecombineMesh PartitionMesh OptimizeMesh AdaptMesh "
                            "SetOrder TransformMesh RelocateMesh CreateTopology ClassifySurfaces");
}

/* Whether the statements after one only name groups and save. */
static bool only_saves_after(const token_list *tokens, int index) {
    for (int i = index + 1; i < tokens->count; i++) {
        token t = tokens->items[i];
        bool is_format = token_is(t, "Mesh") &&
                         token_is(token_at(tokens, i + 2), "Format MshFileVersion Binary Save*");
        if (token_is(tokens->items[i - 1], ";") && !is_format &&
            !token_is(t, "Physical Save Printf"))
            return false;
    }
    return true;
}

meshing own_mesh_plan(const inputs *inputs) {
    const token_list *tokens = &inputs->tokens;
    int last = find_last_meshing(tokens);
    if (last == NONE || may_edit(tokens)) return KEEP_MESH;
    return !inputs->any_late && only_saves_after(tokens, last) ? KEEP_MESH : MESH_AGAIN;
}

/* clang-format off */
static const char note_surfaces[] =
    "airy_left = " SCRIPT_ELEMENTS ";\n"
    "If (airy_left)\n"
    "  Printf(\"" NOTE_OWN_MESH "\")" SCRIPT_TO_NOTES
    "EndIf\n"
    "airy_faces[] = Surface{:};\n"
    "airy_groups[] = Physical Surface{:};\n"
    "airy_grouped[] = Physical Surface{airy_groups[]};\n"
    "airy_grouped[] = Abs(airy_grouped[]);\n"
    "For airy_i In {0 : #airy_faces[] - 1}\n"
    "  airy_face = airy_faces[airy_i];\n"
    "  airy_ungrouped[] = {airy_face};\n"
    "  airy_ungrouped[] -= airy_grouped[];\n"
    "  Printf(\"" NOTE_SURFACE "%.0f %.0f\", airy_face, !#airy_ungrouped[])" SCRIPT_TO_NOTES
    "  If (airy_left)\n"
    "    airy_corners[] = PointsOf { Surface{airy_face}; };\n"
    "    For airy_k In {0 : #airy_corners[] - 1}\n"
    "      airy_at[] = Point{airy_corners[airy_k]};\n"
    "      airy_at[] = Mesh.ScalingFactor * airy_at[];\n"
    "      Printf(\"" NOTE_CORNER "%.17g %.17g %.17g\", airy_at[])" SCRIPT_TO_NOTES
    "    EndFor\n"
    "  EndIf\n"
    "EndFor\n";
/* clang-format on */

void own_mesh_request(text *script) {
    text_add(script, "%s", note_surfaces);
}

/* Whether each of the corners that are noted next is a node. */
static bool has_corners(const mesh *mesh, char *notes) {
    while (!strncmp(notes, "\n" NOTE_CORNER, 1 + strlen(NOTE_CORNER))) {
        double drawn[3];
        notes += 1 + strlen(NOTE_CORNER);
        for (int axis = 0; axis < 3; axis++)
            drawn[axis] = strtod(notes, &notes);
        vector at = plane_project(mesh->frame.plane, drawn);
        if (locate_node(mesh, at, UINT64_MAX).distance > 1e-6 * box_size(mesh->bounds))
            return false;
    }
    return true;
}

/* Sets *stale to a surface that has no elements, or has moved from them; else to 0. */
static bool find_stale_surface(const gmsh_output *run, bool may_move, int *stale, report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = run->mesh;
    map meshed = {.arena = &scratch};
    for (int e = 0; e < mesh->element_count; e++)
        if (!map_store(&meshed, (uint64_t)mesh->surface[e], 0)) return false;
    /* The pieces of a partitioned surface have numbers that the mesh does not keep. */
    bool in_pieces = strstr(run->msh, "\n$PartitionedEntities") != NULL;
    *stale = 0;
    const char *note = run->notes;
    for (char *end; !*stale && (note = strstr(note, NOTE_SURFACE)); note = end) {
        int number = (int)strtol(note + strlen(NOTE_SURFACE), &end, 10);
        bool grouped = strtol(end, &end, 10);
        if (!grouped && mesh->oddities.ungrouped) continue; /* not saved, which is warned of */
        bool present = in_pieces || map_find(&meshed, (uint64_t)number) != NONE;
        if (!present || (may_move && !has_corners(mesh, end))) *stale = number;
    }
    return true;
}

static bool refuse_late(const gmsh_output *run, const char *what, report *report) {
    return what &&
           FAIL_AT(report, run->mesh->name,
                   "%s is drawn or moved after the mesh is made, and meshing again would "
                   "undo what the file does to its mesh; draw everything before \"Mesh 2;\"",
                   what);
}

bool own_mesh_review(const inputs *inputs, const gmsh_output *run, meshing *plan) {
    arena *scratch = inputs->gmsh->arena;
    const token_list *tokens = &inputs->tokens;
    bool edited = run->file_meshed && may_edit(tokens);
    bool is_left = strstr(run->notes, NOTE_OWN_MESH) != NULL;
    /* OpenCASCADE deletes the elements of a surface that it changes, as Delete does on purpose. */
    if (edited && !is_left && !mentions(tokens, "Meshes Model All"))
        return refuse_late(run, "a surface", scratch->report);
    if (!run->is_last && *plan != own_mesh_plan(inputs)) {
        *plan = own_mesh_plan(inputs);
        return true;
    }
    /* These words part a mesh from its surfaces on purpose. */
    if (mentions(tokens, "Compound TransformMesh MeshOnlyVisible")) return true;
    bool is_kept = is_left && *plan == KEEP_MESH;
    int stale;
    if (!find_stale_surface(run, is_kept && run->file_meshed, &stale, scratch->report))
        return false;
    if (!stale) return true;
    if (is_kept && edited)
        return refuse_late(run, text_format(scratch, "surface %d", stale), scratch->report);
    if (is_kept && !run->is_last)
        *plan = run->file_meshed ? MESH_AGAIN : MESH_THE_REST;
    else
        WARN(scratch->report, "%s: " NOT_MESHED, run->mesh->name, stale);
    return true;
}

bool own_mesh_refuse_empty(const char *path, const char *notes, report *report) {
    const char *surface = strstr(notes, NOTE_SURFACE);
    if (surface)
        return FAIL_AT(report, path, NOT_MESHED,
                       (int)strtol(surface + strlen(NOTE_SURFACE), NULL, 10));
    return FAIL_AT(report, path,
                   "Gmsh found no surface to mesh; join the curves in a Curve Loop, and fill "
                   "that with a Plane Surface");
}
