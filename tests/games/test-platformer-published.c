/* The platformers against the archives of Biemer's dissertation. */
#include "support/support.h"

#include <math.h>

typedef struct {
    const char *game, *settings;
    int segments, pairs;
} Archive;

static char *reference(const Archive *archive, const char *file) {
    g_autofree char *relative = g_build_filename(archive->game, file, NULL);
    return test_reference(relative);
}

static GPtrArray *read_table(const Archive *archive, const char *file) {
    g_autofree char *path = reference(archive, file);
    return test_read_tsv(path);
}

/* No line can be fitted to a single column. We call that straight, and the original does not. */
static gboolean has_one_column_of_ground(const LwGame *game, const LwGrid *level) {
    LwMetric solids =
        game->metrics[lw_metric_find(game->metrics, game->n_metrics, "density", NULL)];
    solids.kind = LW_METRIC_SLICES;
    return round(lw_metric_count_tiles(&solids, level, LW_TRAVEL_RIGHT) * level->width) == 1;
}

/* A segment is named after its cell. The original's rounding may put a value that is exactly on an
 * edge in the cell below, and it does not clamp values to the axis. */
static void check_cell(const LwGame *game, const LwGrid *level, const char *name) {
    g_auto(GStrv) indices = g_strsplit_set(name, "_-", -1);
    double values[LW_MAX_METRICS];
    lw_game_measure(game, level, LW_METRIC(0) | LW_METRIC(1), values);
    for (int i = 0; i < 2; i++) {
        LwAxis axis = lw_axis_for_metric(game->metrics, i);
        if (g_str_equal(axis.name, "linearity") && has_one_column_of_ground(game, level))
            continue;
        int cell = lw_axis_cell(&axis, values[i]);
        int published = (int)MIN(g_ascii_strtoll(indices[i], NULL, 10), axis.bins - 1);
        gboolean on_edge = G_APPROX_VALUE(values[i], lw_axis_edge(&axis, cell), 1e-9);
        if (!on_edge || published != cell - 1)
            g_assert_cmpint(cell, ==, published);
    }
}

static void check_pairs(const Archive *archive, const LwGame *game, GHashTable *named) {
    g_autoptr(GPtrArray) pairs = read_table(archive, "pairs.tsv");
    g_assert_cmpint(pairs->len, ==, archive->pairs);
    for (guint i = 0; i < pairs->len; i++) {
        char **row = pairs->pdata[i];
        const LwGrid *parts[] = {g_hash_table_lookup(named, row[0]),
                                 g_hash_table_lookup(named, row[1])};
        g_autoptr(LwGrid) joined = lw_grid_join(parts, 2, lw_game_travel(game));
        g_assert_cmpint(lw_game_solve(game, joined, LW_NEED_VERDICT).verdict, ==,
                        g_str_equal(row[2], "1") ? LW_COMPLETABLE : LW_BLOCKED);
    }
}

static void test_archive(gconstpointer data) {
    const Archive *archive = data;
    g_autofree char *path = reference(archive, "segments.txt");
    if (!path)
        return;
    g_autoptr(LwGame) game = test_game(archive->game, archive->settings);
    g_autoptr(LwCorpus) levels = test_levels(path, game);
    g_autoptr(GPtrArray) rows = read_table(archive, "segments.tsv");
    g_autoptr(GHashTable) named = g_hash_table_new(g_str_hash, g_str_equal);
    g_assert_cmpint(lw_corpus_count(levels), ==, archive->segments);
    for (int i = 0; i < archive->segments; i++) {
        char **row = rows->pdata[i];
        const LwGrid *level = lw_corpus_level(levels, i);
        g_assert_cmpfloat_with_epsilon(lw_game_solve(game, level, LW_NEED_PROGRESS).completability,
                                       g_ascii_strtod(row[1], NULL), 1e-8);
        g_hash_table_insert(named, row[0], (gpointer)level);
        check_cell(game, level, row[0]);
    }
    check_pairs(archive, game, named);
}

int main(int argc, char **argv) {
    static const Archive mario = {"mario", NULL, 1377, 13182};
    static const Archive icarus = {"icarus", "physics=published", 1830, 9530};
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/platformer/published/mario", &mario, test_archive);
    g_test_add_data_func("/platformer/published/icarus", &icarus, test_archive);
    return g_test_run();
}
