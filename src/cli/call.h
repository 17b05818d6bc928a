/* One call of the program: its arguments, and what it has to say. */
#pragma once

#include "core/json-writer.h"
#include "core/table.h"
#include "engine/findings.h"

typedef struct LwCommand LwCommand;

typedef struct {
    const LwCommand *command;
    GPtrArray *arguments;     /* those that are not options */
    LwSettings *options;      /* by long name; a switch has an empty value */
    LwSettings *settings;     /* from --set, and the options that stand for one */
    LwSettings *fingerprints; /* of the workspaces that were read, by path */
    guint64 seed;
    int threads;
    LwTask *task;
    /* A command fills both; one is printed. The writer has an object open. */
    LwWriter *json;
    GString *text;
    gboolean found_faults; /* the command worked, and yet the exit status is 1 */
} LwCall;

struct LwCommand {
    const char *name;  /* one word, or two */
    const char *usage; /* what follows the name */
    const char *summary, *example;
    const char *options; /* with spaces between; a ! after one that is required */
    int least, most;     /* arguments; -1 for no limit */
    gboolean (*run)(LwCall *call, GError **error);
};

/* Each file of commands has a table that ends with {0}. */
extern const LwCommand lw_listing_commands[], lw_level_commands[], lw_pipeline_commands[],
    lw_analysis_commands[], lw_output_commands[], lw_experiment_commands[], lw_design_commands[],
    lw_study_commands[], lw_variant_commands[], lw_direct_commands[], lw_playtest_commands[],
    lw_server_commands[];

/* NULL if it was not given. */
const char *lw_call_option(const LwCall *call, const char *name);
/* Where a command that updates a workspace saves it: --output, or else its first argument. */
const char *lw_call_output(const LwCall *call);
/* A list with commas between, or NULL. */
char **lw_call_list(const LwCall *call, const char *name);
gboolean lw_call_int(const LwCall *call, const char *name, int low, int high, int *value,
                     GError **error);
/* The names of --player, which may be none; those that are files are put into @settings. */
char **lw_call_players(const LwCall *call, LwSettings *settings, GError **error);
/* Puts each --persona-file into @settings. */
gboolean lw_call_add_personas(const LwCall *call, LwSettings *settings, GError **error);

/* The game that @source names in this call. For an address it connects. */
LwGame *lw_call_game(const LwCall *call, const char *source, GError **error);
/* Reads a workspace as it is, and remembers what the file held. */
LwWorkspace *lw_call_load(const LwCall *call, const char *path, GError **error);
/* Saves a workspace. If the file has changed since this call read it or can't be written, or if the
 * workspace is too large to open again, it goes into a new file, which the error names. */
gboolean lw_call_write(const LwCall *call, const LwWorkspace *workspace, const char *path,
                       GError **error);
/* The same, and if a game server has failed says how to go on. */
gboolean lw_call_save(const LwCall *call, const LwWorkspace *workspace, const char *path,
                      GError **error);
/* A new workspace from --game, --corpus, --method, --seed and the settings, which must be its own
 * parameters or among @others. */
LwWorkspace *lw_call_start(const LwCall *call, const LwParams *others, GError **error);
/* The workspace at @path with the same options applied, and --name chosen. */
LwWorkspace *lw_call_open(const LwCall *call, const char *path, const LwParams *others,
                          GError **error);

void lw_call_say(LwCall *call, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* These add to both outputs. @keys has a | between the names of figures; NULL for all. */
void lw_call_figures(LwCall *call, const LwSeries *figures, const char *keys);
void lw_call_table(LwCall *call, const char *key, const LwTable *table);
void lw_call_notes(LwCall *call, const GPtrArray *notes);
/* Makes the folder of --output, if that is given, so that a bad one is found before long work. */
gboolean lw_call_prepare_report(const LwCall *call, GError **error);
/* Adds the tables and the notes, and with --output writes the report into that folder. */
gboolean lw_call_report(LwCall *call, const LwFindings *findings, GError **error);
/* A list with an object for each row. */
void lw_write_table(LwWriter *writer, const char *key, const LwTable *table);

/* The whole of `rewards` for the schemes "model" and "ratings". */
gboolean lw_call_reward_by_ratings(LwCall *call, gboolean by_model, GError **error);

static inline const char *lw_call_argument(const LwCall *call, guint index) {
    return index < call->arguments->len ? call->arguments->pdata[index] : NULL;
}
