/* Several figures as one. */
#include "render/figure.h"

typedef struct {
    LwFigure figure;
    GPtrArray *parts;
    int columns;
    double part_width, part_height; /* the largest that a part wants */
    LwBox drawn;
    int drawn_columns;
} Sheet;

static int count_rows(const Sheet *sheet, int columns) {
    return MAX(1, ((int)sheet->parts->len + columns - 1) / columns);
}

static int choose_columns(const Sheet *sheet, LwBox box) {
    int best = 1;
    double largest = 0;
    for (int columns = 1; columns <= (int)sheet->parts->len; columns++) {
        double scale = MIN(box.width / columns / sheet->part_width,
                           box.height / count_rows(sheet, columns) / sheet->part_height);
        if (scale > largest) {
            largest = scale;
            best = columns;
        }
    }
    return sheet->columns ? MIN(sheet->columns, MAX((int)sheet->parts->len, 1)) : best;
}

static LwBox part_box(const Sheet *sheet, int index) {
    int columns = sheet->drawn_columns, row = index / columns;
    double width = sheet->drawn.width / columns,
           height = sheet->drawn.height / count_rows(sheet, columns);
    return (LwBox){sheet->drawn.x + width * (index % columns), sheet->drawn.y + height * row, width,
                   height};
}

static void draw_sheet(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme) {
    Sheet *sheet = (Sheet *)figure;
    sheet->drawn = box;
    sheet->drawn_columns = choose_columns(sheet, box);
    for (int i = 0; i < (int)sheet->parts->len; i++) {
        LwFigure *part = sheet->parts->pdata[i];
        part->class->draw(part, cr, part_box(sheet, i), theme);
    }
}

static char *describe_sheet(LwFigure *figure, double x, double y) {
    const Sheet *sheet = (Sheet *)figure;
    for (int i = 0; i < (int)sheet->parts->len && sheet->drawn_columns; i++) {
        LwFigure *part = sheet->parts->pdata[i];
        if (part->class->describe && lw_box_holds(part_box(sheet, i), x, y))
            return part->class->describe(part, x, y);
    }
    return NULL;
}

static void clear_sheet(LwFigure *figure) {
    g_ptr_array_unref(((Sheet *)figure)->parts);
}

LwFigure *lw_sheet_new(int columns) {
    static const LwFigureClass class = {draw_sheet, describe_sheet, clear_sheet};
    Sheet *sheet = lw_figure_new(sizeof *sheet, &class, 100, 100);
    sheet->parts = g_ptr_array_new_with_free_func((GDestroyNotify)lw_figure_unref);
    sheet->columns = columns;
    return &sheet->figure;
}

void lw_sheet_add(LwFigure *figure, LwFigure *part) {
    Sheet *sheet = (Sheet *)figure;
    g_ptr_array_add(sheet->parts, part);
    sheet->part_width = MAX(sheet->part_width, part->width);
    sheet->part_height = MAX(sheet->part_height, part->height);
    int columns = choose_columns(sheet, (LwBox){0, 0, 16, 10});
    figure->width = sheet->part_width * columns;
    figure->height = sheet->part_height * count_rows(sheet, columns);
}

int lw_sheet_count(const LwFigure *sheet) {
    return (int)((const Sheet *)sheet)->parts->len;
}
