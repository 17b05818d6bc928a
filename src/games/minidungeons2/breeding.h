/* Random levels and their mutation, under the constraint that every open tile can be reached. */
#pragma once

#include "games/breeder.h"

extern const LwBreeder lw_md2_breeder;

/* The share of the open tiles that the hero can walk to without a portal. */
double lw_md2_connectivity(const LwGrid *level);
