/* Keeps what the user paints: in the selected node, or else in a sketch. */
#pragma once

#include "app/document/document.h"

/* Shows @level in the selection's place, and if @finished keeps it as one step to undo. A level of
 * a run is a record of that run, so painting on one begins a sketch. */
void lw_painter_put(LwDocument *document, const LwGrid *level, gboolean finished);
/* Keeps @level as a new sketch, and selects it. */
void lw_painter_add_sketch(LwDocument *document, const LwGrid *level);
void lw_painter_select_sketch(LwDocument *document, const char *name);
