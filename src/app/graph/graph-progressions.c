/* The commands on whole progressions, and those that need the linker and so run as jobs. */
#include "app/document/pipeline.h"
#include "app/graph/graph-editor.h"
#include "app/widgets/dialogs.h"
#include "core/error.h"
#include "core/file.h"
#include "engine/design.h"
#include "engine/steps.h"
#include "progression/edit.h"
#include <glib/gi18n.h>

#define EXAMPLES LW_BUILT_IN "progressions"

static LwWorkspace *copy_workspace(const LwGraphEditor *self) {
    return lw_workspace_copy(lw_document_workspace(self->document));
}

static const char *chosen_name(const LwWorkspace *workspace) {
    return lw_shelf_name(&workspace->progressions, workspace->progressions.chosen);
}

void lw_editor_begin(LwGraphEditor *self, const LwGrid *level) {
    g_autoptr(LwWorkspace) workspace = copy_workspace(self);
    g_autoptr(LwGraph) graph = lw_edit_new_graph();
    int node = level ? lw_edit_add(graph, workspace->game, NULL, level, NULL) : -1;
    if (node >= 0)
        lw_edit_place(
            graph, node,
            (lw_graph_node(graph, graph->start)->x + lw_graph_node(graph, graph->end)->x) / 2,
            lw_graph_node(graph, graph->end)->y);
    lw_design_add(workspace, "design", graph);
    if (lw_document_edit(self->document, workspace))
        gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void begin(LwGraphEditor *self) {
    lw_editor_begin(self, NULL);
}

const char *lw_editor_example(const LwGraphEditor *self) {
    g_autofree char *path =
        g_strconcat(EXAMPLES "/", lw_document_workspace(self->document)->game->name, ".json", NULL);
    g_auto(GStrv) all = lw_file_list(EXAMPLES, ".json", NULL);
    return g_strv_contains((gconstpointer)all, path) ? g_intern_string(path) : NULL;
}

static void add_example(LwGraphEditor *self) {
    lw_pipeline_import(self->document, lw_editor_example(self));
}

static void copy(LwGraphEditor *self) {
    g_autoptr(LwWorkspace) workspace = copy_workspace(self);
    lw_design_add(workspace, chosen_name(workspace), lw_editor_graph(self));
    lw_document_edit(self->document, workspace);
}

static void remove_chosen(LwGraphEditor *self) {
    g_autoptr(LwWorkspace) workspace = copy_workspace(self);
    lw_shelf_remove(&workspace->progressions, workspace->progressions.chosen);
    lw_document_edit(self->document, workspace);
}

static void on_renamed(AdwMessageDialog *dialog, const char *response, LwGraphEditor *self) {
    g_autofree char *name =
        g_strdup(gtk_editable_get_text(GTK_EDITABLE(adw_message_dialog_get_extra_child(dialog))));
    g_autoptr(LwWorkspace) workspace = copy_workspace(self);
    g_autoptr(GError) error = NULL;
    if (!lw_workspace_graph(workspace))
        return;
    if (lw_design_rename(workspace, g_strstrip(name), &error))
        lw_document_edit(self->document, workspace);
    else
        lw_editor_refuse(self, error);
}

static void rename_chosen(LwGraphEditor *self) {
    GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(self->root)),
                                               _("Rename the Progression"), NULL);
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "text", chosen_name(lw_document_workspace(self->document)),
                     "activates-default", TRUE, "name", "progression_name", NULL);
    lw_ui_describe(entry, _("Name"));
    g_object_set(dialog, "extra-child", entry, "focus-widget", entry, "destroy-with-parent", TRUE,
                 NULL);
    adw_message_dialog_add_responses(ADW_MESSAGE_DIALOG(dialog), "close", _("_Cancel"), "rename",
                                     _("_Rename"), NULL);
    adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "rename");
    g_signal_connect(dialog, "response::rename", G_CALLBACK(on_renamed), self);
    gtk_window_present(GTK_WINDOW(dialog));
    gtk_widget_grab_focus(entry);
}

static gboolean derive(LwWorkspace *workspace, gpointer weighted, LwTask *task, GError **error) {
    return lw_design_static(workspace, weighted != NULL, error);
}

static void derive_shortest(LwGraphEditor *self) {
    lw_document_work(self->document, &(LwWork){derive});
}

static void derive_best(LwGraphEditor *self) {
    lw_document_work(self->document, &(LwWork){derive, GINT_TO_POINTER(TRUE)});
}

typedef struct {
    char *path;
    int after;
} Appending;

static void free_appending(gpointer data) {
    g_free(((Appending *)data)->path);
    g_free(data);
}

static gboolean append(LwWorkspace *workspace, gpointer input, LwTask *task, GError **error) {
    const Appending *appending = input;
    return lw_design_append(workspace, appending->path, appending->after, task, error);
}

static void on_appended(gpointer data, const GError *error, gboolean stopped) {
    LwGraphEditor *self = data;
    lw_document_fail(self->document, error);
    lw_editor_activate(self, "fit");
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
}

static void append_file(LwGraphEditor *self, const char *path, int after) {
    lw_document_work(self->document,
                     &(LwWork){append,
                               g_memdup2(&(Appending){g_strdup(path), after}, sizeof(Appending)),
                               free_appending, on_appended, self});
}

static void append_after_end(gpointer data, const char *path) {
    if (lw_editor_figure(data))
        append_file(data, path, -1);
}

static void append_after_node(gpointer data, const char *path) {
    if (lw_editor_figure(data))
        append_file(data, path, lw_editor_figure(data)->node);
}

static void ask_after_end(LwGraphEditor *self) {
    lw_ask_to_open(self->root, _("Append a Workspace or a Graph After the End"), "lwb json",
                   append_after_end, self);
}

static void ask_after_node(LwGraphEditor *self) {
    lw_ask_to_open(self->root, _("Append a Workspace or a Graph After the Node"), "lwb json",
                   append_after_node, self);
}

static gboolean restore(LwWorkspace *workspace, gpointer node, LwTask *task, GError **error) {
    return lw_design_restore(workspace, GPOINTER_TO_INT(node), task, error);
}

static void restore_selected(LwGraphEditor *self) {
    lw_document_work(self->document,
                     &(LwWork){restore, GINT_TO_POINTER(lw_editor_figure(self)->node)});
}

/* Linking none of them is a failure, so that it leaves no step to undo. */
static gboolean link_edges(LwWorkspace *workspace, gpointer input, LwTask *task, GError **error) {
    const GArray *edges = input;
    int failing = lw_design_link(workspace, edges, task, error);
    if (failing == (int)edges->len)
        return lw_fail(
            error,
            "no link was found; see that each level can be won alone, and is open at its ends");
    return failing >= 0;
}

void lw_editor_link(LwGraphEditor *self, GArray *edges) {
    lw_document_work(self->document, &(LwWork){link_edges, edges, (GDestroyNotify)g_array_unref});
}

static void link_selected(LwGraphEditor *self) {
    lw_editor_link(self, g_array_append_val(g_array_new(FALSE, FALSE, sizeof(int)),
                                            lw_editor_figure(self)->edge));
}

const LwGraphAction lw_graph_progression_actions[] = {
    {"new", begin, LW_ALWAYS},
    {"example", add_example, LW_WITH_EXAMPLE},
    {"copy", copy, LW_WITH_GRAPH},
    {"rename-progression", rename_chosen, LW_WITH_GRAPH},
    {"remove", remove_chosen, LW_WITH_GRAPH},
    {"static", derive_shortest, LW_WITH_GRAPH},
    {"static-weighted", derive_best, LW_WITH_GRAPH},
    {"append", ask_after_end, LW_WITH_GRAPH},
    {"append-after", ask_after_node, LW_WITH_NODE},
    {"restore", restore_selected, LW_WITH_ASIDE, "<Shift>r"},
    {"link", link_selected, LW_WITH_EDGE, "l"},
    {0},
};
