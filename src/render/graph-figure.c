#include "core/number.h"
#include "core/translation.h"
#include "render/graph-parts.h"

#include <math.h>

enum {
    FEW_EDGES = 250, /* in sight: so many get arrowheads */
};

static gboolean has_link(const LwEdge *edge) {
    return edge->link || edge->more_links;
}

static void draw_arrows(const LwGraphFigure *self, cairo_t *cr, const int *edges, int n,
                        const LwTheme *theme) {
    for (int i = 0; i < n; i++) {
        const LwEdge *edge = lw_graph_edge(self->layout->graph, edges[i]);
        lw_graph_draw_arrow(self, cr, edge->from, edge->to,
                            has_link(edge) ? LW_LINK_COLOUR : theme->faint, 1.2);
    }
}

/* A bit for each side of @view that @box lies beyond. An edge whose ends share one can't show. */
static int sides_beyond(LwBox box, LwBox view) {
    return (box.x + box.width < view.x) | (box.x > view.x + view.width) << 1 |
           (box.y + box.height < view.y) << 2 | (box.y > view.y + view.height) << 3;
}

static void draw_edges(const LwGraphFigure *self, cairo_t *cr, const LwBox *boxes,
                       const LwTheme *theme) {
    const LwGraph *graph = self->layout->graph;
    int n = lw_graph_count_edges(graph), plain = 0, linked = 0, few[FEW_EDGES];
    g_autofree LwLine *lines = g_new(LwLine, n + 1); /* plain ones first, linked ones last */
    gboolean near = lw_graph_figure_is_near(self, LW_GRAPH_NEAR);
    LwBox view = lw_graph_figure_view(self);
    double length = 1;
    for (int i = 0; i < n; i++) {
        const LwEdge *edge = lw_graph_edge(graph, i);
        if (sides_beyond(boxes[edge->from], view) & sides_beyond(boxes[edge->to], view))
            continue;
        LwLine line = lw_graph_figure_join(self, boxes[edge->from], boxes[edge->to]);
        if (!lw_line_clip(&line, view))
            continue;
        if (plain + linked < FEW_EDGES)
            few[plain + linked] = i;
        lines[near && has_link(edge) ? n - ++linked : plain++] = line;
        length += fabs(line.x2 - line.x1) + fabs(line.y2 - line.y1);
    }
    if (near && plain + linked <= FEW_EDGES && length < 100 * FEW_EDGES) {
        draw_arrows(self, cr, few, plain + linked, theme);
        return;
    }
    /* The more ink there is, the paler, so that a dense graph does not turn black. */
    double alpha = CLAMP(.16 * self->drawn.width * self->drawn.height / length, .04, .45);
    lw_draw_hairlines(cr, lines, plain, lw_colour_fade(theme->faint, alpha));
    lw_draw_hairlines(cr, lines + n - linked, linked, lw_colour_fade(LW_LINK_COLOUR, alpha));
}

static void find_range(const LwGraphFigure *self, double *low, double *high) {
    const LwGraph *graph = self->layout->graph;
    *low = *high = self->visits ? 1 : NAN;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        if (self->visits) {
            *high = MAX(*high, self->visits[i]);
        } else if (node->level && node->standing == LW_IN_USE && i != graph->end) {
            *low = fmin(*low, node->reward);
            *high = fmax(*high, node->reward);
        }
    }
}

static void draw_near(const LwGraphFigure *self, cairo_t *cr, const LwNode *node, LwBox box,
                      LwColour colour, const LwTheme *theme) {
    /* Further levels lie behind the first like a pack of cards. */
    for (int card = MIN(lw_node_count_levels(node), 3) - 1; card > 0; card--) {
        LwBox behind = {box.x + 4 * card, box.y - 4 * card, box.width, box.height};
        lw_fill_box(cr, lw_box_inset(behind, -3), theme->paper);
        lw_fill_box(cr, lw_box_inset(behind, -2), lw_colour_mix(colour, theme->paper, .3 * card));
    }
    lw_fill_box(cr, lw_box_inset(box, -2), colour);
    const LwGrid *level = node->level;
    double size = MIN(box.width / level->width, box.height / level->height);
    lw_tileset_draw_grid(self->tileset, cr, level, box.x + (box.width - size * level->width) / 2,
                         box.y + (box.height - size * level->height) / 2, size);
    if (node->standing != LW_IN_USE)
        lw_fill_box(cr, box, lw_colour_fade(theme->paper, .4));
    if (!lw_graph_figure_is_near(self, LW_GRAPH_NAMED))
        return;
    double middle = box.x + box.width / 2, top = box.y + box.height + 6,
           width = lw_text_width(cr, node->name, 11);
    width = MIN(width, box.width + 40);
    lw_fill_pixels(cr, (LwBox){middle - width / 2 - 2, top + 1, width + 4, 13},
                   lw_colour_fade(theme->paper, .85));
    lw_text(cr, middle, top, node->name, (LwTextStyle){11, theme->ink, .5, 0, box.width + 40});
}

static void draw_nodes(const LwGraphFigure *self, cairo_t *cr, const LwBox *boxes, double low,
                       double high, const LwTheme *theme) {
    const LwGraph *graph = self->layout->graph;
    for (int i = 0; i < lw_graph_count_nodes(graph); i++) {
        const LwNode *node = lw_graph_node(graph, i);
        LwBox box = boxes[i];
        if (!lw_boxes_overlap(lw_box_inset(box, -20), self->drawn))
            continue;
        box = (LwBox){round(box.x), round(box.y), round(box.width), round(box.height)};
        double value = self->visits ? self->visits[i] : node->reward;
        LwColour colour = lw_viridis(high > low ? (value - low) / (high - low) : .5);
        if (node->standing != LW_IN_USE || (self->visits && value == 0))
            colour = lw_colour_mix(theme->rule, theme->faint, .25);
        if (!node->level) {
            lw_trace_rounded(cr, box, box.height / 2);
            lw_paint(cr, theme->ink);
            cairo_fill(cr);
            gboolean inside = box.width >= 36 && box.height >= 16;
            lw_text(cr, box.x + box.width / 2, inside ? box.y + box.height / 2 : box.y - 9,
                    node->name,
                    (LwTextStyle){11, inside ? theme->paper : theme->ink, .5, .5, .bold = TRUE});
        } else if (lw_graph_figure_is_near(self, LW_GRAPH_NEAR)) {
            draw_near(self, cr, node, box, colour, theme);
        } else {
            lw_fill_box(cr, self->visits && value > 0 ? lw_box_inset(box, -1) : box, colour);
            if (i == graph->end)
                lw_text(cr, box.x + box.width / 2, box.y - 9, node->name,
                        (LwTextStyle){11, theme->ink, .5, .5, .bold = TRUE});
        }
    }
}

static void draw_ruler(const LwGraphFigure *self, cairo_t *cr, const LwTheme *theme) {
    const LwLayout *layout = self->layout;
    LwTextStyle style = {10.5, theme->faint, .5, .5};
    double y = self->drawn.y + LW_GRAPH_RULER / 2., middle = layout->boxes[0].width / 2;
    int every = MAX(1, (int)lw_tick_step(48 / (layout->stride * self->zoom), 1));
    for (int depth = 0; depth < layout->depths - (layout->graph->end >= 0); depth += every) {
        double x = lw_graph_figure_x(self, depth * layout->stride + middle);
        if (lw_box_holds(self->drawn, x, y))
            lw_text(cr, x, y, depth ? lw_number(depth).text : LW_("depth"), style);
    }
    double strays = (layout->depths + 1) * layout->stride;
    if (layout->depths > 0 && strays < layout->bounds.width)
        lw_text(cr, lw_graph_figure_x(self, (strays + layout->bounds.width) / 2), y,
                LW_("unreached"), style);
}

static void draw_key(const LwGraphFigure *self, cairo_t *cr, double low, double high,
                     const LwTheme *theme) {
    double x = self->drawn.x + 10,
           y = floor(self->drawn.y + self->drawn.height - LW_GRAPH_KEY / 2.);
    LwTextStyle style = {11, theme->faint, 0, .5};
    x += 8 + lw_text(cr, x, y, self->visits ? LW_("visits") : LW_("reward"),
                     (LwTextStyle){11, theme->ink, 0, .5});
    x += 4 + lw_text(cr, x, y, lw_number_short(low).text, style);
    if (high > low) {
        for (int i = 0; i < 20; i++)
            lw_fill_box(cr, (LwBox){x + 3 * i, y - 4, 3, 8}, lw_viridis(i / 19.));
        x += 64 + lw_text(cr, x + 64, y, lw_number_short(high).text, style);
    }
    x += 16;
    lw_fill_box(cr, (LwBox){x, y - 4, 10, 8}, lw_colour_mix(theme->rule, theme->faint, .25));
    x += 30 + lw_text(cr, x + 14, y, self->visits ? LW_("unvisited") : LW_("set aside"), style);
    if (self->policy && self->policy->len > 1) {
        lw_stroke_line(cr, x, y, x + 14, y, LW_PATH_COLOUR, 5);
        x += 32 + lw_text(cr, x + 18, y, LW_("policy"), style);
    }
    if (lw_graph_figure_is_near(self, LW_GRAPH_NEAR)) {
        lw_stroke_line(cr, x, y, x + 14, y, LW_LINK_COLOUR, 1.5);
        lw_text(cr, x + 18, y, LW_("linked"), style);
    }
}

static void draw_graph(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme) {
    LwGraphFigure *self = (LwGraphFigure *)figure;
    self->drawn = box;
    if (self->fitted)
        lw_graph_figure_fit(self);
    int n = lw_graph_count_nodes(self->layout->graph);
    g_autofree LwBox *boxes = g_new0(LwBox, n + 1);
    for (int i = 0; i < n; i++)
        boxes[i] = lw_graph_figure_box(self, i);
    double low, high;
    find_range(self, &low, &high);
    LwBox view = lw_graph_figure_view(self);
    cairo_save(cr);
    cairo_rectangle(cr, view.x, view.y, view.width, view.height);
    cairo_clip(cr);
    draw_edges(self, cr, boxes, theme);
    lw_graph_draw_lines(self, cr, theme);
    draw_nodes(self, cr, boxes, low, high, theme);
    lw_graph_draw_marks(self, cr, theme);
    cairo_restore(cr);
    draw_ruler(self, cr, theme);
    draw_key(self, cr, low, high, theme);
}

static char *describe_graph(LwFigure *figure, double x, double y) {
    const LwGraphFigure *self = (LwGraphFigure *)figure;
    int found = lw_graph_figure_find_node(self, x, y);
    if (found < 0)
        return NULL;
    const LwNode *node = lw_graph_node(self->layout->graph, found);
    GString *text = g_string_append_c(g_string_new(node->name), '\n');
    int levels = lw_node_count_levels(node);
    g_string_append_printf(text, LW_("reward %s"), lw_number_short(node->reward).text);
    if (node->depth >= 0)
        g_string_append_printf(g_string_append(text, ", "), LW_("depth %d"), node->depth);
    if (levels > 1)
        g_string_append_printf(g_string_append(text, ", "),
                               LW_PLURAL("%d level", "%d levels", levels), levels);
    if (self->visits)
        g_string_append_printf(g_string_append(text, "\n"), LW_("visits: %d"), self->visits[found]);
    if (node->standing != LW_IN_USE)
        g_string_append_printf(g_string_append(text, "\n"), LW_("set aside: %s"),
                               lw_standing_reason(node->standing));
    return g_string_free(text, FALSE);
}

void lw_graph_figure_set_layout(LwGraphFigure *self, const LwLayout *layout) {
    g_autoptr(LwLayout) old = self->layout;
    self->layout = lw_layout_ref(layout);
    self->node = self->edge = self->source = -1;
    self->shift_x = self->shift_y = 0;
    self->band = (LwBox){0};
    g_clear_pointer(&self->visits, g_free);
    g_clear_pointer(&self->chosen, g_free);
    g_clear_pointer(&self->route, g_array_unref);
    g_clear_pointer(&self->policy, g_array_unref);
    g_clear_pointer(&self->faulty_nodes, g_array_unref);
    g_clear_pointer(&self->faulty_edges, g_array_unref);
}

static void clear_graph(LwFigure *figure) {
    LwGraphFigure *self = (LwGraphFigure *)figure;
    lw_tileset_unref(self->tileset);
    lw_graph_figure_set_layout(self, NULL);
}

LwGraphFigure *lw_graph_figure_new(LwTileset *tileset, const LwLayout *layout) {
    static const LwFigureClass class = {draw_graph, describe_graph, clear_graph};
    LwGraphFigure *self = lw_figure_new(sizeof *self, &class, 1200, 900);
    self->tileset = lw_tileset_ref(tileset);
    lw_graph_figure_set_layout(self, layout);
    self->zoom = 1;
    self->fitted = TRUE;
    return self;
}
