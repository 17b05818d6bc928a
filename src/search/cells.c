#include "search/cells.h"

#include <string.h>

struct LwCells {
    int n_axes, count;
    int *indices; /* n_axes for each cell */
    int *slots;   /* open addressing: a cell's number + 1, or 0 */
    guint mask;
};

static guint find_slot(const LwCells *cells, const int *indices) {
    guint64 hash = 0;
    for (int i = 0; i < cells->n_axes; i++)
        hash = (hash + (guint)indices[i] + 1) * 0x9e3779b97f4a7c15U;
    for (guint slot = (guint)(hash >> 36) & cells->mask;; slot = (slot + 1) & cells->mask) {
        if (!cells->slots[slot])
            return slot;
        const int *there = lw_cells_indices(cells, cells->slots[slot] - 1);
        int same = 0;
        while (same < cells->n_axes && there[same] == indices[same])
            same++;
        if (same == cells->n_axes)
            return slot;
    }
}

static void resize(LwCells *cells, guint n_slots) {
    g_free(cells->slots);
    cells->slots = g_new0(int, n_slots);
    cells->mask = n_slots - 1;
    cells->indices = g_renew(int, cells->indices, (gsize)n_slots / 2 * MAX(cells->n_axes, 1));
    for (int cell = 0; cell < cells->count; cell++)
        cells->slots[find_slot(cells, lw_cells_indices(cells, cell))] = cell + 1;
}

LwCells *lw_cells_new(int n_axes) {
    LwCells *cells = g_new0(LwCells, 1);
    cells->n_axes = n_axes;
    resize(cells, 64);
    return cells;
}

void lw_cells_free(LwCells *cells) {
    if (!cells)
        return;
    g_free(cells->indices);
    g_free(cells->slots);
    g_free(cells);
}

int lw_cells_find(const LwCells *cells, const int *indices) {
    return cells->slots[find_slot(cells, indices)] - 1;
}

int lw_cells_add(LwCells *cells, const int *indices) {
    int cell = lw_cells_find(cells, indices);
    if (cell >= 0)
        return cell;
    if ((guint)cells->count * 2 > cells->mask)
        resize(cells, (cells->mask + 1) * 2);
    memcpy(cells->indices + (gsize)cells->count * cells->n_axes, indices,
           sizeof(int) * cells->n_axes);
    cells->slots[find_slot(cells, indices)] = cells->count + 1;
    return cells->count++;
}

int lw_cells_count(const LwCells *cells) {
    return cells->count;
}

const int *lw_cells_indices(const LwCells *cells, int cell) {
    return cells->indices + (gsize)cell * cells->n_axes;
}
