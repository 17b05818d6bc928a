#include "search/search-state.h"

#include "games/game-checkpoint.h"
#include "games/training.h"

/* What a method that goes on takes from it. */
static void note_earlier(LwState *state, const LwResult *earlier) {
    lw_state_note_bits(state, earlier->evaluations);
    for (int i = 0; i < lw_result_count(earlier); i++) {
        const LwEntry *entry = lw_result_entry(earlier, i);
        lw_state_note_bits(state, lw_grid_hash(entry->level));
        lw_state_note_bits(state, entry->hits);
    }
    for (int i = 0; i < earlier->history->n_columns; i++)
        lw_state_note_text(state, earlier->history->names[i]);
    for (guint i = 0; i < earlier->history->numbers->len; i++)
        lw_state_note_real(state, g_array_index(earlier->history->numbers, double, i));
}

char *lw_search_fingerprint(const LwSearch *search, const LwSettings *settings) {
    g_autoptr(LwParams) params = lw_method_params(search->method, search->game);
    if (!lw_params_apply(params, settings, NULL))
        return NULL;
    const LwGame *game = search->game;
    g_autoptr(LwState) state = lw_game_begin_fingerprint(game);
    for (int i = 0; game->training && i < lw_game_count_personas(game); i++)
        lw_state_note_text(state, game->training->text(game, i));
    lw_state_note_text(state, search->method->name);
    lw_state_note_params(state, params);
    lw_state_note_bits(state, search->seed);
    if (search->method->uses_corpus && search->corpus)
        lw_state_note_levels(state, search->corpus->levels);
    if (search->earlier)
        note_earlier(state, search->earlier);
    return lw_state_digest(state);
}

void lw_state_level(LwState *state, LwGrid **level) {
    lw_state_grid(state, level);
    lw_state_expect(state, *level != NULL);
}

LwVerdict lw_state_verdict(LwState *state, LwVerdict verdict) {
    return lw_state_int(state, verdict, LW_UNKNOWN, LW_COMPLETABLE);
}

void lw_state_entry(LwState *state, LwEntry *entry, int n_values) {
    lw_state_level(state, &entry->level);
    lw_state_reals(state, &entry->fitness, 1);
    entry->verdict = lw_state_verdict(state, entry->verdict);
    entry->usable = lw_state_int(state, entry->usable, FALSE, TRUE);
    lw_state_int64(state, &entry->hits);
    entry->tags = lw_state_int(state, (int)entry->tags, G_MININT, G_MAXINT);
    lw_state_reals(state, entry->values, n_values);
}

int lw_state_entries(LwState *state, LwResult *result, int n) {
    n = lw_state_count(state, n);
    for (int i = 0; i < n && lw_state_expect(state, TRUE); i++) {
        if (i == lw_result_count(result))
            lw_result_add(result, NULL);
        lw_state_entry(state, lw_result_entry(result, i), (int)result->metrics->len);
    }
    return n;
}

void lw_state_result(LwState *state, LwResult *result) {
    lw_state_int64(state, &result->evaluations);
    lw_state_series(state, result->history);
    lw_state_entries(state, result, lw_result_count(result));
}

void lw_state_cell(LwState *state, const LwCells *cells, int cell, int n_axes, int *indices) {
    gboolean reading = lw_state_is_reading(state);
    for (int i = 0; i < n_axes; i++)
        indices[i] =
            lw_state_int(state, reading ? 0 : lw_cells_indices(cells, cell)[i], G_MININT, G_MAXINT);
    lw_state_expect(state, lw_cells_find(cells, indices) < 0);
}
