#include "engine/resumption.h"

#include "core/file.h"
#include "core/translation.h"
#include "engine/fingerprint.h"
#include "engine/report.h"

#include <glib/gstdio.h>
#include <string.h>

enum {
    DAYS_KEPT = 30
};

#define CHECKPOINT ".checkpoint"
#define PARTIAL_FILES "partial-report.txt"

/* Nobody looks there, so what is never taken up again must go by itself. */
static char *place_in_state(const char *fingerprint) {
    g_autofree char *store =
        g_build_filename(g_get_user_state_dir(), "levelwright", "experiments", NULL);
    g_autoptr(GDir) dir = g_dir_open(store, 0, NULL);
    gint64 oldest = (g_get_real_time() - DAYS_KEPT * G_TIME_SPAN_DAY) / G_USEC_PER_SEC;
    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        g_autofree char *path = g_build_filename(store, name, NULL);
        GStatBuf status;
        if (!g_str_equal(name, fingerprint) && g_stat(path, &status) == 0 &&
            status.st_mtime < oldest)
            lw_journal_remove(path);
    }
    return g_build_filename(store, fingerprint, NULL);
}

static gboolean read_checkpoint(LwResumption *self, GError **error) {
    if (!lw_journal_read(self->journal, self->folder, self->notices, error))
        return FALSE;
    self->resumed = lw_journal_count(self->journal);
    if (self->resumed > 0)
        g_ptr_array_add(self->notices,
                        g_strdup_printf(LW_("Resuming: %d of %d runs were done already."),
                                        self->resumed, lw_agenda_count(self->agenda)));
    return TRUE;
}

LwResumption *lw_resumption_new(const LwExperiment *experiment, const LwOverrides *overrides,
                                const char *report, GError **error) {
    LwAgenda *agenda = lw_experiment_check_settings(experiment, overrides->settings, error)
                           ? lw_agenda_new(experiment, overrides, error)
                           : NULL;
    if (!agenda)
        return NULL;
    g_autoptr(LwResumption) self = g_new(LwResumption, 1);
    *self = (LwResumption){agenda, .notices = g_ptr_array_new_with_free_func(g_free)};
    g_autofree char *fingerprint = lw_agenda_fingerprint(agenda);
    if (!fingerprint)
        return g_steal_pointer(&self);
    self->folder =
        report ? g_build_filename(report, CHECKPOINT, NULL) : place_in_state(fingerprint);
    self->journal = lw_journal_new(agenda, fingerprint, self->folder);
    return read_checkpoint(self, error) ? g_steal_pointer(&self) : NULL;
}

void lw_resumption_free(LwResumption *self) {
    g_clear_pointer(&self->journal, lw_journal_free);
    lw_agenda_free(self->agenda);
    g_free(self->folder);
    g_ptr_array_unref(self->notices);
    g_free(self);
}

LwFindings *lw_resumption_run(LwResumption *self, LwTask *task, GError **error) {
    LwFindings *findings = lw_agenda_run(self->agenda, self->journal, task, error);
    g_autoptr(GError) failure = NULL;
    if (self->journal && (!findings || findings->partial) &&
        !lw_journal_flush(self->journal, &failure))
        g_ptr_array_add(
            self->notices,
            g_strdup_printf(LW_("Some finished runs could not be kept: %s."), failure->message));
    return findings;
}

/* A partial report may lack a figure, and then its later files have other numbers. */
static void replace_partial_report(const char *checkpoint, const LwFindings *findings) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    for (guint i = 0; i < findings->items->len; i++)
        g_ptr_array_add(names, lw_report_file(findings, i));
    g_autofree char *report = g_path_get_dirname(checkpoint);
    g_autofree char *list = g_build_filename(checkpoint, PARTIAL_FILES, NULL);
    g_autofree char *before = lw_file_read_text(list, NULL);
    g_auto(GStrv) old = g_strsplit(before ? before : "", "\n", -1);
    for (int i = 0; old[i]; i++) {
        g_autofree char *path = g_build_filename(report, old[i], NULL);
        if (g_ascii_isdigit(*old[i]) && !strchr(old[i], '/') &&
            !g_strv_contains((gconstpointer)names->pdata, old[i]))
            (void)g_unlink(path);
    }
    (void)g_unlink(list);
    g_autofree char *now = g_strjoinv("\n", (char **)names->pdata);
    if (findings->partial)
        lw_file_write(list, now, -1, NULL);
}

void lw_resumption_end(const LwResumption *self, const LwFindings *findings) {
    if (!self->journal)
        return;
    if (g_str_has_suffix(self->folder, CHECKPOINT))
        replace_partial_report(self->folder, findings);
    if (!findings->partial)
        lw_journal_remove(self->folder);
}
