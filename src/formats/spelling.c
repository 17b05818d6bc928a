#include "formats/spelling.h"

#include "core/translation.h"

#include <string.h>

/* Whether each run of the structure's first tile makes whole ones. With @change, spells them out.
 */
static gboolean walk_runs(LwGrid *level, LwTravel travel, const char *structure, gboolean change) {
    int length = (int)strlen(structure);
    for (int across = 0; across < lw_grid_span(level, travel); across++) {
        int place = 0;
        for (int along = 0; along < lw_grid_length(level, travel); along++) {
            char *tile = &level->tiles[lw_grid_index(level, travel, along, across)];
            if (*tile != *structure && place > 0)
                return FALSE;
            if (*tile != *structure)
                continue;
            if (change)
                *tile = structure[place];
            place = (place + 1) % length;
        }
        if (place > 0)
            return FALSE;
    }
    return TRUE;
}

static gboolean is_misspelled(const LwCorpus *levels, LwTravel travel, const char *structure) {
    gboolean seen = FALSE;
    for (int i = 0; i < lw_corpus_count(levels); i++) {
        LwGrid *level = levels->levels->pdata[i];
        if (strpbrk(level->tiles, structure + 1) || !walk_runs(level, travel, structure, FALSE))
            return FALSE;
        seen |= strchr(level->tiles, *structure) != NULL;
    }
    return seen;
}

/* Then a run of it may be another structure, rightly spelled. */
static gboolean shares_first_tile(const char *const *structures, int which) {
    for (int i = 0; structures[i]; i++)
        if (i != which && strchr(structures[i], *structures[which]))
            return TRUE;
    return FALSE;
}

void lw_respell_structures(LwCorpus *levels, const LwGame *game) {
    const char *const *structures = game->slicing ? game->slicing->structures : NULL;
    for (int i = 0; structures && structures[i]; i++) {
        const char *structure = structures[i];
        if (strlen(structure) < 2 || shares_first_tile(structures, i) ||
            !is_misspelled(levels, game->slicing->travel, structure))
            continue;
        for (int level = 0; level < lw_corpus_count(levels); level++)
            walk_runs(levels->levels->pdata[level], game->slicing->travel, structure, TRUE);
        g_autofree char *found = g_strnfill(strlen(structure), *structure);
        g_ptr_array_add(levels->notices,
                        g_strdup_printf(LW_("Read each %s as %s, which is how %s spells it."),
                                        found, structure, game->name));
    }
}
