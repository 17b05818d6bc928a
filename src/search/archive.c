#include "search/archive.h"

#include "search/search-state.h"

#include <math.h>
#include <string.h>

typedef struct {
    int count;
    char *elites; /* `count` records, best first */
} Cell;

struct LwArchive {
    LwCells *numbers;
    GArray *cells;
    GArray *hits; /* apart from the cells, which other threads then keep in their caches */
    int n_axes, capacity;
    gsize solution_size, stride;
};

static void clear_cell(gpointer cell) {
    g_free(((Cell *)cell)->elites);
}

LwArchive *lw_archive_new(int n_axes, int capacity, gsize solution_size) {
    LwArchive *archive = g_new(LwArchive, 1);
    *archive = (LwArchive){lw_cells_new(n_axes),
                           g_array_new(FALSE, TRUE, sizeof(Cell)),
                           g_array_new(FALSE, TRUE, sizeof(gint64)),
                           n_axes,
                           capacity,
                           solution_size,
                           sizeof(LwElite) + (solution_size + 7) / 8 * 8};
    g_array_set_clear_func(archive->cells, clear_cell);
    return archive;
}

void lw_archive_free(LwArchive *archive) {
    if (!archive)
        return;
    lw_cells_free(archive->numbers);
    g_array_unref(archive->cells);
    g_array_unref(archive->hits);
    g_free(archive);
}

static Cell *cell_at(const LwArchive *archive, int cell) {
    return &g_array_index(archive->cells, Cell, cell);
}

const LwCells *lw_archive_cells(const LwArchive *archive) {
    return archive->numbers;
}

int lw_archive_open(LwArchive *archive, const int *indices) {
    int cell = lw_cells_add(archive->numbers, indices);
    if ((guint)cell == archive->cells->len) {
        g_array_set_size(archive->cells, cell + 1);
        g_array_set_size(archive->hits, cell + 1);
    }
    return cell;
}

gboolean lw_archive_offer(LwArchive *archive, int cell, double cost, guint64 identity,
                          gconstpointer solution) {
    if (cost > lw_archive_bar(archive, cell) || lw_archive_find(archive, cell, identity))
        return FALSE;
    Cell *own = cell_at(archive, cell);
    int rank = 0;
    while (rank < own->count && lw_archive_elite(archive, cell, rank)->cost < cost)
        rank++;
    if (own->count < archive->capacity)
        own->elites = g_realloc_n(own->elites, ++own->count, archive->stride);
    char *place = own->elites + rank * archive->stride;
    memmove(place + archive->stride, place, (own->count - 1 - rank) * archive->stride);
    LwElite *elite = (gpointer)place;
    elite->cost = cost;
    elite->identity = identity;
    memcpy(elite->solution, solution, archive->solution_size);
    return TRUE;
}

void lw_archive_add_hits(LwArchive *archive, int cell, gint64 hits) {
    g_array_index(archive->hits, gint64, cell) += hits;
}

gint64 lw_archive_hits(const LwArchive *archive, int cell) {
    return g_array_index(archive->hits, gint64, cell);
}

int lw_archive_count(const LwArchive *archive, int cell) {
    return cell < 0 ? 0 : cell_at(archive, cell)->count;
}

const LwElite *lw_archive_elite(const LwArchive *archive, int cell, int rank) {
    return (gconstpointer)(cell_at(archive, cell)->elites + rank * archive->stride);
}

double lw_archive_bar(const LwArchive *archive, int cell) {
    return lw_archive_count(archive, cell) < archive->capacity
               ? INFINITY
               : lw_archive_elite(archive, cell, archive->capacity - 1)->cost;
}

const LwElite *lw_archive_find(const LwArchive *archive, int cell, guint64 identity) {
    for (int rank = 0; rank < lw_archive_count(archive, cell); rank++)
        if (lw_archive_elite(archive, cell, rank)->identity == identity)
            return lw_archive_elite(archive, cell, rank);
    return NULL;
}

void lw_archive_name_state(LwArchive *archive, LwState *state,
                           void (*name_solution)(LwState *state, gpointer solution, gpointer data),
                           gpointer data) {
    int n_cells = lw_state_count(state, archive->cells->len), indices[LW_MAX_AXES];
    if (lw_state_is_reading(state)) {
        lw_cells_free(archive->numbers);
        archive->numbers = lw_cells_new(archive->n_axes);
        g_array_set_size(archive->cells, 0);
    }
    for (int i = 0; i < n_cells && lw_state_expect(state, TRUE); i++) {
        lw_state_cell(state, archive->numbers, i, archive->n_axes, indices);
        int cell = lw_archive_open(archive, indices);
        Cell *own = cell_at(archive, cell);
        lw_state_int64(state, &g_array_index(archive->hits, gint64, cell));
        own->count = lw_state_int(state, own->count, 1, archive->capacity);
        own->elites = g_realloc_n(own->elites, own->count, archive->stride);
        for (int rank = 0; rank < own->count; rank++) {
            LwElite *elite = (gpointer)(own->elites + rank * archive->stride);
            if (lw_state_is_reading(state))
                memset(elite, 0, archive->stride);
            lw_state_reals(state, &elite->cost, 1);
            lw_state_bits(state, &elite->identity);
            name_solution(state, elite->solution, data);
        }
    }
}
