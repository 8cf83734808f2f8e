#include "solver/meshing/gmsh.h"
#include "solver/meshing/mend.h"

void script_add_opening(text *script, const char *notes) {
    text_add(script, MEND_SPEAK "\n");
    tokens_add_assignment(script, "airy_notes", notes);
    text_add(script, "airy_volumes[] = Volume{:};\n"
                     "If (#airy_volumes[])\n"
                     "  Error(\"the model is 3D, and Airy solves in 2D; draw a section in the XY "
                     "plane\");\n"
                     "  Abort;\n"
                     "EndIf\n");
}

void script_add_meshing(text *script, int order, meshing plan) {
    static const char *const commands[] = {
        [KEEP_MESH] = "If (" SCRIPT_ELEMENTS " == 0)\n  Mesh 2;\nEndIf\n",
        /* Mesh 1 leaves the nodes of points where they were. */
        [MESH_AGAIN] = "RelocateMesh Point{:};\nMesh.MeshOnlyEmpty = 0;\nMesh 1;\nMesh 2;\n",
        [MESH_THE_REST] = "Mesh.MeshOnlyEmpty = 1;\nMesh 2;\n"};
    if (order) text_add(script, "Mesh.ElementOrder = %d;\n", order);
    /* Where the chords of two curves cross, Gmsh splits them and tries again, but only so often. */
    text_add(script, "Mesh.MaxRetries = Max(Mesh.MaxRetries, 50);\n%s", commands[plan]);
    if (order) text_add(script, "SetOrder Mesh.ElementOrder;\n");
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
                     "Printf(\"" NOTE_SAVED "%%.0f\", " SCRIPT_ELEMENTS ")" SCRIPT_TO_NOTES
                     "General.Verbosity = 0;\n"
                     "General.AbortOnError = 0;\n");
}
