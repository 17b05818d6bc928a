#include "games/game-checkpoint.h"

#include "games/server/server-private.h"

LwState *lw_game_begin_fingerprint(const LwGame *game) {
    LwState *state = lw_state_new_writer();
    lw_state_note_text(state, game->name);
    lw_state_note_text(state, game->definition);
    lw_state_note_params(state, game->params);
    for (int i = 0; i < game->n_metrics; i++)
        lw_state_note_text(state, game->metrics[i].name);
    if (game->server)
        lw_state_note_text(state, lw_server_description(game->server)->config);
    return state;
}

static void name_game(LwState *state, gpointer data) {
    const LwGame *game = data;
    const GPtrArray *levels = lw_state_grids(state);
    int x, y;
    for (guint i = 0; levels && i < levels->len; i++)
        lw_state_expect(state, lw_game_check_tiles(game, levels->pdata[i], &x, &y, NULL));
    if (game->server)
        lw_server_name_answers(state, game->server);
}

void lw_game_open_checkpoint(const LwGame *game, LwTask *task, const char *kind,
                             const char *fingerprint) {
    lw_checkpoint_open(task, kind, fingerprint, name_game, (gpointer)game);
}
