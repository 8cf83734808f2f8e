/* CHOLMOD opens an OpenMP region for every update of a supernode. Even with one thread, GCC's
   runtime pays an allocation and a system call for each, a fifth of the factorisation. The program
   uses OpenMP nowhere else, so it supplies that entry point itself and runs each region as a plain
   call. The library, which must not change its host, does not. */

__attribute__((visibility("default"))) void GOMP_parallel(void (*region)(void *), void *data,
                                                          unsigned threads, unsigned flags) {
    (void)threads;
    (void)flags;
    region(data);
}
