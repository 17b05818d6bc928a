#include "app/document/checkpoints.h"
#include "app/document/document-private.h"
#include "core/error.h"
#include "core/rng.h"
#include "engine/cases.h"
#include <glib/gi18n.h>

enum {
    UNDO_STEPS = 200
};

G_DEFINE_FINAL_TYPE(LwDocument, lw_document, G_TYPE_OBJECT)

static void lw_document_init(LwDocument *self) {
    self->undo = g_ptr_array_new_with_free_func((GDestroyNotify)lw_workspace_unref);
    self->redo = g_ptr_array_new_with_free_func((GDestroyNotify)lw_workspace_unref);
    self->workers = g_ptr_array_new_with_free_func((GDestroyNotify)lw_worker_free);
    self->titles = g_ptr_array_new();
    self->changer = lw_document_add_worker(self, _("Working"));
    self->previewer = lw_document_add_worker(self, NULL);
}

static void finalize(GObject *object) {
    LwDocument *self = LW_DOCUMENT(object);
    g_ptr_array_unref(self->workers);
    g_ptr_array_unref(self->titles);
    g_ptr_array_unref(self->undo);
    g_ptr_array_unref(self->redo);
    lw_workspace_unref(self->workspace);
    lw_workspace_unref(self->saved);
    lw_result_unref(self->live);
    lw_tileset_unref(self->tileset);
    lw_grid_unref(self->selection.level);
    lw_assembly_unref(self->selection.assembly);
    lw_trial_unref(self->trial);
    g_clear_error(&self->trial_error);
    g_free(self->path);
    g_free(self->rules);
    G_OBJECT_CLASS(lw_document_parent_class)->finalize(object);
}

static void lw_document_class_init(LwDocumentClass *class) {
    static const char *const names[] = {"said", "noted",    "failed", "changed",
                                        "live", "selected", "tried",  "started"};
    G_OBJECT_CLASS(class)->finalize = finalize;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        g_signal_new(names[i], LW_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                     G_TYPE_NONE, i < 3, G_TYPE_STRING);
}

LwDocument *lw_document_new(const LwWorkspace *workspace) {
    LwDocument *self = g_object_new(LW_TYPE_DOCUMENT, NULL);
    lw_document_replace(self, workspace, NULL);
    return self;
}

void lw_document_close(LwDocument *self) {
    self->closed = TRUE;
    g_ptr_array_foreach(self->workers, (GFunc)(GCallback)lw_worker_abandon, NULL);
    g_signal_handlers_destroy(self);
}

void lw_document_on(LwDocument *self, const char *signal, GCallback func, gpointer data) {
    g_signal_connect_swapped(self, signal, func, data);
}

const LwWorkspace *lw_document_workspace(LwDocument *self) {
    return self->workspace;
}

const LwResult *lw_document_result(LwDocument *self) {
    return self->live ? self->live : lw_workspace_result(self->workspace);
}

LwTileset *lw_document_tileset(LwDocument *self) {
    return self->tileset;
}

const char *lw_document_path(LwDocument *self) {
    return self->path;
}

/* Such a setting holds a whole file, like a player or a persona. */
static gboolean holds_file(const LwSettings *settings) {
    for (int i = 0; i < lw_settings_count(settings); i++)
        if (strchr(lw_settings_name(settings, i), ':'))
            return TRUE;
    return FALSE;
}

gboolean lw_document_is_unsaved(LwDocument *self) {
    const LwWorkspace *workspace = self->workspace;
    gboolean has_work = self->path || lw_shelf_count(&workspace->runs) ||
                        lw_shelf_count(&workspace->progressions) ||
                        lw_shelf_count(&workspace->sketches) || holds_file(workspace->settings) ||
                        (workspace->game->training && lw_settings_count(workspace->settings));
    return workspace != self->saved && has_work;
}

gboolean lw_document_has_unsaved_findings(LwDocument *self) {
    return self->unsaved_findings;
}

void lw_document_set_unsaved_findings(LwDocument *self, gboolean unsaved) {
    self->unsaved_findings = unsaved;
}

static char *describe_rules(const LwWorkspace *workspace) {
    const LwGame *game = workspace->game;
    g_autoptr(LwSettings) values = lw_params_to_settings(game->params);
    for (int i = 0; i < lw_settings_count(workspace->settings); i++)
        if (strchr(lw_settings_name(workspace->settings, i), ':'))
            lw_settings_set(values, lw_settings_name(workspace->settings, i),
                            lw_settings_value(workspace->settings, i));
    g_autofree char *text = lw_labels_describe(values, FALSE);
    return g_strdup_printf("%s %p %d %s", game->name, (gpointer)game->definition, game->n_metrics,
                           text);
}

static void adopt(LwDocument *self, const LwWorkspace *workspace) {
    g_autoptr(LwWorkspace) before = self->workspace;
    self->workspace = lw_workspace_ref(workspace);
    g_autofree char *rules = describe_rules(workspace);
    gboolean new_rules = g_strcmp0(rules, self->rules) != 0;
    if (new_rules) {
        g_free(self->rules);
        self->rules = g_steal_pointer(&rules);
        lw_tileset_unref(self->tileset);
        self->tileset = lw_tileset_new(workspace->game);
    }
    g_signal_emit_by_name(self, "changed");
    lw_document_reselect(self);
    if (new_rules)
        lw_document_try(self);
}

void lw_document_replace(LwDocument *self, const LwWorkspace *workspace, const char *path) {
    lw_worker_abandon(self->changer);
    self->amending = FALSE;
    g_clear_pointer(&self->live, lw_result_unref);
    g_ptr_array_set_size(self->undo, 0);
    g_ptr_array_set_size(self->redo, 0);
    g_clear_pointer(&self->saved, lw_workspace_unref);
    self->saved = path ? lw_workspace_ref(workspace) : NULL;
    g_free(self->path);
    self->path = g_strdup(path);
    lw_document_select(self, &(LwSelection){0});
    lw_document_fail(self, NULL);
    adopt(self, workspace);
}

void lw_document_mark_saved(LwDocument *self, const LwWorkspace *saved, const char *path) {
    g_autoptr(LwWorkspace) before = self->saved;
    g_autofree char *old_path = self->path;
    self->saved = lw_workspace_ref(saved);
    self->amending = FALSE; /* so that Undo can come back to what was saved */
    self->path = g_strdup(path);
    g_signal_emit_by_name(self, "changed");
}

static gboolean is_free(LwDocument *self) {
    if (lw_document_is_busy(self))
        lw_document_say(self, _("Wait for the running job, or stop it"));
    return !lw_document_is_busy(self);
}

gboolean lw_document_amend(LwDocument *self, const LwWorkspace *changed) {
    if (self->amending && !lw_document_is_busy(self))
        adopt(self, changed);
    else if (!lw_document_edit(self, changed))
        return FALSE;
    return self->amending = TRUE;
}

gboolean lw_document_edit(LwDocument *self, const LwWorkspace *changed) {
    if (!is_free(self))
        return FALSE;
    if (self->undo->len == UNDO_STEPS)
        g_ptr_array_remove_index(self->undo, 0);
    g_ptr_array_add(self->undo, lw_workspace_ref(self->workspace));
    g_ptr_array_set_size(self->redo, 0);
    self->amending = FALSE;
    adopt(self, changed);
    return TRUE;
}

gboolean lw_document_set(LwDocument *self, const char *name, const char *value, GError **error) {
    g_autoptr(LwWorkspace) changed = lw_workspace_copy(self->workspace);
    g_autoptr(LwSettings) setting = lw_settings_new();
    lw_settings_set(setting, name, value);
    if (g_str_equal(name, "seed")) {
        if (!g_ascii_string_to_unsigned(value, 10, 0, LW_MAX_SEED, &changed->seed, NULL))
            return lw_fail(error, "the seed must be a whole number of up to 15 digits");
    } else if (!lw_workspace_check_settings(changed, setting, NULL, error) ||
               !lw_workspace_configure(changed, setting, error)) {
        return FALSE;
    }
    return lw_document_amend(self, changed) ||
           lw_fail(error, "this can't change while a job is running");
}

void lw_document_choose(LwDocument *self, const char *name) {
    g_autoptr(LwWorkspace) changed = lw_workspace_copy(self->workspace);
    if (!lw_workspace_choose(changed, name, NULL) || !is_free(self))
        return;
    if (self->saved == self->workspace) { /* looking is no change worth a prompt */
        lw_workspace_unref(self->saved);
        self->saved = lw_workspace_ref(changed);
    }
    adopt(self, changed);
}

gboolean lw_document_can_undo(LwDocument *self, gboolean redo) {
    return (redo ? self->redo : self->undo)->len > 0 && !lw_document_is_busy(self);
}

void lw_document_undo(LwDocument *self, gboolean redo) {
    GPtrArray *from = redo ? self->redo : self->undo, *to = redo ? self->undo : self->redo;
    if (!lw_document_can_undo(self, redo))
        return;
    g_autoptr(LwWorkspace) workspace = g_ptr_array_steal_index(from, from->len - 1);
    g_ptr_array_add(to, lw_workspace_ref(self->workspace));
    self->amending = FALSE;
    adopt(self, workspace);
}

typedef struct {
    LwWork work;
    LwWorkspace *workspace;
    GWeakRef document;
} Changing;

static void free_changing(gpointer data) {
    Changing *changing = data;
    if (changing->work.free_input)
        changing->work.free_input(changing->work.input);
    lw_workspace_unref(changing->workspace);
    g_weak_ref_clear(&changing->document);
    g_free(changing);
}

static gpointer change(gpointer input, LwTask *task, GError **error) {
    Changing *changing = input;
    lw_work_with_checkpoints(&changing->work, changing->workspace, &changing->document, task,
                             error);
    return NULL;
}

static void on_snapshot(gpointer data, gpointer snapshot) {
    LwDocument *self = data;
    lw_result_unref(self->live);
    self->live = lw_result_ref(snapshot);
    g_signal_emit_by_name(self, "live");
}

static void on_changed(gpointer data, gpointer input, gpointer output, const GError *error) {
    LwDocument *self = data;
    const Changing *changing = input;
    g_clear_pointer(&self->live, lw_result_unref);
    if (error && !g_error_matches(error, LW_ERROR, LW_ERROR_CUT_SHORT))
        g_signal_emit_by_name(self, "changed");
    else
        lw_document_edit(self, changing->workspace);
    if (changing->work.then)
        changing->work.then(changing->work.data, error, lw_worker_was_stopped(self->changer));
    else
        lw_document_fail(self, error);
}

void lw_document_work(LwDocument *self, const LwWork *work) {
    Changing *changing =
        g_memdup2(&(Changing){*work, lw_workspace_copy(self->workspace)}, sizeof *changing);
    g_weak_ref_init(&changing->document, self);
    if (!is_free(self)) {
        free_changing(changing);
        return;
    }
    lw_document_fail(self, NULL);
    lw_document_start(self, self->changer,
                      &(LwJob){change, changing, free_changing, NULL, on_changed, self,
                               .show = on_snapshot,
                               .free_snapshot = (GDestroyNotify)lw_result_unref});
    g_signal_emit_by_name(self, "changed");
}

gboolean lw_document_is_busy(LwDocument *self) {
    return lw_worker_is_busy(self->changer);
}

LwWorker *lw_document_add_worker(LwDocument *self, const char *title) {
    LwWorker *worker = lw_worker_new();
    g_ptr_array_insert(self->workers, title ? (int)self->titles->len : -1, worker);
    if (title)
        g_ptr_array_add(self->titles, (gpointer)title);
    return worker;
}

void lw_document_start(LwDocument *self, LwWorker *worker, const LwJob *job) {
    lw_worker_start(worker, job);
    if (self->closed)
        lw_worker_abandon(worker);
    g_signal_emit_by_name(self, "started");
}

LwWorker *lw_document_worker(LwDocument *self, guint index, const char **title) {
    if (title && index < self->titles->len)
        *title = self->titles->pdata[index];
    return index < self->titles->len ? self->workers->pdata[index] : NULL;
}

void lw_document_say(LwDocument *self, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_signal_emit_by_name(self, "said", message);
}

void lw_document_note(LwDocument *self, const char *text) {
    g_signal_emit_by_name(self, "noted", text);
}

void lw_document_fail(LwDocument *self, const GError *error) {
    g_signal_emit_by_name(self, "failed", error ? error->message : NULL);
}
