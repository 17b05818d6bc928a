#include "engine/journal.h"

#include "core/checkpoint-file.h"
#include "core/error.h"
#include "core/file.h"
#include "core/json-writer.h"
#include "core/json.h"
#include "core/translation.h"
#include "engine/case-file.h"
#include "formats/packed-lines.h"

#include <glib/gstdio.h>
#include <pthread.h>
#include <string.h>

enum {
    FORMAT = 1,
    /* Work that is not written yet is at most a second, or a hundredth of all so far. So a run of
     * days makes about a thousand files. */
    LEAST_MICROSECONDS = 1000000,
    SHARE_AT_RISK = 100,
    MOST_RUNS_IN_A_FILE = 2000,
};

#define SUFFIX ".runs.gz"

typedef struct {
    char *text;
    const char *path; /* interned */
} Record;

struct LwJournal {
    const LwAgenda *agenda;
    char *fingerprint, *folder;
    GHashTable *records;    /* Record, by name_run() */
    GPtrArray *passed_over; /* paths in its own folder */

    pthread_mutex_t lock; /* guards the rest */
    GPtrArray *pending;   /* LwCase */
    gint64 pending_time, total_time;
    GError *write_failure, *read_failure;
};

static void free_record(gpointer data) {
    g_free(((Record *)data)->text);
    g_free(data);
}

LwJournal *lw_journal_new(const LwAgenda *agenda, const char *fingerprint, const char *folder) {
    LwJournal *journal = g_new(LwJournal, 1);
    *journal = (LwJournal){agenda,
                           g_strdup(fingerprint),
                           g_strdup(folder),
                           g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_record),
                           g_ptr_array_new_with_free_func(g_free),
                           .pending = g_ptr_array_new()};
    pthread_mutex_init(&journal->lock, NULL);
    return journal;
}

void lw_journal_free(LwJournal *journal) {
    g_free(journal->fingerprint);
    g_free(journal->folder);
    g_hash_table_unref(journal->records);
    g_ptr_array_unref(journal->passed_over);
    g_ptr_array_unref(journal->pending);
    g_clear_error(&journal->write_failure);
    g_clear_error(&journal->read_failure);
    pthread_mutex_destroy(&journal->lock);
    g_free(journal);
}

const char *lw_journal_folder(const LwJournal *journal) {
    return journal->folder;
}

static char *name_run(const LwCase *run) {
    return g_strdup_printf("%d-%d", run->step + 1, run->index + 1);
}

typedef enum {
    TAKEN,
    DAMAGED,
    FOREIGN,
    NEWER,
} Fate;

/* The first line names the runs of the others. */
static Fate take_lines(LwJournal *journal, GPtrArray *lines, const char *path, GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_json_parse(lines->len ? lines->pdata[0] : "", path, error);
    if (!doc)
        return DAMAGED;
    LwJson root = lw_json_root(doc), runs = lw_json_get(root, "runs");
    if (lw_json_int(lw_json_get(root, "format"), 1, G_MAXINT) > FORMAT) {
        lw_fail(error, "%s: a newer Levelwright saved this; this one reads formats up to %d", path,
                FORMAT);
        return NEWER;
    }
    if (!g_str_equal(lw_json_text(lw_json_get(root, "fingerprint")), journal->fingerprint)) {
        lw_fail(error,
                "%s and others like it: their runs are of another experiment, or of other "
                "settings, files or version",
                path);
        return FOREIGN;
    }
    if (lw_json_length(runs) != (int)lines->len - 1)
        lw_json_fault(root, "the file is damaged or cut short");
    for (int i = 0; i < lw_json_length(runs) && lw_json_ok(root); i++) {
        Record record = {g_steal_pointer(&lines->pdata[i + 1]), g_intern_string(path)};
        g_hash_table_insert(journal->records, g_strdup(lw_json_text(lw_json_at(runs, i))),
                            g_memdup2(&record, sizeof record));
    }
    return lw_json_check(doc, error) ? TAKEN : DAMAGED;
}

gboolean lw_journal_read(LwJournal *journal, const char *folder, GPtrArray *faults,
                         GError **error) {
    g_auto(GStrv) paths = lw_file_list(folder, SUFFIX, NULL);
    for (int i = 0, foreign = 0; paths && paths[i]; i++) {
        g_autoptr(GError) fault = NULL;
        g_autoptr(GPtrArray) lines = lw_packed_lines_load(paths[i], &fault);
        Fate fate = lines ? take_lines(journal, lines, paths[i], &fault) : DAMAGED;
        if (fate == TAKEN)
            continue;
        if (fate == NEWER)
            return lw_fail(error, "%s", fault->message);
        if (faults && (fate == DAMAGED || foreign++ == 0))
            g_ptr_array_add(faults, g_strdup_printf(LW_("Not using %s."), fault->message));
        if (g_strcmp0(folder, journal->folder) == 0)
            g_ptr_array_add(journal->passed_over, g_strdup(paths[i]));
    }
    return TRUE;
}

int lw_journal_count(const LwJournal *journal) {
    return (int)g_hash_table_size(journal->records);
}

/* Takes @failure, which may be NULL, and keeps the first. */
static void note_failure(LwJournal *journal, GError **first, GError *failure) {
    pthread_mutex_lock(&journal->lock);
    if (!*first)
        *first = g_steal_pointer(&failure);
    pthread_mutex_unlock(&journal->lock);
    g_clear_error(&failure);
}

void lw_journal_recall(LwJournal *journal, LwCase *planned) {
    g_autofree char *name = name_run(planned);
    const Record *record = g_hash_table_lookup(journal->records, name);
    GError *failure = NULL;
    if (record && !lw_case_restore(planned, journal->agenda, record->text, record->path, &failure))
        note_failure(journal, &journal->read_failure, failure);
}

gboolean lw_journal_can_add(const LwJournal *journal, const LwCase *missing, GError **error) {
    if (journal->folder)
        return TRUE;
    return journal->read_failure ? lw_fail(error, "%s", journal->read_failure->message)
                                 : lw_fail(error, "no shard has run %d", missing->index + 1);
}

static void write_runs(LwJournal *journal, const GPtrArray *runs) {
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(LwWriter) header = lw_writer_new(0);
    lw_write_object(header, NULL);
    lw_write_int(header, "format", FORMAT);
    lw_write_text(header, "fingerprint", journal->fingerprint);
    lw_write_list(header, "runs");
    for (guint i = 0; i < runs->len; i++) {
        g_autofree char *name = name_run(runs->pdata[i]);
        lw_write_text(header, NULL, name);
        g_ptr_array_add(lines, lw_case_text(runs->pdata[i], journal->agenda));
    }
    g_ptr_array_insert(lines, 0, g_strdup(lw_writer_finish(header)));
    g_autofree char *first = name_run(runs->pdata[0]);
    g_autofree char *path =
        g_strdup_printf("%s/%.8s-%s" SUFFIX, journal->folder, journal->fingerprint, first);
    GError *failure = NULL;
    if (!lw_file_make_folder(journal->folder, &failure) ||
        !lw_packed_lines_save(path, lines, &failure)) {
        note_failure(journal, &journal->write_failure, failure);
        return;
    }
    pthread_mutex_lock(&journal->lock);
    guint place; /* it may have replaced a damaged file */
    if (g_ptr_array_find_with_equal_func(journal->passed_over, path, g_str_equal, &place))
        g_ptr_array_remove_index(journal->passed_over, place);
    pthread_mutex_unlock(&journal->lock);
}

static GPtrArray *take_pending(LwJournal *journal) {
    GPtrArray *runs = journal->pending;
    journal->pending = g_ptr_array_new();
    journal->pending_time = 0;
    return runs;
}

void lw_journal_add(LwJournal *journal, const LwCase *ended, gint64 microseconds) {
    pthread_mutex_lock(&journal->lock);
    g_ptr_array_add(journal->pending, (gpointer)ended);
    journal->pending_time += microseconds;
    journal->total_time += microseconds;
    gboolean due =
        journal->pending->len >= MOST_RUNS_IN_A_FILE ||
        journal->pending_time >= MAX(LEAST_MICROSECONDS, journal->total_time / SHARE_AT_RISK);
    g_autoptr(GPtrArray) runs = due ? take_pending(journal) : NULL;
    pthread_mutex_unlock(&journal->lock);
    if (runs)
        write_runs(journal, runs);
}

gboolean lw_journal_flush(LwJournal *journal, GError **error) {
    pthread_mutex_lock(&journal->lock);
    g_autoptr(GPtrArray) runs = take_pending(journal);
    pthread_mutex_unlock(&journal->lock);
    if (runs->len > 0)
        write_runs(journal, runs);
    pthread_mutex_lock(&journal->lock);
    gboolean ok = !journal->write_failure || lw_fail(error, "%s", journal->write_failure->message);
    pthread_mutex_unlock(&journal->lock);
    return ok;
}

/* A kill can leave a temporary file, whose name goes on after the suffix. */
static void remove_files(const char *folder, gboolean with_runs) {
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (strstr(name, LW_CHECKPOINT_SUFFIX) || strstr(name, with_runs ? SUFFIX : SUFFIX "."))
            (void)g_unlink(path);
    }
}

void lw_journal_tidy(const LwJournal *journal) {
    for (guint i = 0; i < journal->passed_over->len; i++)
        (void)g_unlink(journal->passed_over->pdata[i]);
    remove_files(journal->folder, FALSE);
}

void lw_journal_remove(const char *folder) {
    remove_files(folder, TRUE);
    (void)g_rmdir(folder);
}
