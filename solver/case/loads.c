/* loads, cases and combinations. */
#include "mesh/util/names.h"
#include "solver/case/binder.h"

#include <string.h>

enum { MAX_LOAD_CASES = 1000 };

static const struct {
    const char *key;
    selector_use use;
} kinds[LOAD_KINDS] = {
    [TRACTION] = {"traction", {"a traction", ON_EDGES, .optional = false}},
    [PRESSURE] = {"pressure", {"a pressure", ON_EDGES, .optional = false}},
    [FORCE] = {"force", {"a force", ON_POINTS | ON_EDGES, .counts_points = true}},
    [MOMENT] = {"moment", {"a moment", ON_EDGES, .optional = false}},
    [MEAN_STRAIN] = {"mean_strain", {0}}, /* these two act on the model as a whole */
    [FORCE_IN_Z] = {"fz", {0}},
    [BODY] = {"body", {"a body force", ON_REGION, .optional = true}},
    [GRAVITY] = {"gravity", {"gravity", ON_REGION, .optional = true}},
    [TEMPERATURE] = {"temperature", {"a temperature", ON_REGION, .optional = true}},
    [INITIAL_STRAIN] = {"initial_strain", {"an initial strain", ON_REGION, .optional = true}},
    [INITIAL_STRESS] = {"initial_stress", {"an initial stress", ON_REGION, .optional = true}},
};

static bool bind_values(binder *b, const tree *value, load *load) {
    field *fields[] = {&load->x, &load->y, &load->z, &load->xy};
    bool is_total = load->kind == MOMENT || load->kind == MEAN_STRAIN || load->kind == FORCE_IN_Z;
    bool is_list = value->kind == TREE_LIST;
    const tree *node = is_list ? value->first : value;
    for (int i = 0; node && i < COMPONENTS; i++) {
        tree named = *node; /* an item of a list has no key for messages to name */
        named.key = value->key;
        *fields[i] = (field){.name = value->key, .place = node->place};
        bool read = is_total ? expression_number(b->scope, &named, &fields[i]->constant, b->report)
                             : expression_field(b->arena, b->scope, node, value->key, fields[i]);
        if (!read) return false;
        node = is_list ? node->next : NULL;
    }
    return true;
}

/* A spin is the gravity w^2 (position - centre). */
typedef struct {
    double squared;
    vector centre;
} spin;

static double outwards_in_x(double x, double y, void *context) {
    (void)y;
    return ((const spin *)context)->squared * (x - ((const spin *)context)->centre.x);
}

static double outwards_in_y(double x, double y, void *context) {
    (void)x;
    return ((const spin *)context)->squared * (y - ((const spin *)context)->centre.y);
}

static bool bind_spin(binder *b, const tree *entry, load *load) {
    const tree *rate = tree_get(entry, "spin");
    const tree *about = tree_get(entry, "about");
    bool axisymmetric = b->model->method.idealisation == AXISYMMETRIC;
    double radians = 0;
    spin *own;
    if (!NEW(b->arena, own, 1) || !expression_number(b->scope, rate, &radians, b->report))
        return false;
    if (about && !expression_point(b->scope, about, &own->centre, b->report)) return false;
    if (about && axisymmetric && own->centre.x != 0)
        return FAIL_AT(b->report, about->place,
                       "an axisymmetric model spins about its axis, x = 0; leave about out");
    own->squared = radians * radians;
    load->spins = true;
    load->x = (field){"spin", rate->place, .function = outwards_in_x, .context = own};
    load->y = (field){"spin", rate->place, .function = axisymmetric ? NULL : outwards_in_y,
                      .context = own};
    return true;
}

static bool bind_target(binder *b, const tree *entry, load *load) {
    selector_use use = kinds[load->kind].use;
    const char *key = load->x.name;
    if (!bind_body(b, entry, &load->body, &load->on)) return false;
    if (load->body)
        return load->kind == FORCE || load->kind == MOMENT ||
               FAIL_AT(b->report, entry->place,
                       "the point of a rigid body takes a force or a moment; put %s on its group",
                       key);
    if (use.what) return bind_selection(b, entry, use, "load", b->model->load_count + 1, &load->on);
    load->on = (selection){.label = key, .place = entry->place};
    return !selector_is_given(entry) ||
           FAIL_AT(b->report, entry->place,
                   "%s acts on the whole model; give it an entry with no selector", key);
}

static bool bind_load(binder *b, const tree *entry, load_kind kind, const tree *value) {
    load load = {.kind = kind, .since = b->since};
    idealisation idealisation = b->model->method.idealisation;
    if (kind == FORCE_IN_Z && idealisation != GENERALISED_PLANE_STRAIN)
        return FAIL_AT(b->report, value->key_place, "fz needs \"model: generalised_plane_strain\"");
    if (kind == MOMENT && idealisation == AXISYMMETRIC)
        return FAIL_AT(
            b->report, value->key_place,
            "a moment has no total round an axisymmetric model; give a traction that varies");
    bool bound =
        !strcmp(value->key, "spin") ? bind_spin(b, entry, &load) : bind_values(b, value, &load);
    if (!bound || !bind_target(b, entry, &load)) return false;
    /* What came later was free of stress. */
    if (load_is_state(kind) && !bind_placed(b, 0, &load.on)) return false;
    if (kind == INITIAL_STRESS && idealisation == PLANE_STRESS && !field_is_zero(&load.z))
        return FAIL_AT(b->report, load.z.place,
                       "plane stress has no szz; make the third number 0, or use plane_strain");
    if (load.on.node_count && load.on.side_count)
        return FAIL_AT(b->report, entry->place,
                       "\"%s\" has both points and curves, so a total force cannot be shared out; "
                       "give each its own group",
                       load.on.label);
    if (kind == PRESSURE && !bind_outer_edges(b, &load.on, "a pressure", "give a traction"))
        return false;
    return APPEND(b->arena, b->model->loads, b->model->load_count, load);
}

static bool bind_entry(binder *b, const tree *entry) {
    int before = b->model->load_count;
    const tree *rate = tree_get(entry, "spin");
    const tree *about = tree_get(entry, "about");
    for (load_kind kind = 0; kind < LOAD_KINDS; kind++) {
        const tree *value = kinds[kind].key ? tree_get(entry, kinds[kind].key) : NULL;
        if (value && !bind_load(b, entry, kind, value)) return false;
    }
    if (about && !rate)
        return FAIL_AT(b->report, about->key_place,
                       "about is the centre of a spin; add spin, or remove it");
    if (rate && !bind_load(b, entry, GRAVITY, rate)) return false;
    return b->model->load_count > before ||
           FAIL_AT(b->report, entry->place,
                   "this load has no value; give traction, pressure, force, body, gravity "
                   "or temperature; or moment, spin, initial_stress, initial_strain, mean_strain "
                   "or fz");
}

static bool bind_list(binder *b, const tree *list) {
    return bind_each(b, list, &b->model->load_count, bind_entry);
}

static bool bind_stage_loads(binder *b) {
    if (!bind_staged(b, "loads", &b->model->load_count, bind_entry)) return false;
    for (int i = 0; i < b->stage->withheld_count; i++)
        if (!APPEND(b->arena, b->model->loads, b->model->load_count, b->stage->withheld[i]))
            return false;
    return true;
}

static load_case *add_case(binder *b, const char *name, int common) {
    load_case *added = &b->model->cases[b->model->case_count++];
    added->name = name;
    added->origins = b->stage ? b->stage->origins : NULL;
    if (!NEW(b->arena, added->factor, b->model->load_count)) return NULL;
    for (int l = 0; l < common; l++)
        added->factor[l] = 1;
    return added;
}

static bool refuse_term(binder *b, const tree *cases, const tree *term) {
    suggestion advice = {.typed = term->key};
    TREE_EACH (known, cases)
        suggestion_offer(&advice, known->key);
    return FAIL_AT(b->report, term->key_place, "no load case \"%s\" under cases; %s", term->key,
                   suggestion_advice(&advice));
}

/* Case c has the loads from first[c] to first[c + 1]; those before first[0] are common. */
static bool bind_combination(binder *b, const tree *cases, const int *first, const tree *entry) {
    if (tree_get(cases, entry->key))
        return FAIL_AT(b->report, entry->key_place,
                       "\"%s\" names both a case and a combination; rename one", entry->key);
    if (!entry->count)
        return FAIL_AT(b->report, entry->key_place,
                       "combination \"%s\" is empty; give {case: factor}", entry->key);
    load_case *combination = add_case(b, entry->key, first[0]);
    if (!combination) return false;
    TREE_EACH (term, entry) {
        const tree *named = tree_get(cases, term->key);
        double factor;
        if (!named) return refuse_term(b, cases, term);
        int c = named->position;
        if (!expression_number(b->scope, term, &factor, b->report)) return false;
        for (int l = first[c]; l < first[c + 1]; l++)
            combination->factor[l] = factor;
    }
    return true;
}

bool bind_loads(binder *b) {
    const tree *cases = tree_get(b->root, "cases");
    const tree *combinations = tree_get(b->root, "combinations");
    int total = tree_count(cases) + tree_count(combinations);
    if (total > MAX_LOAD_CASES)
        return FAIL_AT(b->report, b->root->place,
                       "there are over %d cases and combinations, which is the limit",
                       MAX_LOAD_CASES);
    int *first; /* the first load of each case, and the end of the last */
    if (!NEW(b->arena, first, tree_count(cases) + 1)) return false;
    if (!NEW(b->arena, b->model->cases, total + 1)) return false;
    if (!bind_list(b, tree_get(b->root, "loads"))) return false;
    if (b->stage) {
        if (!bind_stage_loads(b)) return false;
        return add_case(b, b->stage->name, b->model->load_count) != NULL;
    }

    /* A case has a factor for every load, so all the loads come first. */
    first[0] = b->model->load_count;
    TREE_EACH (entry, cases) {
        if (!bind_list(b, tree_get(entry, "loads"))) return false;
        first[entry->position + 1] = b->model->load_count;
    }
    bool loaded = model_is_loaded(b->model);

    TREE_EACH (entry, cases) {
        load_case *own = add_case(b, entry->key, first[0]);
        if (!own) return false;
        for (int l = first[entry->position]; l < first[entry->position + 1]; l++)
            own->factor[l] = 1;
    }
    TREE_EACH (entry, combinations)
        if (!bind_combination(b, cases, first, entry)) return false;
    bool needs_default =
        !total && (loaded || !(b->model->setup->modes || b->model->setup->unit_cases));
    return !needs_default || add_case(b, "default", first[0]);
}

bool bind_add_case(binder *b, const char *name, load added) {
    model *model = b->model;
    if (!APPEND(b->arena, model->loads, model->load_count, added)) return false;
    for (load_case *own = model->cases; own < model->cases + model->case_count; own++) {
        if (!RESERVE(b->arena, own->factor, model->load_count)) return false;
        own->factor[model->load_count - 1] = 0;
    }
    load_case own = {.name = name};
    if (!NEW(b->arena, own.factor, model->load_count)) return false;
    own.factor[model->load_count - 1] = 1;
    return APPEND(b->arena, model->cases, model->case_count, own);
}
