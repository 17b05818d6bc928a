/* The finished runs of an experiment, kept in a folder as they end: the checkpoint of a plain run,
 * and the output of a shard. See docs/clusters.md for the files. */
#pragma once

#include "engine/cases.h"

typedef struct LwJournal LwJournal;

/* For the runs of @agenda, which it borrows, under @fingerprint. @folder is made when there is
 * something to write. With a NULL @folder, it only gives what it has read. */
LwJournal *lw_journal_new(const LwAgenda *agenda, const char *fingerprint, const char *folder);
void lw_journal_free(LwJournal *journal);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LwJournal, lw_journal_free)
const char *lw_journal_folder(const LwJournal *journal);

/* Reads the runs that @folder has, if it is there. A file that is damaged or of another fingerprint
 * is passed over, and named in a sentence in @faults unless that is NULL. Only a newer format is a
 * failure. */
gboolean lw_journal_read(LwJournal *journal, const char *folder, GPtrArray *faults, GError **error);
/* How many different runs have been read. */
int lw_journal_count(const LwJournal *journal);

/* These four from any thread. The first fills in @planned, if it has been read. */
void lw_journal_recall(LwJournal *journal, LwCase *planned);
/* Notes a run that has ended, and that held the whole job up for @microseconds. Runs are written
 * once they are worth it, so short experiments write nothing. */
void lw_journal_add(LwJournal *journal, const LwCase *ended, gint64 microseconds);
/* Without a folder it fails, and says that @missing should have been read. */
gboolean lw_journal_can_add(const LwJournal *journal, const LwCase *missing, GError **error);
/* Writes all that was added. Fails if any of it, now or earlier, could not be written. */
gboolean lw_journal_flush(LwJournal *journal, GError **error);

/* Removes from its folder the files that were passed over, and what unfinished work has left. */
void lw_journal_tidy(const LwJournal *journal);
/* Removes every journal's files from @folder, and then the folder unless there are others. */
void lw_journal_remove(const char *folder);
