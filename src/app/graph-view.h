/* Lets the user pan, zoom and pick in the graph on a canvas, and ties it to the selection. */
#pragma once

#include "app/canvas.h"
#include "app/document.h"
#include "render/graph-figure.h"

void lw_graph_view_attach(LwCanvas *canvas, LwDocument *document);
/* Zooms about the middle; with a @factor of 0, to fit. */
void lw_graph_view_zoom(LwCanvas *canvas, double factor);
/* Marks the document's selection. The view does so itself when that changes. */
void lw_graph_view_follow(LwCanvas *canvas);

void lw_select_node(LwDocument *document, const LwGraph *graph, int node);
void lw_select_edge(LwDocument *document, const LwGraph *graph, int edge);
