#include "render/timeline.h"

#include "core/number.h"
#include "core/translation.h"
#include "search/sequence-score.h"

#include <math.h>
#include <string.h>

enum {
    NAMES = 124,
    ROW = 24,
    RADIUS = 8,
    WANTED_ROW = 40,
    KEY = 19, /* a row of it */
    KEY_COLUMNS = 3,
};

static double to_x(const LwTimeline *self, double step) {
    return self->track.x + self->track.width * step / MAX(lw_trial_steps(self->trial), 1);
}

double lw_timeline_step_at(const LwTimeline *timeline, double x) {
    double share = (x - timeline->track.x) / MAX(timeline->track.width, 1);
    return round(CLAMP(share, 0, 1) * lw_trial_steps(timeline->trial));
}

static int find_event(const LwGame *game, char letter) {
    for (int i = 0; game->events && game->events[i].letter; i++)
        if (game->events[i].letter == letter)
            return i;
    return -1;
}

static LwColour colour_of(const LwTimeline *self, char letter) {
    return lw_series_colour(MAX(find_event(self->trial->game, letter), 0));
}

static void draw_event(const LwTimeline *self, cairo_t *cr, double x, double y, char letter,
                       gboolean solid) {
    LwColour colour = colour_of(self, letter);
    lw_paint(cr, colour);
    cairo_arc(cr, x, y, RADIUS - !solid, 0, 2 * G_PI);
    cairo_set_line_width(cr, 1.5);
    (solid ? cairo_fill : cairo_stroke)(cr);
    lw_text(cr, x, y, (char[]){letter, '\0'},
            (LwTextStyle){10, solid ? lw_colour_on(colour) : colour, .5, .5, .bold = TRUE});
}

/* Where each of a replay's events lies. Those of one step stand side by side. */
static GArray *place_events(const LwTimeline *self, const LwReplay *replay) {
    GArray *places = g_array_new(FALSE, FALSE, sizeof(double));
    for (int step = 1; step <= replay->end.steps; step++)
        for (int left = (int)strlen(lw_replay_scene(replay, step)->events); left-- > 0;) {
            double x = to_x(self, step) - left * 1.4 * RADIUS;
            g_array_append_val(places, x);
        }
    return places;
}

/* Events that would hide each other's letters are drawn as bars of their colours. */
static void draw_events(const LwTimeline *self, cairo_t *cr, const char *letters,
                        const GArray *places, double y) {
    const double *x = (gconstpointer)places->data;
    for (int bars = 0; bars < 2; bars++)
        for (guint i = 0; i < places->len; i++) {
            gboolean crowded = (i > 0 && fabs(x[i] - x[i - 1]) < 1.3 * RADIUS) ||
                               (i + 1 < places->len && fabs(x[i + 1] - x[i]) < 1.3 * RADIUS);
            if (crowded && bars)
                lw_fill_box(cr, (LwBox){round(x[i]) - 1, y - RADIUS + 1, 3, 2 * RADIUS - 2},
                            colour_of(self, letters[i]));
            else if (!crowded && !bars)
                draw_event(self, cr, x[i], y, letters[i], TRUE);
        }
}

/* The letters of the events that were wanted or that happened, in the game's order. */
static char *list_kinds(const LwTrial *trial, const char *wanted) {
    g_autoptr(GString) all = g_string_new(wanted);
    for (int i = 0; i < trial->n_players; i++) {
        g_autofree char *letters = lw_replay_events(trial->players[i].replay);
        g_string_append(all, letters);
    }
    GString *kinds = g_string_new(NULL);
    for (const LwEvent *event = trial->game->events; event && event->letter; event++)
        if (strchr(all->str, event->letter))
            g_string_append_c(kinds, event->letter);
    return g_string_free(kinds, FALSE);
}

static void draw_key(const LwTimeline *self, cairo_t *cr, LwBox box, const LwTheme *theme) {
    const LwGame *game = self->trial->game;
    double width = MIN(box.width / KEY_COLUMNS, 190);
    for (int i = 0; self->kinds[i]; i++) {
        int row = i / KEY_COLUMNS;
        double x = box.x + width * (i % KEY_COLUMNS), y = box.y + KEY * (row + .5);
        draw_event(self, cr, x + RADIUS, y, self->kinds[i], TRUE);
        lw_text(cr, x + 2 * RADIUS + 4, y,
                lw_translate(game->events[find_event(game, self->kinds[i])].name),
                (LwTextStyle){10.5, theme->faint, 0, .5, MAX(width - 2 * RADIUS - 6, 1)});
    }
}

/* A wanted event is joined to the one of the first player's that the score pairs it with. */
static void draw_wanted(const LwTimeline *self, cairo_t *cr, double y, const LwTheme *theme) {
    g_autofree char *seen = lw_replay_events(self->trial->players->replay);
    g_autoptr(GArray) places = place_events(self, self->trial->players->replay);
    int n = (int)strlen(self->wanted), match[LW_MAX_SEQUENCE];
    lw_sequence_align(self->wanted, seen, match);
    for (int i = 0; i < n; i++) {
        double x = self->track.x + self->track.width * (i + 1) / n;
        if (match[i] >= 0)
            lw_stroke_line(cr, x, y, g_array_index(places, double, match[i]), y + WANTED_ROW,
                           theme->faint, 1);
        draw_event(self, cr, x, y, self->wanted[i], match[i] >= 0);
    }
    g_autofree char *label = g_strdup_printf(
        LW_("wanted: score %s"), lw_number_fixed(lw_sequence_score(self->wanted, seen), 2).text);
    lw_text(cr, self->track.x - NAMES, y, label, (LwTextStyle){11.5, theme->ink, 0, .5, NAMES - 4});
}

static void draw_timeline(LwFigure *figure, cairo_t *cr, LwBox box, const LwTheme *theme) {
    LwTimeline *self = (LwTimeline *)figure;
    double above = self->wanted ? WANTED_ROW : 0;
    self->track = (LwBox){box.x + NAMES + 10, box.y + 4 + above, box.width - NAMES - 28,
                          ROW * self->trial->n_players};
    if (self->wanted)
        draw_wanted(self, cr, box.y + 4 + ROW / 2., theme);
    for (int i = 0; i < self->trial->n_players; i++) {
        const LwPerformance *player = &self->trial->players[i];
        double y = self->track.y + ROW * (i + .5);
        lw_text(cr, box.x + 10, y, player->name, (LwTextStyle){11.5, theme->ink, 0, .5, NAMES - 4});
        lw_stroke_line(cr, self->track.x, y, to_x(self, player->replay->end.steps), y, theme->rule,
                       4);
        g_autofree char *letters = lw_replay_events(player->replay);
        g_autoptr(GArray) places = place_events(self, player->replay);
        draw_events(self, cr, letters, places, y);
    }
    draw_key(self, cr,
             (LwBox){box.x + 10, self->track.y + self->track.height + 4, box.width - 20, KEY},
             theme);
    lw_stroke_line(cr, to_x(self, self->step), self->track.y, to_x(self, self->step),
                   self->track.y + self->track.height, theme->ink, 1);
}

static char *describe_timeline(LwFigure *figure, double x, double y) {
    const LwTimeline *self = (LwTimeline *)figure;
    int row = (int)floor((y - self->track.y) / ROW);
    if (row < 0 || row >= self->trial->n_players)
        return NULL;
    const LwReplay *replay = self->trial->players[row].replay;
    g_autoptr(GString) text = g_string_new(NULL);
    for (int step = 1; step <= replay->end.steps; step++)
        for (const char *letter = lw_replay_scene(replay, step)->events; *letter; letter++) {
            int event = find_event(self->trial->game, *letter);
            if (event >= 0 && fabs(to_x(self, step) - x) <= RADIUS)
                g_string_append_printf(g_string_append(text, text->len ? "\n" : ""),
                                       LW_("turn %d: %s"), step,
                                       lw_translate(self->trial->game->events[event].name));
        }
    return text->len ? g_strdup(text->str) : NULL;
}

static void clear_timeline(LwFigure *figure) {
    lw_trial_unref(((LwTimeline *)figure)->trial);
    g_free(((LwTimeline *)figure)->wanted);
    g_free(((LwTimeline *)figure)->kinds);
}

LwTimeline *lw_timeline_new(const LwTrial *trial, const char *wanted) {
    static const LwFigureClass class = {draw_timeline, describe_timeline, clear_timeline};
    gboolean asked = wanted && *wanted && strlen(wanted) <= LW_MAX_SEQUENCE;
    LwTimeline *self =
        lw_figure_new(sizeof *self, &class, 720, ROW * trial->n_players + 12 + asked * WANTED_ROW);
    self->trial = lw_trial_ref(trial);
    self->wanted = asked ? g_strdup(wanted) : NULL;
    self->kinds = list_kinds(trial, self->wanted);
    self->figure.height += KEY * ceil((double)strlen(self->kinds) / KEY_COLUMNS);
    return self;
}
