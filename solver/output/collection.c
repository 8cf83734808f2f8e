#include "solver/output/collection.h"

#include "mesh/util/text.h"
#include "solver/output/results_vtu.h"
#include "solver/platform/paths.h"

#include <string.h>

#define HEADING                                                                                    \
    "<?xml version=\"1.0\"?>\n<!-- Written by Airy, whose next run replaces these files. -->\n"    \
    "<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n"
#define BEFORE_NAME " file=\""

enum { MAX_COLLECTION_BYTES = 16 << 20 };

bool collection_add(outputs *outputs, const char *stem, const char *const *files, int count) {
    text list = {.arena = outputs->arena};
    text_add(&list, HEADING);
    for (int i = 0; i < count; i++) {
        text_add(&list, "<DataSet timestep=\"%d\" part=\"0\"" BEFORE_NAME, i + 1);
        text_add_xml(&list, path_name(files[i]));
        text_add(&list, "\"/>\n");
    }
    text_add(&list, "</Collection>\n</VTKFile>\n");
    return outputs_add_text(outputs, text_format(outputs->arena, "%s.pvd", stem),
                            text_finish(&list));
}

static bool supersede_vtu(outputs *outputs, const char *path) {
    const char *start = outputs_peek(outputs, path, VTU_SIGNATURE_BYTES);
    return start && (!vtu_is_ours(start) || outputs_supersede(outputs, path));
}

/* Only names of the form STEM.name.vtu count, so a renamed copy of a list has no members. Their
   own part has no character that XML escapes. */
static bool supersede_members(outputs *outputs, const char *stem, const char *list) {
    text opening = {.arena = outputs->arena};
    text_add(&opening, BEFORE_NAME);
    text_add_xml(&opening, path_name(stem));
    text_add(&opening, ".");
    if (!text_finish(&opening)) return false;
    for (const char *entry = strstr(list, opening.data); entry;
         entry = strstr(entry + 1, opening.data)) {
        const char *name = entry + strlen(opening.data);
        int length = (int)strcspn(name, "./\"");
        if (strncmp(name + length, ".vtu\"", strlen(".vtu\"")) != 0) continue;
        if (!supersede_vtu(outputs, text_format(outputs->arena, "%s.%.*s.vtu", stem, length, name)))
            return false;
    }
    return true;
}

static bool supersede_earlier(outputs *outputs, const char *stem) {
    const char *path = text_format(outputs->arena, "%s.pvd", stem);
    const char *list = outputs_peek(outputs, path, MAX_COLLECTION_BYTES);
    if (!list || !supersede_vtu(outputs, text_format(outputs->arena, "%s.vtu", stem))) return false;
    if (strncmp(list, HEADING, strlen(HEADING)) != 0) return true;
    return supersede_members(outputs, stem, list) && outputs_supersede(outputs, path);
}

bool collection_supersede(outputs *outputs, const char *stem) {
    return outputs_ask_superseded(outputs, supersede_earlier, stem);
}
