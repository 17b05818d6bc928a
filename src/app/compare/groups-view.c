/* The view of Compare that tests whether the groups in a CSV file differ. */
#include "app/compare/csv-button.h"
#include "app/compare/findings-view.h"
#include "app/parts.h"
#include "app/widgets/choice.h"
#include "engine/group-analysis.h"
#include <glib/gi18n.h>

/* No column has an empty name. */
#define NO_COLUMN ""

typedef struct {
    LwDocument *document;
    LwWorker *worker;
    GtkWidget *findings, *group_choices;
    LwChoice *group_by, *group_column, *group_per, *group_test;
    LwCsv *csv;
} View;

/* Its strings are interned. */
static void free_request(gpointer data) {
    lw_csv_unref((LwCsv *)((LwGroupRequest *)data)->csv);
    g_free(data);
}

static gpointer analyze(gpointer request, LwTask *task, GError **error) {
    g_autoptr(LwGroupAnalysis) analysis = lw_analyze_groups(request, error);
    return analysis ? lw_findings_ref(analysis->findings) : NULL;
}

static const char *chosen_column(LwChoice *choice) {
    return *lw_choice_value(choice) ? lw_choice_value(choice) : NULL;
}

static void refresh(const View *self) {
    LwGroupRequest request = {lw_csv_ref(self->csv), lw_choice_value(self->group_by),
                              chosen_column(self->group_column), chosen_column(self->group_per),
                              LW_GROUP_DEFAULTS};
    for (LwGroupTest test = LW_TEST_ANOVA; test <= LW_TEST_KRUSKAL_WALLIS; test++)
        if (g_str_equal(lw_choice_value(self->group_test), lw_group_test_name(test)))
            request.options.test = test;
    lw_document_start(self->document, self->worker,
                      &(LwJob){analyze, g_memdup2(&request, sizeof request), free_request,
                               (GDestroyNotify)lw_findings_unref, lw_findings_view_done,
                               self->findings});
}

/* Offers every column, and selects the one called @likely, or else @fallback. */
static void offer_columns(LwChoice *choice, const LwCsv *csv, const char *likely,
                          const char *fallback) {
    int found = lw_csv_find(csv, likely, NULL);
    for (int i = 0; i < csv->n_columns; i++)
        lw_choice_offer(choice, csv->names[i], NULL);
    lw_choice_show(choice, found < 0 ? fallback : csv->names[found]);
}

static void use_csv(gpointer data, const LwCsv *csv, const gboolean *numeric, const GError *error) {
    View *self = data;
    lw_csv_unref(self->csv);
    self->csv = lw_csv_ref(csv);
    gtk_widget_set_visible(self->group_choices, csv != NULL);
    if (!csv) {
        lw_worker_abandon(self->worker);
        lw_findings_view_show(self->findings, NULL, error);
        return;
    }
    int words = 0, numbers = 0, n_numeric = 0;
    for (int i = csv->n_columns - 1; i >= 0; i--) {
        *(numeric[i] ? &numbers : &words) = i;
        n_numeric += numeric[i];
    }
    lw_choice_offer(self->group_column, NO_COLUMN, _("Every column"));
    lw_choice_offer(self->group_per, NO_COLUMN, _("Row"));
    offer_columns(self->group_by, csv, "condition", csv->names[words]);
    offer_columns(self->group_column, csv, n_numeric == 1 ? csv->names[numbers] : NO_COLUMN,
                  NO_COLUMN);
    offer_columns(self->group_per, csv, "playerID", NO_COLUMN);
    refresh(self);
}

static void free_view(gpointer data) {
    lw_csv_unref(((View *)data)->csv);
    g_free(data);
}

GtkWidget *lw_groups_view_new(LwDocument *document) {
    View *self = g_new(View, 1);
    GtkBuilder *builder = lw_ui_load("groups-view");
    *self = (View){document, lw_document_add_worker(document, NULL)};
    LW_BIND(builder, self, group_choices);
    LwChoice *choices[] = {LW_BIND(builder, self, group_by), LW_BIND(builder, self, group_column),
                           LW_BIND(builder, self, group_per), LW_BIND(builder, self, group_test)};
    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++)
        lw_choice_on_chosen(choices[i], G_CALLBACK(refresh), self);
    lw_choice_offer(self->group_test, "auto", _("Automatic"));
    lw_choice_offer(self->group_test, lw_group_test_name(LW_TEST_ANOVA), "ANOVA");
    lw_choice_offer(self->group_test, lw_group_test_name(LW_TEST_KRUSKAL_WALLIS), "Kruskal-Wallis");
    lw_choice_show(self->group_test, "auto");
    lw_csv_button_init(GTK_BUTTON(gtk_builder_get_object(builder, "open_groups")), document,
                       use_csv, self);
    self->findings =
        lw_ui_fill(builder, "groups_slot",
                   lw_findings_view_new(
                       document, _("Do the Groups Differ?"),
                       _("Open a CSV file, such as a playtest log, that has a column of groups "
                         "and columns of numbers.")));
    return lw_ui_finish(builder, self, free_view);
}
