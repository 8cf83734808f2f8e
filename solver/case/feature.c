#include "solver/case/feature.h"

#include "solver/case/keys.h"

#include <string.h>

struct kept {
    const char *name;
    void *state;
    const struct kept *next;
};

bool feature_is_used(const feature *f, const tree *root) {
    for (const added_key *own = f->keys->keys; own->among; own++)
        if (own->among == &case_record && tree_has_value(tree_get(root, own->key.name)))
            return true;
    return false;
}

void *feature_keep(arena *arena, model *model, const char *name, size_t size) {
    struct kept *added;
    if (!NEW(arena, added, 1)) return NULL;
    *added = (struct kept){name, arena_allocate(arena, 1, size), model->setup->kept};
    model->setup->kept = added;
    return added->state;
}

void *feature_kept(const model *model, const char *name) {
    for (const struct kept *own = model->setup->kept; own; own = own->next)
        if (!strcmp(own->name, name)) return own->state;
    return NULL;
}
