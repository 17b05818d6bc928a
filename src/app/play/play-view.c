#include "app/play/play-view.h"

#include "app/widgets/canvas.h"
#include "core/number.h"
#include "core/translation.h"
#include "render/play-figure.h"

typedef struct {
    void (*on_frame)(gpointer data);
    gpointer data;
    LwCanvas *board;
    GtkBox *gauges, *keys;
    GtkWidget *banner;
    GtkLabel *banner_heading, *banner_detail, *counts, *waiting;
    LwHands *hands;
    LwTileset *tileset;
    gboolean ended;
    guint tick;        /* only while there is a level */
    gint64 last_frame; /* 0 before a level's first */
    double drawn_step;
    GtkLevelBar *bars[LW_MAX_STATS];
    GtkLabel *values[LW_MAX_STATS];
} View;

static LwKey key_of(guint keyval) {
    static const struct {
        LwKey key;
        guint keyvals[3];
    } keys[] = {
        {LW_KEY_LEFT, {GDK_KEY_Left, GDK_KEY_KP_Left, GDK_KEY_a}},
        {LW_KEY_RIGHT, {GDK_KEY_Right, GDK_KEY_KP_Right, GDK_KEY_d}},
        {LW_KEY_UP, {GDK_KEY_Up, GDK_KEY_KP_Up, GDK_KEY_w}},
        {LW_KEY_DOWN, {GDK_KEY_Down, GDK_KEY_KP_Down, GDK_KEY_s}},
        {LW_KEY_SPACE, {GDK_KEY_space}},
        {LW_KEY_TARGET, {GDK_KEY_t}},
    };
    keyval = gdk_keyval_to_lower(keyval);
    if (keyval >= GDK_KEY_1 && keyval < GDK_KEY_1 + LW_DIGIT_KEYS)
        return LW_KEY_1 << (keyval - GDK_KEY_1);
    for (size_t i = 0; keyval && i < G_N_ELEMENTS(keys); i++)
        for (size_t j = 0; j < G_N_ELEMENTS(keys[i].keyvals); j++)
            if (keys[i].keyvals[j] == keyval)
                return keys[i].key;
    return 0;
}

static void show_stats(const View *self) {
    const LwGame *game = self->hands->game;
    g_autoptr(GString) counts = g_string_new(NULL);
    for (int i = 0; i < lw_game_count_stats(game); i++) {
        double value = lw_hands_scene(self->hands)->stats[i], full = game->stats[i].full;
        LwNumberText number = full == 1 ? lw_number_fixed(value, 2) : lw_number_short(value);
        if (full > 0) {
            gtk_level_bar_set_value(self->bars[i], CLAMP(value / full, 0, 1));
            gtk_label_set_text(self->values[i], number.text);
        } else {
            g_string_append_printf(counts, "%s%s %s", counts->len ? "  ·  " : "",
                                   game->stats[i].name, number.text);
        }
    }
    gtk_label_set_text(self->counts, counts->str);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
    View *self = data;
    gint64 now = gdk_frame_clock_get_frame_time(clock);
    gint64 passed = self->last_frame ? now - self->last_frame : 0;
    self->last_frame = now;
    LwHands *hands = self->hands;
    if (self->ended && lw_hands_outcome(hands) == LW_PLAYING)
        return G_SOURCE_CONTINUE;
    lw_hands_wait(hands, (double)passed / G_USEC_PER_SEC);
    if (lw_hands_shown_step(hands) != self->drawn_step) {
        self->drawn_step = lw_hands_shown_step(hands);
        show_stats(self);
        lw_canvas_redraw(self->board);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->waiting),
                           !self->ended && !hands->running && lw_controls_pace(hands->game) > 0);
    if (!self->ended)
        self->on_frame(self->data);
    return G_SOURCE_CONTINUE;
}

static gboolean on_press(View *self, guint keyval, guint code, GdkModifierType modifiers) {
    LwKey key = modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK) ? 0 : key_of(keyval);
    if (key && self->hands && !self->ended) {
        lw_hands_press(self->hands, key);
        if (key == LW_KEY_TARGET)
            lw_canvas_redraw(self->board);
    }
    return key != 0;
}

static void on_release(View *self, guint keyval) {
    if (self->hands)
        lw_hands_release(self->hands, key_of(keyval));
}

/* Keys that are let go elsewhere would otherwise stay held. */
static void on_leave(View *self) {
    if (self->hands)
        lw_hands_pause(self->hands);
}

static void add_gauge(View *self, int stat) {
    const char *name = self->hands->game->stats[stat].name;
    GtkWidget *bar =
        g_object_new(GTK_TYPE_LEVEL_BAR, "width-request", 120, "valign", GTK_ALIGN_CENTER, NULL);
    self->bars[stat] = GTK_LEVEL_BAR(bar);
    self->values[stat] = GTK_LABEL(lw_label_new(NULL, "numeric", FALSE));
    gtk_label_set_width_chars(self->values[stat], 5);
    lw_ui_describe(bar, name);
    gtk_box_append(self->gauges, gtk_label_new(name));
    gtk_box_append(self->gauges, bar);
    gtk_box_append(self->gauges, GTK_WIDGET(self->values[stat]));
}

static void add_key_help(const View *self, const LwKeyHelp *help) {
    g_auto(GStrv) caps = g_strsplit(help->keys, " ", -1);
    for (int i = 0; caps[i]; i++) {
        GtkWidget *cap = gtk_label_new(caps[i]);
        gtk_widget_add_css_class(cap, "keycap");
        gtk_box_append(self->keys, cap);
    }
    GtkWidget *does = lw_label_new(lw_translate(help->does), NULL, FALSE);
    gtk_widget_set_margin_end(does, 14);
    gtk_box_append(self->keys, does);
}

static void take_game(View *self, const LwGame *game) {
    lw_tileset_unref(self->tileset);
    self->tileset = lw_tileset_new(game);
    lw_ui_remove_children(self->gauges);
    lw_ui_remove_children(self->keys);
    for (int i = 0; i < lw_game_count_stats(game); i++)
        if (game->stats[i].full > 0)
            add_gauge(self, i);
    for (const LwKeyHelp *help = game->controls->help; help->keys; help++)
        add_key_help(self, help);
}

void lw_play_view_show(GtkWidget *view, LwHands *hands) {
    View *self = lw_ui_self(view);
    lw_hands_unref(self->hands);
    self->hands = lw_hands_ref(hands);
    self->ended = FALSE;
    self->last_frame = 0;
    self->drawn_step = 0;
    gtk_widget_hide(self->banner);
    if (hands && (!self->tileset || lw_tileset_game(self->tileset) != hands->game))
        take_game(self, hands->game);
    lw_canvas_take(self->board, hands ? lw_play_figure_new(self->tileset, hands) : NULL);
    if (self->tick)
        gtk_widget_remove_tick_callback(view, self->tick);
    self->tick = hands ? gtk_widget_add_tick_callback(view, on_tick, self, NULL) : 0;
    if (!hands)
        return;
    show_stats(self);
    gtk_widget_grab_focus(GTK_WIDGET(self->board));
}

void lw_play_view_end(GtkWidget *view, const char *heading, const char *detail) {
    View *self = lw_ui_self(view);
    self->ended = TRUE;
    gtk_label_set_text(self->banner_heading, heading);
    lw_label_show(self->banner_detail, detail);
    gtk_widget_hide(GTK_WIDGET(self->waiting));
    gtk_widget_show(self->banner);
}

static void free_view(gpointer data) {
    View *self = data;
    lw_hands_unref(self->hands);
    lw_tileset_unref(self->tileset);
    g_free(self);
}

static void add_controllers(View *self) {
    GtkWidget *board = GTK_WIDGET(self->board);
    GtkEventController *keys = gtk_event_controller_key_new();
    lw_ui_listen(board, keys, "key-pressed", G_CALLBACK(on_press), self);
    lw_ui_listen(board, keys, "key-released", G_CALLBACK(on_release), self);
    lw_ui_listen(board, gtk_event_controller_focus_new(), "leave", G_CALLBACK(on_leave), self);
    lw_ui_listen(board, gtk_gesture_click_new(), "pressed", G_CALLBACK(gtk_widget_grab_focus),
                 board);
}

GtkWidget *lw_play_view_new(void (*on_frame)(gpointer data), gpointer data) {
    View *self = g_new0(View, 1);
    GtkBuilder *builder = lw_ui_load("play-view");
    *self = (View){on_frame, data};
    LW_BIND(builder, self, board);
    LW_BIND(builder, self, gauges);
    LW_BIND(builder, self, counts);
    LW_BIND(builder, self, keys);
    LW_BIND(builder, self, banner);
    LW_BIND(builder, self, banner_heading);
    LW_BIND(builder, self, banner_detail);
    LW_BIND(builder, self, waiting);
    add_controllers(self);
    return lw_ui_finish(builder, self, free_view);
}
