/* The view of Compare that models players' ratings of levels, and turns them into rewards. */
#include "app/compare/csv-button.h"
#include "app/compare/findings-view.h"
#include "app/parts.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/form.h"
#include "engine/ratings.h"
#include <glib/gi18n.h>

typedef struct {
    LwDocument *document;
    LwWorker *worker;
    GtkWidget *root, *findings, *form, *fit_model, *use_as_rewards;
    GtkButton *rated_levels;
    GtkMenuButton *rating_columns, *rating_options;
    GtkBox *column_checks;
    LwCsv *csv;
    const char *levels;  /* interned; NULL for the progression's */
    const char *columns; /* interned; empty if none is ticked */
    const char *game;    /* the name of the one that `settings` are for */
    LwSettings *settings;
} View;

typedef struct {
    LwRatingsRequest request; /* its file and settings are owned */
    LwWorkspace *workspace;
    gboolean by_model;
    LwDocument *document; /* only for the main thread */
    char *done;
} Order;

static Order *new_order(const View *self, gboolean by_model) {
    Order order = {
        {lw_csv_ref(self->csv), self->columns, self->levels, lw_settings_copy(self->settings)},
        lw_workspace_ref(lw_document_workspace(self->document)),
        by_model,
        self->document};
    return g_memdup2(&order, sizeof order);
}

static void free_order(gpointer data) {
    Order *order = data;
    lw_csv_unref((LwCsv *)order->request.csv);
    lw_settings_free((LwSettings *)order->request.settings);
    lw_workspace_unref(order->workspace);
    g_free(order->done);
    g_free(order);
}

static gboolean check_options(const View *self) {
    if (lw_form_check(self->form))
        return TRUE;
    gtk_menu_button_popup(self->rating_options);
    return FALSE;
}

static gpointer fit(gpointer input, LwTask *task, GError **error) {
    const Order *order = input;
    g_autoptr(LwRatingModel) model =
        lw_rating_model_fit(order->workspace, &order->request, task, error);
    return model ? lw_rating_model_findings(model) : NULL;
}

static void on_fit(View *self) {
    if (check_options(self))
        lw_document_start(self->document, self->worker,
                          &(LwJob){fit, new_order(self, TRUE), free_order,
                                   (GDestroyNotify)lw_findings_unref, lw_findings_view_done,
                                   self->findings});
}

/* The sentence on what was done is left in the order, which lasts until on_rewarded() is over. */
static gboolean reward(LwWorkspace *workspace, gpointer input, LwTask *task, GError **error) {
    Order *order = input;
    order->done = lw_ratings_reward(workspace, &order->request, order->by_model, task, error);
    return order->done != NULL;
}

static void on_rewarded(gpointer data, const GError *error, gboolean stopped) {
    const Order *order = data;
    if (order->done)
        lw_document_say(order->document, "%s", order->done);
    else if (!stopped)
        lw_document_fail(order->document, error);
}

static void start_rewarding(View *self, gboolean by_model) {
    gtk_menu_button_popdown(GTK_MENU_BUTTON(self->use_as_rewards));
    if (!check_options(self))
        return;
    Order *order = new_order(self, by_model);
    lw_document_work(self->document, &(LwWork){reward, order, free_order, on_rewarded, order});
}

static void on_reward_by_model(View *self) {
    start_rewarding(self, TRUE);
}

static void on_reward_by_ratings(View *self) {
    start_rewarding(self, FALSE);
}

static void refresh(View *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    if (g_strcmp0(self->game, workspace->game->name) != 0) {
        self->game = workspace->game->name;
        lw_settings_set(self->settings, "features", NULL);
        g_autoptr(LwParams) params = lw_ratings_params(workspace->game);
        lw_form_show(self->form, params, self->settings, NULL);
    }
    gboolean ready = self->csv && *self->columns;
    gtk_widget_set_sensitive(GTK_WIDGET(self->rating_columns), self->csv != NULL);
    gtk_widget_set_sensitive(self->fit_model, ready);
    gtk_widget_set_sensitive(self->use_as_rewards, ready && lw_workspace_graph(workspace));
}

static void on_columns(View *self) {
    g_autoptr(GString) list = g_string_new(NULL);
    int n = 0;
    for (GtkWidget *check = gtk_widget_get_first_child(GTK_WIDGET(self->column_checks)); check;
         check = gtk_widget_get_next_sibling(check))
        if (gtk_check_button_get_active(GTK_CHECK_BUTTON(check)))
            g_string_append_printf(list, "%s%s", n++ ? "," : "",
                                   gtk_check_button_get_label(GTK_CHECK_BUTTON(check)));
    self->columns = g_intern_string(list->str);
    g_autofree char *label =
        n > 1 ? g_strdup_printf(_("Mean of %d"), n)
              : g_utf8_substring(list->str, 0, MIN(g_utf8_strlen(list->str, -1), 16));
    gtk_menu_button_set_label(self->rating_columns, n ? label : _("Column"));
    refresh(self);
}

static void use_csv(gpointer data, const LwCsv *csv, const gboolean *numeric, const GError *error) {
    View *self = data;
    lw_csv_unref(self->csv);
    self->csv = lw_csv_ref(csv);
    lw_worker_abandon(self->worker);
    lw_findings_view_show(self->findings, NULL, error);
    lw_ui_remove_children(self->column_checks);
    /* Every column is offered, so that choosing one with a stray word tells where that is. */
    for (int i = 0, ticked = FALSE; csv && i < csv->n_columns; i++) {
        GtkWidget *check = gtk_check_button_new_with_label(csv->names[i]);
        gtk_check_button_set_active(GTK_CHECK_BUTTON(check), i > 0 && numeric[i] && !ticked);
        ticked |= i > 0 && numeric[i];
        g_signal_connect_swapped(check, "toggled", G_CALLBACK(on_columns), self);
        gtk_box_append(self->column_checks, check);
    }
    on_columns(self);
}

static void use_levels(gpointer data, const char *folder) {
    View *self = data;
    self->levels = g_intern_string(folder);
    if (folder)
        lw_button_show_path(self->rated_levels, folder);
    else
        gtk_button_set_label(self->rated_levels, _("Levels…"));
}

static void on_levels(View *self) {
    lw_ask_for_folder(self->root, _("Choose the Folder of the Rated Levels"), use_levels, self);
}

static void on_own_levels(View *self) {
    gtk_menu_button_popdown(self->rating_options);
    use_levels(self, NULL);
}

static gboolean set_option(gpointer data, const char *name, const char *value, GError **error) {
    View *self = data;
    g_autoptr(LwParams) params = lw_ratings_params(NULL);
    return lw_form_take(params, self->settings, name, value, error);
}

static void free_view(gpointer data) {
    View *self = data;
    lw_csv_unref(self->csv);
    lw_settings_free(self->settings);
    g_free(self);
}

GtkWidget *lw_ratings_view_new(LwDocument *document) {
    View *self = g_new(View, 1);
    GtkBuilder *builder = lw_ui_load("ratings-view");
    *self = (View){document, lw_document_add_worker(document, _("Modelling ratings")),
                   .columns = "", .settings = lw_settings_new()};
    LW_BIND(builder, self, root);
    LW_BIND(builder, self, fit_model);
    LW_BIND(builder, self, use_as_rewards);
    LW_BIND(builder, self, rated_levels);
    LW_BIND(builder, self, rating_columns);
    LW_BIND(builder, self, rating_options);
    LW_BIND(builder, self, column_checks);
    self->form = lw_ui_fill(builder, "rating_form", lw_form_new(set_option, self));
    self->findings = lw_ui_fill(
        builder, "ratings_slot",
        lw_findings_view_new(document, _("What Makes a Level Hard?"),
                             _("Open a CSV file of players’ ratings with a column of level names. "
                               "Choose the folder of those levels, unless they are the graph’s "
                               "nodes. Then press Fit.")));
    lw_csv_button_init(GTK_BUTTON(gtk_builder_get_object(builder, "open_ratings")), document,
                       use_csv, self);
    lw_ui_on_click(builder, "rated_levels", G_CALLBACK(on_levels), self);
    lw_ui_on_click(builder, "own_levels", G_CALLBACK(on_own_levels), self);
    lw_ui_on_click(builder, "fit_model", G_CALLBACK(on_fit), self);
    lw_ui_on_click(builder, "reward_by_model", G_CALLBACK(on_reward_by_model), self);
    lw_ui_on_click(builder, "reward_by_ratings", G_CALLBACK(on_reward_by_ratings), self);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    refresh(self);
    return lw_ui_finish(builder, self, free_view);
}
