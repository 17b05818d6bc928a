/* Ties the nodes and the edge that are selected on the canvas to the document's selection. */
#include "app/graph/graph-editor.h"
#include "core/number.h"
#include "progression/places.h"
#include <glib/gi18n.h>

static gpointer name_of(const LwGraphEditor *self, int node) {
    return (gpointer)g_intern_string(lw_graph_node(lw_editor_graph(self), node)->name);
}

static void announce(LwGraphEditor *self, const LwSelection *selection) {
    self->selecting = TRUE;
    lw_document_select(self->document, selection);
    self->selecting = FALSE;
}

static void announce_node(LwGraphEditor *self, int index, int variant) {
    if (index < 0) {
        announce(self, &(LwSelection){0});
        return;
    }
    const LwNode *node = lw_graph_node(lw_editor_graph(self), index);
    g_autofree char *detail =
        node->standing == LW_IN_USE && node->depth >= 0
            ? g_strdup_printf(_("Depth %d, reward %s"), node->depth,
                              lw_number_short(node->reward).text)
            : g_strdup_printf(_("Not in play: %s"),
                              lw_standing_reason(node->standing == LW_IN_USE ? LW_UNREACHABLE
                                                                             : node->standing));
    variant = CLAMP(variant, 0, MAX(lw_node_count_levels(node) - 1, 0));
    announce(self, &(LwSelection){lw_node_level(node, variant), node->name, detail,
                                  .node = node->name, .variant = variant});
}

void lw_editor_select(LwGraphEditor *self, int node, int variant) {
    g_hash_table_remove_all(self->names);
    if (node >= 0)
        g_hash_table_add(self->names, name_of(self, node));
    announce_node(self, node, variant);
}

/* NULL if neither has a level. */
static LwAssembly *assemble(const LwGrid *from, const LwGrid *link, const LwGrid *to,
                            LwTravel travel) {
    g_autoptr(LwGraph) pair = lw_graph_new();
    lw_graph_add_node(pair, "from", from);
    lw_graph_add_node(pair, "to", to);
    lw_graph_add_edge(pair, 0, 1, link);
    return from || to ? lw_assemble(pair, travel, (int[]){0, 1}, 2) : NULL;
}

void lw_editor_select_edge(LwGraphEditor *self, int index, int variant) {
    const LwGraph *graph = lw_editor_graph(self);
    const LwEdge *edge = lw_graph_edge(graph, index);
    const LwNode *from = lw_graph_node(graph, edge->from), *to = lw_graph_node(graph, edge->to);
    int sources = MAX(lw_node_count_levels(from), 1), targets = MAX(lw_node_count_levels(to), 1);
    variant = CLAMP(variant, 0, sources * targets - 1);
    LwTravel travel = lw_game_travel(lw_document_workspace(self->document)->game);
    const LwGrid *link = lw_edge_link(edge, variant / targets, variant % targets);
    g_autoptr(LwAssembly) both = assemble(lw_node_level(from, variant / targets), link,
                                          lw_node_level(to, variant % targets), travel);
    int slices = link ? lw_grid_length(link, travel) : 0;
    g_autofree char *title = g_strdup_printf("%s → %s", from->name, to->name);
    g_autofree char *detail =
        slices ? g_strdup_printf(ngettext("A link of %d slice, in magenta",
                                          "A link of %d slices, in magenta", slices),
                                 slices)
               : g_strdup(_("Joined without a link"));
    g_hash_table_remove_all(self->names);
    announce(self, &(LwSelection){both ? both->level : NULL, title, detail, both, from->name,
                                  to->name, variant});
}

GArray *lw_editor_selected(const LwGraphEditor *self) {
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(int));
    const LwGraphFigure *figure = lw_editor_figure(self);
    for (int i = 0; figure && figure->chosen && i < lw_graph_count_nodes(figure->layout->graph);
         i++)
        if (figure->chosen[i])
            g_array_append_val(nodes, i);
    return nodes;
}

/* The first of the selected nodes, or -1. */
static int first_named(const LwGraphEditor *self) {
    for (int i = 0; i < lw_graph_count_nodes(lw_editor_graph(self)); i++)
        if (g_hash_table_contains(self->names, name_of(self, i)))
            return i;
    return -1;
}

void lw_editor_select_also(LwGraphEditor *self, int node, gboolean toggle) {
    if (!g_hash_table_add(self->names, name_of(self, node)) && toggle) {
        g_hash_table_remove(self->names, name_of(self, node));
        node = first_named(self);
    }
    announce_node(self, node, 0);
}

void lw_editor_select_box(LwGraphEditor *self, const LwBox *box) {
    const LwGraphFigure *figure = lw_editor_figure(self);
    int first = -1;
    for (int i = lw_graph_count_nodes(figure->layout->graph); i-- > 0;)
        if (!box || lw_boxes_overlap(*box, lw_graph_figure_box(figure, i)))
            g_hash_table_add(self->names, name_of(self, first = i));
    if (first >= 0)
        announce_node(self, first, 0);
}

static void mark(LwGraphEditor *self, LwGraphFigure *figure, const LwSelection *selection) {
    const LwGraph *graph = figure->layout->graph;
    int node = selection->node ? lw_graph_find(graph, selection->node)
                               : lw_node_of_level(graph, selection->level);
    figure->edge =
        selection->to ? lw_graph_find_edge(graph, node, lw_graph_find(graph, selection->to)) : -1;
    figure->node = selection->to ? -1 : node;
    if (figure->node >= 0)
        g_hash_table_add(self->names, name_of(self, node));
    g_free(figure->chosen);
    figure->chosen = g_new0(guint8, lw_graph_count_nodes(graph));
    g_autofree gpointer *names = g_hash_table_get_keys_as_array(self->names, NULL);
    for (int i = 0; names[i]; i++)
        if (lw_graph_find(graph, names[i]) >= 0)
            figure->chosen[lw_graph_find(graph, names[i])] = TRUE;
    figure->source = self->source ? lw_graph_find(graph, self->source) : -1;
    figure->target = figure->source >= 0 ? figure->node : -1;
    lw_canvas_redraw(self->canvas);
}

void lw_editor_follow(LwGraphEditor *self) {
    const LwSelection *selection = lw_document_selection(self->document);
    LwGraphFigure *figure = lw_editor_figure(self);
    if (!self->selecting) {
        g_hash_table_remove_all(self->names);
        self->source = NULL;
    }
    if (selection->level && !selection->node && !selection->assembly) {
        lw_grid_unref(self->picked);
        self->picked = lw_grid_ref(selection->level);
        self->picked_name = selection->title;
    }
    if (figure)
        mark(self, figure, selection);
    if (figure && !self->selecting && figure->node >= 0)
        lw_graph_figure_reveal(figure, figure->node);
    lw_editor_update_actions(self);
    lw_graph_inspector_refresh(self->inspector);
}

void lw_editor_reselect(LwGraphEditor *self) {
    const LwSelection *selection = lw_document_selection(self->document);
    const LwGraph *graph = lw_editor_graph(self);
    int node = graph && selection->node ? lw_graph_find(graph, selection->node) : -1;
    int edge = node >= 0 && selection->to
                   ? lw_graph_find_edge(graph, node, lw_graph_find(graph, selection->to))
                   : -1;
    if (!selection->node || (selection->assembly && !selection->to))
        lw_editor_follow(self);
    else if (edge >= 0)
        lw_editor_select_edge(self, edge, selection->variant);
    else if (node >= 0 && !selection->to)
        announce_node(self, node, selection->variant);
    else
        lw_editor_select(self, node, 0);
}
