#include "solver/analysis/record.h"

#include "mesh/survey.h"
#include "solver/results/entities.h"
#include "solver/results/envelope.h"
#include "solver/results/peaks.h"
#include "solver/results/quantities.h"
#include "solver/results/regions.h"

static tree *start_record(arena *arena) {
    tree *root;
    if (!NEW(arena, root, 1)) return NULL;
    root->kind = TREE_MAP;
    tree_add_number(arena, root, "format", RECORD_FORMAT);
    return root;
}

static tree *add_vector(arena *arena, tree *parent, const char *key, vector v) {
    tree *map = tree_add(arena, parent, key, TREE_MAP);
    tree_add_number(arena, map, "x", v.x);
    tree_add_number(arena, map, "y", v.y);
    return map;
}

static tree *add_mesh(arena *arena, tree *root, const mesh *mesh) {
    tree *out = tree_add(arena, root, "mesh", TREE_MAP);
    tree_add_number(arena, out, "nodes", mesh->node_count);
    tree *elements = tree_add(arena, out, "elements", TREE_MAP);
    for (int kind = 0; kind < ELEMENT_KINDS; kind++)
        if (mesh->kind_count[kind])
            tree_add_number(arena, elements, cell_types[kind].name, mesh->kind_count[kind]);
    tree_add_number(arena, out, "area", mesh->area);
    tree_add_number(arena, out, "parts", mesh->part_count);
    frame_record(arena, mesh, out);
    tree *groups = tree_add(arena, out, "groups", TREE_LIST);
    for (int g = 0; g < mesh->group_count; g++) {
        tree *entry = tree_add(arena, groups, NULL, TREE_MAP);
        tree_add_text(arena, entry, "name", mesh->groups[g].name);
        tree_add_number(arena, entry, "tag", mesh->groups[g].tag);
        tree_add_number(arena, entry, "dimension", mesh->groups[g].dimension);
        tree_add_number(arena, entry, "elements", mesh->groups[g].count + mesh->groups[g].strays);
    }
    return out;
}

tree *record_mesh(arena *arena, const mesh *mesh) {
    tree *root = start_record(arena);
    tree *out = add_mesh(arena, root, mesh);
    tree *bounds = tree_add(arena, out, "bounds", TREE_MAP);
    add_vector(arena, bounds, "min", mesh->bounds.low);
    add_vector(arena, bounds, "max", mesh->bounds.high);
    survey survey = mesh_survey(mesh);
    tree *quality = tree_add(arena, out, "quality", TREE_MAP);
    tree_add_number(arena, quality, "worst", survey.worst);
    tree_add_number(arena, quality, "mean", survey.mean);
    tree_add_number(arena, quality, "worst_element",
                    (double)mesh->elements[survey.worst_element].tag);
    add_vector(arena, quality, "worst_at", mesh_element_centre(mesh, survey.worst_element));
    entities_record(arena, mesh, out);
    tree *list = tree_add(arena, out, "oddities", TREE_LIST);
    for (int i = 0; i < survey.oddity_count; i++)
        tree_add_text(arena, list, NULL, text_format(arena, "%s", survey.oddities[i]));
    return report_clean(arena->report) ? root : NULL;
}

/* The member with this key, which starts at a value if it is new. */
static double *accumulator(arena *arena, tree *map, const char *key, double start, double *spare) {
    tree *member = tree_number(arena, map, key, start);
    return member ? &member->number : spare;
}

/* Entries with one label, such as ux and uy on one group, are reported together. */
static void add_forces(arena *arena, tree *out, const solution *s) {
    const model *model = s->layout->model;
    double spare = 0;
    tree *reactions = tree_section(arena, out, "reactions");
    for (int i = 0; i < model->support_count; i++) {
        if (support_is_link(&model->supports[i])) continue;
        tree *sum = tree_section(arena, reactions, model->supports[i].on.label);
        *accumulator(arena, sum, "fx", 0, &spare) += s->support[i].force.x;
        *accumulator(arena, sum, "fy", 0, &spare) += s->support[i].force.y;
        *accumulator(arena, sum, "mz", 0, &spare) += s->support[i].moment;
    }
}

void record_probes(arena *arena, tree *out, const solution *s) {
    const model *model = s->layout->model;
    tree *probes = tree_add(arena, out, "probes", TREE_MAP);
    for (int p = 0; p < model->setup->probe_count; p++) {
        tree *entry = tree_add(arena, probes, model->setup->probes[p].name, TREE_MAP);
        reading reading = solution_read(s, &model->setup->probes[p]);
        QUANTITY_EACH (q, model, IN_PROBES)
            tree_add_number(arena, entry, q->name, quantity_read(q, &reading));
    }
}

static void add_peak(arena *arena, tree *entry, const solution *s, const peak *p) {
    vector at = s->layout->model->mesh->position[p->node];
    tree_add_number(arena, entry, "x", at.x);
    tree_add_number(arena, entry, "y", at.y);
    tree *singularity = tree_add_text(arena, entry, "singularity", p->singularity);
    if (singularity && !p->singularity) singularity->kind = TREE_NULL;
    if (p->doubt) tree_add_text(arena, entry, "beside", p->doubt);
}

static void record_imbalance(arena *arena, const solution *s, tree *out) {
    const model *model = s->layout->model;
    resultant net = {{0, 0}, 0};
    for (int n = 0; s->inertia && n < model->node_count; n++)
        resultant_add(&net, model, n, vector_times(s->inertia[n], -1), (vector){0, 0});
    tree *entry = tree_add(arena, out, "imbalance", TREE_MAP);
    tree_add_number(arena, entry, "fx", net.force.x);
    tree_add_number(arena, entry, "fy", net.force.y);
    tree_add_number(arena, entry, "mz",
                    model->method.idealisation == AXISYMMETRIC ? 0 : net.moment);
}

static void add_case(arena *arena, const outcome *solved, tree *cases, const solution *s) {
    tree *out = tree_add(arena, cases, s->name, TREE_MAP);
    tree_add_number(arena, out, "strain_energy", s->strain_energy);
    tree_add_number(arena, out, "max_displacement", s->max_displacement);
    tree_add_number(arena, out, "max_von_mises", s->max_von_mises);
    tree_add_number(arena, out, "error_estimate", s->error_estimate);
    tree_add_number(arena, out, "residual", s->residual);
    tree_add_number(arena, out, "stress_noise", s->stress_noise);
    tree *round_off = tree_add(arena, out, "round_off", TREE_MAP);
    tree_add_number(arena, round_off, "displacement", s->noise.displacement);
    tree_add_number(arena, round_off, "stress", s->noise.stress);
    tree_add_number(arena, round_off, "force", s->noise.force);
    tree_add_number(arena, round_off, "energy", s->noise.energy);
    add_peak(arena, tree_add(arena, out, "peak", TREE_MAP), s, s->peaks);
    tree *peaks = tree_add(arena, out, "peaks", TREE_LIST);
    for (int i = 0; i < s->peak_count && i < REPORTED_PEAKS; i++) {
        tree *entry = tree_add(arena, peaks, NULL, TREE_MAP);
        tree_add_number(arena, entry, "von_mises", s->peaks[i].von_mises);
        add_peak(arena, entry, s, &s->peaks[i]);
    }
    add_forces(arena, out, s);
    if (solved->model.setup->free) record_imbalance(arena, s, out);
    if (solved->model.axial_strain_node != NONE)
        tree_add_number(arena, out, "ezz", solution_ezz(s));
    regions_record(arena, s, out);
    FEATURE_EACH (f, record)
        f->record(arena, solved, s, out);
    record_probes(arena, out, s);
}

tree *record_begin(arena *arena, method method, int unknowns, const mesh *mesh) {
    tree *root = start_record(arena);
    tree_add_text(arena, root, "model", idealisation_names[method.idealisation]);
    tree_add_text(arena, root, "element", formulation_names[method.formulation]);
    tree_add_number(arena, root, "unknowns", unknowns);
    add_mesh(arena, root, mesh);
    tree_add(arena, root, "cases", TREE_MAP);
    tree_add(arena, root, "frequencies", TREE_LIST);
    return report_clean(arena->report) ? root : NULL;
}

tree *record_results(arena *arena, const outcome *solved) {
    const model *model = &solved->model;
    const solution *solutions = solved->solutions;
    tree *root = record_begin(arena, model->method, solved->unknowns, model->mesh);
    tree *cases = tree_get(root, "cases");
    for (int c = 0; c < model->case_count; c++)
        add_case(arena, solved, cases, &solutions[c]);
    envelope_record(arena, model->case_count - model->setup->unit_cases, root);
    FEATURE_EACH (f, record_whole)
        f->record_whole(arena, solved, root);
    return report_clean(arena->report) ? root : NULL;
}
