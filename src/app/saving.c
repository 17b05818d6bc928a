/* Saving the workspace, and the questions that keep work from being lost. */
#include "app/keeping.h"
#include "app/widgets/dialogs.h"
#include "core/file-update.h"
#include "core/file.h"
#include "engine/workspace-file.h"

#include <glib/gi18n.h>

typedef struct {
    LwWorkspace *workspace;
    char *path;
    char *expected; /* the fingerprint of the file to replace; NULL for any */
} Save;

static void free_save(gpointer data) {
    Save *save = data;
    lw_workspace_unref(save->workspace);
    g_free(save->path);
    g_free(save->expected);
    g_free(save);
}

/* Gives the new fingerprint. */
static gpointer write_workspace(gpointer input, LwTask *task, GError **error) {
    const Save *save = input;
    return lw_workspace_update(save->workspace, save->path, save->expected, error);
}

static void on_saved(gpointer data, gpointer input, gpointer fingerprint, const GError *error);

static void start_saving(LwWindow *self, const char *path, const char *expected) {
    Save save = {lw_workspace_ref(lw_document_workspace(self->document)), g_strdup(path),
                 g_strdup(expected)};
    lw_document_start(self->document, self->saver,
                      &(LwJob){write_workspace, g_memdup2(&save, sizeof save), free_save, g_free,
                               on_saved, self});
}

/* The file chooser has asked about replacing any file but the workspace's own. */
static void save_to(gpointer data, const char *path) {
    LwWindow *self = data;
    LwKeeping *keeping = self->keeping;
    const char *own = lw_document_path(self->document);
    if (lw_worker_is_busy(self->saver)) { /* whose file this one would take for a stranger's */
        g_free(keeping->next_save);
        keeping->next_save = g_strdup(path);
        return;
    }
    start_saving(self, path, own && lw_file_is_same(own, path) ? keeping->fingerprint : NULL);
}

char *lw_window_suggest_name(LwWindow *self, const char *suffix) {
    const char *path = lw_document_path(self->document);
    g_autofree char *stem =
        path ? lw_file_stem(path) : g_strdup(lw_document_workspace(self->document)->game->name);
    return g_strconcat(stem, suffix, NULL);
}

static void save(LwWindow *self, gboolean ask_where) {
    const char *path = lw_document_path(self->document);
    g_autofree char *name = lw_window_suggest_name(self, LW_WORKSPACE_SUFFIX);
    if (path && !ask_where)
        save_to(self, path);
    else
        lw_ask_to_save(GTK_WIDGET(self->root), _("Save the Workspace"), name, save_to, self);
}

void lw_window_save(LwWindow *self, gboolean ask_where) {
    self->keeping->after_saving = (LwThen){0};
    save(self, ask_where);
}

static void on_way_out(LwWindow *self, const char *response) {
    if (g_str_equal(response, "save-as"))
        save(self, TRUE);
    else if (g_str_equal(response, "overwrite"))
        start_saving(self, lw_document_path(self->document), NULL);
    else if (g_str_equal(response, "reload"))
        lw_window_open(self, lw_document_path(self->document));
}

static void ask_about_change(LwWindow *self, const char *name) {
    g_autofree char *body = g_strdup_printf(
        _("Something else has changed “%s” since it was opened or saved here. Overwrite loses "
          "those changes, and Reload loses yours. Save As keeps both."),
        name);
    const LwResponse responses[] = {{"cancel", _("_Cancel")},
                                    {"reload", _("_Reload"), ADW_RESPONSE_DESTRUCTIVE},
                                    {"overwrite", _("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE},
                                    {"save-as", _("_Save As…"), ADW_RESPONSE_SUGGESTED},
                                    {0}};
    lw_ask(GTK_WIDGET(self->root), "changed_dialog", _("The File Has Changed on Disk"), body,
           responses, (LwResponseFunc)on_way_out, self);
}

static void tell_of_failure(LwWindow *self, const GError *error) {
    g_autofree char *cause = lw_sentence(error->message);
    g_autofree char *body = g_strdup_printf(
        _("%s\n\nYour work is still here, and what was saved before is as it was."), cause);
    const LwResponse responses[] = {
        {"cancel", _("_Cancel")}, {"save-as", _("_Save As…"), ADW_RESPONSE_SUGGESTED}, {0}};
    lw_ask(GTK_WIDGET(self->root), "unwritten_dialog", _("Can’t Save"), body, responses,
           (LwResponseFunc)on_way_out, self);
}

static void remember(LwKeeping *keeping, const char *fingerprint) {
    g_free(keeping->fingerprint);
    keeping->fingerprint = g_strdup(fingerprint);
}

static void on_saved(gpointer data, gpointer input, gpointer fingerprint, const GError *error) {
    LwWindow *self = data;
    const Save *saved = input;
    LwThen then = self->keeping->after_saving;
    g_autofree char *next = g_steal_pointer(&self->keeping->next_save);
    g_autofree char *name = g_filename_display_basename(saved->path);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG)) {
        ask_about_change(self, name);
        return;
    }
    if (error) {
        tell_of_failure(self, error);
        return;
    }
    remember(self->keeping, fingerprint);
    /* If a draft is still needed, it names the old file. */
    g_clear_pointer(&self->keeping->drafted, lw_workspace_unref);
    lw_document_mark_saved(self->document, saved->workspace, saved->path);
    lw_document_say(self->document, _("Saved %s"), name);
    lw_recent_add(saved->path);
    if (next)
        save_to(self, next);
    else if (then.func && lw_document_is_unsaved(self->document)) /* it changed meanwhile */
        lw_window_confirm(self, then);
    else if (then.func)
        then.func(self, then.argument);
}

void lw_window_adopt(LwWindow *self, const LwWorkspace *workspace, const char *path,
                     const char *fingerprint) {
    lw_worker_abandon(self->saver); /* or it would give the new workspace the old one's file */
    g_clear_pointer(&self->keeping->next_save, g_free);
    remember(self->keeping, fingerprint);
    lw_document_replace(self->document, workspace, path);
}

static gboolean is_working(const LwWindow *self) {
    LwWorker *worker;
    for (guint i = 0; (worker = lw_document_worker(self->document, i, NULL)); i++)
        if (worker != self->opener && lw_worker_is_busy(worker))
            return TRUE;
    return FALSE;
}

gboolean lw_window_would_lose_work(const LwWindow *self) {
    return is_working(self) || lw_document_is_unsaved(self->document);
}

static void on_answer(LwWindow *self, const char *response) {
    LwThen then = self->keeping->asked;
    if (g_str_equal(response, "save")) {
        self->keeping->after_saving = then;
        save(self, FALSE);
    } else if (g_str_equal(response, "discard")) {
        then.func(self, then.argument);
    }
}

static void ask_first(LwWindow *self, LwThen then, gboolean loses_findings) {
    gboolean loses_work = lw_window_would_lose_work(self);
    then.argument = g_intern_string(then.argument);
    if (!loses_work && !loses_findings) {
        then.func(self, then.argument);
        return;
    }
    const char *work = is_working(self) ? _("A job is still running, and what it has found will be "
                                            "lost. To keep that, cancel and press Stop.")
                                        : _("It has changes that will otherwise be lost.");
    const char *findings = _("An experiment’s findings are not kept in the workspace. To keep "
                             "them, cancel and press Save Report on the Compare page.");
    g_autofree char *body = loses_work && loses_findings ? g_strjoin("\n\n", work, findings, NULL)
                                                         : g_strdup(loses_work ? work : findings);
    const LwResponse responses[] = {
        {"cancel", _("_Cancel")},
        {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
        {loses_work ? "save" : NULL, _("_Save"), ADW_RESPONSE_SUGGESTED},
        {0}};
    self->keeping->asked = then;
    lw_ask(GTK_WIDGET(self->root), "unsaved_dialog",
           loses_work ? _("Save This Workspace?") : _("Discard the Findings?"), body, responses,
           (LwResponseFunc)on_answer, self);
}

void lw_window_confirm(LwWindow *self, LwThen then) {
    ask_first(self, then, FALSE);
}

void lw_window_confirm_closing(LwWindow *self, LwThen then) {
    ask_first(self, then, lw_document_has_unsaved_findings(self->document));
}
