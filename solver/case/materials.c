/* material and materials. */
#include "solver/case/binder.h"

static bool bind_isotropic(binder *b, const tree *entry, material *m) {
    const char *example = "{E: 210e3, nu: 0.3}";
    idealisation idealisation = b->model->method.idealisation;
    if (!schema_require(entry, "E", example, b->report)) return false;
    const tree *poisson = schema_require(entry, "nu", example, b->report);
    if (!poisson) return false;
    m->young.sign = POSITIVE;
    if (!bind_field(b, entry, "E", &m->young)) return false;
    if (!expression_number(b->scope, poisson, &m->poisson, b->report)) return false;
    if (!elasticity_allows_poisson(idealisation, m->poisson))
        return FAIL_AT(
            b->report, poisson->place, "nu is %g; it must be above -1 and below 0.5%s", m->poisson,
            m->poisson == 0.5 ? " (for an incompressible material use 0.4999 and \"element: bbar\")"
                              : "");
    if (!m->young.function)
        m->law = elasticity_isotropic(idealisation, m->young.constant, m->poisson);
    return true;
}

static bool bind_orthotropic(binder *b, const tree *entry, material *m) {
    orthotropy *c = &m->constants;
    idealisation idealisation = b->model->method.idealisation;
    const struct {
        const char *key;
        double *value;
        bool is_modulus, is_in_plane;
    } constants[] = {{"E1", &c->E1, true, true},      {"E2", &c->E2, true, true},
                     {"G12", &c->G12, true, true},    {"nu12", &c->nu12, false, true},
                     {"E3", &c->E3, true, false},     {"nu13", &c->nu13, false, false},
                     {"nu23", &c->nu23, false, false}};
    if (tree_get(entry, "E") || tree_get(entry, "nu"))
        return FAIL_AT(b->report, entry->place,
                       "this material mixes E or nu with orthotropic keys, of which angle is one; "
                       "give {E, nu}, or {E1, E2, E3, G12, nu12, nu13, nu23, angle}");
    for (int i = 0; i < COUNT_OF(constants); i++) {
        const tree *node = tree_get(entry, constants[i].key);
        if (!node && (constants[i].is_in_plane || idealisation != PLANE_STRESS))
            return FAIL_AT(b->report, entry->place,
                           "%s is missing; an orthotropic material needs E1, E2, G12 and nu12, and "
                           "outside plane stress also E3, nu13 and nu23",
                           constants[i].key);
        bool read = constants[i].is_modulus
                        ? expression_positive(b->scope, node, constants[i].value, b->report)
                        : expression_number(b->scope, node, constants[i].value, b->report);
        if (!read) return false;
    }
    const char *objection = elasticity_objection(c);
    if (objection)
        return FAIL_AT(b->report, entry->place, "these constants are not positive definite: %s",
                       objection);
    if (!bind_field(b, entry, "angle", &m->angle)) return false;
    m->law = elasticity_orthotropic(idealisation, c, DEGREE * m->angle.constant);
    return true;
}

static bool bind_thickness(binder *b, const tree *entry, double *thickness) {
    const tree *node = tree_get(entry, "thickness");
    if (!expression_positive(b->scope, node, thickness, b->report)) return false;
    return !node || *thickness == 1 || b->model->method.idealisation != AXISYMMETRIC ||
           FAIL_AT(b->report, node->place,
                   "an axisymmetric model has no thickness, since it covers the full circle; leave "
                   "it out");
}

static bool bind_conductor(binder *b, const tree *entry, material *m) {
    m->young.sign = POSITIVE;
    if (!schema_require(entry, "conductivity", "{conductivity: 52}, since the case has heat",
                        b->report) ||
        !bind_field(b, entry, "conductivity", &m->young))
        return false;
    if (!m->young.function) m->law = elasticity_of_scalar(m->young.constant);
    return true;
}

/* In a stage, it has only the elements that were placed with it. */
static bool bind_region(binder *b, const tree *entry, material *m) {
    bool alone = b->since == 0 && tree_count(tree_get(b->root, "materials")) <= 1;
    if (!bind_selection(b, entry, (selector_use){"a material", ON_REGION, .optional = alone},
                        "material", b->number, &m->on))
        return false;
    if (!bind_placed(b, b->since, &m->on)) return false;
    return m->on.covers.count || !b->stage ||
           FAIL_ABSENT(b, entry->place, "all of this material is removed or replaced");
}

static bool bind_law(binder *b, const tree *entry, material *m) {
    static const char *const orthotropic_keys[] = {"E1",   "E2",   "E3",   "G12",
                                                   "nu12", "nu13", "nu23", "angle"};
    if (b->model->is_scalar) return bind_conductor(b, entry, m);
    for (int i = 0; i < COUNT_OF(orthotropic_keys); i++)
        if (tree_get(entry, orthotropic_keys[i])) return bind_orthotropic(b, entry, m);
    return bind_isotropic(b, entry, m);
}

static bool bind_material(binder *b, const tree *entry) {
    material *m = &b->model->materials[b->model->material_count++];
    const tree *density = tree_get(entry, "density");
    const tree *alpha = tree_get(entry, "alpha");
    const tree *strength = tree_get(entry, "strength");
    *m = (material){.thickness = 1, .has_density = density != NULL, .has_alpha = alpha != NULL};
    if (!bind_thickness(b, b->root, &m->thickness)) return false;
    if (!bind_law(b, entry, m)) return false;
    if (!bind_thickness(b, entry, &m->thickness)) return false; /* its own replaces the case's */
    if (!expression_not_negative(b->scope, density, &m->density, b->report)) return false;
    if (!expression_number(b->scope, alpha, &m->alpha, b->report)) return false;
    if (!expression_positive(b->scope, strength, &m->strength, b->report)) return false;
    return bind_region(b, entry, m);
}

bool bind_materials(binder *b) {
    const tree *one = tree_get(b->root, "material");
    const tree *many = tree_get(b->root, "materials");
    int added = 0;
    int *count = &b->model->material_count;
    TREE_EACH (entry, tree_get(b->root, "stages"))
        added += tree_count(tree_get(entry, "add"));
    if (one && tree_count(many))
        return FAIL_AT(
            b->report, one->key_place,
            "both material and materials are given; move this one into the list, with a selector");
    if (!tree_count(many) && !added &&
        !schema_require(b->root, "material",
                        b->model->is_scalar ? "material: {conductivity: 52}"
                                            : "material: {E: 210e3, nu: 0.3}",
                        b->report))
        return false;
    b->number = 0;
    if (!NEW(b->arena, b->model->materials, 1 + tree_count(many) + added)) return false;
    if (!bind_each(b, many, count, bind_material)) return false;
    if (one && !bind_one(b, one, count, bind_material)) return false;
    return bind_staged(b, "add", count, bind_material);
}
