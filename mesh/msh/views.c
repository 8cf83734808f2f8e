#include "mesh/msh/views.h"

#include "mesh/curves/borders.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    arena *arena;
    const view_file *file;
    const mesh *mesh;
    int *element_of; /* each cell of the file's draft; NULL if the mesh is another */
    map index; /* of the mesh's node, or the draft's cell, or the mesh's element, with each tag */
    interpolant *out;
    const view_scheme *scheme; /* of the block in hand, or NULL */
    int matched, strays;
    uint64_t stray; /* the highest */
} placer;

static bool make_own_mesh(arena *scratch, placer *p) {
    draft draft = p->file->draft;
    mesh *made;
    draft.arena = scratch;
    if (!NEW(p->arena, made, 1) || !draft_finish_with_curves(p->arena, &draft, made)) return false;
    p->mesh = made;
    p->element_of = draft.element_of;
    return true;
}

static bool prepare_nodes(placer *p) {
    if (!NEW(p->arena, p->out->of_node, p->mesh->node_count)) return false;
    for (int n = 0; n < p->mesh->node_count; n++) {
        p->out->of_node[n] = NAN;
        if (!map_store(&p->index, p->mesh->node_tag[n], n)) return false;
    }
    return true;
}

/* Version 2 repeats an element for each of its groups, under new tags, so the draft's count. */
static bool prepare_elements(placer *p) {
    const draft *draft = &p->file->draft;
    if (!NEW(p->arena, p->out->of_element, p->mesh->element_count)) return false;
    for (int e = 0; e < p->mesh->element_count; e++) {
        for (int k = 0; k < MAX_NODES; k++)
            p->out->of_element[e][k] = NAN;
        if (!p->element_of && !map_store(&p->index, p->mesh->elements[e].tag, e)) return false;
    }
    for (int c = 0; p->element_of && c < draft->cell_count; c++)
        if (cell_types[draft->cells[c].kind].dimension == 2 &&
            !map_store(&p->index, draft->cells[c].tag, c))
            return false;
    return true;
}

/* Sets a value, which is NaN until then. Partitions may repeat it, to within what text rounds off.
 */
static bool place(const placer *p, const view_block *block, uint64_t tag, double value,
                  double *slot) {
    if (fabs(*slot - value) > 1e-6 * fabs(value))
        return FAIL_AT(p->arena->report, p->file->draft.name,
                       "view \"%s\" has two values for tag %" PRIu64
                       " in step %d; give each view its own name, and each step its own number",
                       block->name, tag, block->step);
    *slot = value;
    return true;
}

/* What an entry gives to node i of its element. With no basis, it lists the values themselves. */
static double value_at_node(const view_basis *basis, const view_block *block,
                            const struct view_entry *entry, int component, int i) {
    const double *values = &block->values[entry->first + component];
    if (!basis) return values[(int64_t)i * block->components];
    double sum = 0;
    for (int f = 0; f < basis->count; f++)
        if (basis->at_node[f][i] != 0)
            sum += basis->at_node[f][i] * values[(int64_t)f * block->components];
    return sum;
}

/* The file lists an element's nodes in its own order, which the mesh may have reversed. */
static bool place_on_element_nodes(placer *p, int index, const view_block *block,
                                   const struct view_entry *entry, int component) {
    const draft *draft = &p->file->draft;
    const cell *listed = &draft->cells[index];
    int e = p->element_of[index];
    int nodes = cell_types[listed->kind].nodes;
    const view_basis *basis =
        p->scheme && p->scheme->of[listed->kind].count ? &p->scheme->of[listed->kind] : NULL;
    int wanted = basis ? basis->count : nodes;
    if (entry->tuples != wanted)
        return FAIL_AT(p->arena->report, draft->name,
                       "view \"%s\" has %d values for element %" PRIu64
                       ", which has %d %s; save it at the order of its mesh",
                       block->name, entry->tuples, entry->tag, wanted,
                       basis ? "functions in its $InterpolationScheme" : "nodes");
    for (int i = 0; i < nodes; i++) {
        if (cell_find_node(listed, listed->node[i]) != i) continue; /* a collapsed side */
        uint64_t node_tag = draft->nodes[listed->node[i]].tag;
        double value = value_at_node(basis, block, entry, component, i);
        for (int k = 0; k < nodes; k++) {
            if (p->mesh->node_tag[p->mesh->elements[e].node[k]] != node_tag) continue;
            if (!place(p, block, entry->tag, value, &p->out->of_element[e][k])) return false;
        }
    }
    return true;
}

static bool place_entry(placer *p, int index, const view_block *block,
                        const struct view_entry *entry, int component) {
    if (block->kind == ELEMENT_NODE_DATA)
        return place_on_element_nodes(p, index, block, entry, component);
    double value = block->values[entry->first + component];
    if (block->kind == NODE_DATA)
        return place(p, block, entry->tag, value, &p->out->of_node[index]);
    int element = p->element_of ? p->element_of[index] : index;
    for (int k = 0; k < MAX_NODES; k++)
        if (!place(p, block, entry->tag, value, &p->out->of_element[element][k])) return false;
    return true;
}

static bool adds_up_to_one(const view_basis *basis, cell_kind kind) {
    for (int k = 0; k < cell_types[kind].nodes; k++) {
        double sum = 0;
        for (int f = 0; f < basis->count; f++)
            sum += basis->at_node[f][k];
        if (fabs(sum - 1) > 1e-9) return false;
    }
    return true;
}

/* Why a view cannot be held at the nodes of one kind of element; or NULL. */
static const char *objection_to(const view_basis *basis, cell_kind kind, view_kind data) {
    if (!basis->count) return NULL;
    if (data == ELEMENT_DATA) return adds_up_to_one(basis, kind) ? NULL : "is not uniform over";
    if (basis->too_high) return "is of a higher degree than";
    if (basis->remaps) return "changes the geometry of";
    return data == NODE_DATA && !view_basis_is_nodal(basis, kind) ? "is not nodal on" : NULL;
}

static bool choose_scheme(placer *p, const view_block *block) {
    const view_file *file = p->file;
    p->scheme = NULL;
    for (int s = 0; *block->scheme && s < block->schemes_before; s++)
        if (!strcmp(file->schemes[s].name, block->scheme)) p->scheme = &file->schemes[s];
    if (!p->scheme && *block->scheme && block->kind == ELEMENT_NODE_DATA)
        return FAIL_AT(p->arena->report, file->draft.name,
                       "view \"%s\" names the scheme \"%s\", which no $InterpolationScheme before "
                       "it defines; save the two in one file",
                       block->name, block->scheme);
    for (cell_kind kind = 0; p->scheme && kind < LINE2; kind++) {
        const char *objection = objection_to(&p->scheme->of[kind], kind, block->kind);
        if (objection && p->mesh->kind_count[kind])
            return FAIL_AT(p->arena->report, file->draft.name,
                           "view \"%s\" has the $InterpolationScheme \"%s\", which %s its %s "
                           "elements; save it as values at the nodes of a mesh of order 1 or 2",
                           block->name, block->scheme, objection, cell_types[kind].name);
    }
    return true;
}

static bool place_block(placer *p, const view_block *block, int component) {
    if (!choose_scheme(p, block)) return false;
    for (const struct view_entry *entry = block->entries; entry < block->entries + block->count;
         entry++) {
        int index = map_find(&p->index, entry->tag);
        if (index == NONE || entry->tuples == 0) {
            if (entry->tag > p->stray) p->stray = entry->tag;
            p->strays++;
            continue;
        }
        p->matched++;
        if (!place_entry(p, index, block, entry, component)) return false;
    }
    return true;
}

/* Tags that a mesh lacks are normal for its lines and unused nodes, but no more of them. */
static bool check_tags(const placer *p, const view_block *block) {
    const char *what = block->kind == NODE_DATA ? "node" : "element";
    const char *name = p->file->draft.name;
    if (!p->matched)
        return FAIL_AT(p->arena->report, name,
                       "view \"%s\" has a value on no %s of the surfaces of %s; save the view "
                       "together with its mesh",
                       block->name, what, p->mesh->name);
    bool surplus = block->kind == NODE_DATA ? p->strays > p->mesh->oddities.unused_nodes
                                            : p->stray > p->mesh->last_cell_tag;
    if (!p->element_of && surplus)
        return FAIL_AT(
            p->arena->report, name,
            "view \"%s\" has a value at %s %" PRIu64
            ", which %s lacks, so it is for another mesh; save the view together with its mesh",
            block->name, what, p->stray, p->mesh->name);
    return true;
}

bool views_interpolant(arena *arena, const view_file *file, view_choice choice, const mesh *other,
                       interpolant *out) {
    SCRATCH(scratch, arena->report);
    placer p = {arena, file, other, .index.arena = &scratch, .out = out};
    const view_block *first = NULL;
    if (file->draft.cell_count && !make_own_mesh(&scratch, &p)) return false;
    *out = (interpolant){.mesh = p.mesh};

    for (const view_block *block = file->blocks; block < file->blocks + file->count; block++) {
        if (strcmp(block->name, choice.name) != 0 || block->step != choice.step) continue;
        if (block->kind == ELEMENT_NODE_DATA && !p.element_of)
            return FAIL_AT(arena->report, file->draft.name,
                           "view \"%s\" is $ElementNodeData, which needs its mesh in the same "
                           "file; save them together",
                           block->name);
        if (first && (first->kind != block->kind || first->components != block->components))
            return FAIL_AT(arena->report, file->draft.name,
                           "two views are called \"%s\"; rename one", block->name);
        if (!first) {
            first = block;
            bool prepared = block->kind == NODE_DATA ? prepare_nodes(&p) : prepare_elements(&p);
            if (!prepared) return false;
        }
        if (!place_block(&p, block, choice.component)) return false;
    }
    return !first || check_tags(&p, first);
}
