/* Graph: the chosen progression on a canvas. */
#include "app/choice.h"
#include "app/graph-view.h"
#include "app/parts.h"

#include <math.h>

typedef struct {
    LwDocument *document;
    GtkStack *root;
    LwChoice *progression;
    GtkLabel *link_figures;
    LwCanvas *graph;
} GraphPage;

static void show_figures(const GraphPage *self, const LwSeries *figures) {
    g_autofree char *text =
        figures ? g_strdup_printf("%.1f%% of %.0f pairs linked; %.1f%% would join as they are",
                                  100 * lw_series_last(figures, "linked-share"),
                                  lw_series_last(figures, "pairs"),
                                  100 * lw_series_last(figures, "concatenation-usable"))
                : NULL;
    gtk_label_set_text(self->link_figures,
                       text && lw_series_last(figures, "pairs") > 0 ? text : "");
}

static void refresh(GraphPage *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    const LwShelf *shelf = &workspace->progressions;
    const LwGraph *graph = lw_workspace_graph(workspace);
    const LwGraphFigure *shown = lw_canvas_figure(self->graph);
    gtk_stack_set_visible_child_name(self->root, graph                      ? "graph"
                                                 : workspace->game->slicing ? "empty"
                                                                            : "never");
    for (int i = 0; i < lw_shelf_count(shelf); i++)
        lw_choice_offer(self->progression, lw_shelf_name(shelf, i), NULL);
    lw_choice_show(self->progression, lw_shelf_name(shelf, shelf->chosen));
    if (!graph || !gtk_widget_get_mapped(GTK_WIDGET(self->root)) ||
        (shown && shown->layout->graph == graph))
        return;
    g_autoptr(LwLayout) layout = lw_layout_new(graph);
    lw_canvas_take(self->graph, lw_graph_figure_new(lw_document_tileset(self->document), layout));
    lw_graph_view_follow(self->graph);
    show_figures(self, graph->figures);
}

static void on_progression(GraphPage *self) {
    lw_document_choose(self->document, lw_choice_value(self->progression));
}

static void on_zoom(LwCanvas *canvas, GtkWidget *button) {
    const char *name = gtk_widget_get_name(button);
    lw_graph_view_zoom(canvas, g_str_equal(name, "zoom_in")    ? 1.6
                               : g_str_equal(name, "zoom_out") ? 1 / 1.6
                                                               : 0);
}

GtkWidget *lw_graph_page_new(LwDocument *document) {
    GraphPage *self = g_new0(GraphPage, 1);
    GtkBuilder *builder = lw_ui_load("graph-page");
    self->document = document;
    LW_BIND(builder, self, link_figures);
    lw_graph_view_attach(LW_BIND(builder, self, graph), document);
    lw_choice_on_chosen(LW_BIND(builder, self, progression), G_CALLBACK(on_progression), self);
    g_signal_connect_swapped(LW_BIND(builder, self, root), "map", G_CALLBACK(refresh), self);
    lw_ui_on_click(builder, "zoom_in", G_CALLBACK(on_zoom), self->graph);
    lw_ui_on_click(builder, "zoom_out", G_CALLBACK(on_zoom), self->graph);
    lw_ui_on_click(builder, "zoom_fit", G_CALLBACK(on_zoom), self->graph);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    return lw_ui_finish(builder, self, g_free);
}
