/* What a designer would wince at, found in whatever is on screen. */
#include "app/widgets/choice.h"
#include "driver.h"

static gboolean is_explained(GtkWidget *widget) {
    for (; widget; widget = gtk_widget_get_parent(widget))
        if (gtk_widget_get_tooltip_text(widget))
            return TRUE;
    return FALSE;
}

static gboolean has_words(GtkWidget *widget) {
    gboolean any = GTK_IS_LABEL(widget) && *gtk_label_get_text(GTK_LABEL(widget));
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !any;
         child = gtk_widget_get_next_sibling(child))
        any = has_words(child);
    return any;
}

/* Within a scrolled window, only what can't be scrolled to counts. */
static gboolean sticks_out(GtkWidget *widget) {
    GtkWidget *scroller =
        gtk_widget_get_ancestor(gtk_widget_get_parent(widget), GTK_TYPE_SCROLLED_WINDOW);
    GtkWidget *frame = scroller ? scroller : GTK_WIDGET(gtk_widget_get_native(widget));
    GtkPolicyType sideways = GTK_POLICY_NEVER;
    if (scroller)
        gtk_scrolled_window_get_policy(GTK_SCROLLED_WINDOW(scroller), &sideways, NULL);
    graphene_rect_t box;
    return sideways == GTK_POLICY_NEVER && gtk_widget_compute_bounds(widget, frame, &box) &&
           box.origin.x + box.size.width > (float)gtk_widget_get_width(frame) + 1;
}

static const char *find_fault(GtkWidget *widget) {
    /* The status line lists what matters first, and is meant to run out. */
    if (GTK_IS_LABEL(widget) &&
        pango_layout_is_ellipsized(gtk_label_get_layout(GTK_LABEL(widget))) &&
        !g_str_equal(gtk_widget_get_name(widget), "status"))
        return "is cut short";
    if (GTK_IS_LABEL(widget) && sticks_out(widget))
        return "is out of sight";
    if ((LW_IS_CHOICE(widget) || GTK_IS_ENTRY(widget) || GTK_IS_SWITCH(widget) ||
         (GTK_IS_BUTTON(widget) && !has_words(widget))) &&
        !is_explained(widget))
        return "has no tooltip";
    return NULL;
}

static void inspect(GtkWidget *widget, GString *faults) {
    if (!gtk_widget_get_mapped(widget) || GTK_IS_WINDOW_CONTROLS(widget) ||
        g_str_equal(gtk_widget_get_css_name(widget), "toast")) /* the toolkit's own */
        return;
    const char *fault = gtk_widget_get_parent(widget) ? find_fault(widget) : NULL;
    if (fault)
        g_string_append_printf(faults, "\"%s\" %s; ",
                               GTK_IS_LABEL(widget) ? gtk_label_get_text(GTK_LABEL(widget))
                                                    : gtk_widget_get_name(widget),
                               fault);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        inspect(child, faults);
}

static void inspect_windows(GString *faults) {
    g_string_truncate(faults, 0);
    GListModel *windows = gtk_window_get_toplevels();
    for (guint i = 0; i < g_list_model_get_n_items(windows); i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
        inspect(window, faults);
        if (gtk_widget_get_width(window) > drive_screen().width ||
            gtk_widget_get_height(window) > drive_screen().height)
            g_string_append(faults, "a window is larger than the screen; ");
    }
}

void drive_inspect(const char *name) {
    drive_screenshot(name);
    g_autoptr(GString) faults = g_string_new(NULL);
    inspect_windows(faults);
    if (faults->len) { /* perhaps in widgets that came since the last frame, and have no size yet */
        drive_pause();
        inspect_windows(faults);
    }
    if (faults->len)
        g_test_fail_printf("%s: %s", name, faults->str);
}
