#include "app/widgets/replay-dialog.h"

#include "app/widgets/canvas.h"
#include "app/widgets/scrubber.h"
#include "app/widgets/ui.h"

#define TURNS_PER_SECOND 6

static void show_step(gpointer canvas, double step) {
    ((LwLevelFigure *)lw_canvas_figure(canvas))->step = step;
    lw_canvas_redraw(canvas);
}

void lw_replay_dialog_show(GtkWidget *origin, LwLevelFigure *figure) {
    GtkBuilder *builder = lw_ui_load("replay-dialog");
    LwCanvas *canvas = LW_CANVAS(gtk_builder_get_object(builder, "replayed"));
    GtkWindow *dialog = GTK_WINDOW(gtk_builder_get_object(builder, "root"));
    double speed = lw_tileset_game(figure->tileset)->steps_per_second;
    GtkWidget *scrubber =
        lw_ui_fill(builder, "replay_scrubber",
                   lw_scrubber_new(speed > 0 ? speed : TURNS_PER_SECOND, show_step, canvas));
    lw_scrubber_reset(scrubber, figure->replay->end.steps, figure->step);
    figure->show_gauges = TRUE;
    lw_canvas_take(canvas, figure);
    gtk_window_set_transient_for(dialog, GTK_WINDOW(gtk_widget_get_root(origin)));
    gtk_window_present(dialog);
    g_object_unref(builder);
}
