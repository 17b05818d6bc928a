/* Sorting files by what they hold. */
#include "engine/export.h"
#include "engine/intake.h"
#include "engine/workspace-file.h"
#include "support/workspaces.h"

static const char *source_path(const char *relative) {
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", relative, NULL);
    return g_intern_string(path);
}

static LwIntake *sort(const char *first, const char *second, GError **error) {
    g_autoptr(LwGame) game = test_game("dungeongrams", NULL);
    return lw_intake_sort((const char *[]){first, second, NULL}, game, error);
}

static void assert_kind(const char *path, LwIntakeKind kind, const char *other_game) {
    g_autoptr(GError) error = NULL;
    g_autoptr(LwIntake) intake = sort(path, NULL, &error);
    g_assert_no_error(error);
    g_assert_cmpint(intake->kind, ==, kind);
    g_assert_cmpstr(intake->other_game, ==, other_game);
}

static void test_kinds(void) {
    g_autoptr(LwWorkspace) workspace =
        test_linked_workspace("dungeongrams", "population=20 iterations=20", NULL);
    const char *saved = test_file("renamed.json", NULL), *ponos = test_file("ponos.json", NULL),
               *gdm = test_file("project", NULL);
    g_assert_true(lw_workspace_save(workspace, saved, NULL) &&
                  lw_export(workspace, "ponos", ponos, NULL, NULL) &&
                  lw_export(workspace, "gdm", gdm, NULL, NULL));
    assert_kind(saved, LW_INTAKE_WORKSPACE, NULL);
    assert_kind(ponos, LW_INTAKE_GRAPHS, NULL);
    assert_kind(gdm, LW_INTAKE_GRAPHS, NULL);
    assert_kind(source_path("data/games/mario.json"), LW_INTAKE_GAME, NULL);
    assert_kind(source_path("data/experiments/default.json"), LW_INTAKE_EXPERIMENT, NULL);
    assert_kind(source_path("data/corpora/dungeongrams"), LW_INTAKE_FOLDER, NULL);
    assert_kind(source_path("data/corpora/mario/meadow.txt"), LW_INTAKE_LEVELS, "mario");
    assert_kind(test_file("RATINGS.CSV", "level,fun\n"), LW_INTAKE_TABLE, NULL);
}

static void test_game_folder(void) {
    g_assert_cmpint(g_mkdir_with_parents(test_file("vglc", NULL), 0700), ==, 0);
    test_file("vglc/legend.json", "{\"tiles\": {\"z\": [\"solid\"], \"q\": [\"passable\"]}}");
    test_file("vglc/1.txt", "qqqqqqqq\nqqqqqqqq\nqqqqqqqq\nzzzzzzzz\n");
    assert_kind(test_file("vglc", NULL), LW_INTAKE_GAME, NULL);
}

static void test_refusals(void) {
    g_autoptr(GError) error = NULL;
    const char *level = source_path("data/corpora/dungeongrams/moat.txt");
    g_assert_null(sort(level, source_path("data/games/mario.json"), &error));
    assert_fails(error, "several at once");
    g_assert_null(sort(level, test_file("ragged.txt", "---\n--\n---\n"), &error));
    assert_fails(error, "ragged.txt:2:");
    g_assert_null(sort(test_file("cut.json", "{\"steps\": ["), NULL, &error));
    assert_fails(error, "cut.json");
    g_assert_null(sort(test_file("absent.txt", NULL), NULL, &error));
    assert_fails(error, "absent.txt");
}

static void test_several(void) {
    g_autoptr(LwIntake) intake = sort(source_path("data/corpora/dungeongrams/moat.txt"),
                                      source_path("data/corpora/dungeongrams/crypt.txt"), NULL);
    for (int apart = 0; apart < 2; apart++) {
        g_autoptr(LwWorkspace) workspace = test_workspace("dungeongrams", NULL);
        g_assert_true(lw_intake_import(intake, workspace, apart, NULL, NULL));
        g_assert_cmpint(lw_shelf_count(&workspace->runs), ==, 1 + apart);
        g_assert_cmpint(lw_result_count(lw_workspace_result(workspace)), ==, 2 - apart);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/intake/kinds", test_kinds);
    g_test_add_func("/intake/game-folder", test_game_folder);
    g_test_add_func("/intake/refusals", test_refusals);
    g_test_add_func("/intake/several", test_several);
    return g_test_run();
}
