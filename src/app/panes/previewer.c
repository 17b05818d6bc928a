/* The pane that shows whatever is selected: its picture, verdict, replay and metrics. */
#include "app/parts.h"
#include "app/widgets/canvas.h"
#include "app/widgets/scrubber.h"
#include "core/number.h"
#include "core/translation.h"
#include "render/plots.h"
#include <glib/gi18n.h>

typedef struct {
    LwDocument *document;
    GtkStack *root;
    GtkLabel *preview_title, *preview_detail, *verdict;
    LwCanvas *preview, *legend;
    GtkWidget *scrubber;
    GtkGrid *metrics;
} Previewer;

static void show_step(gpointer data, double step) {
    const Previewer *self = data;
    ((LwLevelFigure *)lw_canvas_figure(self->preview))->step = step;
    lw_canvas_redraw(self->preview);
}

static void show_verdict(const Previewer *self, const LwTrial *trial, const GError *error) {
    static const char *const styles[] = {"warning", "error", "success"};
    g_autofree char *text =
        error ? lw_sentence(error->message)
        : trial->verdict == LW_COMPLETABLE
            ? g_strdup(_("Completable"))
            : g_strdup_printf(trial->verdict == LW_BLOCKED
                                  ? _("Blocked, %.0f%% of the way")
                                  : _("Unknown: the solver gave up, %.0f%% of the way"),
                              100 * trial->completability);
    lw_label_show(self->verdict, text);
    gtk_widget_set_css_classes(
        GTK_WIDGET(self->verdict),
        (const char *[]){"heading", styles[error ? LW_BLOCKED : trial->verdict], NULL});
}

static void show_metrics(const Previewer *self, const LwTrial *trial) {
    lw_ui_remove_children(self->metrics);
    for (int i = 0; trial && i < trial->game->n_metrics; i++) {
        GtkWidget *name = lw_label_new(trial->game->metrics[i].name, "dim-label", FALSE),
                  *value =
                      g_object_new(GTK_TYPE_LABEL, "label", lw_number_short(trial->values[i]).text,
                                   "xalign", 1.F, NULL);
        gtk_widget_set_hexpand(name, TRUE);
        gtk_widget_set_tooltip_text(name, lw_translate(trial->game->metrics[i].help));
        gtk_widget_add_css_class(value, "numeric");
        gtk_grid_attach(self->metrics, name, 0, i, 1, 1);
        gtk_grid_attach(self->metrics, value, 1, i, 1, 1);
    }
}

/* The persona that the run was made for, if it names one. */
static int choose_player(const Previewer *self, const LwTrial *trial) {
    const LwResult *result = lw_document_result(self->document);
    for (int i = 0; result && i < trial->n_players; i++)
        if (g_strcmp0(lw_settings_get(result->params, "persona"), trial->players[i].name) == 0)
            return i;
    return 0;
}

static void refresh(const Previewer *self) {
    const LwSelection *selection = lw_document_selection(self->document);
    gtk_stack_set_visible_child_name(self->root, selection->level ? "level" : "empty");
    if (!selection->level)
        return;
    const GError *error;
    const LwTrial *trial = lw_document_trial(self->document, &error);
    LwTileset *tileset = lw_document_tileset(self->document);
    LwLevelFigure *figure =
        trial ? lw_plot_performance(tileset, trial, choose_player(self, trial), FALSE)
              : lw_level_figure_new(tileset, selection->level);
    figure->assembly = lw_assembly_ref(selection->assembly);
    figure->show_gauges = TRUE;
    lw_canvas_take(self->preview, figure);
    lw_canvas_take(self->legend, lw_legend_new(tileset));
    lw_scrubber_set_rate(self->scrubber, trial ? trial->game->steps_per_second : 0);
    lw_scrubber_reset(self->scrubber, trial ? figure->replay->end.steps : 0, 0);
    lw_label_show(self->preview_title, selection->title);
    lw_label_show(self->preview_detail, selection->detail);
    /* Until the trial comes, the last one's figures keep their place, greyed. */
    gtk_widget_set_sensitive(GTK_WIDGET(self->metrics), trial != NULL);
    if (trial || error) {
        show_verdict(self, trial, error);
        show_metrics(self, trial);
    } else {
        lw_label_show(self->verdict, _("Solving…"));
        gtk_widget_set_css_classes(GTK_WIDGET(self->verdict),
                                   (const char *[]){"heading", "dim-label", NULL});
    }
}

GtkWidget *lw_previewer_new(LwDocument *document) {
    Previewer *self = g_new0(Previewer, 1);
    GtkBuilder *builder = lw_ui_load("previewer");
    self->document = document;
    LW_BIND(builder, self, root);
    LW_BIND(builder, self, preview_title);
    LW_BIND(builder, self, preview_detail);
    LW_BIND(builder, self, verdict);
    LW_BIND(builder, self, preview);
    LW_BIND(builder, self, legend);
    LW_BIND(builder, self, metrics);
    self->scrubber = lw_ui_fill(builder, "preview_scrubber", lw_scrubber_new(8, show_step, self));
    lw_document_on(document, "selected", G_CALLBACK(refresh), self);
    lw_document_on(document, "tried", G_CALLBACK(refresh), self);
    return lw_ui_finish(builder, self, g_free);
}
