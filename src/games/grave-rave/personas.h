/* The four rule-based personas. */
#pragma once

#include "core/rng.h"
#include "games/grave-rave/route.h"
#include "games/grave-rave/state.h"

typedef enum {
    LW_GR_SHOOTER,
    LW_GR_DEFENDER,
    LW_GR_GRAVE_ROBBER,
    LW_GR_MADMAN,
} LwGrPersona;

enum {
    LW_GR_PERSONAS = LW_GR_MADMAN + 1
};

extern const LwPersona lw_gr_personas[];

/* A persona at play. It owns nothing. */
typedef struct {
    LwGrPersona persona;
    LwRng rng;
    LwGrRouter router; /* it never learns that a tree has fallen */
} LwGrAgent;

/* Its chance depends on @seed and on the level's own. */
void lw_gr_agent_init(LwGrAgent *agent, LwGrPersona persona, const LwGrState *state, guint64 seed);
/* The next action, and whether chance had a part in it. */
int lw_gr_agent_choose(LwGrAgent *agent, const LwGrState *state, gboolean *by_chance);

/* Plays @state to its end. Appends to @actions unless it is NULL, in lower case those that chance
 * had a part in. */
void lw_gr_play(LwGrState *state, LwGrPersona persona, guint64 seed, GString *actions);
