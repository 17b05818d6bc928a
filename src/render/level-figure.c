#include "render/level-figure.h"

#include "core/number.h"
#include "core/translation.h"
#include "render/path.h"

#include <math.h>

enum {
    MARGIN = 6,
    CAPTION = 22,
    GAUGE = 18,
    STRIP_GAP = 8,
    READABLE = 14, /* the tile size below which folding is tried */
    LARGEST_TILE = 56,
};

/* The board being drawn, at its place on the page. */
typedef struct {
    const LwLevelFigure *self;
    const LwScene *scene; /* NULL without a replay */
    const LwGrid *board;
    LwTravel travel;
    double x, y, size;
} Stage;

static Stage stage_of(const LwLevelFigure *self) {
    const LwScene *scene = self->replay ? lw_replay_scene(self->replay, (int)self->step) : NULL;
    return (Stage){self, scene, scene ? scene->board : self->level,
                   lw_game_travel(lw_tileset_game(self->tileset))};
}

static LwBox tile_box(const Stage *stage, double x, double y) {
    return (LwBox){stage->x + x * stage->size, stage->y + y * stage->size, stage->size,
                   stage->size};
}

/* The box of some slices of the unpadded level. */
static LwBox slices_box(const Stage *stage, double first, double length) {
    const LwGrid *level = stage->self->level;
    LwBox box = tile_box(stage, stage->scene ? stage->scene->left : 0,
                         stage->scene ? stage->scene->top : 0);
    if (stage->travel == LW_TRAVEL_RIGHT)
        return (LwBox){box.x + first * stage->size, box.y, length * stage->size,
                       level->height * stage->size};
    return (LwBox){box.x, box.y + (level->height - first - length) * stage->size,
                   level->width * stage->size, length * stage->size};
}

static void dim_padding(const Stage *stage, cairo_t *cr, const LwTheme *theme) {
    LwBox level = slices_box(stage, 0, lw_grid_length(stage->self->level, stage->travel));
    cairo_rectangle(cr, stage->x, stage->y, stage->board->width * stage->size,
                    stage->board->height * stage->size);
    cairo_rectangle(cr, level.x + level.width, level.y, -level.width, level.height);
    lw_paint(cr, lw_colour_fade(theme->paper, .2));
    cairo_fill(cr);
}

static void mark_links(const Stage *stage, cairo_t *cr) {
    const GArray *pieces = stage->self->assembly->pieces;
    for (guint i = 1; i < pieces->len; i++) {
        const LwPiece *before = &g_array_index(pieces, LwPiece, i - 1), *after = before + 1;
        int first = before->first + before->length;
        LwBox box = slices_box(stage, first, after->first - first);
        lw_fill_box(cr, box, lw_colour_fade(LW_LINK_COLOUR, .28));
        lw_stroke_box(cr, box, LW_LINK_COLOUR, 1.5);
    }
}

static void mark_fall(const Stage *stage, cairo_t *cr, const LwTheme *theme) {
    double fell = stage->self->fell, length = lw_grid_length(stage->self->level, stage->travel);
    lw_fill_box(cr, slices_box(stage, fell, length - fell), lw_colour_fade(theme->paper, .55));
    LwBox line = slices_box(stage, fell, 0);
    lw_stroke_box(cr, line, LW_LOSS_COLOUR, 3);
    lw_draw_cross(cr, (LwBox){line.x + line.width / 2 - 6, line.y + line.height / 2 - 6, 12, 12});
}

static void draw_heat(const Stage *stage, cairo_t *cr) {
    for (int i = 0; i < stage->board->width * stage->board->height; i++) {
        int y = i / stage->board->width;
        LwBox box = tile_box(stage, i % stage->board->width, y);
        double visits = stage->self->visits[i], deaths = stage->self->deaths[i];
        if (visits > 0)
            lw_fill_box(cr, box, lw_colour_fade(lw_viridis(visits), .7));
        if (deaths > 0)
            lw_draw_cross(cr, lw_box_inset(box, stage->size * (.38 - .2 * deaths)));
    }
}

static void draw_sprites(const Stage *stage, cairo_t *cr) {
    int step = (int)stage->self->step;
    for (guint i = stage->scene->sprites->len; i-- > 0;) {
        const LwSprite *now = lw_sprite_at(stage->self->replay, step, i),
                       *next = lw_sprite_at(stage->self->replay, step + 1, i);
        double share = lw_sprite_glides(now, next) && next->tile ? stage->self->step - step : 0;
        if (now->tile)
            lw_tileset_draw_sprite(stage->self->tileset, cr, now->tile, now->facing,
                                   share > 0 ? tile_box(stage, now->x + (next->x - now->x) * share,
                                                        now->y + (next->y - now->y) * share)
                                             : tile_box(stage, now->x, now->y));
    }
}

static void draw_stage(const Stage *stage, cairo_t *cr, const LwTheme *theme) {
    const LwLevelFigure *self = stage->self;
    lw_tileset_draw_grid(self->tileset, cr, stage->board, stage->x, stage->y, stage->size);
    if (stage->scene)
        dim_padding(stage, cr, theme);
    if (self->assembly)
        mark_links(stage, cr);
    if (stage->scene && self->visits)
        draw_heat(stage, cr);
    else if (stage->scene && self->show_path)
        lw_draw_path(cr, self->replay, tile_box(stage, 0, 0));
    if (stage->scene)
        draw_sprites(stage, cr);
    for (int i = 0; self->lost && i < lw_grid_length(self->level, stage->travel); i++)
        if (self->lost[i])
            lw_fill_box(cr, slices_box(stage, i, 1), lw_colour_fade(LW_LOSS_COLOUR, .55));
    if (self->fell >= 0)
        mark_fall(stage, cr, theme);
}

/* Chooses the strips and the tile size, and returns the box that they fill. */
static LwBox fit(LwLevelFigure *self, const Stage *stage, LwBox box) {
    gboolean right = stage->travel == LW_TRAVEL_RIGHT;
    int length = lw_grid_length(stage->board, stage->travel),
        span = lw_grid_span(stage->board, stage->travel);
    double along = right ? box.width : box.height, across = right ? box.height : box.width;
    self->drawn.size = 0;
    int most = self->assembly && self->assembly->pieces->len == 2
                   ? 1
                   : 12; /* or the fold hides the link */
    for (int strips = 1; strips <= most && self->drawn.size < READABLE; strips++) {
        int slices = (length + strips - 1) / strips;
        double size = MIN(along / slices, (across - (strips - 1) * STRIP_GAP) / (strips * span));
        if (strips == 1 || (size > self->drawn.size * 1.15 && slices >= 16)) {
            self->drawn.size = size;
            self->drawn.strips = strips;
            self->drawn.slices = slices;
        }
    }
    if (self->drawn.size >= 4)
        self->drawn.size = MIN(floor(self->drawn.size), LARGEST_TILE);
    along = self->drawn.slices * self->drawn.size;
    across = self->drawn.strips * (span * self->drawn.size + STRIP_GAP) - STRIP_GAP;
    LwBox used = {0, 0, right ? along : across, right ? across : along};
    self->drawn.x = used.x = floor(box.x + (box.width - used.width) / 2);
    self->drawn.y = used.y = floor(box.y + (box.height - used.height) / 2);
    return used;
}

/* Places the stage so that the strip's slices show through the box that is returned. */
static LwBox place_strip(Stage *stage, int strip) {
    const LwLevelFigure *self = stage->self;
    double size = stage->size = self->drawn.size, along = self->drawn.slices * size,
           across = lw_grid_span(stage->board, stage->travel) * size;
    if (stage->travel == LW_TRAVEL_RIGHT) {
        stage->x = self->drawn.x - strip * along;
        stage->y = self->drawn.y + strip * (across + STRIP_GAP);
        return (LwBox){self->drawn.x, stage->y, along, across};
    }
    stage->x = self->drawn.x + strip * (across + STRIP_GAP);
    stage->y = self->drawn.y + (strip + 1) * along - stage->board->height * size;
    return (LwBox){stage->x, self->drawn.y, across, along};
}

static void draw_gauges(const Stage *stage, cairo_t *cr, LwBox box, const LwTheme *theme) {
    const LwGame *game = lw_tileset_game(stage->self->tileset);
    double x = box.x, middle = box.y + box.height / 2;
    for (int i = 0; i < lw_game_count_stats(game); i++) {
        double value = stage->scene->stats[i], full = game->stats[i].full;
        g_autofree char *text =
            g_strdup_printf("%s: %s", game->stats[i].name, lw_number_short(value).text);
        if (x + lw_text_width(cr, text, 11) + (full > 0 ? 54 : 0) > box.x + box.width)
            return;
        if (full > 0) {
            LwBox bar = {x, middle - 3, 48, 6};
            lw_fill_box(cr, bar, theme->rule);
            bar.width *= CLAMP(value / full, 0, 1);
            lw_fill_box(cr, bar, value > full / 4 ? lw_series_colour(2) : LW_LOSS_COLOUR);
            x += 54;
        }
        x += lw_text(cr, x, middle, text, (LwTextStyle){11, theme->faint, 0, .5}) + 12;
    }
}

static void draw_level(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme) {
    LwLevelFigure *self = (LwLevelFigure *)figure;
    Stage stage = stage_of(self);
    double above = self->caption ? CAPTION : 0,
           below = stage.scene && self->show_gauges ? GAUGE : 0;
    box = lw_box_inset(box, MARGIN);
    LwBox used =
        fit(self, &stage, (LwBox){box.x, box.y + above, box.width, box.height - above - below});
    if (self->drawn.size <= 0)
        return;
    for (int strip = 0; strip < self->drawn.strips; strip++) {
        LwBox window = place_strip(&stage, strip);
        cairo_save(cr);
        cairo_rectangle(cr, window.x, window.y, window.width, window.height);
        cairo_clip(cr);
        draw_stage(&stage, cr, theme);
        cairo_restore(cr);
    }
    double room = box.x + box.width - used.x;
    if (self->caption)
        lw_text(cr, used.x, used.y - 4, self->caption,
                (LwTextStyle){12, theme->ink, 0, 1, room, .bold = TRUE});
    if (stage.scene && self->show_gauges)
        draw_gauges(&stage, cr, (LwBox){used.x, used.y + used.height + 2, room, GAUGE}, theme);
}

static char *describe_level(LwFigure *figure, double x, double y) {
    const LwLevelFigure *self = (LwLevelFigure *)figure;
    Stage stage = stage_of(self);
    for (int strip = 0; strip < self->drawn.strips; strip++) {
        if (!lw_box_holds(place_strip(&stage, strip), x, y))
            continue;
        int column = (int)floor((x - stage.x) / stage.size) - (stage.scene ? stage.scene->left : 0),
            row = (int)floor((y - stage.y) / stage.size) - (stage.scene ? stage.scene->top : 0);
        if (column < 0 || row < 0 || column >= self->level->width || row >= self->level->height)
            return NULL;
        const LwTile *tile =
            lw_game_tile(lw_tileset_game(self->tileset), lw_grid_get(self->level, column, row));
        return g_strdup_printf(LW_("%s (column %d, row %d)"),
                               tile ? lw_translate(tile->name) : LW_("unknown"), column + 1,
                               row + 1);
    }
    return NULL;
}

static void clear_level(LwFigure *figure) {
    LwLevelFigure *self = (LwLevelFigure *)figure;
    lw_tileset_unref(self->tileset);
    lw_grid_unref(self->level);
    g_free(self->caption);
    lw_assembly_unref(self->assembly);
    lw_replay_unref(self->replay);
    g_free(self->lost);
    g_free(self->visits);
    g_free(self->deaths);
}

LwLevelFigure *lw_level_figure_new(LwTileset *tileset, const LwGrid *level) {
    static const LwFigureClass class = {draw_level, describe_level, clear_level};
    /* With room for a game's padding, and for a caption. */
    double size = CLAMP(2400. / MAX(level->width, level->height), 1, 24);
    LwLevelFigure *self =
        lw_figure_new(sizeof *self, &class, (level->width + 2) * size + 2 * MARGIN,
                      (level->height + 1) * size + 2 * MARGIN + CAPTION);
    self->tileset = lw_tileset_ref(tileset);
    self->level = lw_grid_ref(level);
    self->fell = -1;
    self->show_path = TRUE;
    return self;
}
