/* Hints for the few functions that run once for every element. */
#ifndef SOLVER_PLATFORM_SPEED_H
#define SOLVER_PLATFORM_SPEED_H

/* For a function called with a constant size: each call gets a copy with its loops unrolled. */
#define UNROLLED inline __attribute__((always_inline))

/* Compiles a function, and what it calls in its file, twice; the loader picks the AVX2 copy where
   the processor has it. Neither fuses a multiply with an add, so both give the same digits. */
#if !defined(AIRY_PORTABLE) && defined(__x86_64__) && defined(__gnu_linux__) &&                    \
    !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define VECTORISED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define VECTORISED
#endif

#endif
