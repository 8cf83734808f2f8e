#include "solver/case/keys.h"

#include "mesh/util/text.h"
#include "solver/case/feature.h"
#include "solver/fem/element/scheme.h"

const char *const curve_shapes[] = {"straight", "smooth", NULL};
const char *const axis_names[] = {"x", "y", NULL};

static const key material_keys[] = {
    KEY("E", NUMBER, "Young's modulus; may vary with x and y."),
    KEY("nu", NUMBER, "Poisson's ratio."),
    KEY("density", NUMBER, "Mass per volume."),
    KEY("alpha", NUMBER, "Coefficient of thermal expansion."),
    KEY("thickness", NUMBER, "Replaces the case's thickness."),
    KEY("E1", NUMBER, "Modulus along axis 1."),
    KEY("E2", NUMBER, "Modulus along axis 2."),
    KEY("E3", NUMBER, "Modulus along z."),
    KEY("G12", NUMBER, "Shear modulus in the plane."),
    KEY("nu12", NUMBER, "Contraction along 2 under stress along 1."),
    KEY("nu13", NUMBER, "Contraction along z under stress along 1."),
    KEY("nu23", NUMBER, "Contraction along z under stress along 2."),
    KEY("angle", NUMBER, "Degrees from x to axis 1."),
    KEY("strength", NUMBER, "Gives a safety factor."),
    SELECTOR_KEYS,
    END_OF_KEYS,
};
const record material_record = {"material", material_keys, NULL, false};

static const key support_keys[] = {
    KEY("ux", NUMBER, "Prescribed displacement in x."),
    KEY("uy", NUMBER, "Prescribed displacement in y."),
    KEY("fixed", FLAG, "Holds ux and uy at 0."),
    KEY("un", NUMBER, "Prescribed displacement along the outward normal."),
    SELECTOR_KEYS,
    END_OF_KEYS,
};
const record support_record = {"support", support_keys, NULL, false};

static const key load_keys[] = {
    KEY("traction", PAIR, "Force per area."),
    KEY("pressure", NUMBER, "Positive pushes into the body."),
    KEY("force", PAIR, "A total force."),
    KEY("body", PAIR, "Force per volume."),
    KEY("gravity", PAIR, "Acceleration."),
    KEY("temperature", NUMBER, "Rise over the stress-free state."),
    KEY("initial_stress", TENSOR, "sxx, syy, szz, sxy before any displacement."),
    KEY("initial_strain", TENSOR, "A stress-free exx, eyy, ezz and tensor exy."),
    KEY("spin", NUMBER, "Radians per unit time."),
    KEY("about", PAIR, "The centre of a spin."),
    KEY("moment", NUMBER, "A total moment, anticlockwise."),
    KEY("fz", NUMBER, "The total force in z, in generalised plane strain."),
    SELECTOR_KEYS,
    END_OF_KEYS,
};
const record load_record = {"load", load_keys, NULL, false};

static const key load_case_keys[] = {
    MANY("loads", RECORD, LIST, &load_record, "Loads of this case."),
    END_OF_KEYS,
};
static const record load_case_record = {"load_case", load_case_keys, NULL, false};

static const key probe_keys[] = {
    KEY("at", PAIR, "The point."),
    GROUP_KEY,
    SURFACE_KEY,
    END_OF_KEYS,
};
static const record probe_record = {"probe", probe_keys, NULL, false};

static const key path_keys[] = {GROUP_KEY, CURVE_KEY, END_OF_KEYS};
static const record path_record = {"path", path_keys, NULL, false};

static const key line_keys[] = {
    KEY("from", PAIR, "Where it starts."),
    KEY("to", PAIR, "Where it ends."),
    KEY("points", NUMBER, "How many; 101 by default."),
    GROUP_KEY,
    SURFACE_KEY,
    MANY("along", GROUP_OR_RECORD, ONE, &path_record, "A curve of the mesh to follow."),
    END_OF_KEYS,
};
static const record line_record = {"line", line_keys, NULL, false};

static const key expect_keys[] = {
    KEY("value", TEXT, "A dotted path into the JSON results."),
    KEY("equals", NUMBER, "The target, with rtol or atol."),
    KEY("rtol", NUMBER, "Relative tolerance."),
    KEY("atol", NUMBER, "Absolute tolerance."),
    KEY("below", NUMBER, "An upper bound."),
    KEY("above", NUMBER, "A lower bound."),
    KEY("case", TEXT, "The load case or stage."),
    END_OF_KEYS,
};
static const record expect_record = {"expectation", expect_keys, NULL, false};

static const key case_keys[] = {
    KEY("mesh", TEXT, "A .msh, .geo, STEP, IGES or BREP file, relative to this one."),
    KEY("mesh_size", NUMBER, "The size of a CAD file's largest elements."),
    WORD("model", idealisation_names, "The idealisation; plane_strain by default."),
    KEY("thickness", NUMBER, "1 by default."),
    WORD("element", formulation_names, "The formulation of quadrilaterals."),
    KEY("quadrature", NUMBER, "Gauss points per direction on quadrilaterals, 1 to 10."),
    KEY("order", NUMBER, "2 makes the elements quadratic."),
    WORD("curves", curve_shapes,
         "Where the nodes that Airy adds go: on the facets, or on the smooth curve through the "
         "given nodes."),
    MANY("parameters", NUMBER, NAMED, NULL, "Names for use in every expression and in a .geo."),
    MANY("material", RECORD, ONE, &material_record, "For the whole mesh."),
    MANY("materials", RECORD, LIST, &material_record, "Materials by region."),
    MANY("supports", RECORD, LIST, &support_record,
         "Prescribed displacements and elastic foundations."),
    KEY("free", FLAG, "Inertia balances what the supports leave free."),
    MANY("loads", RECORD, LIST, &load_record, "Loads common to all cases."),
    MANY("cases", RECORD, NAMED, &load_case_record, "Load cases."),
    MANY("combinations", FACTORS, NAMED, NULL, "A factor for each load case."),
    MANY("probes", POINT_OR_RECORD, NAMED, &probe_record, "Points to report."),
    MANY("lines", RECORD, NAMED, &line_record, "Lines to sample to CSV."),
    KEY("polar", PAIR, "The point about which polar components are given."),
    MANY("expect", RECORD, LIST, &expect_record, "What the results must be."),
    KEY("$schema", TEXT, "For editors."),
    END_OF_KEYS,
};
const record case_record = {"case", case_keys, NULL, false};

static const key_advice misplaced[] = {
    {&case_record, "contact",
     "Airy has no contact; for edges that stay closed, use ties with slide: true"},
    {&case_record, "fz", "it is a load, as in loads: [{fz: 100}]"},
    {&case_record, "initial_stress",
     "it is a load, as in loads: [{initial_stress: [-10, -20, -10, 0]}]"},
    {&load_record, "omega", "write spin, in radians per unit time"},
    {&load_record, "rpm", "write spin, in radians per unit time, as in spin: 1000*2*pi/60"},
    {&load_record, "torque", "write moment"},
    {&load_record, "mz", "write moment"},
    {&load_record, "ezz", "that is a result; give the force in z, fz"},
    END_OF_KEYS,
};

key_list keys_of(const record *kind) {
    key_list list = {0};
    for (const key *own = kind->keys; own->name; own++)
        list.items[list.count++] = own;
    FEATURE_EACH (f, keys)
        for (const added_key *own = f->keys->keys; own->among && list.count < MAX_KEYS; own++)
            if (own->among == kind) list.items[list.count++] = &own->key;
    return list;
}

const char *keys_absent_feature(const record *among, const char *typed) {
    for (const feature_keys *const *absent = absent_features; *absent; absent++)
        for (const added_key *own = (*absent)->keys; own->among; own++)
            if (own->among == among && text_same_letters(own->key.name, typed))
                return (*absent)->name;
    return NULL;
}

static const char *advice_in(const key_advice *list, const record *among, const char *typed) {
    for (; list && list->among; list++)
        if (list->among == among && text_same_letters(list->typed, typed)) return list->advice;
    return NULL;
}

const char *keys_advice(const record *among, const char *typed) {
    const char *advice = advice_in(misplaced, among, typed);
    FEATURE_EACH (f, keys)
        if (!advice) advice = advice_in(f->keys->advice, among, typed);
    return advice;
}
