/* Levels that lead a player through a designer's sequence of events, after Probst's thesis. It
 * suits any game with an LwEventModel. See docs/games/scavenger.md. */
#pragma once

#include "search/method.h"

extern const LwMethod lw_event_ga;
