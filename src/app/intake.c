/* Acts on files that were opened or dropped, as the engine sorts them. */
#include "app/intake.h"

#include "app/document/pipeline.h"
#include "app/widgets/dialogs.h"

#include <glib/gi18n.h>

typedef struct {
    char **paths;
    LwGame *game;
} Sorting;

/* The intake that is being asked about, and then the answer. */
typedef struct {
    LwIntake *intake;
    const char *use; /* a response of ask(), interned */
} Decision;

static void free_sorting(gpointer data) {
    Sorting *sorting = data;
    g_strfreev(sorting->paths);
    lw_game_unref(sorting->game);
    g_free(sorting);
}

static gpointer sort(gpointer input, LwTask *task, GError **error) {
    const Sorting *sorting = input;
    return lw_intake_sort((gconstpointer)sorting->paths, sorting->game, error);
}

LwJob lw_sorting_job(const char *const *paths, const LwGame *game) {
    Sorting sorting = {g_strdupv((char **)paths), lw_game_ref(game)};
    return (LwJob){sort, g_memdup2(&sorting, sizeof sorting), free_sorting,
                   (GDestroyNotify)lw_intake_unref};
}

static Decision *new_decision(const LwIntake *intake, const char *use) {
    return g_memdup2(&(Decision){lw_intake_ref(intake), g_intern_string(use)}, sizeof(Decision));
}

static void free_decision(gpointer data) {
    lw_intake_unref(((Decision *)data)->intake);
    g_free(data);
}

static gboolean carry_out(LwWorkspace *workspace, gpointer input, LwTask *task, GError **error) {
    const Decision *decision = input;
    if (g_str_equal(decision->use, "corpus"))
        return lw_workspace_load_corpus(workspace, decision->intake->paths[0], error);
    return lw_intake_import(decision->intake, workspace, g_str_equal(decision->use, "apart"), task,
                            error);
}

static void tell_of(const LwWindow *window, const GError *error) {
    lw_show_error(GTK_WIDGET(window->root), _("Can’t Open That"), error);
}

static void on_corpus_loaded(gpointer data, const GError *error, gboolean stopped) {
    const LwWindow *window = data;
    if (error) {
        tell_of(window, error);
        return;
    }
    gtk_widget_activate_action(GTK_WIDGET(window->root), "win.corpus", NULL);
    lw_document_say(window->document, _("The corpus is now %s. Press Run to generate from it"),
                    lw_document_workspace(window->document)->corpus->title);
}

/* Importing levels leaves no progression chosen. */
static void on_imported(gpointer data, const GError *error, gboolean stopped) {
    LwWindow *window = data;
    if (error) {
        tell_of(window, error);
    } else if (lw_workspace_graph(lw_document_workspace(window->document))) {
        lw_window_show_page(window, "graph");
    } else {
        lw_pipeline_select_typical(window->document);
        lw_window_show_page(window, "explore");
    }
}

/* In a new workspace for @game, or with NULL in the open one. */
static void start_work(LwWindow *window, const char *game) {
    const Decision *decision = g_object_get_data(G_OBJECT(window->root), "decision");
    LwWork work = {carry_out, new_decision(decision->intake, decision->use), free_decision,
                   g_str_equal(decision->use, "corpus") ? on_corpus_loaded : on_imported, window};
    if (game)
        lw_window_begin(window, game, &work);
    else
        lw_document_work(window->document, &work);
}

static void use_as(LwWindow *window, const LwIntake *intake, const char *use) {
    if (g_str_equal(use, "game")) {
        lw_window_confirm(window, (LwThen){lw_window_new_workspace, intake->paths[0]});
    } else if (intake->kind == LW_INTAKE_TABLE) {
        lw_window_show_page(window, "compare");
        lw_compare_page_open(window->compare, use, intake->paths[0]);
    } else {
        g_object_set_data_full(G_OBJECT(window->root), "decision", new_decision(intake, use),
                               free_decision);
        if (intake->other_game)
            lw_window_confirm(window, (LwThen){start_work, intake->other_game});
        else
            start_work(window, NULL);
    }
}

static void on_answer(GObject *dialog, const char *response, LwWindow *window) {
    if (!g_str_equal(response, "cancel"))
        use_as(window, g_object_get_data(dialog, "intake"), response);
}

/* @uses has a name and a label for each answer, and then NULL. The last is the usual one. */
static void ask(LwWindow *window, const LwIntake *intake, const char *body,
                const char *const *uses) {
    g_autofree char *heading = lw_intake_describe(intake);
    AdwMessageDialog *dialog =
        ADW_MESSAGE_DIALOG(adw_message_dialog_new(window->root, heading, body));
    adw_message_dialog_add_response(dialog, "cancel", _("_Cancel"));
    for (; *uses; uses += 2)
        adw_message_dialog_add_response(dialog, uses[0], uses[1]);
    adw_message_dialog_set_response_appearance(dialog, uses[-2], ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, uses[-2]);
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_object_set_data_full(G_OBJECT(dialog), "intake", lw_intake_ref(intake),
                           (GDestroyNotify)lw_intake_unref);
    g_signal_connect(dialog, "response", G_CALLBACK(on_answer), window);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void ask_about_folder(LwWindow *window, const LwIntake *intake) {
    const char *uses[] = {"game",   _("Start as a _Game"), "import", _("_Import Levels"),
                          "corpus", _("_Use as Corpus"),   NULL};
    g_autofree char *body = g_strjoin(
        " ",
        _("A corpus is what the generator learns from. Imported levels become a run, which you can "
          "see on the heatmap and link."),
        intake->is_game ? _("This folder also describes a game of its own.") : NULL, NULL);
    ask(window, intake, body, intake->is_game ? uses : uses + 2);
}

static void act(LwWindow *window, const LwIntake *intake) {
    if (intake->kind == LW_INTAKE_WORKSPACE) {
        lw_window_confirm(window, (LwThen){lw_window_open, intake->paths[0]});
    } else if (intake->kind == LW_INTAKE_EXPERIMENT) {
        lw_window_show_page(window, "compare");
        lw_compare_page_open(window->compare, "experiments", intake->paths[0]);
        lw_document_say(window->document, _("The experiment is chosen, and ready to run"));
    } else if (intake->kind == LW_INTAKE_TABLE) {
        ask(window, intake,
            _("Ratings of levels can be fitted to the levels’ features. Any table’s groups can be "
              "tested for a difference."),
            (const char *[]){"ratings", _("Fit _Ratings"), "groups", _("Compare _Groups"), NULL});
    } else if (intake->kind == LW_INTAKE_FOLDER) {
        ask_about_folder(window, intake);
    } else if (intake->kind == LW_INTAKE_LEVELS && intake->paths[1]) {
        ask(window, intake,
            _("Together they make one run, on one heatmap. One by one, each makes its own."),
            (const char *[]){"apart", _("_One by One"), "import", _("_Together"), NULL});
    } else {
        use_as(window, intake, intake->kind == LW_INTAKE_GAME ? "game" : "import");
    }
}

static void on_sorted(gpointer data, gpointer input, gpointer output, const GError *error) {
    LwWindow *window = data;
    if (error)
        tell_of(window, error);
    else
        act(window, output);
}

static void on_corpus_sorted(gpointer data, gpointer input, gpointer output, const GError *error) {
    const LwIntake *intake = output;
    if (!error && intake->kind == LW_INTAKE_FOLDER && !intake->is_game)
        use_as(data, intake, "corpus");
    else
        on_sorted(data, input, output, error);
}

static void start_sorting(LwWindow *window, LwJob job,
                          void (*done)(gpointer, gpointer, gpointer, const GError *)) {
    job.done = done;
    job.data = window;
    lw_document_start(window->document, window->opener, &job);
}

void lw_window_take(LwWindow *window, const char *const *paths, const LwGame *game) {
    start_sorting(window, lw_sorting_job(paths, game), on_sorted);
}

void lw_window_take_corpus(LwWindow *window, const char *folder) {
    start_sorting(window,
                  lw_sorting_job((const char *[]){folder, NULL},
                                 lw_document_workspace(window->document)->game),
                  on_corpus_sorted);
}

void lw_window_take_file(LwWindow *window, const char *path) {
    const LwGame *game = lw_document_workspace(window->document)->game;
    lw_window_take(window, (const char *[]){path, NULL}, game->server ? NULL : game);
}

char *lw_intake_describe(const LwIntake *intake) {
    static const char *const deeds[] = {
        [LW_INTAKE_WORKSPACE] = N_("Open the workspace %s"),
        [LW_INTAKE_GAME] = N_("Start the game %s"),
        [LW_INTAKE_EXPERIMENT] = N_("Open the experiment %s"),
        [LW_INTAKE_TABLE] = N_("Analyse the table %s"),
        [LW_INTAKE_GRAPHS] = N_("Import the graph in %s"),
        [LW_INTAKE_LEVELS] = N_("Import the levels in %s"),
        [LW_INTAKE_FOLDER] = N_("Use the levels in %s"),
    };
    guint n = g_strv_length(intake->paths);
    g_autofree char *name = n > 1 ? g_strdup_printf(ngettext("%u file", "%u files", n), n)
                                  : g_filename_display_basename(intake->paths[0]);
    g_autofree char *deed = g_strdup_printf(_(deeds[intake->kind]), name);
    return intake->other_game
               ? g_strdup_printf(_("%s, in a new workspace for %s"), deed, intake->other_game)
               : g_steal_pointer(&deed);
}
