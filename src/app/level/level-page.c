/* Level: the selection, large, with every persona's replay on one scrubber. */
#include "app/parts.h"
#include "app/widgets/canvas.h"
#include "app/widgets/scrubber.h"
#include "app/widgets/table-view.h"
#include "engine/views.h"
#include "render/plots.h"
#include "render/timeline.h"

typedef struct {
    LwDocument *document;
    GtkWidget *root;
    GtkLabel *level_title;
    GtkStack *modes;
    GtkToggleButton *paint, *show_path, *show_heat;
    GtkWidget *reroll, *personas, *scrubber;
    LwCanvas *level, *timeline, *gauge;
    AdwBin *outcomes;
    GPtrArray *figures; /* LwLevelFigure, owned by the sheet on `level` */
} LevelPage;

static void show_step(gpointer data, double step) {
    const LevelPage *self = data;
    LwTimeline *timeline = lw_canvas_figure(self->timeline);
    LwChart *gauge = lw_canvas_figure(self->gauge);
    for (guint i = 0; i < self->figures->len; i++)
        ((LwLevelFigure *)self->figures->pdata[i])->step = step;
    if (timeline)
        timeline->step = step;
    if (gauge)
        gauge->cursor = step;
    lw_canvas_redraw(self->level);
    lw_canvas_redraw(self->timeline);
    lw_canvas_redraw(self->gauge);
}

static void show_levels(LevelPage *self) {
    const LwSelection *selection = lw_document_selection(self->document);
    const LwTrial *trial = lw_document_trial(self->document, NULL);
    LwTileset *tileset = lw_document_tileset(self->document);
    gboolean heat =
        trial && trial->game->has_chance && gtk_toggle_button_get_active(self->show_heat);
    LwFigure *sheet = lw_sheet_new(0);
    g_ptr_array_set_size(self->figures, 0);
    for (int i = 0; i < (trial ? trial->n_players : 1); i++) {
        LwLevelFigure *figure = trial ? lw_plot_performance(tileset, trial, i, heat)
                                      : lw_level_figure_new(tileset, selection->level);
        figure->assembly = lw_assembly_ref(selection->assembly);
        figure->show_path &= gtk_toggle_button_get_active(self->show_path);
        figure->show_gauges = !heat;
        figure->step = lw_scrubber_step(self->scrubber);
        g_ptr_array_add(self->figures, figure);
        lw_sheet_add(sheet, &figure->figure);
    }
    lw_canvas_take(self->level, sheet);
}

static void show_or_hide(LwCanvas *canvas, gpointer figure) {
    lw_canvas_take(canvas, figure);
    gtk_widget_set_visible(GTK_WIDGET(canvas), figure != NULL);
}

static void refresh(LevelPage *self) {
    const LwSelection *selection = lw_document_selection(self->document);
    gtk_label_set_text(self->level_title, selection->level ? selection->title : "");
    gtk_widget_set_sensitive(GTK_WIDGET(self->paint), selection->level != NULL);
    if (!selection->level)
        gtk_stack_set_visible_child_name(self->modes, "empty");
    if (!selection->level || !gtk_widget_get_mapped(self->root))
        return;
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    const GError *error;
    const LwTrial *trial = lw_document_trial(self->document, &error);

    gboolean painting = gtk_toggle_button_get_active(self->paint);
    gtk_stack_set_visible_child_name(self->modes, painting ? "paint" : "replay");
    if (painting)
        return;
    gtk_widget_set_visible(GTK_WIDGET(self->show_heat), workspace->game->has_chance);
    gtk_widget_set_visible(self->reroll, workspace->game->has_chance);
    gtk_widget_set_visible(self->personas, workspace->game->training != NULL);
    lw_scrubber_set_rate(self->scrubber, trial ? trial->game->steps_per_second : 0);
    lw_scrubber_reset(self->scrubber, trial ? lw_trial_steps(trial) : 0, 0);
    show_levels(self);
    if (!trial && !error)
        return;
    g_autoptr(LwTable) table = trial ? lw_trial_table(trial) : NULL;
    adw_bin_set_child(self->outcomes, table ? lw_table_view_new(table) : NULL);
    show_or_hide(self->gauge, trial ? lw_plot_gauge(trial) : NULL);
    LwTimeline *timeline = trial && trial->game->events
                               ? lw_timeline_new(trial, lw_view_wanted_events(workspace))
                               : NULL;
    gtk_widget_set_size_request(GTK_WIDGET(self->timeline), -1,
                                timeline ? (int)timeline->figure.height : -1);
    show_or_hide(self->timeline, timeline);
    gtk_widget_set_hexpand(GTK_WIDGET(self->gauge), timeline == NULL);
}

static void on_timeline(LevelPage *self, int presses, double x, double y) {
    lw_scrubber_go(self->scrubber, lw_timeline_step_at(lw_canvas_figure(self->timeline), x));
}

void lw_level_page_paint(GtkWidget *page) {
    gtk_toggle_button_set_active(((LevelPage *)lw_ui_self(page))->paint, TRUE);
}

static void free_page(gpointer data) {
    g_ptr_array_unref(((LevelPage *)data)->figures);
    g_free(data);
}

GtkWidget *lw_level_page_new(LwDocument *document) {
    LevelPage *self = g_new0(LevelPage, 1);
    GtkBuilder *builder = lw_ui_load("level-page");
    *self = (LevelPage){document, .figures = g_ptr_array_new()};
    LW_BIND(builder, self, level_title);
    LW_BIND(builder, self, reroll);
    LW_BIND(builder, self, personas);
    LW_BIND(builder, self, level);
    LW_BIND(builder, self, gauge);
    LW_BIND(builder, self, outcomes);
    LW_BIND(builder, self, modes);
    lw_ui_fill(builder, "editor_slot", lw_level_editor_new(document));
    lw_ui_fill(builder, "sketch_slot", lw_sketch_menu_new(document));
    g_signal_connect_swapped(LW_BIND(builder, self, paint), "toggled", G_CALLBACK(refresh), self);
    self->scrubber = lw_ui_fill(builder, "level_scrubber", lw_scrubber_new(8, show_step, self));
    lw_ui_listen(LW_BIND(builder, self, timeline), gtk_gesture_click_new(), "pressed",
                 G_CALLBACK(on_timeline), self);
    g_signal_connect_swapped(LW_BIND(builder, self, show_path), "toggled", G_CALLBACK(show_levels),
                             self);
    g_signal_connect_swapped(LW_BIND(builder, self, show_heat), "toggled", G_CALLBACK(show_levels),
                             self);
    g_signal_connect_swapped(LW_BIND(builder, self, root), "map", G_CALLBACK(refresh), self);
    lw_ui_on_click(builder, "reroll", G_CALLBACK(lw_document_reroll), document);
    lw_document_on(document, "selected", G_CALLBACK(refresh), self);
    lw_document_on(document, "tried", G_CALLBACK(refresh), self);
    return lw_ui_finish(builder, self, free_page);
}
