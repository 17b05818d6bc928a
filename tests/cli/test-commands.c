/* Runs the program itself, and holds it to the keys and statuses that scripts rely on. */
#include "core/file.h"
#include "core/json.h"
#include "support/support.h"

#include <sys/wait.h>

#define ROOM "-----\n--*--\n-----\n"

typedef struct {
    int status;
    char *out, *err;
    LwJsonDoc *doc;
} Ran;

static void clear_ran(Ran *ran) {
    g_free(ran->out);
    g_free(ran->err);
    lw_json_doc_free(ran->doc);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Ran, clear_ran)

/* In the folder of test_file(). */
static Ran run(const char *arguments) {
    g_autofree char *relative =
        g_test_build_filename(G_TEST_BUILT, "..", "src", "levelwright-cli", NULL);
    g_autofree char *line = g_strconcat("program ", arguments, NULL);
    g_auto(GStrv) argv = g_strsplit(g_strchomp(line), " ", -1);
    g_free(argv[0]);
    argv[0] = g_canonicalize_filename(relative, NULL);
    Ran ran = {0};
    g_assert_true(g_spawn_sync(test_file(".", NULL), argv, NULL, G_SPAWN_DEFAULT, NULL, NULL,
                               &ran.out, &ran.err, &ran.status, NULL));
    g_assert_true(WIFEXITED(ran.status));
    ran.status = WEXITSTATUS(ran.status);
    return ran;
}

static Ran succeed(const char *arguments) {
    g_autofree char *line = g_strconcat(arguments, " --json", NULL);
    Ran ran = run(line);
    if (ran.status != 0)
        g_error("%s: %s", arguments, ran.err);
    ran.doc = lw_json_parse(ran.out, "output", NULL);
    g_assert_nonnull(ran.doc);
    return ran;
}

/* @path is written "levels/0/verdict". */
static LwJson at(const Ran *ran, const char *path) {
    g_auto(GStrv) parts = g_strsplit(path, "/", -1);
    LwJson place = lw_json_root(ran->doc);
    for (int i = 0; parts[i]; i++)
        place = g_ascii_isdigit(*parts[i]) ? lw_json_at(place, *parts[i] - '0')
                                           : lw_json_get(place, g_intern_string(parts[i]));
    if (!place.node)
        g_error("no %s in %s", path, ran->out);
    return place;
}

static double number(const Ran *ran, const char *path) {
    return lw_json_real(at(ran, path));
}

static void test_pipeline(void) {
    g_auto(Ran) made = succeed("generate --game dungeongrams --set iterations=10 --set "
                               "population=40 --set stamina=35 -o a.lwb");
    g_assert_cmpfloat(number(&made, "evaluations"), ==, 60);
    g_assert_cmpfloat(number(&made, "usable"), >=, number(&made, "usable-cells"));
    g_auto(Ran) linked = succeed("link a.lwb");
    g_assert_cmpfloat(number(&linked, "linked"), <=, number(&linked, "pairs"));
    g_assert_cmpfloat(number(&linked, "concatenation/usable"), <=,
                      number(&linked, "concatenation/completable"));
    g_assert_cmpfloat(number(&linked, "concatenation/unbroken") * number(&linked, "depth"), >, 0);
    g_auto(Ran) info = succeed("info a.lwb");
    g_assert_cmpstr(lw_json_text(at(&info, "settings/stamina")), ==, "35");
    g_auto(Ran) played = succeed("simulate a.lwb --director api,static --player good-hard,bad-easy "
                                 "--levels 8 --segments 3 --runs 2");
    g_assert_cmpstr(lw_json_text(at(&played, "results/3/director")), ==, "static");
    g_assert_cmpstr(lw_json_text(at(&played, "results/3/player")), ==, "bad-easy");
    g_assert_cmpfloat(number(&played, "results/0/win-rate"), <=,
                      number(&played, "results/0/completion"));
    g_assert_cmpfloat(number(&played, "results/0/reward"), <, 0);

    g_auto(Ran) graph = succeed("export a.lwb --format ponos -o graph.json");
    g_auto(Ran) graph_back = succeed("import --game dungeongrams graph.json -o b.lwb");
    g_assert_cmpfloat(number(&graph_back, "nodes"), ==, number(&linked, "nodes"));
    g_assert_cmpfloat(number(&graph_back, "edges"), ==, number(&linked, "edges"));
    g_auto(Ran) levels = succeed("export a.lwb --format levels -o levels.txt");
    g_auto(Ran) levels_back = succeed("import --game dungeongrams levels.txt -o b.lwb");
    g_assert_cmpfloat(number(&levels_back, "usable"), ==, number(&made, "usable"));

    static const char *const pictures[][3] = {{"heatmap", "a.svg", "<?xml"},
                                              {"graph", "a.pdf", "%PDF"},
                                              {"level", "a.png", "\x89PNG"},
                                              {"curves", "b.svg", "<?xml"}};
    for (size_t i = 0; i < G_N_ELEMENTS(pictures); i++) {
        g_autofree char *line =
            g_strdup_printf("render a.lwb --view %s -o %s", pictures[i][0], pictures[i][1]);
        g_auto(Ran) drawn = succeed(line);
        g_autofree char *bytes = NULL;
        g_assert_true(g_file_get_contents(test_file(pictures[i][1], NULL), &bytes, NULL, NULL));
        g_assert_true(g_str_has_prefix(bytes, pictures[i][2]));
    }
}

static void test_level_files(void) {
    test_file("two.txt", "\xef\xbb\xbf-----\r\n--*--  \r\n-----\r\n&\r\n--X--\r\n--X--\r\n--X--");
    g_auto(Ran) assessed = succeed("assess --game dungeongrams two.txt");
    g_assert_cmpstr(lw_json_text(at(&assessed, "levels/0/verdict")), ==, "completable");
    g_assert_cmpstr(lw_json_text(at(&assessed, "levels/1/verdict")), ==, "blocked");
    g_assert_cmpfloat(number(&assessed, "levels/1/completability"), <, 1);
    g_assert_cmpfloat(number(&assessed, "levels/1/metrics/density"), ==, .2);
    test_file("room.txt", ROOM);
    g_auto(Ran) won = succeed("play --game dungeongrams --actions DRRRRRRRRD room.txt");
    g_assert_cmpstr(lw_json_text(at(&won, "levels/0/outcome")), ==, "won");
    g_assert_cmpstr(lw_json_text(at(&won, "levels/0/actions")), ==, "DRRRRRRRRD");
    g_assert_cmpfloat(number(&won, "levels/0/metrics/switches-left"), ==, 0);
}

static void test_designing(void) {
    g_auto(Ran) made =
        succeed("generate --game dungeongrams --set iterations=0 --set population=30 -o c.lwb");
    g_auto(Ran) linked = succeed("link c.lwb --set rewards=depth");
    g_auto(Ran) fixed = succeed("static c.lwb");
    g_assert_cmpfloat(number(&fixed, "edges"), ==, number(&fixed, "segments") + 1);
    g_auto(Ran) sound = succeed("check c.lwb");
    g_assert_cmpint(lw_json_length(at(&sound, "problems")), ==, 0);
    test_file("again.json", "{\"steps\": [{\"do\": \"generate\"}, {\"do\": \"link\"}]}");
    g_auto(Ran) renamed = succeed("layout c.lwb -o c.v2");
    g_auto(Ran) kept = succeed("run again.json --from c.v2 -o report");
    g_assert_cmpfloat(number(&kept, "tables/1/rows/0/edges"), ==, number(&fixed, "edges"));
    g_auto(Ran) out = succeed("export c.lwb --format gdm -o project");
    g_auto(Ran) back = succeed("import --game dungeongrams project -o d.lwb");
    g_assert_cmpfloat(number(&back, "segments"), >=, number(&fixed, "segments"));

    g_auto(Ran) starved = run("check c.lwb --set stamina=30 --json");
    starved.doc = lw_json_parse(starved.out, "output", NULL);
    g_assert_cmpint(starved.status, ==, 1);
    g_assert_nonnull(strstr(starved.out, "\"failing-edge\""));
    g_assert_cmpstr(lw_json_text(at(&starved, "problems/0/where")), !=, "");
    g_auto(Ran) compared =
        succeed("study c.lwb --director api,static --player novice --set players=4 --levels 3");
    g_assert_cmpint(lw_json_length(at(&compared, "tables")), >, 0);
}

static void test_analyses(void) {
    g_autoptr(GString) ratings = g_string_new("level;difficulty;group\n");
    for (int i = 0; i < 24; i++) {
        g_autofree char *name = g_strdup_printf("rated/l%d.txt", i);
        g_autoptr(GString) rows = g_string_new("--------\n--------\n--------\n");
        memset(rows->str + 9, 'X', i % 8);
        test_file(name, rows->str);
        g_string_append_printf(ratings, "l%d;%d,%d;%s\n", i, i % 8, i % 3,
                               i % 8 < 4 ? "low" : "high");
    }
    test_file("ratings.csv", ratings->str);
    g_auto(Ran) fitted = succeed("analyze ratings --game dungeongrams --levels rated --ratings "
                                 "ratings.csv --column difficulty");
    g_assert_cmpfloat(number(&fitted, "mse"), <, number(&fitted, "baseline-mse") / 10);
    g_assert_cmpfloat(number(&fitted, "spearman"), >, .9);
    g_assert_cmpint(lw_json_length(at(&fitted, "features")), >, 0);
    g_auto(Ran) tested = succeed("analyze groups ratings.csv --by group --column difficulty");
    g_assert_true(g_strv_contains((const char *[]){"anova", "kruskal-wallis", NULL},
                                  lw_json_text(at(&tested, "test"))));
    g_assert_cmpfloat(number(&tested, "p"), <, .001);
    g_assert_cmpint(lw_json_length(at(&tested, "pairs")), ==, 1);
    g_assert_nonnull(at(&tested, "letters").node);
}

static void test_listings(void) {
    g_auto(Ran) games = succeed("games");
    g_assert_cmpint(lw_json_length(at(&games, "games")), ==,
                    g_strv_length((char **)lw_game_names()));
    g_auto(Ran) methods = succeed("methods");
    g_assert_cmpstr(lw_json_text(at(&methods, "methods/0/name")), ==, "gram-elites");
    g_auto(Ran) params = succeed("params dungeongrams");
    g_assert_cmpstr(lw_json_text(at(&params, "params/0/default")), ==, "40");
    g_auto(Ran) help = run("link --help");
    g_assert_nonnull(strstr(help.out, "Example:\n  levelwright-cli link "));
}

static void test_errors_lose_nothing(void) {
#define GENERATE "generate --game dungeongrams -o kept.lwb "
    static const struct {
        const char *arguments, *message;
        int status;
    } cases[] = {
        {GENERATE "--corpus nowhere", "nowhere", 1},
        {GENERATE "--corpus empty", "empty: ", 1},
        {GENERATE "--corpus uneven", "same height", 1},
        {GENERATE "--corpus strange", "b.txt:2:3: unknown tile '?'", 1},
        {GENERATE "--set mutation-rate=7", "'mutation-rate' must be a number from 0 to 1", 1},
        {GENERATE "--set iteratons=7", "iterations", 1},
        {GENERATE "--method event-ga", "can't make dungeongrams levels", 1},
        {GENERATE "--seed minus", "--seed must be", 1},
        {"generate --game dungeongrams -o nowhere/x.lwb", "nowhere/x.lwb: can't write", 1},
        {"link kept.lwb", "kept.lwb:1: the file ends too early", 1},
        {"export other.lwb --format csv -o kept.lwb", "export under another", 1},
        {"simulate other.lwb --trace kept.lwb", "write the trace under another", 1},
        {"simulate other.lwb --trace nowhere/t.csv", "nowhere/t.csv: can't write", 1},
        {"import --game dungeongrams room.txt -o ./room.txt", "is read by this command", 1},
        {"import --game dungeongrams kept.lwb -o new.lwb", "kept.lwb is a workspace", 1},
        {"render room.txt -o kept.lwb", ".svg, .pdf or .png", 1},
        {"play --game dungeongrams --actions RRQ room.txt", "action 3", 1},
        {GENERATE "--corpos x", "corpus", 2},
        {GENERATE "--view graph", "does not take --view", 2},
        {"generate --game dungeongrams", "needs --output", 2},
        {"link", "too few arguments", 2},
        {"", "a command is missing", 2},
    };
    const char *precious = "{\"format\": 1, \"runs\": [";
    test_file("kept.lwb", precious);
    test_file("room.txt", ROOM);
    test_file("empty/.keep", "");
    test_file("uneven/a.txt", ROOM);
    test_file("uneven/b.txt", ROOM "-----\n");
    test_file("strange/a.txt", ROOM);
    test_file("strange/b.txt", "-----\n--?--\n-----\n");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Ran) ran = run(cases[i].arguments);
        if (ran.status != cases[i].status || *ran.out || !strstr(ran.err, cases[i].message))
            g_error("%s: status %d: %s", cases[i].arguments, ran.status, ran.err);
        g_autofree char *after = lw_file_read_text(test_file("kept.lwb", NULL), NULL);
        g_assert_cmpstr(after, ==, precious);
    }
}

static void test_unreadable_corpus(void) {
    static const char *const corpora[][2] = {{"absent", "absent"}, {"spoilt", "unknown tile '?'"}};
    static const char *const needy[] = {"generate --game flat.json -o made.lwb",
                                        "corpus --game flat.json", "run flat-link.json -o linked"};
    test_file("spoilt/a.txt", "--?-\nXXXX\n");
    test_file("sound/a.txt", "------\n------\nXXXXXX\n");
    test_file("flat-link.json", "{\"format\": 1, \"game\": \"flat.json\", \"steps\": "
                                "[{\"do\": \"import\", \"path\": \"sound\"}, {\"do\": \"link\"}]}");
    for (size_t i = 0; i < G_N_ELEMENTS(corpora); i++) {
        g_autofree char *game = g_strdup_printf(
            "{'format': 1, 'name': 'flat', 'corpus': '%s', 'tiles': {'-': {}, 'X': {}}, 'physics': "
            "{'plain': {'solid': 'X', 'jumps': []}}, 'metrics': {'jumps': {'kind': 'jumps'}}}",
            corpora[i][0]);
        test_file("flat.json", g_strdelimit(game, "'", '"'));
        g_auto(Ran) assessed = succeed("assess --game flat.json sound/a.txt");
        g_assert_cmpstr(lw_json_text(at(&assessed, "levels/0/verdict")), ==, "completable");
        g_auto(Ran) drawn = succeed("render sound/a.txt --game flat.json -o flat.svg");
        g_assert_cmpstr(drawn.err, ==, "");
        g_auto(Ran) imported = succeed("import --game flat.json sound -o flat.lwb");
        g_assert_cmpfloat(number(&imported, "usable"), ==, 1);
        g_assert_nonnull(strstr(imported.err, corpora[i][1]));
        for (size_t j = 0; j < G_N_ELEMENTS(needy); j++) {
            g_auto(Ran) ran = run(needy[j]);
            if (ran.status != 1 || !strstr(ran.err, corpora[i][1]))
                g_error("%s: status %d: %s", needy[j], ran.status, ran.err);
        }
        g_auto(Ran) made =
            succeed("generate --from flat.lwb --corpus sound --set iterations=1 -o made.lwb");
        g_assert_cmpfloat(number(&made, "usable"), >, 0);
    }
}

static void test_imported_graph_reopens(void) {
    test_file(
        "pit.json",
        "{\"nodes\": [{\"name\": \"start\", \"reward\": 0}, {\"name\": \"end\", \"reward\": 1},"
        "{\"name\": \"pit\", \"reward\": -1, \"is-terminal\": true},"
        "{\"name\": \"a\", \"reward\": 0, \"depth\": 2147483647, \"level\": [\"--\", \"XX\"]}],"
        "\"edges\": [{\"src\": \"start\", \"tgt\": \"a\"}, {\"src\": \"a\", \"tgt\": \"pit\"},"
        "{\"src\": \"a\", \"tgt\": \"end\"}]}");
    g_auto(Ran) imported = succeed("import --game mario pit.json -o pit.lwb");
    g_auto(Ran) exported = succeed("export pit.lwb --format ponos -o again.json");
    g_autofree char *text = lw_file_read_text(test_file("again.json", NULL), NULL);
    g_assert_nonnull(strstr(text, "2147483647"));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cli/pipeline", test_pipeline);
    g_test_add_func("/cli/levels", test_level_files);
    g_test_add_func("/cli/designing", test_designing);
    g_test_add_func("/cli/analyses", test_analyses);
    g_test_add_func("/cli/listings", test_listings);
    g_test_add_func("/cli/errors-lose-nothing", test_errors_lose_nothing);
    g_test_add_func("/cli/unreadable-corpus", test_unreadable_corpus);
    g_test_add_func("/cli/imported-graph-reopens", test_imported_graph_reopens);
    return g_test_run();
}
