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

void lw_game_open_checkpoint(const LwGame *game, LwTask *task, const char *kind,
                             const char *fingerprint) {
    lw_checkpoint_open(task, kind, fingerprint, game->server ? lw_server_name_answers : NULL,
                       game->server);
}
