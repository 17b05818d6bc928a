/* Checks the graph in the background, lists its problems, and traces its policy. */
#include "app/graph/graph-editor.h"
#include "core/number.h"
#include "engine/design.h"
#include "progression/edit.h"
#include "progression/policy.h"
#include <glib/gi18n.h>

enum {
    MAX_ROWS = 100
};

typedef struct {
    LwGraphEditor *editor;
    GtkLabel *problem_count;
    GtkListBox *problem_list;
    GtkWidget *link_all;
    LwWorker *checking, *tracing;
    LwChecker *checker; /* for the jobs alone, which run one at a time */
    LwWorkspace *asked; /* what the last jobs were started on */
    /* The latest results. They stay on show until the next are there, so that nothing flickers. */
    LwGraph *checked, *traced;
    LwCheck *check;
    GArray *route;
    int visited; /* the problem last gone to */
} Problems;

typedef struct {
    LwWorkspace *workspace;
    LwChecker *checker;
    LwCheck *check;
} Asking;

static void free_asking(gpointer data) {
    Asking *asking = data;
    lw_workspace_unref(asking->workspace);
    lw_checker_unref(asking->checker);
    lw_check_free(asking->check);
    g_free(asking);
}

static gboolean same_places(const LwGraph *a, const LwGraph *b) {
    return a && b && lw_graph_count_nodes(a) == lw_graph_count_nodes(b) &&
           lw_graph_count_edges(a) == lw_graph_count_edges(b);
}

static GArray *renew(GArray **places) {
    g_clear_pointer(places, g_array_unref);
    return *places = g_array_new(FALSE, FALSE, sizeof(int));
}

static void mark(const Problems *self) {
    LwGraphFigure *figure = lw_editor_figure(self->editor);
    if (!figure)
        return;
    GArray *policy = renew(&figure->policy), *nodes = renew(&figure->faulty_nodes),
           *edges = renew(&figure->faulty_edges);
    if (same_places(self->traced, figure->layout->graph))
        g_array_append_vals(policy, self->route->data, self->route->len);
    for (guint i = 0;
         same_places(self->checked, figure->layout->graph) && i < self->check->problems->len; i++) {
        const LwProblem *problem = lw_check_problem(self->check, i);
        g_array_append_vals(problem->edge >= 0 ? edges : nodes,
                            problem->edge >= 0 ? &problem->edge : &problem->at.node, 1);
    }
    lw_canvas_redraw(self->editor->canvas);
}

/* The graph may have been edited since the check, so this goes by names. */
static gboolean go_to(Problems *self, int index) {
    const LwGraph *graph = lw_editor_graph(self->editor);
    const LwProblem *problem = lw_check_problem(self->check, index);
    int node =
        graph ? lw_graph_find(graph, lw_graph_node(self->checked, problem->at.node)->name) : -1;
    self->visited = index;
    gtk_list_box_select_row(self->problem_list,
                            gtk_list_box_get_row_at_index(self->problem_list, index));
    if (node < 0)
        return FALSE;
    lw_editor_go_to(self->editor, node, problem->at.level);
    if (problem->edge < 0)
        return TRUE;
    const char *target =
        lw_graph_node(self->checked, lw_graph_edge(self->checked, problem->edge)->to)->name;
    int edge = lw_graph_find_edge(graph, node, lw_graph_find(graph, target));
    if (edge >= 0)
        lw_editor_select_edge(self->editor, edge, problem->pair);
    return edge >= 0;
}

void lw_graph_problems_next(GtkWidget *problems) {
    Problems *self = lw_ui_self(problems);
    if (self->check && self->check->problems->len > 0)
        go_to(self, (self->visited + 1) % (int)self->check->problems->len);
}

static void on_row(Problems *self, GtkListBoxRow *row) {
    go_to(self, gtk_list_box_row_get_index(row));
}

/* Its equals would only take its place, so they get the update too. */
static void grow_costs(LwGraphEditor *editor) {
    g_autoptr(LwGraph) graph = lw_graph_copy(lw_editor_graph(editor));
    double reward = lw_graph_node(graph, lw_editor_figure(editor)->node)->reward;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++)
        if (lw_graph_node(graph, i)->reward == reward && i != graph->start &&
            !lw_graph_node(graph, i)->terminal)
            lw_edit_update(graph, &i, 1, LW_UPDATE_GROWING_COST);
    lw_editor_commit(editor, graph);
}

static void on_mend(Problems *self, GtkWidget *button) {
    int index = gtk_list_box_row_get_index(
        GTK_LIST_BOX_ROW(gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW)));
    if (!go_to(self, index))
        return;
    gtk_widget_grab_focus(GTK_WIDGET(self->editor->canvas));
    if (lw_check_problem(self->check, index)->edge >= 0)
        lw_editor_activate(self->editor, "link");
    else
        grow_costs(self->editor);
}

static void on_link_all(Problems *self) {
    if (self->checked == lw_editor_graph(self->editor))
        lw_editor_link(self->editor, lw_design_failing_edges(self->check));
}

static GtkWidget *new_row(Problems *self, const LwProblem *problem) {
    g_autoptr(GString) title = g_string_new(problem->where);
    g_string_replace(title, " -> ", " → ", 0);
    g_string_prepend(g_string_prepend(title, ": "), lw_problem_title(problem->kind));
    g_autofree char *sentence = lw_sentence(problem->text);
    GtkWidget *words =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
    gtk_box_append(GTK_BOX(words), lw_label_new(title->str, "problem", FALSE));
    gtk_box_append(GTK_BOX(words), lw_label_new(sentence, "note", TRUE));
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(box), words);
    if (problem->edge >= 0 || problem->kind == LW_PROBLEM_ENDLESS) {
        gboolean link = problem->edge >= 0;
        GtkWidget *button = g_object_new(
            GTK_TYPE_BUTTON, "label", link ? _("Link") : _("Add Cost"), "name",
            link ? "link_problem" : "add_cost", "valign", GTK_ALIGN_CENTER, "tooltip-text",
            link ? _("Find a link for each pair of levels that fails")
                 : _("Give a growing cost to the nodes with this reward"),
            NULL);
        gtk_widget_add_css_class(button, "small");
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_mend), self);
        gtk_box_append(GTK_BOX(box), button);
    }
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "name",
                                  lw_problem_name(problem->kind), NULL);
    lw_ui_describe(row, title->str);
    return row;
}

static void show_list(Problems *self) {
    guint n = self->check ? self->check->problems->len : 0, linkable = 0;
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->problem_list, 0));)
        gtk_list_box_remove(self->problem_list, GTK_WIDGET(row));
    for (guint i = 0; i < n; i++) {
        linkable += lw_check_problem(self->check, i)->edge >= 0;
        if (i < MAX_ROWS)
            gtk_list_box_append(self->problem_list,
                                new_row(self, lw_check_problem(self->check, i)));
    }
    g_autofree char *count =
        n == 0 ? g_strdup(_("No problems"))
               : g_strdup_printf(n > MAX_ROWS ? ngettext("%s problem; these are the first",
                                                         "%s problems; these are the first", n)
                                              : ngettext("%s problem", "%s problems", n),
                                 lw_number_grouped(n).text);
    gtk_label_set_text(self->problem_count, count);
    gtk_widget_set_visible(self->link_all, linkable > 1);
    self->visited = -1;
}

static gpointer check(gpointer input, LwTask *task, GError **error) {
    Asking *asking = input;
    asking->check = lw_design_check(asking->workspace, asking->checker, task, error);
    return NULL;
}

static void on_checked(gpointer data, gpointer input, gpointer output, const GError *error) {
    Problems *self = data;
    Asking *asking = input;
    lw_check_free(self->check);
    lw_graph_unref(self->checked);
    self->check = g_steal_pointer(&asking->check);
    self->checked = self->check ? lw_graph_ref(lw_workspace_graph(asking->workspace)) : NULL;
    show_list(self);
    if (error)
        lw_label_show_error(self->problem_count, error);
    mark(self);
}

static gpointer trace(gpointer workspace, LwTask *task, GError **error) {
    LwDirectorOptions options = lw_design_directing(workspace);
    return lw_policy_route(lw_workspace_graph(workspace), &options);
}

static void on_traced(gpointer data, gpointer workspace, gpointer route, const GError *error) {
    Problems *self = data;
    g_clear_pointer(&self->route, g_array_unref);
    lw_graph_unref(self->traced);
    self->route = g_array_ref(route);
    self->traced = lw_graph_ref(lw_workspace_graph(workspace));
    mark(self);
}

void lw_graph_problems_refresh(GtkWidget *problems) {
    Problems *self = lw_ui_self(problems);
    LwDocument *document = self->editor->document;
    const LwWorkspace *workspace = lw_document_workspace(document), *asked = self->asked;
    mark(self);
    /* The game is made again whenever a setting changes. */
    if (!lw_workspace_graph(workspace) ||
        (asked && lw_workspace_graph(asked) == lw_workspace_graph(workspace) &&
         asked->game == workspace->game && asked->seed == workspace->seed))
        return;
    lw_workspace_unref(self->asked);
    self->asked = lw_workspace_ref(workspace);
    gtk_label_set_text(self->problem_count, _("Checking…"));
    lw_document_start(document, self->tracing,
                      &(LwJob){trace, lw_workspace_ref(workspace),
                               (GDestroyNotify)lw_workspace_unref, (GDestroyNotify)g_array_unref,
                               on_traced, self, 1});
    Asking asking = {lw_workspace_ref(workspace), lw_checker_ref(self->checker)};
    lw_document_start(
        document, self->checking,
        &(LwJob){check, g_memdup2(&asking, sizeof asking), free_asking, NULL, on_checked, self});
}

static void free_problems(gpointer data) {
    Problems *self = data;
    lw_checker_unref(self->checker);
    lw_workspace_unref(self->asked);
    lw_graph_unref(self->checked);
    lw_graph_unref(self->traced);
    lw_check_free(self->check);
    g_clear_pointer(&self->route, g_array_unref);
    g_free(self);
}

GtkWidget *lw_graph_problems_new(LwGraphEditor *editor) {
    Problems *self = g_memdup2(&(Problems){editor, .checker = lw_checker_new()}, sizeof *self);
    GtkBuilder *builder = lw_ui_load("graph-problems");
    self->checking = lw_document_add_worker(editor->document, NULL);
    self->tracing = lw_document_add_worker(editor->document, NULL);
    LW_BIND(builder, self, problem_count);
    LW_BIND(builder, self, link_all);
    lw_ui_on_click(builder, "link_all", G_CALLBACK(on_link_all), self);
    g_signal_connect_swapped(LW_BIND(builder, self, problem_list), "row-activated",
                             G_CALLBACK(on_row), self);
    return lw_ui_finish(builder, self, free_problems);
}
