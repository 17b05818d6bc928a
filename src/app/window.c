#include "app/window.h"

#include "app/widgets/preferences.h"
#include "engine/resume.h"
#include "games/registry.h"

#include <glib/gi18n.h>

void lw_window_show_page(LwWindow *self, const char *name) {
    adw_view_stack_set_visible_child_name(self->pages, name);
}

void lw_window_show_dialog(LwWindow *self, GtkWidget *(*create)(LwDocument *document)) {
    GtkWindow *dialog = g_hash_table_lookup(self->dialogs, create);
    if (!dialog) {
        dialog = GTK_WINDOW(create(self->document));
        gtk_window_set_transient_for(dialog, self->root);
        gtk_window_set_hide_on_close(dialog, TRUE);
        g_hash_table_insert(self->dialogs, create, dialog);
    }
    gtk_window_present(dialog);
}

static void refresh(const LwWindow *self) {
    const char *path = lw_document_path(self->document);
    gboolean busy = lw_document_is_busy(self->document);
    g_autofree char *name = path ? g_filename_display_basename(path) : g_strdup(_("Untitled"));
    g_autofree char *title = g_strdup_printf(
        "%s%s – Levelwright", lw_document_is_unsaved(self->document) ? "• " : "", name);
    gtk_window_set_title(self->root, title);
    gboolean stopped = lw_can_resume(lw_document_workspace(self->document));
    gtk_button_set_label(self->run, busy ? _("Stop") : stopped ? _("Resume") : _("Run"));
    gtk_widget_remove_css_class(GTK_WIDGET(self->run),
                                busy ? "suggested-action" : "destructive-action");
    gtk_widget_add_css_class(GTK_WIDGET(self->run),
                             busy ? "destructive-action" : "suggested-action");
}

static void say(const LwWindow *self, const char *message) {
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    g_autofree char *markup = g_markup_escape_text(valid, -1);
    AdwToast *toast = adw_toast_new(markup);
    adw_toast_set_timeout(toast, 3);
    adw_toast_set_priority(toast, ADW_TOAST_PRIORITY_HIGH);
    adw_toast_overlay_add_toast(self->toasts, toast);
}

static gboolean destroy_later(gpointer root) {
    gtk_window_destroy(root);
    return G_SOURCE_REMOVE;
}

/* Later, as the dialog or the job that led here is still at work. */
static void leave(LwWindow *self, const char *unused) {
    if (!self->leaving)
        g_idle_add(destroy_later, self->root);
    self->leaving = TRUE;
}

static gboolean on_close_request(LwWindow *self) {
    lw_ui_finish_typing(self->root);
    lw_window_confirm_closing(self, (LwThen){leave});
    return TRUE;
}

static void on_unrealize(LwWindow *self) {
    lw_document_close(self->document);
    g_hash_table_remove_all(self->dialogs);
}

/* GTK 4.8 leaves the focus in a submenu that has closed, and then no key works. */
static void take_focus_back(GtkWidget *menu) {
    GtkRoot *root = gtk_widget_get_root(menu);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    if (focus && !gtk_widget_get_mapped(focus))
        gtk_widget_grab_focus(menu);
    g_object_unref(menu);
}

static void on_menu_closed(GtkWidget *menu) {
    g_idle_add_once((GSourceOnceFunc)take_focus_back, g_object_ref(menu));
}

static void free_window(gpointer data) {
    LwWindow *self = data;
    g_hash_table_unref(self->dialogs);
    g_object_unref(self->document);
    g_free(self);
}

LwWindow *lw_window_new(GtkApplication *application) {
    LwWindow *self = g_new0(LwWindow, 1);
    g_autoptr(LwWorkspace) first = lw_workspace_start(lw_game_names()[0], NULL, NULL, NULL, NULL);
    LwDocument *document = self->document = lw_document_new(first);
    self->opener = lw_document_add_worker(document, _("Opening"));
    self->saver = lw_document_add_worker(document, _("Saving"));
    self->exporter = lw_document_add_worker(document, _("Exporting"));
    self->copier = lw_document_add_worker(document, NULL);
    self->dialogs = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)gtk_window_destroy);
    GtkBuilder *builder = lw_ui_load("window");
    gtk_window_set_application(LW_BIND(builder, self, root), application);
    LW_BIND(builder, self, pages);
    LW_BIND(builder, self, toasts);
    LW_BIND(builder, self, run);
    LW_BIND(builder, self, exports);
    lw_recent_follow(LW_BIND(builder, self, recent));
    lw_window_add_actions(self);
    lw_window_keep_work(self);
    lw_ui_fill(builder, "job_bar", lw_job_bar_new(document));
    lw_ui_fill(builder, "previewer", lw_previewer_new(document));
    self->setup = lw_ui_fill(builder, "setup", lw_setup_new(document));
    self->explore = lw_ui_fill(builder, "explore_page", lw_explore_page_new(document));
    self->level = lw_ui_fill(builder, "level_page", lw_level_page_new(document));
    lw_ui_fill(builder, "graph_page", lw_graph_page_new(document));
    lw_ui_fill(builder, "simulate_page", lw_simulate_page_new(document));
    self->compare = lw_ui_fill(builder, "compare_page", lw_compare_page_new(document));
    GtkMenuButton *menu = GTK_MENU_BUTTON(gtk_builder_get_object(builder, "menu"));
    g_signal_connect_swapped(gtk_menu_button_get_popover(menu), "closed",
                             G_CALLBACK(on_menu_closed), menu);
    lw_window_accept_drops(self, builder);
    lw_preferences_follow_window(self->root, builder);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    lw_document_on(document, "said", G_CALLBACK(say), self);
    g_signal_connect_swapped(self->root, "close-request", G_CALLBACK(on_close_request), self);
    g_signal_connect_swapped(self->root, "unrealize", G_CALLBACK(on_unrealize), self);
    lw_ui_finish(builder, self, free_window);
    lw_document_replace(document, first, NULL);
    gtk_window_present(self->root);
    return self;
}
