/* Compare: a row of views, each of which sets things side by side. */
#include "app/compare/csv-button.h"
#include "app/parts.h"
#include <glib/gi18n.h>

static const struct {
    const char *name, *title;
    GtkWidget *(*create)(LwDocument *document);
} views[] = {
    {"experiments", N_("Experiments"), lw_experiments_view_new},
    {"progressions", N_("Progressions"), lw_progressions_view_new},
    {"runs", N_("Runs"), lw_runs_view_new},
    {"ratings", N_("Ratings"), lw_ratings_view_new},
    {"groups", N_("Groups"), lw_groups_view_new},
};

void lw_compare_page_run(GtkWidget *page, const char *experiment) {
    GtkStack *stack = lw_ui_self(page);
    gtk_stack_set_visible_child_name(stack, "experiments");
    lw_experiments_view_run(gtk_stack_get_visible_child(stack), experiment);
}

GtkWidget *lw_compare_page_experiments(GtkWidget *page) {
    GtkStack *stack = lw_ui_self(page);
    return g_str_equal(gtk_stack_get_visible_child_name(stack), "experiments")
               ? gtk_stack_get_visible_child(stack)
               : NULL;
}

void lw_compare_page_open(GtkWidget *page, const char *view, const char *path) {
    GtkStack *stack = lw_ui_self(page);
    gtk_stack_set_visible_child_name(stack, view);
    if (lw_compare_page_experiments(page))
        lw_experiments_view_choose(gtk_stack_get_visible_child(stack), path);
    else
        lw_csv_button_open(gtk_stack_get_visible_child(stack), path);
}

GtkWidget *lw_compare_page_new(LwDocument *document) {
    GtkBuilder *builder = lw_ui_load("compare-page");
    GtkStack *stack = GTK_STACK(gtk_builder_get_object(builder, "views"));
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++)
        gtk_stack_add_titled(stack, views[i].create(document), views[i].name, _(views[i].title));
    return lw_ui_finish(builder, stack, NULL);
}
