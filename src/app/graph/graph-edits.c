/* The edits that are done at once, on the main thread, as they solve nothing. */
#include "app/graph/graph-editor.h"
#include "engine/design.h"
#include "engine/painting.h"
#include "progression/edit.h"
#include "progression/rewards.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    STEP = 90 /* from a node to one that is added beside it */
};

void lw_editor_refuse(const LwGraphEditor *self, const GError *error) {
    g_autofree char *sentence = lw_sentence(error->message);
    lw_document_say(self->document, "%s", sentence);
}

gboolean lw_editor_commit(LwGraphEditor *self, const LwGraph *changed) {
    g_autoptr(LwWorkspace) workspace = lw_workspace_copy(lw_document_workspace(self->document));
    lw_design_replace(workspace, changed);
    return lw_document_edit(self->document, workspace);
}

/* A copy to change the shape of. Neither its nodes nor the view will move by themselves. */
static LwGraph *reshape(const LwGraphEditor *self) {
    lw_editor_figure(self)->fitted = FALSE;
    return lw_layout_settle(lw_editor_figure(self)->layout);
}

static gboolean finish(LwGraphEditor *self, const LwGraph *changed, const GError *error) {
    if (error)
        lw_editor_refuse(self, error);
    return !error && lw_editor_commit(self, changed);
}

static const int *places(const GArray *nodes) {
    return (gconstpointer)nodes->data;
}

static LwGrid *blank_level(const LwGraphEditor *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    g_autoptr(LwGrid) usual = lw_blank_sketch(workspace);
    return lw_edit_blank_level(lw_editor_graph(self), workspace->game, usual);
}

/* A level from the archive keeps its name there, where that is free. */
static const char *name_for(const LwGraphEditor *self, const LwGrid *level) {
    const char *name =
        level && self->picked && lw_grid_equal(level, self->picked) ? self->picked_name : NULL;
    return name && lw_check_node_name(name, NULL) && lw_graph_find(lw_editor_graph(self), name) < 0
               ? name
               : NULL;
}

void lw_editor_add(LwGraphEditor *self, const LwGrid *level, int from, double x, double y) {
    g_autoptr(LwGraph) graph = reshape(self);
    g_autoptr(LwGrid) own = level ? lw_grid_ref(level) : blank_level(self);
    g_autoptr(GError) error = NULL;
    int node = lw_edit_add(graph, lw_document_workspace(self->document)->game,
                           name_for(self, level), own, &error);
    if (node >= 0)
        lw_edit_place(graph, node, round(x), round(y));
    if (node >= 0 && from >= 0)
        lw_edit_connect(graph, from, node, &error);
    if (finish(self, graph, error)) {
        lw_editor_select(self, node, 0);
        lw_graph_figure_reveal(lw_editor_figure(self), node);
    }
}

static gboolean is_taken(const LwLayout *layout, double x, double y) {
    LwBox spot = lw_box_inset((LwBox){x * LW_LAYOUT_SCALE, y * LW_LAYOUT_SCALE}, -60);
    for (int i = 0; i < lw_graph_count_nodes(layout->graph); i++)
        if (lw_boxes_overlap(spot, layout->boxes[i]))
            return TRUE;
    return FALSE;
}

/* In the first free place after the selected node, or from the middle of the view down. */
static void add_nearby(LwGraphEditor *self, const LwGrid *level) {
    const LwGraphFigure *figure = lw_editor_figure(self);
    double x = figure->x / LW_LAYOUT_SCALE, y = figure->y / LW_LAYOUT_SCALE;
    if (figure->node >= 0) {
        LwBox box = figure->layout->boxes[figure->node];
        x = (box.x + box.width / 2) / LW_LAYOUT_SCALE + STEP;
        y = (box.y + box.height / 2) / LW_LAYOUT_SCALE;
    }
    while (is_taken(figure->layout, x, y))
        y += STEP / 6.;
    lw_editor_add(self, level, -1, x, y);
}

static gboolean has_picked(const LwGraphEditor *self) {
    if (!self->picked)
        lw_document_say(self->document, _("Choose a level on the Explore page first"));
    return self->picked != NULL;
}

static void add(LwGraphEditor *self) {
    add_nearby(self, NULL);
}

static void add_picked(LwGraphEditor *self) {
    if (has_picked(self))
        add_nearby(self, self->picked);
}

static void add_end(LwGraphEditor *self) {
    if (lw_editor_graph(self)->end >= 0) {
        lw_editor_go_to(self, lw_editor_graph(self)->end, 0);
        return;
    }
    g_autoptr(LwGraph) graph = reshape(self);
    int end = lw_edit_add_end(graph);
    if (lw_editor_commit(self, graph))
        lw_editor_go_to(self, end, 0);
}

void lw_editor_add_level(LwGraphEditor *self, int node, const LwGrid *level) {
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_editor_graph(self));
    g_autoptr(GError) error = NULL;
    LwOrigin at = {node, lw_node_count_levels(lw_graph_node(graph, node))};
    lw_edit_set_level(graph, lw_document_workspace(self->document)->game, at, level, &error);
    if (finish(self, graph, error))
        lw_editor_select(self, node, at.level);
}

static LwOrigin selected_level(const LwGraphEditor *self) {
    int node = lw_editor_figure(self)->node,
        n = lw_node_count_levels(lw_graph_node(lw_editor_graph(self), node));
    return (LwOrigin){node, MIN(lw_document_selection(self->document)->variant, MAX(n - 1, 0))};
}

static void copy_level(LwGraphEditor *self) {
    LwOrigin at = selected_level(self);
    const LwGrid *shown = lw_node_level(lw_graph_node(lw_editor_graph(self), at.node), at.level);
    g_autoptr(LwGrid) level = shown ? lw_grid_copy(shown) : blank_level(self);
    lw_editor_add_level(self, at.node, level);
}

static void add_picked_level(LwGraphEditor *self) {
    if (has_picked(self))
        lw_editor_add_level(self, lw_editor_figure(self)->node, self->picked);
}

static void remove_level(LwGraphEditor *self) {
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_editor_graph(self));
    g_autoptr(GError) error = NULL;
    lw_edit_remove_level(graph, selected_level(self), &error);
    finish(self, graph, error);
}

void lw_editor_connect(LwGraphEditor *self, int from, int to) {
    g_autoptr(LwGraph) graph = reshape(self);
    g_autoptr(GError) error = NULL;
    self->source = NULL;
    lw_edit_connect(graph, from, to, &error);
    finish(self, graph, error);
    lw_editor_select(self, to, 0);
}

/* The first time it takes the selected node as the source, and the second as the target. */
static void connect_selected(LwGraphEditor *self) {
    const LwGraphFigure *figure = lw_editor_figure(self);
    if (figure->source >= 0) {
        lw_editor_connect(self, figure->source, figure->node);
        return;
    }
    self->source = g_intern_string(lw_graph_node(figure->layout->graph, figure->node)->name);
    lw_editor_select(self, figure->node, 0);
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

void lw_editor_move(LwGraphEditor *self, double dx, double dy) {
    g_autoptr(GArray) nodes = lw_editor_selected(self);
    g_autoptr(LwGraph) graph = reshape(self);
    lw_edit_move(graph, places(nodes), (int)nodes->len, round(dx), round(dy));
    if (nodes->len > 0)
        lw_editor_commit(self, graph);
}

static void duplicate(LwGraphEditor *self) {
    g_autoptr(GArray) nodes = lw_editor_selected(self);
    g_autoptr(LwGraph) graph = reshape(self);
    g_autoptr(GError) error = NULL;
    int first = lw_graph_count_nodes(graph);
    for (guint i = 0; i < nodes->len && !error; i++)
        lw_edit_duplicate(graph, places(nodes)[i], &error);
    if (!finish(self, graph, error))
        return;
    g_hash_table_remove_all(self->names);
    for (int i = first; i < lw_graph_count_nodes(graph); i++)
        g_hash_table_add(self->names, (gpointer)g_intern_string(lw_graph_node(graph, i)->name));
    lw_editor_select_also(self, first, FALSE);
}

static void delete_selected(LwGraphEditor *self) {
    g_autoptr(GArray) nodes = lw_editor_selected(self);
    g_autoptr(LwGraph) graph = reshape(self);
    g_autoptr(GError) error = NULL;
    for (guint i = 0; nodes->len > 1 && i < nodes->len; i++)
        if (places(nodes)[i] == graph->start)
            g_array_remove_index(nodes, i);
    if (lw_editor_figure(self)->edge >= 0)
        lw_edit_disconnect(graph, lw_editor_figure(self)->edge);
    else
        lw_edit_delete(graph, places(nodes), (int)nodes->len, &error);
    finish(self, graph, error);
}

static void unlink_edge(LwGraphEditor *self) {
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_editor_graph(self));
    lw_edit_unlink(graph, lw_editor_figure(self)->edge);
    lw_editor_commit(self, graph);
}

static void pin(LwGraphEditor *self) {
    g_autoptr(GArray) nodes = lw_editor_selected(self);
    g_autoptr(LwGraph) graph = reshape(self);
    gboolean all = TRUE;
    for (guint i = 0; i < nodes->len; i++)
        all &= lw_graph_node(graph, places(nodes)[i])->pinned;
    lw_edit_pin(graph, places(nodes), (int)nodes->len, !all);
    lw_editor_commit(self, graph);
}

static void arrange(LwGraphEditor *self) {
    g_autoptr(LwGraph) graph = lw_layout_arrange(lw_editor_graph(self));
    if (lw_editor_commit(self, graph))
        lw_editor_activate(self, "fit");
}

static void apply_scheme(LwGraphEditor *self, LwRewardScheme scheme) {
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_editor_graph(self));
    lw_rewards_apply(graph, scheme);
    lw_editor_commit(self, graph);
}

static void reward_by_depth(LwGraphEditor *self) {
    apply_scheme(self, LW_REWARDS_DEPTH);
}

static void reward_by_metrics(LwGraphEditor *self) {
    apply_scheme(self, LW_REWARDS_METRICS);
}

static void rename_node(LwGraphEditor *self) {
    lw_graph_inspector_focus(self->inspector, FALSE);
}

static void set_reward(LwGraphEditor *self) {
    lw_graph_inspector_focus(self->inspector, TRUE);
}

const LwGraphAction lw_graph_edit_actions[] = {
    {"add", add, LW_WITH_GRAPH, "a|Insert"},
    {"add-picked", add_picked, LW_WITH_GRAPH, "i"},
    {"add-end", add_end, LW_WITH_GRAPH},
    {"copy-level", copy_level, LW_WITH_NODE, "<Shift>a"},
    {"add-picked-level", add_picked_level, LW_WITH_NODE, "<Shift>i"},
    {"remove-level", remove_level, LW_WITH_NODE, "<Shift>Delete"},
    {"connect", connect_selected, LW_WITH_NODE, "c"},
    {"duplicate", duplicate, LW_WITH_NODES, "<Control>d"},
    {"delete", delete_selected, LW_WITH_SELECTION, "Delete|BackSpace"},
    {"unlink", unlink_edge, LW_WITH_EDGE, "<Shift>l"},
    {"pin", pin, LW_WITH_NODES, "p"},
    {"rename", rename_node, LW_WITH_NODE, "F2"},
    {"reward", set_reward, LW_WITH_NODES, "r"},
    {"arrange", arrange, LW_WITH_GRAPH, "g"},
    {"reward-by-depth", reward_by_depth, LW_WITH_GRAPH},
    {"reward-by-metrics", reward_by_metrics, LW_WITH_GRAPH},
    {0},
};
