#include "render/play-figure.h"

#include "render/level-figure.h"

#include <math.h>

enum {
    SMALLEST_TILE = 24,
    LARGEST_TILE = 56,
    MARGIN = 6, /* that a level figure leaves round its board */
    SIGHT = 22, /* slices that are in view, where the level is longer */
};

typedef struct {
    LwFigure figure;
    LwHands *hands;
    LwLevelFigure *board;
} PlayFigure;

static double tile_size(const LwHands *hands, LwBox box) {
    const LwGrid *board = lw_hands_scene(hands)->board;
    gboolean up = lw_game_travel(hands->game) == LW_TRAVEL_UP,
             sliced = hands->game->slicing != NULL;
    int columns = sliced && !up ? MIN(board->width, SIGHT) : board->width;
    int rows = up ? MIN(board->height, SIGHT) : board->height;
    return CLAMP(floor(MIN(box.width / columns, box.height / rows)), SMALLEST_TILE, LARGEST_TILE);
}

/* Where a board of @length begins along one axis of the view, to keep @focus in its middle. */
static double scroll(double start, double room, double length, double focus) {
    if (length <= room)
        return floor(start + (room - length) / 2);
    return floor(start - CLAMP(focus - room / 2, 0, length - room));
}

static LwSprite find_player(const LwReplay *replay, double step) {
    LwSprite now = g_array_index(lw_replay_scene(replay, (int)step)->sprites, LwSprite, 0);
    LwSprite next = g_array_index(lw_replay_scene(replay, (int)step + 1)->sprites, LwSprite, 0);
    float share = (float)(step - floor(step));
    return (LwSprite){now.x + (next.x - now.x) * share, now.y + (next.y - now.y) * share};
}

static void draw_play(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme) {
    const PlayFigure *self = (PlayFigure *)figure;
    const LwGrid *board = lw_hands_scene(self->hands)->board;
    LwBox view = lw_box_inset(box, MARGIN);
    double size = tile_size(self->hands, view);
    self->board->step = lw_hands_shown_step(self->hands);
    self->board->show_path = lw_hands_outcome(self->hands) != LW_PLAYING;
    LwSprite player = find_player(self->hands->replay, self->board->step);
    LwBox whole = {0, 0, board->width * size, board->height * size};
    whole.x = scroll(view.x, view.width, whole.width, (player.x + .5) * size);
    whole.y = scroll(view.y, view.height, whole.height, (player.y + .5) * size);
    cairo_save(cr);
    cairo_rectangle(cr, view.x, view.y, view.width, view.height);
    cairo_clip(cr);
    self->board->figure.class->draw(&self->board->figure, cr, lw_box_inset(whole, -MARGIN), theme);
    int x, y;
    if (lw_hands_target(self->hands, &x, &y))
        lw_mark_box(cr, (LwBox){whole.x + x * size, whole.y + y * size, size, size},
                    LW_LOSS_COLOUR);
    cairo_restore(cr);
}

static void clear_play(LwFigure *figure) {
    PlayFigure *self = (PlayFigure *)figure;
    lw_figure_unref(&self->board->figure);
    lw_hands_unref(self->hands);
}

LwFigure *lw_play_figure_new(LwTileset *tileset, const LwHands *hands) {
    static const LwFigureClass class = {draw_play, NULL, clear_play};
    PlayFigure *self = lw_figure_new(sizeof *self, &class, 900, 560);
    self->hands = lw_hands_ref(hands);
    self->board = lw_level_figure_new(tileset, hands->level);
    self->board->replay = lw_replay_ref(hands->replay);
    return &self->figure;
}
