/* The genetic algorithm of Probst's thesis, and its random baseline. */
#pragma once

#include "search/method.h"

LwResult *lw_event_search_thesis(const LwSearch *search);
LwResult *lw_event_search_random(const LwSearch *search);

/* The chance that each tile is redrawn in the children of @generation, which counts from 0. */
double lw_event_mutation_rate(int generation, double first, double least);
