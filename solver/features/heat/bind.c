/* heat, as the supports and loads of a model that conducts. */
#include "solver/case/binder.h"
#include "solver/features/heat/heat.h"
#include "solver/model/edge_loads.h"
#include "solver/model/resolution.h"

/* Heat leaves through a film as h (T - ambient): a foundation of stiffness h, and a traction h
 * ambient. */
typedef struct {
    field film, ambient;
} film;

static double film_times_ambient(double x, double y, void *context) {
    const film *own = context;
    report trial = {0};
    double product = field_at(&own->film, (vector){x, y}, &trial) *
                     field_at(&own->ambient, (vector){x, y}, &trial);
    return report_clean(&trial) ? product : NAN;
}

static const char *fault_of_film(vector at, void *context) {
    const film *own = context;
    const char *fault = own->film.fault ? own->film.fault(at, own->film.context) : NULL;
    if (!fault && own->ambient.fault) fault = own->ambient.fault(at, own->ambient.context);
    return fault;
}

static bool add_load(binder *b, load_kind kind, selection on, field value) {
    load added = {.on = on, .kind = kind, .x = {value.name, .place = value.place}, .y = value};
    return APPEND(b->arena, b->model->loads, b->model->load_count, added);
}

static bool select_for(binder *b, const tree *entry, const char *what, unsigned targets,
                       selection *on) {
    return bind_selection(b, entry, (selector_use){what, targets, .optional = targets == ON_REGION},
                          "heat", b->number, on);
}

static bool bind_film(binder *b, const tree *entry) {
    support *foundation = &b->model->supports[b->model->support_count++];
    film *own;
    if (!tree_get(entry, "film") || !tree_get(entry, "ambient"))
        return FAIL_AT(b->report, entry->place,
                       "film and ambient go together, as in {group: skin, film: 25, ambient: 20}");
    if (!NEW(b->arena, own, 1)) return false;
    own->film.sign = NOT_NEGATIVE;
    if (!bind_field(b, entry, "film", &own->film) ||
        !bind_field(b, entry, "ambient", &own->ambient) ||
        !select_for(b, entry, "a film", ON_EDGES, &foundation->on))
        return false;
    foundation->kn = foundation->kt = own->film;

    field product = {"ambient", own->ambient.place,
                     .constant = own->film.constant * own->ambient.constant};
    if (own->film.function || own->ambient.function) {
        product.function = film_times_ambient;
        product.context = own;
        if (own->film.fault || own->ambient.fault) product.fault = fault_of_film;
    }
    return add_load(b, TRACTION, foundation->on, product);
}

static bool bind_supply(binder *b, const tree *entry, const char *key, load_kind kind) {
    field value = {0};
    selection on;
    if (!tree_get(entry, key)) return true;
    if (!bind_field(b, entry, key, &value)) return false;
    const char *what = kind == BODY ? "a source" : "a flux";
    if (!select_for(b, entry, what, kind == BODY ? ON_REGION : ON_EDGES, &on)) return false;
    return add_load(b, kind, on, value);
}

static bool bind_entry(binder *b, const tree *entry) {
    bool has_film = tree_get(entry, "film") || tree_get(entry, "ambient");
    bool supplies = has_film || tree_get(entry, "flux") || tree_get(entry, "source");
    if (supplies == (tree_get(entry, "temperature") != NULL))
        return FAIL_AT(
            b->report, entry->place,
            supplies
                ? "a temperature fixes whatever heat flows there; give it an entry of its own"
                : "this entry has no value; give temperature, flux, source, or film with ambient");
    if (supplies) {
        if (has_film && !bind_film(b, entry)) return false;
        if (!bind_supply(b, entry, "flux", TRACTION)) return false;
        return bind_supply(b, entry, "source", BODY);
    }
    support *held = &b->model->supports[b->model->support_count++];
    return bind_field(b, entry, "temperature", &held->uy) &&
           select_for(b, entry, "a temperature", ON_POINTS | ON_EDGES | ON_REGION, &held->on);
}

static bool bind_entries(binder *b) {
    model *model = b->model;
    const tree *list = tree_get(b->root, "heat");
    if (!NEW(b->arena, model->supports, tree_count(list))) return false;
    b->number = 0;
    if (!bind_each(b, list, &model->load_count, bind_entry)) return false;

    model->case_count = 1;
    if (!NEW(b->arena, model->cases, 1) || !NEW(b->arena, model->cases->factor, model->load_count))
        return false;
    model->cases->name = "default";
    for (int l = 0; l < model->load_count; l++)
        model->cases->factor[l] = 1;
    return true;
}

/* A film's foundation and its traction must share one rule, or a body at the ambient would gain
 * heat. */
static bool integrate_fluxes(arena *arena, model *model) {
    if (!edge_loads_integrate(arena, model)) return false;
    for (load *own = model->loads; own < model->loads + model->load_count; own++)
        if (own->y.function == film_times_ambient) own->integrals = NULL;
    return true;
}

bool heat_bind(arena *arena, job *job, const mesh *mesh, model *out) {
    *out = (model){.mesh = mesh, .is_scalar = true, .threads = bind_thread_count(job, mesh)};
    if (!NEW(arena, out->setup, 1)) return false;
    binder b = binder_of(arena, job, mesh, out);
    job->scope.tolerance = mesh->tolerance;

    if (!mesh_check_conforming(mesh, b.report)) return false;
    if (!bind_idealisation(&b, &out->method.idealisation)) return false;
    if (out->method.idealisation == GENERALISED_PLANE_STRAIN)
        out->method.idealisation = PLANE_STRAIN;
    if (!bind_materials(&b)) return false;
    if (!bind_entries(&b)) return false;
    if (!bind_features(&b)) return false;
    if (!bind_complete(&b)) return false;

    if (!model_check_mesh(out, b.report)) return false;
    if (!integrate_fluxes(arena, out)) return false;
    if (!resolution_warn(out, b.report)) return false;
    return bind_probes(&b);
}

bool heat_has_mechanics(const job *job) {
    static const char *const keys[] = {"supports", "loads",    "cases",     "modes", "homogenise",
                                       "free",     "sections", "equations", "exact"};
    for (int i = 0; i < COUNT_OF(keys); i++)
        if (tree_has_value(tree_get(&job->root, keys[i]))) return true;
    return false;
}
