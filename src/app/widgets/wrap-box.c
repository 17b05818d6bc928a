#include "app/widgets/wrap-box.h"

enum {
    GAP = 6,
    LINE_GAP = 3
};

struct _LwWrapBox {
    GtkWidget parent;
};

G_DEFINE_FINAL_TYPE(LwWrapBox, lw_wrap_box, GTK_TYPE_WIDGET)

static GtkWidget *shown_from(GtkWidget *child) {
    while (child && !gtk_widget_should_layout(child))
        child = gtk_widget_get_next_sibling(child);
    return child;
}

static GtkWidget *next(GtkWidget *child) {
    return shown_from(gtk_widget_get_next_sibling(child));
}

static int width_in(GtkWidget *child, int room) {
    int least, natural;
    gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least, &natural, NULL, NULL);
    return MAX(least, MIN(natural, room));
}

typedef struct {
    GtkWidget *end; /* the first child of the next line */
    int spare, expanding, height;
} Line;

static Line fill_line(GtkWidget *first, int width) {
    Line line = {first, width + GAP};
    for (; line.end; line.end = next(line.end)) {
        int own = width_in(line.end, width), height;
        if (line.end != first && own + GAP > line.spare)
            break;
        gtk_widget_measure(line.end, GTK_ORIENTATION_VERTICAL, own, NULL, &height, NULL, NULL);
        line.spare -= own + GAP;
        line.expanding += gtk_widget_compute_expand(line.end, GTK_ORIENTATION_HORIZONTAL);
        line.height = MAX(line.height, height);
    }
    return line;
}

/* Returns the height of all the lines. A line in which nothing expands keeps to the right. */
static int flow(GtkWidget *box, int width, gboolean allocate) {
    int y = 0;
    for (GtkWidget *child = shown_from(gtk_widget_get_first_child(box)); child;) {
        Line line = fill_line(child, width);
        int spare = MAX(line.spare, 0), x = line.expanding ? 0 : spare;
        for (; child != line.end; child = next(child)) {
            gboolean expands = gtk_widget_compute_expand(child, GTK_ORIENTATION_HORIZONTAL);
            int extra = expands ? spare / MAX(line.expanding, 1) : 0;
            GtkAllocation place = {x, y, width_in(child, width) + extra, line.height};
            if (allocate)
                gtk_widget_size_allocate(child, &place, -1);
            line.expanding -= expands;
            spare -= extra;
            x += place.width + GAP;
        }
        y += line.height + (child ? LINE_GAP : 0);
    }
    return y;
}

static void measure(GtkWidget *box, GtkOrientation orientation, int width, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline) {
    if (orientation == GTK_ORIENTATION_VERTICAL) {
        *minimum = *natural = flow(box, width < 0 ? G_MAXINT / 2 : width, FALSE);
        return;
    }
    *minimum = *natural = 0;
    for (GtkWidget *child = shown_from(gtk_widget_get_first_child(box)); child;
         child = next(child)) {
        *minimum = MAX(*minimum, width_in(child, 0));
        *natural += width_in(child, G_MAXINT) + (next(child) ? GAP : 0);
    }
}

static void size_allocate(GtkWidget *box, int width, int height, int baseline) {
    flow(box, width, TRUE);
}

static GtkSizeRequestMode get_request_mode(GtkWidget *box) {
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void dispose(GObject *object) {
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(object)));)
        gtk_widget_unparent(child);
    G_OBJECT_CLASS(lw_wrap_box_parent_class)->dispose(object);
}

static void lw_wrap_box_init(LwWrapBox *self) {
}

static void lw_wrap_box_class_init(LwWrapBoxClass *class) {
    G_OBJECT_CLASS(class)->dispose = dispose;
    GTK_WIDGET_CLASS(class)->measure = measure;
    GTK_WIDGET_CLASS(class)->size_allocate = size_allocate;
    GTK_WIDGET_CLASS(class)->get_request_mode = get_request_mode;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_GROUP);
}

void lw_wrap_box_append(LwWrapBox *self, GtkWidget *child) {
    gtk_widget_set_parent(child, GTK_WIDGET(self));
}
