/* Axes, regions, the archive, and binning. */
#include "core/rng.h"
#include "search/archive.h"
#include "search/binning.h"
#include "search/region.h"
#include "support/support.h"

static const LwMetric metrics[] = {
    {"density", "", 0, 0.5, 40}, {"enemies", "", .weight = 8}, {"count(,:)", ""}};

static LwAxes axes_of(const char *text) {
    g_autoptr(GError) error = NULL;
    LwAxes axes = {0};
    lw_axes_parse(text, metrics, G_N_ELEMENTS(metrics), &axes, &error);
    g_assert_no_error(error);
    return axes;
}

/* Whole-number arithmetic says which cell a ratio of counts belongs in. */
static void test_cell_edges(void) {
    for (int bins = 1; bins <= 50; bins++)
        for (int area = 1; area <= 400; area += 7)
            for (int count = 0; count <= area; count++) {
                LwAxis half = {.high = 0.5, .bins = bins};
                LwAxis offset = {.low = 0.1, .high = 0.7, .bins = bins};
                double share = (double)count / area;
                g_assert_cmpint(lw_axis_cell(&half, share), ==,
                                MIN(2 * bins * count / area, bins - 1));
                g_assert_cmpint(lw_axis_cell(&offset, share), ==,
                                CLAMP(bins * (10 * count - area) / (6 * area), 0, bins - 1));
            }
}

static void test_extreme_values(void) {
    LwAxes axes = axes_of("density,enemies");
    int cell[2];
    g_assert_true(lw_axes_locate(&axes, (double[]){1e300, 731}, cell));
    g_assert_true(cell[0] == 39 && cell[1] == 731);
    g_assert_true(lw_axes_locate(&axes, (double[]){-1e300, -2}, cell));
    g_assert_true(cell[0] == 0 && cell[1] == -2);
    g_assert_false(lw_axes_locate(&axes, (double[]){NAN, 0}, cell));
    g_assert_false(lw_axes_locate(&axes, (double[]){0, INFINITY}, cell));
}

static void test_axes_text(void) {
    LwAxes axes = axes_of(" density:10 , count(,:):-1:7:4,enemies");
    g_autofree char *text = lw_axes_to_text(&axes);
    g_assert_cmpstr(text, ==, "density:0:0.5:10,count(,:):-1:7:4,enemies");
    g_assert_cmpfloat(axes.axis[2].weight, ==, 8);
    static const char *const bad[][2] = {
        {"", "1 to 16 axes"},           {"densty", "density"},
        {"density:0", "1 to 1000"},     {"density:2.5", "METRIC:BINS"},
        {"density:1:0:5", "LOW under"}, {"enemies:5", "a count takes no bins"},
        {"count(", "unknown metric"},   {"density:", "METRIC:BINS"}};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_false(lw_axes_parse(bad[i][0], metrics, G_N_ELEMENTS(metrics), &axes, &error));
        assert_fails(error, bad[i][1]);
    }
}

static void test_region(void) {
    g_autoptr(GError) error = NULL;
    LwAxes axes = axes_of("density,enemies,count(,:)");
    LwRegion region;
    g_assert_true(lw_region_parse("count(,:):2:2, density:3:5", &axes, &region, NULL));
    g_assert_cmpint(lw_region_distance(&region, (int[]){5, 99, 2}), ==, 0);
    g_assert_cmpint(lw_region_distance(&region, (int[]){1, -99, 5}), ==, 5);
    g_assert_false(lw_region_parse("density:5:3", &axes, &region, &error));
    assert_fails(error, "rising order");
    g_assert_false(lw_region_parse("density", &axes, &region, &error));
    assert_fails(error, "AXIS:FIRST:LAST");
    g_assert_false(lw_region_parse("height:1:2", &axes, &region, &error));
    assert_fails(error, "unknown axis 'height'");
}

static gboolean offer(LwArchive *archive, int cell, double cost, char name) {
    return lw_archive_offer(archive, cell, cost, name, &name);
}

static void test_elites(void) {
    g_autoptr(LwArchive) archive = lw_archive_new(1, 3, 1);
    int cell = lw_archive_open(archive, (int[]){5});
    g_assert_true(offer(archive, cell, 2, 'a') && offer(archive, cell, 1, 'b'));
    g_assert_true(isinf(lw_archive_bar(archive, cell)) && isinf(lw_archive_bar(archive, -1)));
    g_assert_false(offer(archive, cell, 1, 'b'));
    g_assert_true(offer(archive, cell, 3, 'c'));
    g_assert_false(offer(archive, cell, 4, 'd'));
    g_assert_true(offer(archive, cell, 1, 'e') && offer(archive, cell, 2, 'f'));
    g_assert_cmpint(lw_archive_count(archive, cell), ==, 3);
    for (int rank = 0; rank < 3; rank++)
        g_assert_cmpint(*lw_archive_elite(archive, cell, rank)->solution, ==, "ebf"[rank]);
    g_assert_cmpfloat(lw_archive_bar(archive, cell), ==, 2);
    g_assert_null(lw_archive_find(archive, cell, 'a'));
}

/* Each of 3^8 cells has a number of its own, which indexes a plain array of best costs. */
static void test_eight_axes(void) {
    enum {
        N_CELLS = 6561
    };
    g_autoptr(LwArchive) archive = lw_archive_new(8, 2, sizeof(int));
    g_autofree double *best = g_new0(double, N_CELLS);
    g_autofree int *hits = g_new0(int, N_CELLS);
    LwRng rng = {3};
    int used = 0;
    for (int i = 0; i < 20000; i++) {
        int number = lw_rng_below(&rng, N_CELLS), indices[8];
        for (int axis = 0, rest = number; axis < 8; axis++, rest /= 3)
            indices[axis] = (rest % 3 - 1) * 1000000;
        double cost = -lw_rng_real(&rng);
        int cell = lw_archive_open(archive, indices);
        lw_archive_offer(archive, cell, cost, i, &number);
        lw_archive_add_hits(archive, cell, 1);
        best[number] = MIN(best[number], cost);
        used += hits[number]++ == 0;
    }
    g_assert_cmpint(lw_cells_count(lw_archive_cells(archive)), ==, used);
    for (int cell = 0, number; cell < used; cell++) {
        const LwElite *elite = lw_archive_elite(archive, cell, 0);
        memcpy(&number, elite->solution, sizeof number);
        g_assert_cmpfloat(elite->cost, ==, best[number]);
        g_assert_cmpint(lw_archive_hits(archive, cell), ==, hits[number]);
        g_assert_cmpint(lw_archive_count(archive, cell), ==, MIN(hits[number], 2));
    }
}

static LwResult *five_entries(void) {
    /* Density, enemies, fitness, and whether it is usable. */
    static const double rows[][4] = {
        {0.4, 1, 0.5, 0}, {0.1, 1, 0.2, 0}, {0.1, 2, 0.7, 1}, {NAN, 1, 0, 1}, {0.1, 1, 0.1, 0}};
    LwResult *result = lw_result_new("test");
    result->minimise = TRUE;
    g_array_append_vals(result->metrics, metrics, 2);
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        LwEntry *entry = lw_result_add(result, NULL);
        memcpy(entry->values, rows[i], 2 * sizeof(double));
        entry->fitness = rows[i][2];
        entry->usable = rows[i][3] > 0;
        entry->tags = i;
    }
    return result;
}

static void test_binning(void) {
    g_autoptr(LwResult) result = five_entries();
    LwAxes axes = axes_of("density:5");
    g_autoptr(LwBinning) binning = lw_binning_new(result, &axes, NULL);
    g_assert_true(lw_binning_count(binning) == 2 && binning->usable_cells == 1);
    g_assert_cmpint(binning->bin_of[3], ==, -1);
    g_assert_null(lw_binning_find(binning, (int[]){2}));
    const LwBin *bin = lw_binning_find(binning, (int[]){1});
    g_assert_true(bin == binning->bins && bin->usable == 1 && bin->hits == 3);
    static const int order[] = {2, 4, 1};
    g_assert_cmpmem(bin->entries, bin->count * sizeof(int), order, sizeof order);
    g_autofree char *name = lw_binning_name(binning, 1);
    g_assert_cmpstr(name, ==, "1-2");
}

static void test_filters(void) {
    g_autoptr(LwResult) result = five_entries();
    LwAxes axes = axes_of("density:1");
    const LwFilter filters[] = {
        {.usable_only = TRUE}, {.tags = 1}, {.pinned = axes_of("enemies"), .at = {1}}};
    static const int counts[] = {1, 1, 3}, firsts[] = {2, 1, 4};
    for (size_t i = 0; i < G_N_ELEMENTS(filters); i++) {
        g_autoptr(LwBinning) binning = lw_binning_new(result, &axes, &filters[i]);
        g_assert_cmpint(binning->bins[0].count, ==, counts[i]);
        g_assert_cmpint(binning->bins[0].entries[0], ==, firsts[i]);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/axes/cell-edges", test_cell_edges);
    g_test_add_func("/axes/extreme-values", test_extreme_values);
    g_test_add_func("/axes/text", test_axes_text);
    g_test_add_func("/axes/region", test_region);
    g_test_add_func("/archive/elites", test_elites);
    g_test_add_func("/archive/eight-axes", test_eight_axes);
    g_test_add_func("/binning/order", test_binning);
    g_test_add_func("/binning/filters", test_filters);
    return g_test_run();
}
