#include "games/recformer/solver.h"

#include "games/recformer/reach.h"
#include "games/recformer/scout.h"
#include "games/recformer/world.h"

#include <math.h>

static gboolean is_blocked(const LwRecStage *stage, const guint32 *reach) {
    for (const LwRecBody *body = stage->bodies; body < stage->bodies + stage->n_bodies; body++)
        if (body->kind == LW_REC_COIN && !lw_rec_may_touch(reach, body))
            return TRUE;
    return FALSE;
}

void lw_rec_solve(const LwGame *game, const LwGrid *level, LwNeeds needs, LwSolution *solution) {
    const LwRecOptions *options = game->data;
    g_autoptr(LwRecStage) stage = lw_rec_stage_new(level);
    g_autoptr(GString) actions = g_string_new(NULL);
    g_autofree guint32 *reach = lw_rec_reach(stage);
    gboolean blocked = is_blocked(stage, reach);
    LwRecAttempt attempt = {0};
    if (!blocked || needs != LW_NEED_VERDICT)
        attempt = options->reference
                      ? lw_rec_run_reference(stage, options->reference_budget, actions)
                      : lw_rec_run_scout(stage, reach, options->budget, actions);
    solution->completability = (double)attempt.coins / stage->n_coins;
    solution->verdict = blocked ? LW_BLOCKED : LW_UNKNOWN;
    if (attempt.coins == stage->n_coins)
        solution->verdict = LW_COMPLETABLE;
    if (needs & LW_NEED_PATH)
        solution->actions = g_string_free(g_steal_pointer(&actions), FALSE);
}

static double threat(const LwRecWorld *world) {
    double sum = 0;
    for (const LwRecBody *body = world->bodies; body < world->bodies + world->n_bodies; body++)
        if (body->kind == LW_REC_HORIZONTAL || body->kind == LW_REC_VERTICAL ||
            body->kind == LW_REC_CIRCLE || body->kind == LW_REC_LASER || body->kind == LW_REC_BEAM)
            sum += 1 / MAX(sqrt(lw_rec_distance_squared(body, world->bodies)), 1);
    return MIN(sum, 1);
}

double lw_rec_proximity(const LwGrid *level, const char *actions) {
    g_autoptr(LwRecStage) stage = lw_rec_stage_new(level);
    g_autoptr(LwRecWorld) world = lw_rec_world_new(stage);
    double sum = 0;
    for (const char *letter = actions; *letter; letter++) {
        lw_rec_world_step(world, lw_rec_action(*letter));
        sum += threat(world);
    }
    return world->steps > 0 ? sum / world->steps : 0;
}

double lw_rec_reward(const LwGrid *level, double proximity) {
    double extremity = 2 * lw_rec_density(level) - 1;
    double difficulty = (proximity + extremity * extremity) / 2;
    return (proximity + difficulty) / 2;
}
