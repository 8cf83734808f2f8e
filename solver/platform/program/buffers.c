/* Each call of OpenBLAS takes a buffer from one table, under one lock, and CHOLMOD makes a million
   small calls from every thread. The program stands between OpenBLAS and those two functions, and
   lets each thread keep its buffer until it ends. The library, which must not change its host, does
   not. */
#ifndef AIRY_PORTABLE

#include <dlfcn.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static void *(*take)(int);
static void (*give_back)(void *);
static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_key_t at_thread_end;
static bool can_keep;

static _Thread_local void *kept;
static _Thread_local bool in_use;

static void find_originals(void) {
    void *found[] = {dlsym(RTLD_NEXT, "blas_memory_alloc"), dlsym(RTLD_NEXT, "blas_memory_free")};
    if (!found[0] || !found[1]) abort(); /* only a library that has them calls them */
    memcpy(&take, &found[0], sizeof take);
    memcpy(&give_back, &found[1], sizeof give_back);
    can_keep = pthread_key_create(&at_thread_end, give_back) == 0;
}

__attribute__((visibility("default"))) void *blas_memory_alloc(int position) {
    bool for_a_call = position <= 1; /* the others are for its own threads */
    if (for_a_call && kept && !in_use) {
        in_use = true;
        return kept;
    }
    if (pthread_once(&once, find_originals) != 0) abort();
    void *buffer = take(position);
    if (for_a_call && !kept && can_keep && pthread_setspecific(at_thread_end, buffer) == 0) {
        kept = buffer;
        in_use = true;
    }
    return buffer;
}

__attribute__((visibility("default"))) void blas_memory_free(void *buffer) {
    if (buffer == kept)
        in_use = false;
    else
        give_back(buffer);
}

#else
typedef int nothing_here; /* ISO C wants a declaration */
#endif
