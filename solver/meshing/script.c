#include "solver/meshing/script.h"

#include "solver/meshing/mend.h"

#define ELEMENTS "(Mesh.NbTriangles + Mesh.NbQuadrangles)"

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

void script_add_opening(text *script, const char *notes) {
    text_add(script, MEND_SPEAK "\n");
    tokens_add_assignment(script, "airy_notes", notes);
    text_add(script, "Printf(\"" NOTE_OWN_ELEMENTS "%%.0f\", " ELEMENTS ")" SCRIPT_TO_NOTES);
    text_add(script, "airy_volumes[] = Volume{:};\n"
                     "If (#airy_volumes[])\n"
                     "  Error(\"the model is 3D, and Airy solves in 2D; draw a section in the XY "
                     "plane\");\n"
                     "  Abort;\n"
                     "EndIf\n");
}

static const char *meshing_commands(history_kind history) {
    if (history == HISTORY_OUTDATES_MESH) /* Mesh 1 leaves the nodes of points where they were */
        return "RelocateMesh Point{:};\nMesh.MeshOnlyEmpty = 0;\nMesh 1;\nMesh 2;\n";
    if (history == HISTORY_LEAVES_MESHING) /* beside any mesh that the file has merged */
        return "Mesh.MeshOnlyEmpty = " ELEMENTS " > 0;\nMesh 2;\n";
    return "If (" ELEMENTS " == 0)\n  Mesh 2;\nEndIf\n";
}

void script_add_meshing(text *script, const meshing *meshing, history_kind history) {
    if (meshing->order) text_add(script, "Mesh.ElementOrder = %d;\n", meshing->order);
    /* RefineMesh loses the elements, or aborts, while Gmsh is set to make 8-node quads. */
    if (meshing->refinements)
        text_add(script, "order_ = Mesh.ElementOrder; incomplete_ = "
                         "Mesh.SecondOrderIncomplete;\nMesh.ElementOrder = 1; "
                         "Mesh.SecondOrderIncomplete = 0;\n");
    if (meshing->sized)
        add_size_field(script, meshing->sized, meshing->sizes);
    else
        text_add(script, "%s", meshing_commands(history));
    for (int i = 0; i < meshing->refinements; i++)
        text_add(script, "RefineMesh;\n");
    if (meshing->refinements)
        text_add(script, "Mesh.ElementOrder = order_; Mesh.SecondOrderIncomplete = incomplete_;\n");
    if (meshing->order || meshing->refinements) text_add(script, "SetOrder Mesh.ElementOrder;\n");
}

void script_add_saving(text *script, const char *output) {
    /* SaveAll and ScalingFactor are left to the file, since they say what the mesh is. */
    text_add(script, "Mesh.Format = 1;\n"
                     "Mesh.MshFileVersion = 4.1;\n"
                     "Mesh.Binary = 0;\n"
                     "Mesh.SaveParametric = 0;\n"
                     "Mesh.SaveTopology = 0;\n"
                     "Mesh.PartitionSplitMeshFiles = 0;\n"
                     "Mesh.PartitionTopologyFile = 0;\n");
    tokens_add_assignment(script, "airy_output", output);
    text_add(script, "Save Str(airy_output);\n"
                     "Printf(\"" NOTE_SAVED "%%.0f\", " ELEMENTS ")" SCRIPT_TO_NOTES
                     "General.Verbosity = 0;\n"
                     "General.AbortOnError = 0;\n");
}
