#include "formats/dot.h"

#include "core/number.h"
#include "core/text.h"

enum {
    LONGEST_LABEL = 1000 /* Graphviz refuses strings past 16,384 bytes */
};

/* Nodes go by number, so that a name is only ever a label. */
char *lw_dot_text(const LwGraph *graph) {
    GString *text = g_string_new("digraph progression {\n  rankdir=LR;\n  node [shape=box];\n");
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        g_autofree char *name = lw_text_printable(node->name);
        if (g_utf8_strlen(name, -1) > LONGEST_LABEL)
            *g_utf8_offset_to_pointer(name, LONGEST_LABEL) = '\0';
        g_autoptr(GString) label = g_string_new(name);
        g_string_replace(label, "\\", "\\\\", 0);
        g_string_replace(label, "\"", "\\\"", 0);
        g_string_replace(label, "&", "&amp;", 0);
        if (node->standing == LW_IN_USE)
            g_string_append_printf(text, "  n%d [label=\"%s\\n%s\"%s];\n", i, label->str,
                                   lw_number_short(node->reward).text,
                                   i == graph->start || node->terminal ? ", shape=oval" : "");
    }
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        if (lw_graph_edge_in_use(graph, edge))
            g_string_append_printf(text, "  n%d -> n%d%s;\n", edge->from, edge->to,
                                   edge->link ? " [style=dashed]" : "");
    }
    return g_string_free(g_string_append(text, "}\n"), FALSE);
}
