#include "app/play/play-window.h"

#include "app/play/play-view.h"
#include "app/play/questionnaire-view.h"
#include "app/widgets/choice.h"
#include "core/number.h"
#include "core/rng.h"
#include "engine/playtest.h"
#include "players/session.h"
#include <glib/gi18n.h>

enum {
    INTERVAL_MS = 1400 /* for which the end of a level is shown */
};

/* What is being played. A job takes all of it, fills in the next thing, and hands it back. */
typedef struct {
    LwWorkspace *workspace; /* unless it is a playtest */
    LwGrid *level;          /* if it is one level */
    guint64 seed;
    char *folder; /* if it is a playtest */
    LwPlaytest *playtest;
    LwSitting *sitting;
    LwHands *hands;
} Play;

typedef struct Window Window;
typedef void (*Step)(Window *self);

struct Window {
    LwDocument *document;
    LwWorker *worker;
    GtkWindow *root;
    AdwWindowTitle *play_title;
    GtkStack *play_pages;
    GtkWidget *view;
    GtkButton *give_up, *go_on;
    LwChoice *play_director;
    GtkLabel *notice_heading, *notice_text, *notice_error, *clock;
    AdwBin *questions;
    Play *play;       /* NULL while a job has it */
    gboolean testing; /* a playtest is open */
    gboolean live;    /* a level is on, and not yet recorded */
    guint interval;
    Step next; /* what the notice's button does */
};

static void free_play(Play *play) {
    lw_workspace_unref(play->workspace);
    lw_grid_unref(play->level);
    g_free(play->folder);
    lw_playtest_unref(play->playtest);
    lw_sitting_unref(play->sitting);
    lw_hands_unref(play->hands);
    g_free(play);
}

static gpointer prepare(gpointer input, LwTask *task, GError **error) {
    Play *play = input;
    g_clear_pointer(&play->hands, lw_hands_unref);
    if (play->level) {
        play->hands = lw_hands_new(play->workspace->game, play->level, play->seed, error);
        return NULL;
    }
    if (play->folder && !play->playtest) {
        play->playtest = lw_playtest_open(play->folder, error);
        return NULL;
    }
    if (!play->sitting)
        play->sitting = play->playtest ? lw_playtest_enrol(play->playtest, error)
                                       : lw_sitting_new(play->workspace, play->seed, error);
    if (play->sitting)
        play->hands = lw_sitting_serve(play->sitting, task, error);
    return NULL;
}

static void show_notice(Window *self, const char *heading, const char *text, const char *button,
                        Step next) {
    lw_play_view_show(self->view, NULL);
    gtk_label_set_text(self->notice_heading, heading);
    lw_label_show(self->notice_text, text);
    lw_label_show(self->notice_error, NULL);
    lw_label_show(self->clock, NULL);
    adw_bin_set_child(self->questions, NULL);
    adw_window_title_set_subtitle(self->play_title, "");
    gtk_widget_hide(GTK_WIDGET(self->give_up));
    gtk_widget_set_visible(GTK_WIDGET(self->go_on), button != NULL);
    gtk_button_set_label(self->go_on, button ? button : "");
    self->next = next;
    gtk_stack_set_visible_child_name(self->play_pages, "notice");
    gtk_widget_grab_focus(GTK_WIDGET(self->go_on));
}

static void show_failure(Window *self, const char *heading, const GError *error, Step retry) {
    show_notice(self, heading, NULL, _("Try Again"), retry);
    lw_label_show_error(self->notice_error, error);
}

static void advance(Window *self);

static void begin_sitting(Window *self) {
    show_notice(self, _("Getting Ready…"), NULL, NULL, NULL);
    advance(self);
}

static void welcome(Window *self) {
    const LwPlaytest *playtest = self->play->playtest;
    g_autofree char *task = g_strdup_printf(
        playtest->questionnaire->n_items ? _("You will play one level after another for %s min, "
                                             "and then answer a few questions.")
                                         : _("You will play one level after another for %s min."),
        lw_number_short(playtest->minutes).text);
    g_autofree char *text = g_strjoin(" ", task,
                                      _("The keys are shown under the level. Your moves are "
                                        "recorded under a number, without your name."),
                                      NULL);
    g_clear_pointer(&self->play->sitting, lw_sitting_unref);
    show_notice(self, _("Welcome"), text, _("Start"), begin_sitting);
}

static void thank(Window *self) {
    g_autofree char *text =
        g_strdup_printf(_("That is all. You were participant %s."), self->play->sitting->player);
    show_notice(self, _("Thank You"), text, _("Next Participant"), welcome);
}

static void submit(Window *self) {
    const int *answers = lw_questionnaire_view_answers(adw_bin_get_child(self->questions));
    g_autoptr(GError) error = NULL;
    if (lw_playtest_answer(self->play->playtest, self->play->sitting, answers, &error))
        thank(self);
    else
        lw_label_show_error(self->notice_error, error);
}

static void ask(Window *self) {
    const LwQuestionnaire *questionnaire = self->play->playtest->questionnaire;
    if (questionnaire->n_items == 0) {
        thank(self);
        return;
    }
    show_notice(self, _("A Few Questions"), questionnaire->introduction, _("Done"), submit);
    adw_bin_set_child(self->questions, lw_questionnaire_view_new(questionnaire));
    /* Off the button, so that a key still held from the game does not press it. */
    gtk_window_set_focus(self->root, NULL);
}

static void play_again(Window *self) {
    g_clear_pointer(&self->play->sitting, lw_sitting_unref);
    self->play->seed = lw_seed_of_run(self->play->seed, 1);
    advance(self);
}

static void show_level(Window *self) {
    const LwSitting *sitting = self->play->sitting;
    if (sitting) {
        g_autoptr(GString) text = g_string_new(NULL);
        const GArray *pieces = sitting->assembly->pieces;
        g_string_printf(text, _("Level %d"), sitting->levels + 1);
        for (guint i = 0; !self->testing && i < pieces->len; i++)
            g_string_append_printf(
                text, "%s%s", i ? ", " : ": ",
                lw_graph_node(sitting->graph, g_array_index(pieces, LwPiece, i).node)->name);
        adw_window_title_set_subtitle(self->play_title, text->str);
    }
    gtk_button_set_label(self->give_up, sitting ? _("Give Up Level (R)") : _("Restart (R)"));
    gtk_widget_show(GTK_WIDGET(self->give_up));
    gtk_stack_set_visible_child_name(self->play_pages, "level");
    lw_play_view_show(self->view, self->play->hands);
    self->live = TRUE;
}

static void on_prepared(gpointer data, gpointer input, gpointer output, const GError *error) {
    Window *self = data;
    self->play = g_memdup2(input, sizeof(Play));
    *(Play *)input = (Play){0};
    if (error)
        show_failure(self, _("Can’t Play"), error, advance);
    else if (self->play->hands)
        show_level(self);
    else
        welcome(self);
}

static void advance(Window *self) {
    const LwSitting *sitting = self->play->sitting;
    self->live = FALSE;
    if (!sitting || !lw_sitting_is_over(sitting)) {
        lw_document_start(self->document, self->worker,
                          &(LwJob){prepare, g_steal_pointer(&self->play), (GDestroyNotify)free_play,
                                   .done = on_prepared, .data = self, .threads = 1});
    } else if (self->testing) {
        ask(self);
    } else {
        g_autofree char *text = g_strdup_printf(
            ngettext("You won %d of %d level.", "You won %d of %d levels.", sitting->levels),
            sitting->wins, sitting->levels);
        show_notice(self, _("You Won the Game"), text, _("Play Again"), play_again);
    }
}

static gboolean on_interval(gpointer data) {
    Window *self = data;
    self->interval = 0;
    advance(self);
    return G_SOURCE_REMOVE;
}

/* The log is written here and not by a job, which closing the window would abandon. */
static void record(Window *self) {
    g_autoptr(GError) error = NULL;
    self->next = NULL;
    if (lw_sitting_record(self->play->sitting, self->play->hands, &error))
        self->interval = g_timeout_add(INTERVAL_MS, on_interval, self);
    else
        show_failure(self, _("Can’t Record the Level"), error, record);
}

static void end_level(Window *self, const char *heading) {
    const Play *play = self->play;
    g_autofree char *detail = g_strdup_printf(
        ngettext("%d step in %s s. Press R to play again.",
                 "%d steps in %s s. Press R to play again.", play->hands->replay->end.steps),
        play->hands->replay->end.steps, lw_number_fixed(play->hands->seconds, 1).text);
    self->live = FALSE;
    lw_play_view_end(self->view, heading, play->sitting ? NULL : detail);
    if (play->sitting)
        record(self);
}

static void on_frame(gpointer data) {
    Window *self = data;
    if (!self->live)
        return;
    const Play *play = self->play;
    double left = play->sitting ? lw_sitting_seconds_left(play->sitting, play->hands) : INFINITY;
    if (isfinite(left)) {
        int seconds = (int)ceil(MAX(left, 0));
        g_autofree char *text = g_strdup_printf(_("%d:%02d left"), seconds / 60, seconds % 60);
        if (!g_str_equal(text, gtk_label_get_text(self->clock)))
            lw_label_show(self->clock, text);
    }
    LwOutcome outcome = lw_hands_outcome(play->hands);
    if (outcome != LW_PLAYING)
        end_level(self, outcome == LW_WON ? _("You Won") : _("You Lost"));
    else if (left <= 0)
        end_level(self, _("Time Is Up"));
}

static void on_give_up(Window *self) {
    if (!self->play)
        return;
    if (self->play->level)
        play_again(self);
    else if (self->live)
        end_level(self, _("You Gave Up"));
}

static void on_go_on(Window *self) {
    if (self->play && self->next)
        self->next(self);
}

static void stop(Window *self) {
    g_autoptr(GError) error = NULL;
    if (self->live && self->testing &&
        !lw_sitting_record(self->play->sitting, self->play->hands, &error))
        lw_document_fail(self->document, error);
    self->live = self->testing = FALSE;
    lw_worker_abandon(self->worker);
    g_clear_handle_id(&self->interval, g_source_remove);
    g_clear_pointer(&self->play, free_play);
    lw_play_view_show(self->view, NULL);
}

static void begin(Window *self, const char *title, Play play) {
    stop(self);
    self->play = g_memdup2(&play, sizeof play);
    self->testing = play.folder != NULL;
    gtk_window_set_title(self->root, title);
    adw_window_title_set_title(self->play_title, title);
    gtk_widget_set_visible(GTK_WIDGET(self->play_director), !play.level && !play.folder);
    /* A playtest covers the workbench, which would give the conditions away. */
    g_object_set(self->root, "fullscreened", self->testing, NULL);
    begin_sitting(self);
}

void lw_play_window_level(GtkWidget *window) {
    Window *self = lw_ui_self(window);
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    const LwSelection *selection = lw_document_selection(self->document);
    if (!self->testing && selection->level)
        begin(self, selection->title,
              (Play){lw_workspace_ref(workspace), lw_grid_ref(selection->level), workspace->seed});
}

static void play_with_director(Window *self) {
    LwWorkspace *workspace = lw_workspace_copy(lw_document_workspace(self->document));
    const char *name = lw_shelf_name(&workspace->progressions, workspace->progressions.chosen);
    lw_settings_set(workspace->settings, "director", lw_choice_value(self->play_director));
    begin(self, name ? name : _("Play"), (Play){workspace, .seed = workspace->seed});
}

void lw_play_window_progression(GtkWidget *window) {
    Window *self = lw_ui_self(window);
    if (self->testing)
        return;
    g_autoptr(LwParams) params = lw_session_params();
    lw_params_apply(params, lw_document_workspace(self->document)->settings, NULL);
    lw_choice_offer_all(self->play_director, LW_DIRECTOR_NAMES, lw_session_describe);
    lw_choice_show(self->play_director, lw_params_text(params, "director"));
    play_with_director(self);
}

void lw_play_window_playtest(GtkWidget *window, const char *folder) {
    Window *self = lw_ui_self(window);
    if (!self->testing)
        begin(self, _("Playtest"), (Play){.folder = g_strdup(folder)});
}

static gboolean on_key(Window *self, guint keyval, guint code, GdkModifierType modifiers) {
    if (gdk_keyval_to_lower(keyval) == GDK_KEY_r && !(modifiers & GDK_CONTROL_MASK))
        on_give_up(self);
    else if (keyval == GDK_KEY_Escape && !self->testing)
        gtk_window_close(self->root);
    else
        return FALSE;
    return TRUE;
}

GtkWidget *lw_play_window_new(LwDocument *document) {
    Window *self = g_new0(Window, 1);
    GtkBuilder *builder = lw_ui_load("play-window");
    *self = (Window){document, lw_document_add_worker(document, NULL)};
    LW_BIND(builder, self, play_title);
    LW_BIND(builder, self, play_pages);
    LW_BIND(builder, self, give_up);
    LW_BIND(builder, self, go_on);
    LW_BIND(builder, self, notice_heading);
    LW_BIND(builder, self, notice_text);
    LW_BIND(builder, self, notice_error);
    LW_BIND(builder, self, clock);
    LW_BIND(builder, self, questions);
    self->view = lw_ui_fill(builder, "play_slot", lw_play_view_new(on_frame, self));
    lw_choice_on_chosen(LW_BIND(builder, self, play_director), G_CALLBACK(play_with_director),
                        self);
    lw_ui_on_click(builder, "give_up", G_CALLBACK(on_give_up), self);
    lw_ui_on_click(builder, "go_on", G_CALLBACK(on_go_on), self);
    g_signal_connect_swapped(LW_BIND(builder, self, root), "unmap", G_CALLBACK(stop), self);
    GtkEventController *keys = gtk_event_controller_key_new();
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(GTK_WIDGET(self->root), keys);
    return lw_ui_finish(builder, self, g_free);
}
