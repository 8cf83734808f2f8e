/* The program and its user: signals, the terminal, and the line of progress. */
#ifndef SOLVER_PLATFORM_PROGRAM_CONSOLE_H
#define SOLVER_PLATFORM_PROGRAM_CONSOLE_H

#include <stdbool.h>
#include <stdio.h>

/* interrupts.c: how the program takes signals. The library leaves them to its host. */

/* From here on, a signal that ends the program first removes its temporary files, and a limit on
   file size fails a write as a full disk does. Call it from the thread that writes the files. */
void interrupts_install(void);

/* terminal.c: what the terminal can show. */

/* Whether a stream is a terminal, and neither NO_COLOR nor TERM=dumb asks for plain text. */
bool terminal_takes_colour(FILE *stream);

/* ticker.c: a clock that ticks in a thread of its own, for the program's one line of progress. */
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
