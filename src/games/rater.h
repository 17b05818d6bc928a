/* The optional part that predicts how people would rate a segment, for a game whose players were
 * asked: two linear models of its metrics. */
#pragma once

#include "games/game.h"

typedef struct {
    double difficulty, enjoyment;
} LwRating;

typedef struct {
    const char *metric; /* one that the game has */
    LwRating weight;
} LwRaterTerm;

struct LwRater {
    double top; /* people rated from 1 to this; a prediction may lie outside */
    LwRating intercept;
    const LwRaterTerm *terms; /* ends with {0} */
};

/* The prediction of the game's `rater`. Every metric counts as 0 if @level is NULL or one
 * that the game can't play. */
LwRating lw_rater_predict(const LwGame *game, const LwGrid *level);
