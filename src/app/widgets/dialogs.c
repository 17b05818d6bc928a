#include "app/widgets/dialogs.h"

#include "app/widgets/preferences.h"
#include "app/widgets/ui.h"
#include "core/error.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
    GtkWidget *origin; /* weak */
    LwPathFunc then;
    gpointer data;
    char *suffix;
} Question;

/* In a sandbox the chooser grants one name, and a file under any other is thrown away. */
static gboolean is_from_portal(const char *path) {
    g_autofree char *documents = g_strconcat(g_get_user_runtime_dir(), "/doc/", NULL);
    return g_str_has_prefix(path, documents);
}

static void answer(const Question *question, GFile *file) {
    g_autofree char *path = g_file_get_path(file);
    g_autofree char *name = g_file_get_basename(file);
    const char *dot = strrchr(name, '.');
    gboolean has_ending =
        dot && g_ascii_isalpha(dot[1]) && !strchr(dot, ' '); /* "run 1.5" has none */
    g_autofree char *ended = path && question->suffix && !has_ending && !is_from_portal(path)
                                 ? g_strconcat(path, question->suffix, NULL)
                                 : NULL;
    g_autoptr(GError) error = NULL;
    if (!path)
        lw_fail(&error, "only files on this computer can be used");
    else if (ended && g_file_test(ended, G_FILE_TEST_EXISTS)) /* the chooser did not ask about it */
        lw_fail(&error, "%s is there already; to replace it, choose it by its whole name", ended);
    if (error)
        lw_show_error(question->origin, _("Can’t Use That File"), error);
    else
        question->then(question->data, ended ? ended : path);
}

static void on_response(GtkNativeDialog *dialog, int response, Question *question) {
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog))
                                : NULL;
    if (file)
        lw_preferences_note_folder(file);
    if (file && question->origin)
        answer(question, file);
    g_clear_weak_pointer(&question->origin);
    g_free(question->suffix);
    g_free(question);
    g_object_unref(dialog);
}

/* Until the folder has been looked up, GTK 4.8's own chooser draws its path bar's arrows without
 * laying them out, and warns. The bar shows them again when it needs them. */
static void hide_path_arrows(GtkWidget *widget) {
    gboolean is_bar = g_str_equal(G_OBJECT_TYPE_NAME(widget), "GtkPathBar");
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        if (!is_bar)
            hide_path_arrows(child);
        else if (G_OBJECT_TYPE(child) == GTK_TYPE_BUTTON)
            gtk_widget_set_child_visible(child, FALSE);
}

static void mend_newest_chooser(void) {
    GListModel *windows = gtk_window_get_toplevels();
    g_autoptr(GtkWidget) newest =
        g_list_model_get_item(windows, g_list_model_get_n_items(windows) - 1);
    if (gtk_get_minor_version() == 8 && GTK_IS_FILE_CHOOSER_DIALOG(newest))
        hide_path_arrows(newest);
}

static GtkFileChooser *new_chooser(GtkWidget *origin, const char *title,
                                   GtkFileChooserAction action, Question asked) {
    GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
        title, GTK_WINDOW(gtk_widget_get_root(origin)), action, NULL, NULL);
    mend_newest_chooser();
    Question *question = g_memdup2(&asked, sizeof asked);
    g_set_weak_pointer(&question->origin, origin);
    lw_preferences_recall_folder(GTK_FILE_CHOOSER(chooser));
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    g_signal_connect(chooser, "response", G_CALLBACK(on_response), question);
    return GTK_FILE_CHOOSER(chooser);
}

void lw_ask_to_open(GtkWidget *origin, const char *title, const char *suffixes, LwPathFunc then,
                    gpointer data) {
    GtkFileChooser *chooser =
        new_chooser(origin, title, GTK_FILE_CHOOSER_ACTION_OPEN, (Question){NULL, then, data});
    g_auto(GStrv) list = suffixes ? g_strsplit(suffixes, " ", -1) : NULL;
    for (int all = 0; list && all < 2; all++) {
        g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
        gtk_file_filter_set_name(filter, all ? _("All Files") : _("Readable Files"));
        for (int i = 0; list[i]; i++)
            gtk_file_filter_add_suffix(filter, list[i]);
        if (all)
            gtk_file_filter_add_pattern(filter, "*");
        gtk_file_chooser_add_filter(chooser, filter);
    }
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void lw_ask_for_folder(GtkWidget *origin, const char *title, LwPathFunc then, gpointer data) {
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(new_chooser(
        origin, title, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, (Question){NULL, then, data})));
}

void lw_ask_to_save(GtkWidget *origin, const char *title, const char *suggestion, LwPathFunc then,
                    gpointer data) {
    GtkFileChooser *chooser =
        new_chooser(origin, title, GTK_FILE_CHOOSER_ACTION_SAVE,
                    (Question){NULL, then, data, g_strdup(strrchr(suggestion, '.'))});
    gtk_file_chooser_set_current_name(chooser, suggestion);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void lw_ask(GtkWidget *origin, const char *name, const char *heading, const char *body,
            const LwResponse *responses, LwResponseFunc then, gpointer data) {
    g_autofree char *valid = g_utf8_make_valid(body, -1);
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
        adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(origin)), heading, valid));
    gtk_widget_set_name(GTK_WIDGET(dialog), name);
    for (const LwResponse *response = responses; response->id; response++) {
        adw_message_dialog_add_response(dialog, response->id, response->label);
        adw_message_dialog_set_response_appearance(dialog, response->id, response->appearance);
        if (response == responses || response->appearance == ADW_RESPONSE_SUGGESTED)
            adw_message_dialog_set_default_response(dialog, response->id);
    }
    adw_message_dialog_set_close_response(dialog, responses->id);
    if (then)
        g_signal_connect_swapped(dialog, "response", G_CALLBACK(then), data);
    gtk_window_present(GTK_WINDOW(dialog));
}

void lw_show_error(GtkWidget *origin, const char *heading, const GError *error) {
    g_autofree char *body = lw_sentence(error->message);
    lw_ask(origin, "error_dialog", heading, body, (LwResponse[]){{"close", _("_Close")}, {0}}, NULL,
           NULL);
}
