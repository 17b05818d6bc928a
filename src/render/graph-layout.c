#include "render/graph-layout.h"

#include "progression/edit.h"

#include <math.h>

enum {
    NODE_SIDE = 100, /* the longer one */
    NODE_GAP = 34,   /* between nodes of a column; it holds the name */
    SWEEPS = 4,
};

static void clear_layout(LwLayout *layout) {
    lw_graph_unref(layout->graph);
    g_free(layout->boxes);
}

LW_DEFINE_SHARED(LwLayout, lw_layout, clear_layout)

typedef struct {
    int node, column;
    double key;
} Slot;

static int compare_slots(const void *left, const void *right) {
    const Slot *a = left, *b = right;
    if (a->column != b->column)
        return a->column - b->column;
    return a->key != b->key ? (a->key < b->key ? -1 : 1) : a->node - b->node;
}

/* Sorts the slots, and gives each node its row, counted from the middle of its column. Returns the
 * most nodes in a column. */
static int assign_rows(Slot *slots, int n, double *rows) {
    int tallest = 1;
    qsort(slots, n, sizeof *slots, compare_slots);
    for (int first = 0, last = 0; first < n; first = last) {
        while (last < n && slots[last].column == slots[first].column)
            last++;
        for (int i = first; i < last; i++)
            rows[slots[i].node] = i - (first + last - 1) / 2.;
        tallest = MAX(tallest, last - first);
    }
    return tallest;
}

/* Moves each node toward the mean row of its neighbours, which shortens edges. */
static void pull_together(const LwGraph *graph, Slot *slots, const double *rows) {
    int n = lw_graph_count_nodes(graph);
    g_autofree double *sums = g_new0(double, n);
    g_autofree int *counts = g_new0(int, n);
    for (int i = 0; i < lw_graph_count_edges(graph); i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        sums[edge->from] += rows[edge->to];
        sums[edge->to] += rows[edge->from];
        counts[edge->from]++;
        counts[edge->to]++;
    }
    for (Slot *slot = slots; slot < slots + n; slot++)
        slot->key = (sums[slot->node] + rows[slot->node]) / (counts[slot->node] + 1);
}

/* Nodes without a depth fill columns of their own, after a gap. Returns the number of columns. */
static int assign_columns(LwLayout *layout, Slot *slots) {
    const LwGraph *graph = layout->graph;
    int n = lw_graph_count_nodes(graph), strays = 0, per_column = (int)sqrt(n) + 1, columns = 1;
    for (int i = 0; i < n; i++)
        if (i != graph->end)
            layout->depths = MAX(layout->depths, MIN(lw_graph_node(graph, i)->depth, n) + 1);
    layout->depths = MAX(layout->depths, 1) + (graph->end >= 0);
    for (int i = 0; i < n; i++) {
        const LwNode *node = lw_graph_node(graph, i);
        int column = MIN(node->depth, n);
        if (i == graph->start || i == graph->end)
            column = i == graph->start ? 0 : layout->depths - 1;
        else if (column < 0)
            column = layout->depths + 1 + strays++ / per_column;
        slots[i] = (Slot){i, column, node->has_cell ? node->cell[1] - node->cell[0] : 0};
        columns = MAX(columns, column + 1);
    }
    return columns;
}

static void place_in_columns(LwLayout *layout) {
    const LwGraph *graph = layout->graph;
    int n = lw_graph_count_nodes(graph);
    g_autofree Slot *slots = g_new(Slot, n + 1);
    g_autofree double *rows = g_new0(double, n + 1);
    int columns = assign_columns(layout, slots), tallest = assign_rows(slots, n, rows);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
        pull_together(graph, slots, rows);
        assign_rows(slots, n, rows);
    }
    double width = NODE_SIDE, height = NODE_SIDE / 2.;
    for (int i = 0; i < n; i++) {
        const LwGrid *level = lw_graph_node(graph, i)->level;
        if (level) {
            width = (double)NODE_SIDE * level->width / MAX(level->width, level->height);
            height = (double)NODE_SIDE * level->height / MAX(level->width, level->height);
            break;
        }
    }
    /* Columns spread out until the whole has about the shape of a window. */
    double whole_height = tallest * (height + NODE_GAP);
    layout->stride = MAX(width + NODE_SIDE, 1.3 * whole_height / columns);
    for (const Slot *slot = slots; slot < slots + n; slot++)
        layout->boxes[slot->node] =
            (LwBox){slot->column * layout->stride,
                    (rows[slot->node] + tallest / 2.) * (height + NODE_GAP), width, height};
    layout->bounds = (LwBox){0, height / 2, (columns - 1) * layout->stride + width, whole_height};
}

/* Around the nodes that are @placed, or around the others. Its width is negative without any. */
static LwBox bound(const LwLayout *layout, gboolean placed) {
    LwBox bounds = {.width = -1};
    for (int i = 0; i < lw_graph_count_nodes(layout->graph); i++)
        if (lw_graph_node(layout->graph, i)->placed == placed)
            bounds = bounds.width < 0 ? layout->boxes[i] : lw_box_union(bounds, layout->boxes[i]);
    return bounds;
}

/* Nodes that came into a drawing, as by appending, go after it. */
static void put_after(LwLayout *layout) {
    LwBox drawing = bound(layout, TRUE), rest = bound(layout, FALSE);
    for (int i = 0; i < lw_graph_count_nodes(layout->graph); i++)
        if (!lw_graph_node(layout->graph, i)->placed) {
            layout->boxes[i].x += drawing.x + drawing.width + NODE_SIDE - rest.x;
            layout->boxes[i].y += drawing.y + (drawing.height - rest.height) / 2 - rest.y;
        }
}

/* Opens a gap in each column that runs into a pinned node. Going from the top, what has been pushed
 * down never comes to lie on a pin that is done with. */
static void make_room(LwLayout *layout) {
    const LwGraph *graph = layout->graph;
    int n = lw_graph_count_nodes(graph), n_pins = 0;
    g_autofree Slot *pins = g_new(Slot, n + 1);
    for (int i = 0; i < n; i++)
        if (lw_graph_node(graph, i)->placed)
            pins[n_pins++] = (Slot){i, 0, layout->boxes[i].y};
    qsort(pins, n_pins, sizeof *pins, compare_slots);
    for (const Slot *slot = pins; slot < pins + n_pins; slot++) {
        LwBox pin = lw_box_inset(layout->boxes[slot->node], -NODE_GAP);
        double top = INFINITY;
        for (int i = 0; i < n; i++)
            if (!lw_graph_node(graph, i)->placed && lw_boxes_overlap(layout->boxes[i], pin))
                top = MIN(top, layout->boxes[i].y);
        for (int i = 0; i < n; i++) {
            LwBox *box = &layout->boxes[i];
            if (!lw_graph_node(graph, i)->placed && box->y >= top && box->x < pin.x + pin.width &&
                pin.x < box->x + box->width)
                box->y += pin.y + pin.height - top;
        }
    }
}

LwLayout *lw_layout_new(const LwGraph *graph) {
    LwLayout *layout = g_new0(LwLayout, 1);
    layout->graph = lw_graph_ref(graph);
    layout->boxes = g_new0(LwBox, lw_graph_count_nodes(graph) + 1);
    place_in_columns(layout);
    int placed = 0, pinned = 0;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        LwBox *box = &layout->boxes[i];
        if (!node->placed)
            continue;
        box->x = node->x * LW_LAYOUT_SCALE - box->width / 2;
        box->y = node->y * LW_LAYOUT_SCALE - box->height / 2;
        placed++;
        pinned += node->pinned;
    }
    if (placed == 0)
        return layout;
    if (placed < lw_graph_count_nodes(graph))
        (placed > pinned ? put_after : make_room)(layout);
    LwBox drawing = bound(layout, TRUE), rest = bound(layout, FALSE);
    layout->bounds =
        lw_box_inset(rest.width < 0 ? drawing : lw_box_union(drawing, rest), -NODE_GAP);
    layout->depths = 0;
    return layout;
}

LwGraph *lw_layout_settle(const LwLayout *layout) {
    LwGraph *graph = lw_graph_copy(layout->graph);
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        LwBox box = layout->boxes[i];
        if (!lw_graph_node(graph, i)->placed)
            lw_edit_place(graph, i, round((box.x + box.width / 2) / LW_LAYOUT_SCALE),
                          round((box.y + box.height / 2) / LW_LAYOUT_SCALE));
    }
    return graph;
}

LwGraph *lw_layout_arrange(const LwGraph *graph) {
    g_autoptr(LwGraph) loose = lw_graph_copy(graph);
    for (int i = 0; i < lw_graph_count_nodes(loose); i++)
        lw_graph_node(loose, i)->placed &= lw_graph_node(loose, i)->pinned;
    g_autoptr(LwLayout) layout = lw_layout_new(loose);
    return lw_layout_settle(layout);
}
