/* On loading, OpenBLAS starts a thread for each core. Airy never uses them; each spins for a while
   and maps a large buffer, and retries for ever if "ulimit -v" refuses it. So the program shows
   OpenBLAS one core while it loads. An environment variable cannot be set that early. */
#include <sched.h>
#include <stdbool.h>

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

/* The loader runs this before the constructors of shared libraries, and ours after them. */
__attribute__((section(".preinit_array"),
               used)) static void (*const before_libraries)(void) = narrow;

__attribute__((constructor)) static void widen(void) {
    if (narrowed) (void)sched_setaffinity(0, sizeof allowed, &allowed); /* else one core is used */
}
