/* Graph: the chosen progression on a canvas, with what is selected and what is wrong below it. */
#include "app/graph/graph-editor.h"
#include "app/parts.h"
#include "app/widgets/choice.h"
#include "engine/export.h"

#include <glib/gi18n.h>

typedef struct {
    LwGraphEditor editor;
    GtkStack *graph_states;
    GtkWidget *graph_tools;
    LwChoice *progression;
    const char *shown; /* interned; the progression's name */
} GraphPage;

static void show_shelf(const GraphPage *self, const LwWorkspace *workspace) {
    const LwShelf *shelf = &workspace->progressions;
    gtk_stack_set_visible_child_name(self->graph_states, shelf->chosen >= 0         ? "graph"
                                                         : workspace->game->slicing ? "empty"
                                                                                    : "never");
    gtk_widget_set_visible(self->graph_tools, lw_shelf_count(shelf) > 0);
    if (shelf->chosen < 0)
        lw_choice_offer(self->progression, "", _("None"));
    for (int i = 0; i < lw_shelf_count(shelf); i++)
        lw_choice_offer(self->progression, lw_shelf_name(shelf, i), NULL);
    lw_choice_show(self->progression, shelf->chosen < 0 ? "" : lw_shelf_name(shelf, shelf->chosen));
}

/* An edited progression is seen from where it was before; another one is seen whole. Returns
 * whether anything changed. */
static gboolean show_graph(GraphPage *self, const LwWorkspace *workspace) {
    LwGraphEditor *editor = &self->editor;
    const LwGraph *graph = lw_workspace_graph(workspace);
    LwGraphFigure *figure = lw_editor_figure(editor);
    LwTileset *tileset = lw_document_tileset(editor->document);
    const char *name =
        g_intern_string(lw_shelf_name(&workspace->progressions, workspace->progressions.chosen));
    gboolean same = figure && name == self->shown && figure->tileset == tileset;
    if (graph == lw_editor_graph(editor) && (same || !graph))
        return FALSE;
    self->shown = name;
    g_autoptr(LwLayout) layout = graph ? lw_layout_new(graph) : NULL;
    if (same && layout) {
        figure->fitted |= !lw_boxes_overlap(layout->bounds, figure->layout->bounds);
        lw_graph_figure_set_layout(figure, layout);
    } else {
        lw_canvas_take(editor->canvas,
                       figure = layout ? lw_graph_figure_new(tileset, layout) : NULL);
    }
    if (figure)
        figure->editable = TRUE;
    return TRUE;
}

static void refresh(GraphPage *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->editor.document);
    if (!gtk_widget_get_mapped(self->editor.root))
        return;
    show_shelf(self, workspace);
    if (show_graph(self, workspace))
        lw_editor_reselect(&self->editor);
    lw_graph_problems_refresh(self->editor.problems);
}

static void on_map(GraphPage *self) {
    refresh(self);
    if (lw_editor_figure(&self->editor))
        gtk_widget_grab_focus(GTK_WIDGET(self->editor.canvas));
}

static void on_progression(GraphPage *self) {
    lw_document_choose(self->editor.document, lw_choice_value(self->progression));
}

static void offer_exports(GMenu *menu) {
    lw_offer_exports(menu, TRUE);
    g_menu_append(menu, _("Picture…"), "graph.save-picture");
}

static void free_page(gpointer data) {
    LwGraphEditor *editor = data;
    g_object_unref(editor->actions);
    g_hash_table_unref(editor->names);
    lw_grid_unref(editor->picked);
    g_free(data);
}

GtkWidget *lw_graph_page_new(LwDocument *document) {
    GraphPage *self = g_new0(GraphPage, 1);
    LwGraphEditor *editor = &self->editor;
    GtkBuilder *builder = lw_ui_load("graph-page");
    editor->document = document;
    editor->names = g_hash_table_new(NULL, NULL);
    editor->canvas = LW_CANVAS(gtk_builder_get_object(builder, "graph"));
    editor->search = GTK_WIDGET(gtk_builder_get_object(builder, "node_search"));
    editor->inspector = lw_ui_fill(builder, "inspector", lw_graph_inspector_new(editor));
    editor->problems = lw_ui_fill(builder, "problems", lw_graph_problems_new(editor));
    LW_BIND(builder, self, graph_states);
    LW_BIND(builder, self, graph_tools);
    lw_choice_on_chosen(LW_BIND(builder, self, progression), G_CALLBACK(on_progression), self);
    g_signal_connect_swapped(LW_BIND(builder, editor, root), "map", G_CALLBACK(on_map), self);
    offer_exports(G_MENU(gtk_builder_get_object(builder, "graph_exports")));
    lw_editor_add_actions(editor);
    lw_editor_add_pointer(editor, G_MENU_MODEL(gtk_builder_get_object(builder, "edit_menu")));
    lw_editor_add_keys(editor);
    lw_editor_update_actions(editor);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    lw_document_on(document, "selected", G_CALLBACK(lw_editor_follow), editor);
    return lw_ui_finish(builder, self, free_page);
}
