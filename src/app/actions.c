/* The window's actions and their keys. */
#include "app/document/painter.h"
#include "app/document/pipeline.h"
#include "app/help/help.h"
#include "app/intake.h"
#include "app/play/play-window.h"
#include "app/widgets/canvas.h"
#include "app/widgets/dialogs.h"
#include "app/window.h"
#include "engine/export.h"
#include "engine/painting.h"
#include "engine/steps.h"

#include <glib/gi18n.h>

static void run(LwWindow *self, const char *unused) {
    if (lw_document_is_busy(self->document)) {
        lw_worker_stop(lw_document_worker(self->document, 0, NULL));
    } else if (lw_setup_check(self->setup)) {
        lw_window_show_page(self, "explore");
        lw_pipeline_run(self->document);
    }
}

static void run_afresh(LwWindow *self, const char *unused) {
    if (lw_setup_check(self->setup)) {
        lw_window_show_page(self, "explore");
        lw_pipeline_run_afresh(self->document);
    }
}

static void go_on(LwWindow *self, const char *unused) {
    if (lw_setup_check(self->setup))
        lw_pipeline_continue(self->document, NULL);
}

static void sample(LwWindow *self, const char *unused) {
    lw_window_show_page(self, "explore");
    lw_pipeline_sample(self->document);
}

static void link_run(LwWindow *self, const char *unused) {
    if (lw_setup_check(self->setup))
        lw_pipeline_link(self->document);
}

static void remove_run(LwWindow *self, const char *unused) {
    g_autoptr(LwWorkspace) changed = lw_workspace_copy(lw_document_workspace(self->document));
    lw_shelf_remove(&changed->runs, changed->runs.chosen);
    lw_document_edit(self->document, changed);
}

/* A first click on a card keeps what the form says, if it is for the card's game. */
static void start(LwWindow *self, const char *game) {
    if (g_str_equal(game, lw_document_workspace(self->document)->game->name))
        run(self, NULL);
    else
        lw_window_confirm(self, (LwThen){lw_window_start, game});
}

static void new_workspace(LwWindow *self, const char *game) {
    lw_window_confirm(self, (LwThen){lw_window_new_workspace, game});
}

static void open_any(LwWindow *self, const char *unused) {
    lw_ask_to_open(GTK_WIDGET(self->root), _("Open a File"), "lwb txt lvl json tmj csv tsv",
                   (LwPathFunc)lw_window_take_file, self);
}

static void import(LwWindow *self, const char *kind) {
    if (g_str_equal(kind, "folder"))
        lw_ask_for_folder(GTK_WIDGET(self->root), _("Import a Folder"),
                          (LwPathFunc)lw_pipeline_import, self->document);
    else
        lw_ask_to_open(GTK_WIDGET(self->root), _("Import Levels or a Graph"), "txt lvl json tmj",
                       (LwPathFunc)lw_pipeline_import, self->document);
}

static void save(LwWindow *self, const char *unused) {
    lw_window_save(self, FALSE);
}

static void save_as(LwWindow *self, const char *unused) {
    lw_window_save(self, TRUE);
}

/* The canvas with the focus, or else the page's main one. */
static void save_picture(LwWindow *self, const char *unused) {
    GtkWidget *canvas = gtk_window_get_focus(self->root);
    if (!canvas || !LW_IS_CANVAS(canvas) || !gtk_widget_get_mapped(canvas))
        canvas = lw_ui_find(GTK_WIDGET(self->pages), "main-picture");
    if (canvas)
        lw_canvas_save(LW_CANVAS(canvas));
    else
        lw_document_say(self->document, _("Right-click a picture to save it"));
}

static void undo(LwWindow *self, const char *unused) {
    lw_document_undo(self->document, FALSE);
}

static void redo(LwWindow *self, const char *unused) {
    lw_document_undo(self->document, TRUE);
}

static void paint(LwWindow *self, const char *unused) {
    lw_window_show_page(self, "level");
    lw_level_page_paint(self->level);
}

static void new_level(LwWindow *self, const char *unused) {
    g_autoptr(LwGrid) level = lw_blank_sketch(lw_document_workspace(self->document));
    lw_painter_add_sketch(self->document, level);
    paint(self, NULL);
}

static void ask_for_corpus(LwWindow *self, const char *unused) {
    lw_ask_for_folder(GTK_WIDGET(self->root), _("Choose a Folder of Levels"),
                      (LwPathFunc)lw_window_take_corpus, self);
}

static void show_corpus(LwWindow *self, const char *unused) {
    lw_window_show_page(self, "explore");
    lw_explore_page_show_corpus(self->explore);
}

static void run_experiment(LwWindow *self, const char *name) {
    lw_window_show_page(self, "compare");
    lw_compare_page_run(self->compare, name);
}

static void show_players(LwWindow *self, const char *unused) {
    lw_window_show_dialog(self, lw_players_dialog_new);
}

static void show_personas(LwWindow *self, const char *unused) {
    lw_window_show_dialog(self, lw_persona_dialog_new);
}

static void show_connect(LwWindow *self, const char *unused) {
    lw_window_show_dialog(self, lw_connect_dialog_new);
}

static void new_served(LwWindow *self, const char *address) {
    lw_window_confirm(self, (LwThen){lw_window_connect, address});
}

static GtkWidget *show_play_window(LwWindow *self) {
    lw_window_show_dialog(self, lw_play_window_new);
    return g_hash_table_lookup(self->dialogs, lw_play_window_new);
}

static void play_level(LwWindow *self, const char *unused) {
    if (lw_document_selection(self->document)->level)
        lw_play_window_level(show_play_window(self));
    else
        lw_document_say(self->document, _("Select a level to play"));
}

static void play_progression(LwWindow *self, const char *unused) {
    lw_play_window_progression(show_play_window(self));
}

static void show_playtests(LwWindow *self, const char *unused) {
    lw_window_show_dialog(self, lw_playtest_dialog_new);
}

static void run_playtest(LwWindow *self, const char *folder) {
    lw_play_window_playtest(show_play_window(self), folder);
}

static void show_shortcuts(LwWindow *self, const char *unused) {
    lw_show_shortcuts(self->root);
}

static void show_terms(LwWindow *self, const char *unused) {
    lw_show_terms(self->root);
}

static void show_about(LwWindow *self, const char *unused) {
    lw_show_about(self->root);
}

static void close_window(LwWindow *self, const char *unused) {
    gtk_window_close(self->root);
}

static const struct {
    const char *name;
    void (*activate)(LwWindow *self, const char *argument);
    const char *parameter; /* a GVariant type: "s" for text, "ay" for a path */
    const char *keys;
} actions[] = {
    {"run", run, NULL, "<Control>r"},
    {"continue", go_on, NULL, "<Control><Shift>r"},
    {"run-afresh", run_afresh},
    {"sample", sample},
    {"link", link_run, NULL, "<Control>l"},
    {"remove-run", remove_run},
    {"start", start, "s"},
    {"new", new_workspace, "ay"},
    {"open", open_any, NULL, "<Control>o"},
    {"open-path", lw_window_take_file, "ay"},
    {"import", import, "s"},
    {"export", lw_window_export, "s"},
    {"save", save, NULL, "<Control>s"},
    {"save-as", save_as, NULL, "<Control><Shift>s"},
    {"save-picture", save_picture, NULL, "<Control>p"},
    {"undo", undo, NULL, "<Control>z"},
    {"redo", redo, NULL, "<Control><Shift>z"},
    {"page", lw_window_show_page, "s"},
    {"paint", paint, NULL, "<Control>e"},
    {"new-level", new_level, NULL, "<Control><Shift>n"},
    {"corpus", show_corpus},
    {"own-levels", ask_for_corpus},
    {"corpus-path", lw_window_take_corpus, "ay"},
    {"players", show_players},
    {"experiment", run_experiment, "s"},
    {"personas", show_personas},
    {"connect", show_connect, NULL, "<Control>k"},
    {"new-served", new_served, "s"},
    {"play-level", play_level, NULL, "F5"},
    {"play-progression", play_progression, NULL, "<Shift>F5"},
    {"playtests", show_playtests},
    {"run-playtest", run_playtest, "ay"},
    {"copy-command", lw_window_copy_command, NULL, "<Control><Shift>c"},
    {"shortcuts", show_shortcuts, NULL, "<Control>question"},
    {"terms", show_terms, NULL, "F1"},
    {"about", show_about},
    {"close", close_window, NULL, "<Control>q"},
};

static void on_activate(GAction *action, GVariant *parameter, LwWindow *self) {
    const char *argument = !parameter ? NULL
                           : g_variant_is_of_type(parameter, G_VARIANT_TYPE_STRING)
                               ? g_variant_get_string(parameter, NULL)
                               : g_variant_get_bytestring(parameter);
    lw_ui_finish_typing(self->root);
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++)
        if (g_str_equal(actions[i].name, g_action_get_name(action)))
            actions[i].activate(self, argument);
}

static void enable(const LwWindow *self, const char *name, gboolean enabled) {
    g_simple_action_set_enabled(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->root), name)), enabled);
}

static void update(const LwWindow *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    gboolean idle = !lw_document_is_busy(self->document), sliced = workspace->game->slicing != NULL;
    enable(self, "continue", idle && lw_can_continue(workspace));
    enable(self, "run-afresh", idle);
    enable(self, "sample", idle && sliced);
    enable(self, "link", idle && sliced);
    enable(self, "remove-run", idle && lw_workspace_result(workspace));
    enable(self, "start", idle);
    enable(self, "import", idle);
    enable(self, "undo", lw_document_can_undo(self->document, FALSE));
    enable(self, "redo", lw_document_can_undo(self->document, TRUE));
    enable(self, "play-level", workspace->game->controls != NULL);
    enable(self, "play-progression", workspace->game->controls && lw_workspace_graph(workspace));
    enable(self, "personas", workspace->game->training != NULL);
}

/* A shortcut of the window comes after the focused widget's, so Ctrl+Z in a text field is its
 * own.
 */
static void add_keys(GtkEventController *controller, const char *keys, const char *name,
                     const char *argument) {
    g_autofree char *action = g_strconcat("win.", name, NULL);
    GtkShortcut *shortcut =
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys), gtk_named_action_new(action));
    gtk_shortcut_set_arguments(shortcut, argument ? g_variant_new_string(argument) : NULL);
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(controller), shortcut);
}

void lw_window_add_actions(LwWindow *self) {
    static const char *const pages[] = {"explore", "level", "graph", "simulate", "compare"};
    GtkEventController *keys = gtk_shortcut_controller_new();
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++) {
        g_autoptr(GSimpleAction) action =
            g_simple_action_new(actions[i].name, (const GVariantType *)actions[i].parameter);
        g_signal_connect(action, "activate", G_CALLBACK(on_activate), self);
        g_action_map_add_action(G_ACTION_MAP(self->root), G_ACTION(action));
        if (actions[i].keys)
            add_keys(keys, actions[i].keys, actions[i].name, NULL);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(pages); i++) {
        g_autofree char *key = g_strdup_printf("<Alt>%zu", i + 1);
        add_keys(keys, key, "page", pages[i]);
    }
    gtk_widget_add_controller(GTK_WIDGET(self->root), keys);
    lw_offer_exports(self->exports, FALSE);
    lw_document_on(self->document, "changed", G_CALLBACK(update), self);
}
