/* A game in progress. Only the rules and the guide see inside it. */
#pragma once

#include "games/game.h"

typedef struct {
    int x, y;
} Point;

typedef struct {
    Point at, home;
} Enemy;

typedef struct {
    LwGrid *board; /* without the player and the enemies */
    int left;      /* columns of padding */
    Point player;
    int turn, stamina, switches_left, food_eaten;
    LwOutcome outcome;
    char events[4];
    int n_enemies;
    Enemy *enemies; /* in reading order of their homes */
} State;
