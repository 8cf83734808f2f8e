/* The equations, for other programs. */
#include "solver/analysis/matrices.h"
#include "solver/api/handles.h"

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
