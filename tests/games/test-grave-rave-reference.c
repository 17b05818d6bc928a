/* Grave Rave against episodes that the authors' program played. */
#include "core/json.h"
#include "games/grave-rave/personas.h"
#include "support/support.h"

static LwGrid *read_level(LwJson level) {
    const char *rows[16] = {0};
    for (int y = 0; y < 15; y++)
        rows[y] = lw_json_text(lw_json_at(lw_json_get(level, "grid"), y));
    GString *notes = g_string_new(NULL);
    g_string_printf(notes, "flee=%g graves", lw_json_real(lw_json_get(level, "flee_distance")));
    LwJson graves = lw_json_get(level, "graves");
    for (int i = 0; i < lw_json_length(graves); i++)
        g_string_append_printf(notes, "%c%g,%g", i ? ';' : '=',
                               lw_json_real(lw_json_at(lw_json_at(graves, i), 0)),
                               lw_json_real(lw_json_at(lw_json_at(graves, i), 1)));
    LwGrid *grid = lw_grid_new_from_rows(rows);
    grid->notes = g_string_free(notes, FALSE);
    return grid;
}

static void assert_replays(const LwGame *game, const LwGrid *level, LwJson episode) {
    g_autoptr(GError) error = NULL;
    LwPlaythrough end;
    lw_playthrough_run(game, level, 0, lw_json_text(lw_json_get(episode, "actions")), &end, &error);
    g_assert_no_error(error);
    double health = lw_json_real(lw_json_get(episode, "base_health"));
    double enemies = lw_json_real(lw_json_get(episode, "enemies_left"));
    g_assert_cmpfloat(end.steps, ==, lw_json_real(lw_json_get(episode, "steps")));
    g_assert_cmpfloat(end.stats[LW_GR_STAT_REWARD], ==,
                      lw_json_real(lw_json_get(episode, "reward")));
    g_assert_cmpfloat(end.stats[LW_GR_STAT_BASE_HEALTH], ==, health);
    g_assert_cmpfloat(end.stats[LW_GR_STAT_ENEMIES], ==, enemies);
    g_assert_cmpint(end.outcome, ==, health > 0 && enemies == 0 ? LW_WON : LW_LOST);
}

/* The persona must turn to chance at the same steps as the original, and agree at all others. */
static void assert_agrees(const LwGrid *level, int persona, const char *actions) {
    static const char letters[] = "WNSEIF";
    LwGrState state;
    LwGrAgent agent;
    lw_gr_start(&state, level, 0);
    lw_gr_agent_init(&agent, persona, &state, 0);
    for (const char *letter = actions; *letter; letter++) {
        gboolean by_chance;
        int chosen = lw_gr_agent_choose(&agent, &state, &by_chance);
        g_assert_cmpint(by_chance, ==, g_ascii_islower(*letter));
        if (!by_chance)
            g_assert_cmpint(lw_gr_letter(chosen), ==, *letter);
        lw_gr_step(&state, (int)(strchr(letters, g_ascii_toupper(*letter)) - letters));
    }
}

static void test_episodes(void) {
    static const char *const keys[] = {"R01", "R02", "R03", "R04"};
    g_autofree char *path = test_reference("grave-rave/episodes.json");
    if (!path)
        return;
    g_autoptr(LwGame) game = test_game("grave-rave", NULL);
    g_autoptr(LwJsonDoc) doc = lw_json_load(path, NULL);
    LwJson levels = lw_json_get(lw_json_root(doc), "levels");
    int unaided = 0;
    g_assert_cmpint(lw_json_length(levels), ==, 60);
    for (int i = 0; i < lw_json_length(levels); i++) {
        g_autoptr(LwGrid) level = read_level(lw_json_at(levels, i));
        LwJson outcomes = lw_json_get(lw_json_at(levels, i), "outcomes");
        for (int persona = 0; persona < LW_GR_PERSONAS; persona++) {
            LwJson episode = lw_json_get(outcomes, keys[persona]);
            const char *actions = lw_json_text(lw_json_get(episode, "actions"));
            assert_replays(game, level, episode);
            assert_agrees(level, persona, actions);
            if (lw_json_bool(lw_json_get(episode, "deterministic"))) {
                g_autofree char *played = lw_game_play(game, level, persona, i);
                g_assert_cmpstr(played, ==, actions);
                unaided++;
            }
        }
    }
    g_assert_true(lw_json_check(doc, NULL));
    g_assert_cmpint(unaided, ==, 42 + 4 + 45 + 60);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/grave-rave/reference/episodes", test_episodes);
    return g_test_run();
}
