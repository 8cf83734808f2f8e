/* What is at a path, and what is in a folder. */
#ifndef SOLVER_PLATFORM_PATHS_H
#define SOLVER_PLATFORM_PATHS_H

#include "mesh/util/arena.h"

/* These follow links. After false, errno says why. */
bool path_exists(const char *path);
bool path_is_readable(const char *path);
bool path_is_folder(const char *path);

/* An ordinary file that is not empty. */
bool path_has_content(const char *path);

/* Anything has that name, even a link to nothing. */
bool path_is_taken(const char *path);

/* Both exist, and are one file. */
bool path_is_same(const char *path, const char *other);

/* What follows the last slash. */
const char *path_name(const char *path);

/* Appends the files that are wanted, of a folder and those within it, in order of name. Hidden
   names are left out, and so are links that lead back to an outer folder. */
bool path_find_files(arena *arena, const char *folder, bool (*wanted)(const char *name),
                     const char ***paths, int *count);

#endif
