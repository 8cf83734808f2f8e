/* Reading the entries of a list, of which a stage may lack some. */
#include "solver/case/binder.h"

#include <string.h>

bool bind_one(binder *b, const tree *entry, int *count, entry_reader *read) {
    int before = *count;
    b->number++;
    b->absent = false;
    if (read(b, entry)) return !b->stage || roll_note(b->stage->roll, entry, NULL);
    if (!b->stage || !b->absent || b->report->status != BAD_INPUT) return false;

    char absence[MESSAGE_SIZE];
    memcpy(absence, b->report->message, sizeof absence);
    b->report->status = SUCCESS;
    *b->report->message = '\0';
    *count = before;
    return roll_note(b->stage->roll, entry, absence);
}

bool bind_each(binder *b, const tree *entries, int *count, entry_reader *read) {
    TREE_EACH (entry, entries)
        if (!bind_one(b, entry, count, read)) return false;
    return true;
}

bool bind_staged(binder *b, const char *key, int *count, entry_reader *read) {
    TREE_EACH (entry, tree_get(b->root, "stages")) {
        if (!b->stage || b->since == b->stage->number) break;
        b->since++;
        if (!bind_each(b, tree_get(entry, key), count, read)) return false;
    }
    b->since = 0;
    return true;
}
