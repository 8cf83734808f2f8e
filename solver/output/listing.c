#include "solver/output/listing.h"

#include <string.h>

/* Some writers give each element an entity of its own. */
enum { MAX_ROWS = 200 };

void listing_add_frame(text *out, const char *margin, const tree *mesh) {
    const tree *plane = tree_get(mesh, "plane");
    if (plane)
        text_add(out, "%sdrawn in the %s plane: its %c is x here, and its %c is y\n", margin,
                 plane->text, plane->text[0], plane->text[1]);
    if (tree_get(mesh, "unit"))
        text_add(out, "%slengths are in mm, whatever unit the CAD file was saved in\n", margin);
}

static double number(const tree *entry, const char *key) {
    return tree_get(entry, key)->number;
}

static void add_place(text *out, const char *before, const tree *entry, const char *key) {
    const tree *point = tree_get(entry, key);
    text_add(out, "%s(%.6g, %.6g)", before, number(point, "x"), number(point, "y"));
}

static void add_curve(text *out, const tree *curve) {
    const char *kind = tree_get(curve, "kind")->text;
    text_add(out, "%-6s %9.6g  ", kind, number(curve, "length"));
    if (!strcmp(kind, "circle")) {
        add_place(out, "about ", curve, "centre");
    } else {
        add_place(out, "", curve, "from");
        add_place(out, " to ", curve, "to");
    }
    if (tree_get(curve, "radius")) text_add(out, ", radius %.6g", number(curve, "radius"));
    if (!strcmp(tree_get(curve, "lies")->text, "inside")) text_add(out, ", inside");
}

static void add_surface(text *out, const tree *surface) {
    text_add(out, "%16.6g  ", number(surface, "area"));
    add_place(out, "", surface, "min");
    add_place(out, " to ", surface, "max");
}

static void add_rows(text *out, const char *margin, const char *heading, const tree *list,
                     void (*add_row)(text *, const tree *)) {
    if (tree_count(list)) text_add(out, "%s%s\n", margin, heading);
    TREE_EACH (entry, list) {
        if (entry->position == MAX_ROWS) {
            text_add(out, "%s  and %d more, which \"airy info --json\" lists\n", margin,
                     list->count - MAX_ROWS);
            break;
        }
        text_add(out, "%s%7.0f   ", margin, number(entry, "number"));
        add_row(out, entry);
        text_add(out, "\n");
    }
}

void listing_add_entities(text *out, const char *margin, const tree *mesh) {
    add_rows(out, margin, "curve     kind      length  place", tree_get(mesh, "curves"), add_curve);
    add_rows(out, margin, "surface               area  bounds", tree_get(mesh, "surfaces"),
             add_surface);
}
