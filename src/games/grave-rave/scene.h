/* What to draw for a state of Grave Rave. */
#pragma once

#include "games/grave-rave/state.h"

extern const LwStat lw_gr_stat_table[];
extern const LwEvent lw_gr_event_table[];

/* @level is the one that @state started from. */
void lw_gr_scene(const LwGrState *state, const LwGrid *level, LwScene *scene);
