#include "players/hands.h"

#include "core/error.h"
#include "core/translation.h"

#define TURN_SECONDS 0.07 /* for a sprite to glide to its tile, in a game of turns */
/* After a stall the game slows down, rather than rush on unseen. */
#define MOST_CAUGHT_UP 0.2

static void clear_hands(LwHands *hands) {
    hands->game->rules->free_state(hands->state);
    lw_replay_unref(hands->replay);
    g_string_free(hands->actions, TRUE);
    lw_grid_unref(hands->level);
    lw_game_unref(hands->game);
}

LW_DEFINE_SHARED(LwHands, lw_hands, clear_hands)

gboolean lw_game_need_controls(const LwGame *game, GError **error) {
    return game->controls ||
           lw_fail(error, "%s can't be played from the keyboard", lw_translate(game->title));
}

static double step_seconds(const LwHands *hands) {
    double pace = lw_controls_pace(hands->game);
    return pace > 0 ? 1 / pace : TURN_SECONDS;
}

LwHands *lw_hands_new(const LwGame *game, const LwGrid *level, guint64 seed, GError **error) {
    int x, y;
    if (!lw_game_need_controls(game, error) || !lw_game_check_level(game, level, &x, &y, error))
        return NULL;
    LwHands *hands = g_new0(LwHands, 1);
    hands->game = lw_game_ref(game);
    hands->level = lw_grid_ref(level);
    hands->seed = seed;
    hands->state = game->rules->start(game, level, seed);
    hands->replay = lw_replay_new(game, level, seed, "", NULL);
    hands->actions = g_string_new(NULL);
    hands->since_step = step_seconds(hands);
    return hands;
}

static double slices_in(const LwHands *hands) {
    const LwScene *scene = lw_hands_scene(hands);
    const LwSprite *player = &g_array_index(scene->sprites, LwSprite, 0);
    if (lw_game_travel(hands->game) == LW_TRAVEL_RIGHT)
        return (double)player->x - scene->left;
    return hands->level->height - 1 - ((double)player->y - scene->top);
}

static void act(LwHands *hands, int action) {
    const LwGame *game = hands->game;
    if (hands->actions->len)
        g_string_append_c(hands->actions, ' ');
    game->rules->spell(game, action, hands->actions);
    game->rules->step(game, hands->state, action);
    lw_replay_extend(hands->replay, game, hands->state);
    hands->furthest = MAX(hands->furthest, slices_in(hands));
    hands->aim = 0;
}

static int aimed_action(const LwHands *hands) {
    const LwGame *game = hands->game;
    if (!game->controls->target || lw_hands_outcome(hands) != LW_PLAYING)
        return LW_NO_ACTION;
    int actions[LW_MAX_ACTIONS], n_aimed = 0, x, y;
    for (int i = 0, n = game->rules->actions(game, hands->state, actions); i < n; i++)
        if (game->controls->target(actions[i], &x, &y))
            actions[n_aimed++] = actions[i];
    return n_aimed > 0 ? actions[hands->aim % n_aimed] : LW_NO_ACTION;
}

static int choose(const LwHands *hands, guint keys) {
    int action = keys & LW_KEY_SPACE ? aimed_action(hands) : LW_NO_ACTION;
    return action != LW_NO_ACTION ? action : lw_controls_choose(hands->game, hands->state, keys);
}

void lw_hands_press(LwHands *hands, LwKey key) {
    if (lw_hands_outcome(hands) != LW_PLAYING)
        return;
    hands->running = TRUE;
    hands->aim += key == LW_KEY_TARGET;
    hands->tapped |= key & ~hands->held;
    hands->held |= key;
    int action = lw_controls_pace(hands->game) > 0 ? LW_NO_ACTION : choose(hands, key);
    if (action != LW_NO_ACTION) {
        act(hands, action);
        hands->since_step = 0;
    }
}

void lw_hands_release(LwHands *hands, guint keys) {
    hands->held &= ~keys;
}

void lw_hands_pause(LwHands *hands) {
    hands->running = FALSE;
    hands->held = hands->tapped = 0;
}

void lw_hands_wait(LwHands *hands, double seconds) {
    if (lw_hands_outcome(hands) == LW_PLAYING)
        hands->seconds += seconds;
    double step = step_seconds(hands);
    hands->since_step += MIN(seconds, MOST_CAUGHT_UP);
    while (hands->running && lw_controls_pace(hands->game) > 0 && hands->since_step >= step &&
           lw_hands_outcome(hands) == LW_PLAYING) {
        int action = choose(hands, hands->held | hands->tapped);
        hands->tapped = 0;
        if (action == LW_NO_ACTION)
            break;
        act(hands, action);
        hands->since_step -= step;
    }
    hands->since_step = MIN(hands->since_step, step);
}

double lw_hands_shown_step(const LwHands *hands) {
    return MAX(hands->replay->end.steps - 1 + hands->since_step / step_seconds(hands), 0);
}

gboolean lw_hands_target(const LwHands *hands, int *x, int *y) {
    int action = aimed_action(hands);
    return action != LW_NO_ACTION && hands->game->controls->target(action, x, y);
}
