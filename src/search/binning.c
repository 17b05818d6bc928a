#include "search/binning.h"

#include <string.h>

typedef struct {
    const LwResult *result;
    int n_axes;
    const int *indices; /* n_axes for each entry */
} Sorting;

static int compare_entries(gconstpointer left, gconstpointer right, gpointer data) {
    const Sorting *sorting = data;
    int a = *(const int *)left, b = *(const int *)right;
    for (int i = 0; i < sorting->n_axes; i++) {
        int x = sorting->indices[a * sorting->n_axes + i],
            y = sorting->indices[b * sorting->n_axes + i];
        if (x != y)
            return x < y ? -1 : 1;
    }
    const LwEntry *x = lw_result_entry(sorting->result, a),
                  *y = lw_result_entry(sorting->result, b);
    if (x->usable != y->usable)
        return x->usable ? -1 : 1;
    if (x->fitness != y->fitness)
        return (x->fitness < y->fitness) == sorting->result->minimise ? -1 : 1;
    return a - b;
}

gboolean lw_filter_holds(const LwFilter *filter, const double *values) {
    int cell[LW_MAX_AXES];
    return lw_axes_locate(&filter->pinned, values, cell) &&
           memcmp(cell, filter->at, sizeof(int) * filter->pinned.n) == 0;
}

static gboolean passes(const LwEntry *entry, const LwFilter *filter) {
    return !filter ||
           ((entry->tags & filter->tags) == filter->tags &&
            (entry->usable || !filter->usable_only) && lw_filter_holds(filter, entry->values));
}

LwBinning *lw_binning_new(const LwResult *result, const LwAxes *axes, const LwFilter *filter) {
    int total = lw_result_count(result), taken = 0;
    LwBinning *binning = g_new(LwBinning, 1);
    *binning = (LwBinning){*axes, lw_cells_new(axes->n), g_new0(LwBin, total + 1),
                           g_new(int, total + 1), g_new(int, total + 1)};
    g_autofree int *indices = g_new(int, (gsize)total * axes->n + 1);
    for (int i = 0; i < total; i++) {
        const LwEntry *entry = lw_result_entry(result, i);
        binning->bin_of[i] = -1;
        if (passes(entry, filter) && lw_axes_locate(axes, entry->values, indices + i * axes->n))
            binning->order[taken++] = i;
    }
    g_qsort_with_data(binning->order, taken, sizeof(int), compare_entries,
                      &(Sorting){result, axes->n, indices});
    for (const int *place = binning->order; place < binning->order + taken; place++) {
        const LwEntry *entry = lw_result_entry(result, *place);
        binning->bin_of[*place] = lw_cells_add(binning->cells, indices + *place * axes->n);
        LwBin *bin = &binning->bins[binning->bin_of[*place]];
        if (bin->count++ == 0) {
            bin->entries = place;
            binning->usable_cells += entry->usable;
        }
        bin->usable += entry->usable;
        bin->hits += entry->hits;
    }
    for (int i = 0; i < lw_binning_count(binning); i++)
        binning->bins[i].indices = lw_cells_indices(binning->cells, i);
    return binning;
}

void lw_binning_free(LwBinning *binning) {
    if (!binning)
        return;
    lw_cells_free(binning->cells);
    g_free(binning->bins);
    g_free(binning->order);
    g_free(binning->bin_of);
    g_free(binning);
}

const LwBin *lw_binning_find(const LwBinning *binning, const int *indices) {
    int bin = lw_cells_find(binning->cells, indices);
    return bin < 0 ? NULL : &binning->bins[bin];
}

char *lw_binning_name(const LwBinning *binning, int entry) {
    const LwBin *bin = &binning->bins[binning->bin_of[entry]];
    GString *name = g_string_new(NULL);
    for (int i = 0; i < binning->axes.n; i++)
        g_string_append_printf(name, "%s%d", i ? "_" : "", bin->indices[i]);
    int rank = 0;
    while (bin->entries[rank] != entry)
        rank++;
    g_string_append_printf(name, "-%d", rank);
    return g_string_free(name, FALSE);
}
