#include "progression/pairs.h"

#include <string.h>

typedef struct {
    const int *indices;
    int first, count; /* its nodes */
    int n_targets;
    int targets[2 * LW_MAX_AXES + 1]; /* the cells that its nodes lead to, itself included */
} Cell;

typedef struct {
    const Cell *cells;
    int n_axes, axis;
} Lines;

gboolean lw_nodes_share_cell(const LwGraph *graph, int a, int b) {
    const LwNode *x = lw_graph_node(graph, a), *y = lw_graph_node(graph, b);
    return x->has_cell && y->has_cell && memcmp(x->cell, y->cell, sizeof(int) * graph->n_axes) == 0;
}

static GArray *list_cells(const LwGraph *graph) {
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(Cell));
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        if (i > 0 && lw_nodes_share_cell(graph, i - 1, i)) {
            g_array_index(cells, Cell, cells->len - 1).count++;
        } else if (lw_graph_node(graph, i)->has_cell) {
            Cell cell = {lw_graph_node(graph, i)->cell, i, 1, 1, {(int)cells->len}};
            g_array_append_val(cells, cell);
        }
    }
    return cells;
}

/* 0 if the two cells lie on one line along the axis. */
static int compare_lines(const Lines *lines, int a, int b) {
    const int *x = lines->cells[a].indices, *y = lines->cells[b].indices;
    for (int i = 0; i < lines->n_axes; i++)
        if (i != lines->axis && x[i] != y[i])
            return x[i] < y[i] ? -1 : 1;
    return 0;
}

static int compare_cells(gconstpointer left, gconstpointer right, gpointer data) {
    const Lines *lines = data;
    int a = *(const int *)left, b = *(const int *)right, order = compare_lines(lines, a, b);
    if (order != 0)
        return order;
    return lines->cells[a].indices[lines->axis] < lines->cells[b].indices[lines->axis] ? -1 : 1;
}

/* Sorting puts neighbours side by side, however far apart they lie in a sparse archive. */
static void find_neighbours(Cell *cells, int n_cells, int n_axes, int axis) {
    Lines lines = {cells, n_axes, axis};
    g_autofree int *order = g_new(int, n_cells + 1);
    for (int i = 0; i < n_cells; i++)
        order[i] = i;
    g_qsort_with_data(order, n_cells, sizeof(int), compare_cells, &lines);
    for (int i = 1; i < n_cells; i++)
        if (compare_lines(&lines, order[i - 1], order[i]) == 0) {
            Cell *low = &cells[order[i - 1]], *high = &cells[order[i]];
            low->targets[low->n_targets++] = order[i];
            high->targets[high->n_targets++] = order[i - 1];
        }
}

static void add_pairs(GArray *pairs, int from, const Cell *target) {
    for (int to = target->first; to < target->first + target->count; to++)
        if (to != from)
            g_array_append_vals(pairs, &(LwArc){from, to}, 1);
}

GArray *lw_candidate_pairs(const LwGraph *graph) {
    g_autoptr(GArray) list = list_cells(graph);
    Cell *cells = (gpointer)list->data;
    for (int axis = 0; axis < graph->n_axes; axis++)
        find_neighbours(cells, (int)list->len, graph->n_axes, axis);
    GArray *pairs = g_array_new(FALSE, FALSE, sizeof(LwArc));
    for (guint i = 0; i < list->len; i++)
        for (int from = cells[i].first; from < cells[i].first + cells[i].count; from++)
            for (int target = 0; target < cells[i].n_targets; target++)
                add_pairs(pairs, from, &cells[cells[i].targets[target]]);
    return pairs;
}
