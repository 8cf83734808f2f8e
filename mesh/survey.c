#include "mesh/survey.h"
#include "mesh/util/encoding.h"
#include "mesh/util/text.h"

#include <stdio.h>

static void add_count(survey *survey, int count, const char *what) {
    if (count)
        (void)snprintf(survey->oddities[survey->oddity_count++], sizeof *survey->oddities, "%s: %d",
                       what, count);
}

static void add_finding(survey *survey, const finding *found, const char *what) {
    if (found->count)
        (void)snprintf(survey->oddities[survey->oddity_count++], sizeof *survey->oddities,
                       "%s: %d, one near %s", what, found->count, spot(found->at).text);
}

survey mesh_survey(const mesh *mesh) {
    const oddities *odd = &mesh->oddities;
    survey survey = {.worst = INFINITY};
    finding inverted = {0};
    int strays = 0, empty = 0;
    for (int e = 0; e < mesh->element_count; e++) {
        vector position[MAX_NODES];
        mesh_positions(mesh, &mesh->elements[e], position);
        double quality = cell_quality(mesh->elements[e].kind, position);
        survey.mean += quality / mesh->element_count;
        if (quality < survey.worst) survey.worst_element = e;
        survey.worst = lesser(survey.worst, quality);
        if (quality < -1e-6) finding_note(&inverted, e, mesh_element_centre(mesh, e));
    }
    for (int g = 0; g < mesh->group_count; g++) {
        strays += mesh->groups[g].strays;
        empty += mesh->groups[g].count + mesh->groups[g].strays == 0;
    }
    add_count(&survey, odd->missing_partitions, "partitions that are not in this file");
    add_count(&survey, odd->ungrouped, "elements left out, being in no Physical Surface");
    add_count(&survey, odd->garbled_names, "names in an unknown code page (read as Windows-1252)");
    add_count(&survey, odd->clockwise, "clockwise elements (turned round)");
    add_count(&survey, odd->duplicates, "repeated elements (counted once)");
    add_count(&survey, odd->unused_nodes, "unused nodes (ignored)");
    add_count(&survey, strays, "grouped points or lines that are not on the surface mesh");
    add_count(&survey, empty,
              odd->tags_zeroed
                  ? "groups without elements (Mesh.SaveAll in format 2.2 zeroes the tags)"
                  : "groups without elements");
    add_finding(&survey, &inverted, "elements that are folded or not convex");
    add_finding(&survey, &odd->overlap, "edges where elements overlap");
    add_finding(&survey, &odd->mixed_order, "edges between a linear and a quadratic element");
    add_finding(&survey, &odd->unshared_middle, "edges whose mid-side node is not shared");
    add_finding(&survey, &odd->touch, "nodes that touch an element without being joined to it");
    add_finding(&survey, &odd->hinge, "hinges (parts joined at one node)");
    if (odd->gmsh_warning)
        (void)snprintf(survey.oddities[survey.oddity_count++], sizeof *survey.oddities,
                       "Gmsh warns: %s", odd->gmsh_warning);
    return survey;
}

void mesh_warn(const mesh *mesh, finding touch, report *report) {
    const finding *hinge = &mesh->oddities.hinge;
    if (mesh->oddities.missing_partitions)
        WARN(report,
             "%s is a piece of a split mesh, without at least %d of its partitions; save it whole, "
             "without -part_split",
             mesh->name, mesh->oddities.missing_partitions);
    if (mesh->oddities.ungrouped)
        WARN(report,
             "%s: %d elements are in no Physical Surface, so Gmsh left them out; add their surface "
             "to one, or Delete it",
             mesh->name, mesh->oddities.ungrouped);
    for (int g = 0; mesh->oddities.garbled_names && g < mesh->group_count; g++)
        if (encoding_looks_garbled(mesh->groups[g].name))
            encoding_warn(report, mesh->name, mesh->groups[g].name);
    if (touch.count)
        WARN(report,
             "elements touch or overlap without sharing nodes at %s (%d such nodes), so no force "
             "passes there; unless this is a crack, join the surfaces in Gmsh with Coherence or "
             "BooleanFragments, or list their edges under ties",
             spot(touch.at).text, touch.count);
    if (hinge->count)
        WARN(report,
             "parts are joined at a single node at %s, which acts as a hinge (%d such nodes)",
             spot(hinge->at).text, hinge->count);
}
