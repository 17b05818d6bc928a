#include "core/file.h"
#include "core/sizes.h"
#include "engine/painting.h"
#include "engine/steps.h"
#include "engine/views.h"
#include "engine/workspace-file.h"
#include "support/workspaces.h"

static void assert_round_trip(const LwWorkspace *workspace) {
    const char *path = test_file("round.lwb", NULL);
    g_autoptr(GError) error = NULL;
    g_assert_true(lw_workspace_save(workspace, path, &error));
    g_autoptr(LwWorkspace) again = lw_workspace_load(path, &error);
    g_assert_no_error(error);
    g_autofree char *before = lw_workspace_text(workspace);
    g_autofree char *after = lw_workspace_text(again);
    g_assert_true(g_str_equal(before, after));
    test_assert_same_result(lw_workspace_result(workspace), lw_workspace_result(again));
}

static void test_every_game_round_trips(void) {
    for (const char *const *name = lw_game_names(); *name; name++) {
        g_autoptr(LwWorkspace) workspace =
            test_workspace(*name, "iterations=5 population=12 generations=3");
        g_assert_true(lw_step_generate(workspace, NULL, NULL, NULL));
        g_autoptr(LwGrid) sketch = lw_blank_sketch(workspace);
        lw_workspace_put_sketch(workspace, "Skizze für später", sketch);
        assert_round_trip(workspace);
    }
}

static void test_graph_round_trips(void) {
    g_autoptr(LwWorkspace) workspace =
        test_linked_workspace("dungeongrams", "iterations=20 population=40", NULL);
    assert_round_trip(workspace);
    g_assert_true(lw_step_link(workspace, NULL, NULL));
    g_assert_cmpint(lw_shelf_count(&workspace->progressions), ==, 1);

    /* Linking again loses no edit. */
    g_autoptr(LwGrid) blank = lw_blank_sketch(workspace);
    g_assert_true(lw_paint_node(workspace, lw_graph_node(lw_workspace_graph(workspace), 3)->name, 0,
                                blank, NULL));
    assert_round_trip(workspace);
    g_assert_true(lw_step_link(workspace, NULL, NULL));
    g_assert_true(lw_workspace_choose(workspace, "gram-elites edited", NULL));
    g_assert_true(lw_graph_node(lw_workspace_graph(workspace), 3)->level == blank);
}

static char *sample(void) {
    return g_test_build_filename(G_TEST_DIST, "samples", "workspace-1.lwb", NULL);
}

static void test_format_1_opens(void) {
    g_autofree char *path = sample();
    g_autoptr(GError) error = NULL;
    g_autoptr(LwWorkspace) workspace = lw_workspace_load(path, &error);
    g_assert_no_error(error);
    g_assert_cmpint(lw_params_int(workspace->game->params, "stamina"), ==, 35);
    g_assert_cmpuint(workspace->seed, ==, 7);
    g_assert_cmpint(lw_corpus_count(workspace->corpus), ==, 3);
    g_assert_cmpint(lw_shelf_count(&workspace->sketches), ==, 1);
    g_assert_cmpint(lw_result_count_usable(lw_workspace_result(workspace)), >, 5);
    g_autoptr(LwSession) session = lw_view_session(workspace, NULL, &error);
    g_assert_cmpint(lw_session_count(session), >, 0);
    /* Nothing that it holds is lost on the way through. */
    g_autofree char *text = lw_file_read_text(path, NULL);
    g_autofree char *again = lw_workspace_text(workspace);
    g_assert_cmpstr(strstr(text, "\"game\""), ==, strstr(again, "\"game\""));
}

static void test_damage_is_named(void) {
    static const char *const cases[][3] = {
        {"\"format\": 1", "\"format\": 2", "a newer Levelwright"},
        {"\"levelwright\"", "\"other\"", "not a Levelwright workspace"},
        {"\"dungeongrams\"", "\"dungeongram\"", "unknown game"},
        {"\"35\"", "\"-4\"", "parameter 'stamina' must be"},
        {"\"---", "\"?--", "unknown tile '?'"},
        {"\"---", "\"--", "not as long as the first"},
        {"\"completable\"", "\"maybe\"", "runs[0].entries[0].verdict"},
        {"\"from\":\"start\"", "\"from\":\"nowhere\"", "no node called 'nowhere'"},
    };
    g_autofree char *path = sample();
    g_autofree char *whole = lw_file_read_text(path, NULL);
    g_autoptr(GError) error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(whole);
        g_assert_cmpint(g_string_replace(text, cases[i][0], cases[i][1], 1), ==, 1);
        g_assert_null(lw_workspace_load(test_file("bad.lwb", text->str), &error));
        g_assert_nonnull(strstr(error->message, "bad.lwb"));
        assert_fails(error, cases[i][2]);
    }
    for (size_t length = 1; length < strlen(whole) - 2; length += 997) {
        g_autofree char *cut = g_strndup(whole, length);
        g_assert_null(lw_workspace_load(test_file("cut.lwb", cut), &error));
        assert_fails(error, "truncated");
    }
}

static void test_new_metric_reaches_old_runs(void) {
    g_autoptr(LwWorkspace) workspace = test_workspace("dungeongrams", "iterations=0 population=30");
    g_assert_true(lw_step_generate(workspace, NULL, NULL, NULL));
    g_autoptr(LwSettings) axes = lw_settings_new_from_text("axes=density,count(#)");
    g_assert_true(lw_workspace_configure(workspace, axes, NULL));
    const LwResult *result = lw_workspace_result(workspace);
    int added = lw_result_find_metric(result, "count(#)"),
        own = lw_result_find_metric(result, "enemies");
    for (int i = 0; i < lw_result_count(result); i++)
        g_assert_cmpfloat(lw_result_entry(result, i)->values[added], ==,
                          lw_result_entry(result, i)->values[own]);

    g_autoptr(GError) error = NULL;
    g_autoptr(LwSettings) wrong = lw_settings_new_from_text("axes=count(?)");
    g_assert_false(lw_workspace_configure(workspace, wrong, &error));
    assert_fails(error, "unknown tile '?'");
    g_assert_cmpstr(lw_settings_get(workspace->settings, "axes"), ==, "density,count(#)");
}

static void test_size_limits(void) {
    g_autoptr(LwWorkspace) workspace = test_workspace("dungeongrams", "");
    g_autoptr(GError) error = NULL;
    size_t size = (size_t)LW_MAX_FILE_MEGABYTES << 20;
    g_autofree char *text = g_strnfill(size, ',');
    g_assert_false(lw_workspace_check_size(workspace, text, "big.lwb", &error));
    assert_fails(error, "big.lwb: not saved, since it would take 512 MB");
    text[LW_MAX_JSON_VALUES + 3] = '\0';
    g_assert_false(lw_workspace_check_size(workspace, text, "big.lwb", &error));
    assert_fails(error, "more than 50000000 values");
    text[0] = text[2] = '"';
    g_assert_true(lw_workspace_check_size(workspace, text, "big.lwb", &error));
}

static void test_too_large_is_not_saved(void) {
    g_autoptr(LwWorkspace) workspace = test_workspace("dungeongrams", "");
    g_autoptr(LwGrid) level = test_level("-");
    for (int i = 0; i < LW_MAX_JSON_NAMES; i++) {
        LwNamed sketch = {g_strdup_printf("%d", i), lw_grid_ref(level)};
        g_array_append_val(workspace->sketches.items, sketch);
    }
    const char *path = test_file("full.lwb", NULL);
    g_autoptr(GError) error = NULL;
    g_autofree char *fingerprint = lw_workspace_update(workspace, path, NULL, &error);
    g_assert_no_error(error);

    lw_workspace_put_sketch(workspace, "one more", level);
    g_assert_false(lw_workspace_save(workspace, path, &error));
    assert_fails(error, "full.lwb: not saved");
    g_assert_null(lw_workspace_update(workspace, path, fingerprint, &error));
    assert_fails(error, "can't be opened again");
    g_autoptr(LwWorkspace) kept = lw_workspace_load(path, &error);
    g_assert_no_error(error);
    g_assert_cmpint(lw_shelf_count(&kept->sketches), ==, LW_MAX_JSON_NAMES);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/workspace/every-game-round-trips", test_every_game_round_trips);
    g_test_add_func("/workspace/graph-round-trips", test_graph_round_trips);
    g_test_add_func("/workspace/format-1-opens", test_format_1_opens);
    g_test_add_func("/workspace/damage-is-named", test_damage_is_named);
    g_test_add_func("/workspace/new-metric-reaches-old-runs", test_new_metric_reaches_old_runs);
    g_test_add_func("/workspace/size-limits", test_size_limits);
    g_test_add_func("/workspace/too-large-is-not-saved", test_too_large_is_not_saved);
    return g_test_run();
}
