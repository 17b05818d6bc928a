#include "engine/shards.h"

#include "core/error.h"
#include "engine/batch.h"
#include "engine/fingerprint.h"

/* The place of the @index-th of @n cards, once they are dealt to @hands and those are stacked. */
static gint64 deal(gint64 index, gint64 n, gint64 hands) {
    gint64 hand = index % hands;
    return hand * (n / hands) + MIN(hand, n % hands) + index / hands;
}

/* A step's runs are put in a row, which is cut into equal parts. Those that start from the same run
 * stand together, so that few shards need it. Among themselves they are dealt out, since neighbours
 * are repeats of one condition, and conditions differ in cost. */
static gint64 find_place(const LwAgenda *agenda, const LwCase *self, int shards) {
    gint64 place = 0, stride = 1;
    for (; self; self = self->parent) {
        const GPtrArray *cases = agenda->steps->pdata[self->step];
        gint64 parents =
            self->parent ? ((GPtrArray *)agenda->steps->pdata[self->parent->step])->len : 1;
        gint64 siblings = cases->len / parents;
        place += stride * deal(self->index % siblings, siblings, (shards + parents - 1) / parents);
        stride *= siblings;
    }
    return place;
}

/* Steps that start afresh begin at different shards, or the first would get all the lone runs. */
static int find_owner(const LwAgenda *agenda, const LwCase *self, int shards) {
    const LwCase *root = self;
    while (root->parent)
        root = root->parent;
    gint64 n = ((GPtrArray *)agenda->steps->pdata[self->step])->len;
    return (int)((find_place(agenda, self, shards) * shards / n + root->step) % shards) + 1;
}

GHashTable *lw_shard_assign(LwAgenda *agenda, LwShard shard) {
    GHashTable *lenders = g_hash_table_new(NULL, NULL);
    for (guint step = 0; step < agenda->steps->len; step++) {
        const GPtrArray *cases = agenda->steps->pdata[step];
        for (guint i = 0; i < cases->len; i++) {
            LwCase *self = cases->pdata[i];
            gboolean own = find_owner(agenda, self, shard.count) == shard.index;
            self->duty = own ? LW_DUTY_OWN : LW_DUTY_NONE;
            for (LwCase *up = self->parent; own && up && up->duty == LW_DUTY_NONE;
                 up = up->parent) {
                up->duty = LW_DUTY_BORROWED;
                g_hash_table_add(lenders, GINT_TO_POINTER(find_owner(agenda, up, shard.count)));
            }
        }
    }
    return lenders;
}

static int count_own_ended(const LwAgenda *agenda) {
    int count = 0;
    for (guint step = 0; step < agenda->steps->len; step++) {
        const GPtrArray *cases = agenda->steps->pdata[step];
        for (guint i = 0; i < cases->len; i++) {
            const LwCase *self = cases->pdata[i];
            count += self->duty == LW_DUTY_OWN && (self->figures || self->unfit);
        }
    }
    return count;
}

/* Whatever others have finished in the same folder need not be made again. */
static void borrow(LwJournal *journal, GHashTable *lenders, const char *folder, int count) {
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, lenders);
    for (gpointer index; g_hash_table_iter_next(&iter, &index, NULL);) {
        g_autofree char *other = lw_shard_folder(folder, (LwShard){GPOINTER_TO_INT(index), count});
        lw_journal_read(journal, other, NULL, NULL);
    }
}

/* What has ended is kept even if a later run fails. */
static gboolean run_steps(LwAgenda *agenda, LwJournal *journal, GPtrArray *notices, LwTask *task,
                          GError **error) {
    for (int i = 0; i < (int)agenda->steps->len && !lw_task_is_cancelled(task); i++) {
        g_autoptr(GPtrArray) ended = lw_batch_run(agenda, i, journal, notices, task, error);
        if (!ended)
            g_prefix_error(error, "%s: steps[%d]: ", agenda->experiment->origin, i);
        if (!lw_journal_flush(journal, ended ? error : NULL) || !ended)
            return FALSE;
    }
    return TRUE;
}

static gboolean is_finished(const char *folder, const char *fingerprint, int runs) {
    g_autoptr(LwShardFile) file = lw_shard_file_load(folder, NULL);
    return file && g_str_equal(file->fingerprint, fingerprint) && file->runs == runs;
}

gboolean lw_shard_run(const LwExperiment *experiment, const LwOverrides *overrides, LwShard shard,
                      const char *folder, LwShardOutcome *outcome, GPtrArray *notices, LwTask *task,
                      GError **error) {
    if (!lw_experiment_check_settings(experiment, overrides->settings, error))
        return FALSE;
    g_autoptr(LwAgenda) agenda = lw_agenda_new(experiment, overrides, error);
    if (!agenda)
        return FALSE;
    g_autofree char *fingerprint = lw_agenda_fingerprint(agenda);
    if (!fingerprint)
        return lw_fail(error, "an experiment on a game server can't be split into shards; give "
                              "--game the addresses of several servers instead");
    g_autofree char *own = lw_shard_folder(folder, shard);
    g_autoptr(LwJournal) journal = lw_journal_new(agenda, fingerprint, own);
    if (!lw_journal_read(journal, own, notices, error))
        return FALSE;
    int kept = lw_journal_count(journal);
    *outcome = (LwShardOutcome){kept, kept, is_finished(own, fingerprint, kept)};
    if (!outcome->skipped) {
        g_autoptr(GHashTable) lenders = lw_shard_assign(agenda, shard);
        borrow(journal, lenders, folder, shard.count);
        if (!lw_shard_file_save(own, shard, agenda, fingerprint, -1, error) ||
            !run_steps(agenda, journal, notices, task, error))
            return FALSE;
        outcome->runs = MAX(kept, count_own_ended(agenda));
        if (lw_task_is_cancelled(task))
            return TRUE;
    }
    lw_journal_tidy(journal);
    outcome->finished = TRUE;
    /* For a skipped one too, as the titles or the shows may have been mended since. */
    return lw_shard_file_save(own, shard, agenda, fingerprint, outcome->runs, error);
}
