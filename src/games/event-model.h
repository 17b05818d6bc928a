/* The part of a game whose levels can be bred to make a player experience a sequence of events.
 * Its levels all have one size, and their fixed tiles in the same places, so that any mix of two
 * levels, with any other tiles redrawn as floor or causes, is a level too. */
#pragma once

#include "core/rng.h"
#include "games/game.h"

/* The letters of the two events that end a game. */
enum {
    LW_EVENT_WON = 'W',
    LW_EVENT_LOST = 'L'
};

enum {
    LW_MAX_CAUSES = 15
};

/* The tile to add for more of an event. A table ends with {0}. */
typedef struct {
    char event, tile;
} LwEventCause;

struct LwEventModel {
    const char *sequence; /* the one to ask for by default */
    const char *fixed;    /* the tiles that are never redrawn */
    const LwEventCause *causes;
    LwGrid *(*random_level)(const LwGame *game, LwRng *rng);
    /* Appends the events of the first persona's playthrough, as its replay would give them. */
    void (*experience)(const LwGame *game, const LwGrid *level, GString *events);
};
