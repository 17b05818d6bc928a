/* Shows a figure, with its descriptions as tooltips and a menu to save it. With the style class
 * "fitted" it takes the height that the figure needs; otherwise the figure fills it. */
#pragma once

#include "render/figure.h"

#include <adwaita.h>

#define LW_TYPE_CANVAS (lw_canvas_get_type())
G_DECLARE_FINAL_TYPE(LwCanvas, lw_canvas, LW, CANVAS, GtkWidget)

/* Takes @figure, which may be NULL. Any kind of figure may be passed as it is. */
void lw_canvas_take(LwCanvas *self, gpointer figure);
gpointer lw_canvas_figure(LwCanvas *self);
/* After a change to the figure. */
void lw_canvas_redraw(LwCanvas *self);
/* While another thread draws the figure, the canvas only shows what it drew last. */
void lw_canvas_lend(LwCanvas *self, gboolean lent);
/* Asks where, and saves the figure as it is shown. */
void lw_canvas_save(LwCanvas *self);
/* Leaves the right button to the page, which has a use for it. */
void lw_canvas_disable_menu(LwCanvas *self);
/* The same, and gives the page a menu of @model to show there. It belongs to the canvas. */
GtkWidget *lw_canvas_own_menu(LwCanvas *self, GMenuModel *model);

/* Takes @image. NULL if it could not be made. */
GdkTexture *lw_texture_take(cairo_surface_t *image);

/* What a turn of the wheel asks for, as in Tiled: a zoom with Ctrl, and otherwise a pan in pixels,
 * which Shift turns sideways. */
typedef struct {
    double zoom; /* 1 for none */
    double x, y;
} LwWheel;

LwWheel lw_canvas_wheel(GtkEventController *controller, double dx, double dy);
