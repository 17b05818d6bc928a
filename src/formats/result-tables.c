#include "formats/result-tables.h"

#include "core/error.h"
#include "search/binning.h"

#include <string.h>

static void add_entry(LwTable *table, const LwResult *result, const LwBinning *binning, int index) {
    const LwEntry *entry = lw_result_entry(result, index);
    g_autofree char *name = binning->bin_of[index] < 0 ? NULL : lw_binning_name(binning, index);
    g_autofree char *level = lw_grid_to_text(entry->level);
    level[strlen(level) - 1] = 0; /* the last newline alone, since a space may be a tile */
    lw_table_add_text(table, name);
    lw_table_add_number(table, entry->usable, 0);
    lw_table_add_text(table, lw_verdict_name(entry->verdict));
    lw_table_add_number(table, entry->fitness, 0);
    lw_table_add_number(table, (double)entry->hits, 0);
    for (guint i = 0; i < result->metrics->len; i++)
        lw_table_add_number(table, entry->values[i], 0);
    for (guint i = 0; i < result->tags->len; i++)
        lw_table_add_number(table, entry->tags >> i & 1, 0);
    lw_table_add_text(table, level);
}

LwTable *lw_result_table(const LwResult *result) {
    LwTable *table = lw_table_new("Levels", "name|usable|verdict|fitness|hits");
    for (guint i = 0; i < result->metrics->len; i++)
        lw_table_add_column(table, lw_result_metrics(result)[i].name);
    for (guint i = 0; i < result->tags->len; i++)
        lw_table_add_column(table, g_array_index(result->tags, LwTag, i).name);
    lw_table_add_column(table, "level");
    g_autoptr(LwBinning) binning = lw_binning_new(result, &result->axes, NULL);
    for (int i = 0; i < lw_binning_count(binning); i++)
        for (int rank = 0; rank < binning->bins[i].count; rank++)
            add_entry(table, result, binning, binning->bins[i].entries[rank]);
    for (int i = 0; i < lw_result_count(result); i++)
        if (binning->bin_of[i] < 0)
            add_entry(table, result, binning, i);
    return table;
}

static void add_columns(LwTable *table, const char *stem, int n) {
    for (int i = 0; i < n; i++) {
        g_autofree char *name = g_strdup_printf("%s_%d", stem, i);
        lw_table_add_column(table, name);
    }
}

/* A count's axis runs from 0 to the highest value in use. */
static double row_major_index(const LwBinning *binning, const int *indices, const int *sizes) {
    double index = 0;
    for (int i = 0; i < binning->axes.n; i++)
        index = index * sizes[i] + indices[i];
    return index;
}

LwTable *lw_pyribs_table(const LwResult *result, const LwGame *game, GError **error) {
    g_autoptr(LwBinning) binning =
        lw_binning_new(result, &result->axes, &(LwFilter){.usable_only = TRUE});
    const LwBin *end = binning->bins + lw_binning_count(binning);
    int area = 0, sizes[LW_MAX_AXES] = {0};
    for (const LwBin *bin = binning->bins; bin < end; bin++) {
        const LwGrid *level = lw_result_entry(result, bin->entries[0])->level;
        if (area && area != level->width * level->height) {
            lw_fail(error, "a pyribs archive needs levels of one size, and these differ");
            return NULL;
        }
        area = level->width * level->height;
        for (int i = 0; i < result->axes.n; i++)
            sizes[i] = MAX(sizes[i], MAX(result->axes.axis[i].bins, bin->indices[i] + 1));
    }
    LwTable *table = lw_table_new("Archive", "");
    add_columns(table, "solution", area);
    lw_table_add_column(table, "objective");
    add_columns(table, "measures", result->axes.n);
    lw_table_add_column(table, "index");
    for (const LwBin *bin = binning->bins; bin < end; bin++) {
        const LwEntry *entry = lw_result_entry(result, bin->entries[0]);
        for (int i = 0; i < area; i++)
            lw_table_add_number(
                table, (double)(lw_game_tile(game, entry->level->tiles[i]) - game->tiles), 0);
        lw_table_add_number(table, result->minimise ? -entry->fitness : entry->fitness, 0);
        for (int i = 0; i < result->axes.n; i++)
            lw_table_add_number(table, entry->values[result->axes.axis[i].metric], 0);
        lw_table_add_number(table, row_major_index(binning, bin->indices, sizes), 0);
    }
    return table;
}
