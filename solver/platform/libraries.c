#include "solver/platform/libraries.h"

#include "solver/platform/machine.h"

#include <cblas.h>
#include <pthread.h>

/* Weak, because OpenMP is present only if CHOLMOD was built with it. */
int omp_get_max_active_levels(void) __attribute__((weak));
void omp_set_max_active_levels(int levels) __attribute__((weak));

static pthread_mutex_t blas_lock = PTHREAD_MUTEX_INITIALIZER,
                       arpack_lock = PTHREAD_MUTEX_INITIALIZER;
static int blas_borrowers, host_blas_threads;

static void unlock(void *lock) {
    (void)pthread_mutex_unlock(lock); /* cannot fail for the thread that holds it */
}

static bool lock_failed(arena *arena) {
    return FAIL(arena->report, NO_RESOURCES, "cannot lock a numerical library");
}

static void return_blas(void *lock) {
    if (pthread_mutex_lock(lock) != 0) return;
    if (--blas_borrowers == 0) openblas_set_num_threads(host_blas_threads);
    unlock(lock);
}

bool libraries_borrow_blas(arena *arena) {
    if (pthread_mutex_lock(&blas_lock) != 0) return lock_failed(arena);
    if (blas_borrowers++ == 0) {
        host_blas_threads = openblas_get_num_threads();
        openblas_set_num_threads(1);
    }
    unlock(&blas_lock);
    if (!arena_adopt(arena, &blas_lock, return_blas)) return false;
    if (machine_free_memory(BLAS_MAPPING) <= 0)
        return FAIL(arena->report, NO_RESOURCES,
                    "out of memory: OpenBLAS needs %.0f MB more address space; raise \"ulimit -v\"",
                    BLAS_MAPPING / 1e6);
    cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, 1, 1, 1, &(double){1}, 1, 0, &(double){0},
                1); /* claims it now */
    return true;
}

bool libraries_borrow_arpack(arena *arena) {
    return pthread_mutex_lock(&arpack_lock) == 0 ? arena_adopt(arena, &arpack_lock, unlock)
                                                 : lock_failed(arena);
}

int libraries_limit_openmp(int levels) {
    if (!omp_get_max_active_levels || !omp_set_max_active_levels) return 0;
    int before = omp_get_max_active_levels();
    omp_set_max_active_levels(levels);
    return before;
}
