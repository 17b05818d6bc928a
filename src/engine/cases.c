#include "engine/cases.h"

#include "config.h"
#include "core/error.h"
#include "core/rng.h"

enum {
    MOST_CASES = 1000000
};

void lw_case_reset(LwCase *self) {
    g_clear_pointer(&self->workspace, lw_workspace_unref);
    g_clear_pointer(&self->figures, lw_series_free);
    g_clear_pointer(&self->curves, lw_series_free);
    g_clear_pointer(&self->session, lw_session_unref);
    g_clear_pointer(&self->cohort, lw_cohort_unref);
    g_clear_error(&self->error);
    self->unfit = FALSE;
}

static void free_case(gpointer data) {
    LwCase *self = data;
    lw_settings_free(self->labels);
    lw_settings_free(self->settings);
    lw_case_reset(self);
    g_free(self);
}

static LwCase *branch(GPtrArray *cases, const LwCase *model) {
    LwCase *self = g_new(LwCase, 1);
    *self = (LwCase){lw_settings_copy(model->labels), lw_settings_copy(model->settings),
                     .seed = model->seed, .parent = model->parent, .index = (int)cases->len};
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
    for (guint i = 0; i < (earlier ? earlier->len : 1); i++) {
        LwCase *self = branch(cases, earlier ? earlier->pdata[i] : &root);
        self->parent = earlier ? earlier->pdata[i] : NULL;
        lw_settings_merge(self->settings, step->settings);
    }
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

static gboolean check_study_size(const GPtrArray *cases, GError **error) {
    double levels = 0;
    for (guint i = 0; i < cases->len; i++)
        levels += lw_study_count_levels(((const LwCase *)cases->pdata[i])->settings);
    return lw_study_check_size(levels, error);
}

LwAgenda *lw_agenda_new(const LwExperiment *experiment, const LwOverrides *overrides,
                        GError **error) {
    g_autoptr(LwAgenda) agenda = g_new(LwAgenda, 1);
    *agenda = (LwAgenda){experiment, overrides, LW_VERSION,
                         g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref)};
    for (int i = 0; i < (int)experiment->steps->len; i++) {
        const LwStep *step = lw_experiment_step(experiment, i);
        g_autoptr(GPtrArray) cases =
            plan(experiment, step, step->after < 0 ? NULL : agenda->steps->pdata[step->after],
                 overrides, error);
        if (!cases || (step->activity == LW_DO_COMPARE && !check_study_size(cases, error))) {
            g_prefix_error(error, "%s: steps[%d]: ", experiment->origin, i);
            return NULL;
        }
        for (guint j = 0; j < cases->len; j++)
            ((LwCase *)cases->pdata[j])->step = i;
        g_ptr_array_add(agenda->steps, g_steal_pointer(&cases));
    }
    return g_steal_pointer(&agenda);
}

void lw_agenda_free(LwAgenda *agenda) {
    g_ptr_array_unref(agenda->steps);
    g_free(agenda);
}

int lw_agenda_count(const LwAgenda *agenda) {
    guint count = 0;
    for (guint i = 0; i < agenda->steps->len; i++)
        count += ((GPtrArray *)agenda->steps->pdata[i])->len;
    return (int)count;
}
