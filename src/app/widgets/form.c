#include "app/widgets/form.h"

#include "app/widgets/choice.h"
#include "app/widgets/ui.h"
#include "app/widgets/wrap-box.h"
#include "core/translation.h"
#include <glib/gi18n.h>

typedef struct {
    LwSetFunc set;
    gpointer data;
    GtkWidget *common, *rare, *fold;
    GPtrArray *rows;
    char *shape; /* the parameters that the rows were made for */
    const LwPersona *personas;
    gboolean quiet;
} Form;

typedef struct {
    Form *form;
    LwParamSpec spec;
    GtkWidget *editor;
    GtkLabel *error;
    char *taken; /* the last value that was */
} Row;

static void free_row(gpointer data) {
    g_free(((Row *)data)->taken);
    g_free(data);
}

static void show_error(const Row *row, const GError *error) {
    lw_label_show_error(row->error, error);
    (error ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(row->editor, "error");
}

static void on_edited(Row *row) {
    if (row->form->quiet)
        return;
    g_autofree char *value =
        g_strdup(LW_IS_CHOICE(row->editor) ? lw_choice_value(LW_CHOICE(row->editor))
                 : GTK_IS_SWITCH(row->editor)
                     ? (gtk_switch_get_active(GTK_SWITCH(row->editor)) ? "true" : "false")
                     : gtk_editable_get_text(GTK_EDITABLE(row->editor)));
    g_autoptr(GError) error = NULL;
    char *before = row->taken;
    row->taken = g_strdup(value); /* the form is shown again while the value is being set */
    if (row->form->set(row->form->data, row->spec.name, value, &error)) {
        g_free(before);
    } else {
        g_free(row->taken);
        row->taken = before;
    }
    show_error(row, error);
}

static void on_letter(GtkButton *button, Row *row) {
    g_autoptr(GString) text = g_string_new(gtk_editable_get_text(GTK_EDITABLE(row->editor)));
    const char *label = gtk_button_get_label(button);
    if (label)
        g_string_append_c(text, *label);
    else if (text->len)
        g_string_truncate(text,
                          g_utf8_find_prev_char(text->str, text->str + text->len) - text->str);
    gtk_editable_set_text(GTK_EDITABLE(row->editor), text->str);
}

/* A button to append each letter of a sequence, and one to take the last away. */
static GtkWidget *new_letters(Row *row) {
    GtkWidget *box = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                  "min-children-per-line", 5, "homogeneous", TRUE, NULL);
    g_auto(GStrv) choices = g_strsplit(row->spec.choices, "|", -1);
    for (guint i = 0, n = g_strv_length(choices); i <= n; i++) {
        GtkWidget *button = i < n ? gtk_button_new_with_label((char[]){choices[i][0], '\0'})
                                  : gtk_button_new_from_icon_name("edit-clear-symbolic");

        gtk_widget_set_tooltip_text(button, i < n ? choices[i] : _("Remove the last"));
        gtk_widget_set_name(button, i < n ? (char[]){choices[i][0], '\0'} : "remove_letter");
        lw_ui_describe(button, gtk_widget_get_tooltip_text(button));
        g_signal_connect(button, "clicked", G_CALLBACK(on_letter), row);
        gtk_flow_box_append(GTK_FLOW_BOX(box), button);
    }
    return box;
}

static void offer_choices(const Row *row, LwChoice *choice) {
    g_auto(GStrv) values = g_strsplit(row->spec.choices, "|", -1);
    for (int i = 0; values[i]; i++) {
        const LwPersona *persona = row->form->personas;
        while (persona && persona->name && !g_str_equal(persona->name, values[i]))
            persona++;
        lw_choice_offer_explained(choice, values[i], NULL, persona ? persona->help : NULL);
    }
}

static GtkWidget *new_editor(Row *row) {
    GtkWidget *editor;
    const char *signal = "changed";
    if (row->spec.type == LW_PARAM_BOOL) {
        editor = g_object_new(GTK_TYPE_SWITCH, "valign", GTK_ALIGN_CENTER, NULL);
        signal = "notify::active";
    } else if (row->spec.type == LW_PARAM_CHOICE) {
        editor = g_object_new(LW_TYPE_CHOICE, "width-request", 96, "tooltip-text",
                              lw_translate(row->spec.help), NULL);
        offer_choices(row, LW_CHOICE(editor));
        signal = "chosen";
    } else {
        editor = g_object_new(GTK_TYPE_ENTRY, "width-chars", 8, "max-width-chars", 8, "xalign",
                              row->spec.type <= LW_PARAM_REAL ? 1.F : 0.F, NULL);
    }
    gtk_widget_set_name(editor, row->spec.name);
    lw_ui_describe(editor, row->spec.name);
    g_signal_connect_swapped(editor, signal, G_CALLBACK(on_edited), row);
    return editor;
}

static void add_row(Form *form, const LwParamSpec *spec) {
    Row *row = g_new0(Row, 1);
    *row = (Row){form, *spec};
    row->editor = new_editor(row);
    row->error = GTK_LABEL(lw_label_new(NULL, "problem", TRUE));
    g_ptr_array_add(form->rows, row);
    g_autofree char *allowed = lw_param_describe(spec);
    g_autofree char *tip = g_strdup_printf(_("%s.\nTakes %s."), lw_translate(spec->help), allowed);
    GtkWidget *line = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4),
              *label = lw_label_new(spec->name, NULL, FALSE);
    gtk_widget_set_hexpand(label, TRUE);
    gtk_widget_set_tooltip_text(line, tip);
    if (spec->type >= LW_PARAM_TEXT) {
        gtk_box_append(GTK_BOX(line), label);
        gtk_box_append(GTK_BOX(line), row->editor);
    } else {
        LwWrapBox *pair = g_object_new(LW_TYPE_WRAP_BOX, NULL);
        lw_wrap_box_append(pair, label);
        lw_wrap_box_append(pair, row->editor);
        gtk_box_append(GTK_BOX(line), GTK_WIDGET(pair));
    }
    if (spec->type == LW_PARAM_SEQUENCE) {
        g_autoptr(GString) key = g_string_new(spec->choices);
        g_string_replace(key, "|", " · ", 0);
        gtk_box_append(GTK_BOX(line), new_letters(row));
        gtk_box_append(GTK_BOX(line), lw_label_new(key->str, "note", TRUE));
    }
    gtk_box_append(GTK_BOX(spec->rare ? form->rare : form->common), line);
    gtk_box_append(GTK_BOX(spec->rare ? form->rare : form->common), GTK_WIDGET(row->error));
}

static void show_value(Row *row, const char *value) {
    if (g_strcmp0(row->taken, value) == 0)
        return;
    g_free(row->taken);
    row->taken = g_strdup(value);
    g_autoptr(LwParams) one = lw_params_new();
    g_autoptr(LwSettings) setting = lw_settings_new();
    g_autoptr(GError) error = NULL;
    lw_params_declare(one, (LwParamSpec[]){row->spec, {0}});
    lw_settings_set(setting, row->spec.name, value);
    lw_params_apply(one, setting, &error); /* one kept from another method may not suit this one */
    show_error(row, error);
    if (LW_IS_CHOICE(row->editor))
        lw_choice_show(LW_CHOICE(row->editor), lw_params_text(one, row->spec.name));
    else if (GTK_IS_SWITCH(row->editor))
        gtk_switch_set_active(GTK_SWITCH(row->editor), lw_params_bool(one, row->spec.name));
    else
        gtk_editable_set_text(GTK_EDITABLE(row->editor), value);
}

void lw_form_show(GtkWidget *widget, const LwParams *params, const LwSettings *settings,
                  const char *left_out) {
    Form *form = lw_ui_self(widget);
    g_auto(GStrv) skipped = g_strsplit(left_out ? left_out : "", "|", -1);
    g_autoptr(GPtrArray) specs = g_ptr_array_new();
    g_autoptr(GString) shape = g_string_new(NULL);
    for (int i = 0; i < lw_params_count(params); i++) {
        const LwParamSpec *spec = lw_params_spec(params, i);
        if (g_strv_contains((gconstpointer)skipped, spec->name))
            continue;
        g_ptr_array_add(specs, (gpointer)spec);
        g_string_append_printf(shape, "%s %s %s\n", spec->name, spec->help,
                               spec->choices ? spec->choices : "");
    }
    form->quiet = TRUE;
    if (g_strcmp0(shape->str, form->shape) != 0) {
        g_free(form->shape);
        form->shape = g_strdup(shape->str);
        lw_ui_remove_children(form->common);
        lw_ui_remove_children(form->rare);
        g_ptr_array_set_size(form->rows, 0);
        for (guint i = 0; i < specs->len; i++)
            add_row(form, specs->pdata[i]);
        gtk_widget_set_visible(form->fold, gtk_widget_get_first_child(form->rare) != NULL);
    }
    for (guint i = 0; i < form->rows->len; i++) {
        Row *row = form->rows->pdata[i];
        const char *value = lw_settings_get(settings, row->spec.name);
        show_value(row, value ? value : lw_params_text(params, row->spec.name));
    }
    form->quiet = FALSE;
}

gboolean lw_form_take(LwParams *params, LwSettings *settings, const char *name, const char *value,
                      GError **error) {
    g_autoptr(LwSettings) setting = lw_settings_new();
    lw_settings_set(setting, name, value);
    if (!lw_params_apply(params, setting, error))
        return FALSE;
    lw_settings_set(settings, name, lw_params_text(params, name));
    return TRUE;
}

void lw_form_explain_personas(GtkWidget *widget, const LwPersona *personas) {
    ((Form *)lw_ui_self(widget))->personas = personas;
}

gboolean lw_form_check(GtkWidget *widget) {
    const Form *form = lw_ui_self(widget);
    for (guint i = 0; i < form->rows->len; i++) {
        const Row *row = form->rows->pdata[i];
        if (gtk_widget_get_visible(GTK_WIDGET(row->error))) {
            if (row->spec.rare)
                gtk_expander_set_expanded(GTK_EXPANDER(form->fold), TRUE);
            gtk_widget_grab_focus(row->editor);
            return FALSE;
        }
    }
    return TRUE;
}

static void free_form(gpointer data) {
    Form *form = data;
    g_ptr_array_unref(form->rows);
    g_free(form->shape);
    g_free(form);
}

GtkWidget *lw_form_new(LwSetFunc set, gpointer data) {
    Form *form = g_new0(Form, 1);
    *form = (Form){set, data, .rows = g_ptr_array_new_with_free_func(free_row)};
    GtkBuilder *builder = lw_ui_load("form");
    LW_BIND(builder, form, common);
    LW_BIND(builder, form, rare);
    LW_BIND(builder, form, fold);
    return lw_ui_finish(builder, form, free_form);
}
