/* FI-2pop with personas as critics, after Liapis et al. It suits a game that has a breeder and
 * personas with utilities. See docs/games/minidungeons.md. */
#pragma once

#include "search/method.h"

extern const LwMethod lw_fi2pop;
