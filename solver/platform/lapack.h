/* The LAPACK routines in use, which Debian ships without a header. The trailing lengths are those
   of Fortran's character arguments. */
#ifndef SOLVER_PLATFORM_LAPACK_H
#define SOLVER_PLATFORM_LAPACK_H

#include <stddef.h>

void dsyev_(const char *job, const char *triangle, const int *n, double *a, const int *lda,
            double *values, double *work, const int *work_size, int *info, size_t job_length,
            size_t triangle_length);

void dsygv_(const int *problem, const char *job, const char *triangle, const int *n, double *a,
            const int *lda, double *b, const int *ldb, double *values, double *work,
            const int *work_size, int *info, size_t job_length, size_t triangle_length);

void dpotrf_(const char *triangle, const int *n, double *a, const int *lda, int *info,
             size_t triangle_length);

void dposv_(const char *triangle, const int *n, const int *columns, double *a, const int *lda,
            double *b, const int *ldb, int *info, size_t triangle_length);

void dgeev_(const char *left_job, const char *right_job, const int *n, double *a, const int *lda,
            double *real, double *imaginary, double *left, const int *ldl, double *right,
            const int *ldr, double *work, const int *work_size, int *info, size_t left_length,
            size_t right_length);

#endif
