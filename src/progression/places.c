#include "progression/places.h"

int *lw_nodes_of_entries(const LwGraph *graph, const LwResult *result) {
    g_autoptr(GHashTable) places = lw_grid_table_new(NULL, NULL);
    for (int i = lw_graph_count_nodes(graph); i-- > 0;)
        for (int level = 0; level < lw_node_count_levels(lw_graph_node(graph, i)); level++)
            g_hash_table_insert(places, lw_node_level(lw_graph_node(graph, i), level),
                                GINT_TO_POINTER(i + 1));
    int *nodes = g_new(int, lw_result_count(result) + 1);
    for (int i = 0; i < lw_result_count(result); i++)
        nodes[i] =
            GPOINTER_TO_INT(g_hash_table_lookup(places, lw_result_entry(result, i)->level)) - 1;
    return nodes;
}

int lw_entry_of_level(const LwResult *result, const LwGrid *level) {
    for (int i = 0; level && i < lw_result_count(result); i++)
        if (lw_grid_equal(lw_result_entry(result, i)->level, level))
            return i;
    return -1;
}

int lw_node_of_level(const LwGraph *graph, const LwGrid *level) {
    for (int i = 0; level && i < lw_graph_count_nodes(graph); i++)
        for (int k = 0; k < lw_node_count_levels(lw_graph_node(graph, i)); k++)
            if (lw_grid_equal(lw_node_level(lw_graph_node(graph, i), k), level))
                return i;
    return -1;
}
