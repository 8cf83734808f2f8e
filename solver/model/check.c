/* What makes a complete model unsolvable, or its answer doubtful. */
#include "mesh/locate.h"
#include "mesh/survey.h"
#include "mesh/util/text.h"
#include "solver/fem/model/evaluate.h"
#include "solver/model/setup.h"

#include <inttypes.h>

static bool check_radii(const mesh *mesh, report *report) {
    for (int n = 0; n < mesh->node_count; n++)
        if (mesh->position[n].x < -mesh->tolerance)
            return FAIL_AT(report, mesh->name,
                           "node %" PRIu64 " at %s has a negative radius; in an axisymmetric model "
                           "x is the radius, so draw the section at x >= 0",
                           mesh->node_tag[n], spot(mesh->position[n]).text);
    return true;
}

/* A quick test that most elements pass: every corner turns left by more than round-off, or at
   order 2, det J is positive at every node. */
static bool plainly_convex(const mesh *mesh, const cell *cell) {
    int corners = cell_types[cell->kind].corners;
    vector position[MAX_NODES] = {{0}};
    mesh_positions(mesh, cell, position);
    if (cell_types[cell->kind].order == 2) {
        for (int i = 0; i < cell_types[cell->kind].nodes; i++)
            if (!(cell_map_at(cell->kind, position, cell_types[cell->kind].reference[i])
                      .determinant > 0))
                return false;
        return true;
    }
    vector before = vector_minus(position[0], position[corners - 1]);
    for (int i = 0; i < corners; i++) {
        vector after = vector_minus(position[i + 1 < corners ? i + 1 : 0], position[i]);
        if (!(vector_cross(before, after) > 1e-13 * vector_dot(after, after))) return false;
        before = after;
    }
    return true;
}

static bool check_shapes(const model *model, report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = model->mesh;
    finding concave = {0};
    element *element;
    if (!NEW(&scratch, element, 1)) return false;
    for (int e = 0; e < mesh->element_count; e++) {
        const cell *cell = &mesh->elements[e];
        if (plainly_convex(mesh, cell)) continue;
        if (!model_place(model, e, FOR_STIFFNESS, element, report) ||
            !model_place(model, e, FOR_ESTIMATE, element, report))
            return false;
        double size = box_size(mesh_element_box(mesh, e));
        if (!(cell_area(cell->kind, element->position) > 1e-13 * size * size))
            return model_refuse_element(model, e, report);
        if (cell_quality(cell->kind, element->position) < -1e-6)
            finding_note(&concave, e, mesh_element_centre(mesh, e));
    }
    if (concave.count)
        WARN(report,
             "element %" PRIu64 ", near %s, is not convex (%d such elements), so stress near it is "
             "less accurate; mesh it again finer, or with Mesh.Smoothing",
             mesh->elements[concave.element].tag, spot(concave.at).text, concave.count);
    return true;
}

static const char *locking_remedy(cell_kind kind, method method) {
    if (cell_types[kind].corners == 3)
        return "mesh with quadrilaterals only (Mesh.RecombineAll = 1; Mesh.SubdivisionAlgorithm = "
               "1;) and use \"element: bbar\"";
    if (method.formulation == REDUCED && method.quadrature > 2) return "leave quadrature out";
    if (method.formulation != FULL) return NULL;
    return kind == QUAD4 ? "use \"element: bbar\" or \"element: enhanced\""
                         : "use \"element: bbar\"";
}

static void warn_of_method(const model *model, report *report) {
    bool warned[ELEMENT_KINDS] = {false};
    for (int e = 0; e < model->mesh->element_count; e++) {
        cell_kind kind = model->mesh->elements[e].kind;
        double poisson = model_material(model, e)->poisson;
        if (!model_is_nearly_incompressible(model, e) || warned[kind] ||
            !locking_remedy(kind, model->method))
            continue;
        warned[kind] = true;
        WARN(report,
             "%s elements lock at nu = %g, giving displacements too small and noisy stress; %s",
             cell_types[kind].name, poisson, locking_remedy(kind, model->method));
    }
    for (cell_kind kind = 0; kind < LINE2; kind++)
        if (model->mesh->kind_count[kind] && scheme_has_hourglass_modes(kind, model->method))
            WARN(report,
                 "with quadrature %d, %s elements have hourglass modes that can spoil the answer; "
                 "leave quadrature out",
                 model->method.quadrature, cell_types[kind].name);
}

/* Gravity needs a density, and temperature an alpha. */
static bool check_needs(const model *model, const load *load, report *report) {
    const char *need = load->kind == GRAVITY ? "density" : "alpha";
    const char *name = load->x.name;
    const material *lacking = NULL;
    bool acts = false;
    ELEMENT_EACH (e, load->on.covers) {
        const material *own = model_material(model, e);
        if (load->kind == GRAVITY ? own->has_density : own->has_alpha)
            acts = true;
        else
            lacking = own;
    }
    if (lacking && !acts)
        return FAIL_AT(report, lacking->on.place,
                       "%s acts on this material, which has no %s; add one", name, need);
    if (lacking)
        WARN(report,
             "%s: this material has no %s, so %s does not act on it; write %s: 0 if that is meant",
             lacking->on.place, need, name, need);
    for (int b = 0; b < model->setup->bar_count; b++) {
        const bar_set *bars = &model->setup->bars[b];
        if (!(load->kind == GRAVITY ? bars->has_density : bars->has_alpha))
            WARN(report,
                 "%s: these bars have no %s, so %s does not act on them; write %s: 0 if that is "
                 "meant",
                 bars->on.place, need, name, need);
    }
    return true;
}

static bool lies_on_axis(const model *model, const selection *on) {
    bool all = on->side_count > 0;
    for (int i = 0; all && i < on->side_count; i++) {
        cell line = mesh_side(model->mesh, on->sides[i]);
        all = model_is_on_axis(model, line.node[START]) && model_is_on_axis(model, line.node[END]);
    }
    return all;
}

static bool check_axis(const model *model, report *report) {
    for (int l = 0; l < model->load_count; l++)
        if (lies_on_axis(model, &model->loads[l].on))
            return FAIL_AT(report, model->loads[l].on.place,
                           "these edges lie on the axis, so they have no area to load; %s",
                           model->is_scalar ? "leave them out, since the axis needs no entry"
                                            : "use a force at a point");
    for (int s = 0; s < model->support_count; s++) {
        const support *support = &model->supports[s];
        bool on_axis = lies_on_axis(model, &support->on);
        if (on_axis && model->is_scalar)
            WARN(report,
                 "%s: this entry lies on the axis and has no area, so its effect dies away as the "
                 "mesh is refined; leave it out, since the axis needs none",
                 support->on.place);
        else if (on_axis && (field_given(&support->uy) || support_is_foundation(support)))
            WARN(report,
                 "%s: this support lies on the axis and has no area, so any force that it carries "
                 "gives unbounded stress; hold an edge off the axis",
                 support->on.place);
    }
    return true;
}

static bool check_stretch(const model *model, report *report) {
    for (const material *m = model->materials; m < model->materials + model->material_count; m++)
        if (m->thickness != model->materials->thickness)
            return FAIL_AT(report, m->on.place,
                           "generalised plane strain is a slice of a long body, so it has one "
                           "thickness; give every material the same");
    return true;
}

/* Parts may touch where something joins them, and so may the faces of a crack. */
bool model_warn_of_mesh(const model *model, report *report) {
    SCRATCH(scratch, report);
    const mesh *mesh = model->mesh;
    if (!model->is_linked && !model->setup->may_touch) {
        mesh_warn(mesh, mesh->oddities.touch, report);
        return true;
    }
    bool *joined;
    if (!NEW(&scratch, joined, mesh->node_count)) return false;
    if (!model_mark_links(model, joined, report)) return false;
    for (int n = 0; model->setup->may_touch && n < mesh->node_count; n++)
        joined[n] |= model->setup->may_touch[n];
    mesh_warn(mesh, locate_touches(mesh, joined), report);
    return true;
}

bool model_check_mesh(const model *model, report *report) {
    if (model->method.idealisation == AXISYMMETRIC &&
        !(check_radii(model->mesh, report) && check_axis(model, report)))
        return false;
    return check_shapes(model, report);
}

bool model_check(const model *model, report *report) {
    if (!model_check_mesh(model, report)) return false;
    for (int l = 0; l < model->load_count; l++)
        if ((model->loads[l].kind == GRAVITY || model->loads[l].kind == TEMPERATURE) &&
            !check_needs(model, &model->loads[l], report))
            return false;
    if (model->axial_strain_node != NONE && !check_stretch(model, report)) return false;
    if (!model_warn_of_mesh(model, report)) return false;
    warn_of_method(model, report);
    if (!model->setup->modes && !model->setup->is_stage && !model_is_loaded(model))
        WARN(report, "the model has no load and no prescribed displacement, so every result is "
                     "zero; add loads");
    return true;
}
