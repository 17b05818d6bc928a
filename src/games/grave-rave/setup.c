#include "games/grave-rave/setup.h"

#include "core/error.h"
#include "games/grave-rave/tiles.h"

#include <string.h>

#include <glib/gi18n.h>

static gboolean skip(const char **text, const char *word) {
    size_t length = strlen(word);
    if (strncmp(*text, word, length) != 0)
        return FALSE;
    *text += length;
    return TRUE;
}

static gboolean read_number(const char **text, int most, int *number) {
    const char *first = *text;
    gint64 value = 0;
    while (g_ascii_isdigit(**text) && value <= most)
        value = value * 10 + *(*text)++ - '0';
    *number = (int)MIN(value, most);
    return *text > first && value <= most;
}

/* The tiles decide where there are graves, so that a level can be painted over without touching
 * its notes: those only put the graves in order, and stack them. */
static gboolean read_graves(const char **text, const LwGrid *level, LwGrSetup *setup) {
    do {
        int x, y;
        if (!read_number(text, level->width - 1, &x) || !skip(text, ",") ||
            !read_number(text, level->height - 1, &y) || setup->n_graves == LW_GR_MAX_ENEMIES)
            return FALSE;
        if (lw_grid_get(level, x, y) == LW_GR_GRAVE)
            setup->graves[setup->n_graves++] = lw_gr_cell(x, y);
    } while (skip(text, ";"));
    return TRUE;
}

static gboolean read_notes(const LwGrid *level, LwGrSetup *setup, GError **error) {
    for (const char *text = level->notes ? level->notes : ""; *(text += strspn(text, " "));) {
        const char *note = text;
        gboolean read = skip(&text, "flee=") ? read_number(&text, LW_GR_MAX_FLEE, &setup->flee)
                        : skip(&text, "seed=")
                            ? read_number(&text, G_MAXINT, &setup->seed)
                            : skip(&text, "graves=") && read_graves(&text, level, setup);
        if (!read || (*text && *text != ' '))
            return lw_fail(error,
                           "the note '%.*s' must be flee=N (0 to %d), seed=N (0 to %d) or "
                           "graves=X,Y;X,Y (up to %d places in the level, counted from 0)",
                           (int)strcspn(note, " "), note, LW_GR_MAX_FLEE, G_MAXINT,
                           LW_GR_MAX_ENEMIES);
    }
    return TRUE;
}

static gboolean add_grave(LwGrSetup *setup, int cell, GError **error) {
    for (int i = 0; i < setup->n_graves; i++)
        if (setup->graves[i] == cell)
            return TRUE;
    if (setup->n_graves == LW_GR_MAX_ENEMIES)
        return lw_fail(error, "a level can have at most %d graves", LW_GR_MAX_ENEMIES);
    setup->graves[setup->n_graves++] = cell;
    return TRUE;
}

static gboolean add_piece(LwGrSetup *setup, char tile, int cell, GError **error) {
    if (tile == LW_GR_GRAVE)
        return add_grave(setup, cell, error);
    int *place = tile == LW_GR_PLAYER ? &setup->player : &setup->base;
    if (*place != LW_GR_NOWHERE)
        return lw_fail(error,
                       tile == LW_GR_PLAYER ? N_("a second player ('%c'); a level has exactly one")
                                            : N_("a second base ('%c'); a level has exactly one"),
                       tile);
    *place = cell;
    return TRUE;
}

gboolean lw_gr_setup_read(const LwGrid *level, int flee, LwGrSetup *setup, int *x, int *y,
                          GError **error) {
    static const char pieces[] = {LW_GR_PLAYER, LW_GR_BASE, LW_GR_GRAVE, '\0'};
    *setup = (LwGrSetup){.flee = flee};
    if (level->width > LW_GR_MAX_SIDE || level->height > LW_GR_MAX_SIDE)
        return lw_fail(error, "the level is %d by %d tiles, but the limit is %d by %d",
                       level->width, level->height, LW_GR_MAX_SIDE, LW_GR_MAX_SIDE);
    if (!read_notes(level, setup, error))
        return FALSE;
    for (const char *tile = level->tiles; (tile = strpbrk(tile, pieces)); tile++) {
        div_t place = div((int)(tile - level->tiles), level->width);
        if (!add_piece(setup, *tile, lw_gr_cell(place.rem, place.quot), error)) {
            *x = place.rem;
            *y = place.quot;
            return FALSE;
        }
    }
    if (setup->player == LW_GR_NOWHERE)
        return lw_fail(error, "the level has no player ('%c')", LW_GR_PLAYER);
    if (setup->base == LW_GR_NOWHERE)
        return lw_fail(error, "the level has no base ('%c')", LW_GR_BASE);
    return setup->n_graves > 0 || lw_fail(error, "the level has no grave ('%c')", LW_GR_GRAVE);
}

static void put(LwGrid *level, int cell, char tile) {
    lw_grid_set(level, lw_gr_x(cell), lw_gr_y(cell), tile);
}

void lw_gr_setup_write(const LwGrSetup *setup, LwGrid *level) {
    char notes[64 + 8 * LW_GR_MAX_ENEMIES];
    int length =
        g_snprintf(notes, sizeof notes, "flee=%d seed=%d graves", setup->flee, setup->seed);
    put(level, setup->player, LW_GR_PLAYER);
    put(level, setup->base, LW_GR_BASE);
    for (int i = 0; i < setup->n_graves; i++) {
        int grave = setup->graves[i];
        put(level, grave, LW_GR_GRAVE);
        length += g_snprintf(notes + length, sizeof notes - length, "%c%d,%d", i ? ';' : '=',
                             lw_gr_x(grave), lw_gr_y(grave));
    }
    g_free(level->notes);
    level->notes = g_strdup(notes);
}
