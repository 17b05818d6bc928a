/* The agent of Biemer's Recformer, step for step: one best-first search after another, each to the
 * nearest coin. Its failure proves nothing. */
#pragma once

#include "games/recformer/stage.h"

/* How far an agent got. */
typedef struct {
    int coins;        /* that its actions collect */
    gint64 simulated; /* steps, with those that led nowhere */
} LwRecAttempt;

/* Gives up once it has spent @budget steps. Appends the actions of the searches that succeeded. */
LwRecAttempt lw_rec_run_reference(const LwRecStage *stage, gint64 budget, GString *actions);
