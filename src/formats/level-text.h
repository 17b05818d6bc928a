/* Levels as text: a character for each tile, top row first, with a line holding only "&" between
 * levels. Lines that begin with "META " are annotations. See docs/formats.md. */
#pragma once

#include "games/replay.h"
#include "search/corpus.h"

/* Adds the levels in @text to @levels. @origin names the text in errors, which give line and
 * column, and its stem names the levels. */
gboolean lw_levels_parse(const char *text, const char *origin, const LwGame *game, LwCorpus *levels,
                         GError **error);

/* The levels of one file, or of a folder's .txt, .lvl and .tmj files, of which prose is passed over
 * with a notice. A Tiled map is one level. Finding no level is an error. */
LwCorpus *lw_levels_load_verbatim(const char *path, const LwGame *game, GError **error);
/* The same, with structures in the game's spelling; see formats/spelling.h. */
LwCorpus *lw_levels_load(const char *path, const LwGame *game, GError **error);

/* The same for levels that will be cut up or joined, whose slices must therefore be of one size. */
LwCorpus *lw_corpus_load(const char *path, const LwGame *game, GError **error);

/* Appends @level, after a separator if @text is not empty, and the path of @replay if there is one.
 */
void lw_level_write(GString *text, const LwGrid *level, const LwReplay *replay);
