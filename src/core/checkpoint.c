#include "core/checkpoint.h"

#include "core/checkpoint-file.h"
#include "core/error.h"
#include "core/file.h"
#include "core/number.h"
#include "core/task-private.h"
#include "core/translation.h"

#include <glib/gstdio.h>

/* Work that took less than this is quicker done again than kept in case it isn't saved. */
static const gint64 WORTH_HOLDING = G_USEC_PER_SEC;

/* One piece of work. */
typedef struct {
    char *path, *fingerprint;
    LwStateFunc surroundings, name_state;
    gpointer surroundings_data, data;
    GBytes *found; /* in the file, until it is restored */
    GBytes *held;  /* the state at the loop's end; written only if what follows comes to nothing */
    gint64 began, due;
    gint64 done; /* the progress when the state was last read or written */
    gboolean on_disk, sealed, refused, warned;
} Piece;

struct LwCheckpoints {
    LwCheckpointPlan plan;
    GPtrArray *pieces;
    Piece *open;
    gboolean cut_short;
};

static void free_piece(gpointer data) {
    Piece *piece = data;
    g_free(piece->path);
    g_free(piece->fingerprint);
    g_clear_pointer(&piece->found, g_bytes_unref);
    g_clear_pointer(&piece->held, g_bytes_unref);
    g_free(piece);
}

void lw_checkpoints_begin(LwTask *task, const LwCheckpointPlan *plan) {
    LwCheckpoints *self = g_new(LwCheckpoints, 1);
    *self = (LwCheckpoints){*plan, g_ptr_array_new_with_free_func(free_piece)};
    self->plan.beside = g_intern_string(plan->beside);
    self->plan.folder = g_intern_string(plan->folder);
    lw_task_set_checkpoints(task, self);
}

void lw_checkpoints_pass_over(LwTask *task) {
    if (lw_task_checkpoints(task))
        lw_task_checkpoints(task)->plan.afresh = TRUE;
}

gboolean lw_task_has_checkpoints(const LwTask *task) {
    return lw_task_checkpoints(task) != NULL;
}

static Piece *open_piece(const LwTask *task) {
    const LwCheckpoints *self = lw_task_checkpoints(task);
    return self ? self->open : NULL;
}

/* Takes @text. */
static void tell(const LwCheckpoints *self, LwCheckpointNews news, char *text) {
    if (self->plan.tell)
        self->plan.tell(news, text, self->plan.data);
    g_free(text);
}

static void write_state(const LwCheckpoints *self, Piece *piece, GBytes *state) {
    const char *folder = self->plan.folder;
    g_autoptr(GError) error = NULL;
    if ((!folder || lw_file_make_folder(folder, &error)) &&
        lw_checkpoint_file_write(piece->path, piece->fingerprint, state, &error)) {
        if (folder && !piece->on_disk)
            lw_checkpoint_files_prune(folder);
        piece->on_disk = TRUE;
        tell(self, LW_CHECKPOINT_WRITTEN, g_strdup(piece->path));
    } else if (!piece->warned) {
        tell(self, LW_CHECKPOINT_WARNING,
             g_strdup_printf(LW_("No checkpoint was kept: %s."), error->message));
    }
    piece->warned = error != NULL;
}

LwWorkEnd lw_checkpoints_end(LwTask *task, gboolean saved) {
    LwCheckpoints *self = lw_task_checkpoints(task);
    if (!self)
        return LW_WORK_UNWATCHED;
    LwWorkEnd end = self->cut_short     ? LW_WORK_CUT_SHORT
                    : self->pieces->len ? LW_WORK_WHOLE
                                        : LW_WORK_UNWATCHED;
    gboolean keep = self->cut_short || !saved;
    for (guint i = 0; i < self->pieces->len; i++) {
        Piece *piece = self->pieces->pdata[i];
        if (keep && piece->held)
            write_state(self, piece, piece->held);
        if (keep && piece->on_disk)
            end = LW_WORK_RESUMABLE;
        else if (piece->on_disk)
            g_remove(piece->path);
    }
    lw_task_set_checkpoints(task, NULL);
    g_ptr_array_unref(self->pieces);
    g_free(self);
    return end;
}

static char *path_for(const LwCheckpoints *self, const char *kind, const char *fingerprint) {
    if (self->plan.beside)
        return g_strconcat(self->plan.beside, ".", kind, LW_CHECKPOINT_SUFFIX, NULL);
    return g_strconcat(self->plan.folder, G_DIR_SEPARATOR_S, kind, "-", fingerprint,
                       LW_CHECKPOINT_SUFFIX, NULL);
}

static char *path_aside(const char *path) {
    return g_strconcat(path, ".old", NULL);
}

gboolean lw_checkpoint_exists(LwTask *task, const char *kind, const char *fingerprint) {
    const LwCheckpoints *self = lw_task_checkpoints(task);
    if (!self || self->plan.afresh)
        return FALSE;
    g_autofree char *path = path_for(self, kind, fingerprint);
    g_autoptr(GBytes) state = lw_checkpoint_file_read(path, fingerprint, NULL);
    return state != NULL;
}

/* Beside an output it may be hours of other work, which a slip in a command must not cost. */
static void set_aside(const LwCheckpoints *self, const char *path, const GError *cause) {
    g_autofree char *aside = path_aside(path);
    gboolean moved = self->plan.beside && g_rename(path, aside) == 0;
    if (!self->plan.beside)
        g_remove(path);
    tell(self, LW_CHECKPOINT_WARNING,
         moved ? g_strdup_printf(LW_("The checkpoint %s is not used: %s. It is now %s"), path,
                                 cause->message, aside)
               : g_strdup_printf(LW_("The checkpoint %s is not used: %s."), path, cause->message));
}

static void find_state(const LwCheckpoints *self, Piece *piece) {
    g_autoptr(GError) cause = NULL;
    piece->found = lw_checkpoint_file_read(piece->path, piece->fingerprint, &cause);
    piece->on_disk = piece->found != NULL;
    if (piece->found)
        return;
    g_autofree char *aside = path_aside(piece->path);
    piece->found = lw_checkpoint_file_read(aside, piece->fingerprint, NULL);
    if (piece->found)
        piece->on_disk = g_rename(aside, piece->path) == 0;
    else if (cause)
        set_aside(self, piece->path, cause);
}

static void wait_again(const LwCheckpoints *self, Piece *piece) {
    piece->due = g_get_monotonic_time() + (gint64)self->plan.seconds * G_USEC_PER_SEC;
}

void lw_checkpoint_open(LwTask *task, const char *kind, const char *fingerprint,
                        LwStateFunc surroundings, gpointer data) {
    LwCheckpoints *self = lw_task_checkpoints(task);
    if (!self)
        return;
    Piece *piece = self->open = g_new(Piece, 1);
    *piece = (Piece){path_for(self, kind, fingerprint), g_strdup(fingerprint), surroundings,
                     .surroundings_data = data, .began = g_get_monotonic_time()};
    g_ptr_array_add(self->pieces, piece);
    wait_again(self, piece);
    if (self->plan.afresh)
        g_remove(piece->path);
    else
        find_state(self, piece);
}

gboolean lw_checkpoint_close(LwTask *task, GError **error) {
    LwCheckpoints *self = lw_task_checkpoints(task);
    const Piece *piece = self ? g_steal_pointer(&self->open) : NULL;
    if (!piece)
        return TRUE;
    self->cut_short |= lw_task_is_cancelled(task);
    return !piece->refused ||
           lw_fail(error, "%s: this checkpoint does not fit its work, and was removed; start again",
                   piece->path);
}

static void name_all(LwState *state, const Piece *piece, LwProgress *progress) {
    lw_state_int64(state, &progress->done);
    lw_state_reals(state, &progress->seconds, 1);
    lw_state_expect(state, progress->done >= 0 && progress->done < G_MAXINT64 / 2 &&
                               progress->seconds >= 0 && progress->seconds < 1e10);
    piece->name_state(state, piece->data);
    if (piece->surroundings)
        piece->surroundings(state, piece->surroundings_data);
}

static char *describe_resuming(const LwCheckpoints *self, const Piece *piece, LwProgress progress) {
    LwNumberText done = lw_number_grouped(progress.done), total = lw_number_grouped(progress.total);
    if (self->plan.beside)
        /* Translators: a file, two numbers, and what they count, such as "levels". */
        return g_strdup_printf(LW_("Going on from %s, after %s of %s %s."), piece->path, done.text,
                               total.text, progress.unit);
    /* Translators: two numbers, and what they count, such as "levels". */
    return g_strdup_printf(LW_("Going on from a checkpoint, after %s of %s %s."), done.text,
                           total.text, progress.unit);
}

gboolean lw_checkpoint_restore(LwTask *task, LwStateFunc name_state, gpointer data) {
    Piece *piece = open_piece(task);
    if (!piece)
        return TRUE;
    piece->name_state = name_state;
    piece->data = data;
    g_autoptr(GBytes) found = g_steal_pointer(&piece->found);
    /* What was made ready under a cancelled task may lack something. */
    piece->sealed = lw_task_is_cancelled(task);
    piece->done = lw_task_progress(task).done;
    if (!found)
        return TRUE;
    g_autoptr(LwState) state = lw_state_new_reader(found);
    LwProgress progress = lw_task_progress(task);
    name_all(state, piece, &progress);
    if (!lw_state_ok(state)) {
        g_remove(piece->path);
        piece->on_disk = FALSE;
        piece->refused = TRUE;
        return FALSE;
    }
    const LwCheckpoints *self = lw_task_checkpoints(task);
    piece->done = progress.done;
    lw_task_credit(task, progress.done, progress.seconds);
    tell(self, LW_CHECKPOINT_RESUMED, describe_resuming(self, piece, progress));
    return TRUE;
}

static void hold_state(LwTask *task, Piece *piece) {
    g_autoptr(LwState) state = lw_state_new_writer();
    LwProgress progress = lw_task_progress(task);
    progress.done = MIN(progress.done, progress.total);
    name_all(state, piece, &progress);
    g_clear_pointer(&piece->held, g_bytes_unref);
    piece->held = lw_state_bytes(state);
}

gboolean lw_checkpoint_is_due(const LwTask *task) {
    const Piece *piece = open_piece(task);
    return piece && g_get_monotonic_time() >= piece->due;
}

gboolean lw_checkpoint_go_on(LwTask *task, gboolean more) {
    gboolean cancelled = lw_task_is_cancelled(task);
    Piece *piece = open_piece(task);
    if (!piece || !piece->name_state || piece->sealed)
        return more && !cancelled;
    /* After Stop, loops round their results off, and that is no state to go on from. */
    piece->sealed = cancelled;
    if (cancelled || (lw_checkpoint_is_due(task) && lw_task_progress(task).done != piece->done)) {
        piece->done = lw_task_progress(task).done;
        hold_state(task, piece);
        g_autoptr(GBytes) state = g_steal_pointer(&piece->held);
        write_state(lw_task_checkpoints(task), piece, state);
        wait_again(lw_task_checkpoints(task), piece);
    } else if (!more && g_get_monotonic_time() - piece->began >= WORTH_HOLDING) {
        hold_state(task, piece);
    }
    return more && !cancelled;
}
