/* The Level page's list of sketches, and what can be done with the selected level. */
#include "app/document/painter.h"
#include "app/parts.h"
#include "app/widgets/choice.h"
#include "engine/design.h"
#include "engine/painting.h"
#include "progression/edit.h"
#include <glib/gi18n.h>

/* These can't be a sketch's name, which the workspace gives. */
#define NEW "+new"
#define REMOVE "+remove"
#define TO_GRAPH "+graph"

typedef struct {
    LwDocument *document;
    LwChoice *choice;
} Menu;

static void refresh(const Menu *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    const LwSelection *selection = lw_document_selection(self->document);
    if (!selection->sketch)
        lw_choice_offer(self->choice, "", _("Sketches"));
    for (int i = 0; i < lw_shelf_count(&workspace->sketches); i++)
        lw_choice_offer(self->choice, lw_shelf_name(&workspace->sketches, i), NULL);
    lw_choice_offer(self->choice, NEW, _("New Level"));
    if (selection->level && workspace->game->slicing)
        lw_choice_offer(self->choice, TO_GRAPH, _("Add This Level to the Graph"));
    if (selection->sketch)
        lw_choice_offer(self->choice, REMOVE, _("Remove This Sketch"));
    lw_choice_show(self->choice, selection->sketch ? selection->sketch : "");
}

static void add_to_graph(LwDocument *document, LwWorkspace *changed) {
    g_autoptr(LwGraph) graph = lw_workspace_graph(changed)
                                   ? lw_graph_copy(lw_workspace_graph(changed))
                                   : lw_edit_new_graph();
    g_autoptr(GError) error = NULL;
    int place =
        lw_edit_add(graph, changed->game, NULL, lw_document_selection(document)->level, &error);
    lw_document_fail(document, error);
    if (place < 0)
        return;
    if (lw_workspace_graph(changed))
        lw_design_replace(changed, graph);
    else
        lw_design_add(changed, "progression", graph);
    const LwNode *node = lw_graph_node(graph, place);
    if (lw_document_edit(document, changed))
        lw_document_select(document, &(LwSelection){node->level, node->name,
                                                    _("Now a node; connect it on the Graph page"),
                                                    .node = node->name});
}

static void on_chosen(const Menu *self) {
    const char *value = lw_choice_value(self->choice);
    g_autoptr(LwWorkspace) changed = lw_workspace_copy(lw_document_workspace(self->document));
    if (g_str_equal(value, NEW)) {
        gtk_widget_activate_action(GTK_WIDGET(self->choice), "win.new-level", NULL);
    } else if (g_str_equal(value, TO_GRAPH)) {
        add_to_graph(self->document, changed);
    } else if (g_str_equal(value, REMOVE)) {
        lw_shelf_remove(
            &changed->sketches,
            lw_shelf_find(&changed->sketches, lw_document_selection(self->document)->sketch));
        lw_document_edit(self->document, changed);
    } else if (*value) {
        lw_painter_select_sketch(self->document, value);
    }
    refresh(self);
}

GtkWidget *lw_sketch_menu_new(LwDocument *document) {
    LwChoice *choice = g_object_new(LW_TYPE_CHOICE, "name", "sketches", "tooltip-text",
                                    _("Levels that you have painted"), NULL);
    Menu *self = g_memdup2(&(Menu){document, choice}, sizeof *self);
    g_object_set_data_full(G_OBJECT(choice), "self", self, g_free);
    lw_choice_on_chosen(choice, G_CALLBACK(on_chosen), self);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    lw_document_on(document, "selected", G_CALLBACK(refresh), self);
    return GTK_WIDGET(choice);
}
