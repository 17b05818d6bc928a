#include "core/brush.h"

#include <math.h>

void lw_brush_line(LwGrid *grid, LwSpot from, LwSpot to, char tile) {
    int steps = MAX(ABS(to.x - from.x), ABS(to.y - from.y));
    for (int i = 0; i <= steps; i++) {
        double share = steps ? (double)i / steps : 0;
        LwSpot at = {from.x + (int)lround((to.x - from.x) * share),
                     from.y + (int)lround((to.y - from.y) * share)};
        if (lw_grid_holds(grid, at))
            lw_grid_set(grid, at.x, at.y, tile);
    }
}

void lw_brush_rectangle(LwGrid *grid, LwSpot from, LwSpot to, char tile) {
    for (int y = MIN(from.y, to.y); y <= MAX(from.y, to.y); y++)
        lw_brush_line(grid, (LwSpot){from.x, y}, (LwSpot){to.x, y}, tile);
}

void lw_brush_fill(LwGrid *grid, LwSpot at, char tile) {
    if (!lw_grid_holds(grid, at) || lw_grid_get(grid, at.x, at.y) == tile)
        return;
    char old = lw_grid_get(grid, at.x, at.y);
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(LwSpot));
    g_array_append_val(open, at);
    while (open->len) {
        LwSpot spot = g_array_index(open, LwSpot, open->len - 1);
        g_array_set_size(open, open->len - 1);
        if (!lw_grid_holds(grid, spot) || lw_grid_get(grid, spot.x, spot.y) != old)
            continue;
        lw_grid_set(grid, spot.x, spot.y, tile);
        LwSpot sides[] = {
            {spot.x - 1, spot.y}, {spot.x + 1, spot.y}, {spot.x, spot.y - 1}, {spot.x, spot.y + 1}};
        g_array_append_vals(open, sides, G_N_ELEMENTS(sides));
    }
}

LwGrid *lw_brush_resize(const LwGrid *grid, int width, int height, char tile) {
    LwGrid *resized = lw_grid_new(width, height, tile);
    resized->notes = g_strdup(grid->notes);
    for (int up = 1; up <= MIN(height, grid->height); up++)
        for (int x = 0; x < MIN(width, grid->width); x++)
            lw_grid_set(resized, x, height - up, lw_grid_get(grid, x, grid->height - up));
    return resized;
}
