#include "render/heatmap.h"

#include "core/number.h"
#include "core/translation.h"

#include <math.h>

enum {
    LEFT = 54,   /* for the vertical axis */
    BOTTOM = 38, /* for the horizontal one */
    BAR = 78,
    KEY = 20,
    PANEL_TITLE = 18,
    GAP = 10,
};

static LwColour colour_at(const LwMap *map, double share) {
    return map->scale == LW_SCALE_DIVERGING ? lw_diverging(share) : lw_viridis(share);
}

LwBox lw_heatmap_box(const LwHeatmap *heatmap, const LwCellBox *cells) {
    const LwPanel *panel = lw_map_panel(heatmap->map, cells->panel);
    LwBox plot = heatmap->plots[cells->panel];
    double low[2], high[2];
    for (int i = 0; i < 2; i++) {
        low[i] = (double)(MIN(cells->from[i], cells->to[i]) - panel->first[i]) / panel->count[i];
        high[i] = (MAX(cells->from[i], cells->to[i]) + 1. - panel->first[i]) / panel->count[i];
    }
    double x = round(plot.x + plot.width * low[0]), y = round(plot.y + plot.height * (1 - high[1]));
    return (LwBox){x, y, round(plot.x + plot.width * high[0]) - x,
                   round(plot.y + plot.height * (1 - low[1])) - y};
}

static LwBox cell_box(const LwHeatmap *heatmap, int panel, const int *at) {
    return lw_heatmap_box(heatmap, &(LwCellBox){panel, {at[0], at[1]}, {at[0], at[1]}});
}

static void draw_cell(const LwMap *map, cairo_t *cr, const LwMapCell *cell, LwBox box,
                      const LwTheme *theme) {
    double side = MIN(box.width, box.height);
    if (side >= 9) {
        box.width--;
        box.height--;
    }
    LwColour colour =
        isfinite(cell->value) ? colour_at(map, lw_map_share(map, cell->value)) : theme->rule;
    double across = cell->usable ? 0 : floor(box.width * .3),
           down = cell->usable ? 0 : floor(box.height * .3);
    lw_fill_box(
        cr, (LwBox){box.x + across, box.y + down, box.width - 2 * across, box.height - 2 * down},
        colour);
    if (*cell->marks && cell->usable && side >= 12)
        lw_text(cr, box.x + box.width / 2, box.y + box.height / 2, cell->marks,
                (LwTextStyle){MIN(side * .45, 14), lw_colour_on(colour), .5, .5, .bold = TRUE});
}

static void draw_dot(cairo_t *cr, double x, double y) {
    cairo_arc(cr, x, y, 2.6, 0, 2 * G_PI);
    lw_paint(cr, lw_colour(0xff5a4f));
    cairo_fill_preserve(cr);
    lw_paint(cr, lw_colour(0xffffff));
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

static void draw_cells(const LwHeatmap *self, cairo_t *cr, int index, const LwTheme *theme) {
    const LwPanel *panel = lw_map_panel(self->map, index);
    LwBox plot = self->plots[index];
    lw_fill_box(cr, plot, theme->well);
    for (int i = 0; i < panel->count[0] * panel->count[1]; i++) {
        int at[] = {panel->first[0] + i % panel->count[0], panel->first[1] + i / panel->count[0]};
        if (isfinite(panel->cells[i].value) || panel->cells[i].usable)
            draw_cell(self->map, cr, &panel->cells[i], cell_box(self, index, at), theme);
    }
    for (guint i = 0; i < panel->dots->len; i += 2) {
        const double *dot = &g_array_index(panel->dots, double, i);
        draw_dot(cr, plot.x + plot.width * dot[0] / panel->count[0],
                 plot.y + plot.height * (1 - dot[1] / panel->count[1]));
    }
    if (panel->redundant)
        lw_stroke_box(cr, plot, LW_LOSS_COLOUR, 1.5);
    if (theme->unmarked)
        return;
    if (self->region.panel == index)
        lw_mark_box(cr, lw_heatmap_box(self, &self->region), lw_colour(0x1c71d8));
    int bin = self->entry < 0 ? -1 : panel->binning->bin_of[self->entry];
    int at[2];
    if (bin >= 0)
        lw_mark_box(cr, cell_box(self, index, panel->binning->bins[bin].indices), LW_LOSS_COLOUR);
    else if (self->entry < 0 && self->values &&
             lw_axes_locate(&panel->binning->axes, self->values, at) && lw_panel_cell(panel, at) &&
             lw_filter_holds(&panel->filter, self->values))
        lw_mark_box(cr, cell_box(self, index, at), LW_LOSS_COLOUR);
}

/* Axis 0 goes below the plot, and axis 1 to its left. Counts are labelled in the middle of their
 * cells, and other axes on the edges. */
static void draw_axis(cairo_t *cr, const LwPanel *panel, int which, LwBox plot, gboolean shared,
                      const LwTheme *theme) {
    const LwAxis *axis = &panel->binning->axes.axis[which];
    double length = which ? plot.height : plot.width, cell = length / panel->count[which];
    int every = MAX(1, (int)lw_tick_step(panel->count[which], length / (which ? 26 : 44)));
    LwTextStyle style = {10.5, theme->faint, which ? 1 : .5, which ? .5 : 0};
    for (int i = 0; i < panel->count[which] + (axis->bins > 0); i++) {
        double place = (i + (axis->bins ? 0 : .5)) * cell;
        if ((panel->first[which] + i) % every ||
            (shared && !which && length - place < 12 && axis->bins))
            continue;
        lw_text(cr, which ? plot.x - 5 : plot.x + place,
                which ? plot.y + plot.height - place : plot.y + plot.height + 3,
                lw_number_short(lw_axis_edge(axis, panel->first[which] + i)).text, style);
    }
    lw_text(cr, which ? plot.x - 44 : plot.x + plot.width / 2,
            which ? plot.y + plot.height / 2 : plot.y + plot.height + 27, axis->name,
            (LwTextStyle){shared ? 11 : 12.5, theme->ink, .5, .5, length + GAP + which * 12,
                          .upright = which});
}

static void draw_bar(const LwMap *map, cairo_t *cr, LwBox bar, const LwTheme *theme) {
    cairo_pattern_t *ramp = cairo_pattern_create_linear(0, bar.y + bar.height, 0, bar.y);
    for (int i = 0; i <= 8; i++) {
        LwColour colour = colour_at(map, map->high > map->low ? i / 8. : lw_map_share(map, 0));
        cairo_pattern_add_color_stop_rgb(ramp, i / 8., colour.r, colour.g, colour.b);
    }
    cairo_set_source(cr, ramp);
    cairo_rectangle(cr, bar.x, bar.y, bar.width, bar.height);
    cairo_fill(cr);
    cairo_pattern_destroy(ramp);
    gboolean logarithmic = map->scale == LW_SCALE_LOG, flat = map->high <= map->low;
    double step = lw_tick_step(map->high - map->low, MAX(2, bar.height / 40));
    for (int i = 0; i < (flat ? 1 : 20); i++) {
        double value = flat          ? map->low
                       : logarithmic ? pow(10, floor(i / 2.)) * (i % 2 ? 3 : 1)
                                     : (ceil(map->low / step - 1e-9) + i) * step;
        double share = flat ? .5 : lw_map_share(map, value);
        if (value >= map->low - 1e-9 && value <= map->high + 1e-9)
            lw_text(cr, bar.x + bar.width + 4, bar.y + bar.height * (1 - share),
                    lw_number_short(value + 0.0).text, (LwTextStyle){10.5, theme->faint, 0, .5});
    }
    lw_text(cr, bar.x + BAR - 22, bar.y + bar.height / 2, map->legend,
            (LwTextStyle){11.5, theme->ink, .5, .5, bar.height + 50, .upright = TRUE});
}

static double width_of_help(const GArray *tags, cairo_t *cr, double size) {
    double width = 0;
    for (guint i = 0; i < tags->len; i++)
        if (g_array_index(tags, LwTag, i).mark)
            width += 28 + lw_text_width(cr, lw_translate(g_array_index(tags, LwTag, i).help), size);
    return width;
}

static void draw_key(const LwMap *map, cairo_t *cr, double x, double y, double right,
                     const LwTheme *theme) {
    LwTextStyle style = {11, theme->faint, 0, .5};
    if (map->has_unusable) {
        lw_fill_box(cr, (LwBox){x, y - 3, 6, 6}, theme->faint);
        x += 24 + lw_text(cr, x + 11, y, LW_("no usable level"), style);
    }
    if (lw_map_panel(map, 0)->dots->len) {
        draw_dot(cr, x + 3, y);
        x += 24 + lw_text(cr, x + 11, y, LW_("corpus"), style);
    }
    if (map->projected) {
        g_autofree char *note = g_strdup_printf(
            LW_PLURAL("%d more axis projected", "%d more axes projected", map->projected),
            map->projected);
        x += 14 + lw_text(cr, x, y, note, style);
    }
    gboolean spacious = x + width_of_help(map->result->tags, cr, style.size) <= right;
    for (guint i = 0; i < map->result->tags->len; i++) {
        const LwTag *tag = &g_array_index(map->result->tags, LwTag, i);
        if (tag->mark) {
            x += 4 +
                 lw_text(cr, x, y, tag->mark, (LwTextStyle){11, theme->ink, 0, .5, .bold = TRUE});
            x += 14 + lw_text(cr, x, y, spacious ? lw_translate(tag->help) : tag->name, style);
        }
    }
}

/* Gives each panel its plot within @room, and returns the number of columns. */
static int arrange(LwHeatmap *self, LwBox *room) {
    const LwMap *map = self->map;
    int n = (int)map->panels->len, columns = 1;
    double title = lw_map_panel(map, 0)->title ? PANEL_TITLE : 0, width = 0, height = 0;
    for (int tried = map->columns ? map->columns : 1; tried <= (map->columns ? map->columns : n);
         tried++) {
        int rows = map->rows ? map->rows : (n + tried - 1) / tried;
        double across = (room->width + GAP) / tried - GAP, down = room->height / rows - title;
        if (MIN(across, down) > MIN(width, height)) {
            columns = tried;
            width = floor(MIN(across, down * 1.5));
            height = floor(MIN(down, across * 1.15));
        }
    }
    int rows = map->rows ? map->rows : (n + columns - 1) / columns;
    LwBox used = {0, 0, columns * (width + GAP) - GAP, rows * (height + title)};
    used.x = floor(room->x + (room->width - used.width) / 2);
    used.y = floor(room->y + (room->height - used.height) / 2);
    for (int i = 0; i < n; i++) {
        int column = map->columns ? lw_map_panel(map, i)->column : i % columns,
            row = map->columns ? lw_map_panel(map, i)->row : i / columns;
        self->plots[i] = (LwBox){used.x + column * (width + GAP),
                                 used.y + row * (height + title) + title, width, height};
    }
    *room = (LwBox){used.x, used.y + title, used.width, used.height - title};
    return columns;
}

static void draw_heatmap(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme) {
    LwHeatmap *self = (LwHeatmap *)figure;
    const LwMap *map = self->map;
    double top = self->title ? 30 : 12;
    LwBox room = {box.x + LEFT + 4, box.y + top, box.width - LEFT - 6 - (self->bare ? 10 : BAR),
                  box.height - top - BOTTOM - (self->bare ? 0 : KEY)};
    int n = (int)map->panels->len, columns = arrange(self, &room);
    if (self->plots[0].width < 4)
        return;
    if (self->title)
        lw_text(cr, box.x + 10, box.y + 14, self->title,
                (LwTextStyle){12, theme->ink, 0, .5, box.width - 20, TRUE});
    for (int i = 0; i < n; i++) {
        const LwPanel *panel = lw_map_panel(map, i);
        LwBox plot = self->plots[i];
        draw_cells(self, cr, i, theme);
        if (panel->title)
            lw_text(cr, plot.x, plot.y - 1, panel->title,
                    (LwTextStyle){10.5, panel->redundant ? LW_LOSS_COLOUR : theme->faint, 0, 1,
                                  plot.width + GAP});
        if (plot.y + plot.height >= room.y + room.height - 1 || (!map->columns && i + columns >= n))
            draw_axis(cr, panel, 0, plot, n > 1, theme);
        if (plot.x == room.x)
            draw_axis(cr, panel, 1, plot, n > 1, theme);
    }
    if (self->bare)
        return;
    draw_bar(map, cr, (LwBox){room.x + room.width + 12, room.y, 12, room.height}, theme);
    draw_key(map, cr, room.x, room.y + room.height + BOTTOM + KEY / 2., box.x + box.width, theme);
}

void lw_heatmap_mark_level(LwHeatmap *heatmap, const LwGame *game, const double *values) {
    const LwResult *result = heatmap->map->result;
    g_free(heatmap->values);
    heatmap->values = values ? g_new(double, result->metrics->len) : NULL;
    for (guint i = 0; values && i < result->metrics->len; i++) {
        int metric =
            lw_metric_find(game->metrics, game->n_metrics, lw_result_metrics(result)[i].name, NULL);
        heatmap->values[i] = metric < 0 ? NAN : values[metric];
    }
}

int lw_heatmap_find_panel(const LwHeatmap *heatmap, double x, double y) {
    for (int i = 0; i < (int)heatmap->map->panels->len; i++)
        if (lw_box_holds(heatmap->plots[i], x, y))
            return i;
    return -1;
}

void lw_heatmap_find_cell(const LwHeatmap *heatmap, int panel, double x, double y, int indices[2]) {
    const LwPanel *cells = lw_map_panel(heatmap->map, panel);
    LwBox plot = heatmap->plots[panel];
    double shares[] = {(x - plot.x) / MAX(plot.width, 1), 1 - (y - plot.y) / MAX(plot.height, 1)};
    for (int i = 0; i < 2; i++)
        indices[i] =
            cells->first[i] + (int)CLAMP(shares[i] * cells->count[i], 0, cells->count[i] - 1);
}

static char *describe_heatmap(LwFigure *figure, double x, double y) {
    const LwHeatmap *self = (LwHeatmap *)figure;
    int panel = lw_heatmap_find_panel(self, x, y), indices[2];
    if (panel < 0)
        return NULL;
    lw_heatmap_find_cell(self, panel, x, y, indices);
    return lw_map_describe(self->map, lw_map_panel(self->map, panel), indices);
}

static void clear_heatmap(LwFigure *figure) {
    LwHeatmap *self = (LwHeatmap *)figure;
    lw_map_unref(self->map);
    g_free(self->plots);
    g_free(self->values);
    g_free(self->title);
}

LwHeatmap *lw_heatmap_new(const LwMap *map) {
    static const LwFigureClass class = {draw_heatmap, describe_heatmap, clear_heatmap};
    gboolean many = map->panels->len > 1;
    LwHeatmap *self = lw_figure_new(sizeof *self, &class, many ? 900 : 540, many ? 660 : 480);
    self->map = lw_map_ref(map);
    self->plots = g_new0(LwBox, map->panels->len);
    self->entry = self->region.panel = -1;
    return self;
}
