/* Simulate: one session, level by level. The whole of it is played at once, and the scrubber then
 * reveals it; since a seed fixes a session, a change of player leaves the levels before it alone.
 */
#include "app/parts.h"
#include "app/simulate/session-view.h"
#include "app/widgets/choice.h"
#include "app/widgets/form.h"
#include "app/widgets/scrubber.h"
#include "engine/cases.h"
#include "engine/views.h"
#include <glib/gi18n.h>

static const char *const chosen_here[] = {"director", "player", "next-player"};

typedef struct {
    LwDocument *document;
    LwWorker *worker;
    GtkStack *root;
    LwChoice *choices[G_N_ELEMENTS(chosen_here)];
    GtkWidget *form, *scrubber, *view;
    GtkLabel *session_error;
    LwWorkspace *played; /* what the session was last asked for on */
} SimulatePage;

static gboolean set_value(gpointer data, const char *name, const char *value, GError **error) {
    return lw_document_set(((SimulatePage *)data)->document, name, value, error);
}

static void on_choice(SimulatePage *self, LwChoice *choice) {
    const char *name = gtk_widget_get_name(GTK_WIDGET(choice)), *value = lw_choice_value(choice);
    int shown = (int)lw_scrubber_step(self->scrubber);
    g_autofree char *now = g_strdup_printf("%d", shown);
    if (g_str_equal(name, "next-player") && shown > 0 && !g_str_equal(value, "none"))
        lw_document_set(self->document, "change-after", now, NULL);
    lw_document_set(self->document, name, value, NULL);
}

static void show_step(gpointer data, double step) {
    lw_session_view_go(((SimulatePage *)data)->view, (int)step, TRUE);
}

static gpointer play(gpointer workspace, LwTask *task, GError **error) {
    return lw_played_new(workspace, task, error);
}

static void on_played(gpointer data, gpointer input, gpointer output, const GError *error) {
    const SimulatePage *self = data;
    const LwPlayed *played = output;
    lw_label_show_error(self->session_error, error);
    lw_scrubber_reset(self->scrubber, played ? lw_session_count(played->session) : 0,
                      MAX(lw_scrubber_step(self->scrubber), 1));
    lw_session_view_show(self->view, played);
    lw_session_view_go(self->view, (int)lw_scrubber_step(self->scrubber), FALSE);
}

static gboolean same_session(const LwWorkspace *a, const LwWorkspace *b) {
    g_autofree char *first = lw_labels_describe(a->settings, FALSE);
    g_autofree char *second = lw_labels_describe(b->settings, FALSE);
    return lw_workspace_graph(a) == lw_workspace_graph(b) &&
           lw_workspace_result(a) == lw_workspace_result(b) && a->seed == b->seed &&
           g_str_equal(first, second);
}

static void show_settings(const SimulatePage *self, const LwWorkspace *workspace) {
    g_autoptr(LwParams) all = lw_workspace_params(workspace);
    g_autoptr(LwParams) params = lw_session_params();
    lw_form_show(self->form, params, workspace->settings, "director|player|next-player");
    for (size_t i = 0; i < G_N_ELEMENTS(chosen_here); i++) {
        const char *value = lw_settings_get(workspace->settings, chosen_here[i]);
        value = value ? value : lw_params_text(all, chosen_here[i]);
        lw_choice_offer_all(self->choices[i], lw_params_find(all, chosen_here[i])->choices,
                            lw_session_describe);
        lw_choice_show(self->choices[i], value);
        gtk_widget_set_sensitive(GTK_WIDGET(self->choices[i]),
                                 !lw_document_is_busy(self->document));
    }
}

static void refresh(SimulatePage *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    gboolean ready = lw_workspace_graph(workspace) && workspace->game->slicing;
    gtk_stack_set_visible_child_name(self->root, ready                      ? "session"
                                                 : workspace->game->slicing ? "empty"
                                                                            : "never");
    if (self->played && lw_workspace_graph(self->played) != lw_workspace_graph(workspace)) {
        g_clear_pointer(&self->played, lw_workspace_unref);
        lw_worker_abandon(self->worker);
        lw_scrubber_reset(self->scrubber, 0, 0);
        lw_session_view_show(self->view, NULL);
    }
    if (!ready || !gtk_widget_get_mapped(GTK_WIDGET(self->root)))
        return;
    show_settings(self, workspace);
    if (self->played && same_session(self->played, workspace))
        return;
    lw_workspace_unref(self->played);
    self->played = lw_workspace_ref(workspace);
    lw_document_start(self->document, self->worker,
                      &(LwJob){play, lw_workspace_ref(workspace),
                               (GDestroyNotify)lw_workspace_unref, (GDestroyNotify)lw_played_unref,
                               on_played, self});
}

static void go_to_end(SimulatePage *self) {
    lw_scrubber_go(self->scrubber, G_MAXINT);
}

static void free_page(gpointer data) {
    lw_workspace_unref(((SimulatePage *)data)->played);
    g_free(data);
}

GtkWidget *lw_simulate_page_new(LwDocument *document) {
    SimulatePage *self = g_new0(SimulatePage, 1);
    GtkBuilder *builder = lw_ui_load("simulate-page");
    *self = (SimulatePage){document, lw_document_add_worker(document, _("Playing a session"))};
    LW_BIND(builder, self, session_error);
    for (size_t i = 0; i < G_N_ELEMENTS(chosen_here); i++)
        lw_choice_on_chosen(self->choices[i] =
                                LW_CHOICE(gtk_builder_get_object(builder, chosen_here[i])),
                            G_CALLBACK(on_choice), self);
    self->form = lw_ui_fill(builder, "session_form", lw_form_new(set_value, self));
    self->scrubber = lw_ui_fill(builder, "session_scrubber", lw_scrubber_new(3, show_step, self));
    self->view = lw_ui_fill(builder, "session_slot", lw_session_view_new(document));
    lw_ui_on_click(builder, "to_end", G_CALLBACK(go_to_end), self);
    g_signal_connect_swapped(LW_BIND(builder, self, root), "map", G_CALLBACK(refresh), self);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    return lw_ui_finish(builder, self, free_page);
}
