#include "core/art.h"
#include "core/rng.h"
#include "engine/views.h"
#include "render/graph-figure.h"
#include "render/hairline.h"
#include "render/heatmap.h"
#include "render/plots.h"
#include "support/workspaces.h"

#include <math.h>

static LwMap *map_of(const LwWorkspace *workspace, const char *view, GError **error) {
    g_autoptr(LwSettings) settings = lw_settings_new_from_text(view);
    return lw_view_map(workspace, NULL, settings, NULL, NULL, error);
}

static double sum_cells(const LwWorkspace *workspace, const char *view) {
    g_autoptr(LwMap) map = map_of(workspace, view, NULL);
    double sum = 0;
    for (int i = 0; i < (int)map->panels->len; i++) {
        const LwPanel *panel = lw_map_panel(map, i);
        for (int j = 0; j < panel->count[0] * panel->count[1]; j++)
            sum += isfinite(panel->cells[j].value) ? panel->cells[j].value : 0;
    }
    return sum;
}

static void test_maps_account_for_everything(void) {
    g_autoptr(LwWorkspace) workspace =
        test_workspace("mario", "iterations=200 axes=density,leniency,enemies,linearity");
    g_assert_true(lw_step_generate(workspace, NULL, NULL, NULL));
    int first = lw_result_count_usable(lw_workspace_result(workspace));
    g_assert_true(lw_step_continue(workspace, NULL, NULL, NULL));
    const LwResult *result = lw_workspace_result(workspace);
    g_assert_cmpfloat(sum_cells(workspace, "colour=count x=jumps y=solution-length"), ==,
                      lw_result_count(result));
    g_assert_cmpfloat(sum_cells(workspace, "colour=count layout=multiples"), ==,
                      lw_result_count(result));
    g_assert_cmpfloat(sum_cells(workspace, "colour=count layout=pairs"), ==,
                      6 * lw_result_count(result));
    g_assert_cmpfloat(sum_cells(workspace, "colour=hits"), ==, result->evaluations);
    g_assert_cmpfloat(sum_cells(workspace, "colour=difference"), ==,
                      lw_result_count_usable(result) - first);
    int peaceful = 0, enemies = lw_result_find_metric(result, "enemies");
    for (int i = 0; i < lw_result_count(result); i++)
        peaceful += lw_result_entry(result, i)->values[enemies] == 0;
    g_assert_cmpfloat(sum_cells(workspace, "colour=count slice=enemies=0"), ==, peaceful);
    g_autoptr(LwMap) overlaid = map_of(workspace, "overlay=true", NULL);
    g_assert_cmpint(lw_map_panel(overlaid, 0)->dots->len / 2, >=,
                    lw_corpus_count(workspace->corpus));

    g_autoptr(GError) error = NULL;
    g_assert_null(map_of(workspace, "colour=densty", &error));
    assert_fails(error, "density");
    g_assert_null(map_of(workspace, "colour=reward", &error));
    assert_fails(error, "needs a graph");
    g_assert_null(map_of(workspace, "slice=enemies", &error));
    assert_fails(error, "AXIS=CELL");
}

static void test_redundant_axes(void) {
    g_autoptr(LwWorkspace) workspace =
        test_workspace("mario", "iterations=0 axes=enemies,count(E),density");
    g_assert_true(lw_step_generate(workspace, NULL, NULL, NULL));
    g_autoptr(LwMap) map = map_of(workspace, "layout=pairs", NULL);
    g_assert_true(lw_map_panel(map, 0)->redundant);
    g_assert_false(lw_map_panel(map, 1)->redundant);
}

static void test_all_art_reads(void) {
    g_autoptr(GError) error = NULL;
    for (const char *const *name = lw_game_names(); *name; name++) {
        g_autoptr(LwGame) game = test_game(*name, NULL);
        for (const LwTile *tile = game->tiles; tile->symbol; tile++) {
            g_assert_nonnull(tile->art);
            g_autoptr(GArray) steps = lw_art_parse(tile->art, &error);
            g_assert_no_error(error);
        }
    }
    g_assert_null(lw_art_parse("#102030 R0 0 16", &error));
    assert_fails(error, "character 9");
}

/* The mean of the blue channel, from 0 to 1. Frees the image. */
static double mean_blue(cairo_surface_t *image) {
    cairo_surface_flush(image);
    const guint32 *pixels = (gconstpointer)cairo_image_surface_get_data(image);
    int n = cairo_image_surface_get_width(image) * cairo_image_surface_get_height(image);
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += pixels[i] & 255;
    cairo_surface_destroy(image);
    return sum / n / 255;
}

/* The fast path lays down as much ink as Cairo. */
static void test_hairlines_match_cairo(void) {
    LwRng rng = lw_rng_stream(5, 0);
    for (int round = 0; round < 50; round++) {
        LwLine line = {lw_rng_between(&rng, -50, 40), lw_rng_between(&rng, -50, 250),
                       lw_rng_between(&rng, 160, 250), lw_rng_between(&rng, 20, 180)};
        line = round % 2 ? line : (LwLine){line.y1, line.x1, line.y2, line.x2};
        g_assert_true(lw_line_clip(&line, (LwBox){2, 2, 196, 196}));
        double ink[2];
        for (int fast = 0; fast < 2; fast++) {
            cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, 200, 200);
            cairo_t *cr = cairo_create(image);
            if (fast)
                lw_draw_hairlines(cr, &line, 1, (LwColour){0, 0, 1, .5});
            else
                lw_stroke_line(cr, line.x1, line.y1, line.x2, line.y2, (LwColour){0, 0, 1, .5}, 1);
            cairo_destroy(cr);
            ink[fast] = mean_blue(image);
        }
        g_assert_cmpfloat_with_epsilon(ink[1] / ink[0], 1, .05);
    }
}

/* At any size, however silly, and a click finds what was drawn there. */
static void test_drawing_and_picking(void) {
    g_autoptr(LwWorkspace) workspace =
        test_linked_workspace("mario", "iterations=0 population=40", NULL);
    g_autoptr(LwMap) map = map_of(workspace, "colour=reward", NULL);
    g_autoptr(LwTileset) tileset = lw_tileset_new(workspace->game);
    g_autoptr(LwLayout) layout = lw_layout_new(lw_workspace_graph(workspace));
    g_autoptr(LwSession) session = lw_view_session(workspace, NULL, NULL);
    g_autoptr(LwTrial) trial = lw_trial_new(workspace->game, lw_result_entry(map->result, 0)->level,
                                            &(LwTrialOptions){0}, NULL, NULL);
    LwHeatmap *heatmap = lw_heatmap_new(map);
    LwGraphFigure *graph = lw_graph_figure_new(tileset, layout);
    g_autoptr(LwFigure) sheet = lw_sheet_new(2);
    lw_sheet_add(sheet, &heatmap->figure);
    lw_sheet_add(sheet, &graph->figure);
    lw_sheet_add(sheet, &lw_plot_session(session)->figure);
    lw_sheet_add(sheet, &lw_plot_performance(tileset, trial, 0, FALSE)->figure);
    for (int side = 1; side < 1500; side *= 4)
        g_assert_cmpfloat(mean_blue(lw_figure_to_image(sheet, side * 1.3, side, 1, lw_theme(TRUE))),
                          >, 0);
    const int *cell = lw_map_panel(map, 0)->binning->bins[3].indices;
    LwBox box = lw_heatmap_box(heatmap, &(LwCellBox){0, {cell[0], cell[1]}, {cell[0], cell[1]}});
    int found[2];
    lw_heatmap_find_cell(heatmap, 0, box.x + box.width / 2, box.y + box.height / 2, found);
    g_assert_true(found[0] == cell[0] && found[1] == cell[1]);
    box = lw_graph_figure_box(graph, 5);
    g_assert_cmpint(lw_graph_figure_find_node(graph, box.x + box.width / 2, box.y + box.height / 2),
                    ==, 5);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/figures/maps-account-for-everything", test_maps_account_for_everything);
    g_test_add_func("/figures/redundant-axes", test_redundant_axes);
    g_test_add_func("/figures/all-art-reads", test_all_art_reads);
    g_test_add_func("/figures/hairlines-match-cairo", test_hairlines_match_cairo);
    g_test_add_func("/figures/drawing-and-picking", test_drawing_and_picking);
    return g_test_run();
}
