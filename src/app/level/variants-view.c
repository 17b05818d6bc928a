/* "More Like This": variants of the selected node, each to accept, edit or reject. */
#include "app/parts.h"
#include "app/widgets/canvas.h"
#include "core/rng.h"
#include "engine/painting.h"
#include "render/level-figure.h"
#include <glib/gi18n.h>

enum {
    OFFERED = 6
};

typedef struct {
    LwDocument *document;
    LwWorker *worker;
    GtkWidget *root, *cards;
    GtkLabel *variants_title;
    const char *node;    /* interned */
    int round;           /* each asks with another seed */
    GtkWidget *accepted; /* weak: the card whose level is being linked in */
    gboolean then_edit;
} View;

typedef struct {
    LwWorkspace *workspace;
    const char *node;
    int variant;
    LwGrid *grid; /* the locks, or the level to accept */
} Request;

static void free_request(gpointer data) {
    Request *request = data;
    lw_workspace_unref(request->workspace);
    lw_grid_unref(request->grid);
    g_free(request);
}

static void close_view(const View *self) {
    lw_worker_abandon(self->worker);
    gtk_widget_hide(self->root);
}

static void remove_card(const View *self, GtkWidget *card) {
    gtk_box_remove(GTK_BOX(self->cards), card);
    if (!gtk_widget_get_first_child(self->cards))
        close_view(self);
}

static gboolean accept(LwWorkspace *workspace, gpointer input, LwTask *task, GError **error) {
    const Request *request = input;
    return lw_accept_variant(workspace, request->node, request->grid, task, error);
}

static void on_accepted(gpointer data, const GError *error, gboolean stopped) {
    View *self = data;
    const LwGraph *graph = lw_workspace_graph(lw_document_workspace(self->document));
    int place = error ? -1 : lw_graph_find(graph, self->node);
    lw_document_fail(self->document, error);
    if (place < 0)
        return;
    const LwNode *node = lw_graph_node(graph, place);
    int last = lw_node_count_levels(node) - 1;
    if (self->accepted)
        remove_card(self, self->accepted);
    lw_document_say(self->document,
                    ngettext("%s now has %d level", "%s now has %d levels", last + 1), node->name,
                    last + 1);
    if (self->then_edit)
        lw_document_select(self->document, &(LwSelection){lw_node_level(node, last), node->name,
                                                          _("The new variant"), .node = node->name,
                                                          .variant = last});
}

static void on_verdict(View *self, GtkWidget *button) {
    GtkWidget *card = gtk_widget_get_parent(gtk_widget_get_parent(button));
    const LwLevelFigure *figure = lw_canvas_figure(LW_CANVAS(gtk_widget_get_first_child(card)));
    if (g_str_equal(gtk_widget_get_name(button), "reject_variant")) {
        remove_card(self, card);
    } else if (!lw_document_is_busy(self->document)) {
        g_set_weak_pointer(&self->accepted, card);
        self->then_edit = g_str_equal(gtk_widget_get_name(button), "edit_variant");
        lw_document_work(self->document, &(LwWork){accept,
                                                   g_memdup2(&(Request){NULL, self->node, 0,
                                                                        lw_grid_ref(figure->level)},
                                                             sizeof(Request)),
                                                   free_request, on_accepted, self});
    }
}

static gpointer find(gpointer input, LwTask *task, GError **error) {
    const Request *request = input;
    return lw_find_variants(request->workspace, request->node, request->variant, request->grid,
                            OFFERED, task, error);
}

static void on_found(gpointer data, gpointer input, gpointer output, const GError *error) {
    View *self = data;
    const GPtrArray *levels = output;
    g_autofree char *title =
        error         ? lw_sentence(error->message)
        : levels->len ? g_strdup_printf(_("Like %s, and linking with its neighbours"), self->node)
                      : g_strdup(_("No variant was found. Lock fewer tiles, or try again."));
    gtk_label_set_text(self->variants_title, title);
    for (guint i = 0; levels && i < levels->len; i++) {
        GtkBuilder *builder = lw_ui_load("variant-card");
        lw_canvas_take(LW_CANVAS(gtk_builder_get_object(builder, "variant")),
                       lw_level_figure_new(lw_document_tileset(self->document), levels->pdata[i]));
        lw_ui_on_click(builder, "accept_variant", G_CALLBACK(on_verdict), self);
        lw_ui_on_click(builder, "edit_variant", G_CALLBACK(on_verdict), self);
        lw_ui_on_click(builder, "reject_variant", G_CALLBACK(on_verdict), self);
        gtk_box_append(GTK_BOX(self->cards), lw_ui_finish(builder, NULL, NULL));
    }
}

void lw_variants_view_find(GtkWidget *view, const LwGrid *locks) {
    View *self = lw_ui_self(view);
    const LwSelection *selection = lw_document_selection(self->document);
    Request request = {lw_workspace_copy(lw_document_workspace(self->document)), selection->node,
                       selection->variant, lw_grid_ref(locks)};
    request.workspace->seed = lw_seed_of_run(request.workspace->seed, self->round++);
    self->node = selection->node;
    lw_ui_remove_children(self->cards);
    gtk_label_set_text(self->variants_title, _("Looking…"));
    gtk_widget_show(view);
    lw_document_start(self->document, self->worker,
                      &(LwJob){find, g_memdup2(&request, sizeof request), free_request,
                               (GDestroyNotify)g_ptr_array_unref, on_found, self});
}

static void on_selected(const View *self) {
    if (lw_document_selection(self->document)->node != self->node)
        close_view(self);
}

static void free_view(gpointer data) {
    g_clear_weak_pointer(&((View *)data)->accepted);
    g_free(data);
}

GtkWidget *lw_variants_view_new(LwDocument *document) {
    View *self = g_new0(View, 1);
    GtkBuilder *builder = lw_ui_load("variants-view");
    *self = (View){document, lw_document_add_worker(document, _("Finding variants"))};
    LW_BIND(builder, self, root);
    LW_BIND(builder, self, cards);
    LW_BIND(builder, self, variants_title);
    lw_ui_on_click(builder, "close_variants", G_CALLBACK(close_view), self);
    lw_document_on(document, "selected", G_CALLBACK(on_selected), self);
    return lw_ui_finish(builder, self, free_view);
}
