/* Preloaded into the program, to watch and upset its calls to the system.

   SHIM_FOLDER  holds "log", a line for each call; and "cgroup" and "mountinfo", which stand in for
                those of /proc/self if they are there
   SHIM_FAIL    calls that fail, as in " rename:2 fsync:1 link:* ", counted from 1
   SHIM_WAIT    calls that first create "waiting" in the folder, and wait until it is removed */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define REAL(name) (__extension__(__typeof__(&(name))) dlsym(RTLD_NEXT, #name))

static const char *in_folder(char path[PATH_MAX], const char *name) {
    const char *folder = getenv("SHIM_FOLDER");
    if (!folder || snprintf(path, PATH_MAX, "%s/%s", folder, name) < 0) abort();
    return path;
}

static void append(const char *name, const char *call, const char *subject) {
    char path[PATH_MAX];
    int file = open(in_folder(path, name), O_WRONLY | O_CREAT | O_APPEND, 0666);
    if (file < 0 || dprintf(file, "%s %s\n", call, subject) < 0 || close(file) != 0) abort();
}

static bool is_chosen(const char *variable, const char *call, int count) {
    char one[64], every[64];
    const char *list = getenv(variable);
    if (snprintf(one, sizeof one, " %s:%d ", call, count) < 0 ||
        snprintf(every, sizeof every, " %s:* ", call) < 0)
        abort();
    return list && (strstr(list, one) || strstr(list, every));
}

static bool proceeds(const char *call, const char *subject, int count) {
    char path[PATH_MAX];
    append("log", call, subject);
    if (is_chosen("SHIM_WAIT", call, count)) {
        append("waiting", call, subject);
        while (access(in_folder(path, "waiting"), F_OK) == 0)
            usleep(1000);
    }
    if (!is_chosen("SHIM_FAIL", call, count)) return true;
    errno = EIO;
    return false;
}

int rename(const char *from, const char *to) {
    static atomic_int count;
    return proceeds("rename", from, ++count) ? REAL(rename)(from, to) : -1;
}

int link(const char *from, const char *to) {
    static atomic_int count;
    return proceeds("link", from, ++count) ? REAL(link)(from, to) : -1;
}

int fsync(int descriptor) {
    static atomic_int count;
    char name[64], path[PATH_MAX];
    if (snprintf(name, sizeof name, "/proc/self/fd/%d", descriptor) < 0 || !realpath(name, path))
        abort();
    return proceeds("fsync", path, ++count) ? REAL(fsync)(descriptor) : -1;
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                   void *argument) {
    append("log", "thread", "new");
    return REAL(pthread_create)(thread, attributes, run, argument);
}

FILE *fopen(const char *path, const char *mode) {
    char substitute[PATH_MAX];
    const char *own = "/proc/self/";
    if (!strncmp(path, own, strlen(own)) &&
        access(in_folder(substitute, path + strlen(own)), F_OK) == 0)
        path = substitute;
    return REAL(fopen)(path, mode);
}
