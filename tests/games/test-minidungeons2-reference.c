/* MiniDungeons 2 against its authors' evaluator, and against recorded human games. */
#include "support/support.h"

#include <stdlib.h>

static LwGrid *load_map(const LwGame *game, const char *folder, const char *name) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(LwCorpus) levels = test_levels(path, game);
    return lw_grid_ref(lw_corpus_level(levels, 0));
}

/* @record is the result, the health, the turns and the actions. */
static gboolean replays(const LwGame *game, const LwGrid *level, char **record) {
    LwPlaythrough end;
    return lw_playthrough_run(game, level, 0, record[3], &end, NULL) &&
           end.outcome == (g_str_equal(record[0], "won") ? LW_WON : LW_LOST) &&
           end.stats[0] == g_ascii_strtod(record[1], NULL) &&
           end.steps == g_ascii_strtoll(record[2], NULL, 10);
}

static gboolean persona_agrees(const LwGame *game, const LwGrid *level, char **row) {
    int persona = g_str_equal(row[1], "R") ? 0 : g_str_equal(row[1], "TC") ? 1 : 2;
    g_autofree char *actions = lw_game_play(game, level, persona, 0);
    if (!g_str_equal(actions, row[5]))
        g_test_message("%s plays %s, not %s", row[1], actions, row[5]);
    return g_str_equal(actions, row[5]) && replays(game, level, row + 2);
}

static gboolean human_agrees(const LwGame *game, const LwGrid *level, char **row) {
    return replays(game, level, row + 1);
}

static void check_runs(const char *file, guint expected,
                       gboolean (*agrees)(const LwGame *, const LwGrid *, char **)) {
    g_autofree char *folder = test_reference("minidungeons/md2");
    if (!folder)
        return;
    g_autoptr(LwGame) game = test_game("minidungeons2", NULL);
    g_autofree char *path = g_build_filename(folder, file, NULL);
    g_autoptr(GPtrArray) rows = test_read_tsv(path);
    guint agreed = 0;
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        g_autoptr(LwGrid) level = load_map(game, folder, row[0]);
        if (agrees(game, level, row))
            agreed++;
        else
            g_test_message("%s:%u, on %s, differs", file, i + 2, row[0]);
    }
    g_assert_cmpuint(rows->len, ==, expected);
    g_assert_cmpuint(agreed, ==, expected);
}

static void test_personas(void) {
    check_runs("persona_runs.tsv", 132, persona_agrees);
}

static void test_humans(void) {
    check_runs("human_runs.tsv", 845, human_agrees);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/minidungeons2/reference/humans", test_humans);
    g_test_add_func("/minidungeons2/reference/personas", test_personas);
    return g_test_run();
}
