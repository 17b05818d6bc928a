/* A platformer as a state machine. */
#pragma once

#include "games/guide.h"

extern const LwControls lw_platformer_controls;
extern const LwRules lw_platformer_rules;
extern const LwStat lw_platformer_stats[];
extern const LwGuide lw_platformer_guide;
