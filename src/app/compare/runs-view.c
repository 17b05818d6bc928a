/* The view of Compare that sets the workspace's runs side by side. */
#include "app/compare/findings-view.h"
#include "app/parts.h"
#include <glib/gi18n.h>

typedef struct {
    LwDocument *document;
    LwWorker *worker;
    GtkWidget *findings;
} View;

static gpointer compare(gpointer workspace, LwTask *task, GError **error) {
    return lw_workspace_result(workspace) ? lw_compare_runs(workspace, error) : NULL;
}

static void refresh(const View *self) {
    if (gtk_widget_get_mapped(self->findings))
        lw_document_start(self->document, self->worker,
                          &(LwJob){compare, lw_workspace_ref(lw_document_workspace(self->document)),
                                   (GDestroyNotify)lw_workspace_unref,
                                   (GDestroyNotify)lw_findings_unref, lw_findings_view_done,
                                   self->findings});
}

GtkWidget *lw_runs_view_new(LwDocument *document) {
    View *self = g_new(View, 1);
    *self =
        (View){document, lw_document_add_worker(document, NULL),
               lw_findings_view_new(
                   document, _("No Runs Yet"),
                   _("Each press of Run adds one. Change the method or a parameter in between."))};
    g_object_set_data_full(G_OBJECT(self->findings), "runs-view", self, g_free);
    g_signal_connect_swapped(self->findings, "map", G_CALLBACK(refresh), self);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    return self->findings;
}
