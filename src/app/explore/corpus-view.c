/* The corpus: its levels and slices, what the n-gram drops, and how much it copies. */
#include "app/parts.h"
#include "app/widgets/canvas.h"
#include "app/widgets/gallery.h"
#include "engine/views.h"
#include "render/plots.h"
#include <glib/gi18n.h>

typedef struct {
    LwDocument *document;
    LwWorker *worker;
    GtkWidget *root, *gallery, *ngram_box;
    GtkLabel *corpus_summary;
    LwCanvas *slices, *copying;
    LwCorpus *corpus;
    LwCorpusReport *report; /* NULL for a game without slices */
} CorpusView;

static LwLevelFigure *draw_level(gpointer data, int item) {
    const CorpusView *self = data;
    const LwGrid *level = lw_corpus_level(self->corpus, item);
    LwLevelFigure *figure = lw_level_figure_new(lw_document_tileset(self->document), level);
    figure->caption = g_strdup(lw_corpus_name(self->corpus, item));
    if (self->report)
        figure->lost =
            g_memdup2(self->report->lost->pdata[item],
                      sizeof(gboolean) * lw_grid_length(level, self->report->slices->travel));
    return figure;
}

static void choose_level(gpointer data, int item) {
    const CorpusView *self = data;
    int lost = self->report ? lw_corpus_report_count_lost(self->report, item) : 0;
    g_autofree char *detail =
        lost ? g_strdup_printf(ngettext("From the corpus; %d slice dropped",
                                        "From the corpus; %d slices dropped", lost),
                               lost)
             : g_strdup(_("From the corpus"));
    lw_document_select(self->document, &(LwSelection){self->corpus->levels->pdata[item],
                                                      lw_corpus_name(self->corpus, item), detail});
}

static gpointer make_report(gpointer workspace, LwTask *task, GError **error) {
    return ((LwWorkspace *)workspace)->game->slicing ? lw_view_corpus(workspace, task, error)
                                                     : NULL;
}

static void on_reported(gpointer data, gpointer input, gpointer output, const GError *error) {
    CorpusView *self = data;
    lw_gallery_show(self->gallery, NULL, 0);
    lw_corpus_unref(self->corpus);
    lw_corpus_report_unref(self->report);
    self->corpus = lw_corpus_ref(((LwWorkspace *)input)->corpus);
    self->report = lw_corpus_report_ref(output);
    lw_gallery_show(self->gallery, NULL, lw_corpus_count(self->corpus));
    gtk_widget_set_visible(self->ngram_box, self->report != NULL);
    if (!self->report) {
        lw_label_show_error(self->corpus_summary, error);
        return;
    }
    g_autofree char *summary = g_strdup_printf(_("With n = %d: %s Dropped slices are marked red."),
                                               self->report->n, self->report->summary);
    lw_label_show(self->corpus_summary, summary);
    lw_canvas_take(self->slices, lw_plot_slices(lw_document_tileset(self->document), self->report));
    LwChart *copying = lw_plot_copying(self->report);
    copying->cursor = self->report->n;
    lw_canvas_take(self->copying, copying);
}

static void refresh(CorpusView *self) {
    if (gtk_widget_get_mapped(self->root))
        lw_document_start(self->document, self->worker,
                          &(LwJob){make_report,
                                   lw_workspace_ref(lw_document_workspace(self->document)),
                                   (GDestroyNotify)lw_workspace_unref,
                                   (GDestroyNotify)lw_corpus_report_unref, on_reported, self});
}

static void free_view(gpointer data) {
    CorpusView *self = data;
    lw_corpus_unref(self->corpus);
    lw_corpus_report_unref(self->report);
    g_free(self);
}

GtkWidget *lw_corpus_view_new(LwDocument *document) {
    CorpusView *self = g_new0(CorpusView, 1);
    GtkBuilder *builder = lw_ui_load("corpus-view");
    *self = (CorpusView){document, lw_document_add_worker(document, NULL)};
    LW_BIND(builder, self, ngram_box);
    LW_BIND(builder, self, corpus_summary);
    LW_BIND(builder, self, slices);
    LW_BIND(builder, self, copying);
    self->gallery = lw_ui_fill(builder, "levels_slot",
                               lw_gallery_new((LwGallerySource){draw_level, choose_level, self},
                                              _("The corpus's levels")));
    g_signal_connect_swapped(LW_BIND(builder, self, root), "map", G_CALLBACK(refresh), self);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    return lw_ui_finish(builder, self, free_view);
}
