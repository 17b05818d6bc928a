#include "fuzz/fence.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <glib.h>
#include <stdio.h>

#define FONTS "/usr/share/fonts"

/* Defines the program's own @name, and real_NAME() for the C library's. The label keeps clear of
 * the headers, which rename some of these functions. */
#define STAND_IN(type, name, parameters)                                                           \
    G_GNUC_UNUSED static __typeof__(type parameters) *real_##name(void) {                          \
        return dlsym(RTLD_NEXT, #name);                                                            \
    }                                                                                              \
    type fenced_##name parameters __asm__(#name);                                                  \
    type fenced_##name parameters

static char *root, *scratch, *home, *artifacts;
static gboolean raised;

G_NORETURN static void stop(const char *deed, const char *what) {
    raised = FALSE;
    (void)fprintf(stderr, "The input made the program %s %s\n", deed, what);
    abort();
}

/* Nothing makes links in the folder, so the path's text decides. */
static gboolean is_within(const char *path, const char *folder) {
    g_autofree char *full = g_canonicalize_filename(path, scratch);
    return g_str_has_prefix(full, folder) && strchr("/", full[strlen(folder)]);
}

static gboolean is_artifact(const char *path) {
    return artifacts && g_str_has_prefix(path, artifacts) && !strchr(path + strlen(artifacts), '/');
}

static gboolean allows(const char *path, gboolean writing) {
    if (!raised || is_within(path, writing ? scratch : root))
        return TRUE;
    if (writing ? is_artifact(path) : is_within(path, FONTS))
        return TRUE;
    if (writing)
        stop("write outside its folder, to", path);
    errno = ENOENT;
    return FALSE;
}

static gboolean allows_flags(const char *path, int flags) {
    return allows(path, (flags & (O_ACCMODE | O_CREAT | O_TRUNC)) != O_RDONLY);
}

#define FENCE_OPEN(name)                                                                           \
    STAND_IN(int, name, (const char *path, int flags, mode_t mode)) {                              \
        return allows_flags(path, flags) ? real_##name()(path, flags, mode) : -1;                  \
    }
FENCE_OPEN(open)
FENCE_OPEN(open64)
FENCE_OPEN(__open_2)
FENCE_OPEN(__open64_2)

#define FENCE_FOPEN(name)                                                                          \
    STAND_IN(FILE *, name, (const char *path, const char *mode)) {                                 \
        return allows(path, strpbrk(mode, "wa+") != NULL) ? real_##name()(path, mode) : NULL;      \
    }
FENCE_FOPEN(fopen)
FENCE_FOPEN(fopen64)

#define FENCE_REMOVAL(name)                                                                        \
    STAND_IN(int, name, (const char *path)) {                                                      \
        return allows(path, TRUE) ? real_##name()(path) : -1;                                      \
    }
FENCE_REMOVAL(unlink)
FENCE_REMOVAL(rmdir)
FENCE_REMOVAL(remove)

#define FENCE_NAMING(name)                                                                         \
    STAND_IN(int, name, (const char *from, const char *to)) {                                      \
        return allows(from, TRUE) && allows(to, TRUE) ? real_##name()(from, to) : -1;              \
    }
FENCE_NAMING(rename)
FENCE_NAMING(link)

STAND_IN(DIR *, opendir, (const char *path)) {
    return allows(path, FALSE) ? real_opendir()(path) : NULL;
}

STAND_IN(int, mkdir, (const char *path, mode_t mode)) {
    return allows(path, TRUE) ? real_mkdir()(path, mode) : -1;
}

STAND_IN(int, socket, (void)) {
    stop("open", "a socket");
}

STAND_IN(int, getaddrinfo, (const char *host)) {
    stop("look up", host);
}

static int remove_below(const char *path, const struct stat *status, int type, struct FTW *place) {
    return place->level > 0 ? remove(path) : 0;
}

static void empty(const char *folder) {
    g_assert_no_errno(nftw(folder, remove_below, 16, FTW_DEPTH | FTW_PHYS));
}

static void pull_down(void) {
    if (raised) /* libFuzzer is giving up on an input */
        return;
    empty(root);
    (void)remove(root);
}

/* One font, whatever the machine has, so that every machine draws alike and soon. */
static void choose_fonts(void) {
    g_autofree char *path = g_build_filename(root, "fonts.conf", NULL);
    g_autofree char *text = g_markup_printf_escaped(
        "<fontconfig><dir>" FONTS "/opentype/cantarell</dir><cachedir>%s</cachedir></fontconfig>",
        scratch);
    g_assert_true(g_file_set_contents(path, text, -1, NULL));
    g_setenv("FONTCONFIG_FILE", path, TRUE);
}

/* With a file of its own, beside the folder. A fence that the linker left out must not pass. */
static void try_fence(void) {
    g_autofree char *path = g_strconcat(root, ".outside", NULL), *text = NULL;
    g_assert_true(g_file_set_contents(path, "", -1, NULL));
    fence_enter();
    gboolean held = !g_file_get_contents(path, &text, NULL, NULL) && !fopen(path, "r");
    fence_leave();
    (void)remove(path);
    g_assert_true(held);
}

void fence_build(const char *artifact_prefix) {
    g_autofree char *made = g_dir_make_tmp("levelwright-fuzz-XXXXXX", NULL);
    g_assert_nonnull(made);
    root = realpath(made, NULL);
    scratch = g_build_filename(root, "scratch", NULL);
    home = g_get_current_dir();
    artifacts = g_strdup(artifact_prefix);
    g_assert_no_errno(mkdir(scratch, 0700));
    g_assert_no_errno(atexit(pull_down));
    g_setenv("GIO_USE_VFS", "local", TRUE);
    choose_fonts();
    try_fence();
}

void fence_enter(void) {
    g_assert_no_errno(chdir(scratch));
    raised = TRUE;
}

void fence_leave(void) {
    raised = FALSE;
    empty(scratch);
    g_assert_no_errno(chdir(home));
}
