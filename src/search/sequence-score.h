/* Probst's score of the events that a player experienced against those that a designer wanted.
 * Both are strings with a letter for each event. docs/games/scavenger.md gives the rule. */
#pragma once

/* The most events that a designer may ask for. */
enum {
    LW_MAX_SEQUENCE = 16
};

/* From 0 to 1, and 1 just when the two are equal. A lost game, which ends in L, scores 0. */
double lw_sequence_score(const char *wanted, const char *seen);

/* Sets match[i] to the place in @seen of the event that the score pairs with wanted[i], or to -1.
 * The places rise with i. Where the score sums several short subsequences this shows the best of
 * them, and a lost game is aligned like any other. */
void lw_sequence_align(const char *wanted, const char *seen, int *match);
