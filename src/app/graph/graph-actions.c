/* Turns the Graph page's tables of commands into actions and keys. */
#include "app/graph/graph-editor.h"

static const LwGraphAction *const tables[] = {lw_graph_edit_actions, lw_graph_progression_actions,
                                              lw_graph_view_actions};

static void on_activate(GAction *action, GVariant *parameter, LwGraphEditor *self) {
    const LwGraphAction *entry = g_object_get_data(G_OBJECT(action), "entry");
    entry->activate(self);
}

void lw_editor_activate(const LwGraphEditor *self, const char *name) {
    g_action_group_activate_action(G_ACTION_GROUP(self->actions), name, NULL);
}

void lw_editor_update_actions(LwGraphEditor *self) {
    const LwGraphFigure *figure = lw_editor_figure(self);
    g_autoptr(GArray) nodes = lw_editor_selected(self);
    gboolean edge = figure && figure->edge >= 0,
             one = figure && figure->node >= 0 && nodes->len == 1;
    const gboolean met[] = {
        [LW_ALWAYS] = TRUE,
        [LW_WITH_EXAMPLE] = lw_editor_example(self) != NULL,
        [LW_WITH_GRAPH] = figure != NULL,
        [LW_WITH_SELECTION] = edge || nodes->len > 0,
        [LW_WITH_NODES] = nodes->len > 0,
        [LW_WITH_NODE] = one,
        [LW_WITH_EDGE] = edge,
        [LW_WITH_ASIDE] =
            one && lw_graph_node(figure->layout->graph, figure->node)->standing != LW_IN_USE,
    };
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        for (const LwGraphAction *entry = tables[i]; entry->name; entry++)
            g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(
                                            G_ACTION_MAP(self->actions), entry->name)),
                                        met[entry->need]);
}

void lw_editor_add_actions(LwGraphEditor *self) {
    GtkEventController *keys = gtk_shortcut_controller_new();
    self->actions = g_simple_action_group_new();
    for (size_t i = 0; i < G_N_ELEMENTS(tables); i++)
        for (const LwGraphAction *entry = tables[i]; entry->name; entry++) {
            g_autoptr(GSimpleAction) action = g_simple_action_new(entry->name, NULL);
            g_autofree char *name = g_strconcat("graph.", entry->name, NULL);
            g_object_set_data(G_OBJECT(action), "entry", (gpointer)entry);
            g_signal_connect(action, "activate", G_CALLBACK(on_activate), self);
            g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(action));
            if (entry->keys)
                gtk_shortcut_controller_add_shortcut(
                    GTK_SHORTCUT_CONTROLLER(keys),
                    gtk_shortcut_new(gtk_shortcut_trigger_parse_string(entry->keys),
                                     gtk_named_action_new(name)));
        }
    gtk_widget_insert_action_group(self->root, "graph", G_ACTION_GROUP(self->actions));
    gtk_widget_add_controller(GTK_WIDGET(self->canvas), keys);
}
