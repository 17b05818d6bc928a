/* The set-up form: game, corpus, method, axes and parameters. */
#include "app/parts.h"
#include "app/widgets/choice.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/form.h"
#include "core/rng.h"
#include "core/translation.h"
#include "games/registry.h"
#include <glib/gi18n.h>

#define OWN "own"
#define FROM_FILE "file"
#define FROM_FOLDER "folder"
#define FROM_SERVER "connect"

typedef struct {
    LwDocument *document;
    GtkWidget *root, *link_group, *try_others;
    LwChoice *game, *corpus, *method;
    GtkLabel *corpus_note, *corpus_error, *method_note;
    GtkWidget *forms[3]; /* the method's, the game's, and linking's */
} Setup;

static gboolean set_value(gpointer data, const char *name, const char *value, GError **error) {
    return lw_document_set(((Setup *)data)->document, name, value, error);
}

static void show_game(const Setup *self, const LwGame *game) {
    gboolean built_in = g_strv_contains(lw_game_names(), game->name);
    for (const char *const *name = lw_game_names(); *name; name++)
        lw_choice_offer(self->game, *name, NULL);
    if (!built_in)
        lw_choice_offer(self->game, OWN, game->name);
    lw_choice_offer(self->game, FROM_FILE, _("Game File…"));
    lw_choice_offer(self->game, FROM_FOLDER, _("VGLC Folder…"));
    lw_choice_offer(self->game, FROM_SERVER, _("Connect to a Game…"));
    lw_choice_show(self->game, built_in ? game->name : OWN);
}

static void show_corpus(const Setup *self, const LwWorkspace *workspace) {
    const LwCorpus *corpus = workspace->corpus;
    g_autofree char *title =
        corpus
            ? g_strdup_printf(ngettext("%s (%d level)", "%s (%d levels)", lw_corpus_count(corpus)),
                              corpus->title, lw_corpus_count(corpus))
            : g_strdup(_("None"));
    lw_choice_offer(self->corpus, OWN, title);
    const LwGame *game = workspace->game;
    if (game->server || (game->corpus && !(corpus && g_str_equal(corpus->title, "built-in"))))
        lw_choice_offer(self->corpus, FROM_FILE, _("The Game’s Own"));
    lw_choice_offer(self->corpus, FROM_FOLDER, _("Choose a Folder…"));
    lw_choice_show(self->corpus, OWN);
    g_autoptr(GString) notices = g_string_new(workspace->corpus_fault);
    for (guint i = 0; corpus && i < MIN(corpus->notices->len, 3); i++)
        g_string_append_printf(notices, "%s%s", i ? "\n" : "", (char *)corpus->notices->pdata[i]);
    lw_label_show(self->corpus_note, notices->str);
}

static void show_forms(const Setup *self, const LwWorkspace *workspace) {
    static const LwParamSpec seed[] = {
        {"seed", LW_PARAM_INT, "1", N_("The same seed gives the same result"), 0, LW_MAX_SEED},
        {0}};
    const LwGame *game = workspace->game;
    g_autoptr(LwParams) params = lw_method_params(workspace->method, game);
    g_autoptr(LwSettings) settings = lw_settings_copy(workspace->settings);
    g_autofree char *number = g_strdup_printf("%" G_GUINT64_FORMAT, workspace->seed);
    lw_params_declare(params, seed);
    lw_settings_set(settings, "seed", number);
    g_autoptr(GString) left_out = g_string_new("axes");
    for (int i = 0; i < lw_params_count(game->params); i++)
        g_string_append_printf(left_out, "|%s", lw_params_spec(game->params, i)->name);
    lw_form_explain_personas(self->forms[0], game->personas);
    lw_form_show(self->forms[0], params, settings, left_out->str);
    lw_form_show(self->forms[1], game->params, settings, NULL);
    g_autoptr(LwParams) link = game->slicing ? lw_link_params(game) : lw_params_new();
    lw_form_show(self->forms[2], link, settings, NULL);
    gtk_widget_set_visible(self->link_group, game->slicing != NULL);
}

static void refresh(const Setup *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    show_game(self, workspace->game);
    show_corpus(self, workspace);
    for (const LwMethod *const *method = lw_methods(); *method; method++)
        if ((*method)->suits(workspace->game))
            lw_choice_offer_explained(self->method, (*method)->name, NULL, (*method)->summary);
    lw_choice_show(self->method, workspace->method->name);
    lw_label_show(self->method_note, lw_translate(workspace->method->summary));
    show_forms(self, workspace);
    lw_ui_enable(self->root, !lw_document_is_busy(self->document));
}

static void forget_refusal(const Setup *self) {
    lw_label_show(self->corpus_error, NULL);
    gtk_widget_hide(self->try_others);
}

static void open_game(gpointer data, const char *source) {
    const Setup *self = data;
    forget_refusal(self);
    gtk_widget_activate_action(self->root, "win.new", "^ay", source);
}

static void on_game(Setup *self) {
    const char *value = lw_choice_value(self->game);
    refresh(self);
    if (g_str_equal(value, FROM_FILE))
        lw_ask_to_open(self->root, _("Open a Game File"), "json", open_game, self);
    else if (g_str_equal(value, FROM_FOLDER))
        lw_ask_for_folder(self->root, _("Open a VGLC Folder"), open_game, self);
    else if (g_str_equal(value, FROM_SERVER))
        gtk_widget_activate_action(self->root, "win.connect", NULL);
    else if (!g_str_equal(value, OWN))
        open_game(self, value);
}

static gboolean load_corpus(LwWorkspace *workspace, gpointer folder, LwTask *task, GError **error) {
    return lw_workspace_load_corpus(workspace, folder, error);
}

static void on_corpus_loaded(gpointer data, const GError *error, gboolean stopped) {
    const Setup *self = data;
    lw_label_show_error(self->corpus_error, error);
    gtk_widget_set_visible(self->try_others, error && gtk_actionable_get_action_name(
                                                          GTK_ACTIONABLE(self->try_others)));
}

static void use_corpus(gpointer data, const char *folder) {
    GtkActionable *button = GTK_ACTIONABLE(((Setup *)data)->try_others);
    gtk_actionable_set_action_target(button, "^ay", folder ? folder : "");
    gtk_actionable_set_action_name(button, folder ? "win.corpus-path" : NULL);
    lw_document_work(((Setup *)data)->document,
                     &(LwWork){load_corpus, g_strdup(folder), g_free, on_corpus_loaded, data});
}

static void on_corpus(Setup *self) {
    const char *value = lw_choice_value(self->corpus);
    refresh(self);
    if (g_str_equal(value, FROM_FOLDER))
        lw_ask_for_folder(self->root, _("Choose a Folder of Levels"), use_corpus, self);
    else if (g_str_equal(value, FROM_FILE))
        use_corpus(self, NULL);
}

static void on_method(Setup *self) {
    g_autoptr(LwWorkspace) changed = lw_workspace_copy(lw_document_workspace(self->document));
    changed->method = lw_method_find(lw_choice_value(self->method), NULL, NULL);
    lw_document_amend(self->document, changed);
}

gboolean lw_setup_check(GtkWidget *setup) {
    const Setup *self = lw_ui_self(setup);
    for (size_t i = 0; i < G_N_ELEMENTS(self->forms); i++)
        if (!lw_form_check(self->forms[i])) {
            lw_document_say(self->document, _("Mend the marked setting first"));
            return FALSE;
        }
    return TRUE;
}

GtkWidget *lw_setup_new(LwDocument *document) {
    static const char *const slots[] = {"method_slot", "game_slot", "link_slot"};
    Setup *self = g_new0(Setup, 1);
    GtkBuilder *builder = lw_ui_load("setup");
    self->document = document;
    LW_BIND(builder, self, root);
    LW_BIND(builder, self, link_group);
    LW_BIND(builder, self, corpus_note);
    g_signal_connect_data(LW_BIND(builder, self, try_others), "clicked", G_CALLBACK(forget_refusal),
                          self, NULL, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    LW_BIND(builder, self, corpus_error);
    LW_BIND(builder, self, method_note);
    lw_choice_on_chosen(LW_BIND(builder, self, game), G_CALLBACK(on_game), self);
    lw_choice_on_chosen(LW_BIND(builder, self, corpus), G_CALLBACK(on_corpus), self);
    lw_choice_on_chosen(LW_BIND(builder, self, method), G_CALLBACK(on_method), self);
    for (size_t i = 0; i < G_N_ELEMENTS(slots); i++)
        self->forms[i] = lw_ui_fill(builder, slots[i], lw_form_new(set_value, self));
    lw_ui_fill(builder, "axes_slot", lw_axes_editor_new(document));
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    return lw_ui_finish(builder, self, g_free);
}
