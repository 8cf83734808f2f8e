#include "solver/platform/outputs.h"

#include "mesh/util/text.h"
#include "solver/platform/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct superseder {
    find_superseded *find;
    const char *name;
    const struct superseder *next;
} superseder;

static bool is_input(const outputs *set, const char *path) {
    for (const char *const *input = set->inputs; input && *input; input++)
        if (path_is_same(*input, path)) return true;
    return false;
}

static bool is_target(const staged_file *list, const char *target) {
    for (; list; list = list->next)
        if (!strcmp(list->target, target)) return true;
    return false;
}

/* A copy of a descriptor keeps its position, which opening its name again would not. */
static int open_directly(const char *path, const destination *to) {
    return to->descriptor >= 0 ? fcntl(to->descriptor, F_DUPFD_CLOEXEC, 0)
                               : open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
}

static bool open_temporary(outputs *set, staged_file *file, const char *folder, output *out) {
    if (is_target(set->files, file->target))
        return FAIL(out->report, BAD_INPUT,
                    "two outputs would both be named %s, so one would replace another result; give "
                    "files, cases and lines names that differ in their letters or digits",
                    file->path);
    struct stat old;
    bool exists = stat(file->target, &old) == 0;
    if (exists && access(file->target, W_OK) != 0 && errno != ENOENT) /* another run removed it */
        return output_refuse(out->report, file->path);
    staging *stage = staging_for(set->arena, &set->folders, folder, file->path);
    if (!stage) return false;
    file->temporary = staging_name(set->arena, stage);
    file->backup = staging_name(set->arena, stage);
    if (!file->temporary || !file->backup) return false;
    mode_t mode = exists ? old.st_mode & 0777 : 0666;
    int descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (!output_attach(set->arena, out, descriptor)) return false;
    if (exists) (void)fchmod(descriptor, mode); /* not every file system has modes */
    return true;
}

output *outputs_open(outputs *set, const char *path) {
    report *report = set->arena->report;
    staged_file *file;
    output *out;
    destination to;
    if (!path || !NEW(set->arena, file, 1) || !NEW(set->arena, out, 1)) return NULL;
    if (is_input(set, path)) {
        report_error(
            report, BAD_INPUT, NULL,
            "%s is an input of this run, and will not be overwritten; choose another output name",
            path);
        return NULL;
    }
    if (!destination_find(set->arena, path, &to)) return NULL;
    *file = (staged_file){path, to.target, .next = set->files};
    *out = (output){.path = path, .report = report, .is_staged = to.kind == TO_FILE};
    bool opened = out->is_staged ? open_temporary(set, file, to.folder, out)
                                 : output_attach(set->arena, out, open_directly(path, &to));
    if (!opened) return NULL;
    set->files = file;
    return out;
}

bool outputs_add(outputs *set, const char *path, bytes content) {
    output *file = outputs_open(set, path);
    return file && output_write(file, content.data, content.size) && output_close(file);
}

bool outputs_add_text(outputs *set, const char *path, const char *text) {
    return text && outputs_add(set, path, (bytes){text, strlen(text)});
}

/* A pipe is not opened: that would wait for its reader, and closing would end what that reads. One
   byte shows whether the disk is full. */
bool outputs_try(outputs *set, const char *path) {
    destination to;
    if (!path || !destination_find(set->arena, path, &to)) return false;
    if (to.kind != TO_FILE)
        return to.descriptor >= 0 || access(path, W_OK) == 0 ||
               output_refuse(set->arena->report, path);
    output *file = outputs_open(set, path);
    if (!file || !output_write(file, "\n", 1)) return false;
    file->is_staged = false; /* it need not reach the disk */
    return output_close(file);
}

static void remove_if_empty(void *folder) {
    (void)rmdir(folder);
}

bool outputs_make_folder(outputs *set, const char *path) {
    char *own = text_format(set->arena, "%s", path);
    if (!own) return false;
    if (mkdir(path, 0777) == 0) return arena_adopt(set->arena, own, remove_if_empty);
    int cause = errno;
    return path_is_folder(path) ||
           FAIL(set->arena->report, NO_RESOURCES,
                "cannot make the folder %s: %s; choose another place", path, strerror(cause));
}

bool outputs_ask_superseded(outputs *set, find_superseded *find, const char *name) {
    superseder *own;
    if (!NEW(set->arena, own, 1)) return false;
    *own = (superseder){find, name, set->superseders};
    set->superseders = own;
    return true;
}

/* By identity as well as name, since some file systems ignore the case of letters. */
static bool is_in_set(const outputs *set, const char *path) {
    for (const staged_file *file = set->files; file; file = file->next)
        if (text_same_letters(path_name(file->target), path_name(path)) &&
            path_is_same(file->target, path))
            return true;
    return false;
}

const char *outputs_peek(outputs *set, const char *path, size_t limit) {
    struct stat facts;
    if (!path) return NULL;
    if (lstat(path, &facts) != 0 || !S_ISREG(facts.st_mode) || access(path, R_OK | W_OK) != 0 ||
        is_input(set, path))
        return "";
    size_t size = (size_t)facts.st_size < limit ? (size_t)facts.st_size : limit;
    char *start;
    if (!NEW(set->arena, start, (int64_t)size + 1)) return NULL;
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return "";
    bool whole = read(descriptor, start, size) == (ssize_t)size;
    return close(descriptor) == 0 && whole ? start : "";
}

bool outputs_supersede(outputs *set, const char *path) {
    destination to;
    if (is_in_set(set, path)) return true;
    if (!destination_find(set->arena, path, &to)) return false;
    staging *stage = staging_find(set->folders, to.folder);
    if (!stage || is_target(set->removals, to.target))
        return true; /* links led the set elsewhere */
    staged_file *file;
    if (!NEW(set->arena, file, 1)) return false;
    *file = (staged_file){.path = path,
                          .target = to.target,
                          .backup = staging_name(set->arena, stage),
                          .next = set->removals};
    set->removals = file;
    return file->backup != NULL;
}

/* A second link keeps the old file under its name to the last; not every file system has links. */
static bool back_up(staged_file *file) {
    if (path_is_folder(file->target)) {
        errno = EISDIR;
        return false;
    }
    file->backed_up = (file->temporary && link(file->target, file->backup) == 0) ||
                      rename(file->target, file->backup) == 0;
    return file->backed_up || errno == ENOENT;
}

/* Oldest first, so that a list of files arrives after them. */
static bool replace(staged_file *file, report *report) {
    if (!file) return true;
    if (!replace(file->next, report)) return false;
    if (!file->backup) return true;
    if (!back_up(file)) return output_refuse(report, file->path);
    if (!file->temporary) return true;
    file->replaced = rename(file->temporary, file->target) == 0;
    return file->replaced || output_refuse(report, file->path);
}

/* Gives a file that could not be put back, or NULL. */
static const staged_file *restore(const staged_file *list) {
    const staged_file *lost = NULL;
    for (const staged_file *file = list; file; file = file->next) {
        if (file->backed_up) {
            bool is_intact = path_is_same(file->backup, file->target);
            if (!is_intact && rename(file->backup, file->target) != 0) lost = file;
        } else if (file->replaced && unlink(file->target) != 0) {
            lost = file;
        }
    }
    return lost;
}

static void roll_back(const outputs *set) {
    report *report = set->arena->report;
    const staged_file *unwritten = restore(set->files);
    const staged_file *unremoved = restore(set->removals);
    const staged_file *lost = unwritten ? unwritten : unremoved;
    if (!lost) return;
    report->status = SUCCESS; /* the first message says that earlier results are untouched */
    report_error(report, NO_RESOURCES, NULL,
                 "cannot replace the results, nor put the earlier %s back; the files are a mix of "
                 "two runs, so check the disk and solve again",
                 lost->path);
}

bool outputs_commit(outputs *set) {
    report *report = set->arena->report;
    SCRATCH(turn, report);
    if (!staging_take_turn(&turn, set->folders)) return false;
    for (const superseder *own = set->superseders; own; own = own->next)
        if (!own->find(set, own->name)) return false;
    if (replace(set->files, report) && replace(set->removals, report) &&
        staging_flush(set->folders, report))
        return true;
    roll_back(set);
    return false;
}
