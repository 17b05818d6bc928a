/* Game files and VGLC folders. */
#include "core/file.h"
#include "games/platformer/model.h"
#include "games/platformer/platformer.h"
#include "support/support.h"

static const char *project_file(const char *relative) {
    return g_test_get_filename(G_TEST_DIST, "..", relative, NULL);
}

static LwVerdict verdict(const LwGame *game, const char *rows) {
    g_autoptr(LwGrid) level = test_level(rows);
    return lw_game_solve(game, level, LW_NEED_VERDICT).verdict;
}

static LwFooting footing(const LwGame *game, guchar tile) {
    return ((const LwPlatformer *)game->data)->physics.footing[tile];
}

/* The definition alone must give the same game. */
static void assert_restores(const LwGame *game) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwGame) again = lw_game_restore(game->name, game->definition, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(again->corpus, ==, game->corpus);
    g_assert_cmpstr(again->definition, ==, game->definition);
    g_assert_cmpmem(&((const LwPlatformer *)again->data)->physics, sizeof(LwPhysics),
                    &((const LwPlatformer *)game->data)->physics, sizeof(LwPhysics));
}

static void test_format_1(void) {
    const char *path = project_file("tests/samples/game-1.json"),
               *rows = ".....\n.....\n=====\n.....";
    g_autoptr(LwGame) game = test_game(path, NULL);
    g_autoptr(LwGame) heavy = test_game(path, "physics=heavy");
    g_assert_cmpint(verdict(game, rows), ==, LW_COMPLETABLE);
    g_assert_cmpint(verdict(heavy, rows), ==, LW_BLOCKED);
    g_assert_cmpstr(game->title, ==, "Tower");
    g_assert_true(game->floor == '.' && game->n_metrics == 6 && game->metrics[2].weight == 2);
    g_assert_cmpstr(game->metrics[1].tiles, ==, "^ Aa");
    g_assert_cmpstr(lw_game_tile(game, '#')->art, ==, "#808080 R0 0 16 16; #ffffff/1 M0 0 H16");
    g_assert_cmpstr(lw_settings_get(game->defaults, "max-link"), ==, "3");
    g_assert_cmpstr(game->slicing->structures[0], ==, "Aa");
    g_auto(GStrv) slices = game->slicing->link_slices(game, 6);
    g_assert_cmpstrv(slices, ((const char *[]){"..==..", "......", NULL}));
    g_assert_null(game->slicing->link_slices(game, 7));
    assert_restores(game);

    g_autoptr(LwGrid) level = test_level("^=.=");
    g_autoptr(LwReplay) replay = lw_replay_new(game, level, 0, "", NULL);
    g_assert_cmpstr(lw_replay_scene(replay, 0)->board->tiles, ==, "^=.=^=.=#..#####");
    g_assert_cmpint(lw_replay_scene(replay, 0)->top, ==, 1);
}

static void test_example(void) {
    const char *path = project_file("docs/examples/cavern/cavern.json");
    g_autoptr(LwGame) game = test_game(path, NULL);
    g_autoptr(LwGame) springs = test_game(path, "physics=springs");
    g_autoptr(LwCorpus) corpus = test_levels(game->corpus, game);
    for (int i = 0; i < lw_corpus_count(corpus); i++)
        g_assert_cmpint(lw_game_solve(game, lw_corpus_level(corpus, i), 0).verdict, ==,
                        LW_COMPLETABLE);
    const char *wall = "###\n...\n.#.\n.#.\n.#.\n###";
    g_assert_true(verdict(game, wall) == LW_BLOCKED && verdict(springs, wall) == LW_COMPLETABLE);
    g_autoptr(LwResult) result = test_search(game, NULL, NULL, NULL, 1, 1);
    g_assert_cmpfloat(lw_series_last(result->history, "usable-cells"), >, 50);
    assert_restores(game);

    g_autofree char *text = lw_file_read_text(path, NULL);
    g_autofree char *manual = lw_file_read_text(project_file("docs/game-files.md"), NULL);
    g_assert_nonnull(strstr(manual, text));
}

/* The sample with one piece of text replaced. Single quotes stand for double ones. */
static LwGame *open_changed(const char *from, const char *to, GError **error) {
    g_autofree char *sample = lw_file_read_text(project_file("tests/samples/game-1.json"), NULL);
    g_autoptr(GString) text = g_string_new(g_strdelimit(sample, "\"", '\''));
    g_assert_cmpint(g_string_replace(text, from, to, 1), ==, 1);
    return lw_platformer_new(g_strdelimit(text->str, "'", '"'), "tower.json", NULL, error);
}

static void test_faults(void) {
    static const char *const faults[][3] = {
        {"'format': 1,", "", "tower.json: format: is missing; a game file has \"format\": 1"},
        {"'format': 1,", "'format': 2, 'new': 1,", "format: is 2, from a newer Levelwright"},
        {"'format': 1,", "'format': 1", "tower.json:2:"},
        {"'tower'", "'A tower'", "name: a name must be small letters"},
        {"'travel'", "'travle'", "unknown key 'travle'"},
        {"'up'", "'down'", "travel: must be one of right, up, not \"down\""},
        {"'up'", "'right'", "wrap: must be false unless travel is \"up\""},
        {"'^': {}", "'^^': {}", "tiles: a tile must be one visible ASCII character, not '^^'"},
        {"'^': {}", "'é': {}", "one visible ASCII character"},
        {"'^': {}", "'^': ['hazard']", "tiles.^: must be an object"},
        {"M0 0 H16", "M0 0 X16", "tiles.#.art[1]: "},
        {"#ffffff O8", "white O8", "tower.json: player: "},
        {"'empty': '.'", "'empty': ''", "empty: must be one tile"},
        {"'hazard': '^'", "'hazard': '^é'",
         "light.hazard: unknown tile 'é'; it may hold only #.=^Aa"},
        {"'hazard': '^'", "'hazard': '#'", "only one of solid, platform and hazard"},
        {"'heavy': {", "'solid': '#', 'heavy': {", "physics.solid: must be an object"},
        {"'heavy'", "'a|b'", "physics: a name must be"},
        {"['UR']", "['UX']",
         "physics.heavy.jumps[0]: must be 1 to 63 of the letters U, D, L and R"},
        {"'jumps': ['UR'],", "", "physics.heavy.jumps: is missing"},
        {"[1, -2]", "[1, -20]", "jumps[1][0][1]: must be a whole number from -16 to 16"},
        {"[1, -2]", "[1]", "jumps[1][0]: must be a pair"},
        {"[1, 2]", "[1, 0]", "falls[1]: must go down"},
        {"['repeat']", "[3]", "padding.after[0]: must be \"repeat\", or an object"},
        {"'row': 1", "'row': 0", "start.row: must be a whole number from 1 to 1000"},
        {"['Aa']", "['A']", "structures[0]: must be 2 or more tiles"},
        {"'......'", "'...'", "linking-slices[1]: must be 6 tiles"},
        {"'linearity'", "'wiggle'", "metrics.bumps.kind: must be one of count, share, slices"},
        {"'linearity'", "'linearity', 'tiles': '#'", "metrics.bumps: unknown key 'tiles'"},
        {"'tiles': '=', ", "", "metrics.ledges.tiles: is missing"},
        {"'high': 0.9", "'high': 0", "metrics.walls.high: must be a number above low"},
        {"'high': 60, ", "", "metrics.length: a count has a cell for each value"},
        {"'gaps': false", "'gaps': true", "gaps: must be false unless travel is \"right\""},
        {"'max-link'", "'maxlink'", "defaults: unknown key 'maxlink'"},
        {"'n': 2", "'n': [2]", "defaults.n: must be a number, true, false or text"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(open_changed(faults[i][0], faults[i][1], &error));
        assert_fails(error, faults[i][2]);
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("physics=moon");
    g_assert_null(lw_game_open("icarus", settings, &error));
    assert_fails(error, "'physics' must be one of faithful, published");
}

static void test_bad_default(void) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwGame) game = open_changed("'n': 2", "'n': 99", NULL);
    LwSearch search = {lw_method_find(NULL, game, NULL), game};
    g_assert_null(lw_search_run(search, NULL, &error));
    assert_fails(error, "tower: defaults: parameter 'n' must be a whole number from 1 to 8");
}

/* The length of the JSON value that @text begins with. The sample has no escapes. */
static size_t value_length(const char *text) {
    const char *end = text;
    for (int depth = 0; depth > 0 || !strchr(",]}\n", *end); end++) {
        depth += (*end == '[' || *end == '{') - (*end == ']' || *end == '}');
        if (*end == '"')
            end = strchr(end + 1, '"');
    }
    return end - text;
}

/* Puts values of every type under each key of the sample. What still opens must also play. */
static void test_wrong_types(void) {
    static const char *const values[] = {"null", "\"\"", "-1", "[]", "{}", "[null]", "[[1, {}]]"};
    g_autofree char *sample = lw_file_read_text(project_file("tests/samples/game-1.json"), NULL);
    g_autoptr(LwGrid) level = test_level("....\n....\n....");
    for (const char *at = sample; (at = strstr(at, "\": "));) {
        at += 3;
        for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
            g_autofree char *text = g_strdup_printf("%.*s%s%s", (int)(at - sample), sample,
                                                    values[i], at + value_length(at));
            g_autoptr(GError) error = NULL;
            g_autoptr(LwGame) game = lw_platformer_new(text, "tower.json", NULL, &error);
            double measured[LW_MAX_METRICS];
            if (!game) {
                assert_fails(error, "tower.json: ");
                continue;
            }
            lw_game_measure(game, level, LW_ALL_METRICS, measured);
            for (int metric = 0; metric < game->n_metrics; metric++)
                g_assert_cmpfloat(measured[metric], >=, 0);
        }
    }
}

static const char *make_folder(const char *name, const char *const *files) {
    const char *folder = test_file(name, NULL);
    g_assert_true(lw_file_make_folder(folder, NULL));
    for (; *files; files += 2) {
        g_autofree char *path = g_build_filename(folder, files[0], NULL);
        g_autofree char *text = g_strdelimit(g_strdup(files[1]), "'", '"');
        g_assert_true(lw_file_write(path, text, -1, NULL));
    }
    return folder;
}

static const char legend[] =
    "{'tiles': {'.': ['passable', 'empty'], 'G': ['solid', 'ground'], '=': ['solidtop'],"
    "'!': ['solid', 'hazard'], 'e': ['enemy', 'hazard']}}";
static const char physics[] = "{'jumps': [[[0, -1], [1, -2], [2, -2]]], 'solid': ['G']}";
static const char one_level[] = "........\r\n........\r\n..e..G..\r\nGGGGGGGG\r\n";

static void test_vglc_folder(void) {
    const char *folder =
        make_folder("My Game", (const char *[]){"legend.json", legend, "physics.json", physics,
                                                "1.txt", one_level, "README.txt",
                                                "These are my levels.\nEnjoy them.\n", NULL});
    g_autoptr(LwGame) game = test_game(folder, NULL);
    g_assert_cmpstr(game->name, ==, "my-game");
    g_assert_cmpstr(game->corpus, ==, folder);
    g_assert_true(game->floor == '.' && lw_game_travel(game) == LW_TRAVEL_RIGHT);
    g_assert_true(footing(game, '=') == LW_PLATFORM && footing(game, '!') == LW_HAZARD);
    g_assert_true(footing(game, 'e') == LW_AIR && footing(game, 'G') == LW_SOLID);
    g_assert_cmpint(verdict(game, "..\n.G\n.G\nGG"), ==, LW_COMPLETABLE);
    g_assert_cmpint(verdict(game, "..\n.G\n.G\n.G\nGG"), ==, LW_BLOCKED);
    g_autoptr(LwResult) result = test_search(game, NULL, NULL, "n=2 iterations=50", 1, 1);
    g_assert_cmpint(lw_result_count_usable(result), >, 0);
    assert_restores(game);

    g_autoptr(LwGame) bare = test_game(
        make_folder("bare", (const char *[]){"physics.json", physics, "1.txt", one_level, NULL}),
        NULL);
    g_assert_true(bare->floor == '.' && lw_game_tile(bare, 'e') && !lw_game_tile(bare, '='));
}

static void test_vglc_faults(void) {
    static const char *const folders[][6] = {
        {"needs a VGLC legend", "1.txt", one_level},
        {"only one game", "a.json", legend, "b.json", legend},
        {"a.json:1: the file ends too early", "a.json", "{'tiles': {"},
        {"a.json: tiles.X: must be a list", "a.json", "{'tiles': {'X': 'solid'}}"},
        {"no tile is solid", "a.json", "{'tiles': {'-': []}}"},
        {"no tile is passable", "b.json", physics},
        {"b.json: solid[0]: a tile must be one", "b.json", "{'jumps': [], 'solid': ['XY']}"},
        {"b.json: jumps[0][1]: must be within 16 tiles", "a.json", legend, "b.json",
         "{'jumps': [[[0, -1], [40, 0]]]}"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(folders); i++) {
        g_autoptr(GError) error = NULL;
        const char *folder = make_folder((char[]){(char)('a' + i), '\0'}, folders[i] + 1);
        g_assert_null(lw_game_open(folder, NULL, &error));
        assert_fails(error, folders[i][0]);
    }
}

static void test_published_vglc(void) {
    g_autofree char *root = test_reference("vglc"), *icarus = test_reference("vglc/kid-icarus");
    g_autofree char *levels = test_reference("mario/corpus");
    if (!root || !icarus || !levels)
        return;
    g_autoptr(LwGame) climber = test_game(icarus, NULL);
    g_assert_cmpint(lw_game_travel(climber), ==, LW_TRAVEL_UP);
    g_autoptr(LwResult) result = test_search(climber, NULL, NULL, "iterations=500", 1, 1);
    g_assert_cmpfloat(lw_series_last(result->history, "usable-cells"), >, 50);
    assert_restores(climber);
    g_autoptr(LwGame) runner = test_game(root, NULL);
    g_assert_null(runner->corpus);
    g_autoptr(LwCorpus) corpus = test_levels(levels, runner);
    for (int i = 0; i < lw_corpus_count(corpus); i++)
        g_assert_cmpint(lw_game_solve(runner, lw_corpus_level(corpus, i), 0).verdict, ==,
                        LW_COMPLETABLE);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/game-files/format-1", test_format_1);
    g_test_add_func("/game-files/example", test_example);
    g_test_add_func("/game-files/faults", test_faults);
    g_test_add_func("/game-files/bad-default", test_bad_default);
    g_test_add_func("/game-files/wrong-types", test_wrong_types);
    g_test_add_func("/game-files/vglc/folder", test_vglc_folder);
    g_test_add_func("/game-files/vglc/faults", test_vglc_faults);
    g_test_add_func("/game-files/vglc/published", test_published_vglc);
    return g_test_run();
}
