/* Imperfect agents: models of people, who play by the game's own rules. They look only a few moves
 * ahead, their attention lapses and their hand slips. They need a game with an LwGuide. */
#pragma once

#include "core/rng.h"
#include "core/task.h"
#include "games/game.h"

typedef struct {
    int foresight;   /* moves that it plays through in its head */
    int commitment;  /* moves of a plan that it makes before it plans again */
    double lapses;   /* the chance that a plan overlooks every danger */
    double slips;    /* the chance that a move is a random other one */
    int reaction;    /* moves that it goes on with after a slip */
    double practice; /* lapses and slips fall, and foresight grows, by this power of experience */
    int patience;    /* moves without getting nearer, after which it gives the level up */
    int quit_losses, quit_wins; /* in a row, after which it leaves; 0 for never */
} LwAgent;

#define LW_AGENT_NAMES "novice|average|expert"

/* NULL unless @name is among those. */
const LwAgent *lw_agent_preset(const char *name);

/* One attempt at a level. */
typedef struct {
    gboolean won;
    gboolean easy;     /* won with hardly a move more than it had expected */
    const char *cause; /* of a loss: the game's word for it, or "gave-up". Static */
    double along;      /* slices into the level at the end */
    double seconds;    /* that a person would have taken */
    char *actions;     /* owned; they replay from start() with seed 0 */
} LwAgentPlay;

void lw_agent_play_clear(LwAgentPlay *play);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LwAgentPlay, lw_agent_play_clear)

/* @level must have passed lw_game_check_level(). @experience is 0 for a first level; each earlier
 * try at this level adds 1. When @task is cancelled the agent gives up. */
LwAgentPlay lw_agent_play(const LwAgent *agent, const LwGame *game, const LwGrid *level,
                          double experience, LwRng *rng, const LwTask *task);

/* The share of @plays first attempts that are lost, or NaN if the game has no guide or refuses the
 * level. Any thread may call it. */
double lw_agent_failure_rate(const LwAgent *agent, const LwGame *game, const LwGrid *level,
                             int plays, guint64 seed);
