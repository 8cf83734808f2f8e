#include "solver/output/json.h"

#include "mesh/util/characters.h"

#include <math.h>
#include <string.h>

/* The C0 and C1 controls, with DEL and the no-break space. */
static bool is_unseen(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code <= 0xA0);
}

void json_add_string(text *out, const char *string) {
    text_add(out, "\"");
    for (int size; *string; string += size ? size : 1) {
        size = character_size(string);
        uint32_t code = size ? character_code(string) : 0;
        if (size == 0)
            text_add(out, "\\ufffd");
        else if (*string == '"' || *string == '\\')
            text_add(out, "\\%c", *string);
        else if (is_unseen(code) || character_rearranges(code))
            text_add(out, "\\u%04x", (unsigned)code);
        else
            text_add_bytes(out, string, (size_t)size);
    }
    text_add(out, "\"");
}

/* A short collection of plain values goes on one line. */
static bool fits_a_line(const tree *node) {
    TREE_EACH (child, node)
        if (child->count) return false;
    return node->count <= 4;
}

static void add_value(text *out, const tree *node, int indent) {
    if (node->kind == TREE_TEXT) {
        json_add_string(out, node->text);
    } else if (node->kind == TREE_NUMBER && isfinite(node->number)) {
        text_add(out, "%.17g", node->number + 0.0); /* adding zero drops the sign of -0 */
    } else if (node->kind == TREE_LIST || node->kind == TREE_MAP) {
        bool flat = fits_a_line(node);
        text_add(out, node->kind == TREE_MAP ? "{" : "[");
        TREE_EACH (child, node) {
            if (child != node->first) text_add(out, flat ? ", " : ",");
            if (!flat) text_add(out, "\n%*s", indent + 2, "");
            if (node->kind == TREE_MAP) {
                json_add_string(out, child->key);
                text_add(out, ": ");
            }
            add_value(out, child, indent + 2);
        }
        if (!flat) text_add(out, "\n%*s", indent, "");
        text_add(out, node->kind == TREE_MAP ? "}" : "]");
    } else {
        text_add(out, "null");
    }
}

char *json_text(arena *arena, const tree *root) {
    text out = {.arena = arena};
    add_value(&out, root, 0);
    text_add(&out, "\n");
    return text_finish(&out);
}
