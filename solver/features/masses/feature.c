/* Reading point masses from a case, and drawing them. */
#include "solver/case/binder.h"
#include "solver/case/keys.h"
#include "solver/features/masses/masses.h"
#include "solver/output/plot/symbols.h"

typedef struct {
    int count;
    point_mass *items;
} mass_list;

static bool bind_mass(binder *b, const tree *entry) {
    mass_list *all = feature_kept(b->model, "masses");
    point_mass *m = &all->items[all->count++];
    const tree *value = schema_require(entry, "mass", "{at: [0, 1], mass: 20}", b->report);
    if (!value || !expression_not_negative(b->scope, value, &m->mass, b->report)) return false;
    selector_use use = {"a mass", ON_POINTS, .optional = false};
    return bind_selection(b, entry, use, "mass", b->number, &m->on);
}

static bool add_members(binder *b) {
    const tree *entries = tree_get(b->root, "masses");
    if (!tree_count(entries) || b->model->is_scalar) return true;
    mass_list *all = feature_keep(b->arena, b->model, "masses", sizeof *all);
    b->number = 0;
    if (!all || !NEW(b->arena, all->items, entries->count) ||
        !bind_each(b, entries, &all->count, bind_mass))
        return false;
    for (const point_mass *m = all->items; m < all->items + all->count; m++)
        if (!model_add_point_members(b->arena, b->model, &m->on, (member){&mass_type, .entry = m}))
            return false;
    return true;
}

static bool draw_symbols(const view *view) {
    const mass_list *all = feature_kept(view->model, "masses");
    for (int m = 0; all && m < all->count; m++)
        symbols_dots(view, &all->items[m].on, 6, 0);
    return true;
}

extern const feature_keys masses_keys;

const feature masses_feature = {
    .keys = &masses_keys,
    .complete = add_members,
    .draw_symbols = draw_symbols,
};
