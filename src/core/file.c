/* Writing files. The new content goes into a hidden file beside the old, which then takes its name.
 * g_file_set_contents() does that too, but leaves one more file behind at every kill, and can't
 * look at the old file at the last moment. */
#include "core/file.h"

#include "core/error.h"
#include "core/file-update.h"
#include "core/translation.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
    MOST_PARTS = 100,
    TURNS_TO_WAIT = 1000,
    TURN_MICROSECONDS = 10000
};

typedef struct {
    const char *path; /* as it was given, for errors */
    char *file;       /* where its links lead */
    char *folder;
    GStatBuf old;
    gboolean exists;
    gboolean one_of_many;
} Target;

static void clear_target(Target *target) {
    g_free(target->file);
    g_free(target->folder);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Target, clear_target)

/* Unlike realpath(), it also follows a link to a file that is yet to be made. */
static Target find_target(const char *path) {
    Target target = {path, g_strdup(path), g_path_get_dirname(path)};
    target.exists = g_stat(path, &target.old) == 0;
    for (int i = 0; i < MOST_LINKS; i++) {
        g_autofree char *link = g_file_read_link(target.file, NULL);
        if (!link)
            break;
        char *next =
            g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(target.folder, link, NULL);
        clear_target(&target);
        target.file = next;
        target.folder = g_path_get_dirname(next);
    }
    return target;
}

static gboolean refuse(const Target *target, const char *reason, GError **error) {
    return lw_fail(error, "%s: can't be written: %s", target->path, reason);
}

/* The descriptor, if the target is this program's own output, as /dev/stdout is; or else -1. */
static int find_output(const Target *target) {
    GStatBuf stream;
    for (int output = STDOUT_FILENO; target->exists && output <= STDERR_FILENO; output++)
        if (fstat(output, &stream) == 0 && stream.st_dev == target->old.st_dev &&
            stream.st_ino == target->old.st_ino)
            return output;
    return -1;
}

static gboolean is_stream(const Target *target) {
    return target->exists && (!S_ISREG(target->old.st_mode) || find_output(target) >= 0);
}

static gboolean check_target(const Target *target, GError **error) {
    if (target->exists && S_ISDIR(target->old.st_mode))
        return refuse(target, LW_("it is a folder"), error);
    if (is_stream(target))
        return TRUE;
    if (g_file_test(target->file, G_FILE_TEST_IS_SYMLINK))
        return refuse(target, g_strerror(ELOOP), error);
    if (!g_file_test(target->folder, G_FILE_TEST_IS_DIR))
        return lw_fail(error, "%s: can't write there: there is no folder %s", target->path,
                       target->folder);
    if (g_access(target->folder, W_OK) != 0)
        return lw_fail(error, "%s: can't write into %s: %s", target->path, target->folder,
                       g_strerror(errno));
    /* Renaming would not ask, and neither would the system ask the superuser. */
    if (target->exists && (!(target->old.st_mode & 0222) || g_access(target->file, W_OK) != 0))
        return refuse(target, LW_("it is read-only"), error);
    return TRUE;
}

static gboolean write_all(int file, const char *bytes, gsize length) {
    for (gsize done = 0; done < length;) {
        gssize n = write(file, bytes + done, length - done);
        if (n < 0 && errno != EINTR)
            return FALSE;
        done += MAX(n, 0);
    }
    return TRUE;
}

static gboolean pour(const Target *target, const char *bytes, gsize length, GError **error) {
    int output = find_output(target);
    int file = output >= 0 ? dup(output) : g_open(target->path, O_WRONLY | O_CLOEXEC, 0);
    gboolean written =
        (file >= 0 && write_all(file, bytes, length)) || refuse(target, g_strerror(errno), error);
    if (file >= 0)
        close(file);
    return written;
}

/* The same every time, so that a save finds what a killed one left. It differs between computers,
 * which may share a folder and yet not see each other's locks. */
static char *name_part(const Target *target, int number) {
    g_autofree char *name = g_path_get_basename(target->file);
    guint mark = g_str_hash(name) ^ g_str_hash(g_get_host_name());
    return g_strdup_printf("%s/.%s.%08x.part", target->folder, strlen(name) < 200 ? name : "long",
                           mark + number);
}

/* Makes and locks @part. Saves of one file take turns by this lock. */
static int take_part(const char *part, int mode) {
    for (int turn = 0; turn < TURNS_TO_WAIT; turn++) {
        int file = lw_file_lock(part, O_CREAT | O_EXCL, mode);
        if (file >= 0 || (errno != EEXIST && errno != EWOULDBLOCK))
            return file;
        int left = lw_file_lock(part, 0, 0);
        gboolean stuck = left >= 0 ? g_unlink(part) != 0 : errno != EWOULDBLOCK && errno != ENOENT;
        if (left >= 0)
            close(left);
        if (stuck) /* it is another user's */
            break;
        if (left < 0)
            g_usleep(TURN_MICROSECONDS);
    }
    errno = EEXIST;
    return -1;
}

static int open_part(const Target *target, char **part) {
    for (int number = 0;; number++) {
        g_free(*part);
        *part = name_part(target, number);
        int file = take_part(*part, target->exists ? 0600 : 0666);
        if (file >= 0 || errno != EEXIST || number == MOST_PARTS)
            return file;
    }
}

/* As far as this user may, and the file system can. */
static void copy_rights(int file, const GStatBuf *old) {
    if (fchown(file, old->st_uid, old->st_gid) != 0 && fchown(file, (uid_t)-1, old->st_gid) != 0)
        g_debug("the group of a file can't be kept: %s", g_strerror(errno));
    (void)fchmod(file, old->st_mode & 0777);
}

static gboolean sync_file(int file) {
    return fsync(file) == 0 || errno == EINVAL || errno == ENOSYS; /* some file systems can't */
}

static void sync_folder(const char *path) {
    int folder = g_open(path, O_RDONLY | O_CLOEXEC, 0);
    if (folder >= 0) {
        sync_file(folder);
        close(folder);
    }
}

static gboolean check_unchanged(const Target *target, const char *expected, GError **error) {
    g_autofree char *found = expected ? lw_file_fingerprint(target->file) : NULL;
    if (!expected || g_strcmp0(found, expected) == 0 ||
        !g_file_test(target->file, G_FILE_TEST_EXISTS))
        return TRUE;
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                "%s: not replaced, since it has changed on disk after it was read", target->path);
    return FALSE;
}

static gboolean replace(const Target *target, const char *bytes, gsize length, const char *expected,
                        GError **error) {
    g_autofree char *part = NULL;
    int file = open_part(target, &part);
    if (file < 0)
        return refuse(target, g_strerror(errno), error);
    if (target->exists)
        copy_rights(file, &target->old);
    gboolean needs_sync = target->exists || !target->one_of_many;
    gboolean replaced =
        ((write_all(file, bytes, length) && (!needs_sync || sync_file(file))) ||
         refuse(target, g_strerror(errno), error)) &&
        check_unchanged(target, expected, error) &&
        (g_rename(part, target->file) == 0 || refuse(target, g_strerror(errno), error));
    if (!replaced)
        (void)g_unlink(part);
    else if (!target->one_of_many)
        sync_folder(target->folder);
    close(file);
    return replaced;
}

static gboolean put(const Target *target, const char *bytes, gssize length, const char *expected,
                    GError **error) {
    gsize size = length < 0 ? strlen(bytes) : (gsize)length;
    if (!check_target(target, error))
        return FALSE;
    return is_stream(target) ? pour(target, bytes, size, error)
                             : replace(target, bytes, size, expected, error);
}

gboolean lw_file_update(const char *path, const char *bytes, gssize length, const char *expected,
                        GError **error) {
    g_auto(Target) target = find_target(path);
    return put(&target, bytes, length, expected, error);
}

gboolean lw_file_write_one_of_many(const char *path, const char *bytes, gssize length,
                                   GError **error) {
    g_auto(Target) target = find_target(path);
    target.one_of_many = TRUE;
    return put(&target, bytes, length, NULL, error);
}

gboolean lw_file_write(const char *path, const char *bytes, gssize length, GError **error) {
    return lw_file_update(path, bytes, length, NULL, error);
}

gboolean lw_file_make_folder(const char *path, GError **error) {
    return g_mkdir_with_parents(path, 0777) == 0 ||
           lw_fail(error, "%s: the folder can't be made: %s", path, g_strerror(errno));
}

gboolean lw_file_can_write(const char *path, GError **error) {
    g_auto(Target) target = find_target(path);
    return check_target(&target, error);
}
