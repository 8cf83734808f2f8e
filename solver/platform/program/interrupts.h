/* How the program takes signals. The library leaves them to its host. */
#ifndef SOLVER_PLATFORM_PROGRAM_INTERRUPTS_H
#define SOLVER_PLATFORM_PROGRAM_INTERRUPTS_H

/* From here on, a signal that ends the program first removes its temporary files, and a limit on
   file size fails a write as a full disk does. Call it from the thread that writes the files. */
void interrupts_install(void);

#endif
