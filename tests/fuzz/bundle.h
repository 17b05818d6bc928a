/* One input: some files, and what to do with them.
 *
 *     assess mario        one of the target's uses, or "all", and a game
 *     @@ level.txt        a file, up to the next such line
 *     ...
 *     @= ratings.csv      a file that mutation leaves alone
 *     ... */
#pragma once

#include <glib.h>

typedef struct {
    char *name;
    GString *bytes;
    gboolean fixed;
} BundleFile;

typedef struct {
    char *use, *game;
    GArray *files; /* BundleFile; at least one */
} Bundle;

/* NULL unless it has that form, with plain relative names. */
Bundle *bundle_parse(const guint8 *data, gsize size);
void bundle_free(Bundle *bundle);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bundle, bundle_free)

GString *bundle_spell(const Bundle *bundle);

/* Writes the files into the current folder. FALSE if their names clash. */
gboolean bundle_unpack(const Bundle *bundle);

static inline BundleFile *bundle_file(const Bundle *bundle, guint index) {
    return &g_array_index(bundle->files, BundleFile, index);
}
