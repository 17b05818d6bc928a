/* How far each place is from a coin, going round solids. It steers a search and proves nothing. */
#pragma once

#include "games/recformer/stage.h"

typedef struct LwRecField LwRecField;

/* Goes round solids from column @first to @last, and straight beyond them. Free it with g_free().
 */
LwRecField *lw_rec_field_new(const LwRecStage *stage, const LwRecBody *coin, int first, int last);
/* For a player whose corner is at (@x, @y). A column counts 1, and a row less. */
double lw_rec_field_at(const LwRecField *field, double x, double y);
