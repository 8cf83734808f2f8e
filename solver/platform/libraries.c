/* OpenBLAS comes in three builds, and which is loaded is known only at run time.

   pthread  One count of threads serves the whole process.
   openmp   Each thread has its own count, which is OpenMP's. A routine that plans for several
            threads and is given one, as under libraries_limit_openmp, waits for ever.
   serial   Its table of buffers has no lock, so two callers at once corrupt each other's sums. */
#include "solver/platform/libraries.h"

#include "solver/platform/machine.h"

#include <cblas.h>
#include <pthread.h>
#include <sched.h>

/* Weak, because OpenMP is present only if CHOLMOD or OpenBLAS was built with it. */
int omp_get_max_active_levels(void) __attribute__((weak));
void omp_set_max_active_levels(int levels) __attribute__((weak));
int omp_get_place_num(void) __attribute__((weak));
int omp_get_max_threads(void) __attribute__((weak));
void omp_set_num_threads(int threads) __attribute__((weak));

static pthread_mutex_t blas_lock = PTHREAD_MUTEX_INITIALIZER;
static int blas_borrowers, host_blas_threads;
static _Thread_local bool has_serial_blas;

static void unlock(void *lock) {
    (void)pthread_mutex_unlock(lock); /* cannot fail for the thread that holds it */
}

static bool lock_failed(arena *arena) {
    return FAIL(arena->report, NO_RESOURCES, "cannot lock a numerical library");
}

static void return_pthread_build(void *lock) {
    if (pthread_mutex_lock(lock) != 0) return;
    if (--blas_borrowers == 0) openblas_set_num_threads(host_blas_threads);
    unlock(lock);
}

/* Concurrent solves share one loan. */
static bool borrow_pthread_build(arena *arena) {
    if (pthread_mutex_lock(&blas_lock) != 0) return lock_failed(arena);
    if (blas_borrowers++ == 0) {
        host_blas_threads = openblas_get_num_threads();
        openblas_set_num_threads(1);
    }
    unlock(&blas_lock);
    return arena_adopt(arena, &blas_lock, return_pthread_build);
}

static bool is_openmp_build(void) {
    return openblas_get_parallel() == OPENBLAS_OPENMP && omp_get_max_threads && omp_set_num_threads;
}

static void return_openmp_build(void *host_threads) {
    omp_set_num_threads(*(int *)host_threads);
}

static bool borrow_openmp_build(arena *arena) {
    int *host_threads;
    if (!NEW(arena, host_threads, 1)) return false;
    *host_threads = omp_get_max_threads();
    omp_set_num_threads(1);
    return arena_adopt(arena, host_threads, return_openmp_build);
}

static void return_serial_build(void *lock) {
    has_serial_blas = false;
    unlock(lock);
}

/* Concurrent solves take turns. One that a callback starts is inside its caller's turn. */
static bool borrow_serial_build(arena *arena) {
    if (has_serial_blas) return true;
    if (pthread_mutex_lock(&blas_lock) != 0) return lock_failed(arena);
    has_serial_blas = true;
    return arena_adopt(arena, &blas_lock, return_serial_build);
}

/* The first call maps a buffer, so it is made while there is known to be room. */
static bool claim_buffer(report *report) {
    if (machine_address_space() <= BLAS_MAPPING)
        return FAIL(report, NO_RESOURCES,
                    "out of memory: OpenBLAS needs %.0f MB more address space; raise \"ulimit -v\"",
                    BLAS_MAPPING / 1e6);
    double one = 1, square = 0;
    cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, 1, 1, 1, &one, 1, 0, &square, 1);
    return true;
}

bool libraries_borrow_blas(arena *arena) {
    bool borrowed = !libraries_blas_is_reentrant() ? borrow_serial_build(arena)
                    : is_openmp_build()            ? borrow_openmp_build(arena)
                                                   : borrow_pthread_build(arena);
    return borrowed && claim_buffer(arena->report);
}

bool libraries_blas_is_reentrant(void) {
    return openblas_get_parallel() != OPENBLAS_SEQUENTIAL;
}

void libraries_enter_thread(void) {
    if (is_openmp_build()) omp_set_num_threads(1);
}

/* Under OMP_PROC_BIND, GCC's runtime pins any thread that is new to it to the first core, as it
   opens a region or asks for its place. It does so once, so the thread asks, and is moved back. */
static void keep_cores(void) {
#ifndef AIRY_PORTABLE
    cpu_set_t cores;
    if (omp_get_place_num && sched_getaffinity(0, sizeof cores, &cores) == 0 &&
        omp_get_place_num() >= 0)
        (void)sched_setaffinity(0, sizeof cores, &cores); /* else one core is used */
#endif
}

int libraries_limit_openmp(int levels) {
    if (!omp_get_max_active_levels || !omp_set_max_active_levels) return 0;
    keep_cores();
    int before = omp_get_max_active_levels();
    omp_set_max_active_levels(levels);
    return before;
}
