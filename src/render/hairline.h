/* Thin lines by the ten thousand. Cairo takes a tenth of a second over as many, so on images they
 * are blended straight into the pixels. */
#pragma once

#include "render/paint.h"

typedef struct {
    double x1, y1, x2, y2;
} LwLine;

/* Cuts @line down to its part within @box. Returns FALSE if there is none. */
gboolean lw_line_clip(LwLine *line, LwBox box);
/* Draws lines one unit wide. They must lie within the clip. */
void lw_draw_hairlines(cairo_t *cr, const LwLine *lines, int n, LwColour colour);
/* Fills the whole units nearest to @box, which spares Cairo its smoothing. */
void lw_fill_pixels(cairo_t *cr, LwBox box, LwColour colour);
