#include "games/controls.h"

static int find_spelled(const LwGame *game, gconstpointer state, const char *spelling) {
    int actions[LW_MAX_ACTIONS];
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0, n = game->rules->actions(game, state, actions); i < n; i++) {
        game->rules->spell(game, actions[i], g_string_truncate(text, 0));
        if (g_str_equal(text->str, spelling))
            return actions[i];
    }
    return LW_NO_ACTION;
}

int lw_controls_choose(const LwGame *game, gconstpointer state, guint keys) {
    if (game->controls->choose)
        return game->controls->choose(game, state, keys);
    int action = LW_NO_ACTION;
    for (const LwBinding *binding = game->controls->bindings;
         binding->action && action == LW_NO_ACTION; binding++)
        if ((keys & binding->keys) == binding->keys)
            action = find_spelled(game, state, binding->action);
    return action;
}

double lw_controls_pace(const LwGame *game) {
    return game->steps_per_second > 0 ? game->steps_per_second : game->controls->pace;
}
