#include "engine/case-file.h"

#include "core/error.h"
#include "engine/activities.h"
#include "engine/workspace-file.h"
#include "formats/stored-session.h"

gboolean lw_step_needs_works(const LwExperiment *experiment, int step) {
    const LwStep *own = lw_experiment_step(experiment, step);
    gboolean needs = own->activity == LW_DO_COMPARE;
    for (guint i = 0; i < own->shows->len; i++) {
        LwShowKind kind = g_array_index(own->shows, LwShow, i).kind;
        needs |= kind == LW_SHOW_MAP || kind == LW_SHOW_LEVELS;
    }
    for (int i = step + 1; i < (int)experiment->steps->len; i++)
        needs |= lw_experiment_step(experiment, i)->after == step;
    return needs;
}

/* The workspace that the case's own began as a copy of, or NULL. What they share is not stored, and
 * is shared again when it is read: pictures count a shared run or graph once. */
static const LwWorkspace *find_model(const LwCase *self, const LwAgenda *agenda) {
    return self->parent ? self->parent->workspace : agenda->overrides->workspace;
}

/* Unlike lw_store_series(), this keeps columns of the same name, and rows without columns. */
static void store_series(LwWriter *writer, const char *key, const LwSeries *series) {
    if (!series)
        return;
    lw_write_object(writer, key);
    lw_write_list(writer, "names");
    for (int column = 0; column < series->n_columns; column++)
        lw_write_text(writer, NULL, series->names[column]);
    lw_write_end(writer);
    lw_write_list(writer, "rows");
    for (int row = 0; row < series->n_rows; row++) {
        lw_write_list(writer, NULL);
        for (int column = 0; column < series->n_columns; column++)
            lw_write_real(writer, NULL, lw_series_get(series, row, column));
        lw_write_end(writer);
    }
    lw_write_end(writer);
    lw_write_end(writer);
}

static void store_workspace(LwWriter *writer, const LwWorkspace *workspace,
                            const LwWorkspace *model) {
    if (model && lw_workspace_graph(model) == lw_workspace_graph(workspace))
        return;
    g_autoptr(LwWorkspace) news = lw_workspace_copy(workspace);
    if (model) { /* it was linked, which changes only the progressions */
        g_clear_pointer(&news->corpus, lw_corpus_unref);
        lw_shelf_clear(&news->runs);
    }
    lw_write_object(writer, "workspace");
    lw_store_workspace(writer, news);
    lw_write_end(writer);
}

static void store_cohort(LwWriter *writer, const LwCohort *cohort) {
    lw_write_object(writer, "cohort");
    lw_store_graph(writer, cohort->graph);
    lw_write_list(writer, "sessions");
    for (guint i = 0; i < cohort->sessions->len; i++) {
        lw_write_object(writer, NULL);
        lw_store_session(writer, cohort->sessions->pdata[i]);
        lw_write_end(writer);
    }
    lw_write_end(writer);
    lw_write_end(writer);
}

static void store_works(LwWriter *writer, const LwCase *self, const LwAgenda *agenda) {
    store_workspace(writer, self->workspace, find_model(self, agenda));
    if (self->cohort)
        store_cohort(writer, self->cohort);
    if (self->session) {
        lw_write_object(writer, "session");
        lw_store_session(writer, self->session);
        lw_write_end(writer);
    }
}

char *lw_case_text(const LwCase *self, const LwAgenda *agenda) {
    g_autoptr(LwWriter) writer = lw_writer_new(0);
    lw_writer_keep_bits(writer);
    lw_write_object(writer, NULL);
    if (self->unfit)
        lw_write_text(writer, "unfit", self->error->message);
    store_series(writer, "figures", self->figures);
    store_series(writer, "curves", self->curves);
    if (self->figures && lw_step_needs_works(agenda->experiment, self->step))
        store_works(writer, self, agenda);
    return g_strdup(lw_writer_finish(writer));
}

static LwSeries *restore_series(LwJson object) {
    if (!object.node)
        return NULL;
    LwJson names = lw_json_get(object, "names"), rows = lw_json_get(object, "rows");
    int n = lw_json_length(names);
    g_autofree const char **texts = g_new0(const char *, n + 1);
    g_autofree double *numbers = g_new(double, n + 1);
    for (int column = 0; column < n; column++)
        texts[column] = lw_json_text(lw_json_at(names, column));
    LwSeries *series = lw_series_new(texts);
    for (int row = 0; row < lw_json_length(rows) && lw_json_ok(object); row++) {
        for (int column = 0; column < n; column++)
            numbers[column] = lw_json_real(lw_json_at(lw_json_at(rows, row), column));
        lw_series_add(series, numbers);
    }
    return series;
}

static void restore_workspace(LwCase *self, const LwAgenda *agenda, LwJson stored) {
    if (!find_model(self, agenda)) {
        self->workspace = lw_restore_workspace(lw_json_require(stored));
        return;
    }
    g_autoptr(GError) error = NULL;
    if (!lw_case_set_up(self, agenda->overrides, NULL, &error)) {
        lw_json_fault(stored, "%s", error->message);
        return;
    }
    g_autoptr(LwWorkspace) news = stored.node ? lw_restore_workspace(stored) : NULL;
    if (news) {
        LwShelf before = self->workspace->progressions;
        self->workspace->progressions = news->progressions;
        news->progressions = before;
    }
}

static LwCohort *restore_cohort(const LwCase *self, LwJson object) {
    const LwGame *game = self->workspace->game;
    LwCohort *cohort = g_new(LwCohort, 1);
    *cohort =
        (LwCohort){.name = lw_case_cohort_name(self),
                   .workspace = lw_workspace_ref(self->workspace),
                   .graph = lw_restore_graph(object, game),
                   .sessions = g_ptr_array_new_with_free_func((GDestroyNotify)lw_session_unref)};
    LwJson sessions = lw_json_get(object, "sessions");
    for (int i = 0; i < lw_json_length(sessions) && lw_json_ok(object); i++)
        g_ptr_array_add(cohort->sessions,
                        lw_restore_session(lw_json_at(sessions, i), game, cohort->graph));
    return cohort;
}

static void restore_works(LwCase *self, const LwAgenda *agenda, LwJson root) {
    LwActivity activity = lw_experiment_step(agenda->experiment, self->step)->activity;
    restore_workspace(self, agenda, lw_json_get(root, "workspace"));
    if (!lw_json_ok(root))
        return;
    if (activity == LW_DO_COMPARE)
        self->cohort = restore_cohort(self, lw_json_require(lw_json_get(root, "cohort")));
    if (activity == LW_DO_SIMULATE) {
        g_autoptr(LwGraph) played = lw_workspace_played(self->workspace);
        self->session = lw_restore_session(lw_json_require(lw_json_get(root, "session")),
                                           self->workspace->game, played);
    }
}

gboolean lw_case_restore(LwCase *self, const LwAgenda *agenda, const char *text, const char *origin,
                         GError **error) {
    g_autoptr(LwJsonDoc) doc = lw_json_parse(text, origin, error);
    if (!doc)
        return FALSE;
    lw_json_accept_bits(doc);
    LwJson root = lw_json_root(doc), unfit = lw_json_get(root, "unfit");
    if (unfit.node) {
        self->unfit = TRUE;
        lw_fail(&self->error, "%s", lw_json_text(unfit));
    } else {
        self->figures = restore_series(lw_json_require(lw_json_get(root, "figures")));
        self->curves = restore_series(lw_json_get(root, "curves"));
        if (lw_step_needs_works(agenda->experiment, self->step))
            restore_works(self, agenda, root);
    }
    if (!lw_json_ok(root))
        lw_case_reset(self);
    return lw_json_check(doc, error);
}
