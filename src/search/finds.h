/* The distinct levels that a search with a noisy fitness has met. */
#pragma once

#include "core/state.h"
#include "search/result.h"

typedef struct LwFinds LwFinds;

/* Copies @blank, a result without entries in which higher fitness is better. */
LwFinds *lw_finds_new(const LwResult *blank);
void lw_finds_free(LwFinds *finds);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwFinds, lw_finds_free)

/* Adds a copy of @entry, with one hit. If its level is there already, that gets another hit
 * instead, and its fitness and @n_averaged of its values become the means of all that it was given.
 */
void lw_finds_add(LwFinds *finds, const LwEntry *entry, int first_averaged, int n_averaged);
/* Drops all but the @keep fittest, once there are twice as many. */
void lw_finds_trim(LwFinds *finds, int keep);
/* For a checkpoint. It is read only into new finds. */
void lw_finds_name_state(LwFinds *finds, LwState *state);

/* A result with at most @keep levels: @champion first, with @tags, and then the fittest. */
LwResult *lw_finds_to_result(const LwFinds *finds, int keep, const LwGrid *champion, guint32 tags);
