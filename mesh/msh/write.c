#include "mesh/msh/write.h"

#include "mesh/msh/entities.h"
#include "mesh/util/text.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    text out;
    const mesh *mesh;
    drawn_entities entities;
    bool grouped; /* some entity is in a group */
    int64_t last_element_tag;
} writer;

/* A group with no members exists only by being listed, even if it has no name. */
static bool is_listed(const group *group) {
    return *group->name || !group->count;
}

static void write_names(writer *w) {
    const mesh *mesh = w->mesh;
    int count = 0;
    for (int g = 0; g < mesh->group_count; g++)
        count += is_listed(&mesh->groups[g]);
    if (!count) return;
    text_add(&w->out, "$PhysicalNames\n%d\n", count);
    for (int g = 0; g < mesh->group_count; g++) {
        const group *group = &mesh->groups[g];
        if (is_listed(group))
            text_add(&w->out, "%d %d \"%s\"\n", group->dimension, group->tag, group->name);
    }
    text_add(&w->out, "$EndPhysicalNames\n");
}

static void write_place(writer *w, vector at, const char *after) {
    double own[3] = {at.x, at.y, w->mesh->z};
    double drawn[3] = {0};
    for (int k = 0; k < 3; k++)
        drawn[plane_axis(w->mesh->frame.plane, k)] = own[k];
    text_add(&w->out, "%.17g %.17g %.17g%s", drawn[0], drawn[1], drawn[2], after);
}

static box entity_box(const mesh *mesh, const drawn_entity *entity) {
    box bounds = EMPTY_BOX;
    for (int c = 0; c < entity->cell_count; c++)
        for (int k = 0; k < cell_types[entity->cells[c].kind].nodes; k++)
            bounds = box_with(bounds, mesh->position[entity->cells[c].node[k]]);
    return bounds;
}

static void write_entity(writer *w, int dimension, int index) {
    const drawn_entity *entity = &w->entities.of[dimension][index];
    box bounds = entity_box(w->mesh, entity);
    text_add(&w->out, "%d ", entity->tag);
    write_place(w, bounds.low, " ");
    if (dimension > 0) write_place(w, bounds.high, " ");
    int group_count = 0;
    for (const group_list *list = entity->groups; list; list = list->rest)
        group_count++;
    text_add(&w->out, "%d", group_count);
    for (const group_list *list = entity->groups; list; list = list->rest)
        text_add(&w->out, " %d", list->tag);
    if (dimension > 0) text_add(&w->out, " %d", entity->bound_count);
    for (int i = 0; dimension > 0 && i < entity->bound_count; i++) {
        int tag = w->entities.of[dimension - 1][abs(entity->bounds[i]) - 1].tag;
        text_add(&w->out, " %d", entity->bounds[i] < 0 ? -tag : tag);
    }
    text_add(&w->out, "\n");
}

static void write_entities(writer *w) {
    const int *count = w->entities.count;
    text_add(&w->out, "$Entities\n%d %d %d 0\n", count[0], count[1], count[2]);
    for (int dimension = 0; dimension < DIMENSIONS; dimension++)
        for (int i = 0; i < count[dimension]; i++)
            write_entity(w, dimension, i);
    text_add(&w->out, "$EndEntities\n");
}

static void write_node_block(writer *w, int dimension, int index) {
    const drawn_entity *entity = &w->entities.of[dimension][index];
    text_add(&w->out, "%d %d 0 %d\n", dimension, entity->tag, entity->node_count);
    for (int i = 0; i < entity->node_count; i++)
        text_add(&w->out, "%" PRIu64 "\n", w->mesh->node_tag[entity->nodes[i]]);
    for (int i = 0; i < entity->node_count; i++)
        write_place(w, w->mesh->position[entity->nodes[i]], "\n");
}

static void write_nodes(writer *w) {
    const mesh *mesh = w->mesh;
    const int *count = w->entities.count;
    uint64_t lowest = UINT64_MAX;
    for (int n = 0; n < mesh->node_count; n++)
        if (mesh->node_tag[n] < lowest) lowest = mesh->node_tag[n];
    text_add(&w->out, "$Nodes\n%d %d %" PRIu64 " %" PRIu64 "\n", count[0] + count[1] + count[2],
             mesh->node_count, lowest, mesh_highest_node_tag(mesh));
    for (int dimension = 0; dimension < DIMENSIONS; dimension++)
        for (int i = 0; i < count[dimension]; i++)
            write_node_block(w, dimension, i);
    text_add(&w->out, "$EndNodes\n");
}

/* How many of an entity's cells of one kind are saved. As in Gmsh, once there are groups, points
   and lines outside them are left out: meshio cannot read a mixture. Their nodes still show the
   curves. */
static int saved_cells(const writer *w, int dimension, int index, cell_kind kind) {
    const drawn_entity *entity = &w->entities.of[dimension][index];
    if (cell_types[kind].dimension != dimension) return 0;
    if (dimension < 2 && w->grouped && !entity->groups) return 0;
    int count = 0;
    for (int c = 0; c < entity->cell_count; c++)
        count += entity->cells[c].kind == kind;
    return count;
}

static void write_element_block(writer *w, int dimension, int index, cell_kind kind) {
    const drawn_entity *entity = &w->entities.of[dimension][index];
    int count = saved_cells(w, dimension, index, kind);
    if (!count) return;
    text_add(&w->out, "%d %d %d %d\n", dimension, entity->tag, cell_types[kind].gmsh_type, count);
    for (int c = 0; c < entity->cell_count; c++) {
        const cell *cell = &entity->cells[c];
        if (cell->kind != kind) continue;
        w->last_element_tag++;
        text_add(&w->out, "%" PRId64, w->last_element_tag);
        for (int k = 0; k < cell_types[kind].nodes; k++)
            text_add(&w->out, " %" PRIu64, w->mesh->node_tag[cell->node[k]]);
        text_add(&w->out, "\n");
    }
}

static void write_elements(writer *w) {
    int blocks = 0;
    int64_t total = 0;
    for (int dimension = 0; dimension < DIMENSIONS; dimension++)
        for (int i = 0; i < w->entities.count[dimension]; i++)
            for (cell_kind kind = 0; kind < CELL_KINDS; kind++) {
                int count = saved_cells(w, dimension, i, kind);
                blocks += count > 0;
                total += count;
            }
    text_add(&w->out, "$Elements\n%d %" PRId64 " 1 %" PRId64 "\n", blocks, total, total);
    for (int dimension = 0; dimension < DIMENSIONS; dimension++)
        for (int i = 0; i < w->entities.count[dimension]; i++)
            for (cell_kind kind = 0; kind < CELL_KINDS; kind++)
                write_element_block(w, dimension, i, kind);
    text_add(&w->out, "$EndElements\n");
}

static bool is_later_piece(const drawn_entity *entity) {
    return entity->number && entity->number != entity->tag;
}

/* A curve that is written in pieces, such as the two faces of a crack, must still be selected whole
   by its number. Other programs skip the section. */
static void write_pieces(writer *w) {
    int count = 0;
    for (int dimension = 1; dimension < DIMENSIONS; dimension++)
        for (int i = 0; i < w->entities.count[dimension]; i++)
            count += is_later_piece(&w->entities.of[dimension][i]);
    if (!count) return;
    text_add(&w->out, "$AiryPieces\n%d\n", count);
    for (int dimension = 1; dimension < DIMENSIONS; dimension++)
        for (int i = 0; i < w->entities.count[dimension]; i++) {
            const drawn_entity *entity = &w->entities.of[dimension][i];
            if (is_later_piece(entity))
                text_add(&w->out, "%d %d %d\n", dimension, entity->tag, entity->number);
        }
    text_add(&w->out, "$EndAiryPieces\n");
}

char *msh_text(arena *arena, const mesh *mesh) {
    SCRATCH(scratch, arena->report);
    writer w = {.out = {.arena = arena}, .mesh = mesh};
    if (!entities_find(&scratch, mesh, &w.entities)) return NULL;
    for (int g = 0; g < mesh->group_count; g++)
        w.grouped |= mesh->groups[g].count > 0;
    text_add(&w.out, "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n");
    write_names(&w);
    write_entities(&w);
    write_nodes(&w);
    write_elements(&w);
    write_pieces(&w);
    return text_finish(&w.out);
}
