/* Makes each allocation of ours fail in turn, once for each chain of calls that leads to it. The
   linker sends our calls to the wrappers here. */
#include "airy/airy.h"
#include "tests/unit/suite.h"

#include <dirent.h>
#include <execinfo.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DEEPEST = 24, SLOTS = 1 << 16 };

static atomic_long live;
static atomic_bool has_failed;        /* in this run */
static _Atomic uint64_t tried[SLOTS]; /* hashes of the chains that have failed; 0 is empty */
static atomic_bool is_armed;
static atomic_long chains; /* met so far */
static long every = 1;     /* one in so many of them fails: AIRY_EVERY */

static uint64_t hash_of_callers(void) {
    void *callers[DEEPEST];
    int depth = backtrace(callers, DEEPEST);
    uint64_t hash = 0;
    for (int i = 0; i < depth; i++)
        hash = (hash ^ hash >> 29 ^ (uintptr_t)callers[i]) * 0x9E3779B97F4A7C15u;
    return hash | 1;
}

/* True for the first allocation of a run whose chain has not failed yet. */
static bool fails_now(void) {
    if (!is_armed || has_failed) return false;
    uint64_t hash = hash_of_callers();
    size_t slot = (size_t)(hash >> 40) % SLOTS;
    for (; tried[slot]; slot = (slot + 1) % SLOTS)
        if (tried[slot] == hash) return false;
    bool chosen = chains++ % every == 0;
    if (chosen && atomic_exchange(&has_failed, true)) return false; /* another thread came first */
    tried[slot] = hash;
    return chosen;
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void __real_free(void *memory);

static void *counted(void *memory) {
    live += memory != NULL;
    return memory;
}

void *__wrap_malloc(size_t size) {
    return fails_now() ? NULL : counted(__real_malloc(size));
}
void *__wrap_calloc(size_t count, size_t size) {
    return fails_now() ? NULL : counted(__real_calloc(count, size));
}
void *__wrap_realloc(void *memory, size_t size) {
    return fails_now() ? NULL : __real_realloc(memory, size);
}

void __wrap_free(void *memory) {
    live -= memory != NULL;
    __real_free(memory);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static airy_status describe_mesh(const char *path, airy_error *error) {
    airy_mesh *mesh;
    airy_status status = airy_mesh_read(path, &mesh, error);
    for (airy_format format = AIRY_SUMMARY; !status && format <= AIRY_STARTER_CASE; format++) {
        char *text;
        status = airy_mesh_text(mesh, format, &text, error);
        free(text);
    }
    airy_mesh_destroy(mesh);
    return status;
}

static airy_status run_case(const char *path, int threads, int levels, const char *picture,
                            airy_error *error) {
    airy_case *problem;
    airy_results *results = NULL;
    const airy_check *checks;
    char *text = NULL;
    int count;
    airy_status status = airy_case_read(path, &problem, error);
    airy_case_set_threads(problem, threads);
    if (!status) status = airy_case_set_text(problem, "thickness", "2", error);
    if (!status)
        status = levels ? airy_converge(problem, levels, &results, error)
                        : airy_solve(problem, &results, error);
    if (!status) status = airy_results_check(results, NULL, 0, &checks, &count, error);
    if (!status)
        status = airy_results_text(results, levels ? AIRY_SUMMARY : AIRY_JSON, &text, error);
    if (!status)
        status = airy_results_write(results, "result.vtu", levels ? AIRY_COMPRESS : 0, picture,
                                    NULL, error);
    if (!status && picture) status = airy_results_write_tables(results, "nodes.csv", ".", error);
    free(text);
    airy_results_destroy(results);
    airy_case_destroy(problem);
    return status;
}

static airy_status run(int scenario, airy_error *error) {
    if (scenario == 0) return describe_mesh(FIXTURES "/plate41.msh", error);
    if (scenario == 1) return run_case(FIXTURES "/everything.yaml", 1, 0, NULL, error);
    if (scenario == 4) return run_case(FIXTURES "/soft_bed.yaml", 1, 0, NULL, error);
    if (scenario == 5) return describe_mesh(FIXTURES "/quadrant.geo", error);
    if (scenario == 6) return run_case(FIXTURES "/refined.yaml", 1, 0, NULL, error);
    if (scenario == 7) return run_case(FIXTURES "/linked.yaml", 1, 0, NULL, error);
    if (scenario == 8) return run_case(FIXTURES "/cracked.yaml", 1, 0, NULL, error);
    if (scenario == 9) return run_case(FIXTURES "/staged.yaml", 1, 0, NULL, error);
    if (scenario == 10) return run_case(FIXTURES "/heated.yaml", 1, 0, NULL, error);
    if (scenario == 11) return run_case(FIXTURES "/vibrating.yaml", 1, 0, NULL, error);
    return scenario == 2 ? run_case(FIXTURES "/tension.yaml", 1, 2, NULL, error)
                         : run_case(FIXTURES "/tension.yaml", 2, 0, "result.svg", error);
}

/* Empties the current folder, and counts the temporary files that were in it. */
static int sweep(void) {
    DIR *folder = opendir(".");
    int temporary = 0;
    ck_assert_ptr_nonnull(folder);
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (unlink(entry->d_name) == 0) temporary += strstr(entry->d_name, ".tmp") != NULL;
    closedir(folder);
    return temporary;
}

START_TEST(every_failure_is_reported_and_leaks_nothing) {
    char folder[] = "/tmp/airy-allocation-XXXXXX";
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
    const char *thinning = getenv("AIRY_EVERY");
    if (thinning) every = strtol(thinning, NULL, 10);
    ck_assert_int_gt(every, 0);
    long failing = 0;
    for (;; failing++) {
        airy_error error;
        long before = live;
        has_failed = false;
        is_armed = true;
        airy_status status = run(_i, &error);
        is_armed = false;
        long leaked = live - before;
        ck_assert_msg(leaked == 0, "allocation %ld: %ld blocks leaked", failing, leaked);
        ck_assert_int_eq(sweep(), 0);
        ck_assert_msg(status == (has_failed ? AIRY_NO_RESOURCES : AIRY_OK),
                      "allocation %ld: status %d, %s", failing, status, error.message);
        if (!has_failed) break;
        ck_assert_int_lt(failing, SLOTS / 2);
        ck_assert_ptr_nonnull(strstr(error.message, "out of memory"));
    }
    ck_assert_int_gt(failing, 50 / every);
    ck_assert_int_eq(rmdir(folder), 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_failure_is_reported_and_leaks_nothing, 0, 12);
}
