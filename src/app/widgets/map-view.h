/* Lets the user pick cells of the heatmap on a canvas: a click or the arrow keys for one, a drag or
 * Shift and the arrow keys for a box of them. */
#pragma once

#include "app/widgets/canvas.h"
#include "render/heatmap.h"

void lw_map_view_attach(LwCanvas *canvas, void (*picked)(gpointer data, const LwCellBox *cells),
                        gpointer data);
