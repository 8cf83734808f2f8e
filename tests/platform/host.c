/* A host of the library. "host OUTPUT CASE..." solves the cases at once, each in its own thread,
   writes them all to OUTPUT, and prints each as JSON followed by a form feed. It fails if a
   thread's settings are not left as they were. */
#include "airy/airy.h"

#include <cblas.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_CASES = 8 };

int omp_get_max_threads(void) __attribute__((weak));

typedef struct {
    const char *path, *output;
    char *json;
    pthread_t thread;
} task;

static int openmp_threads(void) {
    return omp_get_max_threads ? omp_get_max_threads() : 0;
}

static void *solve(void *argument) {
    task *own = argument;
    airy_case *problem = NULL;
    airy_results *results = NULL;
    airy_error error;
    int threads = openmp_threads();
    airy_status status = airy_case_read(own->path, &problem, &error);
    airy_case_set_threads(problem, 2);
    if (!status) status = airy_solve(problem, &results, &error);
    if (!status) status = airy_results_write(results, own->output, 0, NULL, NULL, &error);
    if (!status && openmp_threads() == threads)
        status = airy_results_text(results, AIRY_JSON, &own->json, &error);
    if (!own->json)
        (void)fprintf(stderr, "%s\n", status ? error.message : "OpenMP's threads have changed");
    airy_results_destroy(results);
    airy_case_destroy(problem);
    return NULL;
}

int main(int count, char **words) {
    task tasks[MAX_CASES];
    int cases = count - 2;
    int blas_threads = openblas_get_num_threads();
    if (cases < 1 || cases > MAX_CASES) return 2;
    (void)fprintf(stderr, "OpenBLAS build %d\n", openblas_get_parallel());
    for (int i = 0; i < cases; i++) {
        tasks[i] = (task){.path = words[i + 2], .output = words[1]};
        if (pthread_create(&tasks[i].thread, NULL, solve, &tasks[i]) != 0) abort();
    }
    bool done = true;
    for (int i = 0; i < cases; i++) {
        if (pthread_join(tasks[i].thread, NULL) != 0) abort();
        done = done && tasks[i].json && printf("%s\f", tasks[i].json) > 0;
        free(tasks[i].json);
    }
    return !done || openblas_get_num_threads() != blas_threads;
}
