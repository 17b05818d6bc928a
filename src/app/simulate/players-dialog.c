/* Edits, saves and loads agents, proxies and populations. */
#include "app/parts.h"
#include "app/widgets/choice.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/form.h"
#include "app/widgets/writing.h"
#include "core/file.h"
#include "players/profile.h"
#include "players/session.h"

#include <glib/gi18n.h>

typedef struct {
    LwDocument *document;
    GtkWidget *root, *form;
    LwChoice *player_model;
    GtkEditable *player_name;
    GtkLabel *player_kind, *player_error;
    LwProfile *draft;
} Dialog;

static const LwSettings *settings_of(const Dialog *self) {
    return lw_document_workspace(self->document)->settings;
}

static gboolean set_trait(gpointer data, const char *name, const char *value, GError **error) {
    const Dialog *self = data;
    g_autoptr(LwParams) params = lw_profile_params(self->draft->kind, settings_of(self));
    return lw_form_take(params, self->draft->traits, name, value, error);
}

static void show_draft(const Dialog *self) {
    static const char *const headings[] = {
        [LW_PROFILE_AGENT] = N_("An agent, who plays by the game’s rules"),
        [LW_PROFILE_PROXY] = N_("A proxy, who touches no tile"),
        [LW_PROFILE_POPULATION] = N_("A population, with a weight for each member")};
    g_autoptr(LwParams) params = lw_profile_params(self->draft->kind, settings_of(self));
    gtk_label_set_text(self->player_kind, _(headings[self->draft->kind]));
    lw_form_show(self->form, params, self->draft->traits, NULL);
}

static void take_model(Dialog *self) {
    const char *name = lw_choice_value(self->player_model);
    g_autoptr(GError) error = NULL;
    LwProfile *model = lw_profile_find(name, settings_of(self), &error);
    lw_label_show_error(self->player_error, error);
    if (!model)
        return;
    lw_profile_free(self->draft);
    self->draft = model;
    g_autofree char *own_name = g_strconcat(lw_profile_describe(name) ? "my-" : "", name, NULL);
    gtk_editable_set_text(self->player_name, own_name);
    show_draft(self);
}

static void refresh(Dialog *self) {
    g_autoptr(LwParams) params = lw_session_params();
    lw_params_offer(params, settings_of(self));
    g_auto(GStrv) names = g_strsplit(lw_params_find(params, "player")->choices, "|", -1);
    for (int i = 0; names[i]; i++)
        if (!g_str_equal(names[i], "solver"))
            lw_choice_offer(self->player_model, names[i], NULL);
    lw_choice_show(self->player_model, self->draft ? self->draft->name : "average");
    if (self->draft)
        show_draft(self);
    else
        take_model(self);
}

/* The input is a player file's path under "path", or else its text under "text". */
static gboolean add(LwWorkspace *workspace, gpointer input, LwTask *task, GError **error) {
    const char *path = lw_settings_get(input, "path");
    g_autofree char *text =
        path ? lw_file_read_text(path, error) : g_strdup(lw_settings_get(input, "text"));
    const char *name =
        text ? lw_profile_add_text(workspace->settings, text, path ? path : _("the player"), error)
             : NULL;
    if (name)
        lw_settings_set(workspace->settings, "player", name);
    return name != NULL;
}

static void on_added(gpointer data, const GError *error, gboolean stopped) {
    Dialog *self = data;
    const char *name = lw_settings_get(settings_of(self), "player");
    lw_label_show_error(self->player_error, error);
    if (error || !name)
        return;
    lw_choice_show(self->player_model, name);
    take_model(self);
    lw_document_say(self->document, _("“%s” is now the workspace’s player"), name);
}

static void start_adding(Dialog *self, const char *key, const char *value) {
    LwSettings *input = lw_settings_new();
    lw_settings_set(input, key, value);
    lw_document_work(self->document,
                     &(LwWork){add, input, (GDestroyNotify)lw_settings_free, on_added, self});
}

static char *draft_text(const Dialog *self) {
    LwProfile named = *self->draft;
    named.name = gtk_editable_get_text(self->player_name);
    return lw_profile_to_text(&named, settings_of(self));
}

static void on_use(Dialog *self) {
    g_autofree char *text = draft_text(self);
    if (lw_form_check(self->form))
        start_adding(self, "text", text);
}

static void load_from(gpointer data, const char *path) {
    start_adding(data, "path", path);
}

static void on_load(Dialog *self) {
    lw_ask_to_open(self->root, _("Load a Player"), "json", load_from, self);
}

static void save_to(gpointer data, const char *path) {
    const Dialog *self = data;
    g_autofree char *text = draft_text(self);
    lw_write_text_later(self->root, _("Can’t Save the Player"), path, text);
}

/* Only what would load again is saved. */
static void on_save(Dialog *self) {
    g_autofree char *text = draft_text(self);
    g_autofree char *file = g_strconcat(gtk_editable_get_text(self->player_name), ".json", NULL);
    g_autoptr(LwSettings) trial = lw_settings_new();
    g_autoptr(GError) error = NULL;
    if (lw_form_check(self->form) && lw_profile_add_text(trial, text, _("the player"), &error))
        lw_ask_to_save(self->root, _("Save the Player"), file, save_to, self);
    lw_label_show_error(self->player_error, error);
}

static void free_dialog(gpointer data) {
    lw_profile_free(((Dialog *)data)->draft);
    g_free(data);
}

GtkWidget *lw_players_dialog_new(LwDocument *document) {
    Dialog *self = g_new0(Dialog, 1);
    GtkBuilder *builder = lw_ui_load("players-dialog");
    self->document = document;
    LW_BIND(builder, self, root);
    LW_BIND(builder, self, player_name);
    LW_BIND(builder, self, player_kind);
    LW_BIND(builder, self, player_error);
    lw_choice_on_chosen(LW_BIND(builder, self, player_model), G_CALLBACK(take_model), self);
    self->form = lw_ui_fill(builder, "traits_slot", lw_form_new(set_trait, self));
    lw_ui_on_click(builder, "use_player", G_CALLBACK(on_use), self);
    lw_ui_on_click(builder, "load_player", G_CALLBACK(on_load), self);
    lw_ui_on_click(builder, "save_player", G_CALLBACK(on_save), self);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    refresh(self);
    return lw_ui_finish(builder, self, free_dialog);
}
