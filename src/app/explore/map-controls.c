#include "app/explore/map-controls.h"

#include "app/widgets/choice.h"
#include "app/widgets/ui.h"

#include <glib/gi18n.h>
#include <string.h>

static const char *const names[] = {"x", "y", "colour", "layout", "across", "filter", "against"};

enum {
    X,
    Y,
    COLOUR,
    LAYOUT,
    ACROSS,
    FILTER,
    AGAINST,
    CHOICES
};

typedef struct {
    LwDocument *document;
    void (*changed)(gpointer data);
    gpointer data;
    LwSettings *view;
    LwSettings *pins;     /* the cell of each sliced axis */
    const char *made_for; /* interned: the game and the archive's axes */
    LwChoice *run, *choices[CHOICES], *slices[LW_MAX_AXES];
    GtkWidget *slice_rows[LW_MAX_AXES], *slice_box, *filter_box;
    GtkCheckButton *overlay;
} Controls;

static void forget(LwSettings *settings) {
    while (lw_settings_count(settings))
        lw_settings_set(settings, lw_settings_name(settings, 0), NULL);
}

static gboolean can_colour(const LwWorkspace *workspace, const LwResult *result,
                           const char *colour) {
    if (g_str_equal(colour, "reward") || g_str_equal(colour, "visits"))
        return lw_workspace_graph(workspace) != NULL;
    if (g_str_equal(colour, "share") || g_str_equal(colour, "difference"))
        return lw_shelf_count(&workspace->runs) > 1;
    return g_strv_contains((const char *[]){"fitness", "count", "hits", NULL}, colour) ||
           lw_result_find_metric(result, colour) >= 0;
}

const LwSettings *lw_map_controls_view(GtkWidget *controls, const LwResult *result) {
    Controls *self = lw_ui_self(controls);
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    g_autofree char *axes = lw_axes_to_text(&result->axes);
    /* A search of a region adds axes, and should leave the view as it is. */
    gboolean regional = g_strcmp0(lw_settings_get(result->params, "region"), "") > 0;
    g_autofree char *key =
        g_strdup_printf("%s %u %s", workspace->game->name, result->tags->len, axes);
    if (!regional && g_intern_string(key) != self->made_for) {
        self->made_for = g_intern_string(key);
        forget(self->view);
        forget(self->pins);
    }
    if (regional && !lw_settings_get(self->view, "layout") &&
        lw_choice_value(self->choices[LAYOUT]))
        lw_settings_set(self->view, "layout", lw_choice_value(self->choices[LAYOUT]));
    for (int i = X; i <= ACROSS; i++) {
        const char *value = lw_settings_get(self->view, names[i]);
        if (value && i != LAYOUT &&
            (i == COLOUR ? !can_colour(workspace, result, value)
                         : lw_result_find_metric(result, value) < 0))
            lw_settings_set(self->view, names[i], NULL);
    }
    if (g_strcmp0(lw_settings_get(self->view, "colour"), "difference") != 0 ||
        lw_shelf_find(&workspace->runs, lw_settings_get(self->view, "against")) < 0)
        lw_settings_set(self->view, "against", NULL);
    g_autoptr(GString) slice = g_string_new(NULL);
    for (int i = 0; i < lw_settings_count(self->pins); i++)
        for (int j = 0; j < result->axes.n && result->axes.n > 2;
             j++) /* only those that can be seen and undone */
            if (g_str_equal(result->axes.axis[j].name, lw_settings_name(self->pins, i)))
                g_string_append_printf(slice, "%s=%s,", lw_settings_name(self->pins, i),
                                       lw_settings_value(self->pins, i));
    lw_settings_set(self->view, "slice", slice->str);
    lw_settings_set(self->view, "overlay",
                    gtk_check_button_get_active(self->overlay) && workspace->corpus ? "true"
                                                                                    : "false");
    return self->view;
}

static void on_choice(Controls *self, LwChoice *choice) {
    for (int i = 0; i < CHOICES; i++)
        if (choice == self->choices[i])
            lw_settings_set(self->view, names[i], lw_choice_value(choice));
    if (choice == self->choices[ACROSS])
        lw_settings_set(self->view, "layout", "multiples");
    if (choice == self->choices[AGAINST])
        lw_settings_set(self->view, "colour", "difference");
    if ((choice == self->choices[X] || choice == self->choices[Y]) &&
        g_strcmp0(lw_settings_get(self->view, "layout"), "pairs") == 0)
        lw_settings_set(self->view, "layout", "flat");
    self->changed(self->data);
}

static void on_slice(Controls *self, LwChoice *choice) {
    const char *cell = lw_choice_value(choice);
    lw_settings_set(self->pins, gtk_widget_get_tooltip_text(GTK_WIDGET(choice)),
                    *cell ? cell : NULL);
    self->changed(self->data);
}

static void on_run(Controls *self) {
    lw_document_choose(self->document, lw_choice_value(self->run));
}

static void show_slices(const Controls *self, const LwResult *result) {
    gtk_widget_set_visible(self->slice_box, result->axes.n > 2);
    for (int i = 0; i < LW_MAX_AXES; i++) {
        gtk_widget_set_visible(self->slice_rows[i], i < result->axes.n);
        if (i >= result->axes.n || result->axes.n <= 2)
            continue;
        LwAxis axis = lw_map_axis(result, result->axes.axis[i].metric);
        g_autoptr(LwBinning) used = lw_binning_new(result, &(LwAxes){1, {axis}}, NULL);
        lw_choice_offer(self->slices[i], "", _("Every cell"));
        for (int j = 0; j < lw_binning_count(used); j++) {
            g_autofree char *cell = g_strdup_printf("%d", used->bins[j].indices[0]);
            g_autofree char *range = lw_axis_describe_cell(&axis, used->bins[j].indices[0]);
            lw_choice_offer(self->slices[i], cell, range);
        }
        const char *pinned = lw_settings_get(self->pins, axis.name);
        lw_choice_show(self->slices[i], pinned ? pinned : "");
        gtk_widget_set_tooltip_text(GTK_WIDGET(self->slices[i]), axis.name);
        gtk_label_set_text(GTK_LABEL(gtk_widget_get_first_child(self->slice_rows[i])), axis.name);
    }
}

static void offer_choices(const Controls *self, const LwWorkspace *workspace,
                          const LwResult *result) {
    static const char *const colours[][3] = {
        {"fitness", N_("fitness"), N_("The method’s score of the cell’s best level")},
        {"count", N_("count"), N_("How many levels the cell keeps")},
        {"hits", N_("times hit"), N_("How many of all the levels tried fell into the cell")},
        {"reward", N_("reward"), N_("What a director gains by serving the cell’s levels")},
        {"visits", N_("visits"), N_("How often a simulated session enters the cell")},
        {"share", N_("share of runs"), N_("The share of the workspace’s runs that fill the cell")},
        {"difference", N_("difference"), N_("This run against another one")}};
    for (size_t i = 0; i < G_N_ELEMENTS(colours); i++)
        if (can_colour(workspace, result, colours[i][0]))
            lw_choice_offer_explained(self->choices[COLOUR], colours[i][0], _(colours[i][1]),
                                      colours[i][2]);
    for (guint i = 0; i < result->metrics->len; i++)
        for (int which = X; which <= ACROSS; which++)
            if (which != LAYOUT)
                lw_choice_offer_explained(self->choices[which], lw_result_metrics(result)[i].name,
                                          NULL, lw_result_metrics(result)[i].help);
    lw_choice_offer_explained(self->choices[LAYOUT], "flat", _("One map"),
                              N_("Levels that differ only on other axes share a cell"));
    lw_choice_offer_explained(self->choices[LAYOUT], "multiples", _("Small multiples"),
                              N_("A panel for each cell of a third axis"));
    lw_choice_offer_explained(self->choices[LAYOUT], "pairs", _("All pairs"),
                              N_("A panel for each pair of axes, with their correlation"));
    lw_choice_offer(self->choices[FILTER], "all", _("All levels"));
    lw_choice_offer(self->choices[FILTER], "usable", _("Usable levels"));
    for (guint i = 0; i < result->tags->len; i++)
        lw_choice_offer_explained(self->choices[FILTER], g_array_index(result->tags, LwTag, i).name,
                                  NULL, g_array_index(result->tags, LwTag, i).help);
    lw_choice_offer(self->choices[AGAINST], "", _("The run before"));
    for (int i = 0; i < lw_shelf_count(&workspace->runs); i++) {
        lw_choice_offer(self->run, lw_shelf_name(&workspace->runs, i), NULL);
        lw_choice_offer(self->choices[AGAINST], lw_shelf_name(&workspace->runs, i), NULL);
    }
}

void lw_map_controls_show(GtkWidget *controls, const LwMap *map) {
    const Controls *self = lw_ui_self(controls);
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    gboolean live = map->result != lw_workspace_result(workspace);
    offer_choices(self, workspace, map->result);
    if (live)
        lw_choice_offer(self->run, "", _("Running…"));
    lw_choice_show(self->run, live ? "" : lw_shelf_name(&workspace->runs, workspace->runs.chosen));
    gtk_widget_set_sensitive(GTK_WIDGET(self->run), !live);
    gtk_widget_set_sensitive(GTK_WIDGET(self->choices[AGAINST]),
                             lw_shelf_count(&workspace->runs) > 1);
    for (int i = 0; i < CHOICES; i++) {
        const char *value = lw_settings_get(i == AGAINST ? self->view : map->view, names[i]);
        lw_choice_show(self->choices[i], value ? value : "");
    }
    gtk_widget_set_visible(self->filter_box,
                           map->result->tags->len > 0 || map->has_unusable ||
                               g_strcmp0(lw_choice_value(self->choices[FILTER]), "all") != 0);
    show_slices(self, map->result);
}

static void free_controls(gpointer data) {
    Controls *self = data;
    lw_settings_free(self->view);
    lw_settings_free(self->pins);
    g_free(self);
}

GtkWidget *lw_map_controls_new(LwDocument *document, void (*changed)(gpointer data),
                               gpointer data) {
    Controls *self = g_new0(Controls, 1);
    GtkBuilder *builder = lw_ui_load("map-controls");
    *self = (Controls){document, changed, data, lw_settings_new(), lw_settings_new()};
    LW_BIND(builder, self, slice_box);
    LW_BIND(builder, self, filter_box);
    lw_choice_on_chosen(self->run = LW_CHOICE(gtk_builder_get_object(builder, "run_choice")),
                        G_CALLBACK(on_run), self);
    g_signal_connect_swapped(LW_BIND(builder, self, overlay), "toggled", G_CALLBACK(changed), data);
    for (int i = 0; i < CHOICES; i++)
        lw_choice_on_chosen(self->choices[i] = LW_CHOICE(gtk_builder_get_object(builder, names[i])),
                            G_CALLBACK(on_choice), self);
    for (int i = 0; i < LW_MAX_AXES; i++) {
        self->slice_rows[i] = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
        lw_choice_on_chosen(self->slices[i] = g_object_new(LW_TYPE_CHOICE, NULL),
                            G_CALLBACK(on_slice), self);
        gtk_box_append(GTK_BOX(self->slice_rows[i]), lw_label_new(NULL, NULL, FALSE));
        gtk_box_append(GTK_BOX(self->slice_rows[i]), GTK_WIDGET(self->slices[i]));
        gtk_box_append(GTK_BOX(self->slice_box), self->slice_rows[i]);
    }
    return lw_ui_finish(builder, self, free_controls);
}
