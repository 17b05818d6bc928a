/* Files as people, Windows, Macs and spreadsheets save them. */
#include "core/file.h"
#include "core/json.h"
#include "core/text.h"
#include "formats/csv.h"
#include "formats/gdm.h"
#include "formats/log-file.h"
#include "formats/ratings-file.h"
#include "library/levelwright-director.h"
#include "support/workspaces.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define BYTES(literal) literal, sizeof(literal) - 1
#define ROOM "---\n-X-\n"
#define COMPOSED "caf\xc3\xa9"
#define DECOMPOSED "cafe\xcc\x81"

static void test_decodings(void) {
    static const struct {
        const char *bytes;
        gsize length;
        const char *text;
        int guessed;
    } cases[] = {
        {BYTES("\xef\xbb\xbfx\r\né\r\n"), "x\né\n"},
        {BYTES("x\ry\r"), "x\ny\n"},
        {BYTES("x\r\r\ny"), "x\ny"},
        {BYTES("x\r\n\x1a"), "x\n"},
        {BYTES("x\x1a"), "x"},
        {BYTES("x\n\xef\xbb\xbfy\n"), "x\ny\n"},
        {BYTES("x\0\xe9\0\r\0\n\0"), "xé\n"},
        {BYTES("\0x\0\xe9"), "xé"},
        {BYTES("\xff\xfex\0"), "x"},
        {BYTES("\xff\xfe\0\0x\0\0\0"), "x"},
        {BYTES("\0\0\xfe\xff\0\0\0x"), "x"},
        {BYTES("x\r\n\x93\xe9\x80\x94"), "x\n“é€”", 2},
        {BYTES("\xe9\né"), "é\né", 1},
        {BYTES("\x81\x8d"), "\xc2\x81\xc2\x8d", 1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        int guessed = -1;
        g_autofree char *text =
            lw_text_decode_noting(cases[i].bytes, cases[i].length, &guessed, NULL);
        g_assert_cmpstr(text, ==, cases[i].text);
        g_assert_cmpint(guessed, ==, cases[i].guessed);
    }
    g_autoptr(GError) error = NULL;
    g_assert_null(lw_text_decode(BYTES("PK\3\4\x14\0"), &error));
    assert_fails(error, "save it as CSV");
}

static void test_guess_is_noted(void) {
    g_test_expect_message(LW_NOTICES, G_LOG_LEVEL_MESSAGE, "*old.json:2: *Windows-1252*");
    g_autoptr(LwJsonDoc) doc = lw_json_load(test_file("old.json", "[\r\n\"caf\xe9\"]"), NULL);
    g_test_assert_expected_messages();
    g_assert_cmpstr(lw_json_text(lw_json_at(lw_json_root(doc), 0)), ==, COMPOSED);
}

static void test_repeated_keys(void) {
    static const char *const cases[][2] = {
        {"{\"a\": 1,\n\"b\": {\"a\": 5},\n\"a\"\n: 2}",
         "*twice.json:3: the key 'a' is given twice, and the last one counts."},
        {"{'a': 1, /* \"a\":\n */ \"\\u0061\": 2}", "*twice.json:2: the key 'a' *counts."},
        {"{\"a\": 2, \"\": 0,\n\"\": 0,\n\"c\": [{\"x\": 0, \"x\": 0, \"x\": 0}]}",
         "*twice.json:2: the key '' *counts. 2 more keys are repeated after it."},
        {"{\"a\": 2, \"c\": [{}, {\"x\\n\": 0,\n\"x\\n\": 0}]}", "*twice.json:2: the key 'x␊' *"},
        /* No notice is due for these. */
        {"{\"a\": 2, \"b\": \"a\", \"c\": [{\"a\": {\"a\": 0}}, {\"a\": 0}, \"a\", \"a\"]}"},
        {"{\"a\": 2, \"A\": 0, \"aa\": 0, \"\\\"a\\\":\": 0, '\\u0061': 0}"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        if (cases[i][1])
            g_test_expect_message(LW_NOTICES, G_LOG_LEVEL_MESSAGE, cases[i][1]);
        g_autoptr(LwJsonDoc) doc = lw_json_load(test_file("twice.json", cases[i][0]), NULL);
        g_test_assert_expected_messages();
        g_assert_cmpint(lw_json_repeated_key(doc) != NULL, ==, cases[i][1] != NULL);
        g_assert_cmpfloat(lw_json_real(lw_json_get(lw_json_root(doc), "a")), ==, 2);
    }

    g_autoptr(GString) wide = g_string_new("{");
    for (int i = 0; i < 50000; i++)
        g_string_append_printf(wide, "\"k%d\": 0,\n", i);
    g_test_expect_message(LW_NOTICES, G_LOG_LEVEL_MESSAGE, "wide:50001: the key 'k77' *");
    lw_json_doc_free(lw_json_parse(g_string_append(wide, "\"k77\": 0}")->str, "wide", NULL));
    g_test_assert_expected_messages();
}

static void test_typed_json(void) {
    g_autoptr(LwJsonDoc) doc = lw_json_parse(
        "// it's mine [\n[010, -009, 0.05, 1e-010, /* \" */ 100000000000000000000, 0,\n"
        "9007199254740991, \"http://x/*007*/\"] // end",
        "typed", NULL);
    static const double numbers[] = {10, -9, 0.05, 1e-10, 1e20, 0, 9007199254740991.0};
    for (int i = 0; i < (int)G_N_ELEMENTS(numbers); i++)
        g_assert_cmpfloat(lw_json_real(lw_json_at(lw_json_root(doc), i)), ==, numbers[i]);
    g_assert_cmpstr(lw_json_text(lw_json_at(lw_json_root(doc), 7)), ==, "http://x/*007*/");

    g_autoptr(LwJsonDoc) escapes = lw_json_parse("[\"\\ud83d\\ude00\"]", "typed", NULL);
    g_assert_cmpstr(lw_json_text(lw_json_at(lw_json_root(escapes), 0)), ==, "😀");

    static const char *const slips[][2] = {
        {"{\"a\": 1,\n}", "typed:1: take out the comma"},
        {"{\n“a”: 1}", "typed:2: the character U+201C"},
        {"[\"a\\u0000b\"]", "can't hold the character"},
        {"[1 /* 2]", "a comment must"},
        /* In these json-glib would miss the end of the first text, and enter the brackets. */
        {"[\"\\u12\", \", [[[[\"]", "typed:1: a \\u escape is cut short"},
        {"[\"\\ud800\", \", [[[[\"]", "cut short"},
        {"[\"\\u\\ud83d\\ud83d\", \", [[[[\"]", "cut short"},
        {"[\"\\ud83d\\u", "cut short"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(slips); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(lw_json_parse(slips[i][0], "typed", &error));
        assert_fails(error, slips[i][1]);
    }
}

static void assert_only_level(const char *game_name, const char *text, const char *tiles) {
    g_autoptr(LwGame) game = test_game(game_name, NULL);
    g_autoptr(LwCorpus) levels = test_levels(test_file("level.txt", text), game);
    g_assert_cmpint(lw_corpus_count(levels), ==, 1);
    g_assert_cmpstr(lw_corpus_level(levels, 0)->tiles, ==, tiles);
}

static void test_stray_blanks(void) {
    assert_only_level("mario", "\n\t--- \t\r\n\t-X-\xc2\xa0\r\n \r\n\x1a", "----X-");
    /* Here a space is also the floor. */
    assert_only_level("minidungeons2", "XXXXX  \nXH eX\nXXXXX \n   \n", "XXXXXXH eXXXXXX");
}

static void test_cluttered_folder(void) {
    static const char *const files[][2] = {
        {"A.TXT", ROOM},           {"b c.Lvl", ROOM},       {"caf\xe9.txt", ROOM},
        {"._A.TXT", "\5\26\7"},    {"~$A.txt", "lock"},     {"Thumbs.db", "\xd0\xcf"},
        {"desktop.ini", "[View]"}, {"README.txt", "説明"},  {"empty.txt", ""},
        {"map.tmx", "<map/>"},     {"old.txt/x.txt", ROOM},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autofree char *name = g_build_filename("my levels", files[i][0], NULL);
        test_file(name, files[i][1]);
    }
    g_assert_no_errno(mkfifo(test_file("my levels/pipe.txt", NULL), 0600));
    g_assert_no_errno(symlink("A.TXT", test_file("my levels/link.txt", NULL)));
    g_autoptr(LwGame) game = test_game("mario", NULL);
    g_autoptr(LwCorpus) levels = test_levels(test_file("my levels", NULL), game);
    static const char *const names[] = {"A", "b c", COMPOSED, "link"};
    g_assert_cmpint(lw_corpus_count(levels), ==, G_N_ELEMENTS(names));
    for (int i = 0; i < lw_corpus_count(levels); i++)
        g_assert_cmpstr(lw_corpus_name(levels, i), ==, names[i]);
    g_assert_cmpint(levels->notices->len, ==, 3);

    g_assert_no_errno(symlink("loop.txt", test_file("my levels/loop.txt", NULL)));
    g_autoptr(GError) error = NULL;
    g_assert_null(lw_levels_load(test_file("my levels", NULL), game, &error));
    assert_fails(error, "loop.txt: Too many levels of symbolic links");

    test_file("vglc/Processed/one.txt", ROOM);
    g_autoptr(LwCorpus) processed = test_levels(test_file("vglc", NULL), game);
    g_assert_cmpstr(lw_corpus_name(processed, 0), ==, "one");
}

static void test_doors_are_respelled(void) {
    assert_only_level("icarus", "-D\nDD\nD-\n##\n", "-ddDD-##");
    assert_only_level("icarus", "-D\nDD\n--\n##\n", "-DDD--##");
    assert_only_level("icarus", "-D\ndD\nD-\n##\n", "-DdDD-##");
}

static void test_kid_icarus(void) {
    g_autofree char *shipped = test_reference("vglc/kid-icarus");
    g_autofree char *by_hand = shipped ? test_reference("icarus/corpus") : NULL;
    if (!by_hand)
        return;
    g_autoptr(LwWorkspace) workspace = test_workspace("icarus", "iterations=300 population=300");
    lw_corpus_unref(workspace->corpus);
    workspace->corpus = lw_corpus_load(shipped, workspace->game, NULL);
    g_autoptr(LwCorpus) published = test_levels(by_hand, workspace->game);
    g_assert_cmpint(lw_corpus_count(workspace->corpus), ==, 6);
    for (int i = 0; i < 6; i++)
        g_assert_true(
            lw_grid_equal(lw_corpus_level(workspace->corpus, i), lw_corpus_level(published, i)));
    g_assert_true(lw_step_generate(workspace, NULL, NULL, NULL));
    g_assert_true(lw_step_link(workspace, NULL, NULL));
    const LwGraph *graph = lw_workspace_graph(workspace);
    int doors = 0;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        doors += node->standing == LW_IN_USE && node->level && strchr(node->level->tiles, 'd');
    }
    g_assert_cmpint(doors, >, 0);
}

static void test_spreadsheet(void) {
    g_autoptr(LwCsv) csv =
        lw_csv_parse("\"sep=;\"\nPlayer Id;Score\n;\n" DECOMPOSED "\xc2\xa0;1\xc2\xa0"
                     "250,5\n" COMPOSED ";2'000\n",
                     "sheet", NULL);
    g_assert_cmpint(lw_csv_find(csv, "playerID", NULL), ==, 0);
    g_assert_cmpstr(lw_csv_cell(csv, 0, 0), ==, lw_csv_cell(csv, 1, 0));
    g_assert_cmpint(lw_csv_row(csv, 1)->line, ==, 5);
    g_autofree double *scores = lw_csv_numbers(csv, 1, NULL);
    g_assert_cmpfloat(scores[0], ==, 1250.5);
    g_assert_cmpfloat(scores[1], ==, 2000);

    g_autoptr(LwLog) log =
        lw_log_load(test_file("log.csv", "condition,playerID,won\na,b,1.0\n"), NULL);
    g_assert_true(lw_log_row(log, 0)->won);
}

static void test_append_after_mark(void) {
    g_autoptr(LwTable) table = lw_table_new(NULL, "a|b");
    lw_table_add_number(table, 3, 0);
    lw_table_add_number(table, 4, 0);
    const char *path = test_file("marked.csv", "\xef\xbb\xbf"
                                               "a,b\r\n1,2\r\n");
    g_assert_true(lw_csv_append(path, table, NULL));
    g_autofree char *text = lw_file_read_text(path, NULL);
    g_assert_cmpstr(text, ==, "a,b\n1,2\n3,4\n");
}

static void test_names_from_a_mac(void) {
    g_autoptr(LwGame) game = test_game("mario", NULL);
    test_file("mac/segments/" DECOMPOSED ".txt", ROOM);
    test_file("mac/graph.json",
              "{\"graph\": {\"start\": {\"reward\": 0}, \"" COMPOSED "\": {\"reward\": 1}}}");
    g_autoptr(LwGraph) graph = lw_gdm_load(test_file("mac", NULL), game, NULL);
    g_assert_cmpint(lw_graph_count_nodes(graph), ==, 2);
    g_assert_nonnull(lw_graph_node(graph, lw_graph_find(graph, COMPOSED))->level);

    g_autoptr(LwCorpus) levels = test_levels(test_file("mac/segments", NULL), game);
    g_autoptr(LwCsv) csv = lw_csv_parse("level,fun\n" COMPOSED ".txt,4\n", "ratings", NULL);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(LwRatings) ratings = lw_ratings_read(
        csv, levels, (LwRatingsOptions){.columns = "fun", .level_column = "", .exclude = ""}, notes,
        NULL);
    g_assert_cmpfloat(lw_series_get(ratings->values, 0, LW_RATING), ==, 4);
}

static void test_library_reads_utf16(void) {
    g_autofree char *text = lw_file_read_text(
        g_test_get_filename(G_TEST_DIST, "samples", "director-graph.json", NULL), NULL);
    gsize length;
    g_autofree char *wide = g_convert(text, -1, "UTF-16", "UTF-8", NULL, &length, NULL);
    g_assert_true(lw_file_write(test_file("wide.json", NULL), wide, (gssize)length, NULL));
    LwdGraph *graph = lwd_graph_load(test_file("wide.json", NULL), LWD_TRAVEL_RIGHT, NULL);
    g_assert_nonnull(graph);
    lwd_graph_free(graph);
}

static gpointer feed(gpointer path) {
    FILE *pipe = fopen(path, "w");
    g_assert_nonnull(pipe);
    g_assert_cmpint(
        fputs("{\"nodes\": [{\"name\": \"start\", \"reward\": 0}], \"edges\": []}", pipe), >=, 0);
    g_assert_no_errno(fclose(pipe));
    return NULL;
}

static void test_pipe_is_read_once(void) {
    const char *path = test_file("pipe/graph.json", NULL);
    g_assert_no_errno(mkfifo(path, 0600));
    g_autoptr(GError) error = NULL;
    g_assert_null(lw_guess_game(path, &error));
    assert_fails(error, "name its game");
    GThread *feeder = g_thread_new("feeder", feed, (gpointer)path);
    g_autoptr(LwWorkspace) workspace = test_workspace("mario", NULL);
    g_assert_true(lw_step_import(workspace, path, NULL, NULL));
    g_thread_join(feeder);
    g_assert_cmpint(lw_graph_count_nodes(lw_workspace_graph(workspace)), ==, 1);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ordinary-input/decodings", test_decodings);
    g_test_add_func("/ordinary-input/guess-is-noted", test_guess_is_noted);
    g_test_add_func("/ordinary-input/typed-json", test_typed_json);
    g_test_add_func("/ordinary-input/repeated-keys", test_repeated_keys);
    g_test_add_func("/ordinary-input/stray-blanks", test_stray_blanks);
    g_test_add_func("/ordinary-input/cluttered-folder", test_cluttered_folder);
    g_test_add_func("/ordinary-input/doors-are-respelled", test_doors_are_respelled);
    g_test_add_func("/ordinary-input/kid-icarus", test_kid_icarus);
    g_test_add_func("/ordinary-input/spreadsheet", test_spreadsheet);
    g_test_add_func("/ordinary-input/append-after-mark", test_append_after_mark);
    g_test_add_func("/ordinary-input/names-from-a-mac", test_names_from_a_mac);
    g_test_add_func("/ordinary-input/library-reads-utf16", test_library_reads_utf16);
    g_test_add_func("/ordinary-input/pipe-is-read-once", test_pipe_is_read_once);
    return g_test_run();
}
