/* Makes a playtest's folder, shows how far one has come, and hands it to the play window. */
#include "app/play/play-window.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/form.h"
#include "app/widgets/table-view.h"

#include "engine/playtest.h"
#include "players/session.h"
#include <glib/gi18n.h>

typedef struct {
    LwDocument *document;
    LwWorker *worker;
    GtkWindow *root;
    GtkWidget *form, *opened, *making, *nothing_to_test;
    GtkFlowBox *test_progressions, *test_directors;
    GtkLabel *playtest_folder, *playtest_error;
    AdwBin *playtest_status;
    LwSettings *settings;
    char *folder; /* of the playtest that is shown, or NULL */
} Dialog;

typedef struct {
    char *folder;
    LwWorkspace *workspace; /* NULL to open one that is there */
    char **progressions, **directors;
    LwSettings *settings;
} Order;

static void free_order(Order *order) {
    g_free(order->folder);
    lw_workspace_unref(order->workspace);
    g_strfreev(order->progressions);
    g_strfreev(order->directors);
    g_clear_pointer(&order->settings, lw_settings_free);
    g_free(order);
}

static gpointer fill_order(gpointer input, LwTask *task, GError **error) {
    const Order *order = input;
    if (order->workspace &&
        !lw_playtest_create(order->folder, order->workspace, (gconstpointer)order->progressions,
                            (gconstpointer)order->directors, order->settings, error))
        return NULL;
    g_autoptr(LwPlaytest) playtest = lw_playtest_open(order->folder, error);
    return playtest ? lw_playtest_status(playtest, error) : NULL;
}

static void on_filled(gpointer data, gpointer input, gpointer status, const GError *error) {
    Dialog *self = data;
    lw_label_show_error(self->playtest_error, error);
    gtk_widget_set_visible(self->opened, !error);
    g_free(self->folder);
    self->folder = error ? NULL : g_strdup(((Order *)input)->folder);
    lw_label_show(self->playtest_folder, self->folder);
    adw_bin_set_child(self->playtest_status, error ? NULL : lw_table_view_new(status));
}

static void place_order(Dialog *self, Order order) {
    lw_document_start(self->document, self->worker,
                      &(LwJob){fill_order, g_memdup2(&order, sizeof order),
                               (GDestroyNotify)free_order, (GDestroyNotify)lw_table_free, on_filled,
                               self});
}

static char **list_ticked(GtkFlowBox *box) {
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    GtkFlowBoxChild *child;
    for (int i = 0; (child = gtk_flow_box_get_child_at_index(box, i)); i++) {
        GtkCheckButton *tick = GTK_CHECK_BUTTON(gtk_flow_box_child_get_child(child));
        if (gtk_check_button_get_active(tick))
            g_strv_builder_add(names, gtk_check_button_get_label(tick));
    }
    return g_strv_builder_end(names);
}

static void add_tick(GtkFlowBox *box, const char *name, const char *tip, gboolean ticked) {
    GtkWidget *tick = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", name, "tooltip-text", tip,
                                   "active", ticked, NULL);
    gtk_flow_box_insert(box, tick, -1);
    gtk_widget_set_focusable(gtk_widget_get_parent(tick), FALSE);
}

static void create_in(gpointer data, const char *folder) {
    Dialog *self = data;
    place_order(self,
                (Order){g_strdup(folder), lw_workspace_ref(lw_document_workspace(self->document)),
                        list_ticked(self->test_progressions), list_ticked(self->test_directors),
                        lw_settings_copy(self->settings)});
}

static void open_in(gpointer data, const char *folder) {
    place_order(data, (Order){g_strdup(folder)});
}

static void on_create(Dialog *self) {
    g_auto(GStrv) progressions = list_ticked(self->test_progressions);
    g_auto(GStrv) directors = list_ticked(self->test_directors);
    gboolean ticked = progressions[0] && directors[0];
    lw_label_show(self->playtest_error, ticked ? NULL : _("Tick a progression and a director"));
    if (ticked && lw_form_check(self->form))
        lw_ask_for_folder(GTK_WIDGET(self->root), _("Choose a Folder for the Playtest"), create_in,
                          self);
}

static void on_open(Dialog *self) {
    lw_ask_for_folder(GTK_WIDGET(self->root), _("Open a Playtest’s Folder"), open_in, self);
}

static void on_run(Dialog *self) {
    gtk_widget_hide(GTK_WIDGET(self->root));
    gtk_widget_activate_action(GTK_WIDGET(gtk_window_get_transient_for(self->root)),
                               "win.run-playtest", "^ay", self->folder);
}

static LwParams *new_params(void) {
    g_autoptr(LwParams) session = lw_session_params();
    LwParams *params = lw_playtest_params();
    static LwParamSpec segments[2];
    segments[0] = *lw_params_find(session, "segments");
    lw_params_declare(params, segments);
    return params;
}

static gboolean set(gpointer data, const char *name, const char *value, GError **error) {
    g_autoptr(LwParams) params = new_params();
    return lw_form_take(params, ((Dialog *)data)->settings, name, value, error);
}

static void refresh(Dialog *self) {
    const LwShelf *shelf = &lw_document_workspace(self->document)->progressions;
    g_auto(GStrv) ticked = list_ticked(self->test_progressions);
    for (GtkWidget *child;
         (child = gtk_widget_get_first_child(GTK_WIDGET(self->test_progressions)));)
        gtk_flow_box_remove(self->test_progressions, child);
    for (int i = 0; i < lw_shelf_count(shelf); i++)
        add_tick(self->test_progressions, lw_shelf_name(shelf, i), NULL,
                 ticked[0] ? g_strv_contains((gconstpointer)ticked, lw_shelf_name(shelf, i))
                           : i == shelf->chosen);
    gtk_widget_set_visible(self->making, lw_shelf_count(shelf) > 0);
    gtk_widget_set_visible(self->nothing_to_test, lw_shelf_count(shelf) == 0);
}

static void on_map(Dialog *self) {
    if (self->folder)
        open_in(self, self->folder);
}

static void free_dialog(gpointer data) {
    Dialog *self = data;
    lw_settings_free(self->settings);
    g_free(self->folder);
    g_free(self);
}

static void add_choices(Dialog *self) {
    g_auto(GStrv) directors = g_strsplit(LW_DIRECTOR_NAMES, "|", -1);
    for (int i = 0; directors[i]; i++)
        add_tick(self->test_directors, directors[i], lw_session_describe(directors[i]),
                 i == LW_DIRECTOR_API || i == LW_DIRECTOR_STATIC);
    g_autoptr(LwParams) params = new_params();
    lw_form_show(self->form, params, self->settings, NULL);
}

GtkWidget *lw_playtest_dialog_new(LwDocument *document) {
    Dialog *self = g_new0(Dialog, 1);
    GtkBuilder *builder = lw_ui_load("playtest-dialog");
    *self = (Dialog){document, lw_document_add_worker(document, NULL),
                     .settings = lw_settings_new_from_text("segments=2")};
    LW_BIND(builder, self, opened);
    LW_BIND(builder, self, making);
    LW_BIND(builder, self, nothing_to_test);
    LW_BIND(builder, self, test_progressions);
    LW_BIND(builder, self, test_directors);
    LW_BIND(builder, self, playtest_folder);
    LW_BIND(builder, self, playtest_error);
    LW_BIND(builder, self, playtest_status);
    self->form = lw_ui_fill(builder, "playtest_form", lw_form_new(set, self));
    lw_ui_on_click(builder, "create_playtest", G_CALLBACK(on_create), self);
    lw_ui_on_click(builder, "open_playtest", G_CALLBACK(on_open), self);
    lw_ui_on_click(builder, "run_playtest", G_CALLBACK(on_run), self);
    g_signal_connect_swapped(LW_BIND(builder, self, root), "map", G_CALLBACK(on_map), self);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    add_choices(self);
    refresh(self);
    return lw_ui_finish(builder, self, free_dialog);
}
