#include "core/file.h"
#include "core/json.h"
#include "engine/export.h"
#include "engine/steps.h"
#include "formats/csv.h"
#include "formats/dot.h"
#include "formats/tiled.h"
#include "games/server/server-game.h"
#include "search/binning.h"
#include "support/designs.h"

#include <cairo.h>
#include <math.h>

static LwWorkspace *import(const char *game, const char *path, const char *settings) {
    g_autoptr(LwSettings) given = lw_settings_new_from_text(settings);
    g_autoptr(GError) error = NULL;
    LwWorkspace *workspace = lw_workspace_start(game, NULL, NULL, given, &error);
    g_assert_no_error(error);
    lw_step_import(workspace, path, NULL, &error);
    g_assert_no_error(error);
    return workspace;
}

/* Two levels share a cell, one is alone in its own, and one can't be won. */
static LwWorkspace *small_run(void) {
    return import("dungeongrams",
                  test_file("small.txt",
                            TEST_OPEN "\n&\n------\n--^^--\n---X--\n------\n&\n"
                                      "------\n-^^---\n---X--\n------\n&\n" TEST_WALLED),
                  "axes=count(^),share(X):0:0.1:4");
}

static const char *export(const LwWorkspace *workspace, const char *format, const char *name) {
    g_autoptr(GError) error = NULL;
    lw_export(workspace, format, test_file(name, NULL), NULL, &error);
    g_assert_no_error(error);
    return test_file(name, NULL);
}

/* By RFC 4180, with no help from the product. Each row is a GStrv. */
static GPtrArray *read_csv(const char *path) {
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_autoptr(GRegex) field =
        g_regex_new("\\G(?:\"((?:[^\"]|\"\")*)\"|([^,\"\r\n]*))(,|\r\n)", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_autoptr(GStrvBuilder) row = g_strv_builder_new();
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    int end = 0;
    for (g_regex_match(field, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_auto(GStrv) parts = g_match_info_fetch_all(match);
        g_autoptr(GString) value = g_string_new(*parts[0] == '"' ? parts[1] : parts[2]);
        g_string_replace(value, "\"\"", "\"", 0);
        g_strv_builder_add(row, value->str);
        if (*parts[3] != ',')
            g_ptr_array_add(rows, g_strv_builder_end(row));
        g_match_info_fetch_pos(match, 0, NULL, &end);
    }
    g_assert_cmpint(end, ==, strlen(text));
    for (guint i = 0; i < rows->len; i++)
        g_assert_cmpint(g_strv_length(rows->pdata[i]), ==, g_strv_length(rows->pdata[0]));
    return rows;
}

static const char *cell(const GPtrArray *rows, int row, const char *column) {
    char **names = rows->pdata[0];
    int i = 0;
    while (names[i] && !g_str_equal(names[i], column))
        i++;
    g_assert_nonnull(names[i]);
    return ((char **)rows->pdata[row])[i];
}

static void test_csv(void) {
    g_autoptr(LwWorkspace) workspace = small_run();
    g_autoptr(GPtrArray) rows = read_csv(export(workspace, "csv", "levels.csv"));
    g_assert_cmpint(rows->len, ==, 5);
    g_assert_cmpstr(cell(rows, 1, "name"), ==, "0_0-0");
    g_assert_cmpstr(cell(rows, 1, "level"), ==, "'" TEST_OPEN);
    g_assert_cmpstr(cell(rows, 2, "verdict"), ==, "blocked");
    g_assert_cmpstr(cell(rows, 2, "usable"), ==, "0");
    g_assert_cmpstr(cell(rows, 4, "name"), ==, "2_1-1");
    g_assert_cmpfloat(g_ascii_strtod(cell(rows, 4, "share(X)"), NULL), ==, 1.0 / 24);

    g_autoptr(LwTable) table = lw_table_new(NULL, "a,b|c");
    static const char *const texts[] = {"=1+1", "say \"hi\"", "@x", "+y"};
    const double numbers[] = {-.5, NAN, 1e21, 0};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
        lw_table_add_text(table, texts[i]);
        lw_table_add_number(table, numbers[i], 0);
    }
    g_autofree char *text = lw_csv_text(table);
    g_assert_cmpstr(text, ==,
                    "\"a,b\",c\r\n'=1+1,-0.5\r\n\"say \"\"hi\"\"\",\r\n'@x,1e+21\r\n'+y,0\r\n");
}

static void test_pyribs(void) {
    g_autoptr(LwWorkspace) workspace = small_run();
    g_autoptr(GPtrArray) rows = read_csv(export(workspace, "pyribs", "archive.csv"));
    g_assert_cmpint(rows->len, ==, 3);
    g_assert_cmpint(g_strv_length(rows->pdata[0]), ==, 24 + 4);
    g_assert_cmpstr(cell(rows, 1, "index"), ==, "0");
    g_assert_cmpstr(cell(rows, 2, "index"), ==, "9"); /* cell 2, 1, with 4 to a row */
    g_assert_cmpstr(cell(rows, 2, "measures_0"), ==, "2");
    g_assert_cmpfloat(g_ascii_strtod(cell(rows, 2, "measures_1"), NULL), ==, 1.0 / 24);
    g_assert_cmpstr(cell(rows, 2, "objective"), ==, "0");
    g_autoptr(GString) tiles = g_string_new(NULL);
    for (int i = 0; i < 24; i++) {
        g_autofree char *name = g_strdup_printf("solution_%d", i);
        g_string_append_c(
            tiles, workspace->game->tiles[g_ascii_strtoll(cell(rows, 2, name), NULL, 10)].symbol);
    }
    g_assert_cmpstr(tiles->str, ==, "--------^^-----X--------");

    /* Higher is better, so a cost changes its sign. */
    g_autoptr(LwResult) costly = lw_result_copy(lw_workspace_result(workspace));
    lw_result_entry(costly, 0)->fitness = .25;
    lw_workspace_put_run(workspace, "costly", costly);
    g_autoptr(GPtrArray) again = read_csv(export(workspace, "pyribs", "archive.csv"));
    g_assert_cmpstr(cell(again, 1, "objective"), ==, "-0.25");
}

static void test_dot(void) {
    g_autoptr(LwGraph) graph = lw_graph_new();
    g_autoptr(LwGrid) level = test_level(TEST_OPEN);
    lw_graph_add_node(graph, "start", NULL);
    lw_graph_node(graph, lw_graph_add_node(graph, "a \"b\" \\N &", level))->reward = .5;
    lw_graph_add_node(graph, "c", level);
    lw_graph_add_node(graph, "aside", level);
    lw_graph_add_node(graph, "end", NULL);
    lw_graph_add_edge(graph, 0, 1, NULL);
    lw_graph_add_edge(graph, 1, 2, level);
    lw_graph_add_edge(graph, 3, 2, NULL);
    lw_graph_add_edge(graph, 2, 4, NULL);
    lw_graph_survey(graph);
    g_autofree char *text = lw_dot_text(graph);
    g_assert_true(g_str_has_prefix(text, "digraph progression {\n"));
    g_assert_nonnull(strstr(text, "  n1 [label=\"a \\\"b\\\" \\\\N &amp;\\n0.5\"];\n"));
    g_assert_null(strstr(text, "n3"));
    g_assert_true(
        g_str_has_suffix(text, "  n0 -> n1;\n  n1 -> n2 [style=dashed];\n  n2 -> n4;\n}\n"));
}

/* That @path holds just the usable levels of the run, in any order. */
static void assert_holds_run(const LwWorkspace *workspace, const char *path) {
    const LwResult *result = lw_workspace_result(workspace);
    g_autoptr(LwCorpus) read = test_levels(path, workspace->game);
    g_assert_cmpint(lw_corpus_count(read), ==, lw_result_count_usable(result));
    for (int i = 0; i < lw_result_count(result); i++) {
        const LwEntry *entry = lw_result_entry(result, i);
        int found = 0;
        for (int j = 0; j < lw_corpus_count(read); j++)
            found += lw_grid_equal(entry->level, lw_corpus_level(read, j)) &&
                     g_strcmp0(entry->level->notes, lw_corpus_level(read, j)->notes) == 0;
        g_assert_cmpint(found > 0, ==, entry->usable);
    }
}

static void test_every_game_reads_back(gconstpointer name) {
    g_autoptr(LwWorkspace) own = lw_workspace_start(name, NULL, NULL, NULL, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < MIN(lw_corpus_count(own->corpus), 2); i++)
        lw_level_write(text, lw_corpus_level(own->corpus, i), NULL);
    g_autoptr(LwWorkspace) workspace = import(name, test_file("two.txt", text->str), "");
    assert_holds_run(workspace, export(workspace, "levels", "all.txt"));
    g_autofree char *folder = g_strconcat(name, "-text/", NULL);
    assert_holds_run(workspace, export(workspace, "levels", folder));
    const char *maps = export(workspace, "tiled", name);
    assert_holds_run(workspace, maps);
    g_assert_cmpstr(lw_guess_game(maps, NULL), ==, name);
}

static void test_path(void) {
    g_autoptr(LwWorkspace) workspace =
        import("dungeongrams", test_file("one.txt", "---X--\n---X--\n---X--\n------"), "");
    g_autofree char *text = lw_file_read_text(export(workspace, "levels", "path.txt"), NULL);
    g_autoptr(LwJsonDoc) doc = lw_json_parse(strstr(text, "META ") + 5, "path", NULL);
    g_assert_cmpstr(lw_json_text(lw_json_get(lw_json_root(doc), "shape")), ==, "path");
    g_assert_nonnull(strstr(text, "[3,2],[3,3],[3,4]")); /* row first: the one way past the wall */
}

/* Tiles that mean something to the text format: spaces, the separator, and an annotation's word. */
static void test_awkward_levels(void) {
    g_autoptr(LwJsonDoc) doc = lw_json_parse(
        "{\"config\": \"{\\\"computational-metrics\\\": [{\\\"name\\\": \\\"a\\\"}]}\","
        " \"levels\": [[\"META &\\\"\"]]}",
        "server", NULL);
    g_autoptr(LwServer) server = lw_server_restore(lw_json_root(doc));
    g_autoptr(LwGame) game = lw_server_game_new(server, NULL, NULL);
    static const char *const levels[][4] = {
        {"&", "A", "&"}, {"META \"", "META A"}, {"  A ", "    ", " &  "}, {" "}, {" &", "& "}};
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(levels); i++) {
        g_autoptr(LwGrid) level = lw_grid_new_from_rows(levels[i]);
        level->notes = g_strdup("two\nlines");
        lw_level_write(text, level, NULL);
    }
    g_autoptr(LwCorpus) read = test_levels(test_file("awkward.txt", text->str), game);
    g_assert_cmpint(lw_corpus_count(read), ==, G_N_ELEMENTS(levels));
    for (int i = 0; i < lw_corpus_count(read); i++) {
        g_autoptr(LwGrid) level = lw_grid_new_from_rows(levels[i]);
        g_assert_cmpstr(lw_corpus_level(read, i)->tiles, ==, level->tiles);
        g_assert_cmpint(lw_corpus_level(read, i)->width, ==, level->width);
        g_assert_cmpstr(lw_corpus_level(read, i)->notes, ==, "two\nlines");
    }
}

static void test_tiled_out(void) {
    g_autoptr(LwWorkspace) workspace = small_run();
    g_autoptr(LwJsonDoc) doc = lw_json_load(export(workspace, "tiled", "best.tmj"), NULL);
    LwJson layer = lw_json_at(lw_json_get(lw_json_root(doc), "layers"), 0),
           tileset = lw_json_at(lw_json_get(lw_json_root(doc), "tilesets"), 0);
    g_assert_true(lw_json_bool(lw_json_get(layer, "visible")));
    g_assert_cmpfloat(lw_json_real(lw_json_get(layer, "opacity")), ==, 1);
    g_assert_cmpint(lw_json_length(lw_json_get(layer, "data")), ==, 24);
    cairo_surface_t *image = cairo_image_surface_create_from_png(
        test_file(lw_json_text(lw_json_get(tileset, "image")), NULL));
    g_assert_cmpfloat(cairo_image_surface_get_width(image), ==,
                      32 * lw_json_real(lw_json_get(tileset, "columns")));
    g_assert_cmpfloat(cairo_image_surface_get_height(image), ==,
                      lw_json_real(lw_json_get(tileset, "imageheight")));
    const guint32 *pixels = (gconstpointer)cairo_image_surface_get_data(image);
    g_assert_cmphex(pixels[0] >> 24, ==, 0xff);
    cairo_surface_destroy(image);
    g_assert_true(lw_json_check(doc, NULL));
}

#define TILES                                                                                      \
    "'tiles': [{'id': 0, 'properties': [{'name': 'symbol', 'value': 'X'}]},"                       \
    "{'id': 1, 'properties': [{'name': 'symbol', 'value': '^'}]}, {'id': 2},"                      \
    "{'id': 3, 'properties': [{'name': 'symbol', 'value': '?'}]}]"
#define LAYER(data) "{'type': 'tilelayer', " data "}"

static const char *write_json(const char *name, const char *text) {
    g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
    return test_file(name, json);
}

static const char *write_map(const char *more, const char *layers) {
    g_autofree char *text = g_strdup_printf(
        "{'orientation': 'orthogonal', 'width': 2, 'height': 2, %s 'layers': [%s], 'tilesets': "
        "[{'firstgid': 1, " TILES "}, {'firstgid': 10, 'source': 'more.tsj'}]}",
        more, layers);
    write_json("more.tsj", "{" TILES "}");
    return write_json("map.json", text);
}

static void test_tiled_in(void) {
    static const char *const same[] = {
        LAYER("'data': [0, 1, 2, 0]"),
        LAYER("'data': [0, 2147483649, 1879048194, 0]"),
        LAYER("'data': [0, 10, 11, 0]"),
        LAYER("'data': 'AAAAAAEAAIACAAAAAAAAAA==', 'encoding': 'base64', 'compression': ''"),
        LAYER("'data': 'eJxjYGBgYARiJgYIAAAALAAE', 'encoding': 'base64', 'compression': 'zlib'"),
        LAYER("'data': 'H4sIAAAAAAACA2NgYGBgBGImBggAAEcAOzUQAAAA', 'encoding': 'base64', "
              "'compression': 'gzip'"),
        (LAYER("'data': [0, 1, 1, 0]") ", {'type': 'objectgroup'}, {'type': 'group', 'layers': "
                                       "[" LAYER("'data': [0, 0, 2, 0]") "]}," LAYER(
                                           "'data': [1, 1, 1, 1], 'visible': false")),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(same); i++) {
        g_autoptr(LwWorkspace) workspace = import("dungeongrams", write_map("", same[i]), "");
        g_assert_cmpstr(lw_result_entry(lw_workspace_result(workspace), 0)->level->tiles, ==,
                        "-X^-");
    }
    static const char *const wrong[][3] = {
        {"", LAYER("'data': [0, 1, 3, 0]"), "layers[0]: tile 3, at x 0, y 1, has no `symbol`"},
        {"", LAYER("'data': [0, 4, 0, 0]"), "map.json: at x 1, y 0: unknown tile '?'"},
        {"", LAYER("'data': [0, 1, 2]"), "there must be 4 tiles"},
        {"", LAYER("'data': 'AAAAAAEAAIACAAAAAAAAAAAAAAA='"), "there must be 4 tiles"},
        {"", LAYER("'data': 'AAAA', 'compression': 'zlib'"), "can't be decompressed"},
        {"", LAYER("'data': 'AAAA', 'compression': 'zstd'"), "zstd"},
        {"", LAYER("'data': [0, -1, 0, 0]"), "data[1]"},
        {"", "", "no visible tile layer"},
        {"'infinite': true,", LAYER("'chunks': []"), "infinite"},
    };
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(wrong); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(lw_levels_load(write_map(wrong[i][0], wrong[i][1]), game, &error));
        assert_fails(error, wrong[i][2]);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/export/csv", test_csv);
    g_test_add_func("/export/pyribs", test_pyribs);
    g_test_add_func("/export/dot", test_dot);
    g_test_add_func("/export/path", test_path);
    g_test_add_func("/export/awkward-levels", test_awkward_levels);
    g_test_add_func("/export/tiled-out", test_tiled_out);
    g_test_add_func("/export/tiled-in", test_tiled_in);
    for (const char *const *name = lw_game_names(); *name; name++) {
        g_autofree char *path = g_strconcat("/export/reads-back/", *name, NULL);
        g_test_add_data_func(path, *name, test_every_game_reads_back);
    }
    return g_test_run();
}
