/* Writes and reads the files that say what a playtest is. */
#include "core/error.h"
#include "core/file.h"
#include "core/json-writer.h"
#include "core/json.h"
#include "core/rng.h"
#include "core/translation.h"
#include "engine/playtest.h"
#include "engine/steps.h"
#include "engine/workspace-file.h"
#include "players/session.h"

#include <glib/gi18n.h>

#define PLAN "playtest.json"
#define WORKSPACE "workspace.lwb"
#define QUESTIONNAIRE "questionnaire.json"

enum {
    FORMAT = 1
};

static const LwParamSpec table[] = {
    {"minutes", LW_PARAM_REAL, "10", N_("Minutes of play for each participant"), 0.01, 600},
    {"repeats", LW_PARAM_INT, "1",
     N_("How often each condition comes up in a block of participants"), 1, 100},
    {0},
};

static void clear_condition(gpointer data) {
    LwPlaytestCondition *condition = data;
    g_free(condition->name);
    lw_workspace_unref(condition->workspace);
}

static void clear_playtest(LwPlaytest *playtest) {
    g_free(playtest->folder);
    g_array_unref(playtest->conditions);
    lw_questionnaire_free(playtest->questionnaire);
}

LW_DEFINE_SHARED(LwPlaytest, lw_playtest, clear_playtest)

LwParams *lw_playtest_params(void) {
    LwParams *params = lw_params_new();
    lw_params_declare(params, table);
    return params;
}

static gboolean prepare(LwWorkspace *workspace, const char *progression, const LwSettings *settings,
                        GError **error) {
    if (progression) {
        workspace->progressions.chosen = lw_shelf_find(&workspace->progressions, progression);
        if (workspace->progressions.chosen < 0)
            return lw_fail(error, "the workspace has no progression called '%s'", progression);
    }
    if (!lw_workspace_configure(workspace, settings, error) ||
        !lw_workspace_check_settings(workspace, settings, NULL, error))
        return FALSE;
    g_autoptr(LwSitting) trial = lw_sitting_new(workspace, 0, error);
    return trial != NULL;
}

/* Names must come back from a CSV file as they went in. */
static void check_name(const LwPlaytest *playtest, LwJson at) {
    const char *name = lw_json_text(at);
    g_autofree char *bare = g_strstrip(g_strdelimit(g_strdup(name), "\r\n", '?'));
    if (!g_unichar_isalnum(g_utf8_get_char(name)) || !g_str_equal(bare, name))
        lw_json_fault(at, "must be one line that begins with a letter or digit, and ends unspaced");
    for (int i = 0; i < (int)playtest->conditions->len; i++)
        if (g_str_equal(lw_playtest_condition(playtest, i)->name, name))
            lw_json_fault(at, "there is already a condition called '%s'", name);
}

static void read_condition(LwPlaytest *playtest, const LwWorkspace *workspace, LwJson at) {
    lw_json_allow(at, "name|progression|director|settings");
    LwJson name = lw_json_get(at, "name"), given = lw_json_get(at, "settings");
    check_name(playtest, name);
    g_autoptr(LwSettings) settings = lw_restore_settings(given);
    const char *director = lw_json_text_or(lw_json_get(at, "director"), NULL);
    if (director)
        lw_settings_set(settings, "director", director);
    const char *progression = lw_json_text_or(lw_json_get(at, "progression"), NULL);
    LwPlaytestCondition condition = {g_strdup(lw_json_text(name)), lw_workspace_copy(workspace)};
    g_array_append_val(playtest->conditions, condition);
    g_autoptr(GError) error = NULL;
    if (lw_json_ok(at) && !prepare(condition.workspace, progression, settings, &error))
        lw_json_fault(at, "%s", error->message);
}

static void read_params(LwPlaytest *playtest, LwJson root) {
    g_autoptr(LwParams) params = lw_playtest_params();
    g_autoptr(LwSettings) settings = lw_settings_new();
    for (const LwParamSpec *spec = table; spec->name; spec++) {
        LwJson at = lw_json_get(root, spec->name);
        g_autofree char *value = at.node ? lw_json_scalar(at) : NULL;
        lw_settings_set(settings, spec->name, value);
    }
    g_autoptr(GError) error = NULL;
    if (!lw_params_apply(params, settings, &error))
        lw_json_fault(root, "%s", error->message);
    playtest->minutes = lw_params_real(params, "minutes");
    playtest->repeats = lw_params_int(params, "repeats");
}

/* Leaves the folder and the questionnaire to the caller. */
static LwPlaytest *read_plan(LwJsonDoc *doc, const LwWorkspace *workspace, GError **error) {
    LwJson root = lw_json_root(doc), format = lw_json_get(root, "format");
    if (lw_json_int(format, 1, G_MAXINT) > FORMAT)
        lw_json_fault(format, "this file is for a newer version of Levelwright");
    lw_json_allow(root, "format|seed|minutes|repeats|conditions");
    g_autoptr(LwPlaytest) playtest = g_new0(LwPlaytest, 1);
    playtest->conditions = g_array_new(FALSE, TRUE, sizeof(LwPlaytestCondition));
    g_array_set_clear_func(playtest->conditions, clear_condition);
    playtest->seed = lw_json_int(lw_json_get(root, "seed"), 0, LW_MAX_SEED);
    read_params(playtest, root);
    LwJson conditions = lw_json_require(lw_json_get(root, "conditions"));
    if (lw_json_length(conditions) == 0)
        lw_json_fault(conditions, "needs at least one condition");
    for (int i = 0; i < lw_json_length(conditions) && lw_json_ok(root); i++)
        read_condition(playtest, workspace, lw_json_at(conditions, i));
    return lw_json_check(doc, error) ? g_steal_pointer(&playtest) : NULL;
}

LwPlaytest *lw_playtest_open(const char *folder, GError **error) {
    g_autofree char *plan_path = g_build_filename(folder, PLAN, NULL);
    g_autofree char *workspace_path = g_build_filename(folder, WORKSPACE, NULL);
    g_autofree char *questions_path = g_build_filename(folder, QUESTIONNAIRE, NULL);
    g_autoptr(LwJsonDoc) doc = lw_json_load(plan_path, error);
    g_autoptr(LwWorkspace) workspace = doc ? lw_workspace_load(workspace_path, error) : NULL;
    g_autoptr(LwPlaytest) playtest = workspace ? read_plan(doc, workspace, error) : NULL;
    if (!playtest)
        return NULL;
    playtest->folder = g_canonicalize_filename(folder, NULL);
    playtest->questionnaire = lw_questionnaire_load(questions_path, error);
    return playtest->questionnaire ? g_steal_pointer(&playtest) : NULL;
}

static void write_conditions(LwWriter *writer, const char *const *progressions,
                             const char *const *directors, int segments) {
    lw_write_list(writer, "conditions");
    for (int i = 0; progressions[i]; i++)
        for (int j = 0; directors[j]; j++) {
            g_autofree char *name =
                g_strjoin(" on ", directors[j], progressions[1] ? progressions[i] : NULL, NULL);
            lw_write_object(writer, NULL);
            lw_write_text(writer, "name", name);
            lw_write_text(writer, "progression", progressions[i]);
            lw_write_text(writer, "director", directors[j]);
            lw_write_object(writer, "settings");
            lw_write_int(writer, "segments", segments);
            lw_write_end(writer);
            lw_write_end(writer);
        }
}

static char *write_plan(const LwWorkspace *workspace, const char *const *progressions,
                        const char *const *directors, const LwSettings *settings, GError **error) {
    g_autoptr(LwParams) params = lw_playtest_params();
    g_autoptr(LwParams) session = lw_session_params();
    if (!lw_need_graph(workspace, error) || !lw_params_apply(session, workspace->settings, error))
        return NULL;
    lw_params_include(params, session); /* a playtest's own `minutes` stands for a session's */
    if (!lw_params_apply(params, settings, error))
        return NULL;
    const char *own[] = {lw_shelf_name(&workspace->progressions, workspace->progressions.chosen),
                         NULL, lw_params_text(params, "director"), NULL};
    g_autoptr(LwWriter) writer = lw_writer_new(2);
    lw_write_object(writer, NULL);
    lw_write_int(writer, "format", FORMAT);
    lw_write_int(writer, "seed", (gint64)workspace->seed);
    lw_write_real(writer, "minutes", lw_params_real(params, "minutes"));
    lw_write_int(writer, "repeats", lw_params_int(params, "repeats"));
    write_conditions(writer, progressions ? progressions : own, directors ? directors : own + 2,
                     lw_params_int(params, "segments"));
    return g_strdup(lw_writer_finish(writer));
}

/* One that is there already is the user's own. */
static gboolean supply_questionnaire(const char *folder, GError **error) {
    g_autofree char *path = g_build_filename(folder, QUESTIONNAIRE, NULL);
    g_autofree char *text = lw_file_read_text(LW_BUILT_IN QUESTIONNAIRE, error);
    return text && (g_file_test(path, G_FILE_TEST_EXISTS) || lw_file_write(path, text, -1, error));
}

gboolean lw_playtest_create(const char *folder, const LwWorkspace *workspace,
                            const char *const *progressions, const char *const *directors,
                            const LwSettings *settings, GError **error) {
    g_autofree char *plan_path = g_build_filename(folder, PLAN, NULL);
    g_autofree char *workspace_path = g_build_filename(folder, WORKSPACE, NULL);
    if (g_file_test(plan_path, G_FILE_TEST_EXISTS) ||
        g_file_test(workspace_path, G_FILE_TEST_EXISTS))
        return lw_fail(error, "%s: there is already a %s or a %s here; choose a new folder", folder,
                       PLAN, WORKSPACE);
    g_autofree char *plan = write_plan(workspace, progressions, directors, settings, error);
    g_autoptr(LwJsonDoc) doc = plan ? lw_json_parse(plan, LW_("the playtest"), error) : NULL;
    g_autoptr(LwPlaytest) checked = doc ? read_plan(doc, workspace, error) : NULL;
    return checked && lw_file_make_folder(folder, error) && supply_questionnaire(folder, error) &&
           lw_workspace_save(workspace, workspace_path, error) &&
           lw_file_write(plan_path, plan, -1, error);
}
