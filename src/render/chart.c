#include "render/chart.h"

#include "core/number.h"
#include "core/translation.h"

#include <math.h>

typedef struct {
    const LwChart *chart;
    double bottom, top;
} Frame;

static double to_x(const LwChart *chart, double x) {
    return chart->plot.x + chart->plot.width * (x - chart->left) / (chart->right - chart->left);
}

static double to_y(const Frame *frame, double y) {
    LwBox plot = frame->chart->plot;
    return plot.y + plot.height * (frame->top - y) / (frame->top - frame->bottom);
}

static const LwPoint *point_at(const GArray *curve, guint index) {
    return &g_array_index(curve, LwPoint, index);
}

static void widen_if_flat(double *low, double *high) {
    if (isnan(*low) || isnan(*high))
        *low = *high = 0;
    if (*high - *low <= 1e-9 * MAX(fabs(*low), 1))
        *high = *low + MAX(1, fabs(*low) / 10);
}

static Frame find_ranges(LwChart *chart) {
    Frame frame = {chart, chart->low, chart->high};
    chart->left = chart->right = NAN;
    for (guint i = 0; i < chart->curves->len; i++) {
        const GArray *curve = chart->curves->pdata[i];
        for (const LwPoint *point = point_at(curve, 0); point < point_at(curve, curve->len);
             point++) {
            chart->left = fmin(chart->left, point->x);
            chart->right = fmax(chart->right, point->x);
            frame.bottom = fmin(frame.bottom, point->y - point->spread);
            frame.top = fmax(frame.top, point->y + point->spread);
        }
    }
    widen_if_flat(&chart->left, &chart->right);
    widen_if_flat(&frame.bottom, &frame.top);
    return frame;
}

/* Draws the title and the names of the curves, and returns the height they took. */
static double draw_heading(const LwChart *chart, cairo_t *cr, LwBox box, const LwTheme *theme) {
    double x = box.x + 10, y = box.y + 14, right = box.x + box.width - 8;
    x +=
        lw_text(cr, x, y, chart->title, (LwTextStyle){12, theme->ink, 0, .5, right - x, TRUE}) + 16;
    for (guint i = 0; chart->names->len > 1 && i < chart->names->len; i++) {
        if (x + lw_text_width(cr, chart->names->pdata[i], 11) + 18 > right) {
            x = box.x + 10;
            y += 15;
        }
        lw_stroke_line(cr, x, y, x + 12, y, lw_series_colour((int)i), 3);
        x += 28 +
             lw_text(cr, x + 16, y, chart->names->pdata[i], (LwTextStyle){11, theme->faint, 0, .5});
    }
    return y + 16 - box.y;
}

static LwNumberText tick_text(double value) {
    return fabs(value) >= 1000 && fabs(value) < 1e15 && value == floor(value)
               ? lw_number_grouped((gint64)value)
               : lw_number_short(value);
}

static void draw_axes(const Frame *frame, double y_step, cairo_t *cr, const LwTheme *theme) {
    const LwChart *chart = frame->chart;
    LwBox plot = chart->plot;
    LwTextStyle style = {10.5, theme->faint, 1, .5};
    for (gint64 i = llround(frame->bottom / y_step); i <= llround(frame->top / y_step); i++) {
        double y = floor(to_y(frame, (double)i * y_step)) + .5;
        lw_stroke_line(cr, plot.x, y, plot.x + plot.width, y, theme->rule, 1);
        lw_text(cr, plot.x - 5, y, tick_text((double)i * y_step).text, style);
    }
    style.across = .5;
    style.down = 0;
    double step = lw_tick_step(chart->right - chart->left, plot.width / 60);
    step = chart->dot_names ? step : MAX(1, step);
    for (gint64 i = (gint64)ceil(chart->left / step); (double)i * step <= chart->right; i++)
        lw_text(cr, to_x(chart, (double)i * step), plot.y + plot.height + 3,
                tick_text((double)i * step).text, style);
    lw_text(cr, plot.x + plot.width / 2, plot.y + plot.height + 17, chart->x_label, style);
}

static void draw_target(const Frame *frame, cairo_t *cr, const LwTheme *theme) {
    const LwChart *chart = frame->chart;
    double top = to_y(frame, chart->target_high), bottom = to_y(frame, chart->target_low);
    if (bottom <= top)
        return;
    lw_fill_box(cr, (LwBox){chart->plot.x, top, chart->plot.width, bottom - top},
                lw_colour_fade(theme->ink, .09));
    lw_text(cr, chart->plot.x + chart->plot.width + 3, (top + bottom) / 2, LW_("target"),
            (LwTextStyle){10.5, theme->faint, .5, 0, .upright = TRUE});
}

static void draw_curve(const Frame *frame, cairo_t *cr, const GArray *curve, LwColour colour) {
    const LwChart *chart = frame->chart;
    guint n = 0;
    while (n < curve->len && point_at(curve, n)->x <= chart->reveal)
        n++;
    for (guint i = 0; i < 2 * n; i++) {
        const LwPoint *point = point_at(curve, i < n ? i : 2 * n - 1 - i);
        cairo_line_to(cr, to_x(chart, point->x),
                      to_y(frame, point->y + (i < n ? point->spread : -point->spread)));
    }
    lw_paint(cr, lw_colour_fade(colour, .2));
    cairo_fill(cr);
    for (guint i = 0; i < n; i++)
        cairo_line_to(cr, to_x(chart, point_at(curve, i)->x), to_y(frame, point_at(curve, i)->y));
    if (n == 1)
        cairo_rel_line_to(cr, 0, 0);
    lw_paint(cr, colour);
    cairo_set_line_width(cr, n == 1 ? 6 : 1.8);
    cairo_stroke(cr);
}

static void draw_dots(const Frame *frame, cairo_t *cr, const GArray *dots, LwColour colour) {
    lw_paint(cr, lw_colour_fade(colour, .6));
    for (const LwPoint *dot = point_at(dots, 0); dot < point_at(dots, dots->len); dot++) {
        cairo_arc(cr, to_x(frame->chart, dot->x), to_y(frame, dot->y), 2.6, 0, 2 * G_PI);
        cairo_fill(cr);
    }
}

static void draw_chart(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme) {
    LwChart *chart = (LwChart *)figure;
    Frame frame = find_ranges(chart);
    double heading = draw_heading(chart, cr, box, theme);
    chart->plot = (LwBox){box.x + 48, box.y + heading, box.width - 70, box.height - heading - 36};
    if (chart->plot.width < 20 || chart->plot.height < 10)
        return;
    double step = lw_tick_step(frame.top - frame.bottom, MAX(2, chart->plot.height / 22));
    frame.bottom = floor(frame.bottom / step + 1e-9) * step;
    frame.top = ceil(frame.top / step - 1e-9) * step;
    chart->bottom = frame.bottom;
    chart->top = frame.top;
    draw_axes(&frame, step, cr, theme);
    draw_target(&frame, cr, theme);
    cairo_save(cr);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    for (guint i = chart->curves->len; i-- > 0;)
        (i == 0 && chart->dot_names ? draw_dots : draw_curve)(&frame, cr, chart->curves->pdata[i],
                                                              lw_series_colour((int)i));
    for (guint i = 0; i < chart->marks->len; i++) {
        double x = to_x(chart, g_array_index(chart->marks, double, i));
        lw_stroke_line(cr, x, chart->plot.y - 7, x, chart->plot.y - 3, LW_LOSS_COLOUR, 3);
    }
    cairo_restore(cr);
    if (chart->cursor >= chart->left && chart->cursor <= chart->right)
        lw_stroke_line(cr, to_x(chart, chart->cursor), chart->plot.y, to_x(chart, chart->cursor),
                       chart->plot.y + chart->plot.height, lw_colour_fade(theme->ink, .6), 1);
}

static char *describe_dot(const LwChart *chart, double x, double y) {
    const GArray *dots = chart->curves->pdata[0];
    Frame frame = {chart, chart->bottom, chart->top};
    double least = 12; /* pixels */
    char *text = NULL;
    for (guint i = 0; i < dots->len; i++) {
        const LwPoint *dot = point_at(dots, i);
        double distance = hypot(to_x(chart, dot->x) - x, to_y(&frame, dot->y) - y);
        if (!(distance < least))
            continue;
        least = distance;
        g_free(text);
        text = g_strdup_printf("%s\n%s: %s\n%s: %s", (char *)chart->dot_names->pdata[i],
                               chart->title, lw_number_short(dot->y).text, chart->x_label,
                               lw_number_short(dot->x).text);
    }
    return text;
}

static char *describe_chart(LwFigure *figure, double x, double y) {
    const LwChart *chart = (LwChart *)figure;
    if (chart->dot_names)
        return describe_dot(chart, x, y);
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < chart->curves->len && lw_box_holds(chart->plot, x, y); i++) {
        const GArray *curve = chart->curves->pdata[i];
        const LwPoint *nearest = NULL;
        for (const LwPoint *point = point_at(curve, 0);
             point < point_at(curve, curve->len) && point->x <= chart->reveal; point++)
            if (!nearest || fabs(to_x(chart, point->x) - x) < fabs(to_x(chart, nearest->x) - x))
                nearest = point;
        if (!nearest)
            continue;
        if (text->len == 0)
            g_string_append_printf(text, "%s %s", chart->x_label, tick_text(nearest->x).text);
        g_string_append_printf(text, "\n%s: %s", (char *)chart->names->pdata[i],
                               lw_number_short(nearest->y).text);
        if (nearest->spread > 0)
            g_string_append_printf(text, " ± %s", lw_number_short(nearest->spread).text);
    }
    return text->len ? g_strdup(text->str) : NULL;
}

static void clear_chart(LwFigure *figure) {
    LwChart *chart = (LwChart *)figure;
    g_free(chart->title);
    g_free(chart->x_label);
    g_ptr_array_unref(chart->names);
    g_ptr_array_unref(chart->curves);
    g_array_unref(chart->marks);
    g_clear_pointer(&chart->dot_names, g_ptr_array_unref);
}

LwChart *lw_chart_new(const char *title, const char *x_label) {
    static const LwFigureClass class = {draw_chart, describe_chart, clear_chart};
    LwChart *chart = lw_figure_new(sizeof *chart, &class, 520, 320);
    chart->title = g_strdup(title);
    chart->x_label = g_strdup(x_label);
    chart->names = g_ptr_array_new_with_free_func(g_free);
    chart->curves = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    chart->low = chart->high = chart->cursor = NAN;
    chart->reveal = INFINITY;
    chart->marks = g_array_new(FALSE, FALSE, sizeof(double));
    return chart;
}

GArray *lw_chart_add(LwChart *chart, const char *name) {
    GArray *curve = g_array_sized_new(FALSE, TRUE, sizeof(LwPoint), 16);
    g_ptr_array_add(chart->names, g_strdup(name));
    g_ptr_array_add(chart->curves, curve);
    return curve;
}

void lw_chart_add_column(LwChart *chart, const char *name, const LwSeries *series, int column) {
    GArray *curve = lw_chart_add(chart, name);
    for (int row = 0; row < series->n_rows; row++) {
        LwPoint point = {lw_series_get(series, row, 0), lw_series_get(series, row, column)};
        if (isfinite(point.x) && isfinite(point.y))
            g_array_append_val(curve, point);
    }
}
