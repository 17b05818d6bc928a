/* Copy as Command: the set-up, and what the page shows, as lines for the shell. */
#include "app/window.h"
#include "engine/script.h"

#include <glib/gi18n.h>

typedef struct {
    LwWorkspace *workspace;
    LwScriptOptions options; /* its view is owned */
} Request;

static void free_request(gpointer data) {
    Request *request = data;
    lw_workspace_unref(request->workspace);
    lw_settings_free(request->options.view);
    g_free(request);
}

static gpointer write_script(gpointer input, LwTask *task, GError **error) {
    const Request *request = input;
    return lw_script_for_setup(request->workspace, &request->options);
}

static void copy(const LwWindow *self, const char *script) {
    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self->root)), script);
    gboolean has_note = *script == '#' || strstr(script, "\n# ");
    lw_document_say(self->document, "%s",
                    has_note ? _("Copied the commands; read the comments among them first")
                             : _("Copied the commands; paste them into a terminal"));
}

static void on_written(gpointer data, gpointer input, gpointer output, const GError *error) {
    if (output)
        copy(data, output);
}

void lw_window_copy_command(LwWindow *self, const char *unused) {
    const char *page = adw_view_stack_get_visible_child_name(self->pages);
    LwScriptOptions options = {g_intern_string(lw_document_path(self->document)),
                               lw_document_is_unsaved(self->document),
                               g_str_equal(page, "simulate")};
    GtkWidget *experiments =
        g_str_equal(page, "compare") ? lw_compare_page_experiments(self->compare) : NULL;
    if (experiments) {
        g_autofree char *script = lw_experiments_view_script(experiments, &options);
        if (script)
            copy(self, script);
    } else if (lw_setup_check(self->setup)) {
        const LwSettings *view =
            g_str_equal(page, "explore") ? lw_explore_page_view(self->explore) : NULL;
        options.view = view ? lw_settings_copy(view) : NULL;
        Request request = {lw_workspace_ref(lw_document_workspace(self->document)), options};
        lw_document_start(self->document, self->copier,
                          &(LwJob){write_script, g_memdup2(&request, sizeof request), free_request,
                                   g_free, on_written, self});
    }
}
