#include "solver/api/handles.h"
#include "solver/case/schema.h"
#include "solver/case/yaml.h"
#include "solver/platform/file.h"

static bool read_case(arena *arena, const char *path, case_source *source) {
    bytes content;
    source->path = text_format(arena, "%s", path);
    if (!source->path) return false;
    if (!file_read(arena, path, YAML_MAX_BYTES, &content)) return false;
    if (!yaml_parse(arena, path, content, &source->root)) return false;
    if (!schema_check(arena, &source->root)) return false;
    /* A report quotes it, and by then the file may have changed. */
    if (!encoding_unwrap(arena, path, &content) || !encoding_from_legacy(arena, path, &content))
        return false;
    source->text = content.data;
    return true;
}

/* With no path it is empty. NULL after a failure. */
static airy_case *create(call *call, const char *path) {
    airy_case *made = handle_create(call, sizeof *made);
    if (!made) return NULL;
    made->source.root.kind = TREE_MAP;
    if (path && !read_case(handle_arena(&made->handle, call), path, &made->source)) {
        handle_release(made);
        return NULL;
    }
    return made;
}

airy_status airy_case_create(airy_case **problem, airy_error *error) {
    call call;
    if (problem) *problem = NULL;
    if (call_begin(&call) && CALL_REQUIRE(&call, problem)) *problem = create(&call, NULL);
    return call_end(&call, error);
}

airy_status airy_case_read(const char *path, airy_case **problem, airy_error *error) {
    call call;
    if (problem) *problem = NULL;
    if (call_begin(&call) && CALL_REQUIRE(&call, path && problem)) *problem = create(&call, path);
    return call_end(&call, error);
}

static bool set_value(arena *arena, airy_case *problem, const char *path, tree value) {
    if (value.kind != TREE_NUMBER && !value.text && !value.function)
        return FAIL_AT(arena->report, path, "the value is NULL");
    if (value.text) {
        value.text = text_format(arena, "%s", value.text);
        if (!value.text) return false;
    }
    tree *node = tree_reach_from(arena, &problem->source.root, path, problem->origin);
    if (!node) return false;
    node->kind = value.kind;
    node->text = value.text;
    node->number = value.number;
    node->function = value.function;
    node->context = value.context;
    return true;
}

/* It is named as if public, since CALL_REQUIRE puts the name in its message. */
static airy_status airy_case_set(airy_case *problem, const char *path, tree value,
                                 airy_error *error) {
    call call;
    if (call_begin(&call) && CALL_REQUIRE(&call, problem && path))
        set_value(handle_arena(&problem->handle, &call), problem, path, value);
    return call_end(&call, error);
}

airy_status airy_case_set_text(airy_case *problem, const char *path, const char *text,
                               airy_error *error) {
    return airy_case_set(problem, path, (tree){.kind = TREE_TEXT, .text = text}, error);
}

airy_status airy_case_set_number(airy_case *problem, const char *path, double number,
                                 airy_error *error) {
    return airy_case_set(problem, path, (tree){.kind = TREE_NUMBER, .number = number}, error);
}

airy_status airy_case_set_function(airy_case *problem, const char *path, airy_function *function,
                                   void *context, airy_error *error) {
    return airy_case_set(problem, path,
                         (tree){.kind = TREE_FUNCTION, .function = function, .context = context},
                         error);
}

airy_status airy_case_set_origin(airy_case *problem, const char *origin, airy_error *error) {
    call call;
    if (call_begin(&call) && CALL_REQUIRE(&call, problem)) {
        arena *arena = handle_arena(&problem->handle, &call);
        problem->origin = origin ? text_format(arena, "%s", origin) : NULL;
    }
    return call_end(&call, error);
}

int airy_case_count(const airy_case *problem, const char *path) {
    return problem && path ? tree_count(tree_find(&problem->source.root, path)) : 0;
}

airy_status airy_case_set_mesh(airy_case *problem, airy_mesh *mesh, airy_error *error) {
    call call;
    if (call_begin(&call) && CALL_REQUIRE(&call, problem && mesh) &&
        handle_keep(handle_arena(&problem->handle, &call), &mesh->handle))
        problem->source.mesh = &mesh->mesh;
    return call_end(&call, error);
}

void airy_case_set_threads(airy_case *problem, int threads) {
    if (problem) problem->source.threads = threads > 0 ? threads : 0;
}

void airy_case_set_listener(airy_case *problem, airy_listener *listener, void *context) {
    if (!problem) return;
    problem->listener = listener;
    problem->listener_context = context;
}

void airy_case_cancel(airy_case *problem) {
    if (problem) atomic_store(&problem->cancelled, true);
}

void airy_case_destroy(airy_case *problem) {
    handle_release(problem);
}
