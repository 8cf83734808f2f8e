#include "solver/meshing/source.h"

#include "mesh/refine/refine.h"
#include "solver/meshing/msh_file.h"

static const mesh *load_mesh(arena *arena, job *job, const meshing *meshing, bytes *msh) {
    mesh *mesh;
    if (job->source->mesh) return job->source->mesh;
    bool loaded = NEW(arena, mesh, 1) &&
                  (job->is_geo ? geo_read(arena, job->mesh_path, &job->scope, meshing, mesh, msh)
                               : msh_read(arena, job->mesh_path, mesh));
    return loaded ? mesh : NULL;
}

static const mesh *raised(arena *arena, const job *job, const mesh *from) {
    mesh *made;
    return NEW(arena, made, 1) &&
                   mesh_change_order(arena, from, (element_kinds){QUAD9, TRI6}, job->smooth, made)
               ? made
               : NULL;
}

static const mesh *refined(arena *arena, const job *job, const mesh *from) {
    mesh *made;
    return from && NEW(arena, made, 1) && mesh_refine(arena, from, job->smooth, made) ? made : NULL;
}

const mesh *case_mesh(arena *arena, job *job, meshing meshing, bytes *msh) {
    meshing.order = job->order;
    const mesh *mesh = load_mesh(arena, job, &meshing, msh);
    if (!mesh) return NULL;
    int linear = mesh->kind_count[QUAD4] + mesh->kind_count[TRI3];
    if (job->order == 1 && linear < mesh->element_count) {
        report_error(arena->report, BAD_INPUT, tree_get(&job->root, "order")->place,
                     "%s has quadratic elements, which order 1 cannot lower; leave order out",
                     mesh->name);
        return NULL;
    }
    if (!linear) job->order = 2; /* later meshes of a study keep the order, however it was set */
    if (job->order == 2 && linear) mesh = raised(arena, job, mesh);
    for (int i = 0; !job->is_geo && i < meshing.refinements; i++)
        mesh = refined(arena, job, mesh);
    return mesh;
}
