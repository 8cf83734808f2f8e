/* Results for other programs: the equations, and the values at the nodes. */
#include "solver/analysis/matrices.h"
#include "solver/api/record.h"
#include "solver/output/market.h"
#include "solver/output/nodes.h"
#include "solver/platform/paths.h"

static airy_sparse publish_sparse(sparse A) {
    if (!A.start) return (airy_sparse){0};
    return (airy_sparse){A.rows, A.columns, A.start, A.column, A.value};
}

static const airy_freedom *publish_freedoms(arena *arena, const freedom *rows, int count) {
    airy_freedom *made;
    if (!NEW(arena, made, count)) return NULL;
    for (int i = 0; i < count; i++)
        made[i] = (airy_freedom){rows[i].name, rows[i].body, rows[i].on_node,
                                 rows[i].tag,  rows[i].at.x, rows[i].at.y};
    return made;
}

static bool publish(call *call, airy_results *results, int solution, airy_system *system) {
    SCRATCH(own, &call->report);
    matrices m;
    if (!matrices_build(&own, results->outcome, solution, 1, &m)) return false;
    const airy_freedom *of_q = publish_freedoms(&own, m.of_q, m.T.columns);
    const airy_freedom *of_u = publish_freedoms(&own, m.of_u, m.T.rows);
    if (!of_q || !of_u) return false;
    *system = (airy_system){
        publish_sparse(m.K), publish_sparse(m.M), publish_sparse(m.T), m.f, m.g, of_q, of_u};
    arena_absorb(handle_arena(&results->handle, call), &own);
    return true;
}

airy_status airy_results_system(airy_results *results, int solution, airy_system *system,
                                airy_error *error) {
    call call;
    if (call_begin(&call) && CALL_REQUIRE(&call, results && system) &&
        CALL_REQUIRE(&call, solution >= 0 && solution < results->outcome->solution_count))
        publish(&call, results, solution, system);
    return call_end(&call, error);
}

static bool check_names(const char *nodes, const char *folder, report *report) {
    if (nodes && (!*path_name(nodes) || path_is_folder(nodes)))
        return FAIL(report, BAD_INPUT,
                    "\"%s\" names no file for the nodes; give one that ends in .csv", nodes);
    if (folder && (!*folder || (path_is_taken(folder) && !path_is_folder(folder))))
        return FAIL(report, BAD_INPUT,
                    "\"%s\" is not a folder; the matrices are several files, so name a folder, "
                    "which may be new",
                    folder);
    return true;
}

static bool check_unclaimed(const airy_results *results, const char *nodes, report *report) {
    TREE_EACH (file, tree_get(results->outcome->record, "files"))
        if (file->position < results->main_files && path_is_same(file->text, nodes))
            return FAIL(report, BAD_INPUT,
                        "%s is another result of this run; give the nodes' file another name",
                        nodes);
    return true;
}

static bool write_tables(call *call, airy_results *results, const char *nodes, const char *folder) {
    const outcome *out = results->outcome;
    outputs files = {.arena = &call->scratch, .inputs = results->inputs};
    if (nodes && !check_unclaimed(results, nodes, &call->report)) return false;
    if (folder && !path_make_folder(folder, &call->report)) return false;
    if (nodes && !nodes_add(&files, nodes, out->solutions, out->solution_count)) return false;
    if (folder && !market_add(&files, folder, out)) return false;
    if (!outputs_commit(&files)) return false;
    return results_list_files(call, results, &files);
}

airy_status airy_results_write_tables(airy_results *results, const char *nodes, const char *folder,
                                      airy_error *error) {
    call call;
    if (call_begin(&call) && check_names(nodes, folder, &call.report) && results &&
        (nodes || folder))
        write_tables(&call, results, nodes, folder);
    return call_end(&call, error);
}
