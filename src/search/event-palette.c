#include "search/event-palette.h"

#include <string.h>

static const double FLOOR_WEIGHT = 10, WEIGHT_STEP = 0.1, LEAST_WEIGHT = 0.1;

static int count_letter(const char *text, char letter) {
    int count = 0;
    for (; *text; text++)
        count += *text == letter;
    return count;
}

LwPalette lw_palette_for(const LwGame *game, const char *wanted) {
    LwPalette palette = {game, wanted};
    for (const LwEventCause *cause = game->event_model->causes; cause->event; cause++) {
        g_assert(palette.n_causes < LW_MAX_CAUSES);
        palette.weights[palette.n_causes++] = 1 + count_letter(wanted, cause->event);
    }
    palette.weights[palette.n_causes] = FLOOR_WEIGHT;
    return palette;
}

void lw_palette_adapt(LwPalette *palette, const char *seen) {
    for (int i = 0; i < palette->n_causes; i++) {
        char event = palette->game->event_model->causes[i].event;
        int missing = count_letter(palette->wanted, event) - count_letter(seen, event);
        palette->weights[i] = MAX(palette->weights[i] + WEIGHT_STEP * missing, LEAST_WEIGHT);
    }
}

char lw_palette_draw(const LwPalette *palette, LwRng *rng) {
    int chosen = lw_rng_weighted(rng, palette->weights, palette->n_causes + 1);
    return chosen < palette->n_causes ? palette->game->event_model->causes[chosen].tile
                                      : palette->game->floor;
}

gboolean lw_palette_may_redraw(const LwPalette *palette, char tile) {
    return !strchr(palette->game->event_model->fixed, tile);
}
