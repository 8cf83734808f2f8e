#include "solver/platform/machine.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { LINE_SIZE = 2 * PATH_MAX };

typedef struct {
    const char *controller;
    int version;           /* 0 until the group is found */
    char name[PATH_MAX];   /* from the root of the hierarchy */
    char folder[PATH_MAX]; /* where the group is to be seen; empty if nowhere */
    size_t mount_length;   /* of the part of folder that is the mount point */
} group;

static void read_lines(const char *path, void (*read_line)(char *, group *), group *own) {
    char line[LINE_SIZE];
    FILE *file = fopen(path, "re");
    if (!file) return;
    while (fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        read_line(line, own);
    }
    (void)fclose(file); /* it was only read */
}

static bool is_listed(const char *word, char *list) {
    char *rest;
    for (char *item = strtok_r(list, ",", &rest); item; item = strtok_r(NULL, ",", &rest))
        if (!strcmp(item, word)) return true;
    return false;
}

/* NUMBER:CONTROLLERS:NAME. Version 2 lists no controllers, and has those that version 1 leaves. */
static void read_membership(char *line, group *own) {
    char *before_list = strchr(line, ':');
    char *before_name = before_list ? strchr(before_list + 1, ':') : NULL;
    if (!before_name || own->version == 1) return;
    *before_name = '\0';
    int version = before_list[1] ? 1 : 2;
    if (version == 1 && !is_listed(own->controller, before_list + 1)) return;
    int length = snprintf(own->name, sizeof own->name, "%s", before_name + 1);
    if (length > 0 && length < PATH_MAX) own->version = version;
}

/* The table of mounts writes a space as \040. */
static void decode_octal(char *text) {
    char *decoded = text;
    while (*text) {
        bool escaped = *text == '\\' && strspn(text + 1, "01234567") >= 3;
        int code = escaped ? 64 * (text[1] - '0') + 8 * (text[2] - '0') + (text[3] - '0')
                           : (unsigned char)*text;
        *decoded++ = (char)code;
        text += escaped ? 4 : 1;
    }
    *decoded = '\0';
}

/* Splits text at spaces. False if it has fewer than count words. */
static bool split(char *text, int count, char **words) {
    char *rest;
    for (int i = 0; i < count; i++) {
        words[i] = strtok_r(i ? NULL : text, " ", &rest);
        if (!words[i]) return false;
    }
    return true;
}

/* A container may mount only its own branch of the hierarchy, so the mount's root comes off the
   group's name. The last mount that shows the group wins, as it may cover earlier ones. */
static void read_mount(char *line, group *own) {
    enum { ROOT = 3, MOUNT_POINT, MOUNT_WORDS };
    enum { TYPE, SOURCE, OPTIONS, SYSTEM_WORDS };
    char *mount[MOUNT_WORDS], *system[SYSTEM_WORDS];
    char *divider = strstr(line, " - ");
    if (!divider || !split(divider + 3, SYSTEM_WORDS, system) || !split(line, MOUNT_WORDS, mount))
        return;
    if (strcmp(system[TYPE], own->version == 1 ? "cgroup" : "cgroup2") != 0) return;
    if (own->version == 1 && !is_listed(own->controller, system[OPTIONS])) return;
    decode_octal(mount[ROOT]);
    decode_octal(mount[MOUNT_POINT]);
    size_t shared = strcmp(mount[ROOT], "/") ? strlen(mount[ROOT]) : 0;
    if (strncmp(own->name, mount[ROOT], shared) != 0) return;
    const char *below = own->name + shared;
    if (*below && *below != '/') return;
    int length = snprintf(own->folder, sizeof own->folder, "%s%s", mount[MOUNT_POINT], below);
    if (length < 0 || length >= PATH_MAX) own->folder[0] = '\0';
    own->mount_length = strlen(mount[MOUNT_POINT]);
}

static double tightest(const char *controller, double (*limit_of)(const group *)) {
    group own = {.controller = controller};
#ifdef AIRY_PORTABLE
    const bool has_groups = false;
#else
    const bool has_groups = true;
#endif
    if (has_groups) read_lines("/proc/self/cgroup", read_membership, &own);
    if (own.version) read_lines("/proc/self/mountinfo", read_mount, &own);
    double least = INFINITY;
    while (*own.folder && strlen(own.folder) >= own.mount_length) {
        least = fmin(least, limit_of(&own));
        char *last_slash = strrchr(own.folder, '/');
        if (!last_slash) break;
        *last_slash = '\0';
    }
    return least;
}

static double figure(const group *own, const char *name) {
    return kernel_figure(own->folder, name, "", 0);
}

static double statistic(const group *own, const char *label) {
    return kernel_figure(own->folder, "memory.stat", label, 0);
}

static double free_memory_of(const group *own) {
    double limit, used, cached;
    if (own->version == 1) {
        /* The second also covers ancestors that are out of a container's sight. */
        limit = fmin(figure(own, "memory.limit_in_bytes"),
                     statistic(own, "hierarchical_memory_limit "));
        used = figure(own, "memory.usage_in_bytes");
        cached = statistic(own, "total_active_file ") + statistic(own, "total_inactive_file ");
    } else {
        limit = figure(own, "memory.max");
        used = figure(own, "memory.current");
        cached = statistic(own, "active_file ") + statistic(own, "inactive_file ") +
                 fmax(0, statistic(own, "slab_reclaimable "));
    }
    double held = used - cached;
    if (isnan(held)) held = 1024 * kernel_figure("/proc/self", "status", "VmRSS:", 0);
    return limit - fmax(0, held);
}

static double cores_of(const group *own) {
    bool first = own->version == 1;
    double quota = figure(own, first ? "cpu.cfs_quota_us" : "cpu.max");
    double period =
        first ? figure(own, "cpu.cfs_period_us") : kernel_figure(own->folder, "cpu.max", "", 1);
    return quota > 0 && period > 0 ? quota / period : INFINITY;
}

double cgroup_free_memory(void) {
    return tightest("memory", free_memory_of);
}

double cgroup_cores(void) {
    return tightest("cpu", cores_of);
}
