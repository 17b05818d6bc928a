/* Levelwright's own search for event sequences, which is not in the thesis.
 *
 * The thesis's population forgets its best levels, and settles on whatever near miss is easiest to
 * hit. This search keeps a niche of levels for every sequence that it has seen, so no stepping
 * stone is lost, and edits only a few tiles at a time, so that a child often plays like its parent.
 */
#pragma once

#include "search/method.h"

LwResult *lw_event_search_niches(const LwSearch *search);
