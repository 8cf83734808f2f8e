/* Periodic boundary conditions: unit cells and their homogenisation, and cyclic symmetry. */
#include "solver/case/keys.h"
#include "solver/features/periodic/cell.h"
#include "solver/features/periodic/homogenised.h"
#include "solver/features/ties/ties.h"
#include "solver/results/descriptors.h"

#include <string.h>

/* To homogenise: each mean strain at 1, with engineering shear, and then a force of 1 in z. */
static const struct {
    const char *name;
    load_kind kind;
    double x, y, z;
} units[] = {{"exx", MEAN_STRAIN, 1, 0, 0},
             {"eyy", MEAN_STRAIN, 0, 1, 0},
             {"exy", MEAN_STRAIN, 0, 0, 0.5},
             {"fz", FORCE_IN_Z, 1, 0, 0}};

static bool bind(binder *b) {
    bool homogenise;
    if (!ties_bind(b, tree_get(b->root, "periodic"), true)) return false;
    if (!schema_flag(tree_get(b->root, "homogenise"), &homogenise, b->report)) return false;
    if (homogenise && !b->model->is_scalar)
        b->model->setup->unit_cases =
            b->model->method.idealisation == GENERALISED_PLANE_STRAIN ? 4 : 3;
    return true;
}

static bool add_unit_cases(binder *b) {
    const model *model = b->model;
    if (!model->setup->unit_cases) return true;
    const char *place = tree_get(b->root, "homogenise")->key_place;
    if (model_is_displaced(model))
        return FAIL_AT(
            b->report, place,
            "homogenise cannot go with an overlap or a prescribed displacement other than 0, which "
            "would act in its load cases too; solve those in another case file");
    for (int k = 0; k < model->setup->unit_cases; k++) {
        for (int c = 0; c < model->case_count; c++)
            if (!strcmp(model->cases[c].name, units[k].name))
                return FAIL_AT(b->report, place,
                               "homogenise has a load case \"%s\" of its own; rename yours",
                               units[k].name);
        load unit = {.on = {.label = units[k].name, .place = place},
                     .kind = units[k].kind,
                     .x.constant = units[k].x,
                     .y.constant = units[k].y,
                     .z.constant = units[k].z};
        if (!bind_add_case(b, units[k].name, unit)) return false;
    }
    return true;
}

static bool check_mean_strain(const model *model, const load *load, report *report) {
    periodic_cell cell = periodic_cell_of(model);
    if (model->setup->unit_cases && cell.directions < 2)
        return FAIL_AT(report, load->on.place,
                       "homogenise needs a cell that repeats by translation in two directions; "
                       "give two pairs of periodic edges");
    if (cell.directions == 0)
        return FAIL_AT(report, load->on.place,
                       "mean_strain needs periodic edges that a translation relates, and this "
                       "model has none; add them, or prescribe displacements");
    if (model->method.idealisation == AXISYMMETRIC &&
        (load->x.constant != 0 || load->z.constant != 0))
        return FAIL_AT(report, load->on.place,
                       "an axisymmetric cell repeats along y, so only eyy can be prescribed; write "
                       "mean_strain: [0, eyy, 0]");
    vector n = vector_left(vector_unit(cell.period));
    double across = load->x.constant * n.x * n.x + load->y.constant * n.y * n.y +
                    2 * load->z.constant * n.x * n.y;
    double size = fabs(load->x.constant) + fabs(load->y.constant) + fabs(load->z.constant);
    if (cell.directions == 1 && fabs(across) > 1e-6 * size)
        WARN(report,
             "%s: the cell repeats only along %s, so the mean strain across that has no effect; "
             "add a second pair of periodic edges",
             load->on.place, spot(cell.period).text);
    return true;
}

static bool check_mean_strains(binder *b) {
    for (const load *own = b->model->loads; own < b->model->loads + b->model->load_count; own++)
        if (own->kind == MEAN_STRAIN && !check_mean_strain(b->model, own, b->report)) return false;
    return true;
}

extern const feature_keys periodic_keys;
extern const result_group periodic_results[];

const feature periodic_feature = {
    .keys = &periodic_keys,
    .results = periodic_results,
    .bind = bind,
    .complete = add_unit_cases,
    .locate = check_mean_strains,
    .record = mean_stress_record,
    .record_whole = homogenised_record,
    .error_bars = homogenised_error_bars,
};
