/* The view of Compare in which simulated players try progressions, rewards and directors. */
#include "app/compare/findings-view.h"
#include "app/parts.h"
#include "app/widgets/choice.h"
#include "app/widgets/dialogs.h"
#include "app/widgets/form.h"
#include "app/widgets/replay-dialog.h"
#include "engine/design.h"
#include "engine/study-findings.h"
#include "engine/tuning.h"
#include "formats/log-file.h"
#include <glib/gi18n.h>

enum {
    MOST_ROWS = 6
};

/* The settings of a condition. Each is a choice in its row. */
static const char *const columns[] = {"progression", "scheme", "director"};

typedef struct {
    LwDocument *document;
    LwWorker *worker;
    GtkWidget *root, *form, *findings, *add_condition, *study_setup;
    GtkBox *conditions;
    LwChoice *study_player;
    LwSettings *options;
    gboolean arranged; /* the user has changed the conditions */
    LwStudy *study;    /* the one shown */
    LwGraph *tuned;    /* still to be added to the workspace */
    LwWorkspace *tuned_from;
} View;

typedef struct {
    LwChoice *choices[G_N_ELEMENTS(columns)];
} Row;

/* A job's input. With a `log` it reads that, and otherwise plays. */
typedef struct {
    LwWorkspace *workspace;
    GPtrArray *conditions;
    char *log;
} Request;

typedef struct {
    LwStudy *study;
    LwFindings *findings;
    LwGraph *tuned; /* better rewards, or NULL */
} Answer;

static void free_request(gpointer data) {
    Request *request = data;
    lw_workspace_unref(request->workspace);
    g_ptr_array_unref(request->conditions);
    g_free(request->log);
    g_free(request);
}

static void free_answer(gpointer data) {
    Answer *answer = data;
    lw_study_unref(answer->study);
    lw_findings_unref(answer->findings);
    lw_graph_unref(answer->tuned);
    g_free(answer);
}

static gpointer compare(gpointer input, LwTask *task, GError **error) {
    const Request *request = input;
    g_autoptr(LwLog) log = request->log ? lw_log_load(request->log, error) : NULL;
    LwStudy *study = log ? lw_study_from_log(log, request->workspace->settings, error)
                     : request->log
                         ? NULL
                         : lw_study_run(request->workspace, request->conditions, task, error);
    return study ? g_memdup2(&(Answer){study, lw_study_findings(study, FALSE)}, sizeof(Answer))
                 : NULL;
}

static gpointer tune(gpointer input, LwTask *task, GError **error) {
    const Request *request = input;
    lw_settings_merge(request->workspace->settings, request->conditions->pdata[0]);
    g_autoptr(LwTuning) tuning = lw_tune_rewards(request->workspace, task, error);
    if (!tuning)
        return NULL;
    Answer answer = {lw_study_ref(tuning->check), lw_tuning_findings(tuning, FALSE),
                     tuning->better ? lw_graph_ref(tuning->graph) : NULL};
    return g_memdup2(&answer, sizeof answer);
}

static void on_replay(const View *self, GtkWidget *button) {
    const LwWall *wall = g_object_get_data(G_OBJECT(button), "wall");
    const char *condition = lw_log_row(self->study->report->log, wall->row)->condition;
    lw_replay_dialog_show(self->root, lw_study_wall_figure(self->study, condition, wall));
}

static GtkWidget *new_replay_button(View *self, const char *condition, const LwWall *wall) {
    g_autofree char *label = g_strdup_printf("%s: %s", condition, wall->segment);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "name", "replay_wall", "tooltip-text",
                                     _("Replay a loss in this segment"), "child",
                                     g_object_new(ADW_TYPE_BUTTON_CONTENT, "icon-name",
                                                  "media-playback-start-symbolic", "label", label,
                                                  "halign", GTK_ALIGN_START, NULL),
                                     NULL);
    g_object_set_data(G_OBJECT(button), "wall", (gpointer)wall);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_replay), self);
    return button;
}

static void offer_replays(View *self) {
    const LwStudy *study = self->study;
    GtkWidget *box = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE,
                                  "max-children-per-line", LW_WALLS_SHOWN, NULL);
    for (int i = 0; study->cohorts->len && i < study->report->n_conditions; i++) {
        const LwConditionReport *condition = &study->report->conditions[i];
        for (guint k = 0; k < MIN(condition->walls->len, LW_WALLS_SHOWN); k++) {
            const LwWall *wall = &g_array_index(condition->walls, LwWall, k);
            if (!((const LwAttempt *)study->attempts->pdata[wall->row])->account.actions)
                continue;
            GtkWidget *button = new_replay_button(self, condition->name, wall);
            gtk_flow_box_append(GTK_FLOW_BOX(box), button);
            gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
        }
    }
    lw_findings_view_append(self->findings, box);
}

/* Waits until no job is working on the workspace. One with neither the corpus nor the graph that
 * were tuned has been opened since. */
static void keep_tuned(View *self) {
    if (!self->tuned || lw_document_is_busy(self->document))
        return;
    g_autoptr(LwGraph) tuned = g_steal_pointer(&self->tuned);
    g_autoptr(LwWorkspace) origin = g_steal_pointer(&self->tuned_from);
    g_autoptr(LwWorkspace) workspace = lw_workspace_copy(lw_document_workspace(self->document));
    if (workspace->corpus != origin->corpus &&
        lw_workspace_graph(workspace) != lw_workspace_graph(origin))
        return;
    lw_design_add(workspace, "tuned", tuned);
    if (lw_document_edit(self->document, workspace))
        lw_document_say(self->document, _("Added the progression “%s”"),
                        lw_shelf_name(&workspace->progressions, workspace->progressions.chosen));
}

static void on_answer(gpointer data, gpointer input, gpointer output, const GError *error) {
    View *self = data;
    const Answer *answer = output;
    lw_findings_view_show(self->findings, answer ? answer->findings : NULL, error);
    lw_study_unref(self->study);
    self->study = answer ? lw_study_ref(answer->study) : NULL;
    if (answer)
        offer_replays(self);
    if (answer && answer->tuned && !self->tuned) {
        self->tuned = lw_graph_ref(answer->tuned);
        self->tuned_from = lw_workspace_ref(((Request *)input)->workspace);
        keep_tuned(self);
    }
}

#define FOR_EACH_ROW(self, row)                                                                    \
    for (GtkWidget * (row) = gtk_widget_get_first_child(GTK_WIDGET((self)->conditions)); (row);    \
         (row) = gtk_widget_get_next_sibling(row))

static void start(View *self, gpointer (*work)(gpointer, LwTask *, GError **), const char *log) {
    Request *request = g_new(Request, 1);
    self->arranged = TRUE; /* the rows must go on saying what is shown */
    *request =
        (Request){lw_workspace_copy(lw_document_workspace(self->document)),
                  g_ptr_array_new_with_free_func((GDestroyNotify)lw_settings_free), g_strdup(log)};
    lw_settings_merge(request->workspace->settings, self->options);
    lw_settings_set(request->workspace->settings, "player", lw_choice_value(self->study_player));
    FOR_EACH_ROW(self, widget) {
        const Row *row = lw_ui_self(widget);
        LwSettings *condition = lw_settings_new();
        for (size_t i = 0; i < G_N_ELEMENTS(columns); i++)
            lw_settings_set(condition, columns[i], lw_choice_value(row->choices[i]));
        g_ptr_array_add(request->conditions, condition);
    }
    lw_document_start(self->document, self->worker,
                      &(LwJob){work, request, free_request, free_answer, on_answer, self});
}

static void on_compare(View *self) {
    start(self, compare, NULL);
}

static void on_tune(View *self) {
    start(self, tune, NULL);
}

static void open_log(gpointer data, const char *path) {
    start(data, compare, path);
}

static void on_open_log(View *self) {
    lw_ask_to_open(self->root, _("Open a Log of People or Simulated Players"), "csv", open_log,
                   self);
}

static LwParams *option_params(void) {
    LwParams *params = lw_params_new();
    g_autoptr(LwParams) session = lw_session_params();
    lw_params_declare(params, lw_study_params());
    lw_params_include(params, session);
    lw_params_declare(params, lw_tuning_params());
    return params;
}

static gboolean set_option(gpointer data, const char *name, const char *value, GError **error) {
    g_autoptr(LwParams) params = option_params();
    return lw_form_take(params, ((View *)data)->options, name, value, error);
}

static void refresh_rows(const View *self, const LwShelf *shelf) {
    int n = 0;
    FOR_EACH_ROW(self, widget) {
        LwChoice *choice = ((const Row *)lw_ui_self(widget))->choices[0];
        int place = lw_shelf_find(shelf, lw_choice_value(choice));
        for (int i = 0; i < lw_shelf_count(shelf); i++)
            lw_choice_offer(choice, lw_shelf_name(shelf, i), NULL);
        if (lw_shelf_count(shelf) > 0)
            lw_choice_show(choice, lw_shelf_name(shelf, MAX(place < 0 ? shelf->chosen : place, 0)));
        gtk_widget_set_sensitive(gtk_widget_get_last_child(widget),
                                 n++ > 0 || gtk_widget_get_next_sibling(widget));
    }
    gtk_widget_set_sensitive(self->add_condition, n < MOST_ROWS);
}

static const Row *row_at(GtkWidget *widget) {
    return lw_ui_self(widget);
}

/* Until the user says otherwise: one progression under two directors, or else two under one. */
static void suggest_conditions(const View *self, const LwShelf *shelf) {
    const Row *first = row_at(gtk_widget_get_first_child(GTK_WIDGET(self->conditions))),
              *second = row_at(gtk_widget_get_last_child(GTK_WIDGET(self->conditions)));
    int n = lw_shelf_count(shelf), chosen = MAX(shelf->chosen, 0);
    if (self->arranged || n == 0)
        return;
    lw_choice_show(first->choices[0], lw_shelf_name(shelf, chosen));
    lw_choice_show(second->choices[0], lw_shelf_name(shelf, chosen > 0 ? 0 : n - 1));
    lw_choice_show(second->choices[2], n > 1 ? "api" : "static");
}

static void on_arranged(View *self) {
    self->arranged = TRUE;
}

static void refresh(const View *self) {
    const LwWorkspace *workspace = lw_document_workspace(self->document);
    g_autoptr(LwParams) params = option_params();
    g_autoptr(LwSettings) settings = lw_settings_copy(workspace->settings);
    lw_settings_merge(settings, self->options);
    lw_params_offer(params, settings);
    lw_form_show(self->form, params, settings,
                 "progression|scheme|director|player|next-player|change-after");
    lw_choice_offer_all(self->study_player, lw_params_find(params, "player")->choices,
                        lw_session_describe);
    lw_choice_show(self->study_player, lw_study_player(workspace));
    refresh_rows(self, &workspace->progressions);
    suggest_conditions(self, &workspace->progressions);
    lw_ui_enable(self->study_setup,
                 workspace->game->slicing && lw_shelf_count(&workspace->progressions) > 0);
}

static void on_player(const View *self) {
    lw_document_set(self->document, "player", lw_choice_value(self->study_player), NULL);
}

static void on_remove(View *self, GtkWidget *button) {
    on_arranged(self);
    gtk_box_remove(self->conditions, gtk_widget_get_parent(button));
    refresh(self);
    gtk_widget_grab_focus(self->add_condition);
}

static void add_row(View *self, const char *director) {
    GtkBuilder *builder = lw_ui_load("condition-row");
    Row *row = g_new(Row, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++) {
        g_autofree char *id = g_strconcat("condition_", columns[i], NULL);
        row->choices[i] = LW_CHOICE(gtk_builder_get_object(builder, id));
        lw_choice_on_chosen(row->choices[i], G_CALLBACK(on_arranged), self);
    }
    lw_choice_offer_all(row->choices[1], LW_SCHEME_NAMES, lw_scheme_describe);
    lw_choice_show(row->choices[1], "stored");
    lw_choice_offer_all(row->choices[2], LW_DIRECTOR_NAMES, lw_session_describe);
    lw_choice_show(row->choices[2], director);
    lw_ui_on_click(builder, "remove_condition", G_CALLBACK(on_remove), self);
    gtk_box_append(self->conditions, lw_ui_finish(builder, row, g_free));
}

static void on_add(View *self) {
    on_arranged(self);
    add_row(self, "greedy");
    refresh(self);
}

static void free_view(gpointer data) {
    lw_settings_free(((View *)data)->options);
    lw_study_unref(((View *)data)->study);
    lw_graph_unref(((View *)data)->tuned);
    lw_workspace_unref(((View *)data)->tuned_from);
    g_free(data);
}

GtkWidget *lw_progressions_view_new(LwDocument *document) {
    View *self = g_new0(View, 1);
    GtkBuilder *builder = lw_ui_load("progressions-view");
    *self = (View){document, lw_document_add_worker(document, _("Comparing progressions")),
                   .options = lw_settings_new()};
    LW_BIND(builder, self, root);
    LW_BIND(builder, self, conditions);
    LW_BIND(builder, self, add_condition);
    LW_BIND(builder, self, study_setup);
    lw_choice_on_chosen(LW_BIND(builder, self, study_player), G_CALLBACK(on_player), self);
    self->form = lw_ui_fill(builder, "study_form", lw_form_new(set_option, self));
    self->findings = lw_ui_fill(
        builder, "study_findings",
        lw_findings_view_new(document, _("Try It Before People Do"),
                             _("Link or import a progression, set the conditions above, and press "
                               "Compare. Or open the log of a playtest.")));
    lw_ui_on_click(builder, "add_condition", G_CALLBACK(on_add), self);
    lw_ui_on_click(builder, "run_study", G_CALLBACK(on_compare), self);
    lw_document_on(document, "changed", G_CALLBACK(keep_tuned), self);
    lw_ui_on_click(builder, "tune_rewards", G_CALLBACK(on_tune), self);
    lw_ui_on_click(builder, "open_log", G_CALLBACK(on_open_log), self);
    add_row(self, "api");
    add_row(self, "static");
    lw_document_on(document, "changed", G_CALLBACK(refresh), self);
    refresh(self);
    return lw_ui_finish(builder, self, free_view);
}
