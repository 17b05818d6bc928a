/* Whole numbers take seven bits a byte, low bits first, with the sign in the lowest. Doubles and
 * hashes take eight bytes, low byte first. */
#include "core/state.h"

#include <math.h>
#include <string.h>

enum {
    DIGEST_DIGITS = 32
};

struct LwState {
    GString *written; /* NULL for a reader */
    GBytes *source;
    const guint8 *next;
    gsize left;
    GPtrArray *grids;
    gboolean faulty;
};

LwState *lw_state_new_writer(void) {
    LwState *state = g_new0(LwState, 1);
    state->written = g_string_new(NULL);
    return state;
}

LwState *lw_state_new_reader(GBytes *bytes) {
    LwState *state = g_new0(LwState, 1);
    state->source = g_bytes_ref(bytes);
    state->grids = g_ptr_array_new_with_free_func((GDestroyNotify)lw_grid_unref);
    state->next = g_bytes_get_data(bytes, &state->left);
    return state;
}

void lw_state_free(LwState *state) {
    if (!state)
        return;
    if (state->written)
        g_string_free(state->written, TRUE);
    g_clear_pointer(&state->source, g_bytes_unref);
    g_clear_pointer(&state->grids, g_ptr_array_unref);
    g_free(state);
}

gboolean lw_state_is_reading(const LwState *state) {
    return !state->written;
}

gboolean lw_state_ok(const LwState *state) {
    return !state->faulty && state->left == 0;
}

gboolean lw_state_expect(LwState *state, gboolean sound) {
    state->faulty |= !sound && !state->written;
    return !state->faulty;
}

GBytes *lw_state_bytes(const LwState *state) {
    return g_bytes_new(state->written->str, state->written->len);
}

static void transfer(LwState *state, gpointer bytes, gsize length) {
    if (state->written) {
        g_string_append_len(state->written, bytes, (gssize)length);
    } else if (!lw_state_expect(state, length <= state->left)) {
        memset(bytes, 0, length);
    } else if (length > 0) {
        memcpy(bytes, state->next, length);
        state->next += length;
        state->left -= length;
    }
}

void lw_state_int64(LwState *state, gint64 *value) {
    guint64 rest = 0, folded = 0;
    if (state->written)
        rest = *value < 0 ? ~((guint64)*value << 1) : (guint64)*value << 1;
    guint8 byte = 0x80;
    for (int shift = 0; byte & 0x80 && lw_state_expect(state, shift < 64); shift += 7, rest >>= 7) {
        byte = (rest & 0x7f) | (rest > 0x7f ? 0x80 : 0);
        transfer(state, &byte, 1);
        folded |= (guint64)(byte & 0x7f) << shift;
    }
    if (!state->written)
        *value = state->faulty ? 0 : (gint64)(folded & 1 ? ~(folded >> 1) : folded >> 1);
}

static void transfer_word(LwState *state, gpointer place) {
    guint64 word = 0;
    if (state->written)
        memcpy(&word, place, sizeof word);
    word = GUINT64_TO_LE(word);
    transfer(state, &word, sizeof word);
    word = GUINT64_FROM_LE(word);
    if (!state->written)
        memcpy(place, &word, sizeof word);
}

void lw_state_bits(LwState *state, guint64 *value) {
    transfer_word(state, value);
}

void lw_state_reals(LwState *state, double *values, int n) {
    for (int i = 0; i < n; i++)
        transfer_word(state, &values[i]);
}

int lw_state_int(LwState *state, int value, int low, int high) {
    gint64 wide = value;
    lw_state_int64(state, &wide);
    return lw_state_expect(state, wide >= low && wide <= high) ? (int)wide : low;
}

int lw_state_count(LwState *state, guint value) {
    return lw_state_int(state, (int)value, 0, (int)MIN(state->left, G_MAXINT));
}

void lw_state_text(LwState *state, char **text) {
    int size = lw_state_count(state, *text ? strlen(*text) + 1 : 0);
    if (!state->written) {
        g_free(*text);
        *text = g_malloc0(size);
    }
    if (*text)
        transfer(state, *text, size - 1);
}

void lw_state_grid(LwState *state, LwGrid **grid) {
    int width = lw_state_count(state, *grid ? (*grid)->width : 0);
    int height = lw_state_count(state, *grid ? (*grid)->height : 0);
    gsize area = (gsize)width * height;
    if (!state->written) {
        lw_grid_unref(*grid);
        *grid = area && lw_state_expect(state, area <= state->left)
                    ? lw_grid_new(width, height, ' ')
                    : NULL;
    }
    if (*grid && area) {
        transfer(state, (*grid)->tiles, area);
        lw_state_text(state, &(*grid)->notes);
    }
    if (*grid && state->grids)
        g_ptr_array_add(state->grids, lw_grid_ref(*grid));
}

const GPtrArray *lw_state_grids(const LwState *state) {
    return state->grids;
}

void lw_state_series(LwState *state, LwSeries *series) {
    int n = lw_state_count(state, series->numbers->len), columns = MAX(series->n_columns, 1);
    series->n_rows = lw_state_expect(state, n % columns == 0) ? n / columns : 0;
    g_array_set_size(series->numbers, series->n_rows * columns);
    lw_state_reals(state, (gpointer)series->numbers->data, (int)series->numbers->len);
}

void lw_state_note_text(LwState *state, const char *text) {
    lw_state_text(state, (char **)&text);
}

void lw_state_note_bits(LwState *state, guint64 value) {
    lw_state_bits(state, &value);
}

/* Saving a workspace keeps neither the sign of a zero nor that of a NaN. */
void lw_state_note_real(LwState *state, double value) {
    value = isfinite(value) ? value + 0.0 : INFINITY;
    lw_state_reals(state, &value, 1);
}

void lw_state_note_levels(LwState *state, const GPtrArray *levels) {
    int n = lw_state_count(state, levels ? levels->len : 0);
    for (int i = 0; levels && i < n; i++)
        lw_state_note_bits(state, lw_grid_hash(levels->pdata[i]));
}

void lw_state_note_params(LwState *state, const LwParams *params) {
    for (int i = 0; i < lw_params_count(params); i++) {
        const char *name = lw_params_spec(params, i)->name;
        lw_state_note_text(state, name);
        lw_state_note_text(state, g_str_equal(name, "timeout") ? "" : lw_params_text(params, name));
    }
}

char *lw_state_digest(const LwState *state) {
    char *digest = g_compute_checksum_for_data(G_CHECKSUM_SHA256, (guchar *)state->written->str,
                                               state->written->len);
    digest[DIGEST_DIGITS] = '\0';
    return digest;
}
