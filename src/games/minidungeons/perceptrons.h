/* A persona's controller: a linear perceptron for each strategy, of which the highest is followed
 * for one move. */
#pragma once

#include "core/json-writer.h"
#include "core/json.h"
#include "games/minidungeons/senses.h"

/* The inputs are the strategies' path lengths, and then these. */
enum {
    LW_MD1_INPUT_HEALTH = LW_MD1_STRATEGIES,
    LW_MD1_INPUT_BIAS,
    LW_MD1_INPUTS
};

/* Rows are padded to eight, so that the compiler can work out all the outputs at once. */
typedef struct {
    float weights[LW_MD1_INPUTS][LW_MD1_STRATEGIES + 1];
} LwMd1Controller;

/* Plays until the game ends, the turn limit is met, or no target can be reached. Appends the moves
 * to @actions unless that is NULL. */
void lw_md1_play(const LwMd1Controller *controller, LwMd1Dungeon *dungeon, GString *actions);

/* The nearest weight that a file keeps exactly. */
float lw_md1_round_weight(double weight);
void lw_md1_controller_write(const LwMd1Controller *controller, LwWriter *file);
/* From the file's `controller`. What is wrong with it becomes a fault of the document. */
LwMd1Controller lw_md1_controller_read(LwJson at);
