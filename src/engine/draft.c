/* A draft is ID.lwb, a workspace with one more key, and beside it ID.lock. */
#include "engine/draft.h"

#include "core/error.h"
#include "core/file-update.h"
#include "core/file.h"
#include "engine/workspace-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

enum {
    FORMAT = 1
};

struct LwDraft {
    LwRefCount refs;
    char *folder, *id, *path, *lock_path;
    int lock; /* -1 until it is held */
    atomic_bool discarded;
};

/* With the lock, and whatever a killed write left. */
static void remove_files(const LwDraft *draft) {
    g_autoptr(GDir) folder = g_dir_open(draft->folder, 0, NULL);
    g_autofree char *part = g_strconcat(".", draft->id, LW_WORKSPACE_SUFFIX ".", NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *path = g_build_filename(draft->folder, name, NULL);
        if (g_str_has_prefix(name, part))
            (void)g_unlink(path);
    }
    (void)g_unlink(draft->path);
    (void)g_unlink(draft->lock_path);
}

static void clear_draft(LwDraft *draft) {
    if (draft->lock >= 0) {
        if (atomic_load(&draft->discarded))
            remove_files(draft);
        close(draft->lock);
    }
    g_free(draft->folder);
    g_free(draft->id);
    g_free(draft->path);
    g_free(draft->lock_path);
}

LW_DEFINE_SHARED(LwDraft, lw_draft, clear_draft)

static char *drafts_folder(void) {
    return g_build_filename(g_get_user_state_dir(), "levelwright", "drafts", NULL);
}

static LwDraft *new_draft(const char *id) {
    LwDraft *draft = g_new0(LwDraft, 1);
    draft->folder = drafts_folder();
    draft->id = g_strdup(id);
    draft->path = g_strconcat(draft->folder, "/", id, LW_WORKSPACE_SUFFIX, NULL);
    draft->lock_path = g_strconcat(draft->folder, "/", id, ".lock", NULL);
    draft->lock = -1;
    return draft;
}

LwDraft *lw_draft_new(void) {
    g_autofree char *id = g_uuid_string_random();
    return new_draft(id);
}

/* Anew if the lock's file is gone, as when someone has emptied the folder. */
static gboolean hold(LwDraft *draft) {
    if (draft->lock >= 0 && g_file_test(draft->lock_path, G_FILE_TEST_EXISTS))
        return TRUE;
    if (draft->lock >= 0)
        close(draft->lock);
    draft->lock = lw_file_lock(draft->lock_path, O_CREAT, 0600);
    return draft->lock >= 0;
}

gboolean lw_draft_write(LwDraft *draft, const LwUnsaved *unsaved, GError **error) {
    if (g_mkdir_with_parents(draft->folder, 0700) != 0 || !hold(draft))
        return lw_fail(error, "%s: can't keep a draft there: %s", draft->folder, g_strerror(errno));
    /* As a URI, since a path need not be UTF-8. */
    g_autoptr(GFile) file = unsaved->path ? g_file_new_for_path(unsaved->path) : NULL;
    g_autofree char *uri = file ? g_file_get_uri(file) : NULL;
    g_autoptr(LwWriter) writer = lw_writer_new(4);
    lw_write_object(writer, NULL);
    lw_store_workspace(writer, unsaved->workspace);
    lw_write_object(writer, "draft");
    lw_write_int(writer, "format", FORMAT);
    lw_write_int(writer, "time", g_get_real_time() / G_USEC_PER_SEC);
    lw_write_text(writer, "file", uri);
    lw_write_text(writer, "fingerprint", unsaved->fingerprint);
    const char *text = lw_writer_finish(writer);
    return lw_workspace_check_size(unsaved->workspace, text, draft->path, error) &&
           lw_file_write(draft->path, text, -1, error);
}

void lw_draft_discard(LwDraft *draft) {
    atomic_store(&draft->discarded, TRUE);
    (void)g_unlink(draft->path);
}

void lw_unsaved_clear(LwUnsaved *unsaved) {
    g_clear_pointer(&unsaved->workspace, lw_workspace_unref);
    g_clear_pointer(&unsaved->path, g_free);
    g_clear_pointer(&unsaved->fingerprint, g_free);
}

void lw_orphan_free(LwOrphan *orphan) {
    if (!orphan)
        return;
    lw_draft_unref(orphan->draft);
    lw_unsaved_clear(&orphan->unsaved);
    g_clear_error(&orphan->error);
    g_free(orphan);
}

static void read_origin(LwOrphan *orphan, LwJson about) {
    int format = (int)lw_json_int(lw_json_get(about, "format"), 1, G_MAXINT);
    if (format > FORMAT)
        lw_json_fault(about,
                      "a newer Levelwright saved this draft, in format %d; this one reads formats "
                      "up to %d",
                      format, FORMAT);
    const char *uri = lw_json_text_or(lw_json_get(about, "file"), NULL);
    orphan->time = lw_json_int(lw_json_get(about, "time"), 0, (gint64)G_MAXUINT32 * 16);
    orphan->unsaved.path = uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
    orphan->unsaved.fingerprint =
        g_strdup(lw_json_text_or(lw_json_get(about, "fingerprint"), NULL));
}

/* NULL if @path is given, and the draft is not known to be of that file. */
static LwOrphan *read_orphan(const LwDraft *draft, const char *path) {
    g_autoptr(LwOrphan) orphan = g_new0(LwOrphan, 1);
    LwUnsaved *unsaved = &orphan->unsaved;
    orphan->draft = lw_draft_ref(draft);
    g_autoptr(LwJsonDoc) doc = lw_json_load(draft->path, &orphan->error);
    if (doc)
        read_origin(orphan, lw_json_require(lw_json_get(lw_json_root(doc), "draft")));
    if (path && !(unsaved->path && lw_file_is_same(path, unsaved->path)))
        return NULL;
    g_autoptr(LwWorkspace) workspace = doc ? lw_restore_workspace(lw_json_root(doc)) : NULL;
    if (doc && lw_json_check(doc, &orphan->error))
        unsaved->workspace = g_steal_pointer(&workspace);
    g_autofree char *now = unsaved->path ? lw_file_fingerprint(unsaved->path) : NULL;
    orphan->passed = now && g_strcmp0(now, unsaved->fingerprint) != 0;
    return g_steal_pointer(&orphan);
}

static LwOrphan *claim(const char *id, const char *path) {
    g_autoptr(LwDraft) draft = new_draft(id);
    if (!hold(draft))
        return NULL;
    if (g_file_test(draft->path, G_FILE_TEST_EXISTS))
        return read_orphan(draft, path);
    lw_draft_discard(draft); /* killed before its first write had ended */
    return NULL;
}

static int newest_first(gconstpointer a, gconstpointer b) {
    gint64 first = (*(LwOrphan *const *)a)->time, second = (*(LwOrphan *const *)b)->time;
    return (first < second) - (first > second);
}

GPtrArray *lw_orphans_claim(const char *path) {
    /* A search holds each draft while it looks at it, which would hide it from another. */
    static GMutex searching;
    g_mutex_lock(&searching);
    GPtrArray *orphans = g_ptr_array_new_with_free_func((GDestroyNotify)lw_orphan_free);
    g_autofree char *folder = drafts_folder();
    g_auto(GStrv) files = lw_file_list(folder, "", NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; files && files[i]; i++) {
        char *id = lw_file_stem(files[i]);
        LwOrphan *orphan = g_hash_table_add(seen, id) ? claim(id, path) : NULL;
        if (orphan)
            g_ptr_array_add(orphans, orphan);
    }
    g_mutex_unlock(&searching);
    g_ptr_array_sort(orphans, newest_first);
    return orphans;
}
