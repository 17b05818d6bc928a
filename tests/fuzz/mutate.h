/* Mutations that keep a file's structure, since most changes of bytes end at the syntax check. */
#pragma once

#include "core/rng.h"

#include <glib.h>

/* One change to @text: as JSON, as lines, cells and tiles, to its encoding, or to its bytes. */
void mutate_text(GString *text, LwRng *rng);

/* Changes, drops, repeats or adds one value. FALSE if @text is not a JSON list or object. */
gboolean mutate_json(GString *text, LwRng *rng);

/* A number at some edge, as JSON. */
const char *mutate_pick_number(LwRng *rng);

#define PICK(rng, array) ((array)[lw_rng_below(rng, G_N_ELEMENTS(array))])
