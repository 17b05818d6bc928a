/* Offers the drafts that a crash has left, one after another. */
#include "app/keeping.h"
#include "app/widgets/dialogs.h"
#include "core/file-update.h"

#include "core/translation.h"
#include <glib/gi18n.h>

static void append_count(GString *text, const LwShelf *shelf, const char *format) {
    if (lw_shelf_count(shelf) == 0)
        return;
    g_string_append(text, ", ");
    g_string_append_printf(text, format, lw_shelf_count(shelf));
}

static char *describe_contents(const LwWorkspace *workspace) {
    const LwShelf *runs = &workspace->runs, *graphs = &workspace->progressions,
                  *sketches = &workspace->sketches;
    GString *text = g_string_new(lw_translate(workspace->game->title));
    append_count(text, runs, ngettext("%d run", "%d runs", lw_shelf_count(runs)));
    append_count(text, graphs,
                 ngettext("%d progression", "%d progressions", lw_shelf_count(graphs)));
    append_count(text, sketches, ngettext("%d sketch", "%d sketches", lw_shelf_count(sketches)));
    if (lw_shelf_count(runs) + lw_shelf_count(graphs) + lw_shelf_count(sketches) == 0)
        g_string_append_printf(text, ", %s", _("a set-up"));
    return g_string_free(text, FALSE);
}

static char *describe(const LwOrphan *orphan) {
    const char *path = orphan->unsaved.path;
    g_autoptr(GDateTime) time = g_date_time_new_from_unix_local(orphan->time);
    /* Translators: a date and a time, as for strftime(). */
    g_autofree char *when = g_date_time_format(time, _("%-e %B %Y, %H:%M"));
    g_autofree char *what = describe_contents(orphan->unsaved.workspace);
    g_autofree char *file = path ? g_filename_display_name(path) : NULL;
    g_autofree char *where =
        !path            ? g_strdup(_("It was never saved to a file."))
        : orphan->passed ? g_strdup_printf(_("It belongs to %s, which has changed since."), file)
                         : g_strdup_printf(_("It has changes that are not in %s."), file);
    return g_strdup_printf("%s\n%s\n\n%s", what, when, where);
}

/* Whether nothing in the window would be lost, or pushed aside. */
static gboolean has_room(const LwWindow *self, const char *path) {
    const char *open = lw_document_path(self->document);
    return !lw_window_would_lose_work(self) && !self->keeping->draft &&
           !lw_worker_is_busy(self->opener) && (!open || (path && lw_file_is_same(open, path)));
}

static void offer_first(LwWindow *self);

static void on_answer(LwWindow *self, const char *response) {
    g_autoptr(LwOrphan) orphan = g_queue_pop_head(&self->keeping->orphans);
    if (!orphan) /* the window is closing */
        return;
    if (g_str_equal(response, "discard"))
        lw_draft_discard(orphan->draft);
    else if (g_str_equal(response, "recover"))
        lw_window_recover(has_room(self, orphan->unsaved.path)
                              ? self
                              : lw_window_new(gtk_window_get_application(self->root)),
                          orphan);
    offer_first(self);
}

static void offer_first(LwWindow *self) {
    const LwOrphan *orphan = g_queue_peek_head(&self->keeping->orphans);
    if (!orphan)
        return;
    g_autofree char *body =
        orphan->error ? g_strdup_printf(_("Unsaved work was kept in a file that can’t be opened. "
                                          "It stays there unless you discard it.\n\n%s"),
                                        orphan->error->message)
                      : describe(orphan);
    const LwResponse responses[] = {
        {"later", orphan->error ? _("_Keep") : _("_Later")},
        {"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
        {orphan->error ? NULL : "recover", _("_Recover"), ADW_RESPONSE_SUGGESTED},
        {0}};
    lw_ask(GTK_WIDGET(self->root), orphan->error ? "damaged_dialog" : "recover_dialog",
           orphan->error ? _("Can’t Recover a Draft") : _("Recover Unsaved Work?"), body, responses,
           (LwResponseFunc)on_answer, self);
}

static gpointer find(gpointer path, LwTask *task, GError **error) {
    return lw_orphans_claim(path);
}

static void on_found(gpointer data, gpointer path, gpointer orphans, const GError *error) {
    LwWindow *self = data;
    gboolean offering = !g_queue_is_empty(&self->keeping->orphans);
    while (((GPtrArray *)orphans)->len)
        g_queue_push_tail(&self->keeping->orphans, g_ptr_array_steal_index(orphans, 0));
    if (!offering)
        offer_first(self);
}

void lw_window_offer_drafts(LwWindow *self, const char *path) {
    lw_document_start(
        self->document, self->keeping->finders[path != NULL],
        &(LwJob){find, g_strdup(path), g_free, (GDestroyNotify)g_ptr_array_unref, on_found, self});
}
