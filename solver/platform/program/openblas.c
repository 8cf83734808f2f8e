/* What OpenBLAS does on loading, before main. The pthread build starts a thread for each core. Airy
   never uses them; each spins for a while and maps a large buffer, and retries for ever if
   "ulimit -v" refuses it. So the program shows OpenBLAS one core while it loads: an environment
   variable cannot be set that early. POSIX has no way to run first; there the threads start, and
   stay idle. */
#include "solver/platform/libraries.h"

#ifndef AIRY_PORTABLE
#include <cblas.h>
#include <sched.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static cpu_set_t allowed;
static bool narrowed;

static void narrow(void) {
    cpu_set_t one;
    int current = sched_getcpu();
    if (current < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
    CPU_ZERO(&one);
    CPU_SET((unsigned)current, &one);
    narrowed = sched_setaffinity(0, sizeof one, &one) == 0;
}

/* The C library is not yet set up, so neither getenv nor strtol may be called. */
static long openmp_threads(char **environment) {
    const char *label = "OMP_NUM_THREADS=";
    long cores = sysconf(_SC_NPROCESSORS_CONF);
    long asked = 0;
    while (*environment && strncmp(*environment, label, strlen(label)) != 0)
        environment++;
    const char *digit = *environment ? *environment + strlen(label) : "";
    for (; *digit >= '0' && *digit <= '9' && asked < cores; digit++)
        asked = 10 * asked + (*digit - '0');
    return asked > 0 && asked < cores ? asked : cores;
}

/* The OpenMP build maps a buffer for each thread even when it is shown one core. */
static void require_room_for_buffers(long threads) {
    static const char message[] = "error: out of memory: OpenBLAS's OpenMP build needs 140 MB of "
                                  "address space for each core; set OMP_NUM_THREADS=1, or raise "
                                  "\"ulimit -v\"\n";
    if (threads < 1) return;
    size_t size = (size_t)threads * (size_t)BLAS_MAPPING;
    void *trial = mmap(NULL, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (trial != MAP_FAILED && munmap(trial, size) == 0) return;
    ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
    (void)written; /* there is nowhere else to say it */
    _exit(NO_RESOURCES);
}

/* The program opens no OpenMP region, so these would only pin it, and each Gmsh that it starts, to
   the first core, or draw complaints of the cores that are hidden meanwhile. */
static void drop_openmp_binding(char **environment) {
    static const char *const labels[] = {"OMP_PROC_BIND=", "OMP_PLACES=", "GOMP_CPU_AFFINITY="};
    char **kept = environment;
    for (; *environment; environment++) {
        bool binds = false;
        for (int i = 0; i < COUNT_OF(labels); i++)
            binds |= strncmp(*environment, labels[i], strlen(labels[i])) == 0;
        if (!binds) *kept++ = *environment;
    }
    *kept = NULL;
}

static void prepare(int count, char **words, char **environment) {
    (void)count;
    (void)words;
    if (openblas_get_parallel() == OPENBLAS_OPENMP)
        require_room_for_buffers(openmp_threads(environment));
    drop_openmp_binding(environment);
    narrow();
}

/* The loader runs this before the constructors of shared libraries, and ours after them. */
__attribute__((section(".preinit_array"),
               used)) static void (*const before_libraries)(int, char **, char **) = prepare;

__attribute__((constructor)) static void widen(void) {
    if (narrowed) (void)sched_setaffinity(0, sizeof allowed, &allowed); /* else one core is used */
}
#endif
