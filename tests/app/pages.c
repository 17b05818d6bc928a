/* Steps on the pages that several tests take. */
#include "driver.h"
#include "render/graph-figure.h"

LwHeatmap *drive_await_map(LwWindow *window) {
    drive_settle(window);
    drive_until(figure_of("heatmap") &&
                ((LwHeatmap *)figure_of("heatmap"))->map->result ==
                    lw_document_result(window->document) &&
                ((LwHeatmap *)figure_of("heatmap"))->plots[0].width > 0);
    return figure_of("heatmap");
}

LwBox drive_node_box(LwWindow *window, const char *node) {
    drive_settle(window);
    return lw_graph_figure_box(figure_of("graph"),
                               lw_graph_find(lw_workspace_graph(workspace_of(window)), node));
}

static gboolean has_edge(const LwGraph *graph, const char *from, const char *to) {
    return lw_graph_find_edge(graph, lw_graph_find(graph, from), lw_graph_find(graph, to)) >= 0;
}

void drive_connect_nodes(LwWindow *window, const char *from, const char *to) {
    LwBox a = drive_node_box(window, from), b = drive_node_box(window, to);
    drive_drag(drive_get("graph"), a.x + a.width - 1, a.y + a.height / 2, b.x + b.width / 2,
               b.y + b.height / 2, NULL);
    drive_until(has_edge(lw_workspace_graph(workspace_of(window)), from, to));
}
