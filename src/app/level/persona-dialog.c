/* Trains a new persona from utility weights, and saves and loads persona files. */
#include "app/parts.h"
#include "app/widgets/choice.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/form.h"
#include "app/widgets/writing.h"
#include "core/error.h"
#include "formats/persona-file.h"
#include "games/training.h"

#include <glib/gi18n.h>

typedef struct {
    LwDocument *document;
    GtkWidget *root, *form, *train;
    LwChoice *model;
    GtkEditable *persona_name;
    GtkLabel *persona_error;
    LwSettings *weights;
} Dialog;

static const LwGame *game_of(const Dialog *self) {
    return lw_document_workspace(self->document)->game;
}

static int model_of(const Dialog *self) {
    return MAX(lw_game_find_persona(game_of(self), lw_choice_value(self->model), NULL), 0);
}

static gboolean set_weight(gpointer data, const char *name, const char *value, GError **error) {
    const Dialog *self = data;
    g_autoptr(LwParams) params = lw_training_params(game_of(self));
    return lw_form_take(params, self->weights, name, value, error);
}

static void take_model(const Dialog *self) {
    g_autoptr(LwParams) params = lw_training_params(game_of(self));
    lw_settings_merge(self->weights,
                      game_of(self)->training->weights(game_of(self), model_of(self)));
    lw_form_show(self->form, params, self->weights, NULL);
}

static void refresh(const Dialog *self) {
    const LwGame *game = game_of(self);
    if (!game->training) {
        gtk_widget_hide(self->root);
        return;
    }
    for (const LwPersona *persona = game->personas; persona->name; persona++)
        lw_choice_offer(self->model, persona->name, NULL);
    lw_choice_show(self->model, lw_choice_value(self->model));
    gtk_widget_set_sensitive(self->train, !lw_document_is_busy(self->document));
    if (lw_settings_count(self->weights) == 0)
        take_model(self);
}

static gboolean train(LwWorkspace *workspace, gpointer settings, LwTask *task, GError **error) {
    if (!workspace->corpus)
        return lw_fail(error, "training needs levels; choose a corpus");
    LwLesson lesson = {lw_settings_get(settings, ""), workspace->corpus->levels, settings,
                       workspace->seed, task};
    g_autofree char *text = lw_game_train(workspace->game, &lesson, NULL, error);
    g_autoptr(LwSettings) added = lw_settings_new();
    return text && lw_persona_text_add(added, text, lesson.name, NULL, error) &&
           lw_workspace_configure(workspace, added, error);
}

static gboolean load(LwWorkspace *workspace, gpointer path, LwTask *task, GError **error) {
    g_autoptr(LwSettings) added = lw_settings_new();
    return lw_persona_file_add(added, path, NULL, error) &&
           lw_workspace_configure(workspace, added, error);
}

static void on_added(gpointer data, const GError *error, gboolean stopped) {
    const Dialog *self = data;
    lw_label_show_error(self->persona_error, error);
    if (error)
        return;
    lw_choice_show(self->model,
                   game_of(self)->personas[lw_game_count_personas(game_of(self)) - 1].name);
    take_model(self);
    lw_document_say(self->document, _("The persona now plays beside the others"));
}

static void on_train(Dialog *self) {
    if (!lw_form_check(self->form))
        return;
    LwSettings *settings = lw_settings_copy(self->weights);
    lw_settings_set(settings, "",
                    gtk_editable_get_text(self->persona_name)); /* no parameter has that name */
    lw_document_work(self->document,
                     &(LwWork){train, settings, (GDestroyNotify)lw_settings_free, on_added, self});
}

static void load_from(gpointer data, const char *path) {
    lw_document_work(((Dialog *)data)->document,
                     &(LwWork){load, g_strdup(path), g_free, on_added, data});
}

static void save_to(gpointer data, const char *path) {
    const Dialog *self = data;
    lw_write_text_later(self->root, _("Can’t Save the Persona"), path,
                        game_of(self)->training->text(game_of(self), model_of(self)));
}

static void on_load(Dialog *self) {
    lw_ask_to_open(self->root, _("Load a Persona"), "json", load_from, self);
}

static void on_save(Dialog *self) {
    g_autofree char *name = g_strconcat(lw_choice_value(self->model), ".json", NULL);
    lw_ask_to_save(self->root, _("Save the Persona"), name, save_to, self);
}

static void free_dialog(gpointer data) {
    lw_settings_free(((Dialog *)data)->weights);
    g_free(data);
}

GtkWidget *lw_persona_dialog_new(LwDocument *document) {
    Dialog *self = g_new0(Dialog, 1);
    GtkBuilder *builder = lw_ui_load("persona-dialog");
    *self = (Dialog){document, .weights = lw_settings_new()};
    LW_BIND(builder, self, root);
    LW_BIND(builder, self, train);
    LW_BIND(builder, self, persona_name);
    LW_BIND(builder, self, persona_error);
    lw_choice_on_chosen(LW_BIND(builder, self, model), G_CALLBACK(take_model), self);
    self->form = lw_ui_fill(builder, "weights_slot", lw_form_new(set_weight, self));
    lw_ui_on_click(builder, "train", G_CALLBACK(on_train), self);
    lw_ui_on_click(builder, "load_persona", G_CALLBACK(on_load), self);
    lw_ui_on_click(builder, "save_persona", G_CALLBACK(on_save), self);
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    refresh(self);
    return lw_ui_finish(builder, self, free_dialog);
}
