#include "app/widgets/canvas.h"

#include "app/widgets/picture-dialog.h"

#include <glib/gi18n.h>
#include <math.h>

struct _LwCanvas {
    GtkWidget parent;
    LwFigure *figure;
    GdkTexture *texture; /* NULL when it must be drawn again */
    gboolean lent;
    GtkWidget *menu;
    GtkEventController *right_click;
};

G_DEFINE_FINAL_TYPE(LwCanvas, lw_canvas, GTK_TYPE_WIDGET)

GdkTexture *lw_texture_take(cairo_surface_t *image) {
    int width = cairo_image_surface_get_width(image),
        height = cairo_image_surface_get_height(image);
    gsize stride = cairo_image_surface_get_stride(image);
    g_autoptr(GBytes) pixels =
        g_bytes_new_with_free_func(cairo_image_surface_get_data(image), stride * height,
                                   (GDestroyNotify)cairo_surface_destroy, image);
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS)
        return NULL;
    return gdk_memory_texture_new(width, height, GDK_MEMORY_DEFAULT, pixels, stride);
}

/* GTK would record the Cairo calls and play them back; an image lets figures take their fast paths.
 */
static GdkTexture *paint(LwCanvas *self, int width, int height, int scale) {
    gboolean dark = adw_style_manager_get_dark(adw_style_manager_get_default());
    return lw_texture_take(lw_figure_to_image(self->figure, width, height, scale, lw_theme(dark)));
}

static void snapshot(GtkWidget *widget, GtkSnapshot *picture) {
    LwCanvas *self = LW_CANVAS(widget);
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget),
        scale = gtk_widget_get_scale_factor(widget);
    if (self->texture && !self->lent &&
        (gdk_texture_get_width(self->texture) != width * scale ||
         gdk_texture_get_height(self->texture) != height * scale))
        g_clear_object(&self->texture);
    if (!self->texture && self->figure && !self->lent && width > 0 && height > 0)
        self->texture = paint(self, width, height, scale);
    if (self->texture)
        gtk_snapshot_append_texture(picture, self->texture,
                                    &GRAPHENE_RECT_INIT(0, 0, width, height));
    GTK_WIDGET_CLASS(lw_canvas_parent_class)->snapshot(widget, picture);
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget) {
    return gtk_widget_has_css_class(widget, "fitted") ? GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH
                                                      : GTK_SIZE_REQUEST_CONSTANT_SIZE;
}

static void measure(GtkWidget *widget, GtkOrientation orientation, int width, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline) {
    const LwFigure *figure = LW_CANVAS(widget)->figure;
    if (!figure || orientation == GTK_ORIENTATION_HORIZONTAL ||
        !gtk_widget_has_css_class(widget, "fitted") || width < 0)
        return;
    /* Text does not shrink with a figure, so a narrow one keeps most of its height. */
    double height = figure->class->height_at ? figure->class->height_at(figure, width)
                                             : figure->height * CLAMP(width / figure->width, .7, 1);
    *minimum = *natural = (int)ceil(MIN(height, 6000));
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
    if (LW_CANVAS(widget)->menu)
        gtk_popover_present(GTK_POPOVER(LW_CANVAS(widget)->menu));
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                              GtkTooltip *tooltip) {
    LwCanvas *self = LW_CANVAS(widget);
    g_autofree char *text = self->texture && !self->lent && self->figure->class->describe
                                ? self->figure->class->describe(self->figure, x, y)
                                : NULL;
    gtk_tooltip_set_text(tooltip, text);
    return text != NULL;
}

void lw_canvas_save(LwCanvas *self) {
    if (!self->lent)
        lw_picture_dialog_show(self);
}

static void on_save(GtkWidget *widget, const char *action, GVariant *parameter) {
    lw_canvas_save(LW_CANVAS(widget));
}

static void show_menu(LwCanvas *self, int presses, double x, double y) {
    if (!self->figure)
        return;
    if (!self->menu) {
        g_autoptr(GMenu) model = g_menu_new();
        g_menu_append(model, _("Save Picture…"), "canvas.save");
        self->menu = gtk_popover_menu_new_from_model(G_MENU_MODEL(model));
        gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
    }
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &(GdkRectangle){(int)x, (int)y, 1, 1});
    gtk_popover_popup(GTK_POPOVER(self->menu));
}

void lw_canvas_disable_menu(LwCanvas *self) {
    gtk_event_controller_set_propagation_phase(self->right_click, GTK_PHASE_NONE);
}

GtkWidget *lw_canvas_own_menu(LwCanvas *self, GMenuModel *model) {
    lw_canvas_disable_menu(self);
    self->menu = gtk_popover_menu_new_from_model(model);
    gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
    return self->menu;
}

static void lw_canvas_init(LwCanvas *self) {
    self->right_click = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(self->right_click), GDK_BUTTON_SECONDARY);
    g_signal_connect_swapped(self->right_click, "pressed", G_CALLBACK(show_menu), self);
    gtk_widget_add_controller(GTK_WIDGET(self), self->right_click);
    gtk_widget_set_has_tooltip(GTK_WIDGET(self), TRUE);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark",
                            G_CALLBACK(lw_canvas_redraw), self, G_CONNECT_SWAPPED);
}

static void dispose(GObject *object) {
    LwCanvas *self = LW_CANVAS(object);
    g_clear_pointer(&self->figure, lw_figure_unref);
    g_clear_object(&self->texture);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(lw_canvas_parent_class)->dispose(object);
}

static void lw_canvas_class_init(LwCanvasClass *class) {
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    widget->snapshot = snapshot;
    widget->get_request_mode = get_request_mode;
    widget->measure = measure;
    widget->size_allocate = size_allocate;
    widget->query_tooltip = query_tooltip;
    gtk_widget_class_set_css_name(widget, "canvas");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_IMG);
    gtk_widget_class_install_action(widget, "canvas.save", NULL, on_save);
}

void lw_canvas_take(LwCanvas *self, gpointer figure) {
    lw_figure_unref(self->figure);
    self->figure = figure;
    lw_canvas_redraw(self);
    if (gtk_widget_has_css_class(GTK_WIDGET(self), "fitted"))
        gtk_widget_queue_resize(GTK_WIDGET(self));
}

gpointer lw_canvas_figure(LwCanvas *self) {
    return self->figure;
}

void lw_canvas_lend(LwCanvas *self, gboolean lent) {
    self->lent = lent;
    if (!lent)
        lw_canvas_redraw(self);
}

void lw_canvas_redraw(LwCanvas *self) {
    g_clear_object(&self->texture);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

LwWheel lw_canvas_wheel(GtkEventController *controller, double dx, double dy) {
    GdkModifierType keys = gtk_event_controller_get_current_event_state(controller);
    GdkScrollUnit unit =
        gtk_event_controller_scroll_get_unit(GTK_EVENT_CONTROLLER_SCROLL(controller));
    double pixels = unit == GDK_SCROLL_UNIT_WHEEL ? 60 : 1;
    if (keys & GDK_CONTROL_MASK)
        return (LwWheel){pow(1.3, -dy * pixels / 60)};
    return keys & GDK_SHIFT_MASK ? (LwWheel){1, -pixels * dy, -pixels * dx}
                                 : (LwWheel){1, -pixels * dx, -pixels * dy};
}
