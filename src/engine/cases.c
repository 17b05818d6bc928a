#include "engine/cases.h"

#include "core/error.h"
#include "core/rng.h"
#include "engine/activities.h"

enum {
    MOST_CASES = 1000000
};

static void free_case(gpointer data) {
    LwCase *self = data;
    lw_settings_free(self->labels);
    lw_settings_free(self->settings);
    lw_workspace_unref(self->workspace);
    g_clear_pointer(&self->figures, lw_series_free);
    g_clear_pointer(&self->curves, lw_series_free);
    lw_session_unref(self->session);
    lw_cohort_unref(self->cohort);
    g_clear_error(&self->error);
    g_free(self);
}

static LwCase *branch(GPtrArray *cases, const LwCase *parent) {
    LwCase *self = g_new(LwCase, 1);
    *self = (LwCase){lw_settings_copy(parent->labels), lw_settings_copy(parent->settings),
                     .seed = parent->seed, .workspace = lw_workspace_ref(parent->workspace)};
    g_ptr_array_add(cases, self);
    return self;
}

char *lw_label_text(const char *name, const char *value) {
    gboolean speaks = !value || (g_unichar_isalpha(g_utf8_get_char(value)) &&
                                 !g_str_equal(value, "true") && !g_str_equal(value, "false"));
    return speaks ? g_strdup(value) : g_strjoin(" ", name, value, NULL);
}

char *lw_labels_describe(const LwSettings *labels, gboolean bare) {
    GString *text = g_string_new(NULL);
    for (int i = 0; i < lw_settings_count(labels); i++) {
        const char *name = lw_settings_name(labels, i), *value = lw_settings_value(labels, i);
        g_autofree char *label =
            bare ? lw_label_text(name, value) : g_strjoin(" ", name, value, NULL);
        g_string_append_printf(text, "%s%s", i ? ", " : "", label);
    }
    return g_string_free(text, FALSE);
}

/* Takes @cases, and gives one for each of them and each of the sweep's choices. */
static GPtrArray *multiply(GPtrArray *cases, const LwSweep *sweep, const char *pinned) {
    GPtrArray *more = g_ptr_array_new_with_free_func(free_case);
    guint only = 0;
    gboolean listed =
        pinned && g_ptr_array_find_with_equal_func(sweep->labels, pinned, g_str_equal, &only);
    for (guint i = 0; i < cases->len; i++)
        for (guint j = only; j < (pinned ? only + 1 : sweep->labels->len); j++) {
            LwCase *self = branch(more, cases->pdata[i]);
            lw_settings_set(self->labels, sweep->name, pinned ? pinned : sweep->labels->pdata[j]);
            if (!pinned || listed)
                lw_settings_merge(self->settings, sweep->settings->pdata[j]);
        }
    g_ptr_array_unref(cases);
    return more;
}

static GPtrArray *plan(const LwExperiment *experiment, const LwStep *step, const GPtrArray *earlier,
                       const LwOverrides *overrides, GError **error) {
    /* A given start is the same whatever would have made it. */
    gboolean given = (overrides->from || overrides->workspace) && step->activity <= LW_DO_IMPORT;
    int runs = given ? 1 : step->runs > 1 && overrides->runs ? overrides->runs : step->runs;
    double total = (double)runs * (earlier ? earlier->len : 1);
    for (guint i = 0; i < step->sweeps->len; i++)
        total *= g_array_index(step->sweeps, LwSweep, i).labels->len;
    if (total > MOST_CASES) {
        lw_fail(error, "its sweeps and runs come to %.0f runs; the limit is %d", total, MOST_CASES);
        return NULL;
    }
    g_autoptr(GPtrArray) cases = g_ptr_array_new_with_free_func(free_case);
    LwCase root = {.settings = experiment->settings,
                   .seed = overrides->seed ? *overrides->seed : experiment->seed};
    for (guint i = 0; i < (earlier ? earlier->len : 1); i++)
        lw_settings_merge(branch(cases, earlier ? earlier->pdata[i] : &root)->settings,
                          step->settings);
    for (guint i = 0; i < step->sweeps->len; i++) {
        const LwSweep *sweep = &g_array_index(step->sweeps, LwSweep, i);
        const char *pinned = lw_settings_get(overrides->settings, sweep->name);
        if (given && !g_str_equal(sweep->name, "game"))
            pinned = "as given";
        cases = multiply(cases, sweep, pinned);
    }
    g_autoptr(LwSettings) plain = lw_experiment_plain_settings(experiment, overrides->settings);
    GPtrArray *repeated = g_ptr_array_new_with_free_func(free_case);
    for (guint i = 0; i < cases->len; i++)
        for (int run = 0; run < runs; run++) {
            LwCase *self = branch(repeated, cases->pdata[i]);
            lw_settings_merge(self->settings, plain);
            self->run = run;
            self->seed = lw_seed_of_run(self->seed, run);
        }
    return repeated;
}

typedef struct {
    GPtrArray *cases;
    LwActivity activity;
    const LwOverrides *overrides;
    LwTask *task;
    gboolean alone; /* each case has the task's threads to itself */
    atomic_int first_failure;
} Batch;

static void run_case(int index, gpointer data) {
    Batch *batch = data;
    LwCase *self = batch->cases->pdata[index];
    /* Cases before a failure still run, so that the same one is reported at any thread count. */
    if (index > atomic_load(&batch->first_failure) || lw_task_is_cancelled(batch->task))
        return;
    g_autoptr(LwTask) child = batch->alone ? NULL : lw_task_new_child(batch->task);
    if (!lw_case_perform(self, batch->activity, batch->overrides, child ? child : batch->task,
                         &self->error) &&
        !self->unfit)
        for (int first = G_MAXINT;
             index < first && !atomic_compare_exchange_weak(&batch->first_failure, &first, index);)
            ;
    if (lw_task_is_cancelled(batch->task)) { /* a run that was cut short would bias the means */
        g_clear_pointer(&self->figures, lw_series_free);
        g_clear_error(&self->error);
    }
    if (child)
        lw_task_advance(batch->task, 1);
}

/* Passing over a game is no failure while another is left. */
static gboolean report_failures(const GPtrArray *cases, GPtrArray *notes, GError **error) {
    gboolean any_ran = FALSE;
    for (guint i = 0; i < cases->len; i++)
        any_ran |= ((LwCase *)cases->pdata[i])->figures != NULL;
    for (guint i = 0; i < cases->len; i++) {
        const LwCase *self = cases->pdata[i];
        if (!self->error)
            continue;
        g_autofree char *labels = lw_labels_describe(self->labels, FALSE);
        if (!self->unfit || !any_ran)
            return lw_fail(error, "%s%s%s", labels, *labels ? ": " : "", self->error->message);
        const char *game = lw_settings_get(self->settings, "game");
        g_autofree char *note =
            g_strdup_printf("Left out %s: %s.", game ? game : labels, self->error->message);
        if (!g_ptr_array_find_with_equal_func(notes, note, g_str_equal, NULL))
            g_ptr_array_add(notes, g_steal_pointer(&note));
    }
    return TRUE;
}

GPtrArray *lw_cases_run(const LwExperiment *experiment, int step, const GPtrArray *earlier,
                        const LwOverrides *overrides, GPtrArray *notes, LwTask *task,
                        GError **error) {
    static const char *const stages[] = {"Generating", "Importing",  "Linking",
                                         "Simulating", "Assembling", "Playing",
                                         "Training",   "Surveying",  "Comparing"};
    LwActivity activity = lw_experiment_step(experiment, step)->activity;
    g_autoptr(GPtrArray) cases =
        plan(experiment, lw_experiment_step(experiment, step), earlier, overrides, error);
    if (!cases)
        return NULL;
    int n = (int)cases->len;
    /* A few cases differ too much in length to keep the threads busy side by side. */
    Batch batch = {cases, activity, overrides, task, n < 2 * lw_task_threads(task), G_MAXINT};
    lw_task_begin(task, stages[activity], "runs", n);
    lw_parallel_for(batch.alone ? NULL : task, n, run_case, &batch);
    if (!report_failures(cases, notes, error))
        return NULL;
    GPtrArray *ended = g_ptr_array_new_with_free_func(free_case);
    g_ptr_array_set_free_func(cases, NULL);
    for (int i = 0; i < n; i++) {
        if (((LwCase *)cases->pdata[i])->figures)
            g_ptr_array_add(ended, cases->pdata[i]);
        else
            free_case(cases->pdata[i]);
    }
    return ended;
}
