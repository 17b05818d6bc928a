/* The rules of DungeonGrams, as a plain state machine. The solver is tested against them. */
#pragma once

#include "games/game.h"

/* What the game's `data` begins with. */
typedef struct {
    int stamina, food, budget;
} LwDgOptions;

enum {
    LW_DG_PADDING = 2, /* columns on each side of a segment */
    LW_DG_SIGHT = 3,   /* an enemy gives chase within this distance of its home */
};

/* Actions, and their letters in the same order. */
enum {
    LW_DG_WAIT,
    LW_DG_UP,
    LW_DG_LEFT,
    LW_DG_DOWN,
    LW_DG_RIGHT,
    LW_DG_ACTIONS
};
#define LW_DG_LETTERS "WULDR"

/* Events. */
enum {
    LW_DG_ATE = 'F',
    LW_DG_SWITCHED = 'S',
    LW_DG_OPENED = 'O',
    LW_DG_ESCAPED = 'P',
    LW_DG_CAUGHT = 'E',
    LW_DG_SPIKED = 'K',
    LW_DG_TIRED = 'T',
};

/* A copy of @level as it is played: a segment gains its padding, player and portal. */
LwGrid *lw_dg_pad(const LwGrid *level);

/* Of a state: the player's place among the padded level's tiles, and the stamina left. */
int lw_dg_player_cell(gconstpointer data);
int lw_dg_stamina(gconstpointer data);

/* For the game's LwRules. */
gpointer lw_dg_start(const LwGame *game, const LwGrid *level, guint64 seed);
gpointer lw_dg_copy(const LwGame *game, gconstpointer data);
void lw_dg_free_state(gpointer data);
int lw_dg_actions(const LwGame *game, gconstpointer data, int actions[LW_MAX_ACTIONS]);
void lw_dg_step(const LwGame *game, gpointer data, int action);
LwOutcome lw_dg_outcome(const LwGame *game, gconstpointer data);
void lw_dg_scene(const LwGame *game, gconstpointer data, LwScene *scene);
void lw_dg_spell(const LwGame *game, int action, GString *text);
gboolean lw_dg_check(const LwGame *game, const LwGrid *level, int *x, int *y, GError **error);
