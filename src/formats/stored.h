/* The parts of a workspace file, as JSON. See docs/formats.md.
 *
 * Writers add members to the object that is open. Readers record faults in the document, and
 * return something harmless that the caller drops if there was one. */
#pragma once

#include "core/json-writer.h"
#include "core/json.h"
#include "core/rng.h"
#include "progression/graph.h"
#include "search/corpus.h"
#include "search/result.h"

/* The members `rows` and perhaps `notes`. */
void lw_store_level(LwWriter *writer, const LwGrid *level);
/* NULL without `rows`, or after a fault. Unless @whole, only the tiles are checked. */
LwGrid *lw_restore_level(LwJson object, const LwGame *game, gboolean whole);

/* These take the key of the object that they write. */
void lw_store_settings(LwWriter *writer, const char *key, const LwSettings *settings);
LwSettings *lw_restore_settings(LwJson object);
void lw_store_series(LwWriter *writer, const char *key, const LwSeries *series);
LwSeries *lw_restore_series(LwJson object);

void lw_store_corpus(LwWriter *writer, const LwCorpus *corpus);
LwCorpus *lw_restore_corpus(LwJson object, const LwGame *game);
void lw_store_result(LwWriter *writer, const LwResult *result);
LwResult *lw_restore_result(LwJson object, const LwGame *game);
void lw_store_graph(LwWriter *writer, const LwGraph *graph);
/* The members `x` and `y`, if they are there. */
void lw_restore_position(LwJson object, LwNode *node);
LwGraph *lw_restore_graph(LwJson object, const LwGame *game);
