/* What Recformer's tests and benchmark share. */
#pragma once

#include "support/support.h"

/* Of verdicts.tsv. */
enum {
    COLUMN_SEGMENT,
    COLUMN_COINS = 2,
    COLUMN_INVERSE_DENSITY = 4,
    COLUMN_SIMULATED,
    COLUMN_PATH = 7,
};

/* The published segment that verdicts.tsv calls @name, as in "gap-2". */
static inline LwGrid *test_recformer_segment(const LwGame *game, const char *folder,
                                             const char *name) {
    const char *dash = strrchr(name, '-');
    g_autofree char *path =
        g_strdup_printf("%s/hand/segments/%.*s.txt", folder, (int)(dash - name), name);
    g_autoptr(LwCorpus) levels = test_levels(path, game);
    return lw_grid_ref(lw_corpus_level(levels, (int)g_ascii_strtoll(dash + 1, NULL, 10)));
}
