#include "app/widgets/scrubber.h"

#include "app/widgets/ui.h"

#include <math.h>

typedef struct {
    GtkWidget *root;
    GtkButton *play;
    GtkAdjustment *position;
    GtkLabel *counter;
    double speed, rate;
    LwStepFunc show;
    gpointer data;
    guint ticker;
    gint64 last_frame;
    gboolean quiet;
} Scrubber;

static void pause_playing(Scrubber *self) {
    if (self->ticker)
        gtk_widget_remove_tick_callback(self->root, self->ticker);
    self->ticker = 0;
    gtk_button_set_icon_name(self->play, "media-playback-start-symbolic");
}

static void on_moved(Scrubber *self) {
    double step = gtk_adjustment_get_value(self->position);
    g_autofree char *text =
        g_strdup_printf("%d / %d", (int)step, (int)gtk_adjustment_get_upper(self->position));
    gtk_label_set_text(self->counter, text);
    if (!self->quiet)
        self->show(self->data, step);
}

static gboolean on_frame(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
    Scrubber *self = data;
    gint64 now = gdk_frame_clock_get_frame_time(clock);
    double seconds = self->last_frame ? MIN((double)(now - self->last_frame) / 1e6, .25) : 0;
    double last = gtk_adjustment_get_upper(self->position);
    self->last_frame = now;
    /* A long one without a rate of its own speeds up, to be over in half a minute. */
    double speed = self->rate > 0 ? self->rate : MAX(self->speed, last / 30);
    gtk_adjustment_set_value(self->position,
                             gtk_adjustment_get_value(self->position) + seconds * speed);
    if (gtk_adjustment_get_value(self->position) >= last)
        pause_playing(self);
    return G_SOURCE_CONTINUE;
}

static void move_by(Scrubber *self, int steps) {
    pause_playing(self);
    gtk_adjustment_set_value(self->position,
                             floor(gtk_adjustment_get_value(self->position)) + steps);
}

static void on_play(Scrubber *self) {
    if (self->ticker) {
        move_by(self, 0);
        return;
    }
    if (gtk_adjustment_get_value(self->position) >= gtk_adjustment_get_upper(self->position))
        gtk_adjustment_set_value(self->position, 0);
    self->last_frame = 0;
    self->ticker = gtk_widget_add_tick_callback(self->root, on_frame, self, NULL);
    gtk_button_set_icon_name(self->play, "media-playback-pause-symbolic");
}

static void on_back(Scrubber *self) {
    move_by(self, -1);
}

static void on_forward(Scrubber *self) {
    move_by(self, 1);
}

GtkWidget *lw_scrubber_new(double speed, LwStepFunc show, gpointer data) {
    Scrubber *self = g_new0(Scrubber, 1);
    GtkBuilder *builder = lw_ui_load("scrubber");
    *self = (Scrubber){.speed = speed, .show = show, .data = data};
    LW_BIND(builder, self, play);
    LW_BIND(builder, self, counter);
    g_signal_connect_swapped(LW_BIND(builder, self, root), "unmap", G_CALLBACK(pause_playing),
                             self);
    g_signal_connect_swapped(LW_BIND(builder, self, position), "value-changed",
                             G_CALLBACK(on_moved), self);
    lw_ui_on_click(builder, "play", G_CALLBACK(on_play), self);
    lw_ui_on_click(builder, "back", G_CALLBACK(on_back), self);
    lw_ui_on_click(builder, "forward", G_CALLBACK(on_forward), self);
    return lw_ui_finish(builder, self, g_free);
}

void lw_scrubber_set_rate(GtkWidget *scrubber, double rate) {
    ((Scrubber *)lw_ui_self(scrubber))->rate = rate;
}

void lw_scrubber_reset(GtkWidget *scrubber, int steps, double step) {
    Scrubber *self = lw_ui_self(scrubber);
    pause_playing(self);
    self->quiet = TRUE;
    gtk_adjustment_configure(self->position, MIN(step, steps), 0, steps, 1, 10, 0);
    on_moved(self);
    self->quiet = FALSE;
    gtk_widget_set_sensitive(scrubber, steps > 0);
}

void lw_scrubber_go(GtkWidget *scrubber, double step) {
    Scrubber *self = lw_ui_self(scrubber);
    pause_playing(self);
    gtk_adjustment_set_value(self->position, step);
}

double lw_scrubber_step(GtkWidget *scrubber) {
    return gtk_adjustment_get_value(((Scrubber *)lw_ui_self(scrubber))->position);
}
