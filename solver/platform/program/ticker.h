/* A clock that ticks in a thread of its own, for the program's one line of progress. */
#ifndef SOLVER_PLATFORM_PROGRAM_TICKER_H
#define SOLVER_PLATFORM_PROGRAM_TICKER_H

#include <stdbool.h>

enum { TICKS_A_SECOND = 10 };

/* Calls tick, with the lock held, until ticker_stop. Does nothing unless standard error is a
   terminal and a thread can be had. */
void ticker_start(void (*tick)(int ticks));
void ticker_stop(void);

/* For a caller that may have no second thread: the ticks since its first call; -1 unless standard
   error is a terminal. */
int ticker_read(void);

/* Holds the ticks back meanwhile. */
bool ticker_lock(void);
void ticker_unlock(void);

#endif
