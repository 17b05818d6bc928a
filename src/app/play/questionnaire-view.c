#include "app/play/questionnaire-view.h"

static void on_toggled(GtkCheckButton *button, int *answer) {
    if (gtk_check_button_get_active(button))
        *answer = GPOINTER_TO_INT(g_object_get_data(G_OBJECT(button), "point"));
}

static GtkWidget *new_point(const char *text, int point, GtkWidget **group, int *answer) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    GtkWidget *button =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "halign", GTK_ALIGN_CENTER, "group", *group, NULL);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "justify",
                                    GTK_JUSTIFY_CENTER, "max-width-chars", 10, NULL);
    *group = button;
    lw_ui_describe(button, text);
    gtk_widget_add_css_class(label, "caption");
    g_object_set_data(G_OBJECT(button), "point", GINT_TO_POINTER(point));
    g_signal_connect(button, "toggled", G_CALLBACK(on_toggled), answer);
    gtk_box_append(GTK_BOX(box), button);
    gtk_box_append(GTK_BOX(box), label);
    return box;
}

static GtkWidget *new_item(const LwQuestionnaire *questionnaire, int item, int *answer) {
    GtkWidget *card = gtk_box_new(GTK_ORIENTATION_VERTICAL, 10), *group = NULL;
    GtkWidget *scale = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "accessible-role",
                                    GTK_ACCESSIBLE_ROLE_RADIO_GROUP, NULL);
    lw_ui_describe(scale, questionnaire->statements[item]);
    for (int i = 0; i < questionnaire->n_points; i++)
        gtk_box_append(GTK_BOX(scale), new_point(questionnaire->scale[i], i + 1, &group, answer));
    gtk_widget_add_css_class(card, "card");
    gtk_widget_add_css_class(card, "question");
    gtk_box_append(GTK_BOX(card), lw_label_new(questionnaire->statements[item], "heading", TRUE));
    gtk_box_append(GTK_BOX(card), scale);
    return card;
}

GtkWidget *lw_questionnaire_view_new(const LwQuestionnaire *questionnaire) {
    GtkWidget *view = gtk_box_new(GTK_ORIENTATION_VERTICAL, 12);
    int *answers = g_new0(int, questionnaire->n_items + 1);
    g_object_set_data_full(G_OBJECT(view), "answers", answers, g_free);
    for (int i = 0; i < questionnaire->n_items; i++)
        gtk_box_append(GTK_BOX(view), new_item(questionnaire, i, &answers[i]));
    return view;
}

const int *lw_questionnaire_view_answers(GtkWidget *view) {
    return g_object_get_data(G_OBJECT(view), "answers");
}
