#include "app/widgets/picture-dialog.h"

#include "app/widgets/choice.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/ui.h"
#include "engine/worker.h"
#include "render/page.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    PREVIEW_WIDTH = 660,
    PREVIEW_HEIGHT = 440
};

typedef struct {
    GtkWindow *root;
    LwCanvas *canvas; /* a reference */
    LwFigure *figure;
    LwWorker *worker;
    LwChoice *picture_use, *picture_format;
    GtkEditable *picture_size;
    GtkCheckButton *picture_marks;
    GtkLabel *picture_error;
    GtkPicture *picture_preview;
    GtkWidget *save_picture;
    char *shown; /* the canvas's size */
    LwPage page;
} Dialog;

/* Someone who makes a paper's figures wants them all alike. */
static struct { const char *use, *format; } last = {"", "svg"};

/* The canvas finds what is under the pointer by where it was last drawn. */
static void restore_canvas(const Dialog *self) {
    lw_canvas_redraw(self->canvas);
}

static void refresh(Dialog *self) {
    g_autoptr(GError) error = NULL;
    self->page = lw_page_of(self->figure);
    self->page.marked = gtk_check_button_get_active(self->picture_marks);
    gboolean good = lw_page_resize(&self->page, gtk_editable_get_text(self->picture_size), &error);
    lw_label_show_error(self->picture_error, error);
    gtk_widget_set_sensitive(self->save_picture, good && !lw_worker_is_busy(self->worker));
    if (!good)
        return;
    double scale = MIN(PREVIEW_WIDTH / self->page.width, PREVIEW_HEIGHT / self->page.height) *
                   gtk_widget_get_scale_factor(GTK_WIDGET(self->canvas));
    g_autoptr(GdkTexture) texture =
        lw_texture_take(lw_page_preview(self->figure, self->page, scale));
    gtk_picture_set_paintable(self->picture_preview, GDK_PAINTABLE(texture));
    restore_canvas(self);
}

static void on_use(Dialog *self) {
    last.use = lw_choice_value(self->picture_use);
    gtk_editable_set_text(self->picture_size, *last.use ? last.use : self->shown);
}

static gpointer write_proof(gpointer proof, LwTask *task, GError **error) {
    lw_proof_write(proof, error);
    return NULL;
}

static gboolean close_later(gpointer window) {
    gtk_window_destroy(window);
    return G_SOURCE_REMOVE;
}

static void on_written(gpointer data, gpointer input, gpointer output, const GError *error) {
    const Dialog *self = data;
    lw_label_show_error(self->picture_error, error);
    gtk_widget_set_sensitive(self->save_picture, TRUE);
    if (!error) /* closing frees the worker that is calling */
        g_idle_add_full(G_PRIORITY_HIGH, close_later, g_object_ref(self->root), g_object_unref);
}

static void save_to(gpointer data, const char *path) {
    Dialog *self = data;
    g_autoptr(GError) error = NULL;
    LwProof *proof = lw_proof_new(self->figure, self->page, path, &error);
    restore_canvas(self);
    lw_label_show_error(self->picture_error, error);
    gtk_widget_set_sensitive(self->save_picture, proof == NULL);
    if (proof)
        lw_worker_start(self->worker, &(LwJob){write_proof, proof, (GDestroyNotify)lw_proof_free,
                                               NULL, on_written, self});
}

static void on_save(Dialog *self) {
    last.format = lw_choice_value(self->picture_format);
    g_autofree char *name =
        g_strconcat(gtk_widget_get_name(GTK_WIDGET(self->canvas)), ".", last.format, NULL);
    lw_ask_to_save(GTK_WIDGET(self->root), _("Save the Picture"), name, save_to, self);
}

/* It stays open while it writes, to tell of a failure. */
static gboolean on_close_request(const Dialog *self) {
    return lw_worker_is_busy(self->worker);
}

static void offer_choices(const Dialog *self) {
    lw_choice_offer_explained(self->picture_use, "", _("A screen"),
                              N_("As large as it is in the window"));
    lw_choice_offer_explained(self->picture_use, "84mm", _("One column"),
                              N_("For a paper in two columns, with text of 7 to 8 points"));
    lw_choice_offer_explained(self->picture_use, "122mm", _("A book’s page"),
                              N_("For proceedings or a thesis in one column"));
    lw_choice_offer_explained(self->picture_use, "178mm", _("Two columns"),
                              N_("The whole width of a paper"));
    lw_choice_offer_explained(self->picture_use, "960x540", _("A slide"), N_("In 16:9"));
    lw_choice_show(self->picture_use, last.use);
    lw_choice_offer_explained(self->picture_format, "svg", "SVG", N_("For the web, or to edit"));
    lw_choice_offer_explained(self->picture_format, "pdf", "PDF",
                              N_("For LaTeX, with its fonts embedded"));
    lw_choice_offer_explained(self->picture_format, "png", "PNG",
                              N_("Twice as many pixels as the size says, or 600 to the inch"));
    lw_choice_show(self->picture_format, last.format);
}

static void free_dialog(gpointer data) {
    Dialog *self = data;
    lw_worker_free(self->worker);
    lw_figure_unref(self->figure);
    g_object_unref(self->canvas);
    g_free(self->shown);
    g_free(self);
}

void lw_picture_dialog_show(LwCanvas *canvas) {
    if (!lw_canvas_figure(canvas))
        return;
    Dialog *self = g_new0(Dialog, 1);
    GtkBuilder *builder = lw_ui_load("picture-dialog");
    GtkWidget *widget = GTK_WIDGET(canvas);
    self->canvas = g_object_ref(canvas);
    self->figure = lw_figure_ref(lw_canvas_figure(canvas));
    self->worker = lw_worker_new();
    self->shown = g_strdup_printf("%dx%d", MAX(gtk_widget_get_width(widget), 240),
                                  MAX(gtk_widget_get_height(widget), 160));
    gtk_window_set_transient_for(LW_BIND(builder, self, root),
                                 GTK_WINDOW(gtk_widget_get_root(widget)));
    LW_BIND(builder, self, picture_format);
    LW_BIND(builder, self, picture_error);
    LW_BIND(builder, self, picture_preview);
    lw_choice_on_chosen(LW_BIND(builder, self, picture_use), G_CALLBACK(on_use), self);
    g_signal_connect_swapped(LW_BIND(builder, self, picture_size), "changed", G_CALLBACK(refresh),
                             self);
    g_signal_connect_swapped(LW_BIND(builder, self, picture_marks), "toggled", G_CALLBACK(refresh),
                             self);
    g_signal_connect_swapped(LW_BIND(builder, self, save_picture), "clicked", G_CALLBACK(on_save),
                             self);
    g_signal_connect_swapped(self->root, "close-request", G_CALLBACK(on_close_request), self);
    offer_choices(self);
    on_use(self);
    gtk_window_present(GTK_WINDOW(lw_ui_finish(builder, self, free_dialog)));
}
