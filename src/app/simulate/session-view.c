#include "app/simulate/session-view.h"

#include "app/widgets/canvas.h"
#include "app/widgets/map-view.h"
#include "app/widgets/replay-dialog.h"
#include "app/widgets/ui.h"
#include "engine/views.h"
#include "progression/places.h"
#include "render/graph-figure.h"
#include "render/plots.h"
#include <glib/gi18n.h>

typedef struct {
    LwDocument *document;
    LwWorker *worker;
    LwCanvas *assembled, *visit_map, *visit_graph, *session_curves, *reward_curve;
    GtkLabel *attempt_summary;
    GtkWidget *inspect, *replay_attempt;
    LwPlayed *played;
    int shown; /* levels */
} View;

static const LwAttempt *current(const View *self) {
    return self->played && self->shown > 0
               ? lw_session_attempt(self->played->session, self->shown - 1)
               : NULL;
}

static void select_node(const View *self, const LwGraph *graph, int index) {
    const LwNode *node = lw_graph_node(graph, index);
    LwOrigin origin = lw_graph_origin(graph, index);
    lw_document_select(
        self->document,
        &(LwSelection){node->level, node->name, _("A segment of the progression"),
                       .node = lw_graph_node(self->played->layout->graph, origin.node)->name,
                       .variant = origin.level});
}

static void follow_selection(const View *self) {
    const LwGrid *level = lw_document_selection(self->document)->level;
    LwHeatmap *heatmap = lw_canvas_figure(self->visit_map);
    LwGraphFigure *graph = lw_canvas_figure(self->visit_graph);
    LwChart *chart = lw_canvas_figure(self->session_curves);
    if (!self->played)
        return;
    int node = lw_node_of_level(self->played->plain, level);
    graph->node = node < 0 ? -1 : lw_graph_origin(self->played->plain, node).node;
    if (heatmap)
        heatmap->entry = lw_entry_of_level(heatmap->map->result, level);
    g_array_set_size(chart->marks, 0);
    for (int i = 0; i < self->shown; i++) {
        const LwAttempt *attempt = lw_session_attempt(self->played->session, i);
        for (int j = 0; j < attempt->n_nodes; j++)
            if (attempt->nodes[j] == node)
                g_array_append_vals(chart->marks, &(double){i + 1}, 1);
    }
    lw_canvas_redraw(self->visit_map);
    lw_canvas_redraw(self->visit_graph);
    lw_canvas_redraw(self->session_curves);
}

static void show_visits(const View *self) {
    const LwPlayed *played = self->played;
    const LwAttempt *attempt = current(self);
    g_autofree int *visits = lw_session_visits(played->session, played->plain, self->shown);
    LwMapSources sources = {lw_workspace_result(played->workspace), .graph = played->plain,
                            .visits = visits};
    g_autoptr(LwSettings) view =
        lw_settings_new_from_text("colour=visits layout=flat filter=usable");
    g_autoptr(LwMap) map = sources.result ? lw_map_new(&sources, view, NULL) : NULL;
    lw_canvas_take(self->visit_map, map ? lw_heatmap_new(map) : NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->visit_map), map != NULL);
    LwGraphFigure *graph = lw_canvas_figure(self->visit_graph);
    g_free(graph->visits);
    graph->visits = lw_graph_gather(played->plain, visits);
    g_array_set_size(graph->route, 0);
    for (int i = 0; attempt && i < attempt->n_nodes; i++)
        g_array_append_vals(graph->route,
                            &(int){lw_graph_origin(played->plain, attempt->nodes[i]).node}, 1);
    LwChart *chart = lw_canvas_figure(self->session_curves);
    LwChart *reward = lw_canvas_figure(self->reward_curve);
    chart->reveal = chart->cursor = reward->reveal = reward->cursor = self->shown;
    lw_canvas_redraw(self->reward_curve);
    follow_selection(self);
}

static char *describe_attempt(const View *self, const LwAttempt *attempt,
                              const LwAssembly *assembly) {
    const LwSession *session = self->played->session;
    GString *text = g_string_new(NULL);
    if (attempt->beaten < (int)assembly->pieces->len) {
        g_string_printf(text, _("Level %d: %s fell in segment %d of %d"), self->shown,
                        attempt->player, attempt->beaten + 1, attempt->n_nodes);
        if (attempt->account.cause)
            g_string_append_printf(text, " (%s)", attempt->account.cause);
    } else {
        g_string_printf(text,
                        attempt->finished ? _("Level %d: %s won, and finished the game")
                                          : _("Level %d: %s won"),
                        self->shown, attempt->player);
    }
    if (session->quit && self->shown == lw_session_count(session))
        g_string_append_printf(text, ". %s", _("The player quit"));
    if (assembly->mended) {
        g_string_append(text, " · ");
        g_string_append_printf(text,
                               ngettext("%d link mended", "%d links mended", assembly->mended),
                               assembly->mended);
    }
    return g_string_free(text, FALSE);
}

static void show_assembly(const View *self, const LwAssembly *assembly) {
    const LwAttempt *attempt = current(self);
    LwLevelFigure *figure = lw_plot_attempt(lw_document_tileset(self->document), attempt, assembly);
    if (attempt->beaten < (int)assembly->pieces->len) {
        const LwPiece *piece = &g_array_index(assembly->pieces, LwPiece, attempt->beaten);
        figure->fell = figure->replay ? -1 : piece->first + attempt->partial * piece->length;
    }
    g_autofree char *text = describe_attempt(self, attempt, assembly);
    gtk_label_set_text(self->attempt_summary, text);
    lw_canvas_take(self->assembled, figure);
}

typedef struct {
    LwPlayed *played;
    const LwAttempt *attempt;
} Mending;

static void free_mending(gpointer data) {
    lw_played_unref(((Mending *)data)->played);
    g_free(data);
}

static gpointer mend(gpointer input, LwTask *task, GError **error) {
    const Mending *mending = input;
    return lw_mender_assemble_in(mending->played->mender, task, mending->attempt->nodes,
                                 mending->attempt->n_nodes);
}

static void on_mended(gpointer data, gpointer input, gpointer output, const GError *error) {
    show_assembly(data, output);
}

void lw_session_view_go(GtkWidget *view, int n_levels, gboolean select) {
    View *self = lw_ui_self(view);
    if (!self->played || n_levels == self->shown)
        return;
    self->shown = n_levels;
    lw_worker_abandon(self->worker);
    show_visits(self);
    const LwAttempt *attempt = current(self);
    gtk_widget_set_sensitive(self->inspect, attempt != NULL);
    gtk_widget_set_visible(self->replay_attempt, attempt && attempt->account.actions);
    if (!attempt) {
        gtk_label_set_text(self->attempt_summary, _("Step or play to begin the session"));
        lw_canvas_take(self->assembled, NULL);
        return;
    }
    g_autoptr(LwAssembly) assembly =
        attempt->account.assembly
            ? lw_assembly_ref(attempt->account.assembly)
            : lw_assemble(self->played->plain, lw_game_travel(self->played->workspace->game),
                          attempt->nodes, attempt->n_nodes);
    show_assembly(self, assembly);
    if (select)
        select_node(self, self->played->plain,
                    attempt->nodes[MIN(attempt->beaten, attempt->n_nodes - 1)]);
    if (self->played->mender && !attempt->account.assembly)
        lw_document_start(
            self->document, self->worker,
            &(LwJob){mend,
                     g_memdup2(&(Mending){lw_played_ref(self->played), attempt}, sizeof(Mending)),
                     free_mending, (GDestroyNotify)lw_assembly_unref, on_mended, self});
}

void lw_session_view_show(GtkWidget *view, const LwPlayed *played) {
    View *self = lw_ui_self(view);
    lw_worker_abandon(self->worker);
    lw_played_unref(self->played);
    self->played = lw_played_ref(played);
    self->shown = -1;
    gtk_widget_set_visible(view, played != NULL);
    if (!played)
        return;
    LwGraphFigure *graph = lw_graph_figure_new(lw_document_tileset(self->document), played->layout);
    graph->route = g_array_new(FALSE, FALSE, sizeof(int));
    lw_canvas_take(self->visit_graph, graph);
    lw_canvas_take(self->session_curves, lw_plot_session(played->session));
    lw_canvas_take(self->reward_curve, lw_plot_reward(played->session));
}

static void on_inspect(const View *self) {
    const LwLevelFigure *figure = lw_canvas_figure(self->assembled);
    g_autofree char *title = g_strdup_printf(_("Level %d of the session"), self->shown);
    lw_document_select(self->document, &(LwSelection){figure->level, title,
                                                      _("Links are in magenta"), figure->assembly});
    gtk_widget_activate_action(self->inspect, "win.page", "s", "level");
}

static void on_replay(const View *self) {
    const LwAttempt *attempt = current(self);
    lw_replay_dialog_show(self->inspect, lw_plot_attempt(lw_document_tileset(self->document),
                                                         attempt, attempt->account.assembly));
}

static void on_cell(gpointer data, const LwCellBox *cells) {
    const View *self = data;
    LwHeatmap *heatmap = lw_canvas_figure(self->visit_map);
    const LwBin *bin = lw_binning_find(lw_map_panel(heatmap->map, 0)->binning, cells->to);
    if (bin && heatmap->map->result == lw_document_result(self->document))
        lw_document_select_entry(self->document, bin->entries[0]);
}

static void on_graph(const View *self, int presses, double x, double y) {
    int node = lw_graph_figure_find_node(lw_canvas_figure(self->visit_graph), x, y);
    if (node >= 0)
        select_node(self, self->played->layout->graph, node);
}

static void free_view(gpointer data) {
    lw_played_unref(((View *)data)->played);
    g_free(data);
}

GtkWidget *lw_session_view_new(LwDocument *document) {
    View *self = g_new0(View, 1);
    GtkBuilder *builder = lw_ui_load("session-view");
    *self = (View){document, lw_document_add_worker(document, NULL)};
    LW_BIND(builder, self, assembled);
    LW_BIND(builder, self, session_curves);
    LW_BIND(builder, self, reward_curve);
    LW_BIND(builder, self, attempt_summary);
    LW_BIND(builder, self, inspect);
    LW_BIND(builder, self, replay_attempt);
    lw_ui_on_click(builder, "replay_attempt", G_CALLBACK(on_replay), self);
    lw_map_view_attach(LW_BIND(builder, self, visit_map), on_cell, self);
    lw_ui_listen(LW_BIND(builder, self, visit_graph), gtk_gesture_click_new(), "pressed",
                 G_CALLBACK(on_graph), self);
    lw_ui_on_click(builder, "inspect", G_CALLBACK(on_inspect), self);
    lw_document_on(document, "selected", G_CALLBACK(follow_selection), self);
    return lw_ui_finish(builder, self, free_view);
}
