#include "core/file.h"
#include "engine/playtest.h"
#include "formats/csv-reader.h"
#include "formats/log-file.h"
#include "support/progressions.h"

#include <glib/gstdio.h>

/* Three segments of four columns, each with a spike at the end of its lower row. */
static LwWorkspace *new_workspace(void) {
    LwWorkspace *workspace = lw_workspace_start("dungeongrams", NULL, NULL, NULL, NULL);
    g_autoptr(LwGraph) graph = test_sketch("start>a>b>c>end");
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        LwNode *node = lw_graph_node(graph, i);
        if (node->level) {
            lw_grid_unref(node->level);
            node->level = test_level("----\n---^");
        }
    }
    lw_workspace_put_progression(workspace, "corridor", graph);
    return workspace;
}

static char *read_file(const char *folder, const char *name) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return lw_file_read_text(path, NULL);
}

static void write_file(const char *folder, const char *name, const char *text) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_assert_true(lw_file_write(path, text, -1, NULL));
}

static const char *sample_folder(const char *name) {
    const char *folder = test_file(name, NULL);
    g_autoptr(LwWorkspace) workspace = new_workspace();
    g_assert_true(lw_playtest_create(folder, workspace, NULL, NULL, NULL, NULL));
    for (const char *const *file = (const char *[]){"playtest.json", "questionnaire.json", NULL};
         *file; file++) {
        g_autofree char *text =
            read_file(g_test_get_filename(G_TEST_DIST, "samples", "playtest-1", NULL), *file);
        write_file(folder, *file, text);
    }
    return folder;
}

static LwPlaytest *open_folder(const char *folder) {
    g_autoptr(GError) error = NULL;
    LwPlaytest *playtest = lw_playtest_open(folder, &error);
    g_assert_no_error(error);
    return playtest;
}

static LwSitting *enrol_in(const LwPlaytest *playtest, const char *condition) {
    LwSitting *sitting = NULL;
    do {
        lw_sitting_unref(sitting);
        sitting = lw_playtest_enrol(playtest, NULL);
    } while (!g_str_equal(sitting->condition, condition));
    return sitting;
}

static LwHands *play(LwSitting *sitting, const char *moves, double seconds) {
    LwHands *hands = lw_sitting_serve(sitting, NULL, NULL);
    lw_hands_wait(hands, seconds);
    for (; *moves; moves++)
        lw_hands_press(hands, *moves == 'R' ? LW_KEY_RIGHT : LW_KEY_DOWN);
    return hands;
}

static void play_and_record(LwSitting *sitting, const char *moves, double seconds) {
    g_autoptr(LwHands) hands = play(sitting, moves, seconds);
    g_assert_true(lw_sitting_record(sitting, hands, NULL));
}

/* One folder is opened anew for every participant, as after a restart. */
static void test_blocks(void) {
    const char *folder = sample_folder("restarted");
    g_autoptr(LwPlaytest) steady = open_folder(sample_folder("steady"));
    char order[19] = {0};
    for (int i = 0; i < 18; i++) {
        g_autoptr(LwPlaytest) playtest = open_folder(folder);
        g_autoptr(LwSitting) sitting = lw_playtest_enrol(playtest, NULL);
        g_autoptr(LwSitting) twin = lw_playtest_enrol(steady, NULL);
        g_autofree char *name = g_strdup_printf("p%03d", i + 1);
        g_assert_cmpstr(sitting->player, ==, name);
        g_assert_cmpstr(sitting->condition, ==, twin->condition);
        order[i] = *sitting->condition;
        g_autoptr(LwTable) status = lw_playtest_status(playtest, NULL);
        for (int row = 0, even = (i + 1) / 3; i % 6 == 5 && row < 3; row++)
            g_assert_cmpfloat(lw_table_cell(status, row, 1)->number, ==, even);
    }
    g_assert_true(memcmp(order, order + 6, 12) != 0);
}

static void test_log(void) {
    g_autoptr(LwPlaytest) playtest = open_folder(sample_folder("logged"));
    g_autoptr(LwSitting) sitting = enrol_in(playtest, "adaptive");
    play_and_record(sitting, "RRRRRRDRRR", 4);
    play_and_record(sitting, "R", 1);
    g_assert_false(lw_sitting_is_over(sitting));
    play_and_record(sitting, "RR", 25);
    g_assert_true(lw_sitting_is_over(sitting));

    g_autoptr(LwCsv) log = lw_csv_load(sitting->log_path, NULL);
    static const char *const cells[][4] = {
        {"order", "0", "1", "2"},
        {"won", "0", "0", "0"},
        {"diedFrom", "spike", LW_GAVE_UP, LW_TIME_UP},
        {"time", "4", "1", "25"},
        {"beaten", "1", "0", "0"},
        {"pathX", "0 1 2 3 4 5 6 6 7 8 9", "0 1", "0 1 2"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cells); i++)
        for (int row = 0; row < 3; row++)
            g_assert_cmpstr(lw_csv_cell(log, row, lw_csv_find(log, cells[i][0], NULL)), ==,
                            cells[i][row + 1]);

    g_assert_true(lw_playtest_answer(playtest, sitting, (int[]){3, 0}, NULL));
    g_autoptr(LwTable) status = lw_playtest_status(playtest, NULL);
    g_assert_cmpfloat(lw_table_cell(status, 0, 2)->number, ==, 1);
    g_assert_cmpfloat(lw_table_cell(status, 0, 3)->number, ==, 3);
    g_assert_true(isnan(lw_table_cell(status, 0, 4)->number));
}

static void test_conditions_apply(void) {
    g_autoptr(LwPlaytest) playtest = open_folder(sample_folder("applied"));
    g_autoptr(LwSitting) hungry = enrol_in(playtest, "hungry");
    play_and_record(hungry, "RRRRRRRRRRRD", 1);
    g_assert_cmpint(hungry->wins, ==, 0);
    g_autoptr(LwSitting) fixed = enrol_in(playtest, "fixed, short");
    for (int i = 0; i < 3; i++)
        play_and_record(fixed, "RRRRRRRD", 1);
    g_assert_cmpint(fixed->wins, ==, 3);
    g_assert_true(lw_sitting_is_over(fixed));
}

static void test_log_not_writable(void) {
    const char *folder = sample_folder("blocked");
    g_autoptr(LwPlaytest) playtest = open_folder(folder);
    g_autoptr(LwSitting) sitting = lw_playtest_enrol(playtest, NULL);
    g_autoptr(LwHands) hands = play(sitting, "R", 1);
    g_autoptr(GError) error = NULL;
    write_file(folder, "log.csv", "something else\n");
    g_assert_false(lw_sitting_record(sitting, hands, &error));
    assert_fails(error, "heading");
    g_assert_cmpint(g_remove(sitting->log_path), ==, 0);
    g_assert_true(lw_sitting_record(sitting, hands, NULL));
    g_assert_cmpint(sitting->levels, ==, 1);
}

static void test_mistakes(void) {
    static const char *const mistakes[][4] = {
        {"playtest.json", "\"format\": 1", "\"format\": 2", "newer version"},
        {"playtest.json", "\"api\"", "\"apl\"", "conditions[0]"},
        {"playtest.json", "\"corridor\"", "\"hall\"", "no progression called 'hall'"},
        {"playtest.json", "stamina", "stamnia", "stamina"},
        {"playtest.json", "hungry", "adaptive", "already a condition"},
        {"playtest.json", "0.5", "0", "minutes"},
        {"questionnaire.json", "\"No\", \"A little\", ", "", "scale"},
        {"questionnaire.json", "\"again\"", "\"fair\"", "items[1].name"},
    };
    const char *folder = sample_folder("mistaken");
    g_autoptr(GError) error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(mistakes); i++) {
        g_autofree char *good = read_file(folder, mistakes[i][0]);
        g_autoptr(GString) bad = g_string_new(good);
        g_string_replace(bad, mistakes[i][1], mistakes[i][2], 1);
        write_file(folder, mistakes[i][0], bad->str);
        g_assert_null(lw_playtest_open(folder, &error));
        assert_fails(error, mistakes[i][3]);
        write_file(folder, mistakes[i][0], good);
    }
    g_autoptr(LwWorkspace) workspace = new_workspace();
    g_assert_false(lw_playtest_create(folder, workspace, NULL, NULL, NULL, &error));
    assert_fails(error, "new folder");
}

static void test_create(void) {
    const char *folder = test_file("made", NULL);
    g_autoptr(LwWorkspace) workspace = new_workspace();
    g_autoptr(LwSettings) settings = lw_settings_new_from_text("minutes=3");
    g_assert_true(lw_playtest_create(folder, workspace, NULL,
                                     (const char *const[]){"api", "static", NULL}, settings, NULL));
    g_autoptr(LwPlaytest) playtest = open_folder(folder);
    g_assert_cmpfloat(playtest->minutes, ==, 3);
    g_assert_cmpstr(lw_playtest_condition(playtest, 1)->name, ==, "static");
    g_assert_cmpstrv(playtest->questionnaire->names,
                     ((const char *[]){"too-hard", "too-easy", "bored", NULL}));
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/playtest/create", test_create);
    g_test_add_func("/playtest/blocks", test_blocks);
    g_test_add_func("/playtest/log", test_log);
    g_test_add_func("/playtest/conditions-apply", test_conditions_apply);
    g_test_add_func("/playtest/log-not-writable", test_log_not_writable);
    g_test_add_func("/playtest/mistakes", test_mistakes);
    return g_test_run();
}
