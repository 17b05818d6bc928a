/* A picture that can be drawn at any size, on screen or into a file. Each kind embeds LwFigure as
 * its first member. Only one thread at a time may use a figure. */
#pragma once

#include "core/ref.h"
#include "render/paint.h"

typedef struct LwFigure LwFigure;

typedef struct {
    void (*draw)(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme);
    /* Optional: words on what was last drawn at a point, or NULL. */
    char *(*describe)(LwFigure *figure, double x, double y);
    void (*clear)(LwFigure *figure);
    /* Optional: the height that it needs at a width, if that is not a matter of proportion. */
    double (*height_at)(const LwFigure *figure, double width);
} LwFigureClass;

struct LwFigure {
    LwRefCount refs;
    const LwFigureClass *class;
    double width, height; /* the size that suits it in a file */
};

LW_DECLARE_SHARED(LwFigure, lw_figure)

/* For each kind's constructor: @size zeroed bytes that begin with a figure. */
gpointer lw_figure_new(gsize size, const LwFigureClass *class, double width, double height);

/* Draws it on the theme's paper, with @scale pixels for each unit. */
void lw_figure_draw_on(LwFigure *figure, cairo_surface_t *surface, double width, double height,
                       double scale, const LwTheme *theme);
/* The same on a new image. */
cairo_surface_t *lw_figure_to_image(LwFigure *figure, double width, double height, double scale,
                                    const LwTheme *theme);

/* Figures in equal boxes, row by row. With @columns 0, as many as make them largest. */
LwFigure *lw_sheet_new(int columns);
/* Takes @part. */
void lw_sheet_add(LwFigure *figure, LwFigure *part);
int lw_sheet_count(const LwFigure *sheet);
