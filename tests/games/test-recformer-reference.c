/* Recformer against what was recorded from the original game. */
#include "core/json.h"
#include "games/recformer/reference.h"
#include "games/recformer/world.h"
#include "support/recformer.h"

enum {
    /* Longer searches are left to the benchmark, which makes the same comparison. */
    QUICK_SEARCH = 20000
};

static LwGrid *read_level(LwJson rows) {
    const char *texts[LW_REC_ROWS + 1] = {0};
    for (int i = 0; i < LW_REC_ROWS; i++)
        texts[i] = lw_json_text(lw_json_at(rows, i));
    return lw_grid_new_from_rows(texts);
}

static void assert_item(LwJson list, int index, double value) {
    g_assert_cmpfloat_with_epsilon(lw_json_real(lw_json_at(list, index)), value, 1e-6);
}

static int compare_ranks(gconstpointer a, gconstpointer b) {
    return ((const LwRecBody *)a)->rank - ((const LwRecBody *)b)->rank;
}

/* The original keeps a bullet for ever, however far away it is. */
static gboolean is_lost_bullet(const LwRecWorld *world, LwJson entity) {
    double x = lw_json_real(lw_json_at(entity, 1)), y = lw_json_real(lw_json_at(entity, 2));
    return *lw_json_text(lw_json_at(entity, 0)) == LW_REC_BULLET &&
           (x < -20 || x > world->stage->width + 20 || y < -20 || y > 35);
}

static void assert_entities(const LwRecWorld *world, LwJson entities) {
    g_autoptr(GArray) bodies = g_array_new(FALSE, FALSE, sizeof(LwRecBody));
    for (int i = 1; i < world->n_bodies; i++)
        if (!lw_rec_is_device(world->bodies[i].kind))
            g_array_append_val(bodies, world->bodies[i]);
    g_array_sort(bodies, compare_ranks);
    guint n = 0;
    for (int i = 0; i < lw_json_length(entities); i++) {
        LwJson entity = lw_json_at(entities, i);
        if (is_lost_bullet(world, entity))
            continue;
        g_assert_cmpuint(n, <, bodies->len);
        const LwRecBody *body = &g_array_index(bodies, LwRecBody, n++);
        g_assert_cmpint(body->kind, ==, *lw_json_text(lw_json_at(entity, 0)));
        assert_item(entity, 1, body->x);
        assert_item(entity, 2, body->y);
        if (body->kind == LW_REC_BEAM)
            assert_item(entity, 3, body->height);
    }
    g_assert_cmpuint(n, ==, bodies->len);
}

static void assert_frame(const LwRecWorld *world, LwJson frame) {
    LwJson player = lw_json_get(frame, "player");
    assert_item(player, 0, world->bodies->x);
    assert_item(player, 1, world->bodies->y);
    assert_item(player, 2, world->bodies->vy);
    assert_item(player, 3, world->bodies->clock * LW_REC_TICK);
    g_assert_cmpint(world->coins, ==, lw_json_int(lw_json_get(frame, "coins"), 0, 1000));
    assert_entities(world, lw_json_get(frame, "entities"));
}

static const char *cause_of(char fate) {
    static const char *const causes[128] = {[LW_REC_GONE] = "fell",
                                            [LW_REC_HORIZONTAL] = "horizontal enemy",
                                            [LW_REC_VERTICAL] = "vertical enemy",
                                            [LW_REC_CIRCLE] = "circle enemy",
                                            [LW_REC_BEAM] = "laser",
                                            [LW_REC_BULLET] = "bullet"};
    return causes[fate & 127];
}

static void check_play(const LwRecStage *stage, LwJson trace) {
    g_autoptr(LwRecWorld) world = lw_rec_world_new(stage);
    const char *actions = lw_json_text(lw_json_get(trace, "actions"));
    LwJson frames = lw_json_get(trace, "frames");
    for (int i = 0; i < lw_json_length(frames); i++) {
        LwJson frame = lw_json_at(frames, i);
        while (world->steps < lw_json_int(lw_json_get(frame, "step"), 0, 1000))
            lw_rec_world_step(world, lw_rec_action(actions[world->steps]));
        assert_frame(world, frame);
    }
    g_assert_cmpint(world->steps, ==, (int)strlen(actions));
    g_assert_cmpstr(lw_outcome_name(lw_rec_world_outcome(world)), ==,
                    lw_json_text(lw_json_get(trace, "outcome")));
    g_assert_cmpstr(cause_of(world->bodies->fate), ==,
                    lw_json_text_or(lw_json_get(trace, "cause"), NULL));
    g_assert_cmpint(stage->n_coins, ==, lw_json_int(lw_json_get(trace, "total-coins"), 1, 1000));
}

static void check_agent(const LwRecStage *stage, LwJson agent) {
    g_autoptr(GString) actions = g_string_new(NULL);
    LwRecAttempt attempt = lw_rec_run_reference(stage, G_MAXINT, actions);
    g_assert_cmpint(attempt.simulated, ==,
                    lw_json_int(lw_json_get(agent, "simulated"), 1, G_MAXINT));
    g_assert_cmpfloat_with_epsilon((double)attempt.coins / stage->n_coins,
                                   lw_json_real(lw_json_get(agent, "completability")), 1e-12);
}

static void test_traces(void) {
    g_autofree char *path = test_reference("recformer/traces.json");
    if (!path)
        return;
    g_autoptr(LwJsonDoc) doc = lw_json_load(path, NULL);
    LwJson traces = lw_json_get(lw_json_root(doc), "traces");
    g_assert_cmpint(lw_json_length(traces), ==, 36);
    for (int i = 0; i < lw_json_length(traces); i++) {
        LwJson trace = lw_json_at(traces, i);
        g_test_message("%s", lw_json_text(lw_json_get(trace, "name")));
        g_autoptr(LwGrid) level = read_level(lw_json_get(trace, "level"));
        g_autoptr(LwRecStage) stage = lw_rec_stage_new(level);
        check_play(stage, trace);
        check_agent(stage, lw_json_get(trace, "agent"));
    }
    g_assert_true(lw_json_check(doc, NULL));
}

static void assert_wins(const LwGame *game, const LwGrid *level, const char *actions) {
    LwPlaythrough play;
    g_assert_true(lw_playthrough_run(game, level, 0, actions, &play, NULL));
    g_assert_cmpint(play.outcome, ==, LW_WON);
}

static void check_segment(const LwGame *game, const LwGrid *level, char **row) {
    g_autoptr(LwRecStage) stage = lw_rec_stage_new(level);
    g_assert_cmpint(stage->n_coins, ==, g_ascii_strtoll(row[COLUMN_COINS], NULL, 10));
    double values[LW_MAX_METRICS];
    int metric = lw_metric_find(game->metrics, game->n_metrics, "inverse-density", NULL);
    lw_game_measure(game, level, LW_METRIC(metric), values);
    g_assert_cmpfloat_with_epsilon(values[metric],
                                   g_ascii_strtod(row[COLUMN_INVERSE_DENSITY], NULL), 1e-6);
    assert_wins(game, level, row[COLUMN_PATH]);

    g_auto(LwSolution) solution = lw_game_solve(game, level, LW_NEED_PATH);
    g_assert_cmpint(solution.verdict, ==, LW_COMPLETABLE);
    assert_wins(game, level, solution.actions);

    gint64 simulated = g_ascii_strtoll(row[COLUMN_SIMULATED], NULL, 10);
    if (simulated == 0 || simulated > QUICK_SEARCH)
        return;
    g_autoptr(GString) actions = g_string_new(NULL);
    g_assert_cmpint(lw_rec_run_reference(stage, G_MAXINT, actions).simulated, ==, simulated);
    g_assert_cmpstr(actions->str, ==, row[COLUMN_PATH]);
}

static void test_segments(void) {
    g_autofree char *folder = test_reference("recformer");
    if (!folder)
        return;
    g_autoptr(LwGame) game = test_game("recformer", NULL);
    g_autofree char *path = g_build_filename(folder, "verdicts.tsv", NULL);
    g_autoptr(GPtrArray) rows = test_read_tsv(path);
    g_assert_cmpuint(rows->len, ==, 138);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        g_test_message("%s", row[COLUMN_SEGMENT]);
        g_autoptr(LwGrid) level = test_recformer_segment(game, folder, row[COLUMN_SEGMENT]);
        check_segment(game, level, row);
    }
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/recformer/reference/traces", test_traces);
    g_test_add_func("/recformer/reference/segments", test_segments);
    return g_test_run();
}
