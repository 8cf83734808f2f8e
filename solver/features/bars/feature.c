/* Reading bars from a case. */
#include "solver/case/binder.h"
#include "solver/case/keys.h"
#include "solver/features/bars/bars.h"
#include "solver/results/quantities.h"

static bool bind_bar(binder *b, const tree *entry) {
    const char *example = "{group: rebar, E: 200e3, area: 314}";
    bar_set *bar = &b->model->setup->bars[b->model->setup->bar_count++];
    const tree *density = tree_get(entry, "density");
    const tree *alpha = tree_get(entry, "alpha");
    *bar = (bar_set){
        .young.sign = POSITIVE, .has_density = density != NULL, .has_alpha = alpha != NULL};
    if (b->model->method.idealisation == AXISYMMETRIC)
        return FAIL_AT(b->report, entry->place,
                       "bars are for plane models; in an axisymmetric one, mesh the reinforcement "
                       "as a thin region");
    if (!schema_require(entry, "E", example, b->report)) return false;
    const tree *area = schema_require(entry, "area", example, b->report);
    if (!area) return false;
    if (!bind_field(b, entry, "E", &bar->young)) return false;
    if (!expression_positive(b->scope, area, &bar->area, b->report)) return false;
    if (!expression_not_negative(b->scope, density, &bar->density, b->report)) return false;
    if (!expression_number(b->scope, alpha, &bar->alpha, b->report)) return false;
    selector_use use = {"a bar", ON_EDGES, .optional = false};
    return bind_selection(b, entry, use, "bar", b->number, &bar->on);
}

static bool bind_bars(binder *b) {
    if (b->model->is_scalar) return true; /* they carry no heat */
    const tree *list = tree_get(b->root, "bars");
    if (!NEW(b->arena, b->model->setup->bars, tree_count(list))) return false;
    b->number = 0;
    return bind_each(b, list, &b->model->setup->bar_count, bind_bar);
}

static bool add_members(binder *b) {
    for (const bar_set *set = b->model->setup->bars;
         set < b->model->setup->bars + b->model->setup->bar_count; set++)
        if (!model_add_line_members(b->arena, b->model, &set->on,
                                    (member){&bar_type, .entry = set}))
            return false;
    return true;
}

extern const feature_keys bars_keys;
extern const result_group bars_results[];
extern const quantity bars_quantities[];

const feature bars_feature = {
    .keys = &bars_keys,
    .results = bars_results,
    .quantities = bars_quantities,
    .bind = bind_bars,
    .complete = add_members,
    .derive = bars_find_forces,
    .record = bars_record,
};
