/* Colours, text and shapes that all pictures share. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct {
    double r, g, b, a;
} LwColour;

typedef struct {
    double x, y, width, height;
} LwBox;

typedef struct {
    LwColour paper, ink;
    LwColour faint; /* secondary text */
    LwColour rule;  /* grid lines and borders */
    LwColour well;  /* where there could be something, and is nothing */
    LwColour accent;
    gboolean unmarked; /* figures leave out the selection, and an editor's handles */
} LwTheme;

const LwTheme *lw_theme(gboolean dark);

#define LW_PATH_COLOUR lw_colour(0xffd60a)
#define LW_LINK_COLOUR lw_colour(0xe040fb)
#define LW_LOSS_COLOUR lw_colour(0xf5384b)

/* From 0xRRGGBB. */
LwColour lw_colour(guint32 rgb);
LwColour lw_colour_fade(LwColour colour, double alpha);
LwColour lw_colour_mix(LwColour from, LwColour to, double share);
/* Black or white, whichever reads on @ground. */
LwColour lw_colour_on(LwColour ground);
/* Scales over 0 to 1. The diverging one is pale at a half. */
LwColour lw_viridis(double share);
LwColour lw_diverging(double share);
/* For the @index-th of several things; they stay apart under colour blindness. */
LwColour lw_series_colour(int index);

void lw_paint(cairo_t *cr, LwColour colour);
void lw_fill_box(cairo_t *cr, LwBox box, LwColour colour);
void lw_stroke_box(cairo_t *cr, LwBox box, LwColour colour, double width);
void lw_stroke_line(cairo_t *cr, double x1, double y1, double x2, double y2, LwColour colour,
                    double width);
void lw_trace_rounded(cairo_t *cr, LwBox box, double radius);
/* Outlines @box so that it shows on any colour. */
void lw_mark_box(cairo_t *cr, LwBox box, LwColour colour);

typedef struct {
    double size; /* in pixels */
    LwColour colour;
    double across, down; /* which point of the text lies at x, y: 0 to 1 from its top left */
    double room;         /* above 0, longer text is cut to this width */
    gboolean bold, upright;
} LwTextStyle;

/* Draws plain text, never markup, and returns its width. */
double lw_text(cairo_t *cr, double x, double y, const char *text, LwTextStyle style);
double lw_text_width(cairo_t *cr, const char *text, double size);

/* A round step that cuts @range into at most @most parts. */
double lw_tick_step(double range, double most);

static inline gboolean lw_box_holds(LwBox box, double x, double y) {
    return x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height;
}

static inline LwBox lw_box_inset(LwBox box, double by) {
    return (LwBox){box.x + by, box.y + by, box.width - 2 * by, box.height - 2 * by};
}

static inline gboolean lw_boxes_overlap(LwBox a, LwBox b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static inline LwBox lw_box_union(LwBox a, LwBox b) {
    double x = MIN(a.x, b.x), y = MIN(a.y, b.y);
    return (LwBox){x, y, MAX(a.x + a.width, b.x + b.width) - x,
                   MAX(a.y + a.height, b.y + b.height) - y};
}

/* Whether @cr draws pixels, and if so how many make one unit. Otherwise 0. */
double lw_pixel_scale(cairo_t *cr);
