#include "engine/batch.h"

#include "core/checkpoint.h"
#include "core/error.h"
#include "core/text.h"
#include "core/translation.h"
#include "engine/activities.h"

#include <glib/gi18n.h>

typedef struct {
    GPtrArray *cases;
    LwActivity activity;
    const LwOverrides *overrides;
    LwJournal *journal;
    LwTask *task;
    gboolean alone; /* each case has the task's threads to itself */
    atomic_int first_failure;
} Batch;

static gboolean is_due(const LwCase *self) {
    return self->duty != LW_DUTY_NONE && !self->figures && !self->error &&
           (!self->parent || self->parent->figures);
}

static void recall_case(int index, gpointer data) {
    const Batch *batch = data;
    if (is_due(batch->cases->pdata[index]))
        lw_journal_recall(batch->journal, batch->cases->pdata[index]);
}

static void tell(LwCheckpointNews news, const char *text, gpointer resumed) {
    *(gboolean *)resumed |= news == LW_CHECKPOINT_RESUMED;
    if (news != LW_CHECKPOINT_WRITTEN)
        g_log(LW_NOTICES, G_LOG_LEVEL_MESSAGE, "%s", text);
}

static void perform(Batch *batch, int index, LwTask *task) {
    LwCase *self = batch->cases->pdata[index];
    if (!lw_case_perform(self, batch->activity, batch->overrides, task, &self->error) &&
        !self->unfit)
        for (int first = G_MAXINT;
             index < first && !atomic_compare_exchange_weak(&batch->first_failure, &first, index);)
            ;
    if (lw_task_is_cancelled(batch->task)) /* a run that was cut short would bias the means */
        lw_case_reset(self);
}

/* One long search has checkpoints of its own, beside the journal's files, until it is among them.
 */
static void perform_and_keep(Batch *batch, int index, LwTask *task) {
    const LwCase *self = batch->cases->pdata[index];
    gboolean resumed = FALSE;
    gint64 began = g_get_monotonic_time();
    lw_checkpoints_begin(task, &(LwCheckpointPlan){.folder = lw_journal_folder(batch->journal),
                                                   .seconds = LW_CHECKPOINT_SECONDS,
                                                   .tell = tell,
                                                   .data = &resumed});
    perform(batch, index, task);
    int side_by_side = batch->alone ? 1 : lw_task_threads(batch->task);
    if (self->duty == LW_DUTY_OWN && (self->figures || self->unfit))
        lw_journal_add(batch->journal, self, (g_get_monotonic_time() - began) / side_by_side);
    if (resumed)
        lw_journal_flush(batch->journal, NULL);
    lw_checkpoints_end(task, self->figures || self->error);
}

static void run_case(int index, gpointer data) {
    Batch *batch = data;
    /* Cases before a failure still run, so that the same one is reported at any thread count. */
    if (index > atomic_load(&batch->first_failure) || lw_task_is_cancelled(batch->task))
        return;
    g_autoptr(LwTask) child = batch->alone && batch->task ? NULL : lw_task_new_child(batch->task);
    (batch->journal ? perform_and_keep : perform)(batch, index, child ? child : batch->task);
    if (child)
        lw_task_advance(batch->task, 1);
}

/* Passing over a game is no failure while another is left, be it in another shard. */
static gboolean report_failures(const GPtrArray *cases, GPtrArray *notes, GError **error) {
    gboolean any_ran = FALSE;
    for (guint i = 0; i < cases->len; i++) {
        const LwCase *self = cases->pdata[i];
        any_ran |= self->figures || self->duty == LW_DUTY_NONE;
    }
    for (guint i = 0; i < cases->len; i++) {
        const LwCase *self = cases->pdata[i];
        if (!self->error)
            continue;
        g_autofree char *labels = lw_labels_describe(self->labels, FALSE);
        if (!self->unfit || !any_ran)
            return lw_fail(error, "%s%s%s", labels, *labels ? ": " : "", self->error->message);
        const char *game = lw_settings_get(self->settings, "game");
        g_autofree char *note =
            g_strdup_printf(LW_("Left out %s: %s."), game ? game : labels, self->error->message);
        if (!g_ptr_array_find_with_equal_func(notes, note, g_str_equal, NULL))
            g_ptr_array_add(notes, g_steal_pointer(&note));
    }
    return TRUE;
}

static gboolean has_ended(const LwCase *self) {
    return self->figures != NULL;
}

static GPtrArray *choose(const GPtrArray *cases, gboolean (*wanted)(const LwCase *)) {
    GPtrArray *chosen = g_ptr_array_new();
    for (guint i = 0; i < cases->len; i++)
        if (wanted(cases->pdata[i]))
            g_ptr_array_add(chosen, cases->pdata[i]);
    return chosen;
}

GPtrArray *lw_batch_run(LwAgenda *agenda, int step, LwJournal *journal, GPtrArray *notes,
                        LwTask *task, GError **error) {
    static const char *const stages[] = {N_("Generating"), N_("Importing"),  N_("Linking"),
                                         N_("Simulating"), N_("Assembling"), N_("Playing"),
                                         N_("Training"),   N_("Surveying"),  N_("Comparing")};
    GPtrArray *cases = agenda->steps->pdata[step];
    Batch batch = {cases,
                   lw_experiment_step(agenda->experiment, step)->activity,
                   agenda->overrides,
                   journal,
                   task,
                   .first_failure = G_MAXINT};
    if (journal && lw_journal_count(journal) > 0) {
        lw_task_begin(task, LW_("Reading"), LW_("runs"), cases->len);
        lw_parallel_for(task, (int)cases->len, recall_case, &batch);
    }
    g_autoptr(GPtrArray) due = batch.cases = choose(cases, is_due);
    int n = (int)due->len;
    if (n > 0 && journal && !lw_task_is_cancelled(task) &&
        !lw_journal_can_add(journal, due->pdata[0], error))
        return NULL;
    /* A few cases differ too much in length to keep the threads busy side by side. */
    batch.alone = n < 2 * lw_task_threads(task);
    lw_task_begin(task, lw_translate(stages[batch.activity]), LW_("runs"), n);
    lw_parallel_for(batch.alone ? NULL : task, n, run_case, &batch);
    return report_failures(cases, notes, error) ? choose(cases, has_ended) : NULL;
}
