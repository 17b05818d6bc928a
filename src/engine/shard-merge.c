#include "engine/shard-merge.h"

#include "core/error.h"
#include "core/file.h"
#include "core/translation.h"

#include <glib/gi18n.h>

typedef struct {
    GPtrArray *files;  /* LwShardFile */
    GArray *unread;    /* LwShard: those whose files could not be read */
    GPtrArray *faults; /* borrowed */
} Found;

static gboolean has_shard_file(const char *folder) {
    g_autofree char *path = g_build_filename(folder, LW_SHARD_FILE, NULL);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

static void read_shard(Found *found, const char *folder) {
    g_autoptr(GError) fault = NULL;
    LwShardFile *file = lw_shard_file_load(folder, &fault);
    LwShard named;
    if (file)
        g_ptr_array_add(found->files, file);
    else
        g_ptr_array_add(found->faults, g_strdup(fault->message));
    if (!file && lw_shard_of_folder(folder, &named))
        g_array_append_val(found->unread, named);
}

static gboolean search_folder(Found *found, const char *folder, GError **error) {
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    if (!dir)
        return lw_fail(error, "%s: there is no such folder, or it can't be read", folder);
    if (has_shard_file(folder))
        read_shard(found, folder);
    for (const char *name; (name = g_dir_read_name(dir));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (has_shard_file(path))
            read_shard(found, path);
    }
    return TRUE;
}

static int compare_files(gconstpointer a, gconstpointer b) {
    const LwShardFile *first = *(LwShardFile *const *)a, *second = *(LwShardFile *const *)b;
    return first->shard.index != second->shard.index ? first->shard.index - second->shard.index
                                                     : g_strcmp0(first->folder, second->folder);
}

/* The place of the first of those that most others agree with. */
static guint elect(const GPtrArray *files) {
    g_autoptr(GHashTable) votes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    guint winner = 0, most = 0;
    for (guint i = files->len; i-- > 0;) {
        const LwShardFile *file = files->pdata[i];
        char *key = g_strdup_printf("%d %s %s", file->shard.count, file->fingerprint, file->text);
        guint count = GPOINTER_TO_UINT(g_hash_table_lookup(votes, key)) + 1;
        g_hash_table_insert(votes, key, GUINT_TO_POINTER(count));
        if (count >= most) {
            most = count;
            winner = i;
        }
    }
    return winner;
}

/* A sentence on how @file differs from @model, or NULL. */
static char *find_difference(const LwShardFile *file, const LwShardFile *model) {
    const char *own = file->folder, *other = model->folder;
    if (file->shard.count != model->shard.count)
        return g_strdup_printf(LW_("%s: made with another number of shards than %s"), own, other);
    if (!g_str_equal(file->text, model->text))
        return g_strdup_printf(LW_("%s: made with another experiment file than %s"), own, other);
    if (file->version != model->version)
        return g_strdup_printf(LW_("%s: made with another version of Levelwright than %s"), own,
                               other);
    if (file->seed != model->seed)
        return g_strdup_printf(LW_("%s: made with another seed than %s"), own, other);
    if (g_str_equal(file->fingerprint, model->fingerprint))
        return NULL;
    return g_strdup_printf(
        LW_("%s: made with other options, or other contents in its corpus, game or start than %s"),
        own, other);
}

/* Of two copies of a shard, a finished one counts. */
static void set_state(LwMerge *merge, LwShard shard, LwShardState state) {
    if (shard.count == merge->count)
        merge->states[shard.index - 1] = MAX(merge->states[shard.index - 1], state);
}

static gboolean take_shard(LwMerge *merge, const LwShardFile *file, GError **error) {
    char *difference = find_difference(file, merge->model);
    if (difference) {
        g_ptr_array_add(merge->faults, difference);
        set_state(merge, file->shard, LW_SHARD_MISMATCHED);
        return TRUE;
    }
    if (file->runs < 0)
        set_state(merge, file->shard, LW_SHARD_UNFINISHED);
    if (file->runs < 0 || merge->states[file->shard.index - 1] == LW_SHARD_FINISHED)
        return TRUE;
    int before = lw_journal_count(merge->journal);
    guint faults = merge->faults->len;
    if (!lw_journal_read(merge->journal, file->folder, merge->faults, error))
        return FALSE;
    int runs = lw_journal_count(merge->journal) - before;
    if (runs < file->runs && merge->faults->len == faults)
        g_ptr_array_add(merge->faults,
                        g_strdup_printf(LW_("%s: files are missing; it has %d of %d runs"),
                                        file->folder, runs, file->runs));
    set_state(merge, file->shard,
              merge->faults->len > faults ? LW_SHARD_DAMAGED : LW_SHARD_FINISHED);
    return TRUE;
}

/* Takes @model. */
static gboolean go_by(LwMerge *merge, LwShardFile *model, GError **error) {
    merge->model = model;
    merge->count = model->shard.count;
    merge->states = g_new0(LwShardState, merge->count);
    merge->experiment =
        lw_experiment_restore(model->origin, model->text, model->player_files, error);
    merge->agenda =
        merge->experiment ? lw_agenda_new(merge->experiment, &model->overrides, error) : NULL;
    if (!merge->agenda)
        return FALSE;
    merge->agenda->version = model->version;
    merge->journal = lw_journal_new(merge->agenda, model->fingerprint, NULL);
    return take_shard(merge, model, error);
}

LwMerge *lw_merge_new(const char *const *folders, LwTask *task, GError **error) {
    g_autoptr(LwMerge) merge = g_new0(LwMerge, 1);
    merge->faults = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func((GDestroyNotify)lw_shard_file_free);
    g_autoptr(GArray) unread = g_array_new(FALSE, FALSE, sizeof(LwShard));
    for (int i = 0; folders[i]; i++)
        if (!search_folder(&(Found){files, unread, merge->faults}, folders[i], error))
            return NULL;
    if (files->len == 0) {
        g_autofree char *all = g_strjoinv(", ", (char **)folders);
        if (merge->faults->len > 0)
            lw_fail(error, "%s", (char *)merge->faults->pdata[0]);
        else
            lw_fail(error, "%s: there are no shards here; `run --shard I/N` makes them", all);
        return NULL;
    }
    g_ptr_array_sort(files, compare_files);
    lw_task_begin(task, LW_("Reading"), LW_("shards"), files->len);
    if (!go_by(merge, g_ptr_array_steal_index(files, elect(files)), error))
        return NULL;
    for (guint i = 0; i < unread->len; i++)
        set_state(merge, g_array_index(unread, LwShard, i), LW_SHARD_DAMAGED);
    for (guint i = 0; i < files->len; i++) {
        if (lw_task_is_cancelled(task))
            lw_fail(error, "stopped before all shards were read");
        if (lw_task_is_cancelled(task) || !take_shard(merge, files->pdata[i], error))
            return NULL;
        lw_task_advance(task, 1);
    }
    return g_steal_pointer(&merge);
}

void lw_merge_free(LwMerge *merge) {
    g_clear_pointer(&merge->journal, lw_journal_free);
    g_clear_pointer(&merge->agenda, lw_agenda_free);
    lw_experiment_unref(merge->experiment);
    g_clear_pointer(&merge->model, lw_shard_file_free);
    g_ptr_array_unref(merge->faults);
    g_free(merge->states);
    g_free(merge);
}

static char *list_ranges(const LwMerge *merge, LwShardState low, LwShardState high) {
    GString *text = g_string_new(NULL);
    for (int first = 0, end; first < merge->count; first = end + 1) {
        for (end = first;
             end < merge->count && merge->states[end] >= low && merge->states[end] <= high;)
            end++;
        if (end > first)
            g_string_append_printf(text, "%s%d", text->len ? "," : "", first + 1);
        if (end > first + 1)
            g_string_append_printf(text, "-%d", end);
    }
    return g_string_free(text, FALSE);
}

char *lw_merge_rerun(const LwMerge *merge) {
    return list_ranges(merge, LW_SHARD_MISSING, LW_SHARD_MISMATCHED);
}

gboolean lw_merge_check(const LwMerge *merge, GError **error) {
    g_autofree char *rerun = lw_merge_rerun(merge);
    if (!*rerun && merge->faults->len == 0)
        return TRUE;
    static const char *const names[] = {N_("missing"), N_("unfinished"), N_("damaged"),
                                        N_("mismatched")};
    g_autoptr(GString) text = g_string_new(NULL);
    for (LwShardState state = 0; state < LW_SHARD_FINISHED; state++) {
        g_autofree char *ranges = list_ranges(merge, state, state);
        if (*ranges)
            g_string_append_printf(text, "\n  %s: %s", lw_translate(names[state]), ranges);
    }
    for (guint i = 0; i < merge->faults->len; i++)
        g_string_append_printf(text, "\n  %s", (char *)merge->faults->pdata[i]);
    g_string_append_c(text, '\n');
    if (*rerun)
        g_string_append_printf(text, LW_("Run these shards, and merge again: --array=%s"), rerun);
    else
        g_string_append(text, LW_("Move what does not belong away, and merge again"));
    return lw_fail(error, "the %d shards of %s can't be merged yet%s", merge->count,
                   merge->experiment->name, text->str);
}

LwFindings *lw_merge_findings(LwMerge *merge, LwTask *task, GError **error) {
    return lw_merge_check(merge, error) ? lw_agenda_run(merge->agenda, merge->journal, task, error)
                                        : NULL;
}
