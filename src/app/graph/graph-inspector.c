/* The name, reward, update and levels of what is selected in the graph. */
#include "app/graph/graph-editor.h"
#include "app/widgets/choice.h"
#include "core/error.h"
#include "core/number.h"
#include "progression/edit.h"
#include <glib/gi18n.h>

enum {
    MAX_OFFERED = 400 /* levels, or pairs of them */
};

typedef struct {
    LwGraphEditor *editor;
    GtkStack *inspected;
    GtkLabel *link_figures, *node_error, *edge_title, *edge_note;
    GtkEditable *node_name, *node_reward;
    LwChoice *node_update, *node_level, *edge_pair;
    GtkWidget *node_levels, *restore_node, *unlink_edge;
    GtkButton *pin_node;
    const char *name, *reward; /* interned; what the fields were given */
} Inspector;

static const char *const update_labels[] = {N_("As the rules say"), N_("Fixed"), N_("Growing cost"),
                                            N_("Positive until played")};

static int chosen_number(LwChoice *choice) {
    return lw_choice_value(choice) ? (int)g_ascii_strtoll(lw_choice_value(choice), NULL, 10) : 0;
}

static void show_nothing(const Inspector *self, const LwGraph *graph) {
    const LwSeries *figures = graph ? graph->figures : NULL;
    g_autofree char *text =
        figures && lw_series_last(figures, "pairs") > 0
            ? g_strdup_printf(_("%.1f%% of %.0f pairs linked; %.1f%% would join as they are."),
                              100 * lw_series_last(figures, "linked-share"),
                              lw_series_last(figures, "pairs"),
                              100 * lw_series_last(figures, "concatenation-usable"))
            : NULL;
    lw_label_show(self->link_figures, text);
    gtk_stack_set_visible_child_name(self->inspected, "nothing");
}

static void show_levels(const Inspector *self, int n) {
    for (int i = 0; i < CLAMP(n, 1, MAX_OFFERED); i++) {
        g_autofree char *label = n ? g_strdup_printf(_("%d of %d"), i + 1, n) : g_strdup(_("None"));
        lw_choice_offer(self->node_level, lw_number(i).text, label);
    }
    lw_choice_show(self->node_level,
                   lw_number(lw_document_selection(self->editor->document)->variant).text);
}

static void show_nodes(Inspector *self, const LwGraphFigure *figure, const GArray *nodes) {
    const LwGraph *graph = figure->layout->graph;
    const LwNode *first = lw_graph_node(graph, g_array_index(nodes, int, 0));
    gboolean one = nodes->len == 1, same_reward = TRUE, same_update = TRUE, pinned = TRUE;
    for (guint i = 0; i < nodes->len; i++) {
        const LwNode *node = lw_graph_node(graph, g_array_index(nodes, int, i));
        same_reward &= node->reward == first->reward;
        same_update &= node->update == first->update;
        pinned &= node->pinned;
    }
    g_autofree char *count = g_strdup_printf(ngettext("%s node", "%s nodes", nodes->len),
                                             lw_number_grouped(nodes->len).text);
    gtk_editable_set_text(self->node_name, self->name = g_intern_string(one ? first->name : count));
    gtk_editable_set_text(
        self->node_reward,
        self->reward = g_intern_string(same_reward ? lw_number_short(first->reward).text : ""));
    lw_ui_enable(GTK_WIDGET(self->node_name), one);
    for (int i = 0; i < (int)G_N_ELEMENTS(update_labels); i++)
        lw_choice_offer(self->node_update, lw_number(i).text, _(update_labels[i]));
    if (!same_update)
        lw_choice_offer(self->node_update, "-1", _("Various"));
    lw_choice_show(self->node_update, same_update ? lw_number(first->update).text : "-1");
    show_levels(self, lw_node_count_levels(first));
    gtk_widget_set_sensitive(self->node_levels, one && figure->node != graph->start);
    gtk_widget_set_visible(self->restore_node, one && first->pruned);
    gtk_button_set_label(self->pin_node, pinned ? _("Unpin") : _("Pin"));
    gtk_stack_set_visible_child_name(self->inspected, "nodes");
}

static void show_edge(const Inspector *self, const LwGraph *graph, const LwEdge *edge) {
    const LwSelection *selection = lw_document_selection(self->editor->document);
    int targets = MAX(lw_node_count_levels(lw_graph_node(graph, edge->to)), 1);
    int pairs = MAX(lw_node_count_levels(lw_graph_node(graph, edge->from)), 1) * targets;
    for (int i = 0; i < MIN(pairs, MAX_OFFERED); i++) {
        g_autofree char *label = g_strdup_printf(lw_edge_link(edge, i / targets, i % targets)
                                                     ? _("Level %d → level %d, linked")
                                                     : _("Level %d → level %d"),
                                                 i / targets + 1, i % targets + 1);
        lw_choice_offer(self->edge_pair, lw_number(i).text, label);
    }
    lw_choice_show(self->edge_pair, lw_number(selection->variant).text);
    gtk_widget_set_visible(GTK_WIDGET(self->edge_pair), pairs > 1);
    gtk_widget_set_visible(self->unlink_edge, edge->link || edge->more_links);
    lw_label_show(self->edge_title, selection->title);
    lw_label_show(self->edge_note, selection->detail);
    gtk_stack_set_visible_child_name(self->inspected, "edge");
}

void lw_graph_inspector_refresh(GtkWidget *inspector) {
    Inspector *self = lw_ui_self(inspector);
    const LwGraphFigure *figure = lw_editor_figure(self->editor);
    const LwGraph *graph = lw_editor_graph(self->editor);
    g_autoptr(GArray) nodes = lw_editor_selected(self->editor);
    self->name = self->reward = NULL;
    lw_label_show(self->node_error, NULL);
    if (figure && figure->source >= 0)
        gtk_stack_set_visible_child_name(self->inspected, "connecting");
    else if (figure && figure->edge >= 0)
        show_edge(self, graph, lw_graph_edge(graph, figure->edge));
    else if (figure && nodes->len > 0)
        show_nodes(self, figure, nodes);
    else
        show_nothing(self, graph);
}

void lw_graph_inspector_focus(GtkWidget *inspector, gboolean reward) {
    const Inspector *self = lw_ui_self(inspector);
    gtk_widget_grab_focus(GTK_WIDGET(reward ? self->node_reward : self->node_name));
}

/* What was typed into @field, or NULL if it still says @given or is not on show. */
static char *typed(GtkEditable *field, const char *given) {
    return given && gtk_widget_get_mapped(GTK_WIDGET(field)) &&
                   !g_str_equal(gtk_editable_get_text(field), given)
               ? g_strstrip(g_strdup(gtk_editable_get_text(field)))
               : NULL;
}

static gboolean apply_name(Inspector *self) {
    g_autofree char *name = typed(self->node_name, self->name);
    if (!name)
        return TRUE;
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_editor_graph(self->editor));
    g_autoptr(GError) error = NULL;
    int node = lw_editor_figure(self->editor)->node,
        variant = lw_document_selection(self->editor->document)->variant;
    if (lw_edit_rename(graph, node, name, &error) && lw_editor_commit(self->editor, graph))
        lw_editor_select(self->editor, node, variant);
    lw_label_show_error(self->node_error, error);
    return !error;
}

static gboolean apply_reward(Inspector *self) {
    g_autofree char *text = typed(self->node_reward, self->reward);
    if (!text)
        return TRUE;
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_editor_graph(self->editor));
    g_autoptr(GArray) nodes = lw_editor_selected(self->editor);
    g_autoptr(GError) error = NULL;
    double reward;
    if (!lw_number_parse(text, &reward))
        lw_fail(&error, "a reward must be a number, such as -0.5");
    else if (lw_edit_reward(graph, (gconstpointer)nodes->data, (int)nodes->len, reward, &error))
        lw_editor_commit(self->editor, graph);
    lw_label_show_error(self->node_error, error);
    return !error;
}

static void on_entered(Inspector *self) {
    if (apply_name(self) && apply_reward(self))
        gtk_widget_grab_focus(GTK_WIDGET(self->editor->canvas));
}

static void on_left(Inspector *self) {
    if (apply_name(self))
        apply_reward(self);
}

static gboolean on_key(Inspector *self, guint key) {
    if (key != GDK_KEY_Escape)
        return FALSE;
    lw_graph_inspector_refresh(self->editor->inspector);
    return gtk_widget_grab_focus(GTK_WIDGET(self->editor->canvas));
}

static void on_update(Inspector *self) {
    g_autoptr(GArray) nodes = lw_editor_selected(self->editor);
    if (nodes->len == 0 || chosen_number(self->node_update) < 0)
        return;
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_editor_graph(self->editor));
    lw_edit_update(graph, (gconstpointer)nodes->data, (int)nodes->len,
                   chosen_number(self->node_update));
    lw_editor_commit(self->editor, graph);
}

static void on_variant(Inspector *self, LwChoice *choice) {
    const LwGraphFigure *figure = lw_editor_figure(self->editor);
    if (figure && figure->edge >= 0)
        lw_editor_select_edge(self->editor, figure->edge, chosen_number(choice));
    else if (figure)
        lw_editor_select(self->editor, figure->node, chosen_number(choice));
}

static void watch(Inspector *self, gpointer field) {
    g_signal_connect_swapped(field, "activate", G_CALLBACK(on_entered), self);
    lw_ui_listen(field, gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_left), self);
    lw_ui_listen(field, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), self);
}

GtkWidget *lw_graph_inspector_new(LwGraphEditor *editor) {
    Inspector *self = g_memdup2(&(Inspector){editor}, sizeof *self);
    GtkBuilder *builder = lw_ui_load("graph-inspector");
    LW_BIND(builder, self, inspected);
    LW_BIND(builder, self, link_figures);
    LW_BIND(builder, self, node_error);
    LW_BIND(builder, self, edge_title);
    LW_BIND(builder, self, edge_note);
    LW_BIND(builder, self, node_levels);
    LW_BIND(builder, self, restore_node);
    LW_BIND(builder, self, unlink_edge);
    LW_BIND(builder, self, pin_node);
    watch(self, LW_BIND(builder, self, node_name));
    watch(self, LW_BIND(builder, self, node_reward));
    lw_choice_on_chosen(LW_BIND(builder, self, node_update), G_CALLBACK(on_update), self);
    lw_choice_on_chosen(LW_BIND(builder, self, node_level), G_CALLBACK(on_variant), self);
    lw_choice_on_chosen(LW_BIND(builder, self, edge_pair), G_CALLBACK(on_variant), self);
    return lw_ui_finish(builder, self, g_free);
}
