/* Evolves the parameters of a game's level generator towards an experience for its personas,
 * after Fernandes, Jørgensen and Poldervaart. See docs/games/grave-rave.md. */
#pragma once

#include "search/method.h"

extern const LwMethod lw_parameter_ga;
