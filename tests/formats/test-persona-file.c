#include "core/file.h"
#include "formats/persona-file.h"
#include "games/training.h"
#include "support/support.h"

static const char *sample_path(void) {
    return g_test_get_filename(G_TEST_DIST, "samples", "persona-1.json", NULL);
}

/* The sample with the first @old replaced. */
static const char *edited_sample(const char *old, const char *replacement) {
    g_autofree char *text = lw_file_read_text(sample_path(), NULL);
    g_autoptr(GString) edited = g_string_new(text);
    g_assert_cmpuint(g_string_replace(edited, old, replacement, 1), ==, 1);
    return test_file("edited.json", edited->str);
}

static void test_format_1_opens(void) {
    g_autoptr(LwSettings) settings = lw_settings_new();
    g_autofree char *name = NULL;
    g_assert_true(lw_persona_file_add(settings, sample_path(), &name, NULL));
    g_assert_cmpstr(name, ==, "completionist");
    g_autoptr(LwGame) game = lw_game_restore("minidungeons", NULL, settings, NULL);
    int persona = lw_game_find_persona(game, name, NULL);
    g_assert_cmpint(persona, ==, lw_game_count_personas(game) - 1);
    g_assert_cmpstr(game->training->text(game, persona), ==,
                    lw_settings_get(settings, "persona:completionist"));
    g_assert_cmpstr(lw_settings_get(game->training->weights(game, persona), "exit"), ==, "2");

    g_autoptr(LwGrid) level = test_level("r.m.E..X");
    LwJudgement judgement = game->training->judge(game, level, persona, 0, NULL);
    g_assert_cmpfloat(judgement.score, ==, 1);
    g_autoptr(LwResult) result =
        test_search(game, "fi2pop", NULL, "persona=completionist generations=40", 1, 1);
    g_assert_cmpint(lw_result_count_usable(result), >, 0);
}

static void test_replaces_built_in(void) {
    g_autoptr(LwGame) plain = test_game("minidungeons", NULL);
    g_autoptr(LwSettings) settings = lw_settings_new();
    g_assert_true(
        lw_persona_file_add(settings, edited_sample("completionist", "baseline"), NULL, NULL));
    g_autoptr(LwGame) game = lw_game_open("minidungeons", settings, NULL);
    int baseline = lw_game_find_persona(game, "baseline", NULL);
    g_assert_cmpint(lw_game_count_personas(game), ==, lw_game_count_personas(plain));
    g_assert_cmpint(baseline, ==, lw_game_find_persona(plain, "baseline", NULL));
    g_assert_cmpstr(lw_settings_get(game->training->weights(game, baseline), "kill"), ==, "1");
}

static void test_absent_weight_is_zero(void) {
    g_autoptr(LwSettings) settings = lw_settings_new();
    g_assert_true(lw_persona_file_add(settings, edited_sample("\"exit\": 2,", ""), NULL, NULL));
    g_autoptr(LwGame) game = lw_game_open("minidungeons", settings, NULL);
    int persona = lw_game_find_persona(game, "completionist", NULL);
    g_assert_cmpstr(lw_settings_get(game->training->weights(game, persona), "exit"), ==, "0");
}

static void test_faults(void) {
    const char *const cases[][3] = {
        {"\"format\": 1", "\"format\": 2", "newer Levelwright"},
        {"\"format\": 1,", "", "format: is missing"},
        {"completionist", "a|b", "name: a persona's name must be"},
        {"minidungeons", "mario", "mario has no personas that come from files"},
        {"minidungeons", "chess", "unknown game 'chess'"},
        {"\"kill\"", "\"kills\"", "unknown parameter 'kills'"},
        {"\"kill\": 1", "\"kill\": 1e9", "'kill' must be a number from -10 to 10"},
        {"\"kill\": 1", "\"kill\": \"lots\"", "utility.kill: must be a number"},
        {"\"monster\": [", "\"monster\": [1,", "controller.monster: must have 9 weights, not 10"},
        {"\"safe-exit\"", "\"safe-exits\"", "unknown key 'safe-exits'"},
        {"\"controller\"", "\"brain\"", "unknown key 'brain'"},
        {"\"training\": {", "\"training\": {{", "truncated"},
    };
    g_autoptr(LwSettings) settings = lw_settings_new();
    g_autoptr(GError) error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        const char *path = edited_sample(cases[i][0], cases[i][1]);
        g_assert_false(lw_persona_file_add(settings, path, NULL, &error));
        g_assert_true(g_str_has_prefix(error->message, path));
        assert_fails(error, cases[i][2]);
    }
    g_assert_false(lw_persona_file_add(settings, test_file("other.json", "{}"), NULL, &error));
    assert_fails(error, "not a persona file");
    g_assert_false(lw_persona_file_add(settings, test_file("absent.json", NULL), NULL, &error));
    assert_fails(error, "absent.json");
    g_assert_cmpint(lw_settings_count(settings), ==, 0);

    lw_settings_set(settings, "persona:odd", "tall");
    g_assert_null(lw_game_open("minidungeons", settings, &error));
    assert_fails(error, "persona 'odd'");
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/persona-file/format-1-opens", test_format_1_opens);
    g_test_add_func("/persona-file/replaces-built-in", test_replaces_built_in);
    g_test_add_func("/persona-file/absent-weight-is-zero", test_absent_weight_is_zero);
    g_test_add_func("/persona-file/faults", test_faults);
    return g_test_run();
}
