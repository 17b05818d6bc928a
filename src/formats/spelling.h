/* Levels that spell a game's structure with its first tile alone, as the VGLC's Kid Icarus writes
 * DD for the door Dd. Left so, an n-gram would make doors of any height, and a link would take
 * every door for broken. */
#pragma once

#include "games/game.h"
#include "search/corpus.h"

/* Respells such structures in @levels, which nobody else may hold yet, with a notice. It does so
 * only where there is no doubt: no level has any other tile of the structure, and every run of the
 * first tile makes whole structures. */
void lw_respell_structures(LwCorpus *levels, const LwGame *game);
