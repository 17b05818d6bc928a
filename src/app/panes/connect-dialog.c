/* Takes a game server's address, tests it, and starts or reconnects a workspace with it. */
#include "app/parts.h"
#include "engine/connect.h"
#include <glib/gi18n.h>

typedef struct {
    LwDocument *document;
    LwWorker *worker;
    GtkWidget *root, *test_server, *reconnect, *connect_anew;
    GtkEditable *address;
    GtkLabel *server_report, *server_error;
    const char *in_use; /* interned: what the workspace's server was last connected to from here */
} Dialog;

typedef struct {
    LwWorkspace *workspace;
    const char *address; /* interned */
    gboolean own;        /* through the workspace's server, rather than a passing connection */
} Trying;

static void free_trying(gpointer data) {
    lw_workspace_unref(((Trying *)data)->workspace);
    g_free(data);
}

static const char *typed_address(const Dialog *self) {
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(self->address)));
    return g_intern_string(text);
}

static gboolean has_server(const Dialog *self) {
    return lw_document_workspace(self->document)->game->server != NULL;
}

static void refresh(const Dialog *self) {
    gboolean ready = *typed_address(self) && !lw_document_is_busy(self->document) &&
                     !lw_worker_is_busy(self->worker);
    gtk_widget_set_visible(self->reconnect, has_server(self));
    gtk_widget_set_sensitive(self->test_server, ready);
    gtk_widget_set_sensitive(self->reconnect, ready);
    gtk_widget_set_sensitive(self->connect_anew, ready);
    gtk_window_set_default_widget(GTK_WINDOW(self->root), self->test_server);
}

static gpointer try_server(gpointer input, LwTask *task, GError **error) {
    const Trying *trying = input;
    const LwWorkspace *workspace = trying->workspace;
    g_autoptr(LwGame) game = NULL;
    if (!trying->own)
        game = lw_connect(trying->address, workspace->settings, task, error);
    else if (lw_workspace_reconnect(workspace, trying->address, task, error))
        game = lw_game_ref(workspace->game);
    return game ? lw_connection_test(game, error) : NULL;
}

static void on_tried(gpointer data, gpointer input, gpointer report, const GError *error) {
    Dialog *self = data;
    const Trying *trying = input;
    lw_label_show(self->server_report, report);
    lw_label_show_error(self->server_error, error);
    refresh(self);
    if (!trying->own || error)
        return;
    self->in_use = trying->address;
    lw_document_fail(self->document, NULL);
    lw_document_reroll(self->document);
    lw_document_say(self->document, _("The workspace is connected to its server"));
}

static void begin(Dialog *self, gboolean own) {
    Trying trying = {lw_workspace_ref(lw_document_workspace(self->document)), typed_address(self),
                     own};
    lw_label_show(self->server_error, NULL);
    lw_label_show(self->server_report, _("Waiting for the server…"));
    gtk_widget_grab_focus(GTK_WIDGET(self->address));
    lw_document_start(self->document, self->worker,
                      &(LwJob){try_server, g_memdup2(&trying, sizeof trying), free_trying, g_free,
                               on_tried, self});
    refresh(self);
}

/* A second connection to a server that the workspace is using would hang. */
static void on_test(Dialog *self) {
    begin(self, has_server(self) && typed_address(self) == self->in_use);
}

static void on_reconnect(Dialog *self) {
    begin(self, TRUE);
}

static void on_connect(Dialog *self) {
    self->in_use = typed_address(self);
    gtk_widget_hide(self->root);
    gtk_widget_activate_action(GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self->root))),
                               "win.new-served", "s", self->in_use);
}

static void on_typed(Dialog *self) {
    lw_worker_abandon(self->worker);
    lw_label_show(self->server_report, NULL);
    lw_label_show(self->server_error, NULL);
    refresh(self);
}

GtkWidget *lw_connect_dialog_new(LwDocument *document) {
    Dialog *self = g_new0(Dialog, 1);
    GtkBuilder *builder = lw_ui_load("connect-dialog");
    *self = (Dialog){document, lw_document_add_worker(document, NULL)};
    LW_BIND(builder, self, root);
    LW_BIND(builder, self, test_server);
    LW_BIND(builder, self, reconnect);
    LW_BIND(builder, self, connect_anew);
    LW_BIND(builder, self, server_report);
    LW_BIND(builder, self, server_error);
    g_signal_connect_swapped(LW_BIND(builder, self, address), "changed", G_CALLBACK(on_typed),
                             self);
    lw_ui_on_click(builder, "test_server", G_CALLBACK(on_test), self);
    lw_ui_on_click(builder, "reconnect", G_CALLBACK(on_reconnect), self);
    lw_ui_on_click(builder, "connect_anew", G_CALLBACK(on_connect), self);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    gtk_window_set_focus(GTK_WINDOW(self->root), GTK_WIDGET(self->address));
    refresh(self);
    return lw_ui_finish(builder, self, g_free);
}
