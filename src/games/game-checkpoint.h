/* A game's part in checkpoints. */
#pragma once

#include "core/checkpoint.h"
#include "games/game.h"

/* A writer that has noted all that fixes how @game plays and measures, for the caller to add to.
 * That leaves out trained personas, as a training that is stopped adds one. */
LwState *lw_game_begin_fingerprint(const LwGame *game);
/* lw_checkpoint_open() for work on @game. A game server's answers are kept with it. */
void lw_game_open_checkpoint(const LwGame *game, LwTask *task, const char *kind,
                             const char *fingerprint);
